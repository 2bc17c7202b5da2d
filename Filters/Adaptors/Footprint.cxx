#include "Adaptors/Footprint.h"

#include "Adaptors/Cells.h"

namespace ft
{

Vec3 Footprint::position(vtkIdType id) const { return toLattice(pointOf(data_, id)); }

Vec3 Footprint::toLattice(const Vec3& world) const
{
  Vec3 position = frame_.toLattice(world);
  // Flat cells lie in the plane, up to the rounding of their coordinates.
  position.z = shape_.dimension == 2 && std::abs(position.z) < 100 ? 0 : position.z;
  return position;
}

bool Footprint::place(const vtkIdType* ids, Index count, int side,
                      std::vector<Vec3>& positions) const
{
  if (side == 1 && shape_.seamPeriod == 0)
  {
    return false;
  }
  positions.resize(count);
  Range longitudes;
  for (Index i = 0; i < count; ++i)
  {
    positions[i] = pointOf(data_, ids[i]);
    longitudes.include({positions[i].x, positions[i].x});
  }
  const bool acrossSeam = shape_.seamSpan > 0 && longitudes.high - longitudes.low > shape_.seamSpan;
  if (acrossSeam ? shape_.seamPeriod == 0 : side == 1)
  {
    return false;
  }
  Range unwrapped;
  for (Vec3& position : positions)
  {
    if (acrossSeam && (position.x > (longitudes.low + longitudes.high) / 2) == (side == 0))
    {
      position.x += side == 0 ? -shape_.seamPeriod : shape_.seamPeriod;
    }
    unwrapped.include({position.x, position.x});
    position = toLattice(position);
    if (!isFinite(position))
    {
      return false;
    }
  }
  // A cell that is wide either way round holds a pole.
  return count > 0 && !(acrossSeam && unwrapped.high - unwrapped.low > shape_.seamSpan);
}

template <class Visit>
void Footprint::forBounds(const Execution& execution, const Visit& visit) const
{
  forSolidCells(data_, execution, [&](Index run, Index cell, int dimension, vtkIdList& ids) {
    thread_local std::vector<Vec3> positions;
    for (int side = 0; side < 2 && dimension == shape_.dimension &&
                       place(ids.begin(), ids.GetNumberOfIds(), side, positions);
         ++side)
    {
      visit(run, cell, side, boundsOf(positions.data(), positions.size()));
    }
  });
}

std::vector<Footprint::Mark> Footprint::cellsNear(const Box& box, double margin,
                                                  const Execution& execution) const
{
  std::vector<std::vector<Mark>> runs(cellRuns(data_));
  forBounds(execution, [&](Index run, Index cell, int side, const Bounds& bounds) {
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

double Footprint::widestCell(const Execution& execution) const
{
  std::vector<double> widths(cellRuns(data_) + 1);
  forBounds(execution, [&](Index run, Index, int, const Bounds& bounds) {
    for (const Range& range : bounds)
    {
      widths[run] = std::max(widths[run], range.high - range.low);
    }
  });
  return *std::max_element(widths.begin(), widths.end());
}

} // namespace ft
