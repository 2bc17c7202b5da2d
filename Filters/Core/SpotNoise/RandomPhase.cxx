#include "Core/Field/Fourier.h"
#include "Core/SpotNoise/Kernels.h"
#include "Core/SpotNoise/Methods.h"

namespace ft::spot
{
namespace
{

/// The spot around the lattice's first pixel, wrapped at the borders.
Raster<Complex> drawSpot(const Job& job, const Execution& execution)
{
  Stroke stroke{sized(job.options, 1, 1)};
  stroke.spot.cosine = static_cast<float>(std::cos(job.options.angle));
  stroke.spot.sine = static_cast<float>(std::sin(job.options.angle));
  const double energy = std::max(energyOf(job.profile, stroke.spot), 1e-30);
  stroke.weight = job.options.normalize && stroke.spot.gain > 0
                      ? static_cast<float>(1 / std::sqrt(energy))
                      : stroke.spot.gain;
  layStraight(job.options.shape, 0, 0, stroke);
  const Box reach = Box::ofSize(1, 1).grown(reachOf(job.options, stroke.spot), 2);
  Raster<float> canvas(padded(reach), 1, 0);
  addStroke(stroke, job.profile, reach, canvas);

  const Lattice& lattice = job.field.lattice;
  Raster<Complex> spot(lattice.box());
  execution.forRows(lattice.box(), [&](int y, int) {
    std::fill_n(spot.at(0, y), lattice.size[0], Complex());
    for (int j = reach.begin[1] + wrapIndex(y - reach.begin[1], lattice.size[1]); j < reach.end[1];
         j += lattice.size[1])
    {
      for (int i = reach.begin[0]; i < reach.end[0]; ++i)
      {
        spot(wrapIndex(i, lattice.size[0]), y) += canvas(i, j);
      }
    }
  });
  return spot;
}

/// Multiplies by the spectrum of a white noise that has exactly the same power at every frequency.
/// Opposite frequencies get opposite phases, which keeps the image real.
void turnPhases(Raster<Complex>& spectrum, const SpotNoiseOptions& options,
                const Execution& execution)
{
  const Box& box = spectrum.box();
  const Weights weights(options);
  const Random random(options.seed);
  const auto count = static_cast<float>(box.count());
  const float amplitude = weights.deviation() * std::sqrt(count);
  execution.forRows(box, [&](int y, int) {
    for (int x = 0; x < box.size(0); ++x)
    {
      const Index own = box.offset(x, y);
      const Index opposite = box.offset(x == 0 ? 0 : box.size(0) - x, y == 0 ? 0 : box.size(1) - y);
      const float turn = random.uniform(std::min(own, opposite));
      const float phase = static_cast<float>(own < opposite ? 2 * pi : -2 * pi) * turn;
      spectrum(x, y) *= own == 0          ? Complex(weights.mean() * count)
                        : own == opposite ? Complex(turn < 0.5F ? amplitude : -amplitude)
                                          : std::polar(amplitude, phase);
    }
  });
}

} // namespace

Raster<float> randomizePhases(const Job& job, const Execution& execution)
{
  requireMemory(8.0 * static_cast<double>(job.field.lattice.box().count()) +
                    4.0 * static_cast<double>(job.box.count()),
                "Resolution");
  Raster<Complex> values = drawSpot(job, execution.stage(0, 0.05));
  fourierTransform(values, execution.stage(0.05, 0.45));
  turnPhases(values, job.options, execution.stage(0.45, 0.55));
  inverseFourierTransform(values, execution.stage(0.55, 0.95));
  Raster<float> image(job.box);
  execution.stage(0.95, 1).forRows(job.box, [&](int y, int) {
    const Complex* row = values.at(job.box.begin[0], y);
    std::transform(row, row + job.box.size(0), image.at(job.box.begin[0], y),
                   [](const Complex& value) { return value.real(); });
  });
  return image;
}

} // namespace ft::spot
