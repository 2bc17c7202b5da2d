#include "Core/Techniques/PUPs/ControlPoints.h"

#include "Core/Data/Distribute.h"
#include "Core/Grid/Holes.h"
#include "Core/Runtime/Error.h"

#include <numeric>

namespace ft
{
namespace
{

using pups::Attribute;

/// The chosen array, or else the field's. Null if the field is made of several arrays.
const ArrayInfo* arrayFor(const FieldSource& source, const ArrayChoice& choice)
{
  if (source.geometry().empty())
  {
    return nullptr;
  }
  if (choice)
  {
    return &source.catalog().require(choice);
  }
  const FieldChoice field = resolve(source.choice(), source.catalog(), 2);
  return field.type == FieldType::Components || !field.parts.empty()
             ? nullptr
             : &source.catalog().require(field.array);
}

/// One to three numbers for each pixel of a source.
struct Quantity
{
  enum class Kind
  {
    Number,
    Color,
    Direction
  };

  int channels() const { return kind == Kind::Number ? 1 : kind == Kind::Color ? 3 : 2; }

  /// A function that copies a pixel's numbers, or noValue.
  auto reader(FieldSource& source) const
  {
    const Field* field = array ? nullptr : &source.field();
    const ArrayChoice choice = array ? ArrayChoice{array->name, array->onCells} : ArrayChoice();
    const Raster<float>& raster =
        field                 ? (kind == Kind::Direction ? field->direction : field->magnitude)
        : kind == Kind::Color ? source.values(choice)
                              : source.scalars(choice);
    const float scale = kind == Kind::Color && array->isColor() ? 1.0F / 255 : 1;
    return [&raster, field, scale, count = channels()](int x, int y, float* numbers) {
      const bool known = field ? field->valid(x, y) != 0 : !std::isnan(raster(x, y));
      for (int c = 0; c < count; ++c)
      {
        // Sums of many weighted values must stay finite.
        numbers[c] = known ? std::clamp(scale * raster.at(x, y)[c], -1e35F, 1e35F) : noValue;
      }
    };
  }

