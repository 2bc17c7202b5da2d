#include "Core/Sampling/Resample.h"

namespace ft
{

void resample(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  if (!job.box.empty())
  {
    (job.frame.sites()                           ? resampleSurface
     : job.geometry.image && !job.blocks.empty() ? resampleImage
                                                 : resampleMesh)(job, sink, execution);
  }
}

RowSink storingIn(Raster<float>& raster)
{
  return [&raster](int y, int z, const double* values) {
    const int channels = raster.channels();
    float* pixel = raster.at(raster.box().begin[0], y, z);
    for (int x = raster.box().size(0); x > 0; --x, values += channels)
    {
      for (int c = 0; c < channels; ++c)
      {
        *pixel++ = std::isnan(values[0]) ? noValue : toFloat(values[c]);
      }
    }
  };
}

Raster<float> resampleToRaster(const Resampling& job, const Execution& execution)
{
  Raster<float> raster(job.box, job.channels.count());
  resample(job, storingIn(raster), execution);
  return raster;
}

} // namespace ft
