#pragma once

#include "Adaptors/Ranks.h"
#include "Adaptors/Resample.h"
#include "Adaptors/Survey.h"
#include "Core/Field/Field.h"

#include <any>
#include <map>
#include <memory>

class vtkPointData;

namespace ft
{

/// How a filter wants to see its input in one update.
struct View
{
  Frame frame;
  /// The pixels to resample.
  Box box;
  /// This rank's share of the lattice. Shares do not overlap, and each lies inside its box.
  Box owned;
  /// The rest of the lattice is not with other ranks, so whole-image figures take passes of their
  /// own.
  bool streaming = false;
  FieldChoice field;
  ArrayChoice mask;
  double maskThreshold = 0.5;
  double fillValue = netcdfFill;
  /// Whole-image figures are remembered until this changes.
  std::string epoch;
  Ranks ranks;
  /// For the resampling.
  Execution execution;
};

/// An input's arrays on a lattice. Each is resampled on first use and kept from update to update
/// while the input and the view stay the same. References last until the next open().
///
/// Rasters cover box(), and hold noValue where there is no data. Calls marked collective must be
/// made by every rank. Missing arrays throw an error that names the choice's property.
class FieldSource
{
public:
  /// Collective: fetches what the box needs from other ranks. `survey` must outlive the update.
  void open(const Survey& survey, const View& view);

  /// From here on this rank works alone; for a root that has opened the whole lattice.
  void leaveRanks() { view_.ranks = Ranks(); }

  const Frame& frame() const { return view_.frame; }
  const Lattice& lattice() const { return view_.frame.lattice(); }
  const Box& box() const { return view_.box; }
  const Catalog& catalog() const { return survey_->catalog(); }
  const Shape& shape() const { return survey_->shape(); }
  const Ranks& ranks() const { return view_.ranks; }
  /// The datasets that the box is resampled from.
  const Blocks& blocks() const { return blocks_; }
  /// The filter's Field, FieldType and related properties.
  const FieldChoice& choice() const { return view_.field; }

  /// The memory that resampled arrays already take.
  double keptBytes() const;

  const Field& field() { return field(choice()); }
  const Field& field(const FieldChoice& choice);
  /// The chosen tensor array in the plane: xx, yy and xy along the lattice's axes.
  const Raster<float>& tensors(FieldChoice choice);
  /// Every component of an array.
  const Raster<float>& values(const ArrayChoice& array);
  /// A scalar array, a colour's luminance, or else the length of each tuple.
  const Raster<float>& scalars(const ArrayChoice& array);
  /// 1 where the input has cells that are not masked.
  const Raster<std::uint8_t>& coverage();

  /// Collective: the range of scalars() over the whole lattice.
  Range range(const ArrayChoice& array);
  /// Collective: the magnitude that 99% of the field's nonzero vectors stay under, so that a
  /// singularity does not set the scale. 1 if there are none.
  double typicalPeakMagnitude();
  /// Collective: the same for the positive values of any raster, remembered under `name`.
  double typicalPeak(const std::string& name,
                     const std::function<const Raster<float>&(FieldSource&)>& valuesOf);

  /// Calls `visit(source, part)` on parts that, over all ranks, tile the lattice. Each source
  /// covers `reach(part)`, which may not exceed what this view's box holds around its owned pixels.
  void forWhole(const std::function<Box(const Box&)>& reach,
                const std::function<void(FieldSource&, const Box&)>& visit);

  /// The result of `compute()`, which runs once per epoch: once for all pieces of a streamed image,
  /// and once for all time steps when scales are locked.
  template <class Compute> auto remembered(const std::string& name, const Compute& compute)
  {
    if (figures_->count(name) == 0)
    {
      figures_->emplace(name, compute());
    }
    return std::any_cast<decltype(compute())>(figures_->at(name));
  }

  /// Adds the input's arrays that `output` lacks, for the pixels in `part`. These are not kept.
  void passArrays(const Box& part, vtkPointData* output, const Execution& execution) const;
  /// The same at lattice positions.
  void passArrays(const std::vector<Vec3>& positions, vtkPointData* output,
                  const Execution& execution) const;

private:
  struct Kept
  {
    std::shared_ptr<const void> value;
    double bytes = 0;
    bool used = true;
  };

  template <class Make> const auto& kept(const std::string& name, const Make& make);
  Channels channelsOf(std::vector<ArrayInfo> arrays) const;
  Resampling job(const Channels& channels, const Box& box) const
  {
    return {blocks_, shape(), channels, frame(), box};
  }

  const Survey* survey_ = nullptr;
  View view_;
  /// The survey's blocks with what other ranks sent.
  Blocks blocks_;
  std::string signature_;
  std::map<std::string, Kept> kept_;
  std::shared_ptr<std::map<std::string, std::any>> figures_;
};

} // namespace ft
