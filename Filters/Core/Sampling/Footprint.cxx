#include "Core/Sampling/Footprint.h"

namespace ft
{

Vec3 Footprint::position(Index id) const { return toLattice(block_.mesh->point(id)); }

Vec3 Footprint::toLattice(const Vec3& world) const
{
  Vec3 position = frame_.toLattice(world);
  // Flat cells lie in the plane, up to the rounding of their coordinates.
  position.z = geometry_.dimension == 2 && std::abs(position.z) < 100 ? 0 : position.z;
  return position;
}

bool Footprint::place(const PointIds& ids, int side, std::vector<Vec3>& positions) const
{
  if (side == 1 && geometry_.seamPeriod == 0)
  {
    return false;
  }
  const std::size_t count = ids.size();
  positions.resize(count);
  Range longitudes;
  for (std::size_t i = 0; i < count; ++i)
  {
    positions[i] = block_.mesh->point(ids[i]);
    longitudes.include({positions[i].x, positions[i].x});
  }
  const bool acrossSeam =
      geometry_.seamSpan > 0 && longitudes.high - longitudes.low > geometry_.seamSpan;
  if (!acrossSeam && side == 1)
  {
    return false;
  }
  Range unwrapped;
  for (Vec3& position : positions)
  {
    if (acrossSeam && (position.x > (longitudes.low + longitudes.high) / 2) == (side == 0))
    {
      position.x += side == 0 ? -geometry_.seamPeriod : geometry_.seamPeriod;
    }
    unwrapped.include({position.x, position.x});
    position = toLattice(position);
    if (!isFinite(position))
    {
      return false;
    }
  }
  // A cell that is wide either way round holds a pole.
  return count > 0 && !(acrossSeam && unwrapped.high - unwrapped.low > geometry_.seamSpan);
}

template <class Visit>
void Footprint::forBounds(const Execution& execution, const Visit& visit) const
{
  const double bulge = block_.mesh->hasHigherOrderCells() ? 0.5 : 0;
  forSolidCells(block_, execution, [&](Index run, Index cell, int dimension, const PointIds& ids) {
    thread_local std::vector<Vec3> positions;
    for (int side = 0; side < 2 && dimension == geometry_.dimension && place(ids, side, positions);
         ++side)
    {
      Spans bounds = boundsOf(positions.data(), positions.size());
      for (int axis = 0; axis < 3 && bulge > 0; ++axis)
      {
        const double margin = bulge * (bounds[axis].high - bounds[axis].low);
        bounds[axis] = {bounds[axis].low - margin, bounds[axis].high + margin};
      }
      visit(run, cell, side, bounds);
    }
  });
}

std::vector<Footprint::Mark> Footprint::cellsNear(const Box& box, double margin,
                                                  const Execution& execution) const
{
  std::vector<std::vector<Mark>> runs(cellRuns(block_));
  forBounds(execution, [&](Index run, Index cell, int side, const Spans& bounds) {
    const Box pixels = pixelsWithin(bounds, margin, box);
    if (!pixels.empty())
    {
      runs[run].push_back({cell, side, pixels});
    }
  });
  std::vector<Mark> marks;
  for (const auto& run : runs)
  {
    marks.insert(marks.end(), run.begin(), run.end());
  }
  return marks;
}

// With the root of a typical cell's width, the work of drawing does not grow with that width. The
// limit for solids bounds the memory of one cell's parts.
int Footprint::divisions() const
{
  const double widest = geometry_.dimension == 3 ? 144 : 1024;
  return static_cast<int>(
      std::lround(std::sqrt(std::clamp(geometry_.cellSize / frame_.pixelSize(), 1.0, widest))));
}

double Footprint::widestCell(const Execution& execution) const
{
  std::vector<double> widths(cellRuns(block_) + 1);
  forBounds(execution, [&](Index run, Index, int, const Spans& bounds) {
    for (const Range& range : bounds)
    {
      widths[run] = std::max(widths[run], range.high - range.low);
    }
  });
  return *std::max_element(widths.begin(), widths.end());
}

} // namespace ft
