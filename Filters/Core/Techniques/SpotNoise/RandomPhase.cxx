#include "Core/Grid/Fourier.h"
#include "Core/Techniques/SpotNoise/Kernels.h"
#include "Core/Techniques/SpotNoise/Methods.h"

namespace ft::spot
{
namespace
{

/// The spot around the pixel (0, 0).
Raster<float> drawSpot(const Job& job)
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
  return canvas.crop(reach);
}

/// The spectrum of each of the spot's rows, wrapped at the lattice's borders. A real image needs
/// only the first `columns` frequencies; the others mirror those.
Raster<Complex> transformRows(const Raster<float>& spot, const LineTransform& transform, int width,
                              int columns, const Execution& execution)
{
  const Box& reach = spot.box();
  Raster<Complex> spectra({{0, reach.begin[1], 0}, {columns, reach.end[1], 1}});
  execution.forRows(spectra.box(), [&](int y, int) {
    std::vector<Complex> line(width);
    std::vector<Complex> spectrum(width);
    for (int x = reach.begin[0]; x < reach.end[0]; ++x)
    {
      line[wrapIndex(x, width)] += spot(x, y);
    }
    transform.forward(line.data(), spectrum.data());
    std::copy_n(spectrum.begin(), columns, spectra.at(0, y));
  });
  return spectra;
}

/// The spectrum of a white noise that has exactly the same power at every frequency, divided by the
/// number of pixels. Opposite frequencies get opposite phases, which keeps the image real.
class RandomPhases
{
public:
  explicit RandomPhases(const Job& job) : box_(job.field.lattice.box()), random_(job.options.seed)
  {
    const Weights weights(job.options);
    mean_ = weights.mean();
    amplitude_ = weights.deviation() / std::sqrt(static_cast<float>(box_.count()));
    for (int i = 0; i < steps; ++i)
    {
      circle_[i] = Complex(std::polar<double>(amplitude_, 2 * pi * i / steps));
    }
  }

  void multiplyColumn(int x, Complex* spectrum) const
  {
    for (int y = 0; y < box_.end[1]; ++y)
    {
      const Index own = box_.offset(x, y);
      const Index opposite =
          box_.offset(x == 0 ? 0 : box_.end[0] - x, y == 0 ? 0 : box_.end[1] - y);
      const float turn = random_.uniform(std::min(own, opposite));
      const Complex factor = own == 0          ? Complex(mean_)
                             : own == opposite ? Complex(turn < 0.5F ? amplitude_ : -amplitude_)
                             : own < opposite  ? onCircle(turn)
                                               : std::conj(onCircle(turn));
      spectrum[y] *= factor;
    }
  }

private:
  static constexpr int steps = 1024;

  /// From a table and a short series, because sine and cosine would cost as much as the transforms.
  Complex onCircle(float turn) const
  {
    const int step = static_cast<int>(turn * steps);
    const float rest =
        (turn * steps - static_cast<float>(step)) * static_cast<float>(2 * pi / steps);
    return circle_[step] * Complex(1 - 0.5F * rest * rest, rest);
  }

  Box box_;
  Random random_;
  float mean_;
  float amplitude_;
  std::array<Complex, steps> circle_;
};

/// Takes each column of the rows' spectra to the full spectrum, turns its phases, and takes it
/// back. Gives the spectra of some of the image's rows.
Raster<Complex> turnColumns(const Raster<Complex>& spot, const Job& job, const Box& rows,
                            const Execution& execution)
{
  const int height = job.field.lattice.size[1];
  const Box& reach = spot.box();
  const LineTransform transform(height);
  const RandomPhases phases(job);
  Raster<Complex> image({{0, rows.begin[1], 0}, {reach.end[0], rows.end[1], 1}});
  // Neighbouring columns share their cache lines.
  constexpr int perTask = 16;
  execution.forRanges(reach.end[0], perTask, [&](Index begin, Index end) {
    const Box part{{0, static_cast<int>(begin), 0}, {height, static_cast<int>(end), 1}};
    Raster<Complex> columns(part, 1, Complex());
    std::vector<Complex> spectrum(height);
    for (int x = part.begin[1]; x < part.end[1]; ++x)
    {
      for (int y = reach.begin[1]; y < reach.end[1]; ++y)
      {
        columns(wrapIndex(y, height), x) += spot(x, y);
      }
      transform.forward(columns.at(0, x), spectrum.data());
      phases.multiplyColumn(x, spectrum.data());
      transform.backward(spectrum.data(), columns.at(0, x));
    }
    for (int y = rows.begin[1]; y < rows.end[1]; ++y)
    {
      Complex* to = image.at(part.begin[1], y);
      const Complex* from = columns.at(y, part.begin[1]);
      for (Index i = 0; i < end - begin; ++i)
      {
        to[i] = from[i * height];
      }
    }
  });
  return image;
}

} // namespace

Raster<float> randomizePhases(const Job& job, const Execution& execution)
{
  const int width = job.field.lattice.size[0];
  const int columns = width / 2 + 1;
  // Two real rows go through one complex transform. Each piece must pair them alike.
  Box paired = job.field.lattice.box();
  paired.begin[1] = job.box.begin[1] / 2 * 2;
  paired.end[1] = std::min(paired.end[1], (job.box.end[1] + 1) / 2 * 2);
  requireMemory(4.0 * static_cast<double>(paired.count() + job.box.count()), "Resolution");
  const LineTransform transform(width);
  Phases phases(execution, 2);
  const Raster<Complex> spectra =
      turnColumns(transformRows(drawSpot(job), transform, width, columns, execution.aside()), job,
                  paired, phases.next("Transforming columns"));

  Raster<float> image(job.box);
  phases.next("Transforming rows").forRanges(paired.size(1), 32, [&](Index begin, Index end) {
    std::vector<Complex> spectrum(width);
    std::vector<Complex> line(width);
    for (int y = paired.begin[1] + static_cast<int>(begin); y < paired.begin[1] + end; y += 2)
    {
      const Complex* even = spectra.at(0, y);
      const Complex* odd = spectra.at(0, std::min(y + 1, paired.end[1] - 1));
      for (int x = 0; x < columns; ++x)
      {
        spectrum[x == 0 ? 0 : width - x] = {even[x].real() + odd[x].imag(),
                                            odd[x].real() - even[x].imag()};
        spectrum[x] = {even[x].real() - odd[x].imag(), odd[x].real() + even[x].imag()};
      }
      transform.backward(spectrum.data(), line.data());
      for (int row = std::max(y, job.box.begin[1]); row < std::min(y + 2, job.box.end[1]); ++row)
      {
        std::transform(line.begin() + job.box.begin[0], line.begin() + job.box.end[0],
                       image.at(job.box.begin[0], row), [=](const Complex& value) {
                         return row == y ? value.real() : value.imag();
                       });
      }
    }
  });
  return image;
}

} // namespace ft::spot
