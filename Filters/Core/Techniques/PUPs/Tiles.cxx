#include "Core/Techniques/PUPs/Tiles.h"

#include "Core/Grid/Statistics.h"
#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/Memory.h"

#include <atomic>

namespace ft::pups
{
namespace
{

Box pixelsOfTile(int x, int y)
{
  const Box core{{x * tileCore, y * tileCore, 0}, {(x + 1) * tileCore, (y + 1) * tileCore, 1}};
  return core.grown(1, 2);
}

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
  void trace(const ControlNet& net, int point, double axisLength, double pitch)
  {
    Vec3 low;
    Vec3 high;
    for (int axis = 0; axis < 2; ++axis)
    {
      const double size = net.lattice.size[axis];
      const double centre = net.points[point][axis];
      low[axis] = net.lattice.periodic[axis] ? -axisLength * size : -4 * pitch - centre;
      high[axis] = net.lattice.periodic[axis] ? axisLength * size : size + 4 * pitch - centre;
    }
    corners_ = {low, {high.x, low.y}, high, {low.x, high.y}};
    axes_.clear();
    // Leaving out axes only widens the polygon, so at most 32 are used.
    const ControlNet::Edges edges = net.edgesOf(point);
    for (int i = 0; i < edges.count; i += 1 + edges.count / 32)
    {
      axes_.push_back(axisLength * net.axis(point, edges.first[i]));
      clip(axes_.back());
    }
  }

  bool empty() const { return corners_.empty(); }

  Range extent(int axis) const
  {
    Range range;
    for (const Vec3& corner : corners_)
    {
      range.include({corner[axis], corner[axis]});
    }
    return range;
  }

  /// False only if the polygon misses the rectangle.
  bool mayTouch(const Vec3& low, const Vec3& high) const
  {
    return std::all_of(axes_.begin(), axes_.end(), [&](const Vec3& axis) {
      const Vec3 nearest{axis.x > 0 ? low.x : high.x, axis.y > 0 ? low.y : high.y};
      return dot(nearest - axis, axis) < 0;
    });
  }

private:
  /// Cuts off what lies beyond the end of `axis`.
  void clip(const Vec3& axis)
  {
    kept_.clear();
    for (std::size_t i = 0; i < corners_.size(); ++i)
    {
      const Vec3& from = corners_[i == 0 ? corners_.size() - 1 : i - 1];
      const Vec3& to = corners_[i];
      const double before = dot(from - axis, axis);
      const double after = dot(to - axis, axis);
      if ((before < 0) != (after < 0))
      {
        kept_.push_back(from + before / (before - after) * (to - from));
      }
      if (after < 0)
      {
        kept_.push_back(to);
      }
    }
    corners_.swap(kept_);
  }

  std::vector<Vec3> axes_;
  std::vector<Vec3> corners_;
  std::vector<Vec3> kept_;
};

struct Listing
{
  int tile;
  TileEntry entry;
};

/// Finds the tiles that each point and its copies touch.
class TileLister
{
public:
  TileLister(const ControlNet& net, const Box& box, double axisLength, double pitch)
    : net_(net), tiles_(tilesUnder(box)), wanted_(box.grown(1, 2)), axisLength_(axisLength),
      pitch_(pitch)
  {
  }

  void list(int point, std::vector<Listing>& listings)
  {
    support_.trace(net_, point, axisLength_, pitch_);
    if (support_.empty())
    {
      return;
    }
    extent_ = {support_.extent(0), support_.extent(1)};
    const auto [firstX, lastX] = copies(point, 0);
    const auto [firstY, lastY] = copies(point, 1);
    for (int j = firstY; j <= lastY; ++j)
    {
      for (int i = firstX; i <= lastX; ++i)
      {
        listCopy({point, static_cast<std::int8_t>(i), static_cast<std::int8_t>(j)}, listings);
      }
    }
  }

private:
  /// The first and last number of periods at which a copy may reach the wanted pixels.
  std::pair<int, int> copies(int point, int axis) const
  {
    if (!net_.lattice.periodic[axis])
    {
      return {0, 0};
    }
    const auto periodsTo = [&](int pixel, double reach) {
      return (pixel * pitch_ - reach - net_.points[point][axis]) / net_.lattice.size[axis];
    };
    return {std::ceil(periodsTo(wanted_.begin[axis] - 1, extent_[axis].high)),
            std::floor(periodsTo(wanted_.end[axis], extent_[axis].low))};
  }

