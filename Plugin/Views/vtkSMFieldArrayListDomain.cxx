#include "vtkSMFieldArrayListDomain.h"

#include "Core/Interpret/Naming.h"
#include "vtkFieldDrivenAlgorithm.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>

#include <optional>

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
  const auto isZero = [](vtkPVArrayInformation* array) {
    const double* range = array->GetComponentRange(array->GetNumberOfComponents() > 1 ? -1 : 0);
    return range[0] == 0 && range[1] == 0;
  };
  bool bestIsZero = false;
  std::optional<std::pair<int, std::string>> wall;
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
      if (!wall && likelihood >= static_cast<int>(ft::Likelihood::Components) &&
          ft::isWallFriction(ft::Name(array->GetName())) && !isZero(array))
      {
        wall = {association, array->GetName()};
      }
      if (likelihood > best)
      {
        best = likelihood;
        bestIsZero = isZero(array);
        choice.SetInputArrayToProcess(association, array->GetName());
      }
    }
  }
  // A velocity is zero on a no-slip wall.
  if (wall && bestIsZero)
  {
    choice.SetInputArrayToProcess(wall->first, wall->second.c_str());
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
