#include "Core/Interpret/FillValues.h"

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

/// Widens the range of each component by some tuples, NaN aside.
void includeTuples(const Array& array, Index begin, Index end, Range* ranges)
{
  const auto scan = [&](const auto* values, Index tuples) {
    // Many running extremes side by side, which the compiler turns into vector instructions.
    using T = std::decay_t<decltype(*values)>;
    const Index width = 32 * array.components;
    const Index count = tuples * array.components;
    std::vector<T> low(width, std::numeric_limits<T>::max());
    std::vector<T> high(width, std::numeric_limits<T>::lowest());
    for (Index first = 0; first < count; first += width)
    {
      for (Index i = 0, last = std::min(width, count - first); i < last; ++i)
      {
        const T value = values[first + i];
        low[i] = value < low[i] ? value : low[i];
        high[i] = value > high[i] ? value : high[i];
      }
    }
    for (Index i = 0; i < width; ++i)
    {
      if (low[i] <= high[i])
      {
        ranges[i % array.components].include({low[i], high[i]});
      }
    }
  };
  if (array.isPacked() && array.type == ValueType::Float32)
  {
    scan(array.values<float>() + begin * array.components, end - begin);
  }
  else if (array.isPacked() && array.type == ValueType::Float64)
  {
    scan(array.values<double>() + begin * array.components, end - begin);
  }
  else
  {
    // Few enough to stay in the cache.
    constexpr Index batch = 4096;
    std::vector<double> rows(batch * array.components);
    for (; begin < end; begin += batch)
    {
      array.read(begin, 1, std::min(batch, end - begin), rows.data(), array.components);
      scan(rows.data(), std::min(batch, end - begin));
    }
  }
}

/// Every decision rests on statistics of all ranks' values, so that the partition does not sway it.
struct Search
{
  static constexpr Index grain = 1 << 16;

  /// Of each component, whatever the masks say. This is the only pass that clean data needs.
  std::vector<Range> rawRanges() const
  {
    std::vector<Range> ranges(channels.components());
    std::mutex mutex;
    for (const Block& block : blocks)
    {
      int column = 0;
      for (const ArrayInfo& info : channels.arrays)
      {
        const Array* array = block.find(info);
        execution.forRanges(array ? block.size(info.onCells) : 0, grain,
                            [&](Index begin, Index end) {
                              std::vector<Range> part(info.components);
                              includeTuples(*array, begin, end, part.data());
                              const std::lock_guard<std::mutex> lock(mutex);
                              for (int c = 0; c < info.components; ++c)
                              {
                                ranges[column + c].include(part[c]);
                              }
                            });
        column += info.components;
      }
    }
    for (Range& range : ranges)
    {
      range = ranks.combine(range);
    }
    return ranges;
  }

  /// Calls `fold(result, tuple)` on every tuple that has data. Gives one result a thread.
  template <class Result, class Fold> std::vector<Result> foldTuples(const Fold& fold) const
  {
    std::vector<Result> results(execution.workers());
    const int width = channels.components();
    for (const Block& block : blocks)
    {
      const ChannelReader reader(block, channels, execution);
      const Index count = reader.complete() ? block.size(channels.onCells()) : 0;
      execution.forEachWith(results, (count + grain - 1) / grain, [&](Index task, Result& kept) {
        std::vector<double> tuples(std::min(grain, count - task * grain) * width);
        reader.read(task * grain, 1, static_cast<Index>(tuples.size()) / width, tuples.data());
        Result result = std::move(kept);
        for (std::size_t i = 0; i < tuples.size(); i += width)
        {
          if (!std::isnan(tuples[i]))
          {
            fold(result, &tuples[i]);
          }
        }
        kept = std::move(result);
      });
    }
    return results;
  }

  /// The range of the values with data that pass a test.
  template <class Test> Range rangeWhere(const Test& test) const
  {
    Range whole;
    const auto fold = [&, width = channels.components()](Range& range, const double* tuple) {
      for (int c = 0; c < width; ++c)
      {
        range.include(test(tuple[c]) ? Range{tuple[c], tuple[c]} : Range());
      }
    };
    for (const Range& part : foldTuples<Range>(fold))
    {
      whole.include(part);
    }
    return ranks.combine(whole);
  }

  std::vector<double> customaryFills() const
  {
    const Range whole = rangeWhere([](double) { return true; });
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
    const Range rest = fills.empty() ? Range() : rangeWhere([&](double value) {
      return value != fills.front() && value != fills.back();
    });
    const double others = rest.empty() ? 0 : std::max(-rest.low, rest.high);
    const auto blendsIn = [&](double value) {
      // A constant is taken for data, unless it is one of the commonest fill values.
      return others == 0 ? !isAbout(value, 1e20) && (value > 0 || value <= -huge)
                         : std::abs(value) < (std::abs(value) >= huge ? 1e6 : 2) * others;
    };
    fills.erase(std::remove_if(fills.begin(), fills.end(), blendsIn), fills.end());
    return fills;
  }

  const Blocks& blocks;
  const Channels& channels;
  const Ranks& ranks;
  const Execution& execution;
};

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
  const Search search{blocks, channels, ranks, execution};
  const std::vector<Range> ranges = search.rawRanges();
  const bool suspect = std::any_of(ranges.begin(), ranges.end(), [](const Range& range) {
    return !range.empty() && (isCustomaryFill(range.low) || isCustomaryFill(range.high));
  });
  const std::vector<double> customary = suspect ? search.customaryFills() : std::vector<double>();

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
