// The part of FieldSource that hands the input's own arrays on to an output.
#include "Core/Resample/FieldSource.h"

#include "Core/Data/Holes.h"
#include "Core/Grid/Interpolation.h"

#include <atomic>

namespace ft
{
namespace
{

/// Writes `count` interpolated tuples to an array of any type. Returns whether one is missing whose
/// flag in `shown` is set. Without flags, all are shown. What was an integer in the input is
/// rounded.
template <class Real>
bool store(const Real* values, Index first, Index count, const Array& array, const Channels& input,
           const std::uint8_t* shown = nullptr)
{
  const bool whole = input.arrays[0].isIntegral();
  bool lacking = false;
  forNumberType(array.type, [&](auto zero) {
    using T = decltype(zero);
    // The largest 64-bit integers round up, out of range, as doubles.
    const double largest =
        std::min(static_cast<double>(std::numeric_limits<T>::max()),
                 std::is_integral_v<T> ? 9.2e18 : std::numeric_limits<Real>::max());
    const double least = std::is_integral_v<T> ? std::numeric_limits<T>::lowest() : -largest;
    const auto hole = static_cast<T>(holeValue(array));
    T* to = array.values<T>() + first * array.components;
    for (Index i = 0; i < count; ++i, values += array.components)
    {
      lacking |= std::isnan(values[0]) && (!shown || shown[first + i] != 0);
      for (int c = 0; c < array.components; ++c)
      {
        const double value = whole ? std::round(values[c]) : values[c];
        *to++ = std::isnan(values[0]) || std::isnan(value)
                    ? hole
                    : static_cast<T>(std::clamp(value, least, largest));
      }
    }
  });
  return lacking;
}

/// Starts to load the two rows that interpolate at a finite position.
FT_PREFETCHES void prefetchAround(const Raster<float>& raster, const Vec3& position)
{
  const auto within = [&box = raster.box()](int axis, double place) {
    return static_cast<int>(std::clamp<double>(place, box.begin[axis], box.end[axis] - 1));
  };
  for (const double y : {position.y, position.y + 1})
  {
    prefetch(raster.at(within(0, position.x), within(1, y), within(2, position.z)));
  }
}

/// The tuples of an array that a reader finds no data in.
std::vector<Index> missingTuples(const ChannelReader& reader, const Array& array,
                                 const Execution& execution)
{
  constexpr Index run = 8192;
  std::vector<Index> missing;
  std::vector<double> tuples(run * array.components);
  for (Index first = 0; first < array.tuples; first += run)
  {
    execution.checkpoint(1.0 * first / array.tuples);
    const Index count = std::min(run, array.tuples - first);
    reader.read(first, 1, count, tuples.data());
    for (Index i = 0; i < count; ++i)
    {
      if (std::isnan(tuples[i * array.components]))
      {
        missing.push_back(first + i);
      }
    }
  }
  return missing;
}

} // namespace

template <class Fill>
void FieldSource::passEach(Index tuples, Arrays& output, const Arrays* among,
                           const Execution& execution, const Fill& fill) const
{
  const auto count = static_cast<Index>(catalog().arrays().size());
  for (Index i = 0; i < count && input_->hasDomain(); ++i)
  {
    ArrayInfo info = catalog().arrays()[i];
    if (findArray(output, info.name) || (among && !findArray(*among, info.name)))
    {
      continue;
    }
    requireMemory(8.0 * info.components * static_cast<double>(tuples),
                  "Resolution, or turn PassArrays off");
    Channels channels = channelsOf({info});
    channels.smoothCells = info.name == gridAxesName;
    info.onCells = false;
    info.role = Role::None;
    const Execution step = execution.step(i, count);
    const bool lacking = fill(channels, output.emplace_back(Array::allocate(info, tuples)), step);
    if (const ArrayInfo wider = fitForHoles(info); wider.type != info.type && ranks().any(lacking))
    {
      fill(channels, output.back() = Array::allocate(wider, tuples), step.aside());
    }
  }
}

void FieldSource::passArrays(const Box& part, Arrays& output, const Execution& execution) const
{
  const auto* shown = findArray(output, validMaskName)->values<std::uint8_t>();
  const auto fill = [&](const Channels& channels, const Array& array, const Execution& step) {
    std::atomic<bool> lacking{false};
    const auto storeRow = [&](int y, int z, const double* values) {
      if (store(values, part.offset(part.begin[0], y, z), part.size(0), array, channels, shown))
      {
        lacking = true;
      }
    };
    resample(job(channels, part), storeRow, step);
    return lacking.load();
  };
  passEach(part.count(), output, nullptr, execution, fill);
}

void FieldSource::passArrays(const std::vector<Vec3>& positions, Arrays& output,
                             const Execution& execution, const Arrays* among) const
{
  const auto fill = [&](const Channels& channels, const Array& array, const Execution& step) {
    requireMemory(4.0 * array.components * static_cast<double>(box().count()), "Resolution");
    const Raster<float> raster = resampleToRaster(job(channels, box()), step);
    std::atomic<bool> lacking{false};
    step.aside().forRanges(array.tuples, 4096, [&](Index begin, Index end) {
      std::vector<float> tuple(raster.channels());
      for (Index point = begin; point < end; ++point)
      {
        prefetchAround(raster, positions[std::min(point + 4, end - 1)]);
        interpolate(raster, lattice(), positions[point], tuple.data());
        if (store(tuple.data(), point, 1, array, channels))
        {
          lacking = true;
        }
      }
    });
    return lacking.load();
  };
  passEach(static_cast<Index>(positions.size()), output, among, execution, fill);
}

Blocks FieldSource::blocksWithHoles(const Execution& execution) const
{
  Blocks result = blocks();
  for (std::size_t b = 0; b < result.size(); ++b)
  {
    for (Array& array : result[b].arrays)
    {
      const Channels channels = channelsOf({array});
      // A mask is what tells of the holes, so it has values there.
      const bool isMask = array.name == validMaskName || array.name == ghostName ||
                          array.name == options_.missing.mask.name;
      if (array.type != ValueType::Text && !isMask)
      {
        const ChannelReader reader(blocks()[b], channels, execution);
        array = withHoles(array, missingTuples(reader, array, execution));
      }
    }
  }
  return result;
}

} // namespace ft
