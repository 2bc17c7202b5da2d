/**
 * @class vtkSharpTextureRepresentation
 * @brief Makes a texture anew as a view sees it, and carries it to where that view renders.
 *
 * It is the helper of a vtkFieldTextureRepresentation, which draws the result. Being a
 * representation of its own lets it deliver without the whole picture travelling again.
 * ft::Sharpener directs it from the client.
 */
#ifndef vtkSharpTextureRepresentation_h
#define vtkSharpTextureRepresentation_h

#include "FieldTexturesViewsModule.h"

#include <vtkPVDataRepresentation.h>
#include <vtkSmartPointer.h>

#include <memory>
#include <vector>

namespace ft
{
struct ColorArray;
}

class vtkDataSet;
class vtkFieldTextureRepresentation;
class vtkMultiBlockDataSet;
class vtkPolyData;

class FIELDTEXTURESVIEWS_EXPORT vtkSharpTextureRepresentation : public vtkPVDataRepresentation
{
public:
  static vtkSharpTextureRepresentation* New();
  vtkTypeMacro(vtkSharpTextureRepresentation, vtkPVDataRepresentation);

  enum Outcomes
  {
    BUSY,
    NOTHING,
    READY
  };

  ///@{
  /// For all ranks of the data server. Start() and Anticipate() begin a job in the background, in
  /// place of the last; see ft::View for the 16 numbers of `camera`, and ft::ViewFit for the 7
  /// `settings`. Serve() must then be called until the job is no longer BUSY. With `patient` it
  /// waits for that, and warns of a failure.
  void Start(const double* camera, int width, int height, double magnification, double time);
  void Anticipate(vtkObject* filter, const double* settings, double time);
  int Serve(bool patient);
  void Cancel();
  ///@}

  ///@{
  /// For all processes. Collect() has the next update deliver what is READY. While that is shown,
  /// the whole picture is not.
  void Collect();
  void SetShown(bool shown) { this->Shown = shown; }
  bool GetShown() const { return this->Shown; }
  ///@}

  /// The whole picture has changed. This cancels the job, and counts in GetVersion().
  void Outdate();
  int GetVersion() const { return this->Version; }

  /// For the whole picture. An anticipated surface has its sheets ready.
  std::vector<vtkSmartPointer<vtkPolyData>> SheetsOfSurface(vtkDataSet* surface,
                                                            const ft::ColorArray& array);

  void SetWhole(vtkFieldTextureRepresentation* whole) { this->Whole = whole; }
  void SetVisibility(bool visible) override;
  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override;

protected:
  vtkSharpTextureRepresentation();
  ~vtkSharpTextureRepresentation() override;

private:
  struct Work;
  std::unique_ptr<Work> Background;
  /// It owns this object.
  vtkFieldTextureRepresentation* Whole = nullptr;
  vtkSmartPointer<vtkMultiBlockDataSet> Sheets;
  bool Shown = false;
  int Version = 0;
};

#endif
