#include "Core/Resample/FieldSource.h"

#include "Core/Data/Distribute.h"
#include "Core/Grid/Shading.h"
#include "Core/Interpret/FillValues.h"
#include "Core/Interpret/Guesses.h"
#include "Core/Interpret/Steps.h"
#include "Core/Resample/Cells/FetchCells.h"
#include "Core/Resample/Diagnostics.h"
#include "Core/Resample/FieldDecoding.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

template <class T> double bytesOf(const Raster<T>& raster)
{
  return static_cast<double>(raster.size()) * sizeof(T);
}

double bytesOf(const Field& field)
{
  return bytesOf(field.direction) + bytesOf(field.magnitude) + bytesOf(field.principalValue) +
         bytesOf(field.valid);
}

/// TSI Insight's verdict on each vector, which is negative where it has stored zero for a rejected
/// one. Null if the user's Mask or a valid mask tells of the holes.
const ArrayInfo* verdictsIn(const FieldSource& source)
{
  const MissingData& missing = source.options().missing;
  const ArrayInfo* verdicts = source.catalog().find({"CHC"});
  const auto isMasked = [](const Block& block) { return findArray(block.arrays, validMaskName); };
  return verdicts && verdicts->components == 1 && missing.detectFillValue && !missing.mask &&
                 std::none_of(source.blocks().begin(), source.blocks().end(), isMasked)
             ? verdicts
             : nullptr;
}

} // namespace

void FieldSource::open(const MeasuredInput& input, const SourceOptions& options)
{
  if (!scales_ || options.epoch != options_.epoch)
  {
    options_.scales = options.scales;
    startEpoch();
  }

  const Box reach = options.frame.lattice().halo(
      options.box, decodingMargin(options.field, input.geometry(), options.frame));
  const std::tuple opening{input.version(), options.missing, options.box, reach};
  const bool same = &input == input_ && opened_ == opening && options.frame == options_.frame;
  input_ = &input;
  options_ = options;
  replaced_.reset();

  // Only what the last update used is worth its memory.
  const auto isStale = [&](const Kept& entry) { return !same || !entry.used; };
  kept_.erase(std::remove_if(kept_.begin(), kept_.end(), isStale), kept_.end());
  for (Kept& entry : kept_)
  {
    entry.used = false;
  }
  opened_.reset();
  if (options.ranks.any(!same))
  {
    fetch(reach);
  }
  findFills();
  opened_ = opening;

  // A fetched image holds all the points that are needed, so it takes the place of the own piece.
  const bool usesOwn =
      !geometry().empty() && input.hasDomain() && (!geometry().image || fetched_.empty());
  blocks_ = usesOwn ? input.blocks() : Blocks{};
  blocks_.insert(blocks_.end(), fetched_.begin(), fetched_.end());
  for (const Block& atlas : input.atlas())
  {
    atlasFrame_ = Frame(*atlas.image, {});
    atlasGeometry_ = geometryOfImage(*atlas.image);
  }
}

void FieldSource::release()
{
  kept_.clear();
  replaced_.reset();
  opened_.reset();
  options_.frame = Frame();
}

void FieldSource::startEpoch()
{
  scales_ = std::make_shared<Scales>(options_.scales ? *options_.scales : Scales());
}

FieldSource FieldSource::at(std::shared_ptr<const Sites> sites) const
{
  FieldSource moved = *this;
  moved.kept_.clear();
  moved.replaced_.reset();
  moved.options_.frame = Frame(std::move(sites), geometry());
  moved.options_.box = moved.options_.owned = moved.lattice().box();
  return moved;
}

Resampling FieldSource::job(const Channels& channels, const Box& box) const
{
  const Blocks& atlas = input_->atlas();
  if (!atlas.empty() && frame().atlas() && !channels.arrays.empty() &&
      atlas[0].find(channels.arrays[0]))
  {
    return {atlas, atlasGeometry_, channels, atlasFrame_, box};
  }
  return {blocks_,         geometry(), channels, frame(), box, catalog().find({gridAxesName}),
          options_.placeOf};
}

void FieldSource::fetch(const Box& reach)
{
  fetched_.clear();
  if (geometry().empty() || !input_->hasDomain() || ranks().count() == 1)
  {
    return;
  }
  const auto& arrays = catalog().arrays();
  const bool hasCellData = std::any_of(arrays.begin(), arrays.end(),
                                       [](const ArrayInfo& array) { return array.onCells; });
  const std::optional<ImageGeometry>& image = geometry().image;
  fetched_ =
      image ? fetchImage(input_->blocks(), *image, pointsUnder(*image, frame(), reach), ranks())
            : fetchCells(input_->blocks(), geometry(), frame(), reach, hasCellData, ranks(),
                         options_.execution.aside());
}

