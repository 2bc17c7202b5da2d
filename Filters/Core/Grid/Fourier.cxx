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

std::shared_ptr<fftwf_plan_s> planFor(int length, int sign)
{
  // FFTW's planner is shared by the whole process, in which other filters may be running.
  static std::once_flag once;
  std::call_once(once, fftwf_make_planner_thread_safe);
  // With these flags the plan, and so the rounding, depends on no timing, address or processor.
  constexpr unsigned flags = FFTW_ESTIMATE | FFTW_UNALIGNED | FFTW_NO_SIMD;
  const std::vector<Complex> lines(Index{2} * length);
  return {fftwf_plan_dft_1d(length, forFftw(lines.data()), forFftw(&lines[length]), sign, flags),
          fftwf_destroy_plan};
}

} // namespace

LineTransform::LineTransform(int length)
  : forward_(planFor(length, FFTW_FORWARD)), backward_(planFor(length, FFTW_BACKWARD))
{
}

void LineTransform::forward(const Complex* line, Complex* spectrum) const
{
  fftwf_execute_dft(forward_.get(), forFftw(line), forFftw(spectrum));
}

void LineTransform::backward(const Complex* spectrum, Complex* line) const
{
  fftwf_execute_dft(backward_.get(), forFftw(spectrum), forFftw(line));
}

} // namespace ft
