#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"

#include <complex>

struct fftwf_plan_s;

namespace ft
{

using Complex = std::complex<float>;

/// The discrete Fourier transform of lines of one length, from any number of threads. Any length
/// takes n log n time; products of 2, 3 and 5 are the fastest.
class LineTransform
{
public:
  explicit LineTransform(int length);

  /// Gives the sums of f(x) exp(-2 pi i k x / length). The two lines may not overlap.
  void forward(const Complex* line, Complex* spectrum) const;
  /// The same with +2 pi, which undoes forward() apart from a factor of the length.
  void backward(const Complex* spectrum, Complex* line) const;
  /// The same for a real line, from the first length / 2 + 1 frequencies, which it overwrites.
  void backward(Complex* spectrum, float* line) const;

private:
  std::shared_ptr<fftwf_plan_s> forward_;
  std::shared_ptr<fftwf_plan_s> backward_;
  std::shared_ptr<fftwf_plan_s> backwardToReal_;
};

} // namespace ft
