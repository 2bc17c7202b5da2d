/**
 * @class vtkSMViewFollowingDisplayProxy
 * @brief Base of the plugin's displays, which acts just before its view renders.
 *
 * It carries out FollowView, and keeps the representation of glyphs suited to their kind.
 */
#ifndef vtkSMViewFollowingDisplayProxy_h
#define vtkSMViewFollowingDisplayProxy_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMPVRepresentationProxy.h>

#include <array>

class FIELDTEXTURESVIEWS_EXPORT vtkSMViewFollowingDisplayProxy : public vtkSMPVRepresentationProxy
{
public:
  static vtkSMViewFollowingDisplayProxy* New();
  vtkTypeMacro(vtkSMViewFollowingDisplayProxy, vtkSMPVRepresentationProxy);

protected:
  vtkSMViewFollowingDisplayProxy() = default;
  ~vtkSMViewFollowingDisplayProxy() override = default;

  /// Comes before each render of a visible display, but not while the camera moves.
  virtual void PrepareRender(vtkSMProxy* view);

  void AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  void RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;

private:
  /// Sets Region and Resolution on the filters upstream that have FollowView on.
  void FollowView(vtkSMProxy* view);
  /// Switches between Solid Glyphs and the usual representation when the input changes its kind.
  void FitRepresentation(vtkSMProxy* view);
  void OnRender(vtkObject* view, unsigned long event, void* interactive);

  bool WasSolid = false;
  unsigned long RenderObserver = 0;
  /// From the data to clip coordinates, as of the last render that was not in tiles.
  std::array<double, 16> Camera{};
};

#endif
