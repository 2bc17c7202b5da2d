#pragma once

#include "Core/Domain/Surface/Sites.h"
#include "Core/Grid/Raster.h"

/// Values at the corners of a surface's triangles, as rasters on cornerSites(). They are linear
/// within a triangle, and may jump between triangles. NaN in the first channel stands for no data.
namespace ft
{

/// A raster for every corner, whose values are not set.
Raster<float> cornerRaster(const SurfaceMesh& mesh, int channels);

inline float* atCorner(Raster<float>& values, Index corner)
{
  return values.begin() + corner * values.channels();
}
inline const float* atCorner(const Raster<float>& values, Index corner)
{
  return values.begin() + corner * values.channels();
}

/// Calls `visit(triangle)` in parallel.
template <class Visit>
void forTriangles(const SurfaceMesh& mesh, const Execution& execution, const Visit& visit)
{
  execution.forItems(mesh.size(), 8192, [&](int triangle) { visit(triangle); });
}

/// Gives each corner that has data the mean of its wedge, which removes the jumps except at
/// creases.
void blendAcrossTriangles(const SurfaceMesh& mesh, Raster<float>& values,
                          const Execution& execution);

/// Blurs values over about `width` triangles, which is twice the standard deviation. It stops at
/// creases and holes.
void smoothAcrossTriangles(const SurfaceMesh& mesh, double width, Raster<float>& values,
                           const Execution& execution);

/// The world gradient of the first channel, after blendAcrossTriangles().
Raster<float> cornerGradients(const SurfaceMesh& mesh, const Raster<float>& values,
                              const Execution& execution);

/// Interpolates as resample() does, and gives NaN first for an empty point.
inline void interpolateAt(const Raster<float>& values, const SurfacePoint& point, double* result)
{
  const int channels = values.channels();
  std::fill_n(result, channels, 0.0);
  double total = 0;
  for (int i = 0; i < 3 && point; ++i)
  {
    const float* own = atCorner(values, Index{3} * point.triangle + i);
    for (int c = 0; c < channels && !std::isnan(own[0]); ++c)
    {
      result[c] += point.weights[i] * own[c];
    }
    total += std::isnan(own[0]) ? 0 : point.weights[i];
  }
  const double scale = total >= 0.5 ? 1 / total : NAN;
  std::for_each(result, result + channels, [=](double& value) { value *= scale; });
}

/// The result of interpolateAt() at every site.
Raster<float> interpolateOn(const Sites& sites, const Raster<float>& values,
                            const Execution& execution);

} // namespace ft
