#pragma once

#include "Core/Grid/Distribution.h"
#include "Core/Grid/Field.h"
#include "Core/Resample/LocalBasis.h"
#include "Core/Resample/MeasuredInput.h"

#include <any>
#include <map>
#include <memory>
#include <variant>

namespace ft
{

/// The properties that mark points and cells as holding no data.
struct MissingData
{
  ArrayChoice mask;
  double maskThreshold = 0.5;
  double fillValue = netcdfFill;
  /// See findEvidentFills().
  bool detectFillValue = true;

  bool operator==(const MissingData& other) const
  {
    return mask == other.mask && maskThreshold == other.maskThreshold &&
           detectFillValue == other.detectFillValue &&
           (fillValue == other.fillValue || (std::isnan(fillValue) && std::isnan(other.fillValue)));
  }
};

/// What a filter has measured on the whole of its data, by name; see FieldSource::remembered().
struct Scales
{
  std::map<std::string, std::any> values;
};

/// Where and how a FieldSource resamples its input in one update.
struct SourceOptions
{
  Frame frame;
  /// The pixels to resample.
  Box box;
  /// This rank's share of the lattice. Shares do not overlap, and each lies inside its box.
  Box owned;
  /// The rest of the lattice is not with other ranks, so whole-image statistics take passes of
  /// their own.
  bool streaming = false;
  /// The frame's surface is made of planes through a solid, and so is no wall.
  bool onSlices = false;
  FieldChoice field;
  /// The field is a tensor for which isStress() holds.
  bool stress = false;
  MissingData missing;
  /// Whole-image statistics are remembered until this changes.
  std::string epoch;
  /// Optional: those that an epoch starts with.
  std::shared_ptr<const Scales> scales;
  /// For messages; -1 unless there are several.
  int timeStep = -1;
  Ranks ranks;
  /// For the resampling.
  Execution execution = Execution();
  /// The arrays besides the field that will be read, and so are searched for fill values; or all.
  std::vector<ArrayChoice> otherArrays;
  bool allArrays = false;
  /// Tells the user of a guess, in one line.
  std::function<void(const std::string&)> note = [](const std::string&) {};
  /// See Resampling.
  std::function<Vec3(int x, int y)> placeOf;
};

/// An input's arrays on a lattice. Each is resampled on first use and kept from update to update
/// while the input and the options stay the same. References last until the next open().
///
/// Rasters cover box(), and hold noValue where there is no data. Calls marked collective must be
/// made by every rank. Missing arrays throw an error that names the choice's property.
class FieldSource
{
public:
  /// Collective: fetches what the box needs from other ranks. `input` must outlive the update.
  void open(const MeasuredInput& input, const SourceOptions& options);

  /// Frees what has been resampled, and the frame. Nothing can be read until the next open().
  void release();

  /// From here on this rank works alone; for a root that has opened the whole lattice.
  void leaveRanks() { options_.ranks = Ranks(); }

  /// For a source on a surface: the same input at other places on it.
  FieldSource at(std::shared_ptr<const Sites> sites) const;

  const Frame& frame() const { return options_.frame; }
  const Lattice& lattice() const { return options_.frame.lattice(); }
  const Box& box() const { return options_.box; }
  const Catalog& catalog() const { return input_->catalog(); }
  const InputGeometry& geometry() const { return input_->geometry(); }
  const Ranks& ranks() const { return options_.ranks; }
  /// The datasets that the box is resampled from.
  const Blocks& blocks() const { return blocks_; }
  /// This rank's own part of the input.
  const Blocks& ownBlocks() const { return input_->blocks(); }
  const SourceOptions& options() const { return options_; }
  /// The filter's Field, FieldType and related properties.
  const FieldChoice& choice() const { return options_.field; }

  /// Says what a choice has been taken to mean, if that was a guess. `asDirections` is false where
  /// a scalar serves as it is, and not through its contours.
  void reportChoice(const FieldChoice& choice, bool asDirections = true) const;
  /// What a choice's components mean.
  BasisChoice basisOf(const FieldChoice& choice) const;
  /// The field array that tells later filters so; nothing if they need not be told.
  std::optional<Array> basisFieldData(const FieldChoice& choice) const;
  const Arrays& fieldData() const { return input_->fieldData(); }

  /// The memory that resampled arrays already take.
  double keptBytes() const;

  const Field& field() { return replaced_ ? *replaced_ : field(choice()); }
  /// What field() gives until the next open(), in place of the input's.
  void replaceField(Field field) { replaced_ = std::make_shared<const Field>(std::move(field)); }
  const Field& field(const FieldChoice& choice);
  /// The chosen tensor array in the plane: xx, yy and xy along the lattice's axes.
  const Raster<float>& tensors(FieldChoice choice);
  /// Every component of an array.
  const Raster<float>& values(const ArrayChoice& array);
  /// A scalar array, a colour's luminance, or else the length of each tuple.
  const Raster<float>& scalars(const ArrayChoice& array);
  /// 1 where the input has cells that are not masked.
  const Raster<std::uint8_t>& coverage();

