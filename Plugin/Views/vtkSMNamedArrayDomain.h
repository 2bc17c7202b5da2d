/**
 * @class vtkSMNamedArrayDomain
 * @brief Greys a filter out for an input that lacks the array which it needs.
 *
 * The attribute `array` names it; `*` takes any array, and an empty name needs none. Data of the
 * class `or_type` passes without it.
 */
#ifndef vtkSMNamedArrayDomain_h
#define vtkSMNamedArrayDomain_h

#include "FieldTexturesViewsModule.h"

#include <vtkSMDomain.h>

#include <string>

class FIELDTEXTURESVIEWS_EXPORT vtkSMNamedArrayDomain : public vtkSMDomain
{
public:
  static vtkSMNamedArrayDomain* New();
  vtkTypeMacro(vtkSMNamedArrayDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

protected:
  vtkSMNamedArrayDomain() = default;
  ~vtkSMNamedArrayDomain() override = default;

  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  std::string Array;
  std::string OtherType;
};

#endif
