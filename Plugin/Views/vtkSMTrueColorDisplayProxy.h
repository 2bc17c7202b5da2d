/**
 * @class vtkSMTrueColorDisplayProxy
 * @brief The display of the plugin's filters, which keeps its colouring and its legend truthful.
 *
 * It shows `Color` as it is and maps any other array. Its legend names the field, is a key to
 * direction colours, and is hidden where it would explain nothing. It also carries out FollowView.
 */
#ifndef vtkSMTrueColorDisplayProxy_h
#define vtkSMTrueColorDisplayProxy_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMPVRepresentationProxy.h>

#include <array>
#include <string>

class FIELDTEXTURESVIEWS_EXPORT vtkSMTrueColorDisplayProxy : public vtkSMPVRepresentationProxy
{
public:
  static vtkSMTrueColorDisplayProxy* New();
  vtkTypeMacro(vtkSMTrueColorDisplayProxy, vtkSMPVRepresentationProxy);

  void UpdateVTKObjects() override;

protected:
  vtkSMTrueColorDisplayProxy() = default;
  ~vtkSMTrueColorDisplayProxy() override = default;

  bool ShowsTrueColor();
  /// A title that the user typed stays until the legend shows another quantity.
  static void Retitle(vtkSMProxy* legend, const std::string& title);

  /// Whether a legend can explain the true colours. The display then has a colour map of its own.
  virtual bool HasKey();
  /// Makes the colour map, and its legend if there is one, do so. Returns false if nothing can.
  virtual bool ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend);
  /// Comes before each render of a visible display, but not while the camera moves.
  virtual void PrepareRender(vtkSMProxy* view);

  void ViewUpdated(vtkSMProxy* view) override;
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  void RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;

private:
  void SwitchMapping(const std::string& from, const std::string& to);
  /// Switches between Solid Glyphs and the usual representation when the input changes its kind.
  void FitRepresentation(vtkSMProxy* view);
  void UseOwnColorMap(bool own);
  void OnRender(vtkObject* view, unsigned long event, void* interactive);

  /// As of the last UpdateVTKObjects().
  std::string ColorArray;
  bool WasSolid = false;
  bool LegendAwaitsData = false;
  unsigned long RenderObserver = 0;
  std::array<double, 16> Camera{};
};

#endif
