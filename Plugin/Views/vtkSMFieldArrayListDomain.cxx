#include "vtkSMFieldArrayListDomain.h"

#include "vtkFieldDrivenAlgorithm.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMFieldArrayListDomain);

int vtkSMFieldArrayListDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked)
{
  vtkPVDataInformation* input = this->GetInputDataInformation("Input");
  vtkSMPropertyHelper choice(property);
  choice.SetUseUnchecked(unchecked);
  if (const char* none = this->GetNoneString())
  {
    // A column is chosen by its name alone.
    choice.GetNumberOfElements() == 1 ? choice.Set(none)
                                      : choice.SetInputArrayToProcess(vtkDataObject::POINT, none);
    return 1;
  }
  // An input that has not been updated lists no arrays; the filter then chooses by the same rule.
  choice.SetInputArrayToProcess(vtkDataObject::POINT, "");
  int best = -1;
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW})
  {
    vtkPVDataSetAttributesInformation* arrays =
        input ? input->GetAttributeInformation(association) : nullptr;
    std::vector<std::string> scalars;
    for (int i = 0; arrays && i < arrays->GetNumberOfArrays(); ++i)
    {
      if (vtkPVArrayInformation* array = arrays->GetArrayInformation(i);
          array->GetNumberOfComponents() == 1)
      {
        scalars.emplace_back(array->GetName());
      }
    }
    for (int i = 0; arrays && i < arrays->GetNumberOfArrays(); ++i)
    {
      vtkPVArrayInformation* array = arrays->GetArrayInformation(i);
      const int likelihood = vtkFieldDrivenAlgorithm::GetFieldLikelihood(
          array->GetName(), array->GetNumberOfComponents(), array->GetDataType(),
          arrays->IsArrayAnAttribute(i), scalars);
      if (likelihood > best)
      {
        best = likelihood;
        choice.SetInputArrayToProcess(association, array->GetName());
      }
    }
  }
  return 1;
}

int vtkSMFieldArrayListDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  const int read = this->Superclass::ReadXMLAttributes(property, element);
  // The superclass lists its none string before it has an input, and the panel then fails to look
  // it up.
  this->SetStrings({});
  return read;
}
