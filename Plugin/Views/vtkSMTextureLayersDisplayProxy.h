/**
 * @class vtkSMTextureLayersDisplayProxy
 * @brief The display of Texture Layers, whose colour legend explains the true colours that it
 * shows.
 *
 * While `Color` is shown unmapped, the display's own colour map follows the filter's last Color
 * layer, and so does the title of its legend. An edit of that map goes back into the filter.
 */
#ifndef vtkSMTextureLayersDisplayProxy_h
#define vtkSMTextureLayersDisplayProxy_h

#include "vtkSMTrueColorDisplayProxy.h"

#include <array>

class FIELDTEXTURESVIEWS_EXPORT vtkSMTextureLayersDisplayProxy : public vtkSMTrueColorDisplayProxy
{
public:
  static vtkSMTextureLayersDisplayProxy* New();
  vtkTypeMacro(vtkSMTextureLayersDisplayProxy, vtkSMTrueColorDisplayProxy);

  void UpdateVTKObjects() override;

protected:
  vtkSMTextureLayersDisplayProxy() = default;
  ~vtkSMTextureLayersDisplayProxy() override = default;

  bool HasKey() override { return true; }
  bool ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend) override;
  void PrepareRender(vtkSMProxy* view) override;

private:
  /// Sets the filter's CustomColors from what has changed since ExplainColors(), if anything has.
  bool PassEdits();

  /// As ExplainColors() left them: the map's colours and range, and the filter's layer settings.
  std::string Colors;
  std::array<double, 2> Range{};
  std::string Layers;
};

#endif
