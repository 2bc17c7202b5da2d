// The part of FieldSource that hands the input's own arrays on to an output.
#include "Core/Resample/FieldSource.h"

#include "Core/Data/Holes.h"
#include "Core/Grid/Interpolation.h"
#include "Core/Interpret/Steps.h"

#include <mutex>

namespace ft
{
namespace
{

/// Writes `count` interpolated tuples to an array of any type, and flags the missing ones in
/// `missing`, unless that is empty. What was an integer in the input is rounded.
template <class Real>
void store(const Real* values, Index first, Index count, const Array& array, const Channels& input,
           std::vector<std::uint8_t>& missing)
{
  const bool whole = input.arrays[0].isIntegral();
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
      if (!missing.empty())
      {
        missing[first + i] = std::isnan(values[0]);
      }
      for (int c = 0; c < array.components; ++c)
      {
        const double value = whole ? std::round(values[c]) : values[c];
        *to++ = std::isnan(values[0]) || std::isnan(value)
                    ? hole
                    : static_cast<T>(std::clamp(value, least, largest));
      }
    }
  });
}

/// Collective: gives an integer array's missing tuples the least of its other values, for the
/// programs that take a range without regard to the mask.
void fillWithLeast(const Array& array, const std::vector<std::uint8_t>& missing, const Ranks& ranks)
{
  forNumberType(array.type, [&](auto zero) {
    using T = decltype(zero);
    for (int c = 0; c < array.components; ++c)
    {
      T* values = array.values<T>() + c;
      Range known;
      for (Index i = 0; i < array.tuples; ++i)
      {
        const auto value = static_cast<double>(values[i * array.components]);
        known.include(missing[i] != 0 ? Range() : Range{value, value});
      }
      known = ranks.combine(known);
      for (Index i = 0; i < array.tuples && !known.empty(); ++i)
      {
        if (missing[i] != 0)
        {
          values[i * array.components] = static_cast<T>(known.low);
        }
      }
    }
  });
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

/// A copy of an array with holes where a reader finds no data; the array itself if there are none.
Array withHoles(const Array& array, const ChannelReader& reader, const Execution& execution)
{
  std::optional<Array> copy;
  std::mutex mutex;
  reader.forRuns(execution, [&](Index begin, Index end, const double* tuple) {
    const std::lock_guard<std::mutex> lock(mutex);
    for (Index i = begin; i < end; ++i, tuple += array.components)
    {
      if (std::isnan(*tuple))
      {
        makeHoles(copy ? *copy : copy.emplace(copyFitForHoles(array)), i, 1);
      }
    }
  });
  return copy.value_or(array);
}

} // namespace

template <class Fill>
void FieldSource::passEach(Index tuples, Arrays& output, const Arrays* among,
                           const std::uint8_t* shown, const Execution& execution,
                           const Fill& fill) const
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
    // A sample takes the value of its own cell. A root that works alone has fetched the others'.
    channels.smoothCells =
        info.name == gridAxesName ||
        (info.onCells && shown &&
         !hasSteps(ranks().count() > 1 ? ownBlocks() : blocks(), channels,
                   geometry().flatAxis < 0 ? geometry().dimension : 2, ranks(), execution.aside()));
    info.onCells = false;
    info.role = Role::None;
    const Execution step = execution.step(i, count);
    const ArrayInfo wider = fitForHoles(info);
    std::vector<std::uint8_t> missing(wider.type != info.type ? tuples : 0);
    fill(channels, output.emplace_back(Array::allocate(info, tuples)), missing, step);
    if (wider.type == info.type)
    {
      continue;
    }
    bool unmasked = false;
    for (Index at = 0; at < tuples; ++at)
    {
      unmasked |= missing[at] != 0 && (!shown || shown[at] != 0);
    }
    if (ranks().any(unmasked))
    {
      fill(channels, output.back() = Array::allocate(wider, tuples), missing, step.aside());
    }
    // The zeros of the user's Mask are what tells of the holes.
    else if (info.name != options_.missing.mask.name)
    {
      fillWithLeast(output.back(), missing, ranks());
    }
  }
}

void FieldSource::passArrays(const Box& part, Arrays& output, const Execution& execution,
                             const Arrays* among) const
{
  const auto fill = [&](const Channels& channels, const Array& array,
                        std::vector<std::uint8_t>& missing, const Execution& step) {
    const auto storeRow = [&](int y, int z, const double* values) {
      store(values, part.offset(part.begin[0], y, z), part.size(0), array, channels, missing);
    };
    resample(job(channels, part), storeRow, step);
  };
  passEach(part.count(), output, among, findArray(output, validMaskName)->values<std::uint8_t>(),
           execution, fill);
}

void FieldSource::passArrays(const std::vector<Vec3>& positions, Arrays& output,
                             const Execution& execution, const Arrays* among) const
{
  const auto fill = [&](const Channels& channels, const Array& array,
                        std::vector<std::uint8_t>& missing, const Execution& step) {
    requireMemory(4.0 * array.components * static_cast<double>(box().count()), "Resolution");
    const Raster<float> raster = resampleToRaster(job(channels, box()), step);
    step.aside().forRanges(array.tuples, 4096, [&](Index begin, Index end) {
      std::vector<float> tuple(raster.channels());
      for (Index point = begin; point < end; ++point)
      {
        prefetchAround(raster, positions[std::min(point + 4, end - 1)]);
        interpolate(raster, lattice(), positions[point], tuple.data());
        store(tuple.data(), point, 1, array, channels, missing);
      }
    });
  };
  passEach(static_cast<Index>(positions.size()), output, among, nullptr, execution, fill);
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
        array = withHoles(array, ChannelReader(blocks()[b], channels, execution), execution);
      }
    }
  }
  return result;
}

} // namespace ft
