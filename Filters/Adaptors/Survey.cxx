#include "Adaptors/Survey.h"

#include "Adaptors/Distribute.h"
#include "Adaptors/GridClosure.h"
#include "Core/Field/Error.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

namespace ft
{

void Survey::update(vtkDataObject* input, InputUse use, const FieldChoice& field,
                    const std::optional<Box>& wholeImage, const Ranks& ranks,
                    const Execution& execution, vtkDataObject* produced)
{
  Blocks blocks = blocksOf(input);
  const ArrayChoice& wanted = field.type == FieldType::Components
                                  ? field.components[field.components[0] ? 0 : 1]
                                  : field.array;
  std::string signature = message(static_cast<int>(use), ' ', input != nullptr, ' ', ranks.count(),
                                  ' ', wanted.preferCells, wanted.name);
  for (const Block& block : blocks)
  {
    // ParaView may derive arrays on the way here.
    signature += message(' ', block.data->GetPointData()->GetNumberOfArrays(), ',',
                         block.data->GetCellData()->GetNumberOfArrays());
  }
  for (const Block& block : produced ? blocksOf(produced) : blocks)
  {
    signature += message(' ', block.data.Get(), ':', block.data->GetMTime());
  }
  if (!ranks.any(signature != signature_))
  {
    return;
  }
  signature_.clear();
  ++version_;

  hasDomain_ = input != nullptr && use != InputUse::Points;
  catalog_ = Catalog(blocks, ranks);
  if (const ArrayInfo* array = catalog_.find(catalog_.orLikeliestField(wanted));
      array && use == InputUse::Field && !vtkDataSet::SafeDownCast(input))
  {
    blocks.erase(std::remove_if(blocks.begin(), blocks.end(),
                                [&](const Block& block) { return !array->in(block.data); }),
                 blocks.end());
  }
  blocks_ = std::move(blocks);

  if (use == InputUse::Points)
  {
    shape_ = shapeOfPoints(blocks_, ranks);
  }
  else if (vtkImageData::SafeDownCast(input))
  {
    std::optional<ImageGeometry> geometry = wholeGeometry(blocks_, ranks);
    if (geometry && wholeImage)
    {
      geometry->points = *wholeImage;
    }
    shape_ = geometry ? shapeOfImage(*geometry) : Shape{};
  }
  else
  {
    shape_ = shapeOfCells(blocks_, ranks, execution);
    const Blocks closure = closingCells(input, shape_, ranks);
    blocks_.insert(blocks_.end(), closure.begin(), closure.end());
  }
  signature_ = signature;
}

} // namespace ft
