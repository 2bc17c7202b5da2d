#include "Core/Resample/FieldSource.h"

#include "Core/Data/Distribute.h"
#include "Core/Interpret/FillValues.h"
#include "Core/Interpret/Guesses.h"
#include "Core/Resample/Cells/FetchCells.h"
#include "Core/Resample/Diagnostics.h"
#include "Core/Resample/FieldDecoding.h"
#include "Core/Runtime/Error.h"

#include <iomanip>
#include <set>

namespace ft
{
namespace
{

std::string keyOf(const ArrayChoice& array)
{
  return message(array.preferCells, static_cast<int>(array.role), std::quoted(array.name));
}

std::string keyOf(const Vec3& v) { return message(std::hexfloat, ' ', v.x, ' ', v.y, ' ', v.z); }

std::string keyOf(const FieldChoice& choice)
{
  return message(std::hexfloat, keyOf(choice.array), keyOf(choice.components[0]),
                 keyOf(choice.components[1]), keyOf(choice.components[2]),
                 static_cast<int>(choice.type), static_cast<int>(choice.angleUnits),
                 static_cast<int>(choice.order), choice.blur, ' ', choice.tensorFloor, ' ',
                 static_cast<int>(choice.basis.kind), choice.mapRates, keyOf(choice.basis.origin),
                 keyOf(choice.basis.axis));
}

std::string keyOf(const MissingData& missing)
{
  return message(std::hexfloat, keyOf(missing.mask), missing.maskThreshold, ' ', missing.fillValue,
                 ' ', missing.detectFillValue);
}

template <class T> double bytesOf(const Raster<T>& raster)
{
  return static_cast<double>(raster.size()) * sizeof(T);
}

double bytesOf(const Field& field)
{
  return bytesOf(field.direction) + bytesOf(field.magnitude) + bytesOf(field.principalValue) +
         bytesOf(field.valid);
}

} // namespace

void FieldSource::open(const MeasuredInput& input, const SourceOptions& options)
{
  if (!remembered_ || options.epoch != options_.epoch)
  {
    remembered_ = std::make_shared<std::map<std::string, std::any>>();
  }

  const Box reach = options.frame.lattice().halo(
      options.box, decodingMargin(options.field, input.geometry(), options.frame));
  std::string signature = message(std::hexfloat, input.version(), ' ', keyOf(options.missing));
  for (const Box& box : {options.box, reach})
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      signature += message(' ', box.begin[axis], ' ', box.end[axis]);
    }
  }
  const bool same = &input == input_ && signature == signature_ && options.frame == options_.frame;
  input_ = &input;
  options_ = options;
  replaced_.reset();

  // Only what the last update used is worth its memory.
  for (auto entry = kept_.begin(); entry != kept_.end();)
  {
    entry =
        same && std::exchange(entry->second.used, false) ? std::next(entry) : kept_.erase(entry);
  }
  signature_.clear();
  if (options.ranks.any(!same))
  {
    fetch(reach);
  }
  findFills();
  signature_ = signature;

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
  std::string key = message(input_->version(), keyOf(options_.missing));
  std::set<std::string> listed;
  const auto add = [&](const std::vector<ArrayInfo>& group) {
    for (const ArrayInfo& array : group)
    {
      const std::string name = keyOf(ArrayChoice{array.name, array.onCells});
      if (!listed.insert(name).second || array.type < ValueType::Int16)
      {
        return;
      }
      key += name;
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

  if (ranks().any(key != fillsFoundFor_))
  {
    fillsFoundFor_.clear();
    fills_.clear();
    for (const std::vector<ArrayInfo>& group : groups)
    {
      const std::vector<Fill> found = group.empty()
                                          ? std::vector<Fill>()
                                          : findEvidentFills(input_->blocks(), channelsOf(group),
                                                             ranks(), options_.execution.aside());
      fills_.insert(fills_.end(), found.begin(), found.end());
    }
    fillsFoundFor_ = key;
  }
  if (!fills_.empty())
  {
    options_.note(describeFills(fills_));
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

template <class Make> const auto& FieldSource::kept(const std::string& name, const Make& make)
{
  using Value = decltype(make());
  if (kept_.count(name) == 0)
  {
    requireMemory(17.0 * static_cast<double>(box().count()), "Resolution");
    const auto value = std::make_shared<const Value>(make());
    kept_.emplace(name, Kept{value, bytesOf(*value)});
  }
  Kept& entry = kept_.at(name);
  entry.used = true;
  return *static_cast<const Value*>(entry.value.get());
}

double FieldSource::keptBytes() const
{
  double bytes = 0;
  for (const auto& entry : kept_)
  {
    bytes += entry.second.bytes;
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
  return channels;
}

template <class Decode>
auto FieldSource::decoded(const FieldChoice& choice, const Decode& decode) const
{
  FieldChoice resolved = resolve(choice, catalog(), lattice().dimension());
  resolved.basis = guessBasis(resolved).basis;
  const Channels channels = channelsOf(arraysOf(resolved, catalog()));
  diagnose(job(channels, box()), resolved, options_.execution);
  return decode(job(channels, box()), resolved, options_.execution);
}

const Field& FieldSource::field(const FieldChoice& choice)
{
  return kept("field " + keyOf(choice), [&] {
    // An empty time step has no arrays to find, and gives a field without data.
    return geometry().empty()
               ? decodeField(job(Channels(), box()), FieldChoice(), options_.execution)
               : decoded(choice, decodeField);
  });
}

const Raster<float>& FieldSource::tensors(FieldChoice choice)
{
  choice.type = FieldType::TensorMajor;
  return kept("tensors " + keyOf(choice), [&] {
    return geometry().empty() ? Raster<float>(box(), lattice().dimension() == 3 ? 6 : 3, noValue)
                              : decoded(choice, decodeTensors);
  });
}

const Raster<float>& FieldSource::values(const ArrayChoice& array)
{
  return kept("values " + keyOf(array), [&] {
    return geometry().empty() ? Raster<float>(box(), 1, noValue)
                              : resampleToRaster(job(channelsOf({catalog().require(array)}), box()),
                                                 options_.execution);
  });
}

const Raster<float>& FieldSource::scalars(const ArrayChoice& array)
{
  return kept("scalars " + keyOf(array), [&] {
    return geometry().empty() ? Raster<float>(box(), 1, noValue)
                              : decodeScalars(job(channelsOf({catalog().require(array)}), box()),
                                              options_.execution);
  });
}

const Raster<std::uint8_t>& FieldSource::coverage()
{
  return kept("coverage", [&] {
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
  return remembered("range " + keyOf(array), [&] {
    return distribution(
               [&](FieldSource& part) -> const Raster<float>& { return part.scalars(array); })
        .range();
  });
}

double FieldSource::typicalPeakMagnitude(const FieldChoice& choice)
{
  return remembered("peak " + keyOf(choice), [&] {
    return distribution([&](FieldSource& part) -> const Raster<float>& {
             return part.field(choice).magnitude;
           })
        .typicalPeak();
  });
}

} // namespace ft
