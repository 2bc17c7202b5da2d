/**
 * @class vtkSMTextureLayersDisplayProxy
 * @brief The display of Texture Layers, whose colour legend explains the true colours that it
 * shows.
 *
 * While `Color` is shown unmapped, the display's own colour map follows the filter's last Color
 * layer, and so does the title of its legend. ParaView's usual controls show, place and style it.
 */
#ifndef vtkSMTextureLayersDisplayProxy_h
#define vtkSMTextureLayersDisplayProxy_h

#include "vtkSMTrueColorDisplayProxy.h"

class FIELDTEXTURESVIEWS_EXPORT vtkSMTextureLayersDisplayProxy : public vtkSMTrueColorDisplayProxy
{
public:
  static vtkSMTextureLayersDisplayProxy* New();
  vtkTypeMacro(vtkSMTextureLayersDisplayProxy, vtkSMTrueColorDisplayProxy);

  /// Also gives the display a colour map of its own, so that two displays keep two legends.
  void UpdateVTKObjects() override;

protected:
  vtkSMTextureLayersDisplayProxy() = default;
  ~vtkSMTextureLayersDisplayProxy() override = default;

  bool ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend) override;
};

#endif
