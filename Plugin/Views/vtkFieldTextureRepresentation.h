/**
 * @class vtkFieldTextureRepresentation
 * @brief Draws a flat, solid or curved texture, with holes where it has no data.
 *
 * Any array can colour it, and the texture then shades those colours. ParaView's Slice
 * representation ignores holes and the direction matrix, and Surface makes a polygon of every
 * pixel. It also draws solid glyphs as instances, a sparse volume as the lit skins of its streaks,
 * and the lines that place a slice in its solid.
 *
 * While its vtkSharpTextureRepresentation has a picture for the present camera, that is drawn in
 * place of the whole one.
 */
#ifndef vtkFieldTextureRepresentation_h
#define vtkFieldTextureRepresentation_h

#include "FieldTexturesViewsModule.h"

#include <vtkNew.h>
#include <vtkPVDataRepresentation.h>
#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <vector>

class vtkActor;
class vtkMatrix4x4;
class vtkMultiBlockDataSet;
class vtkRenderer;
class vtkScalarsToColors;
class vtkSharpTextureRepresentation;

class FIELDTEXTURESVIEWS_EXPORT vtkFieldTextureRepresentation : public vtkPVDataRepresentation
{
public:
  static vtkFieldTextureRepresentation* New();
  vtkTypeMacro(vtkFieldTextureRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                         vtkInformation* out) override;
  vtkDataObject* GetRenderedDataObject(int port) override;
  void SetVisibility(bool visible) override;
  void MarkModified() override;
  unsigned int Initialize(unsigned int firstId, unsigned int lastId) override;
  vtkSharpTextureRepresentation* GetSharp();

  /// The array to show; empty for a solid colour.
  void SetColorArrayName(int index, int port, int connection, int association, const char* name);
  void SetLookupTable(vtkScalarsToColors* colors);
  void SetMapScalars(int map);
  /// How far the texture darkens and lightens an array's colours, from 0 to 1.
  void SetTextureStrength(double strength);
  /// Whether the display sharpens. The whole picture is then smoothed where it is shrunk.
  void SetSharpen(bool sharpen);
  /// Off, an image that is coloured by another array shows no texture.
  void SetShadeImages(bool shade);
  ///@{
  /// The lines around a solid's slices, and those of the solid itself.
  void SetSliceEdges(bool shown);
  void SetSolidOutline(bool shown);
  void SetOutlineColor(double red, double green, double blue);
  ///@}
  ///@{
  /// Only curved surfaces are lit.
  void SetAmbient(double share);
  void SetDiffuse(double share);
  void SetSpecular(double share);
  void SetSpecularPower(double power);
  ///@}
  void SetDiffuseColor(double red, double green, double blue);
  void SetOpacity(double opacity);
  void SetPosition(double x, double y, double z);
  void SetOrientation(double x, double y, double z);
  void SetScale(double x, double y, double z);
  void SetOrigin(double x, double y, double z);
  /// The position, orientation, scale and origin as one matrix.
  vtkMatrix4x4* GetPlacement();

protected:
  vtkFieldTextureRepresentation();
  ~vtkFieldTextureRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  friend class vtkSharpTextureRepresentation;

  struct Cast
  {
    /// Each is a prop of the renderer's own, because exporters do not look into assemblies.
    std::vector<vtkSmartPointer<vtkActor>> Actors;
    /// What they were painted from.
    std::string Painted;
  };

  void UpdateActors(vtkDataObject* delivered, Cast& cast);
  void StyleActors();
  void RemoveActors(Cast& cast);
  /// The sharp picture takes the whole one's place only during a render, so that exporters find
  /// the whole.
  void OnRender(vtkObject* renderer, unsigned long event, void* data);

  std::string ArrayName;
  int Association = 0;
  double TextureStrength = 0;
  bool Sharpen = true;
  bool ShadeImages = true;
  bool SliceEdges = true;
  bool SolidOutline = true;
  vtkSmartPointer<vtkScalarsToColors> LookupTable;
  bool MapScalars = true;
  /// One block of sheets per rank.
  vtkSmartPointer<vtkMultiBlockDataSet> Sheets;
  vtkSmartPointer<vtkDataObject> Data;

  /// Never drawn; it holds the placement and the look that all actors copy.
  vtkNew<vtkActor> Style;
  vtkWeakPointer<vtkRenderer> Renderer;
  std::vector<unsigned long> RenderObservers;
  vtkNew<vtkSharpTextureRepresentation> Sharp;
  Cast WholeCast;
  Cast SharpCast;
};

#endif
