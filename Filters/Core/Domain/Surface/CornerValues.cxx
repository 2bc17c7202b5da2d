#include "Core/Domain/Surface/CornerValues.h"

namespace ft
{

Raster<float> cornerRaster(const SurfaceMesh& mesh, int channels)
{
  const Index count = Index{3} * mesh.size();
  requireMemory(4.0 * channels * static_cast<double>(count), "the number of triangles");
  Raster<float> values(ListedSites::boxFor(count), channels);
  std::fill(atCorner(values, count), values.end(), noValue);
  return values;
}

void blendAcrossTriangles(const SurfaceMesh& mesh, Raster<float>& values,
                          const Execution& execution)
{
  const int channels = values.channels();
  Raster<float> angles = cornerRaster(mesh, 1);
  forTriangles(mesh, execution, [&](int triangle) {
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      *atCorner(angles, corner) = static_cast<float>(mesh.angleAt(corner));
    }
  });
  // The channels of each wedge, and then their weight.
  std::vector<double> sums(mesh.normals.size() * (channels + 1));
  const auto sumAt = [&](int corner) { return &sums[Index{mesh.wedges[corner]} * (channels + 1)]; };
  for (int corner = 0; corner < 3 * mesh.size(); ++corner)
  {
    const float* own = atCorner(values, corner);
    const double weight = *atCorner(angles, corner);
    for (int c = 0; c <= channels && !std::isnan(own[0]); ++c)
    {
      sumAt(corner)[c] += c < channels ? weight * own[c] : weight;
    }
  }
  forTriangles(mesh, execution.aside(), [&](int triangle) {
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      float* own = atCorner(values, corner);
      for (int c = 0; c < channels && !std::isnan(own[0]); ++c)
      {
        own[c] = static_cast<float>(sumAt(corner)[c] / sumAt(corner)[channels]);
      }
    }
  });
}

void smoothAcrossTriangles(const SurfaceMesh& mesh, double width, Raster<float>& values,
                           const Execution& execution)
{
  // Among equilateral triangles, a round adds three quarters of one's area to the variance.
  const auto rounds = static_cast<Index>(std::ceil(width * width / 3));
  const int channels = values.channels();
  for (Index round = 0; round < rounds; ++round)
  {
    forTriangles(mesh, execution.aside(), [&](int triangle) {
      float* own = atCorner(values, Index{3} * triangle);
      const bool whole = !std::isnan(own[0] + own[channels] + own[Index{2} * channels]);
      for (int c = 0; c < channels && whole; ++c)
      {
        own[c] = own[channels + c] = own[2 * channels + c] =
            own[c] / 3 + own[channels + c] / 3 + own[2 * channels + c] / 3;
      }
    });
    blendAcrossTriangles(mesh, values, execution.step(round, rounds));
  }
}

Raster<float> cornerGradients(const SurfaceMesh& mesh, const Raster<float>& values,
                              const Execution& execution)
{
  Raster<float> gradients = cornerRaster(mesh, 3);
  forTriangles(mesh, execution.aside(), [&](int triangle) {
    const auto at = [&](int i) -> double { return *atCorner(values, Index{3} * triangle + i); };
    const Vec3 slope = combine(mesh.slopes(triangle), {0, at(1) - at(0), at(2) - at(0)});
    for (int i = 0; i < 9; ++i)
    {
      atCorner(gradients, Index{3} * triangle)[i] = toFloat(slope[i % 3]);
    }
  });
  blendAcrossTriangles(mesh, gradients, execution);
  return gradients;
}

Raster<float> interpolateOn(const Sites& sites, const Raster<float>& values,
                            const Execution& execution)
{
  Raster<float> result(sites.box(), values.channels());
  execution.forRows(sites.box(), [&](int y, int) {
    std::vector<double> tuple(values.channels());
    for (int x = 0; x < sites.box().end[0]; ++x)
    {
      interpolateAt(values, sites.at(x, y), tuple.data());
      std::transform(tuple.begin(), tuple.end(), result.at(x, y), toFloat);
    }
  });
  return result;
}

} // namespace ft
