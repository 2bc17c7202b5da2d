#include "Core/Sampling/MeasuredInput.h"

#include "Core/Data/Distribute.h"
#include "Core/Field/Error.h"
#include "Core/Sampling/GridClosure.h"
#include "Core/Sampling/Measure.h"

#include <algorithm>

namespace ft
{

void MeasuredInput::update(std::optional<Dataset> input, InputUse use, const FieldChoice& field,
                           const Ranks& ranks, const Execution& execution)
{
  hasDomain_ = input && use != InputUse::Points;
  const Dataset data = std::move(input).value_or(Dataset());
  const ArrayChoice& wanted = field.type == FieldType::Components
                                  ? field.components[field.components[0] ? 0 : 1]
                                  : field.array;
  const std::string signature =
      message(static_cast<int>(use), hasDomain_, ranks.count(), ' ', wanted.preferCells,
              static_cast<int>(wanted.role), wanted.name, ' ', data.version);
  const bool changed =
      ranks.any(signature != signature_ || (data.version.empty() && !data.blocks.empty()));
  if (changed)
  {
    signature_.clear();
    ++version_;
    catalog_ = Catalog(data.blocks, ranks);
  }

  // Taken anew each time, because the views of an earlier call may have ended.
  blocks_ = data.blocks;
  figures_ = data.figures;
  if (const ArrayInfo* array = catalog_.find(catalog_.orLikeliestField(wanted));
      array && use == InputUse::Field && data.kind == Dataset::Kind::Composite)
  {
    blocks_.erase(std::remove_if(blocks_.begin(), blocks_.end(),
                                 [&](const Block& block) { return !block.find(*array); }),
                  blocks_.end());
  }
  if (changed)
  {
    measure(data, use, ranks, execution);
    signature_ = signature;
  }
  blocks_.insert(blocks_.end(), closure_.begin(), closure_.end());
}

void MeasuredInput::measure(const Dataset& input, InputUse use, const Ranks& ranks,
                            const Execution& execution)
{
  closure_.clear();
  if (use == InputUse::Points)
  {
    geometry_ = geometryOfPoints(blocks_, ranks);
  }
  else if (input.kind == Dataset::Kind::Image)
  {
    std::optional<ImageGeometry> image = wholeGeometry(blocks_, ranks);
    if (image && input.wholeImage)
    {
      image->points = *input.wholeImage;
    }
    geometry_ = image ? geometryOfImage(*image) : InputGeometry{};
  }
  else
  {
    geometry_ = geometryOfCells(blocks_, ranks, execution);
    closure_ = closingCells(input, geometry_, ranks);
  }
}

} // namespace ft
