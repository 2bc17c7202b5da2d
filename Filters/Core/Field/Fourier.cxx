#include "Core/Field/Fourier.h"

#include <fftw3.h>

#include <mutex>

namespace ft
{
namespace
{

void transformLines(Raster<Complex>& values, int axis, int sign, const Execution& execution)
{
  // FFTW's planner is shared by the whole process, in which other filters may be running.
  static std::once_flag once;
  std::call_once(once, fftwf_make_planner_thread_safe);

  const int length = values.box().size(axis);
  const int lines = values.box().size(1 - axis);
  const int along = axis == 0 ? 1 : lines;
  const int across = axis == 0 ? length : 1;
  auto* const data = reinterpret_cast<fftwf_complex*>(values.begin());
  const auto planFor = [&](int count) {
    // With these flags the plan, and so the rounding, depends on no timing, address or processor.
    constexpr unsigned flags = FFTW_ESTIMATE | FFTW_UNALIGNED | FFTW_NO_SIMD;
    return std::unique_ptr<fftwf_plan_s, void (*)(fftwf_plan)>(
        fftwf_plan_many_dft(1, &length, count, data, nullptr, along, across, data, nullptr, along,
                            across, sign, flags),
        fftwf_destroy_plan);
  };
  // Neighbouring columns share their cache lines.
  constexpr int linesPerTask = 8;
  const auto full = planFor(linesPerTask);
  const auto last = planFor(lines % linesPerTask);
  execution.forRanges(lines, linesPerTask, [&](Index begin, Index end) {
    fftwf_complex* const first = data + begin * across;
    fftwf_execute_dft((end - begin == linesPerTask ? full : last).get(), first, first);
  });
}

void transformPlane(Raster<Complex>& values, int sign, const Execution& execution)
{
  for (int axis = 0; axis < 2 && !values.empty(); ++axis)
  {
    transformLines(values, axis, sign, execution.step(axis, 2));
  }
}

} // namespace

void fourierTransform(Raster<Complex>& values, const Execution& execution)
{
  transformPlane(values, FFTW_FORWARD, execution);
}

void inverseFourierTransform(Raster<Complex>& values, const Execution& execution)
{
  transformPlane(values, FFTW_BACKWARD, execution.stage(0, 0.95));
  const float scale = 1 / static_cast<float>(values.size());
  execution.stage(0.95, 1).forRanges(values.size(), 1 << 16, [&](Index begin, Index end) {
    std::for_each(values.begin() + begin, values.begin() + end,
                  [=](Complex& value) { value *= scale; });
  });
}

} // namespace ft
