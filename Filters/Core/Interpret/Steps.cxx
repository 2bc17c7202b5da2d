#include "Core/Interpret/Steps.h"

#include <cmath>

namespace ft
{

void StepCounter::add(const double* tuples, Index count, int components)
{
  for (Index i = 0; i < count && !isSmooth(); ++i, tuples += components)
  {
    for (int c = 0; c < components && !std::isnan(tuples[0]); ++c)
    {
      // From here on, every float is a whole number.
      constexpr double largestLabel = 1 << 24;
      const double value = std::isnan(tuples[c]) ? 0 : tuples[c];
      fractions_ |= value != std::trunc(value) || std::abs(value) > largestLabel;
      if (levels_.size() <= mostLevels)
      {
        levels_.insert(value);
      }
    }
    cells_ += std::isnan(tuples[0]) ? 0 : 1;
  }
}

bool StepCounter::hasSteps(int dimension, const Ranks& ranks) const
{
  std::vector<Index> cells{cells_};
  ranks.sum(cells);
  const std::vector<double> all = ranks.allGather(std::vector(levels_.begin(), levels_.end()));
  const std::size_t levels = std::set(all.begin(), all.end()).size();
  const double across = std::pow(static_cast<double>(cells[0]), 1.0 / dimension);
  return !ranks.any(fractions_) ||
         (levels <= mostLevels && 2 * static_cast<double>(levels) <= across);
}

bool hasSteps(const Blocks& blocks, const Channels& channels, int dimension, const Ranks& ranks,
              const Execution& execution)
{
  if (channels.arrays[0].isIntegral())
  {
    return true;
  }
  StepCounter counter;
  const int width = channels.count();
  std::vector<double> tuples(cellsPerRun * width);
  for (const Block& block : blocks)
  {
    const ChannelReader reader(block, channels, execution);
    const std::uint8_t* ghosts = block.ghostFlags(true);
    for (Index first = 0; first < block.size(true) && reader.complete() && !counter.isSmooth();
         first += cellsPerRun)
    {
      execution.checkpoint(0);
      const Index count = std::min(cellsPerRun, block.size(true) - first);
      reader.read(first, 1, count, tuples.data());
      for (Index i = 0; ghosts && i < count; ++i)
      {
        tuples[i * width] = (ghosts[first + i] & duplicateFlag) != 0 ? NAN : tuples[i * width];
      }
      counter.add(tuples.data(), count, width);
    }
  }
  return counter.hasSteps(dimension, ranks);
}

} // namespace ft
