#include "Core/Techniques/Topology/PlaneVectors.h"

namespace ft
{

Matrix2 pixelToPlane(const std::array<Vec3, 3>& steps)
{
  const Vec3 along = normalized(steps[0]);
  return {{norm(steps[0]), 0}, {dot(steps[1], along), norm(cross(along, steps[1]))}};
}

Raster<float> planeVectors(const Field& field, const Matrix2& toPlane, const Execution& execution)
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

} // namespace ft
