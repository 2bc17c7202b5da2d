/**
 * @class vtkSMTrueColorDisplayProxy
 * @brief The display of the plugin's filters, which keeps its colouring and its legend truthful.
 *
 * It shows `Color` as it is and maps any other array. Its legend names the field, is a key to
 * direction colours, and is hidden where it would explain nothing.
 */
#ifndef vtkSMTrueColorDisplayProxy_h
#define vtkSMTrueColorDisplayProxy_h

#include "vtkSMViewFollowingDisplayProxy.h"

#include <optional>
#include <string>

class FIELDTEXTURESVIEWS_EXPORT vtkSMTrueColorDisplayProxy : public vtkSMViewFollowingDisplayProxy
{
public:
  static vtkSMTrueColorDisplayProxy* New();
  vtkTypeMacro(vtkSMTrueColorDisplayProxy, vtkSMViewFollowingDisplayProxy);

  void UpdateVTKObjects() override;
  int LoadXMLState(vtkPVXMLElement* state, vtkSMProxyLocator* locator) override;

  using Superclass::RescaleTransferFunctionToDataRange;
  /// Leaves far outliers out, unless it is forced other than for a new colouring.
  bool RescaleTransferFunctionToDataRange(bool extend = false, bool force = true) override;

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

  void PrepareRender(vtkSMProxy* view) override;
  void ViewUpdated(vtkSMProxy* view) override;
  bool SetScalarColoringInternal(const char* array, int association, bool useComponent,
                                 int component) override;

private:
  void SwitchMapping(const std::string& from, const std::string& to);
  void UseOwnColorMap(bool own);
  /// Suits the colour map to a filter whose field has changed.
  void FollowQuantity(vtkSMProxy* view);
  /// Shows the dyes of a texture that has become a stress's fabric, and grey when it no longer is.
  void FollowFabric(vtkSMProxy* view);

  /// As of the last UpdateVTKObjects().
  std::string ColorArray;
  vtkSMProxy* CheckedColors = nullptr;
  /// The last title from quantityShownBy().
  std::string Quantity;
  /// Whether the last result was a fabric.
  std::optional<bool> Woven;
  /// From the choice of an array until the next rescale or update.
  bool NewlyColored = false;
  /// The legend is hidden only until the filter's error has passed.
  bool LegendAwaitsData = false;
};

#endif
