#include "Core/Interpret/FillValues.h"

#include "Core/Runtime/LargeVector.h"

#include <algorithm>
#include <mutex>

namespace ft
{
namespace
{

constexpr double huge = 1e19;

bool isAbout(double value, double number)
{
  return std::abs(std::abs(value) - number) < 2e-7 * number;
}

/// The range of each component of some tuples, NaN aside.
template <class T> std::vector<Range> rangesOf(const T* values, Index tuples, int components)
{
  // Many running extremes side by side, which the compiler turns into vector instructions.
  const Index width = 32 * components;
  const Index count = tuples * components;
  std::vector<T> low(width, std::numeric_limits<T>::infinity());
  std::vector<T> high(width, -std::numeric_limits<T>::infinity());
  for (Index first = 0; first < count; first += width)
  {
    for (Index i = 0, last = std::min(width, count - first); i < last; ++i)
    {
      const T value = values[first + i];
      low[i] = value < low[i] ? value : low[i];
      high[i] = value > high[i] ? value : high[i];
    }
  }
  std::vector<Range> ranges(components);
  for (Index i = 0; i < width; ++i)
  {
    ranges[i % components].include({low[i], high[i]});
  }
  return ranges;
}

/// Collective: the range of each component of an array, whatever the masks say. This is the only
/// pass that clean data needs.
std::vector<Range> rawRanges(const Blocks& blocks, const ArrayInfo& info, const Ranks& ranks,
                             const Execution& execution)
{
  const int width = info.components;
  std::vector<Range> ranges(width);
  std::mutex mutex;
  for (const Block& block : blocks)
  {
    const Array* array = block.find(info);
    execution.forRanges(array ? block.size(info.onCells) : 0, 1 << 14, [&](Index begin, Index end) {
      const bool single = array->isPacked() && array->type == ValueType::Float32;
      const bool inPlace = single || (array->isPacked() && array->type == ValueType::Float64);
      UnsetVector<double> copy(inPlace ? 0 : (end - begin) * width);
      array->read(begin, 1, inPlace ? 0 : end - begin, copy.data(), width);
      const std::vector<Range> part =
          single ? rangesOf(array->values<float>() + begin * width, end - begin, width)
                 : rangesOf(inPlace ? array->values<double>() + begin * width : copy.data(),
                            end - begin, width);
      const std::lock_guard<std::mutex> lock(mutex);
      for (int c = 0; c < width; ++c)
      {
        ranges[c].include(part[c]);
      }
    });
  }
  for (Range& range : ranges)
  {
    range = ranks.combine(range);
  }
  return ranges;
}

/// Collective: the customary numbers that lie far beyond the other values with data. Every decision
/// rests on all ranks' values, so that the partition does not sway it.
std::vector<double> customaryFills(const Blocks& blocks, const Channels& channels,
                                   const Ranks& ranks, const Execution& execution)
{
  const auto rangeWithout = [&, width = channels.components()](double one, double other) {
    Range whole;
    std::mutex mutex;
    const auto include = [&](Index begin, Index end, const double* tuple) {
      Range part;
      for (Index i = begin; i < end; ++i, tuple += width)
      {
        for (int c = 0; c < width && !std::isnan(tuple[0]); ++c)
        {
          part.include(tuple[c] != one && tuple[c] != other ? Range{tuple[c], tuple[c]} : Range());
        }
      }
      const std::lock_guard<std::mutex> lock(mutex);
      whole.include(part);
    };
    for (const Block& block : blocks)
    {
      ChannelReader(block, channels, execution).forRuns(execution, include);
    }
    return ranks.combine(whole);
  };
  const Range whole = rangeWithout(NAN, NAN);
  std::vector<double> fills;
  for (const double end : {whole.low, whole.high})
  {
    // A label or a count may well be 999.
    if (!whole.empty() && isCustomaryFill(end) && (end < 0 || !channels.arrays[0].isIntegral()) &&
        (fills.empty() || fills[0] != end))
    {
      fills.push_back(end);
    }
  }
  const Range rest = fills.empty() ? Range() : rangeWithout(fills.front(), fills.back());
  const double others = rest.empty() ? 0 : std::max(-rest.low, rest.high);
  const auto blendsIn = [&](double value) {
    // A constant is taken for data, unless it is one of the commonest fill values.
    return others == 0 ? !isAbout(value, 1e20) && (value > 0 || value <= -huge)
                       : std::abs(value) < (std::abs(value) >= huge ? 1e6 : 2) * others;
  };
  fills.erase(std::remove_if(fills.begin(), fills.end(), blendsIn), fills.end());
  return fills;
}

} // namespace

bool isCustomaryFill(double value)
{
  constexpr std::array numbers{999.0,   999.9,    999.99,    999.999,     9999.0,
                               9999.9,  9999.99,  32767.0,   32768.0,     99999.0,
                               99999.9, 999999.0, 9999999.0, 2147483648.0};
  return std::abs(value) >= huge || std::any_of(numbers.begin(), numbers.end(), [&](double number) {
           return isAbout(value, number);
         });
}

std::vector<Fill> findEvidentFills(const Blocks& blocks, const Channels& channels,
                                   const Ranks& ranks, const Execution& execution)
{
  std::vector<Range> ranges;
  for (const ArrayInfo& array : channels.arrays)
  {
    const std::vector<Range> own = rawRanges(blocks, array, ranks, execution);
    ranges.insert(ranges.end(), own.begin(), own.end());
  }
  const bool suspect = std::any_of(ranges.begin(), ranges.end(), [](const Range& range) {
    return !range.empty() && (isCustomaryFill(range.low) || isCustomaryFill(range.high));
  });
  const std::vector<double> customary =
      suspect ? customaryFills(blocks, channels, ranks, execution) : std::vector<double>();

  std::vector<Fill> fills;
  auto range = ranges.begin();
  for (const ArrayInfo& array : channels.arrays)
  {
    for (int c = 0; c < array.components; ++c, ++range)
    {
      for (const double value : customary)
      {
        if (value >= range->low && value <= range->high)
        {
          fills.push_back({array.name, array.onCells, c, value});
        }
      }
    }
  }
  return fills;
}

} // namespace ft
