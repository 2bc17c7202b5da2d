#include "Core/Resample/Cells/Footprint.h"

namespace ft
{
namespace
{

/// Wider on each side by a share of their extent.
Spans bulged(Spans bounds, double share)
{
  for (int axis = 0; axis < 3 && share > 0; ++axis)
  {
    const double margin = share * (bounds[axis].high - bounds[axis].low);
    bounds[axis] = {bounds[axis].low - margin, bounds[axis].high + margin};
  }
  return bounds;
}

Spans spansOf(const Box& box, double margin)
{
  Spans part;
  for (int axis = 0; axis < 3; ++axis)
  {
    part[axis] = {box.begin[axis] - margin, box.end[axis] - 1 + margin};
  }
  return part;
}

} // namespace

Vec3 Footprint::locate(Index id) const { return toLattice(block_.mesh->point(id)); }

inline Vec3 Footprint::toLattice(const Vec3& world) const
{
  Vec3 position = frame_.toLattice(world);
  // Flat cells lie in the plane, up to the rounding of their coordinates.
  position.z = geometry_.dimension == 2 && std::abs(position.z) < 100 ? 0 : position.z;
  return position;
}

void Footprint::keepPlacesFor(const Box& box, const Execution& execution)
{
  const Index count = block_.size(false);
  if (geometry_.dimension != 2 || geometry_.seamSpan > 0 || !liesIn(spansOf(box, 0)))
  {
    return;
  }
  UnsetVector<double> places(2 * count);
  std::atomic<bool> flawed{false};
  execution.forRanges(count, cellsPerRun, [&](Index begin, Index end) {
    forPoints(*block_.mesh, begin, end, [&](Index id, const Vec3& point) {
      const Vec3 place = toLattice(point);
      places[2 * id] = place.x;
      places[2 * id + 1] = place.y;
      if (!isFinite(place) || place.z != 0)
      {
        flawed = true;
      }
    });
  });
  kept_ = flawed ? UnsetVector<double>() : std::move(places);
}

bool Footprint::place(CellIds ids, int side, std::vector<Vec3>& positions) const
{
  block_.mesh->points(ids, positions);
  if (geometry_.seamSpan > 0 ? !unwrap(side, positions) : side == 1)
  {
    return false;
  }
  // Zero, unless a position is not finite.
  double flaw = 0;
  for (Vec3& position : positions)
  {
    const Vec3 placed = toLattice(position);
    flaw += 0 * (placed.x + placed.y + placed.z);
    position = placed;
  }
  return flaw == 0 && !positions.empty();
}

bool Footprint::unwrap(int side, std::vector<Vec3>& positions) const
{
  const auto longitudes = [&] { return boundsOf(positions.data(), positions.size())[0]; };
  const Range given = longitudes();
  if (!(given.high - given.low > geometry_.seamSpan))
  {
    return side == 0;
  }
  for (Vec3& position : positions)
  {
    if ((position.x > (given.low + given.high) / 2) == (side == 0))
    {
      position.x += side == 0 ? -geometry_.seamPeriod : geometry_.seamPeriod;
    }
  }
  // A cell that is wide either way round holds a pole.
  return !(longitudes().high - longitudes().low > geometry_.seamSpan);
}

template <class Visit>
void Footprint::forBounds(const CellIndex::Choice& wanted, const Execution& execution,
                          const Visit& visit) const
{
  const double bulge = block_.mesh->hasHigherOrderCells() ? 0.5 : 0;
  const int sides = geometry_.seamSpan > 0 ? 2 : 1;
  const auto bound = [&](Index run, Index cell, int dimension, CellIds ids) {
    thread_local std::vector<Vec3> positions;
    for (int side = 0;
         side < sides && dimension == geometry_.dimension && place(ids, side, positions); ++side)
    {
      visit(run, cell, side, bulged(boundsOf(positions.data(), positions.size()), bulge));
    }
  };
  forSolidCells(block_, execution, bound, wanted);
}

Spans Footprint::onLattice(const Axes& axes, const Vec3& low, const Vec3& high) const
{
  return boundsOfBox(low, high, [&](const Vec3& p) { return frame_.toLattice(combine(axes, p)); });
}

int Footprint::boundingAxes() const
{
  return geometry_.flatAxis >= 0 && frame_.lattice().dimension() == 2 ? 2 : 3;
}

bool Footprint::liesIn(const Spans& part) const
{
  const Spans whole = onLattice(geometry_.axes, geometry_.low, geometry_.high);
  bool inside = true;
  for (int axis = 0; axis < boundingAxes(); ++axis)
  {
    inside &= whole[axis].low > part[axis].low - 2 && whole[axis].high < part[axis].high + 2;
  }
  return inside;
}

CellIndex::Choice Footprint::cellsReaching(const Spans& part, const Execution& execution) const
{
  // A cell across a seam is drawn far from its points.
  if (liesIn(part) || !block_.index || geometry_.seamSpan > 0)
  {
    return {};
  }
  const double bulge = block_.mesh->hasHigherOrderCells() ? 0.5 : 0;
  return block_.index->choose(block_, execution, [&](const Spans& world) {
    const Spans bounds = bulged(onLattice(worldAxes, {world[0].low, world[1].low, world[2].low},
                                          {world[0].high, world[1].high, world[2].high}),
                                bulge);
    bool apart = false;
    for (int axis = 0; axis < boundingAxes(); ++axis)
    {
      apart |= bounds[axis].low > part[axis].high + 2 * pixelSlack ||
               bounds[axis].high < part[axis].low - 2 * pixelSlack;
    }
    return !apart;
  });
}

Footprint::Marks Footprint::cellsNear(const Box& box, double margin,
                                      const Execution& execution) const
{
  Marks runs(cellRuns(block_));
  forBounds(cellsReaching(spansOf(box, margin), execution.aside()), execution,
            [&](Index run, Index cell, int side, const Spans& bounds) {
              if (const Box pixels = pixelsWithin(bounds, margin, box); !pixels.empty())
              {
                runs[run].push_back({cell, 1, side, pixels});
              }
            });
  return runs;
}

Footprint::Marks Footprint::cellsIn(const Bands& bands, const Execution& execution) const
{
  if (!keepsPlaces() || block_.mesh->hasHigherOrderCells())
  {
    return cellsNear(bands.box, 0, execution);
  }
  // All cells lie in the box, so only their rows matter.
  const auto rowsOfBands = [bands](const Box& pixels) {
    const Box reached = bands.holding(pixels);
    return std::pair(reached.begin[1], reached.end[1]);
  };
  Marks runs(cellRuns(block_));
  forSolidCells(block_, execution,
                [&, bands, y = &kept_[1]](Index run, Index cell, int dimension, CellIds ids) {
                  Range range;
                  for (const Index id : ids)
                  {
                    range.include({y[2 * id], y[2 * id]});
                  }
                  Box pixels = bands.box;
                  narrow(pixels, 1, range, 0);
                  if (dimension != 2 || pixels.end[1] <= pixels.begin[1])
                  {
                    return;
                  }
                  Run& marks = runs[run];
                  if (!marks.empty() && marks.back().cell + marks.back().count == cell &&
                      rowsOfBands(marks.back().pixels) == rowsOfBands(pixels))
                  {
                    ++marks.back().count;
                    return;
                  }
                  marks.push_back({cell, 1, 0, pixels});
                });
  return runs;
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
  forBounds({}, execution, [&](Index run, Index, int, const Spans& bounds) {
    for (const Range& range : bounds)
    {
      widths[run] = std::max(widths[run], range.high - range.low);
    }
  });
  return *std::max_element(widths.begin(), widths.end());
}

} // namespace ft
