/**
 * @class vtkSMSingularityDisplayHelper
 * @brief Shows new singularities as large dots, with a named colour for each type.
 */
#ifndef vtkSMSingularityDisplayHelper_h
#define vtkSMSingularityDisplayHelper_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMProxyInitializationHelper.h>

class FIELDTEXTURESVIEWS_EXPORT vtkSMSingularityDisplayHelper
  : public vtkSMProxyInitializationHelper
{
public:
  static vtkSMSingularityDisplayHelper* New();
  vtkTypeMacro(vtkSMSingularityDisplayHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* display, vtkPVXMLElement*, vtkMTimeType) override;

protected:
  vtkSMSingularityDisplayHelper() = default;
  ~vtkSMSingularityDisplayHelper() override = default;
};

#endif
