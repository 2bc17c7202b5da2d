#include "Core/Resample/MeasuredInput.h"

#include "Core/Data/Distribute.h"
#include "Core/Domain/GridClosure.h"
#include "Core/Domain/Surface/Clip.h"
#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Domain/Surface/Triangles.h"
#include "Core/Domain/Surface/Wires.h"
#include "Core/Measure/Levels.h"
#include "Core/Measure/Measure.h"
#include "Core/Resample/Cells/CellIndex.h"
#include "Core/Resample/LocalBasis.h"
#include "Core/Runtime/Error.h"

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
              static_cast<int>(wanted.role), wanted.name, ' ', static_cast<int>(field.basis.kind),
              ' ', gapWidth, ' ', stretch, ' ', data.version);
  const bool changed =
      ranks.any(signature != signature_ || (data.version.empty() && !data.blocks.empty()));
  if (changed)
  {
    signature_.clear();
    ++version_;
    catalog_ = Catalog(data.blocks, ranks);
    hints_ = basisHints(data.fieldData, ranks);
    const Array* zero = findArray(data.fieldData, stokesZeroName);
    const Range given =
        ranks.combine(zero && zero->tuples > 0 ? Range{zero->at(0), zero->at(0)} : Range());
    stokesZero_ = std::isfinite(given.low) ? given.low : 0;
  }

  // Taken anew each time, because the views of an earlier call may have ended.
  blocks_ = data.blocks;
  fieldData_ = data.fieldData;
  atlas_.clear();
  if (const ArrayInfo* array = catalog_.find(catalog_.orLikeliestField(wanted));
      array && use == InputUse::Field && data.kind == Dataset::Kind::Composite)
  {
    blocks_.erase(std::remove_if(blocks_.begin(), blocks_.end(),
                                 [&](const Block& block) { return !block.find(*array); }),
                  blocks_.end());
  }
  if (changed)
  {
    joined_.reset();
    if (use < InputUse::Cells && data.kind != Dataset::Kind::Image && isPointCloud(blocks_, ranks))
    {
      const auto hint = hints_.find("");
      joined_ = joinPoints(blocks_, gapWidth, hint != hints_.end() && hint->second.onMap, ranks,
                           execution, stretch);
      joined_->note = message(
          "The ", joined_->note,
          data.placedBy.empty() ? "" : " Their positions are the columns " + data.placedBy + ".");
    }
  }
  blocks_ = joined_ ? joined_->data.blocks : blocks_;
  if (changed)
  {
    measure(joined_ ? joined_->data : data, use, ranks, joined_ ? execution.aside() : execution);
    findLevels(field, ranks);
    indices_.clear();
    skin_.reset();
    isBox_ = geometry_.image || (geometry_.straightGrid && data.kind != Dataset::Kind::Composite);
  }
  indices_.resize(blocks_.size());
  for (std::size_t i = 0; i < blocks_.size(); ++i)
  {
    blocks_[i].index = indices_[i] = indices_[i] ? indices_[i] : std::make_shared<CellIndex>();
  }

  const auto wantsGrid = [](const auto& hint) { return hint.second.kind == Basis::Grid; };
  const ArrayInfo* given = catalog_.find({gridAxesName});
  // A texture carries the axes of the grid that it was made from, on its points.
  if ((field.basis.kind == Basis::Grid ||
       (field.basis.kind == Basis::Auto && std::any_of(hints_.begin(), hints_.end(), wantsGrid))) &&
      (!given || given->onCells))
  {
    addGridAxes(blocks_, geometry_.seamPeriod);
    if (changed)
    {
      addClosingAxes(closure_, geometry_.seamPeriod);
      catalog_ = Catalog(blocks_, ranks);
    }
  }
  signature_ = signature;
  blocks_.insert(blocks_.end(), closure_.begin(), closure_.end());
}

Surface& MeasuredInput::takeSurface(const Bounds& region, double fillValue, const Ranks& ranks,
                                    const Execution& execution,
                                    const std::vector<Section>& sections)
{
  Phases phases(execution, 2);
  const double fill = std::isnan(fillValue) ? netcdfFill : fillValue;
  if (ranks.any(surfaceVersion_ != version_ || sections != sections_ || fill != sectionFill_))
  {
    surfaceVersion_ = 0;
    surfaceRegion_.reset();
    triangles_ = gatherTriangles(blocks_, geometry_, ranks, phases.next("Gathering triangles"),
                                 sections, fill);
    sections_ = sections;
    sectionFill_ = fill;
    surfaceVersion_ = version_;
  }
  if (surfaceRegion_ != std::pair(region, fillValue))
  {
    surfaceRegion_.reset();
    Blocks parts;
    for (const Block& block : triangles_)
    {
      const Blocks part =
          setsLimits(region)
              ? clipTriangles(block, region, fillValue, execution.aside()).asDataset().blocks
              : Blocks{block};
      parts.insert(parts.end(), part.begin(), part.end());
    }
    surface_.update(std::move(parts), phases.next("Joining triangles"));
    surfaceRegion_ = {region, fillValue};
  }
  blocks_ = surface_.triangles();
  return surface_;
}

const SurfaceMesh& MeasuredInput::skin(const Ranks& ranks, const Execution& execution)
{
  if (ranks.any(!skin_))
  {
    skin_ = skinOf(blocks_, geometry_, isBox_, ranks, execution);
  }
  return *skin_;
}

Box MeasuredInput::listAtlas()
{
  const std::optional<Block> image = atlasAmong(fieldData_);
  if (!image)
  {
    throw Error(
        "The surface has no texture. Apply LineIntegralConvolution or SpotNoiseTexture first.");
  }
  Blocks all = atlas_ = {*image};
  all.insert(all.end(), blocks_.begin(), blocks_.end());
  catalog_ = Catalog(all, Ranks());
  return image->image->points;
}

void MeasuredInput::report(const std::function<void(const std::string&)>& note,
                           const Execution& execution) const
{
  if (joined_ && !joined_->data.blocks.empty())
  {
    note(joined_->note);
  }
  for (const std::string& warning : joined_ ? joined_->warnings : std::vector<std::string>())
  {
    execution.warn(warning);
  }
}

// The height of a stack of maps, or of planar vectors, says nothing of how to cut it.
void MeasuredInput::findLevels(const FieldChoice& field, const Ranks& ranks)
{
  const std::vector<ArrayInfo> arrays = likelyArraysOf(field, catalog_);
  if (geometry_.dimension != 3 || !(geometry_.axes == worldAxes) || geometry_.level ||
      arrays.empty() || !hasDomain_ || (geometry_.image && !joined_))
  {
    return;
  }
  FieldChoice resolved = resolve(field, catalog_, 2);
  resolved.basis = {};
  const bool onMap = guessBasis(resolved, arrays, geometry_, hints_).basis.onMap;
  const bool planar = resolved.type == FieldType::Components
                          ? !resolved.components[2]
                          : resolved.type == FieldType::Vector && arrays[0].components == 2;
  if (onMap || (planar && geometry_.flatAxis < 0 && geometry_.thinnestAxis() != 2))
  {
    geometry_.level = middleLevel(blocks_, ranks);
    geometry_.flatAxis = geometry_.level ? -1 : geometry_.flatAxis;
  }
}

void MeasuredInput::measure(const Dataset& input, InputUse use, const Ranks& ranks,
                            const Execution& execution)
{
  closure_.clear();
  if (use == InputUse::Points)
  {
    geometry_ = geometryOfPoints(blocks_, ranks, execution);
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
