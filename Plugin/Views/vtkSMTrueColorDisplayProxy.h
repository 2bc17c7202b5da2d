/**
 * @class vtkSMTrueColorDisplayProxy
 * @brief A display that hides the colour legend while it shows `Color` unmapped.
 *
 * ParaView would show the legend of a colour map that is not in use.
 */
#ifndef vtkSMTrueColorDisplayProxy_h
#define vtkSMTrueColorDisplayProxy_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMPVRepresentationProxy.h>

class FIELDTEXTURESVIEWS_EXPORT vtkSMTrueColorDisplayProxy : public vtkSMPVRepresentationProxy
{
public:
  static vtkSMTrueColorDisplayProxy* New();
  vtkTypeMacro(vtkSMTrueColorDisplayProxy, vtkSMPVRepresentationProxy);

protected:
  vtkSMTrueColorDisplayProxy() = default;
  ~vtkSMTrueColorDisplayProxy() override = default;

  bool ShowsTrueColor();

  /// Makes the colour map, and its legend if there is one, explain the true colours. Returns false
  /// if nothing can.
  virtual bool ExplainColors(vtkSMProxy* /*colors*/, vtkSMProxy* /*legend*/) { return false; }

  void ViewUpdated(vtkSMProxy* view) override;
};

#endif
