#include "Core/Techniques/Packing/Quality/SolidQuality.h"

#include "Core/Grid/Fourier.h"
#include "Core/Techniques/Packing/Solid/Neighbours.h"

#include <atomic>

namespace ft::packing
{
namespace
{

/// A box about the middle of the space.
struct Middle
{
  bool holds(const Vec3& place) const
  {
    return std::abs(place.x - centre.x) <= half.x && std::abs(place.y - centre.y) <= half.y &&
           std::abs(place.z - centre.z) <= half.z;
  }

  Vec3 centre;
  Vec3 half;
};

double filledShare(const Ellipsoids& ellipsoids, const Middle& part, const Raster<float>& domain)
{
  double filled = 0;
  for (const Ellipsoid& one : ellipsoids)
  {
    filled += part.holds(one.centre) ? one.volume() : 0;
  }
  double voxels = 0;
  double withData = 0;
  for (Index i = 0; i < domain.size(); ++i)
  {
    const auto [x, y, z] = domain.box().pixelAt(i);
    if (part.holds({1.0 * x, 1.0 * y, 1.0 * z}))
    {
      voxels += 1;
      withData += std::isnan(domain.begin()[i]) ? 0 : 1;
    }
  }
  return withData > 0 ? filled / (8 * part.half.x * part.half.y * part.half.z * withData / voxels)
                      : 0;
}

/// The spectrum comes from direct sums, because binning the centres would blur the peaks that a
/// lattice shows.
void addSpectrum(const std::vector<Vec3>& centres, SolidQuality& quality,
                 const Execution& execution)
{
  constexpr int side = 2 * SolidQuality::reach + 1;
  std::vector<std::array<std::array<Complex, side>, 3>> waves(centres.size());
  for (std::size_t i = 0; i < centres.size(); ++i)
  {
    for (int k = 0; k < 3 * side; ++k)
    {
      waves[i][k / side][k % side] =
          Complex(std::polar(1.0, 2 * pi * (k % side - SolidQuality::reach) *
                                      quality.step[k / side] * centres[i][k / side]));
    }
  }
  quality.power = Raster<float>(Box::ofSize(side, side, side));
  const auto count = static_cast<float>(std::max<std::size_t>(centres.size(), 1));
  execution.forRows(quality.power.box(), [&](int y, int z) {
    std::array<float, side> real{};
    std::array<float, side> imaginary{};
    for (const auto& wave : waves)
    {
      const Complex row = wave[1][y] * wave[2][z];
      for (int x = 0; x < side; ++x)
      {
        real[x] += row.real() * wave[0][x].real() - row.imag() * wave[0][x].imag();
        imaginary[x] += row.real() * wave[0][x].imag() + row.imag() * wave[0][x].real();
      }
    }
    for (int x = 0; x < side; ++x)
    {
      quality.power(x, y, z) = (real[x] * real[x] + imaginary[x] * imaginary[x]) / count;
    }
  });
  quality.power(SolidQuality::reach, SolidQuality::reach, SolidQuality::reach) = 0;

  const double width = std::max({quality.step.x, quality.step.y, quality.step.z});
  // The sum and the number of the powers in each shell, and below half the principal frequency.
  std::vector<Vec3> shells(SolidQuality::reach + 1);
  Vec3 low;
  for (Index i = 0; i < quality.power.size(); ++i)
  {
    const auto [x, y, z] = quality.power.box().pixelAt(i);
    const double frequency = norm({(x - SolidQuality::reach) * quality.step.x,
                                   (y - SolidQuality::reach) * quality.step.y,
                                   (z - SolidQuality::reach) * quality.step.z});
    const Vec3 entry{quality.power.begin()[i], frequency > 0 ? 1.0 : 0.0};
    if (const auto shell = static_cast<std::size_t>(std::lround(frequency / width));
        shell < shells.size())
    {
      shells[shell] = shells[shell] + entry;
    }
    const bool isLow = frequency < quality.principalFrequency / 2;
    low = isLow ? low + entry : low;
    quality.latticeOrder = std::max(quality.latticeOrder, isLow ? 0 : entry.x / count);
  }
  quality.lowPower = low.y > 0 ? low.x / low.y : 0;
  for (std::size_t i = 1; i < shells.size() && shells[i].y > 0; ++i)
  {
    quality.shellFrequency.push_back(width * static_cast<double>(i));
    quality.shellPower.push_back(shells[i].x / shells[i].y);
  }
}

} // namespace

SolidQuality measureSolids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                           const Raster<float>& domain, const Execution& execution)
{
  const Space space(lattice);
  SolidQuality quality;
  Vec3 extent;
  for (const Ellipsoid& one : ellipsoids)
  {
    quality.count += one.radius > 0 ? 1 : 0;
    extent = extent + one.half();
  }
  Phases phases(execution, 2);
  const Neighbours neighbours(ellipsoids, space, 1, phases.next("Counting overlaps"));
  std::atomic<Index> overlaps{0};
  execution.aside().forRanges(
      static_cast<Index>(ellipsoids.size()), 256, [&](Index begin, Index end) {
        for (Index i = begin; i < end; ++i)
        {
          neighbours.forEach(i, [&](int j) {
            overlaps +=
                j < i && overlap(ellipsoids[i], ellipsoids[j],
                                 space.shortest(ellipsoids[j].centre - ellipsoids[i].centre))
                    ? 1
                    : 0;
          });
        }
      });
  quality.overlaps = static_cast<double>(overlaps);

  const Middle whole{0.5 * space.size, 0.5 * space.size};
  Middle interior = whole;
  for (int axis = 0; axis < 3; ++axis)
  {
    interior.half[axis] -=
        space.periodic[axis]
            ? 0
            : std::min(4 * extent[axis] / std::max(quality.count, 1.0), whole.half[axis] / 2);
  }
  quality.coverage = filledShare(ellipsoids, whole, domain);
  quality.interiorCoverage = filledShare(ellipsoids, interior, domain);

  constexpr double inPatch = 1500;
  const double side = std::cbrt(inPatch * whole.half.x * whole.half.y * whole.half.z /
                                std::max(quality.count, 1.0));
  const Middle patch{whole.centre,
                     {std::min(side, interior.half.x), std::min(side, interior.half.y),
                      std::min(side, interior.half.z)}};
  std::vector<Vec3> centres;
  for (const Ellipsoid& one : ellipsoids)
  {
    if (one.radius > 0 && patch.holds(one.centre) && centres.size() < 20000)
    {
      centres.push_back(one.centre);
    }
  }
  quality.step = {0.5 / patch.half.x, 0.5 / patch.half.y, 0.5 / patch.half.z};
  quality.principalFrequency = std::cbrt(static_cast<double>(centres.size()) * quality.step.x *
                                         quality.step.y * quality.step.z);
  addSpectrum(centres, quality, phases.next("Taking the spectrum"));
  return quality;
}

} // namespace ft::packing
