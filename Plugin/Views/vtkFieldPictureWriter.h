/**
 * @class vtkFieldPictureWriter
 * @brief Writes a flat texture as a PNG file, coloured as vtkFieldTextureRepresentation draws it.
 */
#ifndef vtkFieldPictureWriter_h
#define vtkFieldPictureWriter_h

#include "FieldTexturesViewsModule.h"

#include <vtkSmartPointer.h>
#include <vtkWriter.h>

#include <string>

class vtkScalarsToColors;

class FIELDTEXTURESVIEWS_EXPORT vtkFieldPictureWriter : public vtkWriter
{
public:
  static vtkFieldPictureWriter* New();
  vtkTypeMacro(vtkFieldPictureWriter, vtkWriter);

  void SetFileName(const char* name) { this->FileName = name ? name : ""; }

  ///@{
  /// See vtkFieldTextureRepresentation.
  void SetColorArrayName(const char* name) { this->ArrayName = name ? name : ""; }
  void SetLookupTable(vtkScalarsToColors* colors);
  vtkSetMacro(MapScalars, bool);
  vtkSetMacro(ShadeImages, bool);
  vtkSetMacro(TextureStrength, double);
  ///@}

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

protected:
  vtkFieldPictureWriter();
  ~vtkFieldPictureWriter() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  void WriteData() override;

private:
  std::string FileName;
  std::string ArrayName;
  vtkSmartPointer<vtkScalarsToColors> LookupTable;
  bool MapScalars = true;
  bool ShadeImages = true;
  double TextureStrength = 0;
};

#endif
