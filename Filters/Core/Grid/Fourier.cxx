#include "Core/Grid/Fourier.h"

#include <fftw3.h>

#include <mutex>

namespace ft
{
namespace
{

/// FFTW leaves the input of a complex transform alone, though its signatures do not say so.
fftwf_complex* forFftw(const Complex* values)
{
  return reinterpret_cast<fftwf_complex*>(const_cast<Complex*>(values));
}

} // namespace

LineTransform::LineTransform(int length)
{
  // FFTW's planner is shared by the whole process, in which other filters may be running.
  static std::once_flag once;
  std::call_once(once, fftwf_make_planner_thread_safe);
  // With these flags the plan, and so the rounding, depends on no timing, address or processor.
  constexpr unsigned flags = FFTW_ESTIMATE | FFTW_UNALIGNED | FFTW_NO_SIMD;
  const std::vector<Complex> lines(Index{2} * length);
  fftwf_complex* from = forFftw(lines.data());
  fftwf_complex* to = from + length;
  forward_ = {fftwf_plan_dft_1d(length, from, to, FFTW_FORWARD, flags), fftwf_destroy_plan};
  backward_ = {fftwf_plan_dft_1d(length, from, to, FFTW_BACKWARD, flags), fftwf_destroy_plan};
  backwardToReal_ = {fftwf_plan_dft_c2r_1d(length, from, *to, flags), fftwf_destroy_plan};
}

void LineTransform::forward(const Complex* line, Complex* spectrum) const
{
  fftwf_execute_dft(forward_.get(), forFftw(line), forFftw(spectrum));
}

void LineTransform::backward(const Complex* spectrum, Complex* line) const
{
  fftwf_execute_dft(backward_.get(), forFftw(spectrum), forFftw(line));
}

void LineTransform::backward(Complex* spectrum, float* line) const
{
  fftwf_execute_dft_c2r(backwardToReal_.get(), forFftw(spectrum), line);
}

} // namespace ft
