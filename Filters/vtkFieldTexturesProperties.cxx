// The part of vtkFieldTexturesAlgorithm that stores the properties in the engine.
#include "vtkFieldTexturesAlgorithm.h"

#include "Core/Engine/Filter.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>

#include <cstring>

void vtkFieldTexturesAlgorithm::FindProperty(const char* name, std::size_t count, int*& values)
{
  values = this->Engine->properties().find<int>(name, count);
}

void vtkFieldTexturesAlgorithm::FindProperty(const char* name, std::size_t count, double*& values)
{
  values = this->Engine->properties().find<double>(name, count);
}

void vtkFieldTexturesAlgorithm::FindProperty(const char* name, std::size_t count,
                                             std::string*& values)
{
  values = this->Engine->properties().find<std::string>(name, count);
}

double vtkFieldTexturesAlgorithm::LoadNumber(const char* name)
{
  return this->Engine->properties().numbers(name)[0];
}

void vtkFieldTexturesAlgorithm::StoreNumbers(const char* name, const std::vector<double>& values)
{
  const ft::Properties& properties = this->Engine->properties();
  const std::vector<double> before = properties.numbers(name);
  properties.setNumbers(name, values);
  // By their bytes, so that NaN equals NaN.
  if (std::memcmp(before.data(), values.data(), values.size() * sizeof(double)) != 0)
  {
    this->SettingChanged();
  }
}

void vtkFieldTexturesAlgorithm::StoreText(const char* name, const char* text)
{
  if (std::string& property = *this->LocateProperty<std::string>(name, 1);
      property != (text ? text : ""))
  {
    property = text ? text : "";
    this->SettingChanged();
  }
}

void vtkFieldTexturesAlgorithm::SetArrayChoice(const char* name, const char* array)
{
  const auto& entries = this->Engine->properties().arrays();
  for (std::size_t i = 0; i < entries.size(); ++i)
  {
    if (std::strcmp(entries[i].choice->property, name) == 0)
    {
      this->SetInputArrayToProcess(static_cast<int>(i), entries[i].port, 0,
                                   vtkDataObject::FIELD_ASSOCIATION_POINTS, array ? array : "");
    }
  }
}

bool vtkFieldTexturesAlgorithm::PassArrayChoices()
{
  bool changed = false;
  int index = 0;
  for (const auto& [choice, port] : this->Engine->properties().arrays())
  {
    vtkInformation* information = this->GetInputArrayInformation(index++);
    const char* given = information->Get(vtkDataObject::FIELD_NAME());
    // ParaView sends the entry of an optional list that stands for no array.
    const std::string name = given && std::string(given) != "None" ? given : "";
    const bool onCells = information->Get(vtkDataObject::FIELD_ASSOCIATION()) ==
                         vtkDataObject::FIELD_ASSOCIATION_CELLS;
    vtkInformationIntegerKey* attribute = vtkDataObject::FIELD_ATTRIBUTE_TYPE();
    const auto role = !given && information->Has(attribute)
                          ? static_cast<ft::Role>(information->Get(attribute))
                          : ft::Role::None;
    changed =
        changed || name != choice->name || onCells != choice->preferCells || role != choice->role;
    *choice = {name, onCells, choice->property, role};
  }
  return changed;
}
