#include "Core/Field/Fourier.h"

#include "Core/Field/Vec3.h"

#include <unsupported/Eigen/FFT>

namespace ft
{
namespace
{

bool hasOnlySmallFactors(int count)
{
  for (const int factor : {2, 3, 5, 7, 11, 13})
  {
    while (count % factor == 0)
    {
      count /= factor;
    }
  }
  return count == 1;
}

/// Forward transforms of one length. Eigen takes quadratic time over a large prime factor, so such
/// a length becomes a convolution of a convenient one (Bluestein's method).
class LineTransform
{
public:
  void operator()(Complex* line, int count)
  {
    if (!hasOnlySmallFactors(count))
    {
      convolveWithChirp(line, count);
    }
    else if (count > 1)
    {
      padded_.assign(line, line + count);
      fft_.fwd(line, padded_.data(), count);
    }
  }

private:
  void makeChirp(int count)
  {
    int size = 1;
    while (size < 2 * count)
    {
      size *= 2;
    }
    padded_.assign(size, 0);
    for (Index i = 0; i < count; ++i)
    {
      const auto halfTurns = static_cast<double>(i * i % (2 * Index{count})) / count;
      chirp_.emplace_back(std::polar(1.0, -pi * halfTurns));
      padded_[i] = padded_[(size - i) % size] = std::conj(chirp_.back());
    }
    spectrum_.resize(size);
    chirpSpectrum_.resize(size);
    fft_.fwd(chirpSpectrum_.data(), padded_.data(), size);
  }

  void convolveWithChirp(Complex* line, int count)
  {
    if (chirp_.empty())
    {
      makeChirp(count);
    }
    const auto size = static_cast<int>(spectrum_.size());
    padded_.assign(size, 0);
    std::transform(chirp_.begin(), chirp_.end(), line, padded_.begin(), std::multiplies());
    fft_.fwd(spectrum_.data(), padded_.data(), size);
    std::transform(spectrum_.begin(), spectrum_.end(), chirpSpectrum_.begin(), spectrum_.begin(),
                   std::multiplies());
    fft_.inv(padded_.data(), spectrum_.data(), size);
    std::transform(chirp_.begin(), chirp_.end(), padded_.begin(), line, std::multiplies());
  }

  Eigen::FFT<float> fft_;
  std::vector<Complex> padded_;
  std::vector<Complex> spectrum_;
  std::vector<Complex> chirp_;
  std::vector<Complex> chirpSpectrum_;
};

struct Scratch
{
  LineTransform transform;
  std::vector<Complex> lines;
};

void transformLines(Raster<Complex>& values, int axis, bool inverse, const Execution& execution)
{
  // Neighbouring columns share their cache lines.
  constexpr Index linesPerTask = 8;
  const int length = values.box().size(axis);
  const Index lines = values.box().size(1 - axis);
  const Index along = axis == 0 ? 1 : lines;
  const Index across = axis == 0 ? length : 1;
  const float scale = inverse ? 1.0F / static_cast<float>(length) : 1;
  const auto transformBand = [&](Index task, Scratch& scratch) {
    const Index count = std::min(linesPerTask, lines - task * linesPerTask);
    Complex* const first = values.begin() + task * linesPerTask * across;
    scratch.lines.resize(count * length);
    for (Index i = 0; i < length; ++i)
    {
      // The inverse is the forward transform of the reversed line.
      const Index to = inverse && i > 0 ? length - i : i;
      for (Index line = 0; line < count; ++line)
      {
        scratch.lines[line * length + to] = first[line * across + i * along];
      }
    }
    for (Index line = 0; line < count; ++line)
    {
      scratch.transform(&scratch.lines[line * length], length);
    }
    for (Index i = 0; i < length; ++i)
    {
      for (Index line = 0; line < count; ++line)
      {
        first[line * across + i * along] = scale * scratch.lines[line * length + i];
      }
    }
  };
  execution.forEachWith<Scratch>((lines + linesPerTask - 1) / linesPerTask, transformBand);
}

void transformPlane(Raster<Complex>& values, bool inverse, const Execution& execution)
{
  for (int axis = 0; axis < 2 && !values.empty(); ++axis)
  {
    transformLines(values, axis, inverse, execution.step(axis, 2));
  }
}

} // namespace

void fourierTransform(Raster<Complex>& values, const Execution& execution)
{
  transformPlane(values, false, execution);
}

void inverseFourierTransform(Raster<Complex>& values, const Execution& execution)
{
  transformPlane(values, true, execution);
}

} // namespace ft
