#include "Core/Resample/Smoothing.h"

#include "Core/Grid/Blur.h"
#include "Core/Grid/Interpolation.h"

namespace ft
{

double smoothingSigma(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame)
{
  return std::min(choice.smoothing / 2 * geometry.typicalCell / frame.pixelSize(), 1e7);
}

int smoothingReach(double sigma) { return sigma > 0 ? static_cast<int>(6 * sigma) + 8 : 0; }

void resampleSmoothed(const Resampling& job, double sigma, const RowSink& sink,
                      const Execution& execution)
{
  if (!(sigma > 0) || job.box.empty())
  {
    resample(job, sink, execution);
    return;
  }
  const Lattice& fine = job.frame.lattice();
  const int longest = *std::max_element(fine.size.begin(), fine.size.end());
  const double wanted = std::max(1.0, std::min(sigma / 4, longest / 64.0));
  Lattice coarse = fine;
  Vec3 pitch{1, 1, 1};
  Box under = job.box;
  for (int axis = 0; axis < fine.dimension(); ++axis)
  {
    const int open = fine.periodic[axis] ? 0 : 1;
    coarse.size[axis] =
        std::max(2, static_cast<int>(std::ceil((fine.size[axis] - open) / wanted)) + open);
    pitch[axis] = std::max(1.0, 1.0 * fine.size[axis] - open) / (coarse.size[axis] - open);
    under.begin[axis] = static_cast<int>(job.box.begin[axis] / pitch[axis]);
    under.end[axis] = static_cast<int>((job.box.end[axis] - 1) / pitch[axis]) + 2;
  }
  under = coarse.cover(under);
  // A blur that is much wider than the lattice gives its mean.
  const double width = std::min(sigma / wanted, 128.0);
  const Frame frame = job.frame.resampled(coarse, {}, pitch);
  const Box read = coarse.halo(under, blurRadius(width));
  const int count = job.channels.count();
  requireMemory(12.0 * count * static_cast<double>(read.count()), "Resolution");
  const Raster<float> blurred = gaussianBlur(
      resampleToRaster({job.blocks, job.geometry, job.channels, frame, read}, execution.step(0, 3)),
      coarse, under, width, execution.step(1, 3));

  const auto smoothRow = [&](int y, int z, const double* values) {
    std::vector<double> row(values, values + Index{job.box.size(0)} * count);
    std::vector<float> tuple(count);
    for (int x = job.box.begin[0]; x < job.box.end[0]; ++x)
    {
      // A channel that is narrower than the pitch keeps its own values.
      if (double* own = &row[Index{x - job.box.begin[0]} * count];
          !std::isnan(*own) &&
          interpolate(blurred, coarse, {x / pitch.x, y / pitch.y, z / pitch.z}, tuple.data()))
      {
        std::copy(tuple.begin(), tuple.end(), own);
      }
    }
    sink(y, z, row.data());
  };
  resample(job, smoothRow, execution.step(2, 3));
}

} // namespace ft
