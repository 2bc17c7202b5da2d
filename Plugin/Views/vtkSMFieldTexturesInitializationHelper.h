/**
 * @class vtkSMFieldTexturesInitializationHelper
 * @brief Gives new filters and their displays the defaults that depend on the data.
 *
 * A filter gets its slice plane. A display gets its representation, and a texture is shown in grey
 * or in its own colours.
 */
#ifndef vtkSMFieldTexturesInitializationHelper_h
#define vtkSMFieldTexturesInitializationHelper_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMProxyInitializationHelper.h>

class FIELDTEXTURESVIEWS_EXPORT vtkSMFieldTexturesInitializationHelper
  : public vtkSMProxyInitializationHelper
{
public:
  static vtkSMFieldTexturesInitializationHelper* New();
  vtkTypeMacro(vtkSMFieldTexturesInitializationHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* hint, vtkMTimeType) override;

protected:
  vtkSMFieldTexturesInitializationHelper() = default;
  ~vtkSMFieldTexturesInitializationHelper() override = default;
};

#endif