  void listCopy(const Edge& copy, std::vector<Listing>& listings) const
  {
    const Vec3 centre = net_.position(copy);
    Box reached = Box::ofSize(1, 1);
    for (int axis = 0; axis < 2; ++axis)
    {
      // Antialiasing samples lie up to half a pixel from its centre.
      reached.begin[axis] = std::ceil((centre[axis] + extent_[axis].low) / pitch_ - 0.5);
      reached.end[axis] = std::floor((centre[axis] + extent_[axis].high) / pitch_ + 0.5) + 1;
    }
    if (reached.intersection(wanted_).empty())
    {
      return;
    }
    const Box near = tilesUnder(reached.grown(1, 2)).intersection(tiles_);
    for (int y = near.begin[1]; y < near.end[1]; ++y)
    {
      for (int x = near.begin[0]; x < near.end[0]; ++x)
      {
        const Box tile = pixelsOfTile(x, y);
        const Box part = tile.intersection(reached);
        const auto corner = [&](const Pixel& pixel) {
          return pitch_ * Vec3{pixel[0] - 0.5, pixel[1] - 0.5} - centre;
        };
        const auto local = [&](const Pixel& pixel, int axis) {
          return static_cast<std::uint8_t>(pixel[axis] - tile.begin[axis]);
        };
        if (!part.empty() && support_.mayTouch(corner(part.begin), corner(part.end)))
        {
          const PixelRect span{local(part.begin, 0), local(part.end, 0), local(part.begin, 1),
                               local(part.end, 1)};
          listings.push_back({static_cast<int>(tiles_.offset(x, y)), {copy, span}});
        }
      }
    }
  }

  const ControlNet& net_;
  Box tiles_;
  Box wanted_;
  double axisLength_;
  double pitch_;
  Support support_;
  std::array<Range, 2> extent_;
};

} // namespace

Tiles::Tiles(const ControlNet& net, const Box& box, double axisLength, double pitch,
             const Execution& execution)
  : tiles_(tilesUnder(box))
{
  constexpr int run = 1024;
  std::vector<std::vector<Listing>> runs((net.size() + run - 1) / run);
  std::atomic<Index> total{0};
  execution.forRanges(net.size(), run, [&](Index begin, Index end) {
    TileLister lister(net, box, axisLength, pitch);
    std::vector<Listing>& listings = runs[begin / run];
    listings.reserve(2 * run);
    for (Index point = begin; point < end; ++point)
    {
      lister.list(static_cast<int>(point), listings);
    }
    total += static_cast<Index>(listings.size());
    // Only long, thin cells are listed in more tiles than bytesPerPoint allows for.
    if (listings.size() > 16 * run)
    {
      requireMemory(2.0 * sizeof(Listing) * static_cast<double>(total), "Resolution or AxisLength");
    }
  });

  // The order of a tile's entries decides the bits of its sums, so it depends only on the order of
  // the points, and not on the threads.
  countingSort(tiles_.count(), firstEntry_, entries_, [&](const auto& add) {
    for (auto listings = runs.rbegin(); listings != runs.rend(); ++listings)
    {
      execution.checkpoint(1);
      for (const Listing& listing : *listings)
      {
        add(listing.tile, listing.entry);
      }
    }
  });
}

Box Tiles::pixels(Index tile) const
{
  const Pixel place = tiles_.pixelAt(tile);
  return pixelsOfTile(place[0], place[1]);
}

} // namespace ft::pups
