#include "Core/Sampling/Resample.h"

namespace ft
{

void resample(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  if (!job.box.empty())
  {
    (job.geometry.image && !job.blocks.empty() ? resampleImage : resampleMesh)(job, sink,
                                                                               execution);
  }
}

Raster<float> resampleToRaster(const Resampling& job, const Execution& execution)
{
  const int channels = job.channels.count();
  Raster<float> raster(job.box, channels);
  resample(
      job,
      [&](int y, int z, const double* values) {
        float* pixel = raster.at(job.box.begin[0], y, z);
        for (int x = 0; x < job.box.size(0); ++x, values += channels)
        {
          for (int c = 0; c < channels; ++c)
          {
            *pixel++ = std::isnan(values[0]) ? noValue : toFloat(values[c]);
          }
        }
      },
      execution);
  return raster;
}

} // namespace ft
