/**
 * @class vtkEllipseRepresentation
 * @brief Draws samples as glyphs, where ParaView would draw dots.
 */
#ifndef vtkEllipseRepresentation_h
#define vtkEllipseRepresentation_h

#include "FieldTexturesViewsModule.h"

#include <vtkGeometryRepresentationWithFaces.h>
#include <vtkNew.h>

class vtkFieldGlyphs;

class FIELDTEXTURESVIEWS_EXPORT vtkEllipseRepresentation : public vtkGeometryRepresentationWithFaces
{
public:
  static vtkEllipseRepresentation* New();
  vtkTypeMacro(vtkEllipseRepresentation, vtkGeometryRepresentationWithFaces);

  /// "Glyphs" draws the shape that the field calls for, and any other type ellipses.
  void SetRepresentation(const char* type) override;
  using Superclass::SetRepresentation;

  /// The glyphs of this rank's samples, which the superclass then draws.
  vtkAlgorithmOutput* GetInternalOutputPort(int port, int connection) override;
  using Superclass::GetInternalOutputPort;

protected:
  vtkEllipseRepresentation();
  ~vtkEllipseRepresentation() override;

private:
  vtkNew<vtkFieldGlyphs> Glyphs;
};

#endif
