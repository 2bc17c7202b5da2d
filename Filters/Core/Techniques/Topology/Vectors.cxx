#include "Core/Techniques/Topology/Vectors.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Tensor.h"

namespace ft
{

Matrix2 pixelToPlane(const std::array<Vec3, 3>& steps)
{
  const Vec3 along = normalized(steps[0]);
  return {{norm(steps[0]), 0}, {dot(steps[1], along), norm(cross(along, steps[1]))}};
}

Raster<float> vectorsOf(const Field& field, const Matrix2& toPlane, const Execution& execution)
{
  const Box& box = field.box();
  const bool square = toPlane.y == Vec3{0, toPlane.x.x};
  Raster<float> vectors(box, 2);
  execution.forRows(box, [&](int y, int z) {
    float* vector = vectors.at(box.begin[0], y, z);
    for (int x = box.begin[0]; x < box.end[0]; ++x, vector += 2)
    {
      const Vec3 given = field.directionAt(x, y, z);
      const Vec3 d = square ? given : normalized(toPlane * given);
      const Vec3 v = field.undirected ? Vec3{d.x * d.x - d.y * d.y, 2 * d.x * d.y}
                                      : field.magnitude(x, y, z) * d;
      const bool known = field.valid(x, y, z) != 0;
      vector[0] = known ? static_cast<float>(v.x) : noValue;
      vector[1] = known ? static_cast<float>(v.y) : noValue;
    }
  });
  return vectors;
}

Raster<float> deviatorsOf(const Raster<float>& tensors, const Execution& execution)
{
  Raster<float> deviators(tensors.box(), 2);
  execution.forPixels(tensors.box(), [&](int x, int y, int) {
    const float* t = tensors.at(x, y);
    const float distinct = eigensystem(t[0], t[1], t[2]).majorAxis == Vec3{} ? 0 : 1;
    deviators.at(x, y)[0] = distinct * (t[0] / 2 - t[1] / 2);
    deviators.at(x, y)[1] = distinct * t[2];
  });
  return deviators;
}

std::optional<Vec3> VectorSampler::pixel(int x, int y) const
{
  x = lattice.wrap(0, x);
  y = lattice.wrap(1, y);
  if (!vectors.box().contains(x, y))
  {
    return std::nullopt;
  }
  const Vec3 vector{vectors.at(x, y)[0], vectors.at(x, y)[1]};
  return isFinite(vector) ? std::optional(vector) : std::nullopt;
}

std::optional<Vec3> VectorSampler::operator()(const Vec3& position) const
{
  const auto inside = [&](int axis) {
    return lattice.periodic[axis] ||
           (position[axis] >= 0 && position[axis] <= lattice.size[axis] - 1);
  };
  std::optional<Vec3> sum = inside(0) && inside(1) ? std::optional(Vec3{}) : std::nullopt;
  forCorners(lattice, lattice.box(), position, [&](int x, int y, int, double weight) {
    const std::optional<Vec3> vector = pixel(x, y);
    sum = sum && vector ? std::optional(*sum + weight * *vector) : std::nullopt;
  });
  return sum;
}

} // namespace ft
