#include "Core/Techniques/Layers/Derivatives.h"

#include "Core/Geometry/Axes.h"
#include "Core/Grid/Blur.h"
#include "Core/Interpret/Map.h"

namespace ft::layers
{
namespace
{

/// `sharp` covers exactly what the blur reads, so without one it is the result.
Raster<float> blurred(Raster<float> sharp, const Lattice& lattice, const Box& box, double blur,
                      const Execution& execution)
{
  return blur > 0 ? gaussianBlur(sharp, lattice, box, blur, execution) : std::move(sharp);
}

/// See widthOfDegree(); 1 unless this is a map.
double widthAt(const Embedding& embedding, int x, int y, int z)
{
  return embedding.mapOrigin
             ? widthOfDegree(
                   (*embedding.mapOrigin + combine(embedding.steps, {1.0 * x, 1.0 * y, 1.0 * z})).y)
             : 1;
}

/// The sum over the lattice's axes of the derivative of (weights[axis] . vector) along that axis.
Raster<float> contract(const Field& field, const Embedding& embedding,
                       const std::array<Vec3, 3>& weights, const Box& box, double blur,
                       const Execution& execution)
{
  const Lattice& lattice = field.lattice;
  const int dimension = lattice.dimension();
  const Box inner = lattice.halo(box, blurRadius(blur));
  const Box outer = lattice.halo(inner, 1);
  Raster<float> parts(outer, dimension);
  execution.step(0, 3).forRows(outer, [&](int y, int z) {
    for (int x = outer.begin[0]; x < outer.end[0]; ++x)
    {
      const Vec3 d = field.directionAt(x, y, z);
      const double width = widthAt(embedding, x, y, z);
      Vec3 world = combine(embedding.steps, d);
      world.x *= width;
      const double length = norm(world);
      const double scale = length > 0 ? field.magnitude(x, y, z) / length : 0;
      for (int axis = 0; axis < dimension; ++axis)
      {
        // What crosses a circle of latitude does so over that circle's true length.
        const double face = embedding.steps[axis].x == 0 ? width : 1;
        const double part = std::clamp(face * scale * dot(world, weights[axis]), -1e37, 1e37);
        parts.at(x, y, z)[axis] = field.valid(x, y, z) != 0 ? static_cast<float>(part) : noValue;
      }
    }
  });

  Raster<float> sum(inner, 1, 0);
  for (int axis = 0; axis < dimension; ++axis)
  {
    const Execution step = execution.step(1, 3).step(axis, dimension);
    const Raster<float> slope = gradient(parts, axis, lattice, inner, step);
    step.aside().forRanges(sum.size(), 1 << 16, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
      {
        sum.begin()[i] += slope.begin()[i * dimension + axis];
      }
    });
  }
  execution.aside().forRows(embedding.mapOrigin ? inner : Box(), [&](int y, int z) {
    for (int x = inner.begin[0]; x < inner.end[0]; ++x)
    {
      // At a pole the difference is one-sided, and belongs half a pixel away.
      const double least = widthOfDegree(90 - norm(embedding.steps[1]) / 2);
      sum(x, y, z) /= static_cast<float>(std::max(widthAt(embedding, x, y, z), least));
    }
  });
  return blurred(std::move(sum), lattice, box, blur, execution.step(2, 3));
}

Raster<float> curlAlong(const Vec3& axis, const Field& field, const Embedding& embedding,
                        const Box& box, double blur, const Execution& execution)
{
  const auto& duals = embedding.duals;
  return contract(field, embedding,
                  {cross(axis, duals[0]), cross(axis, duals[1]), cross(axis, duals[2])}, box, blur,
                  execution);
}

} // namespace

int derivativeReach(double blur) { return blurRadius(blur) + 1; }

Raster<float> divergence(const Field& field, const Embedding& embedding, const Box& box,
                         double blur, const Execution& execution)
{
  return contract(field, embedding, embedding.duals, box, blur, execution);
}

Raster<float> curl(const Field& field, const Embedding& embedding, const Box& box, double blur,
                   const Execution& execution)
{
  if (field.lattice.dimension() == 2)
  {
    return curlAlong(embedding.normal, field, embedding, box, blur, execution);
  }
  Raster<float> length(box, 1, 0);
  for (int axis = 0; axis < 3; ++axis)
  {
    const Execution step = execution.step(axis, 3);
    const Raster<float> part = curlAlong(worldAxes[axis], field, embedding, box, blur, step);
    step.aside().forRanges(length.size(), 1 << 16, [&](Index begin, Index end) {
      std::transform(part.begin() + begin, part.begin() + end, length.begin() + begin,
                     length.begin() + begin, [](float a, float b) { return std::hypot(a, b); });
    });
  }
  return length;
}

Raster<float> slopes(const Raster<float>& heights, const Lattice& lattice, const Box& box,
                     double blur, const Execution& execution)
{
  return blurred(
      gradient(heights, 0, lattice, lattice.halo(box, blurRadius(blur)), execution.step(0, 2)),
      lattice, box, blur, execution.step(1, 2));
}

} // namespace ft::layers
