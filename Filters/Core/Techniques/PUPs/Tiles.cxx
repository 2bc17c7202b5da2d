#include "Core/Techniques/PUPs/Tiles.h"

#include "Core/Domain/Outline.h"
#include "Core/Geometry/Spans.h"
#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/Memory.h"

#include <atomic>

namespace ft::pups
{
namespace
{

/// The pixels that a tile delivers along each side.
constexpr int tileCore = tileSide - 2;

/// The tiles whose cores overlap `pixels`.
Box tilesUnder(const Box& pixels)
{
  return {{floorDivide(pixels.begin[0], tileCore), floorDivide(pixels.begin[1], tileCore), 0},
          {floorDivide(pixels.end[0] - 1, tileCore) + 1,
           floorDivide(pixels.end[1] - 1, tileCore) + 1, 1}};
}

/// A convex polygon that holds all of a point's weight, in lattice units from the point.
class Support
{
public:
  void trace(const ControlNet& net, int point, const RenderOptions& options)
  {
    Vec3 low;
    Vec3 high;
    for (int axis = 0; axis < 2; ++axis)
    {
      const double size = net.lattice.size[axis];
      const double centre = net.points[point][axis];
      const bool wraps = net.lattice.periodic[axis];
      low[axis] = wraps ? -options.axisLength * size : -4 * options.pitch - centre;
      high[axis] = wraps ? options.axisLength * size : size + 4 * options.pitch - centre;
    }
    corners_ = {low, {high.x, low.y}, high, {low.x, high.y}};
    axes_.clear();
    // Leaving out axes only widens the polygon, so at most 32 are used.
    const ControlNet::Edges edges = net.edgesOf(point);
    for (int i = 0; i < edges.count; i += 1 + edges.count / 32)
    {
      const Vec3 axis = options.axisLength * net.axis(point, edges.first[i]);
      axes_.push_back(axis);
      cutOutline(corners_, [&](const Vec3& corner) { return dot(axis - corner, axis); });
    }
  }

  Spans bounds() const { return boundsOf(corners_.data(), corners_.size()); }

  /// False only if the polygon misses the rectangle.
  bool mayTouch(const Vec3& low, const Vec3& high) const
  {
    return std::all_of(axes_.begin(), axes_.end(), [&](const Vec3& axis) {
      const Vec3 nearest{axis.x > 0 ? low.x : high.x, axis.y > 0 ? low.y : high.y};
      return dot(nearest - axis, axis) < 0;
    });
  }

private:
  std::vector<Vec3> axes_;
  std::vector<Vec3> corners_;
};

/// Entries, each after the offset of its tile.
using Listings = std::vector<std::pair<int, Tiles::Entry>>;

/// Lists a point, or a copy of it, in the tiles of `grid` that its support touches.
void listCopy(const Edge& copy, const Vec3& centre, const Support& support, const Spans& bounds,
              double pitch, const Box& grid, Listings& listings)
{
  Box reached = Box::ofSize(1, 1);
  for (int axis = 0; axis < 2; ++axis)
  {
    // Antialiasing samples lie up to half a pixel from its centre.
    reached.begin[axis] = std::ceil((centre[axis] + bounds[axis].low) / pitch - 0.5);
    reached.end[axis] = std::floor((centre[axis] + bounds[axis].high) / pitch + 0.5) + 1;
  }
  const Box near = tilesUnder(reached.grown(1, 2)).intersection(grid);
  for (int y = near.begin[1]; y < near.end[1]; ++y)
  {
    for (int x = near.begin[0]; x < near.end[0]; ++x)
    {
      const Box tile = Tiles::pixelsOf({x, y, 0});
      const Box part = tile.intersection(reached);
      const auto corner = [&](const Pixel& pixel) {
        return pitch * Vec3{pixel[0] - 0.5, pixel[1] - 0.5} - centre;
      };
      const auto local = [&](const Pixel& pixel, int axis) {
        return static_cast<std::uint8_t>(pixel[axis] - tile.begin[axis]);
      };
      if (!part.empty() && support.mayTouch(corner(part.begin), corner(part.end)))
      {
        const PixelRect span{local(part.begin, 0), local(part.end, 0), local(part.begin, 1),
                             local(part.end, 1)};
        listings.emplace_back(grid.offset(x, y), Tiles::Entry{copy, span});
      }
    }
  }
}

/// The numbers of periods at which the copies of a point may reach the pixels of `box`, or those
/// beside them. `bounds` is how far the point reaches.
Box periodsReaching(const Box& box, double pitch, const ControlNet& net, int point,
                    const Spans& bounds)
{
  Box periods = Box::ofSize(1, 1);
  for (int axis = 0; axis < 2; ++axis)
  {
    const auto periodsTo = [&](int pixel, double reach) {
      return (pixel * pitch - reach - net.points[point][axis]) / net.lattice.size[axis];
    };
    if (net.lattice.periodic[axis])
    {
      periods.begin[axis] = std::ceil(periodsTo(box.begin[axis] - 2, bounds[axis].high));
      periods.end[axis] = std::floor(periodsTo(box.end[axis] + 1, bounds[axis].low)) + 1;
    }
  }
  return periods;
}

} // namespace

Tiles::Tiles(const ControlNet& net, const Box& box, const RenderOptions& options,
             const Execution& execution)
  : grid(tilesUnder(box))
{
  constexpr int run = 1024;
  std::vector<Listings> runs((net.size() + run - 1) / run);
  std::atomic<Index> total{0};
  execution.forRanges(net.size(), run, [&](Index begin, Index end) {
    Support support;
    Listings& listings = runs[begin / run];
    listings.reserve(2 * run);
    for (auto point = static_cast<int>(begin); point < end; ++point)
    {
      support.trace(net, point, options);
      const Spans bounds = support.bounds();
      const Box periods =
          bounds[0].empty() ? Box() : periodsReaching(box, options.pitch, net, point, bounds);
      for (int j = periods.begin[1]; j < periods.end[1]; ++j)
      {
        for (int i = periods.begin[0]; i < periods.end[0]; ++i)
        {
          const Edge copy{point, static_cast<std::int8_t>(i), static_cast<std::int8_t>(j)};
          listCopy(copy, net.position(copy), support, bounds, options.pitch, grid, listings);
        }
      }
    }
    total += static_cast<Index>(listings.size());
    // Only long, thin cells are listed in more tiles than bytesPerPoint allows for.
    if (listings.size() > 16 * run)
    {
      requireMemory(2.0 * sizeof(listings[0]) * static_cast<double>(total),
                    "Resolution or AxisLength");
    }
  });

  // The order of a tile's entries decides the bits of its sums, so it depends only on the order of
  // the points, and not on the threads.
  countingSort(grid.count(), firstEntry, entries, [&](const auto& add) {
    for (auto listings = runs.rbegin(); listings != runs.rend(); ++listings)
    {
      execution.checkpoint(1);
      for (const auto& [tile, entry] : *listings)
      {
        add(tile, entry);
      }
    }
  });
}

Box Tiles::pixelsOf(const Pixel& tile)
{
  const Pixel first{tile[0] * tileCore - 1, tile[1] * tileCore - 1, 0};
  return {first, {first[0] + tileSide, first[1] + tileSide, 1}};
}

} // namespace ft::pups
