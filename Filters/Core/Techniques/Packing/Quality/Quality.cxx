#include "Core/Techniques/Packing/Quality/Quality.h"

#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Search/Neighbours.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"

namespace ft::packing
{
namespace
{

Vec3 centreOf(const Ellipse& e) { return {e.x, e.y}; }
Cuboid boundsOf(const Ellipse& e) { return {{e.x, e.y}, {e.halfWidth, e.halfHeight}}; }

/// The region without a band, two samples wide, along the borders that do not wrap.
template <class Samples> Cuboid interiorOf(const Samples& samples, const Region& region)
{
  Vec3 extent;
  for (const auto& sample : samples)
  {
    extent = extent + (1 / static_cast<double>(samples.size())) * boundsOf(sample).half;
  }
  Cuboid interior = region.whole();
  for (int axis = 0; axis < 3; ++axis)
  {
    interior.half[axis] -=
        region.lattice.periodic[axis] ? 0 : std::min(4 * extent[axis], interior.half[axis] / 2);
  }
  return interior;
}

/// The share of a part of the region, without its holes, that the samples cover.
template <class Samples>
double coverageIn(const Samples& samples, const Region& region, const Cuboid& part)
{
  double pixels = 0;
  double withData = 0;
  double covered = 0;
  Execution::serial().forPixels(region.covered.box(), [&](int x, int y, int z) {
    if (const float share = region.covered(x, y, z); part.holds({1.0 * x, 1.0 * y, 1.0 * z}))
    {
      pixels += 1;
      withData += std::isnan(share) ? 0 : 1;
      covered += std::isnan(share) ? 0 : share;
    }
  });
  if (region.lattice.dimension() == 3)
  {
    // Voxels are too coarse to measure ellipsoids, so their own volumes are added up.
    covered = 0;
    for (const auto& sample : samples)
    {
      covered += part.holds(centreOf(sample)) ? sample.area() : 0;
    }
    covered *= pixels / (8 * part.half.x * part.half.y * part.half.z);
  }
  return withData > 0 ? covered / withData : 0;
}

bool isWhole(const Region& region, const Cuboid& patch)
{
  Probes probes;
  spreadProbes({0, 0, patch.half.x, patch.half.y}, probes);
  for (int i = 0; i < Probes::count; ++i)
  {
    if (!region.holdsData(patch.centre.x + probes.x[i], patch.centre.y + probes.y[i]))
    {
      return false;
    }
  }
  return true;
}

/// Up to a dozen equal patches without holes, spread over the interior.
std::vector<Cuboid> choosePatches(const Ellipses& ellipses, const Region& region,
                                  const Cuboid& interior)
{
  constexpr double samplesPerPatch = 1600;
  constexpr Index most = 12;
  const double share = samplesPerPatch / static_cast<double>(ellipses.size());
  double side = std::sqrt(4 * interior.half.x * interior.half.y * std::min(1.0, share));
  std::vector<Cuboid> patches;
  for (int attempt = 0; attempt < 6 && patches.empty(); ++attempt, side *= 0.7)
  {
    const auto along = [&](double half) {
      return static_cast<int>(std::clamp<Index>(std::lround(2 * half / side), 1, 256));
    };
    const int columns = along(interior.half.x);
    const int rows = along(interior.half.y);
    const Vec3 half{interior.half.x / columns, interior.half.y / rows};
    Execution::serial().forPixels(Box::ofSize(columns, rows), [&](int column, int row, int) {
      const Vec3 offset{(2 * column + 1 - columns) * half.x, (2 * row + 1 - rows) * half.y};
      if (const Cuboid patch{interior.centre + offset, half}; isWhole(region, patch))
      {
        patches.push_back(patch);
      }
    });
  }
  std::vector<Cuboid> chosen;
  for (Index i = 0, count = std::min(most, sizeOf(patches)); i < count; ++i)
  {
    chosen.push_back(patches[(2 * i + 1) * sizeOf(patches) / (2 * count)]);
  }
  return chosen.empty() ? std::vector{interior} : chosen;
}

/// A volume's spectrum takes so long that it has one patch, in the middle.
std::vector<Cuboid> choosePatches(const Ellipsoids& ellipsoids, const Region& region,
                                  const Cuboid& interior)
{
  constexpr double samplesPerPatch = 1500;
  const Vec3 whole = region.whole().half;
  const double side = std::cbrt(samplesPerPatch * whole.x * whole.y * whole.z /
                                static_cast<double>(std::max<Index>(sizeOf(ellipsoids), 1)));
  const Vec3& half = interior.half;
  return {
      {interior.centre, {std::min(side, half.x), std::min(side, half.y), std::min(side, half.z)}}};
}

/// The matrix of determinant 1 under which the mean sample's spectrum is round.
Metric meanSpread(const Ellipses& ellipses)
{
  Vec3 sum;
  for (const Ellipse& e : ellipses)
  {
    sum = sum + e.area() * Vec3{e.g.yy, e.g.xx, -e.g.xy};
  }
  sum = (1 / std::sqrt(sum.x * sum.y - sum.z * sum.z)) * sum;
  return {static_cast<float>(sum.x), static_cast<float>(sum.y), static_cast<float>(sum.z)};
}

/// The shells of a volume's spectrum are round.
Metric meanSpread(const Ellipsoids&) { return {}; }

template <class Samples>
Spectrum powerSpectrum(const Samples& samples, const Region& region, const Execution& execution)
{
  const bool solid = region.lattice.dimension() == 3;
  if (samples.empty() && !solid)
  {
    return spectrumOf({}, {1, 1}, {}, execution);
  }
  const std::vector<Cuboid> patches = choosePatches(samples, region, interiorOf(samples, region));
  const Vec3& half = patches[0].half;
  const Vec3 step{0.5 / half.x, 0.5 / half.y, solid ? 0.5 / half.z : 0};
  std::vector<std::vector<Vec3>> centres;
  for (const Cuboid& patch : patches)
  {
    std::vector<Vec3>& points = centres.emplace_back();
    for (const auto& sample : samples)
    {
      // A cluster may put most of a volume's samples into its patch.
      if (patch.holds(centreOf(sample)) && !(solid && points.size() >= 20000))
      {
        const Vec3 offset = centreOf(sample) - patch.centre;
        points.push_back({offset.x * step.x, offset.y * step.y, offset.z * step.z});
      }
    }
  }
  return spectrumOf(centres, step, meanSpread(samples), execution);
}

Vec3 periodOf(const Region& region) { return packing::periodOf(region.lattice); }
Vec3 periodOf(const SurfaceDomain&) { return {}; }

Index overlapsIn(const Ellipses& ellipses, const Region& region, const Execution& execution)
{
  const BoxTree tree(ellipses, region.domain, execution.aside());
  Index count = 0;
  for (const std::vector<Pair>& batch : overlappingPairs(ellipses, tree, 1, execution))
  {
    count += sizeOf(batch);
  }
  return count;
}

template <class Samples, class Where>
Index overlapsIn(const Samples& samples, const Where& where, const Execution& execution)
{
  const Vec3 period = periodOf(where);
  const Neighbours neighbours(samples, period, 1, execution);
  std::atomic<Index> count{0};
  execution.aside().forItems(sizeOf(samples), 256, [&](Index i) {
    neighbours.forEach(i, [&](int j) {
      const Vec3 offset = offsetBetween(samples[i], samples[j], period);
      count += j < i && overlap(samples[i], samples[j], offset, 1) ? 1 : 0;
    });
  });
  return count;
}

} // namespace

bool Region::holdsData(double x, double y) const
{
  const auto nearest = [&](int axis, double value) {
    return static_cast<int>(std::lround(std::clamp(value, 0.0, lattice.size[axis] - 1.0)));
  };
  return !std::isnan(covered(nearest(0, x), nearest(1, y)));
}

template <class Samples, class Where>
Quality measureQuality(const Samples& samples, const Where& where, const Execution& execution)
{
  Phases phases(execution, 3);
  Quality quality{static_cast<double>(samples.size())};
  if constexpr (std::is_same_v<Where, Region>)
  {
    // A plane's last pixels may lie a little beyond its period.
    const Cuboid all = where.whole().grown(where.lattice.dimension() == 3 ? 1 : 4);
    quality.coverage = coverageIn(samples, where, all);
    quality.interiorCoverage = coverageIn(samples, where, interiorOf(samples, where));
  }
  else
  {
    quality.coverage = coveredShare(samples, where, phases.next("Drawing ellipses"));
  }
  quality.overlaps =
      static_cast<double>(overlapsIn(samples, where, phases.next("Counting overlaps")));
  if constexpr (std::is_same_v<Samples, Ellipses>)
  {
    quality.crossings = countCrossings(samples, where, interiorOf(samples, where),
                                       phases.next("Counting crossings"));
  }
  quality.spectrum = powerSpectrum(samples, where, phases.next("Taking the spectrum"));
  return quality;
}

template Quality measureQuality(const Ellipses&, const Region&, const Execution&);
template Quality measureQuality(const Ellipsoids&, const Region&, const Execution&);
template Quality measureQuality(const SurfaceEllipses&, const SurfaceDomain&, const Execution&);

} // namespace ft::packing
