#include "Core/Resample/Resample.h"

#include "Core/Grid/RowKernels.h"

namespace ft
{

void resample(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  if (!job.box.empty())
  {
    (job.frame.sites()                           ? resampleSurface
     : job.frame.mapped()                        ? resampleMapped
     : job.geometry.image && !job.blocks.empty() ? resampleImage
                                                 : resampleMesh)(job, sink, execution);
  }
}

RowSink storingIn(Raster<float>& raster)
{
  return [&raster](int y, int z, const double* values) {
    const int channels = raster.channels();
    float* pixel = raster.at(raster.box().begin[0], y, z);
    const Index count = Index{raster.box().size(0)} * channels;
    const bool hasGaps = toFloats(values, count, pixel);
    for (Index i = 0; i < count && channels > 1 && hasGaps; i += channels)
    {
      if (std::isnan(pixel[i]))
      {
        std::fill_n(pixel + i, channels, noValue);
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
