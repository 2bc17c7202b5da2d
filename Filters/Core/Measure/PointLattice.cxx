#include "Core/Measure/PointLattice.h"

namespace ft
{
namespace
{

constexpr Index mostNodesPerPoint = 64;

struct Lines
{
  std::vector<double> positions;
  /// The largest coordinate on each line.
  std::vector<double> ends;
};

/// Groups sorted values that lie within `tolerance`; nothing unless the groups are narrow and many
/// values share them.
std::optional<Lines> grouped(const std::vector<double>& values, double tolerance)
{
  Lines lines;
  for (std::size_t first = 0, last = 0; first < values.size(); first = ++last)
  {
    while (last + 1 < values.size() && values[last + 1] - values[last] <= tolerance)
    {
      ++last;
    }
    if (values[last] - values[first] > 4 * tolerance || 2 * lines.ends.size() >= values.size())
    {
      return std::nullopt;
    }
    lines.positions.push_back(values[(first + last) / 2]);
    lines.ends.push_back(values[last]);
  }
  return lines;
}

std::optional<Lines> linesAlong(const std::vector<Vec3>& points, int axis)
{
  std::vector<double> values(points.size());
  std::transform(points.begin(), points.end(), values.begin(),
                 [=](const Vec3& point) { return point[axis]; });
  std::sort(values.begin(), values.end());
  const double span = values.back() - values.front();
  // Lines are exact up to rounding, or else jitter by a little, as a probe's traverse does.
  const std::optional<Lines> exact = grouped(values, 1e-7 * span);
  const std::optional<Lines> loose =
      grouped(values, 0.02 * span / std::sqrt(static_cast<double>(values.size())));
  // A stretched grid's finest lines may be that close too, but they are only few.
  return loose && (!exact || 3 * loose->ends.size() < 2 * exact->ends.size()) ? loose : exact;
}

/// Makes lines exactly even if they are so up to rounding, and restores a few that have no points.
bool evenOut(Lines& lines)
{
  const std::vector<double>& given = lines.positions;
  if (given.size() < 2)
  {
    return true;
  }
  std::vector<double> steps(given.size() - 1);
  std::transform(given.begin() + 1, given.end(), given.begin(), steps.begin(), std::minus<>());
  std::vector<double> sorted = steps;
  std::sort(sorted.begin(), sorted.end());
  const double typical = sorted[(sorted.size() - 1) / 2];

  // The number that each line would have in an even grid.
  std::vector<double> numbers{0};
  std::size_t wide = 0;
  for (std::size_t i = 0; i < steps.size(); ++i)
  {
    numbers.push_back(numbers.back() + std::round(steps[i] / typical));
    // Wide steps that follow each other are a coarser part of the grid, and no gap.
    wide += steps[i] < 1.5 * typical                 ? 0
            : i > 0 && steps[i - 1] >= 1.5 * typical ? steps.size()
                                                     : 1;
  }
  if (5 * wide > steps.size() || numbers.back() > 4.0 * static_cast<double>(given.size()))
  {
    return false;
  }
  const double step = (given.back() - given.front()) / numbers.back();
  for (std::size_t i = 0; i < given.size(); ++i)
  {
    if ((i > 0 && numbers[i] == numbers[i - 1]) ||
        std::abs(given[i] - given.front() - numbers[i] * step) > 0.05 * step)
    {
      return false;
    }
  }
  Lines even;
  for (std::size_t line = 0, i = 0; i < given.size(); ++line)
  {
    const auto number = static_cast<double>(line);
    even.positions.push_back(given.front() + number * step);
    even.ends.push_back(number == numbers[i] ? lines.ends[i++] : even.ends.back());
  }
  lines = std::move(even);
  return true;
}

/// Puts a line without points at each side of a gap, so that nothing is interpolated across it.
Lines withGapsOpen(const Lines& lines, double gapWidth)
{
  const std::vector<double>& at = lines.positions;
  const auto spacingAt = [&](std::size_t i) {
    return std::min(i > 0 ? at[i] - at[i - 1] : HUGE_VAL,
                    i + 1 < at.size() ? at[i + 1] - at[i] : HUGE_VAL);
  };
  Lines opened{{at[0]}, {lines.ends[0]}};
  for (std::size_t i = 1; i < at.size(); ++i)
  {
    // The geometric mean spares a stretched grid, whose steps grow from one to the next.
    const double step = at[i] - at[i - 1];
    if (step > std::max(gapWidth, 2.0) * std::sqrt(spacingAt(i - 1)) * std::sqrt(spacingAt(i)))
    {
      const double edge = std::min({spacingAt(i - 1), spacingAt(i), step / 3});
      opened.positions.insert(opened.positions.end(), {at[i - 1] + edge, at[i] - edge});
      opened.ends.insert(opened.ends.end(), 2, lines.ends[i - 1]);
    }
    opened.positions.push_back(at[i]);
    opened.ends.push_back(lines.ends[i]);
  }
  return opened;
}

} // namespace

std::optional<PointLattice> findLattice(const std::vector<Vec3>& points, int flatAxis, double level,
                                        double gapWidth, const Execution& execution)
{
  const auto count = static_cast<Index>(points.size());
  PointLattice lattice;
  std::array<Lines, 3> found;
  std::array<Index, 4> strides{1};
  for (int axis = 0; axis < 3; ++axis)
  {
    execution.checkpoint(axis / 4.0);
    const std::optional<Lines> lines =
        axis == flatAxis ? Lines{{level}, {HUGE_VAL}} : linesAlong(points, axis);
    if (!lines)
    {
      return std::nullopt;
    }
    found[axis] = *lines;
    if (!evenOut(found[axis]))
    {
      lattice.even = false;
      found[axis] = gapWidth > 0 ? withGapsOpen(*lines, gapWidth) : *lines;
    }
    lattice.lines[axis] = found[axis].positions;
    const auto size = static_cast<Index>(found[axis].positions.size());
    if (size > mostNodesPerPoint * count / strides[axis])
    {
      return std::nullopt;
    }
    strides[axis + 1] = strides[axis] * size;
  }

  requireMemory(8.0 * static_cast<double>(strides[3]), "the number of points");
  lattice.pointAt.assign(strides[3], -1);
  for (Index id = 0; id < count; ++id)
  {
    Index node = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::vector<double>& ends = found[axis].ends;
      node += strides[axis] *
              (std::lower_bound(ends.begin(), ends.end(), points[id][axis]) - ends.begin());
    }
    if (lattice.pointAt[node] >= 0)
    {
      lattice.repeats.push_back({lattice.pointAt[node], id});
    }
    else
    {
      lattice.pointAt[node] = id;
    }
  }

  // A staggered or refined pattern also lies on lines, but its points have no neighbours on them.
  for (int axis = 0; axis < 3; ++axis)
  {
    const Index size = strides[axis + 1] / strides[axis];
    Index joined = 0;
    for (Index node = 0; node < strides[3]; ++node)
    {
      const Index line = node / strides[axis] % size;
      joined += lattice.pointAt[node] >= 0 &&
                        ((line > 0 && lattice.pointAt[node - strides[axis]] >= 0) ||
                         (line + 1 < size && lattice.pointAt[node + strides[axis]] >= 0))
                    ? 1
                    : 0;
    }
    if (axis != flatAxis && 5 * joined < 4 * (count - static_cast<Index>(lattice.repeats.size())))
    {
      return std::nullopt;
    }
  }
  return lattice;
}

} // namespace ft
