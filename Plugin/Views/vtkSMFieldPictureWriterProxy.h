/**
 * @class vtkSMFieldPictureWriterProxy
 * @brief Gives vtkFieldPictureWriter the colouring of its input's display, just before it writes.
 */
#ifndef vtkSMFieldPictureWriterProxy_h
#define vtkSMFieldPictureWriterProxy_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMWriterProxy.h>

class FIELDTEXTURESVIEWS_EXPORT vtkSMFieldPictureWriterProxy : public vtkSMWriterProxy
{
public:
  static vtkSMFieldPictureWriterProxy* New();
  vtkTypeMacro(vtkSMFieldPictureWriterProxy, vtkSMWriterProxy);

  void UpdatePipeline() override;
  void UpdatePipeline(double time) override;

protected:
  vtkSMFieldPictureWriterProxy() = default;
  ~vtkSMFieldPictureWriterProxy() override = default;

private:
  void CopyColoring();

  /// False, with an error, if the file is one that the pipeline reads.
  bool SparesInputs();
};

#endif
