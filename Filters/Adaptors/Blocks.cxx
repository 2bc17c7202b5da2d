#include "Adaptors/Blocks.h"

#include "Adaptors/Ranks.h"
#include "Core/Field/Error.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkUniformGridAMR.h>
#include <vtkUniformGridAMRDataIterator.h>

namespace ft
{
namespace
{

bool isFlag(const std::string& name)
{
  return name == validMaskName || name == vtkDataSetAttributes::GhostArrayName();
}

/// One line per array, to travel between ranks.
std::string listArrays(vtkDataSetAttributes* attributes, bool onCells)
{
  std::string lines;
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = attributes->GetArray(i);
    const std::string name = array && array->GetName() ? array->GetName() : "";
    if (!name.empty() && !isFlag(name))
    {
      lines += message(onCells, ' ', array->GetNumberOfComponents(), ' ', array->GetDataType(), ' ',
                       attributes->IsArrayAnAttribute(i), ' ', name, '\0');
    }
  }
  return lines;
}

} // namespace

Blocks blocksOf(vtkDataObject* input)
{
  Blocks blocks;
  const auto add = [&](vtkDataObject* object, int level) {
    auto* data = vtkDataSet::SafeDownCast(object);
    if (data && data->GetNumberOfPoints() > 0)
    {
      blocks.push_back({data, level});
    }
  };
  add(input, 0);
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    auto* refined = vtkUniformGridAMRDataIterator::SafeDownCast(leaf);
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
    {
      add(leaf->GetCurrentDataObject(), refined ? static_cast<int>(refined->GetCurrentLevel()) : 0);
    }
  }
  return blocks;
}

vtkDataSetAttributes* ArrayInfo::attributesOf(vtkDataSet* data) const
{
  return data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
}

vtkDataArray* ArrayInfo::in(vtkDataSet* data) const
{
  vtkDataArray* array = attributesOf(data)->GetArray(name.c_str());
  const vtkIdType needed = onCells ? data->GetNumberOfCells() : data->GetNumberOfPoints();
  return array && array->GetNumberOfComponents() == components &&
                 array->GetNumberOfTuples() >= needed
             ? array
             : nullptr;
}

bool ArrayInfo::isColor() const
{
  return dataType == VTK_UNSIGNED_CHAR && (components == 3 || components == 4);
}

int ArrayInfo::fieldLikelihood() const
{
  if (isFlag(name) || dataType == VTK_STRING)
  {
    return -1;
  }
  if (attribute == vtkDataSetAttributes::VECTORS)
  {
    return 6;
  }
  if (attribute == vtkDataSetAttributes::TENSORS)
  {
    return 5;
  }
  if (name.rfind("vtk", 0) == 0 || attribute == vtkDataSetAttributes::NORMALS ||
      attribute == vtkDataSetAttributes::TCOORDS)
  {
    return 0;
  }
  if (components > 1 && !isColor())
  {
    return components <= 3 ? 4 : 3;
  }
  return attribute == vtkDataSetAttributes::SCALARS ? 2 : 1;
}

Catalog::Catalog(const Blocks& blocks, const Ranks& ranks)
{
  const auto parse = [this](const std::string& text) {
    std::istringstream lines(text);
    for (ArrayInfo array;
         lines >> array.onCells >> array.components >> array.dataType >> array.attribute;)
    {
      std::getline(lines.ignore(1), array.name, '\0');
      const ArrayInfo* known = find({array.name, array.onCells});
      if (!known || known->onCells != array.onCells)
      {
        arrays_.push_back(array);
      }
    }
  };
  std::string own;
  std::string previous;
  for (const Block& block : blocks)
  {
    const std::string lines =
        listArrays(block.data->GetPointData(), false) + listArrays(block.data->GetCellData(), true);
    own += lines != previous ? lines : "";
    previous = lines;
  }
  parse(ranks.allGather(own));
}

const ArrayInfo* Catalog::find(const ArrayChoice& choice) const
{
  const ArrayInfo* found = nullptr;
  for (const ArrayInfo& array : arrays_)
  {
    if (array.name == choice.name && (!found || array.onCells == choice.preferCells))
    {
      found = &array;
    }
  }
  return found;
}

const ArrayInfo& Catalog::require(const ArrayChoice& choice) const
{
  if (const ArrayInfo* found = find(choice))
  {
    return *found;
  }
  std::string names;
  for (const ArrayInfo& array : arrays_)
  {
    names += message(names.empty() ? "" : ", ", '"', array.name, '"');
  }
  const std::string cause = choice ? message("The input has no array \"", choice.name, "\". ") : "";
  throw Error(names.empty() ? message(cause, "There is no named numeric array for ",
                                      choice.property, "; add one to the input.")
                            : message(cause, "Set ", choice.property, " to one of: ", names, "."));
}

ArrayChoice Catalog::orLikeliestField(const ArrayChoice& choice) const
{
  if (choice || arrays_.empty())
  {
    return choice;
  }
  const auto best =
      std::max_element(arrays_.begin(), arrays_.end(), [](const ArrayInfo& a, const ArrayInfo& b) {
        return a.fieldLikelihood() < b.fieldLikelihood();
      });
  return {best->name, best->onCells, choice.property};
}

} // namespace ft