void FieldSource::findFills()
{
  // The field's arrays are searched together, and each other one alone.
  std::vector<std::vector<ArrayInfo>> groups;
  std::vector<ArrayChoice> listed;
  const auto add = [&](const std::vector<ArrayInfo>& group) {
    for (const ArrayInfo& array : group)
    {
      const ArrayChoice named{array.name, array.onCells};
      if (std::count(listed.begin(), listed.end(), named) > 0 || array.type < ValueType::Int16)
      {
        return;
      }
      listed.push_back(named);
    }
    groups.push_back(group);
  };
  if (options_.missing.detectFillValue && input_->hasDomain() && !geometry().empty())
  {
    add(likelyArraysOf(choice(), catalog()));
    for (const ArrayInfo& array : catalog().arrays())
    {
      const auto isThis = [&](const ArrayChoice& other) { return catalog().find(other) == &array; };
      if (options_.allArrays ||
          std::any_of(options_.otherArrays.begin(), options_.otherArrays.end(), isThis))
      {
        add({array});
      }
    }
  }

  if (const std::tuple search{input_->version(), options_.missing, listed};
      ranks().any(!(searched_ == search)))
  {
    searched_.reset();
    fills_.clear();
    for (const std::vector<ArrayInfo>& group : groups)
    {
      const std::vector<Fill> found = group.empty()
                                          ? std::vector<Fill>()
                                          : findEvidentFills(input_->blocks(), channelsOf(group),
                                                             ranks(), options_.execution.aside());
      fills_.insert(fills_.end(), found.begin(), found.end());
    }
    searched_ = search;
  }
  if (!fills_.empty())
  {
    options_.note(describeFills(fills_));
  }
  if (verdictsIn(*this))
  {
    options_.note("Leaving out the vectors that \"CHC\" rejects. To show them, turn "
                  "DetectFillValue off.");
  }
}

void FieldSource::reportChoice(const FieldChoice& choice, bool asDirections) const
{
  if (!geometry().empty())
  {
    ft::reportChoice(choice, catalog(), lattice().dimension(), asDirections, options_.note,
                     options_.execution);
    const BasisGuess guess = guessBasis(resolve(choice, catalog(), lattice().dimension()));
    if (guess.doubtful)
    {
      options_.execution.warn(guess.text);
    }
    else if (!guess.text.empty())
    {
      options_.note(guess.text);
    }
  }
}

BasisGuess FieldSource::guessBasis(const FieldChoice& resolved) const
{
  BasisGuess guess =
      ft::guessBasis(resolved, arraysOf(resolved, catalog()), geometry(), input_->hints());
  if (guess.basis.kind == Basis::Grid && !catalog().find({gridAxesName}))
  {
    throw Error("Basis Grid needs the lines of a structured grid, and this input has none. Choose "
                "another Basis.");
  }
  return guess;
}

BasisChoice FieldSource::basisOf(const FieldChoice& choice) const
{
  return geometry().empty() ? BasisChoice()
                            : guessBasis(resolve(choice, catalog(), lattice().dimension())).basis;
}

std::optional<Array> FieldSource::basisFieldData(const FieldChoice& choice) const
{
  const BasisChoice basis = basisOf(choice);
  const std::vector<ArrayInfo> arrays = likelyArraysOf(choice, catalog());
  return !arrays.empty() && (basis.kind > Basis::Cartesian || choice.basis.kind == Basis::Cartesian)
             ? std::optional(ft::basisFieldData(arrays[0].name, basis))
             : std::nullopt;
}

template <class Make> const auto& FieldSource::kept(const Key& key, const Make& make)
{
  auto entry =
      std::find_if(kept_.begin(), kept_.end(), [&](const Kept& one) { return one.key == key; });
  if (entry == kept_.end())
  {
    requireMemory(17.0 * static_cast<double>(box().count()), "Resolution");
    const auto value = std::make_shared<const Resampled>(make());
    entry = kept_.insert(kept_.end(), {key, value});
  }
  entry->used = true;
  return std::get<decltype(make())>(*entry->value);
}

Range FieldSource::scale(const Key& key, const std::function<Range()>& measure)
{
  auto& ranges = remembered("ranges", [] { return std::vector<std::pair<Key, Range>>(); });
  const auto known =
      std::find_if(ranges.begin(), ranges.end(), [&](const auto& one) { return one.first == key; });
  return known != ranges.end() ? known->second : ranges.emplace_back(key, measure()).second;
}

double FieldSource::keptBytes() const
{
  double bytes = 0;
  for (const Kept& entry : kept_)
  {
    bytes += std::visit([](const auto& value) { return bytesOf(value); }, *entry.value);
  }
  return bytes;
}

Channels FieldSource::channelsOf(std::vector<ArrayInfo> arrays) const
{
  Channels channels;
  channels.arrays = std::move(arrays);
  channels.noData = {std::nullopt, options_.missing.maskThreshold, options_.missing.fillValue,
                     fills_};
  if (options_.missing.mask && !geometry().empty())
  {
    channels.noData.mask = catalog().require(options_.missing.mask);
  }
  else if (const ArrayInfo* verdicts = verdictsIn(*this))
  {
    channels.noData.mask = *verdicts;
  }
  return channels;
}

