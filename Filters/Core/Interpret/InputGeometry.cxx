#include "Core/Interpret/InputGeometry.h"

#include "Core/Geometry/Spans.h"
#include "Core/Interpret/Map.h"
#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>

namespace ft
{

void setCellSize(InputGeometry& geometry, Index cells)
{
  if (geometry.curved())
  {
    // The area is taken as half that of the bounding box, which is about right for a sphere.
    const Vec3 sides = geometry.high - geometry.low;
    geometry.typicalCell = geometry.cellSize =
        std::sqrt(dot(sides, {sides.y, sides.z, sides.x}) / static_cast<double>(cells));
    return;
  }
  double size = 1;
  const int dimension = geometry.flatAxis < 0 ? 3 : 2;
  for (int axis = 0; axis < 3; ++axis)
  {
    size *= axis == geometry.flatAxis
                ? 1
                : std::pow(geometry.high[axis] - geometry.low[axis], 1.0 / dimension);
  }
  geometry.typicalCell = geometry.cellSize =
      size / std::pow(static_cast<double>(std::max<Index>(cells, 1)), 1.0 / dimension);
}

InputGeometry withArea(const InputGeometry& geometry)
{
  const Vec3 size = geometry.high - geometry.low;
  const int spanned = (size.x > 0 ? 1 : 0) + (size.y > 0 ? 1 : 0) + (size.z > 0 ? 1 : 0);
  return spanned >= 2 && std::isfinite(norm(size)) && norm(size) > 0 ? geometry : InputGeometry{};
}

int InputGeometry::thinnestAxis() const
{
  const Vec3 size = high - low;
  return size.z <= size.x && size.z <= size.y ? 2 : size.y <= size.x ? 1 : 0;
}

InputGeometry geometryOfImage(const ImageGeometry& image)
{
  const Axes dual = dualAxes(image.steps());
  if (!isFinite(dual[0] + dual[1] + dual[2] + image.origin))
  {
    throw Error("The image's origin, spacing or direction is degenerate. Give it finite values and "
                "a nonzero spacing.");
  }
  InputGeometry geometry;
  geometry.image = image;
  geometry.straightGrid = true;
  const Vec3 u = normalized(image.axes[0]);
  const Vec3 w = normalized(cross(u, image.axes[1]));
  const auto isWorldAxis = [](const Vec3& a) {
    return std::abs(a.x) + std::abs(a.y) + std::abs(a.z) < 1 + 1e-12;
  };
  geometry.axes = isWorldAxis(u) && isWorldAxis(w) ? worldAxes : Axes{u, cross(w, u), w};

  const auto [x, y, z] =
      boundsOfBox(firstPoint(image.points), lastPoint(image.points),
                  [&](const Vec3& index) { return project(geometry.axes, image.toWorld(index)); });
  geometry.low = {x.low, y.low, z.low};
  geometry.high = {x.high, y.high, z.high};

  std::array<int, 3> order{2, 1, 0};
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return image.points.size(a) < image.points.size(b); });
  const int fewest = image.points.size(order[0]);
  const int next = image.points.size(order[1]);
  if (next < 2)
  {
    return {};
  }
  geometry.dimension = fewest == 1 ? 2 : 3;
  if (fewest == 1 || (fewest == 2 && next > 2))
  {
    const Vec3 across = project(geometry.axes, normalized(dual[order[0]]));
    geometry.flatAxis = std::abs(across.x) > 0.7 ? 0 : std::abs(across.y) > 0.7 ? 1 : 2;
  }
  setCellSize(geometry,
              Index{std::max(1, fewest - 1)} * (next - 1) * (image.points.size(order[2]) - 1));

  // An image is planned before its arrays are known, so only its shape can tell of levels.
  const Axes steps = image.steps();
  const bool tallCells = order[0] == 2 && geometry.flatAxis < 0 && geometry.thinnestAxis() != 2 &&
                         std::abs(steps[2].z) >= 5 * std::max(norm(steps[0]), norm(steps[1]));
  if (fewest > 1 && (circlesGlobe(geometry) || (tallCells && fitsMap(geometry))))
  {
    geometry.flatAxis = -1;
    const int middle = image.points.begin[2] + (image.points.size(2) - 1) / 2;
    geometry.level = image.toWorld({0, 0, 1.0 * middle}).z;
  }
  return withArea(geometry);
}

} // namespace ft
