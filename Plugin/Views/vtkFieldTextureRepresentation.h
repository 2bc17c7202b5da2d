/**
 * @class vtkFieldTextureRepresentation
 * @brief Draws an image as a texture where it lies, with holes where it has no data.
 *
 * ParaView's Slice representation ignores holes and the direction matrix, and Surface makes a
 * polygon of every pixel.
 */
#ifndef vtkFieldTextureRepresentation_h
#define vtkFieldTextureRepresentation_h

#include "FieldTexturesViewsModule.h"

#include <vtkNew.h>
#include <vtkPVDataRepresentation.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkActor;
class vtkImageData;
class vtkMultiBlockDataSet;
class vtkPropAssembly;
class vtkScalarsToColors;

class FIELDTEXTURESVIEWS_EXPORT vtkFieldTextureRepresentation : public vtkPVDataRepresentation
{
public:
  static vtkFieldTextureRepresentation* New();
  vtkTypeMacro(vtkFieldTextureRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override;
  vtkDataObject* GetRenderedDataObject(int port) override;
  void SetVisibility(bool visible) override;

  /// The point array to show; empty for a solid colour.
  void SetColorArrayName(int index, int port, int connection, int association, const char* name);
  void SetLookupTable(vtkScalarsToColors* colors);
  void SetMapScalars(int map);
  void SetDiffuseColor(double red, double green, double blue);
  void SetOpacity(double opacity);
  void SetPosition(double x, double y, double z);
  void SetOrientation(double x, double y, double z);
  void SetScale(double x, double y, double z);
  void SetOrigin(double x, double y, double z);

protected:
  vtkFieldTextureRepresentation();
  ~vtkFieldTextureRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  void UpdateActors(vtkDataObject* delivered);

  std::string ArrayName;
  vtkSmartPointer<vtkScalarsToColors> LookupTable;
  bool MapScalars = true;
  /// One block of sheets per rank.
  vtkSmartPointer<vtkMultiBlockDataSet> Sheets;
  vtkSmartPointer<vtkImageData> Image;

  /// Never drawn; it holds the placement and the look that all actors copy.
  vtkNew<vtkActor> Style;
  vtkNew<vtkPropAssembly> Assembly;
  std::vector<vtkSmartPointer<vtkActor>> Actors;
  /// What the actors were painted from.
  std::string Painted;
};

#endif
