#pragma once

#include "Core/Data/Dataset.h"

#include <optional>

namespace ft
{

/// netCDF's default fill value, which always means no data.
constexpr double netcdfFill = 9.969209968386869e36;

/// A value that stands for no data in one component of one array.
struct Fill
{
  std::string array;
  bool onCells = false;
  int component = 0;
  double value = 0;
};

/// What marks a point or a cell as holding no data, besides NaN, blanking and vtkValidPointMask.
struct NoData
{
  std::optional<ArrayInfo> mask;
  double maskThreshold = 0.5;
  double fillValue = netcdfFill;
  /// See findEvidentFills().
  std::vector<Fill> evident;
};

/// Numbers to interpolate, and how to get them from a block.
struct Channels
{
  bool onCells() const { return !arrays.empty() && arrays[0].onCells; }
  int components() const;
  /// At least one, as NaN in the first channel stands for no data.
  int count() const { return convert ? converted : std::max(1, components()); }

  /// All on points or all on cells; their components are joined. With none, only coverage is read.
  std::vector<ArrayInfo> arrays;
  /// Optional: turns one tuple into `converted` numbers that interpolate linearly.
  std::function<void(const double* tuple, double* channels)> convert;
  int converted = 0;
  /// Whether cell values blend into their neighbours or stay constant across the cell.
  bool smoothCells = true;
  NoData noData;
};

/// Reads channels from one block, from any number of threads.
class ChannelReader
{
public:
  ChannelReader(const Block& block, const Channels& channels, const Execution& execution);

  /// Whether the block has all the arrays.
  bool complete() const { return arrays_.size() == channels_.arrays.size(); }

  /// Reads `count` tuples, `stride` apart. One without data gets NaN in its first channel.
  void read(Index first, Index stride, Index count, double* values) const;
  /// Reads all tuples, and calls `visit(begin, end, values)` in parallel for runs of them. There
  /// are none unless the block is complete().
  void forRuns(const Execution& execution,
               const std::function<void(Index, Index, const double*)>& visit) const;

  /// Whether any cell is blanked or masked, and whether one is not.
  bool hidesCells() const { return !cellShown_.empty(); }
  bool showsCell(Index cell) const { return cellShown_.empty() || cellShown_[cell] != 0; }

private:
  const Channels& channels_;
  Index tuples_;
  std::vector<const Array*> arrays_;
  /// The evident fill values, by their place in the joined tuple.
  std::vector<std::pair<int, double>> fills_;
  /// Empty when everything is shown.
  std::vector<unsigned char> pointShown_;
  std::vector<unsigned char> cellShown_;
};

} // namespace ft