  Attribute pups::Drivers::*role;
  Kind kind;
  /// Null for the field's direction or magnitude.
  const ArrayInfo* array;
};

std::vector<Quantity> quantitiesFor(const FieldSource& source, const pups::Recipe& recipe,
                                    const DriverChoice& choice)
{
  using Kind = Quantity::Kind;
  std::vector<Quantity> needed;
  bool takesField = false;
  const auto arrayOrField = [&](const ArrayChoice& named) {
    takesField |= !named;
    return arrayFor(source, named);
  };
  if (recipe.density == pups::Density::Data &&
      recipe.placement != pups::PointPlacement::InputPoints)
  {
    needed.push_back({&pups::Drivers::density, Kind::Number, arrayOrField(choice.density)});
  }
  if (recipe.readsReference() && (choice.reference || hasField(source)))
  {
    needed.push_back({&pups::Drivers::reference, Kind::Number, arrayOrField(choice.reference)});
  }
  if (recipe.assignment == pups::Assignment::Values)
  {
    const ArrayInfo* array = arrayOrField(choice.values);
    const bool color = array && (array->isColor() || (recipe.colored && array->components == 3));
    needed.push_back({&pups::Drivers::values, color ? Kind::Color : Kind::Number, array});
  }
  const bool directed = recipe.orientation == pups::Orientation::Field;
  if (directed)
  {
    needed.push_back({&pups::Drivers::directions, Kind::Direction, nullptr});
  }
  if (directed || takesField)
  {
    source.reportChoice(source.choice(), directed);
  }
  return needed;
}

/// Bytes have a range of their own. In other data, a few outliers do not set the scale.
Range naturalRange(const Quantity& quantity, const Raster<float>& samples,
                   const Execution& execution)
{
  if (quantity.array && quantity.array->isBytes() && quantity.array->components > 1)
  {
    return {0, 1};
  }
  const Distribution values(samples, execution);
  const Range whole = values.range();
  if (quantity.array && quantity.array->isBytes() && whole.high > 1)
  {
    return {0, 255};
  }
  const Range bulk = values.bulk(whole).value_or(whole);
  // A tail within one bin of the histogram is kept, because the bulk's ends are no more exact.
  const double least = (whole.high - whole.low) / Histogram::linearBins;
  const double shortTail = std::min(least, (bulk.high - bulk.low) / 2);
  return {bulk.low - whole.low > shortTail ? bulk.low : whole.low,
          whole.high - bulk.high > shortTail ? bulk.high : whole.high};
}

/// Maps a density or a reference to the range from 0 to 1.
void normalize(Raster<float>& samples, const Quantity& quantity, const DriverChoice& choice,
               const TextureRequest& request)
{
  const bool ofDensity = quantity.role == &pups::Drivers::density;
  if (!ofDensity && quantity.role != &pups::Drivers::reference)
  {
    return;
  }
  const Execution execution = request.execution.aside();
  const auto [low, high] = ofDensity ? choice.densityRange : choice.referenceRange;
  Range range{low, high};
  if (range.low == range.high)
  {
    range = request.source.remembered(ofDensity ? "density" : "reference",
                                      [&] { return naturalRange(quantity, samples, execution); });
  }
  const bool reversed = range.low > range.high;
  const Range rising = reversed ? Range{range.high, range.low} : range;
  execution.forRanges(samples.size(), 1 << 16, [&](Index begin, Index end) {
    for (float* value = samples.begin() + begin; value != samples.begin() + end; ++value)
    {
      const double share = std::isfinite(range.low) ? rising.share(*value) : 0.5;
      *value = std::isnan(*value) ? noValue : static_cast<float>(reversed ? 1 - share : share);
    }
  });
}

/// Collective: gives every rank the samples that any rank has.
void shareSamples(Raster<float>& samples, const Ranks& ranks)
{
  constexpr Index batch = 1 << 20;
  constexpr double absent = std::numeric_limits<double>::lowest();
  for (Index begin = 0; begin < samples.size() && ranks.count() > 1; begin += batch)
  {
    float* first = samples.begin() + begin;
    std::vector<double> values(std::min(batch, samples.size() - begin));
    std::transform(first, first + values.size(), values.begin(),
                   [=](float value) { return std::isnan(value) ? absent : value + 0.0; });
    ranks.max(values);
    std::transform(values.begin(), values.end(), first, [=](double value) {
      return value == absent ? noValue : static_cast<float>(value);
    });
  }
}

/// Collective: every `pitch`th pixel of the lattice.
Raster<float> sampleLattice(const TextureRequest& request, const Quantity& quantity, int pitch)
{
  const auto samplesIn = [=](Box pixels) {
    for (int axis = 0; axis < 2; ++axis)
    {
      pixels.begin[axis] = (pixels.begin[axis] + pitch - 1) / pitch;
      pixels.end[axis] = (pixels.end[axis] + pitch - 1) / pitch;
    }
    return pixels;
  };
  const Box grid = samplesIn(request.source.lattice().box());
  requireMemory(4.0 * quantity.channels() * static_cast<double>(grid.count()), "Resolution");
  Raster<float> samples(grid, quantity.channels(), noValue);
  request.source.forWhole([](const Box& part) { return part; },
                          [&](FieldSource& source, const Box& part) {
                            const auto read = quantity.reader(source);
                            const Box own = samplesIn(part);
                            request.execution.aside().forPixels(own, [&](int x, int y, int) {
                              read(x * pitch, y * pitch, samples.at(x, y));
                            });
                          });
  shareSamples(samples, request.run.ranks);
  return samples;
}

/// A list of points laid out row by row as an image, so that their arrays are read, masked and
/// decoded just as any image's are.
class PointTable
{
public:
  PointTable(const Block& points, const FieldSource& parent, const Execution& execution)
    : count_(static_cast<int>(points.size(false))), width_(static_cast<int>(std::sqrt(count_)) + 1)
  {
    const Vec3 u = normalized(parent.frame().steps()[0]);
    const Vec3 v = normalized(parent.frame().steps()[1]);
    const ImageGeometry image{Box::ofSize(width_, width_), {}, {1, 1, 1}, {u, v, cross(u, v)}};
    Arrays arrays;
    for (const Array& array : points.arrays)
    {
      // The first point fills the pixels that are left over.
      arrays.push_back(array.take(
          image.points.count(), [&](Index i) { return i < count_ ? i : 0; }, execution));
    }

    SourceOptions options = parent.options();
    options.frame = Frame(image, {});
    options.box = options.owned = image.points;
    options.streaming = false;
    options.ranks = Ranks();
    options.execution = execution;
    if (!likelyArraysOf(options.field, parent.catalog()).empty())
    {
      options.field.basis = parent.basisOf(options.field);
    }
    options.placeOf = [this, mesh = points.mesh](int x, int y) {
      return mesh->point(std::min(y * width_ + x, count_ - 1));
    };
    if (parent.geometry().flatAxis < 0)
    {
      options.frame.usePlanarXY();
    }
    input_.update(Dataset::of(Block::ofImage(image, arrays)), InputUse::Domain, options.field,
                  options.ranks, execution);
    source.open(input_, options);
  }

