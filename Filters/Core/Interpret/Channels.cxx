#include "Core/Interpret/Channels.h"

#include "Core/Grid/RowKernels.h"

#include <cmath>
#include <limits>

namespace ft
{
namespace
{

/// Clears the flags of the tuples whose first component is not at least `threshold`.
void hideBelow(const Array& array, double threshold, std::vector<unsigned char>& shown,
               const Execution& execution)
{
  const int width = array.components;
  execution.forRanges(static_cast<Index>(shown.size()), 16384, [&](Index begin, Index end) {
    unsigned char* flags = shown.data();
    if (array.isBytes() && array.isPacked() && width == 1)
    {
      // A fast path for plain bytes, which is what the mask of every texture holds.
      const int least =
          threshold < 256 ? static_cast<int>(std::ceil(std::max(threshold, 0.0))) : 256;
      std::transform(
          flags + begin, flags + end, array.values<std::uint8_t>() + begin, flags + begin,
          [least](unsigned char flag, std::uint8_t value) { return value >= least ? flag : 0; });
      return;
    }
    std::vector<double> values((end - begin) * width);
    array.read(begin, 1, end - begin, values.data(), width);
    for (Index i = begin; i < end; ++i)
    {
      flags[i] = values[(i - begin) * width] >= threshold ? flags[i] : 0;
    }
  });
}

std::vector<unsigned char> shownFlags(const Block& block, bool ofCells, const NoData& noData,
                                      const Execution& execution)
{
  const unsigned char* ghosts = block.ghostFlags(ofCells);
  const Array* valid = block.find({validMaskName, ValueType::UInt8, 1, ofCells});
  const Array* mask =
      noData.mask && noData.mask->onCells == ofCells ? block.find(*noData.mask) : nullptr;
  if (!ghosts && !valid && !mask)
  {
    return {};
  }

  std::vector<unsigned char> shown(block.size(ofCells), 1);
  if (ghosts)
  {
    const int hidden = ofCells ? hiddenCellFlag : hiddenPointFlag;
    std::transform(ghosts, ghosts + shown.size(), shown.begin(),
                   [=](unsigned char flags) { return (flags & hidden) == 0; });
  }
  if (valid)
  {
    hideBelow(*valid, 0.5, shown, execution);
  }
  if (mask)
  {
    hideBelow(*mask, noData.maskThreshold, shown, execution);
  }
  if (const auto* end = shown.data() + shown.size(); findZero(shown.data(), end) == end)
  {
    shown.clear();
  }
  return shown;
}

/// Tells measured values from NaN, infinity and fill values.
class ValueTest
{
public:
  explicit ValueTest(double fill)
    : fill_(fill), safe_(0.999 * (std::abs(fill) < netcdfFill ? std::abs(fill) : netcdfFill))
  {
  }

  /// A quick test of many values, which clean data passes.
  bool surelyPass(const double* values, Index count) const
  {
    return allSmallerThan(values, count, safe_);
  }

  bool passes(const double* tuple, int components) const
  {
    bool small = true;
    for (int c = 0; c < components; ++c)
    {
      small &= std::abs(tuple[c]) < safe_;
    }
    if (small)
    {
      return true;
    }
    // Zero is a usual component, so as a fill value it marks only tuples that are zero throughout.
    if (fill_ == 0 && std::count(tuple, tuple + components, 0.0) == components)
    {
      return false;
    }
    return std::all_of(tuple, tuple + components, [this](double v) {
      return std::isfinite(v) && !matches(v, netcdfFill) && !matches(v, fill_);
    });
  }

private:
  /// Allows for a fill value that was stored in single precision.
  static bool matches(double value, double fill)
  {
    return std::abs(value - fill) < 1e-6 * std::abs(fill);
  }

  double fill_;
  double safe_;
};

} // namespace

int Channels::components() const
{
  int total = 0;
  for (const ArrayInfo& array : arrays)
  {
    total += array.components;
  }
  return total;
}

ChannelReader::ChannelReader(const Block& block, const Channels& channels,
                             const Execution& execution)
  : channels_(channels), tuples_(block.size(channels.onCells())),
    pointShown_(shownFlags(block, false, channels.noData, execution)),
    cellShown_(shownFlags(block, true, channels.noData, execution))
{
  int column = 0;
  for (const ArrayInfo& wanted : channels.arrays)
  {
    for (const Fill& fill : channels.noData.evident)
    {
      if (fill.array == wanted.name && fill.onCells == wanted.onCells)
      {
        fills_.emplace_back(column + fill.component, fill.value);
      }
    }
    column += wanted.components;

    if (const Array* array = block.find(wanted))
    {
      arrays_.push_back(array);
    }
  }
  if (channels.onCells() && !pointShown_.empty())
  {
    cellShown_.resize(block.size(true), 1);
    forSolidCells(block, execution, [&](Index, Index cell, int, CellIds points) {
      for (const Index id : points)
      {
        cellShown_[cell] &= pointShown_[id];
      }
    });
  }
}

void ChannelReader::forRuns(const Execution& execution,
                            const std::function<void(Index, Index, const double*)>& visit) const
{
  execution.forRanges(complete() ? tuples_ : 0, 8192, [&](Index begin, Index end) {
    std::vector<double> values((end - begin) * channels_.count());
    read(begin, 1, end - begin, values.data());
    visit(begin, end, values.data());
  });
}

void ChannelReader::read(Index first, Index stride, Index count, double* values) const
{
  const int components = channels_.components();
  const int width = channels_.count();
  thread_local std::vector<double> unconverted;
  unconverted.resize(channels_.convert ? count * components : 0);
  double* tuples = channels_.convert ? unconverted.data() : values;
  std::fill_n(values, components == 0 ? count : 0, 0.0);
  int column = 0;
  for (const Array* array : arrays_)
  {
    array->read(first, stride, count, tuples + column, components);
    column += array->components;
  }

  for (const auto& [place, value] : fills_)
  {
    for (double* tuple = tuples; tuple != tuples + count * components; tuple += components)
    {
      tuple[place] = tuple[place] == value ? noValue : tuple[place];
    }
  }

  const std::vector<unsigned char>& shown = channels_.onCells() ? cellShown_ : pointShown_;
  const bool allShown = shown.empty();
  const bool converts = static_cast<bool>(channels_.convert);
  const ValueTest test(channels_.noData.fillValue);
  const bool clean = count > 8 && test.surelyPass(tuples, count * components);
  for (Index i = 0; i < count && (!clean || !allShown || converts); ++i)
  {
    if ((!clean && !test.passes(tuples + i * components, components)) ||
        (!allShown && shown[first + i * stride] == 0))
    {
      values[i * width] = std::numeric_limits<double>::quiet_NaN();
    }
    else if (converts)
    {
      channels_.convert(tuples + i * components, values + i * width);
    }
  }
}

} // namespace ft