Channels FieldSource::channelsFor(const ArrayChoice& array, bool keepsSteps) const
{
  Channels channels = channelsOf({catalog().require(array)});
  channels.smoothCells = !keepsSteps || !channels.onCells() ||
                         !hasSteps(blocks_, channels, 2, Ranks(), options_.execution.aside());
  return channels;
}

Array FieldSource::shownOnAtlas(const ArrayChoice& array, const Execution& execution) const
{
  Raster<float> values = resampleToRaster(job(channelsFor(array, true), box()), execution);
  const ArrayInfo& info = catalog().require(array);
  if (!info.isBytes())
  {
    return Array::of(info.name, std::move(values));
  }
  Raster<std::uint8_t> bytes(box(), values.channels());
  std::transform(values.begin(), values.end(), bytes.begin(),
                 [](float value) { return toByte(value > 0 ? value / 255 : 0); });
  return Array::of(info.name, std::move(bytes));
}

template <class Decode>
auto FieldSource::decoded(const FieldChoice& choice, const Decode& decode) const
{
  FieldChoice resolved = resolve(choice, catalog(), lattice().dimension());
  resolved.basis = guessBasis(resolved).basis;
  resolved.stokesZero = input_->stokesZero();
  const Channels channels = channelsOf(arraysOf(resolved, catalog()));
  diagnose(job(channels, box()), resolved, options_.execution);
  return decode(job(channels, box()), resolved, options_.execution);
}

const Field& FieldSource::field(const FieldChoice& choice)
{
  return kept({Product::Field, choice}, [&] {
    // An empty time step has no arrays to find, and gives a field without data.
    return geometry().empty()
               ? decodeField(job(Channels(), box()), FieldChoice(), options_.execution)
               : decoded(choice, decodeField);
  });
}

const Raster<float>& FieldSource::tensors(FieldChoice choice)
{
  choice.type = FieldType::TensorMajor;
  return kept({Product::Tensors, choice}, [&] {
    return geometry().empty() ? Raster<float>(box(), lattice().dimension() == 3 ? 6 : 3, noValue)
                              : decoded(choice, decodeTensors);
  });
}

const Raster<float>& FieldSource::values(const ArrayChoice& array)
{
  return kept({Product::Values, {array}}, [&] {
    return geometry().empty() ? Raster<float>(box(), 1, noValue)
                              : resampleToRaster(job(channelsOf({catalog().require(array)}), box()),
                                                 options_.execution);
  });
}

const Raster<float>& FieldSource::scalars(const ArrayChoice& array)
{
  return kept({Product::Scalars, {array}}, [&] {
    if (geometry().empty())
    {
      return Raster<float>(box(), 1, noValue);
    }
    // A textured surface has passed its cell arrays on as they were; see passArrays().
    return decodeScalars(job(channelsFor(array, !input_->atlas().empty()), box()),
                         options_.execution);
  });
}

const Raster<std::uint8_t>& FieldSource::coverage()
{
  return kept({Product::Coverage, {}}, [&] {
    Raster<std::uint8_t> covered(box(), 1, 1);
    if (input_->hasDomain())
    {
      resample(
          job(channelsOf({}), box()),
          [&](int y, int z, const double* values) {
            std::transform(values, values + box().size(0), covered.at(box().begin[0], y, z),
                           [](double value) { return !std::isnan(value); });
          },
          options_.execution);
    }
    return covered;
  });
}

void FieldSource::forWhole(const std::function<Box(const Box&)>& reach,
                           const std::function<void(FieldSource&, const Box&)>& visit)
{
  if (!options_.streaming)
  {
    visit(*this, options_.owned);
    return;
  }
  for (const Box& part : frame().window().split(lattice().dimension() == 3 ? 192 : 3072))
  {
    FieldSource window = *this;
    window.kept_.clear();
    window.replaced_.reset();
    window.options_.box = reach(part);
    visit(window, part);
  }
}

Distribution FieldSource::distribution(ValuesOf valuesOf)
{
  const auto forParts = [this, valuesOf = std::move(valuesOf)](const Distribution::Visit& visit) {
    forWhole([](const Box& part) { return part; },
             [&](FieldSource& source, const Box& part) { visit(valuesOf(source), part); });
  };
  return {forParts, ranks(), options_.execution};
}

Range FieldSource::range(const ArrayChoice& array)
{
  return scale({Product::Range, {array}}, [&] {
    return distribution(
               [&](FieldSource& part) -> const Raster<float>& { return part.scalars(array); })
        .range();
  });
}

double FieldSource::typicalPeakMagnitude(const FieldChoice& choice)
{
  const auto magnitudes = [&](FieldSource& part) -> const Raster<float>& {
    return part.field(choice).magnitude;
  };
  const auto measure = [&] { return Range{0, distribution(magnitudes).typicalPeak()}; };
  return scale({Product::Peak, choice}, measure).high;
}

} // namespace ft
