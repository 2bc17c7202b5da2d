#include "Adaptors/Datasets/Datasets.h"

#include "Adaptors/Datasets/Arrays.h"
#include "Adaptors/Datasets/Images.h"
#include "Adaptors/Datasets/Meshes.h"

#include <vtkCellArray.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridToUnstructuredGrid.h>
#include <vtkInformation.h>
#include <vtkPolyData.h>
#include <vtkStructuredGrid.h>
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

// From VTK 9.6 on, the older iterator still exists, but no dataset makes one.
#if __has_include(<vtkUniformGridAMRIterator.h>)
#include <vtkUniformGridAMRIterator.h>
using LevelIterator = vtkUniformGridAMRIterator;
#else
#include <vtkUniformGridAMRDataIterator.h>
using LevelIterator = vtkUniformGridAMRDataIterator;
#endif

namespace ft
{
namespace
{

using Attributes = vtkDataSetAttributes;
static_assert(static_cast<int>(Role::Scalars) == Attributes::SCALARS &&
              static_cast<int>(Role::GlobalIds) == Attributes::GLOBALIDS);
static_assert(duplicateFlag == Attributes::DUPLICATECELL &&
              hiddenPointFlag == Attributes::HIDDENPOINT &&
              hiddenCellFlag == Attributes::HIDDENCELL);

/// Calls `visit(leaf, level)` for `input` and all that it is composed of.
template <class Visit> void forLeaves(vtkDataObject* input, const Visit& visit)
{
  visit(input, 0);
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    auto* refined = LevelIterator::SafeDownCast(leaf);
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
    {
      visit(leaf->GetCurrentDataObject(),
            refined ? static_cast<int>(refined->GetCurrentLevel()) : 0);
    }
  }
}

/// Null for a composite. A hyper tree grid becomes the mesh of its unmasked leaves.
vtkSmartPointer<vtkDataSet> asDataSet(vtkDataObject* leaf)
{
  auto* trees = vtkHyperTreeGrid::SafeDownCast(leaf);
  if (!trees || trees->GetNumberOfLeaves() == 0)
  {
    return vtkDataSet::SafeDownCast(leaf);
  }
  vtkNew<vtkHyperTreeGridToUnstructuredGrid> convert;
  convert->SetInputData(trees);
  convert->Update();
  vtkUnstructuredGrid* leaves = convert->GetUnstructuredGridOutput();
  for (int axis = 0; axis < 3 && leaves->GetNumberOfPoints() > 0; ++axis)
  {
    // Some sources leave the one coordinate across a flat grid undefined.
    if (trees->GetDimensions()[axis] == 1 && !std::isfinite(leaves->GetPoint(0)[axis]))
    {
      leaves->GetPoints()->GetData()->FillComponent(axis, 0);
      leaves->GetPoints()->Modified();
    }
  }
  return leaves;
}

Block blockOf(vtkDataSet* data, int level)
{
  Block block{meshOf(data)};
  for (const bool onCells : {false, true})
  {
    Attributes* attributes =
        data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
    for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
    {
      Array& array = block.arrays.emplace_back(viewOf(attributes->GetAbstractArray(i)));
      array.onCells = onCells;
      const int attribute = attributes->IsArrayAnAttribute(i);
      array.role = static_cast<Role>(attribute);
      // An active attribute needs no name in VTK, but does in Core.
      array.name = array.name.empty() && attribute >= 0
                       ? Attributes::GetAttributeTypeAsString(attribute)
                       : array.name;
    }
  }
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    block.image = geometryOf(image);
  }
  if (auto* grid = vtkStructuredGrid::SafeDownCast(data))
  {
    block.curvilinear = boxOfExtent(grid->GetExtent());
  }
  block.hasStraightGrid = !vtkPointSet::SafeDownCast(data);
  block.level = level;
  return block;
}

Block blockOf(vtkTable* table)
{
  Arrays columns;
  for (vtkIdType i = 0; i < table->GetNumberOfColumns(); ++i)
  {
    if (table->GetColumn(i)->GetNumberOfTuples() >= table->GetNumberOfRows())
    {
      columns.push_back(viewOf(table->GetColumn(i)));
    }
  }
  return Block::ofTable(std::move(columns), table->GetNumberOfRows());
}

vtkSmartPointer<vtkDataArray> numbersOf(Array array)
{
  return vtkDataArray::SafeDownCast(toVtk(std::move(array)));
}