  using ValuesOf = std::function<const Raster<float>&(FieldSource&)>;

  /// Collective: the range of scalars() over the whole lattice.
  Range range(const ArrayChoice& array);
  /// Collective: Distribution::typicalPeak() of a field's magnitude.
  double typicalPeakMagnitude() { return typicalPeakMagnitude(choice()); }
  double typicalPeakMagnitude(const FieldChoice& choice);
  /// The values over the whole lattice of a raster that needs no pixels around its own.
  Distribution distribution(ValuesOf valuesOf);

  /// Calls `visit(source, part)` on parts that, over all ranks, tile the lattice. Each source
  /// covers `reach(part)`, which may not exceed what this source's box holds around its owned
  /// pixels.
  void forWhole(const std::function<Box(const Box&)>& reach,
                const std::function<void(FieldSource&, const Box&)>& visit);

  /// A scale that a technique takes from the whole of its data. It is measured once per epoch: once
  /// for all pieces of a streamed image, for all time steps under LockScales or Advect, and for all
  /// views of a picture.
  template <class Measure> auto& remembered(const std::string& name, const Measure& measure) const
  {
    if (scales_->values.count(name) == 0)
    {
      std::any value = measure();
      scales_->values[name] = std::move(value);
    }
    return std::any_cast<decltype(measure())&>(scales_->values[name]);
  }
  /// A copy of those; null before the first open().
  std::shared_ptr<const Scales> scales() const
  {
    return scales_ ? std::make_shared<Scales>(*scales_) : nullptr;
  }

  /// Forgets them.
  void startEpoch();

  /// Collective: adds the input's arrays that `output` lacks, for the pixels in `part`. These are
  /// not kept. A missing value is NaN. Integers rely on the valid mask in `output` instead, and
  /// hold their least value under it. They become floats if they are missing anywhere else.
  /// If `among` is given, it adds only those with a namesake in that.
  void passArrays(const Box& part, Arrays& output, const Execution& execution,
                  const Arrays* among = nullptr) const;
  /// The same at lattice positions.
  void passArrays(const std::vector<Vec3>& positions, Arrays& output, const Execution& execution,
                  const Arrays* among = nullptr) const;
  /// One of the input's arrays on the atlas, for a display to colour by. Bytes stay bytes.
  Array shownOnAtlas(const ArrayChoice& array, const Execution& execution) const;
  /// blocks(), with NaN in place of every value that is masked or a fill value.
  Blocks blocksWithHoles(const Execution& execution) const;

private:
  /// What has been made of the input. Those of a single array have it as the choice's `array`.
  enum class Product
  {
    Field,
    Tensors,
    Values,
    Scalars,
    Coverage,
    Range,
    Peak
  };
  using Key = std::pair<Product, FieldChoice>;
  using Resampled = std::variant<Field, Raster<float>, Raster<std::uint8_t>>;
  struct Kept
  {
    Key key;
    std::shared_ptr<const Resampled> value;
    bool used = true;
  };

  /// The result of `make()`, which is kept while the input and the options stay the same.
  template <class Make> const auto& kept(const Key& key, const Make& make);
  /// The result of `measure()`, which is kept for the epoch.
  Range scale(const Key& key, const std::function<Range()>& measure);
  /// Resolves a choice, warns if its arrays look misread, and returns `decode(job, resolved)`.
  template <class Decode> auto decoded(const FieldChoice& choice, const Decode& decode) const;
  /// Calls `fill(channels, array, missing, execution)` for each array to pass, which has `tuples`
  /// entries. `shown` is the output's valid mask, if it has one.
  template <class Fill>
  void passEach(Index tuples, Arrays& output, const Arrays* among, const std::uint8_t* shown,
                const Execution& execution, const Fill& fill) const;
  BasisGuess guessBasis(const FieldChoice& resolved) const;
  void fetch(const Box& reach);
  void findFills();

  Channels channelsOf(std::vector<ArrayInfo> arrays) const;
  /// With `keepsSteps`, cells that hold a few distinct values are not blended.
  Channels channelsFor(const ArrayChoice& array, bool keepsSteps) const;
  Resampling job(const Channels& channels, const Box& box) const;

  const MeasuredInput* input_ = nullptr;
  SourceOptions options_;
  /// What other ranks have sent, and that together with the own blocks.
  Blocks fetched_;
  Blocks blocks_;
  /// For reading the input's own atlas, texel for texel.
  Frame atlasFrame_;
  InputGeometry atlasGeometry_;
  /// The input's version, the missing data, the box and its reach, as of the last whole open().
  std::optional<std::tuple<Index, MissingData, Box, Box>> opened_;
  std::vector<Fill> fills_;
  /// The same, with the arrays that were searched for those fill values.
  std::optional<std::tuple<Index, MissingData, std::vector<ArrayChoice>>> searched_;
  std::vector<Kept> kept_;
  std::shared_ptr<const Field> replaced_;
  /// Copies of this source share them.
  std::shared_ptr<Scales> scales_;
};

} // namespace ft
