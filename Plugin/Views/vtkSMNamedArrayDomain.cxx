#include "vtkSMNamedArrayDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMNamedArrayDomain);

int vtkSMNamedArrayDomain::IsInDomain(vtkSMProperty* property)
{
  vtkSMUncheckedPropertyHelper input(property);
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy()
                                                                                : nullptr);
  if (!source || this->Array.empty())
  {
    return 1;
  }
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  // An empty time step tells nothing of the others.
  bool found = this->Array == "*"
                   ? data->GetNumberOfPoints() == 0
                   : !this->OtherType.empty() && data->DataSetTypeIsA(this->OtherType.c_str());
  for (const int association :
       {vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW, vtkDataObject::FIELD})
  {
    vtkPVDataSetAttributesInformation* arrays = data->GetAttributeInformation(association);
    found = found || (this->Array == "*"
                          ? association != vtkDataObject::FIELD && arrays->GetNumberOfArrays() > 0
                          : arrays->GetArrayInformation(this->Array.c_str()) != nullptr);
  }
  return found ? 1 : 0;
}

int vtkSMNamedArrayDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  this->Array = element->GetAttributeOrEmpty("array");
  this->OtherType = element->GetAttributeOrEmpty("or_type");
  return this->Superclass::ReadXMLAttributes(property, element);
}