void setCells(Cells cells, vtkPolyData* output)
{
  for (Array* array : {&cells.ids, &cells.offsets})
  {
    // Given another type of the same size, the list would copy the numbers one by one.
    array->hostType =
        array->type == ValueType::Int64 ? vtkTypeTraits<vtkTypeInt64>::VTKTypeID() : 0;
  }
  vtkNew<vtkCellArray> list;
  const bool polygons = cells.kind == Cells::Kind::Polygons;
  const bool lines = cells.kind == Cells::Kind::Lines;
  if (cells.ids.tuples > 0 &&
      !(polygons
            ? list->SetData(numbersOf(std::move(cells.offsets)), numbersOf(std::move(cells.ids)))
            : list->SetData(lines ? 2 : 1, numbersOf(std::move(cells.ids)))))
  {
    throw std::bad_alloc();
  }
  polygons ? output->SetPolys(list) : lines ? output->SetLines(list) : output->SetVerts(list);
}

} // namespace

Dataset datasetOf(vtkDataObject* input)
{
  using Kind = Dataset::Kind;
  Dataset dataset;
  dataset.kind = vtkImageData::SafeDownCast(input)        ? Kind::Image
                 : vtkStructuredGrid::SafeDownCast(input) ? Kind::Curvilinear
                 : vtkDataSet::SafeDownCast(input)        ? Kind::Mesh
                                                          : Kind::Composite;
  Blocks tables;
  forLeaves(input, [&](vtkDataObject* leaf, int level) {
    if (const auto data = asDataSet(leaf); data && data->GetNumberOfPoints() > 0)
    {
      dataset.blocks.push_back(blockOf(data, level));
    }
    else if (auto* table = vtkTable::SafeDownCast(leaf); table && table->GetNumberOfRows() > 0)
    {
      tables.push_back(blockOf(table));
    }
  });
  // Beside a mesh, a table holds something else, such as the residuals of a run.
  dataset.blocks = dataset.blocks.empty() ? tables : dataset.blocks;
  vtkFieldData* fieldData = input ? input->GetFieldData() : nullptr;
  for (int i = 0; fieldData && i < fieldData->GetNumberOfArrays(); ++i)
  {
    if (fieldData->GetArray(i))
    {
      dataset.fieldData.push_back(viewOf(fieldData->GetArray(i)));
    }
  }
  return dataset;
}

std::string versionOf(vtkDataObject* input)
{
  std::string version = message(input ? input->GetUpdateTime() : 0);
  forLeaves(input, [&](vtkDataObject* leaf, int) {
    version += message(' ', leaf, ':', leaf ? leaf->GetMTime() : 0);
  });
  return version;
}

void writeOutput(Output result, vtkDataObject* output)
{
  auto* image = vtkImageData::SafeDownCast(output);
  if (image && result.image)
  {
    setGeometry(*result.image, image);
  }
  else if (image)
  {
    // VTK keeps an image's scalars from one update to the next.
    image->Initialize();
  }
  else if (auto* polygons = vtkPolyData::SafeDownCast(output); polygons && result.points.data)
  {
    vtkNew<vtkPoints> points;
    points->SetData(numbersOf(std::move(result.points)));
    polygons->SetPoints(points);
    setCells(std::move(result.cells), polygons);
  }

  const bool hasAtlas = findArray(result.arrays, Role::TextureCoordinates) != nullptr;
  for (Array& array : result.arrays)
  {
    vtkDataSetAttributes* attributes =
        output->GetAttributes(!vtkDataSet::SafeDownCast(output) ? vtkDataObject::ROW
                              : array.onCells                   ? vtkDataObject::CELL
                                                                : vtkDataObject::POINT);
    const Role role = array.role;
    const int index = attributes->AddArray(toVtk(std::move(array)));
    if (role != Role::None)
    {
      attributes->SetActiveAttribute(index, static_cast<int>(role));
    }
  }
  for (Array& entry : result.fieldData)
  {
    output->GetFieldData()->RemoveArray(entry.name.c_str());
    if (entry.tuples > 0)
    {
      const vtkSmartPointer<vtkAbstractArray> array = toVtk(std::move(entry));
      // Only an atlas is something to colour by. The short arrays beside it describe the whole.
      if (array->GetNumberOfTuples() < 32 || array->GetNumberOfComponents() > 4 || !hasAtlas)
      {
        array->GetInformation()->Set(vtkAbstractArray::GUI_HIDE(), 1);
      }
      output->GetFieldData()->AddArray(array);
    }
  }
  if (image && result.core)
  {
    image->GenerateGhostArray(extentOfBox(*result.core).data());
  }
}

} // namespace ft