  Raster<float> list(const Quantity& quantity, const Execution& execution)
  {
    const FieldType type = quantity.kind == Quantity::Kind::Direction
                               ? resolve(source.choice(), source.catalog(), 2).type
                               : FieldType::Vector;
    if (type == FieldType::Gradient || type == FieldType::Contour)
    {
      throw Error("Scalars at the input's points have no direction. Choose vectors, angles or "
                  "tensors as Field, or another Orientation.");
    }
    const auto read = quantity.reader(source);
    Raster<float> numbers(Box::ofSize(count_, 1), quantity.channels());
    execution.forItems(count_, 1 << 16,
                       [&](int i) { read(i % width_, i / width_, numbers.at(i, 0)); });
    return numbers;
  }

  /// 1 for each point that is not masked.
  const std::uint8_t* shown() { return source.coverage().begin(); }

  FieldSource source;

private:
  int count_;
  int width_;

  MeasuredInput input_;
};

/// A tilted plane may cut a small corner off a cloud, whose other points then lie far outside.
bool isNear(const Lattice& lattice, const Vec3& position)
{
  const double side = std::max(lattice.size[0], lattice.size[1]);
  return position.x > -side && position.x < 2 * side && position.y > -side && position.y < 2 * side;
}

/// Of several that are as common, the least.
float commonest(std::vector<float>& labels)
{
  std::sort(labels.begin(), labels.end());
  // Whenever a run outgrows the longest so far, its label takes over.
  float label = labels[0];
  for (std::size_t i = 1, longest = 1; i < labels.size(); ++i)
  {
    if (labels[i] == labels[i - longest])
    {
      label = labels[i];
      ++longest;
    }
  }
  return label;
}

/// The list for the points that the `kept` ones were merged into. Each takes the mean of its old
/// entries, or the commonest if they are labels, whose mean would be another label or none.
Raster<float> mergedList(const Raster<float>& list, const std::vector<int>& kept,
                         const pups::Merged& merged, bool ofLabels)
{
  const int count = static_cast<int>(merged.starts.size()) - 1;
  Raster<float> result(Box::ofSize(count, 1), list.channels());
  std::vector<float> group;
  for (int point = 0; point < count; ++point)
  {
    for (int c = 0; c < list.channels(); ++c)
    {
      group.clear();
      for (int i = merged.starts[point]; i < merged.starts[point + 1]; ++i)
      {
        group.push_back(list.at(kept[merged.old[i]], 0)[c]);
      }
      const double mean = std::accumulate(group.begin(), group.end(), 0.0) / group.size();
      result.at(point, 0)[c] = ofLabels ? commonest(group) : static_cast<float>(mean);
    }
  }
  return result;
}

/// Labels pass through floats, which tell whole numbers apart only up to 2^24.
void warnOfRoundedLabels(const Raster<float>& labels, const Execution& execution)
{
  constexpr int limit = 1 << std::numeric_limits<float>::digits;
  if (std::any_of(labels.begin(), labels.end(),
                  [](float label) { return std::abs(label) >= limit; }))
  {
    execution.warn(message("Values has whole numbers of ", limit,
                           " or more. These are rounded, so cells with different labels may merge. "
                           "If they are labels, number them from zero."));
  }
}

} // namespace

bool hasField(const FieldSource& source)
{
  return !source.catalog().arrays().empty() &&
         source.catalog().orLikeliestField(source.choice().array);
}

pups::Drivers driversOnLattice(const TextureRequest& request, const pups::Recipe& recipe,
                               const DriverChoice& choice)
{
  const Lattice& lattice = request.source.lattice();
  const int pitch = std::max(1, std::min(static_cast<int>(finestSpacing(recipe, lattice) / 4),
                                         std::max(lattice.size[0], lattice.size[1]) / 256));
  pups::Drivers drivers;
  for (const Quantity& quantity : quantitiesFor(request.source, recipe, choice))
  {
    Raster<float> samples = sampleLattice(request, quantity, pitch);
    normalize(samples, quantity, choice, request);
    fillHoles(samples, request.execution.aside(), [](const Pixel&) {});
    const bool ofDirections = quantity.kind == Quantity::Kind::Direction;
    drivers.*quantity.role = {std::move(samples),
                              ofDirections ? Attribute::Lookup::Nearest : Attribute::Lookup::Linear,
                              1.0 * pitch};
  }
  return drivers;
}

pups::Drivers driversAtPoints(const TextureRequest& request, const pups::Recipe& recipe,
                              const DriverChoice& choice)
{
  const Block points = gatherPoints(request.source.ownBlocks(), request.run.ranks, true);
  const Index count = points.size(false);
  requireRange("The number of input points", static_cast<double>(count), 0, pups::mostPoints);
  requireMemory(pups::bytesPerPoint * static_cast<double>(count), "the number of input points");
  pups::Drivers drivers;
  if (count == 0)
  {
    return drivers;
  }
  Phases phases(request.execution, 2);
  const Execution reading = phases.next("Reading points");
  PointTable table(points, request.source, reading.aside());
  const std::vector<Quantity> quantities = quantitiesFor(table.source, recipe, choice);
  for (const Quantity& quantity : quantities)
  {
    Raster<float> list = table.list(quantity, reading);
    normalize(list, quantity, choice, request);
    drivers.*quantity.role = {std::move(list), Attribute::Lookup::ByIndex};
    drivers.valuesAreLabels |= quantity.role == &pups::Drivers::values && quantity.array &&
                               quantity.array->components == 1 && quantity.array->isIntegral();
  }
  if (drivers.valuesAreLabels && recipe.rendering.mode == pups::Mode::Cellular)
  {
    warnOfRoundedLabels(drivers.values.samples, reading);
  }

  const Frame& frame = request.source.frame();
  const std::uint8_t* shown = table.shown();
  std::vector<int> kept;
  drivers.points.reserve(count);
  ProgressCounter countStep(reading, static_cast<double>(count));
  for (int i = 0; i < count; ++i)
  {
    countStep();
    const Vec3 position = frame.toLattice(points.mesh->point(i));
    if (shown[i] != 0 && isNear(frame.lattice(), position) &&
        std::none_of(quantities.begin(), quantities.end(), [&](const Quantity& quantity) {
          return std::isnan((drivers.*quantity.role).samples(i, 0));
        }))
    {
      kept.push_back(i);
      drivers.points.push_back(pups::snapped(position, frame.lattice()));
    }
  }
  const auto merged = pups::mergeDuplicates(drivers.points, phases.next("Merging points"));
  for (const Quantity& quantity : quantities)
  {
    Raster<float>& list = (drivers.*quantity.role).samples;
    const bool ofLabels = quantity.role == &pups::Drivers::values && drivers.valuesAreLabels;
    list = mergedList(list, kept, merged, ofLabels);
  }
  return drivers;
}

Raster<std::uint8_t> pixelsWithData(const TextureRequest& request, const pups::Recipe& recipe,
                                    const DriverChoice& choice)
{
  FieldSource& source = request.source;
  Raster<std::uint8_t> valid = source.field().valid.crop(request.box);
  for (const Quantity& quantity : quantitiesFor(source, recipe, choice))
  {
    const auto read = quantity.reader(source);
    request.execution.aside().forRows(request.box, [&](int y, int) {
      std::array<float, 3> numbers{};
      for (int x = request.box.begin[0]; x < request.box.end[0]; ++x)
      {
        read(x, y, numbers.data());
        valid(x, y) = std::isnan(numbers[0]) ? 0 : valid(x, y);
      }
    });
  }
  return valid;
}

} // namespace ft
