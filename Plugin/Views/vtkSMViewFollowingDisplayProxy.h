/**
 * @class vtkSMViewFollowingDisplayProxy
 * @brief Base of the plugin's displays, which acts just before its view renders.
 *
 * It sharpens a texture, carries out FollowView, and keeps the representation of glyphs suited to
 * their kind.
 */
#ifndef vtkSMViewFollowingDisplayProxy_h
#define vtkSMViewFollowingDisplayProxy_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMPVRepresentationProxy.h>

#include <memory>

namespace ft
{
class Sharpener;
}

class FIELDTEXTURESVIEWS_EXPORT vtkSMViewFollowingDisplayProxy : public vtkSMPVRepresentationProxy
{
public:
  static vtkSMViewFollowingDisplayProxy* New();
  vtkTypeMacro(vtkSMViewFollowingDisplayProxy, vtkSMPVRepresentationProxy);

protected:
  vtkSMViewFollowingDisplayProxy();
  ~vtkSMViewFollowingDisplayProxy() override;

  /// Comes before each render of a visible display, but not while the camera moves.
  virtual void PrepareRender(vtkSMProxy* view);

  void AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  void RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;

private:
  /// Switches between Solid Glyphs and the usual representation when the input changes its kind.
  void FitRepresentation(vtkSMProxy* view);
  void OnRender(vtkObject* view, unsigned long event, void* interactive);

  bool WasSolid = false;
  unsigned long RenderObserver = 0;
  /// While the display is in a render view.
  std::unique_ptr<ft::Sharpener> Sharpener;
};

#endif
