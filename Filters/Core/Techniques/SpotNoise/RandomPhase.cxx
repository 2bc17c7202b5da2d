#include "Core/Grid/Fourier.h"
#include "Core/Techniques/SpotNoise/Kernels.h"
#include "Core/Techniques/SpotNoise/Weights.h"

namespace ft::spot
{
namespace
{

/// The spectrum of each row of the spot around the pixel (0, 0), wrapped at the lattice's borders.
/// A real image needs only the first half of the frequencies; the others mirror those.
Raster<Complex> transformSpot(const Job& job, const LineTransform& transform,
                              const Execution& execution)
{
  Stroke stroke{job.full};
  stroke.spot.cosine = static_cast<float>(std::cos(job.options.angle));
  stroke.spot.sine = static_cast<float>(std::sin(job.options.angle));
  const double energy = std::max(energyOf(job.profile, stroke.spot), 1e-30);
  stroke.weight = job.options.normalize && stroke.spot.gain > 0
                      ? static_cast<float>(1 / std::sqrt(energy))
                      : stroke.spot.gain;
  layStraight(job.options.shape, stroke);
  const Box reach = Box::ofSize(1, 1).grown(reachOf(job.options, stroke.spot), 2);
  Raster<float> spot(padded(reach), 1, 0);
  addStroke(stroke, {}, job.profile, reach, spot);

  const int width = job.field.lattice.size[0];
  Raster<Complex> spectra({{0, reach.begin[1], 0}, {width / 2 + 1, reach.end[1], 1}});
  execution.forRows(spectra.box(), [&](int y, int) {
    std::vector<Complex> line(width);
    std::vector<Complex> spectrum(width);
    for (int x = reach.begin[0]; x < reach.end[0]; ++x)
    {
      line[wrapIndex(x, width)] += spot(x, y);
    }
    transform.forward(line.data(), spectrum.data());
    std::copy_n(spectrum.begin(), spectra.box().size(0), spectra.at(0, y));
  });
  return spectra;
}

/// The spectrum of a white noise that has exactly the same power at every frequency, divided by the
/// number of pixels. Opposite frequencies get opposite phases, which keeps the image real.
class RandomPhases
{
public:
  explicit RandomPhases(const Job& job)
    : box_(job.field.lattice.box()), weights_(job.options), random_(job.options.seed)
  {
    const double amplitude = weights_.deviation() / std::sqrt(box_.count());
    for (int i = 0; i < steps; ++i)
    {
      circle_[i] = Complex(std::polar(amplitude, 2 * pi * i / steps));
    }
  }

  Complex at(int x, int y) const
  {
    const Index own = box_.offset(x, y);
    const Index opposite = box_.offset(x == 0 ? 0 : box_.end[0] - x, y == 0 ? 0 : box_.end[1] - y);
    const int step = random_.below(std::min(own, opposite), steps);
    return own == 0          ? Complex(weights_.mean())
           : own == opposite ? circle_[step < steps / 2 ? 0 : steps / 2]
           : own < opposite  ? circle_[step]
                             : std::conj(circle_[step]);
  }

private:
  /// Phases come from a table, because sine and cosine would cost as much as the transforms.
  static constexpr int steps = 1024;

  Box box_;
  Weights weights_;
  Random random_;
  std::array<Complex, steps> circle_;
};

} // namespace

Raster<float> randomizePhases(const Job& job, const Execution& execution)
{
  const int width = job.field.lattice.size[0];
  const int height = job.field.lattice.size[1];
  const Box rows{{0, job.box.begin[1], 0}, {width / 2 + 1, job.box.end[1], 1}};
  requireMemory(8.0 * static_cast<double>(rows.count()) +
                    4.0 * static_cast<double>(job.box.count()),
                "Resolution");
  const LineTransform alongRows(width);
  const LineTransform alongColumns(height);
  const Raster<Complex> spot = transformSpot(job, alongRows, execution.aside());
  const RandomPhases noise(job);
  Phases phases(execution, 2);

  // Each column goes to the spot's full spectrum, gets its random phases, and comes back. One task
  // takes neighbouring columns, which share their cache lines.
  Raster<Complex> spectra(rows);
  phases.next("Transforming columns").forItems(rows.size(0), 16, [&](int x) {
    std::vector<Complex> column(height);
    std::vector<Complex> spectrum(height);
    for (int y = spot.box().begin[1]; y < spot.box().end[1]; ++y)
    {
      column[wrapIndex(y, height)] += spot(x, y);
    }
    alongColumns.forward(column.data(), spectrum.data());
    for (int y = 0; y < height; ++y)
    {
      spectrum[y] *= noise.at(x, y);
    }
    alongColumns.backward(spectrum.data(), column.data());
    for (int y = rows.begin[1]; y < rows.end[1]; ++y)
    {
      spectra(x, y) = column[y];
    }
  });

  Raster<float> image(job.box);
  phases.next("Transforming rows").forRows(job.box, [&](int y, int) {
    std::vector<float> line(width);
    alongRows.backward(spectra.at(0, y), line.data());
    std::copy_n(&line[job.box.begin[0]], job.box.size(0), image.at(job.box.begin[0], y));
  });
  return image;
}

} // namespace ft::spot
