/**
 * @class vtkSMFieldArrayListDomain
 * @brief An array list that starts at the likeliest field, even if no array is marked as active.
 *
 * With a `none_string` it starts at that instead, where ParaView's own list would pick an array.
 */
#ifndef vtkSMFieldArrayListDomain_h
#define vtkSMFieldArrayListDomain_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMArrayListDomain.h>

class FIELDTEXTURESVIEWS_EXPORT vtkSMFieldArrayListDomain : public vtkSMArrayListDomain
{
public:
  static vtkSMFieldArrayListDomain* New();
  vtkTypeMacro(vtkSMFieldArrayListDomain, vtkSMArrayListDomain);

  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;

protected:
  vtkSMFieldArrayListDomain() = default;
  ~vtkSMFieldArrayListDomain() override = default;

  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;
  bool IsFilteredArray(vtkPVDataInformation*, int, const char* name) override
  {
    return std::string(name) == "vtkGhostType";
  }
};

#endif
