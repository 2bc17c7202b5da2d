// The two canvases that a Splatter draws on. Each holds the stroke that is being laid, says whether
// it lies within a distance of a place, and adds the stroke with its centre at a place.

#include "Core/Geometry/TileLists.h"
#include "Core/Techniques/SpotNoise/Splatter.h"

#include <atomic>

namespace ft::spot
{
namespace
{

/// One tile of a plane, whose rows are drawn with vector instructions.
struct TileCanvas
{
  /// In pixels, between the joints of a bent spot.
  static constexpr float longestStep = 4;
  /// The spot's own direction is enough.
  static constexpr bool needsAxes = false;

  bool isWithin(double distance, const Vec3& place) const
  {
    return place.x + distance > tile.begin[0] && place.x - distance < tile.end[0] &&
           place.y + distance > tile.begin[1] && place.y - distance < tile.end[1];
  }
  void add(const Vec3& centre, const Axes&) { addStroke(stroke, centre, profile, tile, sums); }

  const Profile& profile;
  Box tile;
  Raster<float> sums{padded(tile), 1, 0};
  Stroke stroke;
};

/// One thread's view of a whole surface. A spot's texels may lie anywhere in the atlas, so all
/// threads add to the same sums. Those are whole numbers, so that their order does not matter.
struct AtlasCanvas
{
  /// Steps on a mesh are slow.
  static constexpr float longestStep = 12;
  static constexpr bool needsAxes = true;

  static bool isWithin(double, const SurfacePoint&) { return true; }

  void add(const SurfacePoint& centre, const Axes& axes)
  {
    const float across = boundsOf(job.options.shape, stroke.spot)[1];
    Vec3 half;
    for (const Joint& joint : stroke.joints)
    {
      half.x = std::max<double>(half.x, std::abs(joint.x) + across * std::abs(joint.sine));
      half.y = std::max<double>(half.y, std::abs(joint.y) + across);
    }
    texels.clear();
    x.clear();
    y.clear();
    domain.forPixelsAround(centre, axes, half, scratch, [&](Index texel, const Vec3& local) {
      texels.push_back(texel);
      x.push_back(static_cast<float>(local.x));
      y.push_back(static_cast<float>(local.y));
    });
    weighPlaces(stroke, job.profile, x, y);
    for (std::size_t i = 0; i < texels.size(); ++i)
    {
      if (x[i] != 0)
      {
        sums[texels[i]].fetch_add(static_cast<Index>(std::clamp(x[i] * perUnit, -1e14, 1e14)),
                                  std::memory_order_relaxed);
      }
    }
  }

  const SurfaceDomain& domain;
  const Job& job;
  std::vector<std::atomic<Index>>& sums;
  double perUnit;
  SurfaceDomain::Scratch& scratch;
  Stroke stroke;
  /// The texels under the stroke, and their places along its axes.
  std::vector<Index> texels;
  std::vector<float> x, y;
};

} // namespace

/// Each tile collects the spots that reach it, so any piece of the plane can be made alone.
Raster<float> splat(const LatticeDomain& domain, const Job& job, const Execution& execution)
{
  using Proposal = Splatter<LatticeDomain>::Proposal;
  const Splatter<LatticeDomain> splatter{domain, job};
  const Flow* flow = job.options.flow;
  const Lattice lattice =
      noiseLattice(domain.lattice(), flow ? SpotBorders::Circular : job.options.borders);
  const int reach = reachOf(job.options, job.full);
  // Tiles are small enough for a short task, and large enough that few spots are laid twice.
  const double overlap =
      densityFor(job.options, job.full) * boundsArea(job.options.shape, job.full);
  TileLists<const Proposal*> lists(job.box, overlap > 512 ? 32 : overlap > 64 ? 64 : 176);

  // Drifting spots come from far around a tile, so they are carried once for all tiles.
  const Box births = flow ? job.box.grown(reach + longestDrift(*flow) + 1, 2) : Box();
  requireMemory(64 * splatter.crowding.peak() * static_cast<double>(births.count()),
                "Density or Resolution");
  std::vector<std::vector<Proposal>> rows(births.size(1));
  const auto pixelsNear = [&](const Proposal& spot) {
    const auto x = static_cast<int>(std::floor(spot.centre.x + 0.5));
    const auto y = static_cast<int>(std::floor(spot.centre.y + 0.5));
    return Box{{x, y, 0}, {x + 1, y + 1, 1}}.grown(reach, 2).intersection(job.box);
  };
  execution.aside().forRows(births, [&](int y, int) {
    std::vector<Proposal>& row = rows[y - births.begin[1]];
    splatter.propose(PlanePart{lattice, {{births.begin[0], y, 0}, {births.end[0], y + 1, 1}}},
                     [&](const Proposal& spot) {
                       if (!pixelsNear(spot).empty())
                       {
                         row.push_back(spot);
                       }
                     });
    row.shrink_to_fit();
  });
  for (const std::vector<Proposal>& row : rows)
  {
    execution.checkpoint(0);
    for (const Proposal& spot : row)
    {
      lists.add(pixelsNear(spot), &spot);
    }
  }

  Raster<float> image(job.box);
  execution.forEach(static_cast<Index>(lists.tiles.size()), [&](Index i) {
    TileCanvas canvas{job.profile, lists.tiles[i]};
    for (const Proposal* spot : lists.items[i])
    {
      splatter.draw(*spot, canvas);
    }
    splatter.propose(PlanePart{lattice, flow ? Box() : canvas.tile.grown(reach, 2)},
                     [&](const Proposal& spot) { splatter.draw(spot, canvas); });
    Execution::serial().forPixels(canvas.tile, [&](int x, int y, int) {
      image(x, y) = job.spotAt(x, y).gain > 0 ? canvas.sums(x, y) : noValue;
    });
  });
  return image;
}

Raster<float> splat(const SurfaceDomain& domain, const Job& job, const Execution& execution)
{
  const Splatter<SurfaceDomain> splatter{domain, job};
  const double typicalWeight =
      job.options.shape == SpotShape::Image ? std::sqrt(job.profile.pictureMeanSquare) : 1;
  const double strongest = splatter.weights.bound() * splatter.crowding.fullGain() * typicalWeight;
  const double perUnit = (1 << 28) / std::max(strongest, 1e-30);
  std::vector<std::atomic<Index>> sums(job.box.count());
  // A task draws about 100,000 texels.
  const double overlap = splatter.crowding.peak() * boundsArea(job.options.shape, job.full);
  const Screen* screen = domain.atlas().screen();
  const Index parts =
      screen ? screen->bands() : 1 + static_cast<Index>(overlap * domain.area() / 1e5);
  execution.forEachWith<SurfaceDomain::Scratch>(parts, [&](Index i, auto& scratch) {
    AtlasCanvas canvas{domain, job, sums, perUnit, scratch};
    splatter.propose(SurfacePart{domain, i, parts},
                     [&](const auto& spot) { splatter.draw(spot, canvas); });
  });

  Raster<float> image(job.box);
  execution.aside().forPixels(job.box, [&](int x, int y, int) {
    const auto sum = static_cast<double>(sums[job.box.offset(x, y)]);
    image(x, y) = job.spotAt(x, y).gain > 0 ? toFloat(sum / perUnit) : noValue;
  });
  domain.atlas().mend(image, execution.aside());
  return image;
}

} // namespace ft::spot
