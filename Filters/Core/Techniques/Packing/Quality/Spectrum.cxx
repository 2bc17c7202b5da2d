#include "Core/Techniques/Packing/Quality/Spectrum.h"

#include "Core/Grid/Fourier.h"
#include "Core/Techniques/Packing/Search/Batches.h"

namespace ft::packing
{
namespace
{

/// Adds the squared Fourier sums of points in the unit square or cube. Summing directly keeps the
/// points where they are, whereas an FFT would need them on a grid, which blurs a lattice's peaks.
void addPeriodogram(const std::vector<Vec3>& points, Raster<float>& power,
                    const Execution& execution)
{
  constexpr Index chunk = 2048;
  // Opposite frequencies have the same power, so half of them are enough.
  Box half = power.box();
  half.begin[1] = 0;
  const int reach = half.end[0] - 1;
  const int dimension = half.size(2) > 1 ? 3 : 2;
  Raster<float> real(half, 1, 0);
  Raster<float> imaginary(half, 1, 0);
  for (Index first = 0; first < sizeOf(points); first += chunk)
  {
    const auto count = static_cast<int>(std::min(chunk, sizeOf(points) - first));
    const Execution step = execution.step(first / chunk, (sizeOf(points) + chunk - 1) / chunk);
    // A wave is the product of one along each axis. These are by frequency, point and axis.
    Raster<float> cosines({{-reach, 0, 0}, {reach + 1, count, dimension}});
    Raster<float> sines(cosines.box());
    step.aside().forPixels(Box::ofSize(reach + 1, count, dimension), [&](int k, int p, int axis) {
      const double angle = 2 * pi * k * points[first + p][axis];
      cosines(k, p, axis) = cosines(-k, p, axis) = static_cast<float>(std::cos(angle));
      sines(k, p, axis) = static_cast<float>(std::sin(angle));
      sines(-k, p, axis) = -sines(k, p, axis);
    });
    step.forRows(half, [&](int y, int z) {
      float* reals = real.at(0, y, z);
      float* imaginaries = imaginary.at(0, y, z);
      for (int p = 0; p < count; ++p)
      {
        Complex row(cosines(y, p, 1), sines(y, p, 1));
        row *= dimension == 3 ? Complex(cosines(z, p, 2), sines(z, p, 2)) : 1;
        const float* cosine = cosines.at(0, p, 0);
        const float* sine = sines.at(0, p, 0);
        for (Index x = -reach; x <= reach; ++x)
        {
          reals[x] += row.real() * cosine[x] - row.imag() * sine[x];
          imaginaries[x] += row.real() * sine[x] + row.imag() * cosine[x];
        }
      }
    });
  }
  Execution::serial().forPixels(half, [&](int x, int y, int z) {
    const float squared = std::norm(Complex(real(x, y, z), imaginary(x, y, z)));
    power(x, y, z) += squared;
    power(-x, -y, -z) += y > 0 ? squared : 0;
  });
}

/// The sums over some frequencies.
struct RingSums
{
  double frequency = 0;
  double power = 0;
  double count = 0;
};

} // namespace

Spectrum spectrumOf(const std::vector<std::vector<Vec3>>& patches, const Vec3& step,
                    const Metric& spread, const Execution& execution)
{
  Spectrum spectrum{Raster<float>(Spectrum::frequencies(step), 1, 0), step};
  double total = 0;
  for (Index i = 0; i < sizeOf(patches); ++i)
  {
    addPeriodogram(patches[i], spectrum.power, execution.step(i, sizeOf(patches)));
    total += static_cast<double>(patches[i].size());
  }
  if (total == 0)
  {
    return spectrum;
  }
  const bool solid = step.z > 0;
  const auto frequencyOf = [&](double perPatch) {
    return solid ? std::cbrt(perPatch * step.x * step.y * step.z)
                 : std::sqrt(perPatch * step.x * step.y);
  };
  const double perPatch = total / static_cast<double>(patches.size());
  spectrum.principalFrequency = frequencyOf(perPatch);
  spectrum.power(0, 0, 0) = 0;

  const double ringWidth = frequencyOf(1);
  const int reach = spectrum.power.box().end[0] - 1;
  std::vector<RingSums> rings(reach + 1);
  RingSums low;
  Execution::serial().forPixels(spectrum.power.box(), [&](int x, int y, int z) {
    const float power = spectrum.power(x, y, z) /= static_cast<float>(total);
    const double frequency =
        std::sqrt(spread.squaredLength(x * step.x, y * step.y) + (z * step.z) * (z * step.z));
    const bool isLow = frequency < spectrum.principalFrequency / 2;
    const auto addTo = [&](RingSums& sums) {
      sums = {sums.frequency + frequency, sums.power + power, sums.count + 1};
    };
    if (frequency > 0 && frequency < reach * ringWidth)
    {
      addTo(rings[std::lround(frequency / ringWidth)]);
      if (isLow)
      {
        addTo(low);
      }
    }
    // A volume's patch may have holes, whose peaks at low frequencies tell of no lattice.
    spectrum.latticeOrder = std::max(spectrum.latticeOrder, solid && isLow ? 0 : power / perPatch);
  });
  for (const RingSums& ring : rings)
  {
    if (ring.count > 0)
    {
      spectrum.ringFrequency.push_back(ring.frequency / ring.count);
      spectrum.ringPower.push_back(ring.power / ring.count);
    }
  }
  spectrum.lowPower = low.count > 0 ? low.power / low.count : 0;
  return spectrum;
}

} // namespace ft::packing
