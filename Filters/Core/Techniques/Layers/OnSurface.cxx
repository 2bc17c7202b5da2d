#include "Core/Techniques/Layers/OnSurface.h"

#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Grid/Blur.h"

namespace ft::layers
{
namespace
{

/// The world directions that stand for an image's x and y under the light. They lean out of the xy
/// plane, so that slopes along z show too.
constexpr std::array lightAxes{Vec3{0.894, 0, -0.447}, Vec3{0.183, 0.913, 0.365}};

/// Slopes per texel along lightAxes, from a `gradientAt(x, y, point)` per world unit.
template <class Gradient>
Raster<float> slopesFrom(const Atlas& atlas, const Execution& execution, const Gradient& gradientAt)
{
  Raster<float> slopes(atlas.box(), 2, noValue);
  atlas.forEach(execution, [&](int x, int y, const SurfacePoint& point) {
    const Vec3 gradient = atlas.texel() * gradientAt(x, y, point);
    slopes.at(x, y)[0] = toFloat(dot(gradient, lightAxes[0]));
    slopes.at(x, y)[1] = toFloat(dot(gradient, lightAxes[1]));
  });
  atlas.pad(slopes, execution.aside());
  return slopes;
}

} // namespace

Raster<float> cornerDerivative(const SurfaceMesh& mesh, const Field& field, bool curl,
                               const Execution& execution)
{
  Raster<float> values = cornerRaster(mesh, 1);
  forTriangles(mesh, execution.step(0, 2), [&](int triangle) {
    const Axes slopes = mesh.slopes(triangle);
    const Vec3 normal = normalized(mesh.areaVector(triangle));
    double sum = 0;
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      const float* direction = atCorner(field.direction, corner);
      const Vec3 vector = field.magnitude.begin()[corner] *
                          combine(mesh.tangentAxes({triangle, worldAxes[corner % 3]}),
                                  {direction[0], direction[1]});
      sum += field.valid.begin()[corner] == 0
                 ? NAN
                 : dot(curl ? cross(normal, slopes[corner % 3]) : slopes[corner % 3], vector);
    }
    std::fill_n(atCorner(values, Index{3} * triangle), 3, toFloat(sum));
  });
  blendAcrossTriangles(mesh, values, execution.step(1, 2));
  return values;
}

Raster<float> slopesOfCorners(const Atlas& atlas, const Raster<float>& heights,
                              const Execution& execution)
{
  const Raster<float> gradients = cornerGradients(atlas.mesh(), heights, execution.step(0, 2));
  return slopesFrom(atlas, execution.step(1, 2), [&](int, int, const SurfacePoint& point) {
    std::array<double, 3> gradient{};
    interpolateAt(gradients, point, gradient.data());
    return toVec3(gradient.data());
  });
}

Raster<float> slopesOfTexels(const Atlas& atlas, const Raster<float>& heights,
                             const Execution& execution)
{
  const Lattice lattice{atlas.box().end};
  const auto at = [&](int x, int y) {
    return heights(lattice.wrapOrClamp(0, x), lattice.wrapOrClamp(1, y));
  };
  return slopesFrom(atlas, execution, [&](int x, int y, const SurfacePoint& point) {
    const auto [perX, perY] = atlas.ratesAt(point);
    return 0.5 * (at(x + 1, y) - at(x - 1, y)) * perX + 0.5 * (at(x, y + 1) - at(x, y - 1)) * perY;
  });
}

Raster<float> blurredOn(const SurfaceDomain& domain, const Raster<float>& values, const Box& box,
                        double sigma, const Execution& execution)
{
  if (domain.atlas().screen())
  {
    return gaussianBlur(values, {box.end}, box, sigma, execution);
  }
  // Each mean of three adds two thirds to the variance.
  const Index rounds = std::lround(1.5 * sigma * sigma);
  Raster<float> blurred = values.clone();
  for (Index round = 0; round < rounds; ++round)
  {
    blurred = domain.atlas().smoothed(blurred, execution.step(round, rounds));
  }
  return blurred;
}

} // namespace ft::layers
