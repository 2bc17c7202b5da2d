#include "Core/Domain/TiltedPlane.h"

#include "Core/Grid/Interpolation.h"

namespace ft
{
namespace
{

bool isNear(const Box& box, const Vec3& at)
{
  return at.x > box.begin[0] - 2 && at.x < box.end[0] + 1 && at.y > box.begin[1] - 2 &&
         at.y < box.end[1] + 1;
}

/// The mean of `values` over each pixel of a box, whose centre lies at `placeOf(x, y)` among them.
template <class PlaceOf>
Raster<float> warped(const Raster<float>& values, const Box& box, const PlaceOf& placeOf,
                     const Execution& execution)
{
  constexpr double mostSamples = 12;
  const Lattice lattice{values.box().end};
  const int channels = values.channels();
  Raster<float> result(box, channels);
  execution.forPixels(box, [&](int x, int y, int) {
    const Vec3 centre = placeOf(x, y);
    const std::array sides{placeOf(x + 1, y) - centre, placeOf(x, y + 1) - centre};
    // Interpolation itself averages over one pixel, so the samples spread over the rest.
    std::array<int, 2> counts{};
    std::array<Vec3, 2> steps;
    for (int axis = 0; axis < 2 && isNear(values.box(), centre); ++axis)
    {
      const double length = std::sqrt(dot(sides[axis], sides[axis]));
      counts[axis] = length > 1 ? static_cast<int>(std::ceil(std::min(length, mostSamples))) : 1;
      steps[axis] = length > 1 ? (1 - 1 / length) / (counts[axis] - 1) * sides[axis] : Vec3{};
    }
    std::array<float, 3> sum{};
    std::array<float, 3> sample{};
    float found = 0;
    for (int i = 0; i < counts[0] * counts[1]; ++i)
    {
      const int row = i / counts[0];
      const Vec3 at = centre + (i % counts[0] - 0.5 * (counts[0] - 1)) * steps[0] +
                      (row - 0.5 * (counts[1] - 1)) * steps[1];
      if (interpolate(values, lattice, at, sample.data()))
      {
        std::transform(sum.begin(), sum.end(), sample.begin(), sum.begin(), std::plus<>());
        ++found;
      }
    }
    for (int c = 0; c < channels; ++c)
    {
      result.at(x, y)[c] = found > 0 ? sum[c] / found : noValue;
    }
  });
  return result;
}

} // namespace

TiltedPlane::TiltedPlane(const Frame& frame, const View& view)
  : screen_{{view.width, view.height, 1}}
{
  // Long steps lose little to rounding.
  constexpr double stride = 1024;
  const Vec3 origin = view.project(frame.toWorld({}));
  toScreen_ = {1 / stride * (view.project(frame.toWorld({stride, 0})) - origin),
               1 / stride * (view.project(frame.toWorld({0, stride})) - origin), origin};
  toLattice_ = dualAxes(toScreen_);
}

std::optional<TiltedPlane> TiltedPlane::of(const Frame& frame, const std::optional<View>& view)
{
  if (!view || view->mapping || frame.sites() || frame.lattice().dimension() != 2)
  {
    return std::nullopt;
  }
  const TiltedPlane plane(frame, *view);
  for (int i = 0; i < 4; ++i)
  {
    const auto [x, y, z] = corner(firstPoint(frame.window()), lastPoint(frame.window()), i);
    const Vec3 at = plane.onScreen(x, y);
    if (std::abs(cross(plane.onScreen(x + 1, y) - at, plane.onScreen(x, y + 1) - at).z) < 0.75)
    {
      return plane;
    }
  }
  return std::nullopt;
}

Field TiltedPlane::fieldOnScreen(const Field& field, const Execution& execution) const
{
  Field seen(screen_, screen_.box());
  seen.undirected = field.undirected;
  execution.forPixels(screen_.box(), [&](int x, int y, int) {
    const Vec3 at = onLattice(x, y);
    const auto nearest = [&](int axis) {
      return std::clamp(static_cast<int>(std::lrint(at[axis])), field.box().begin[axis],
                        field.box().end[axis] - 1);
    };
    const bool inside = isNear(field.box(), at);
    const Vec3 step =
        inside ? combine(toScreen_, field.directionAt(nearest(0), nearest(1))) : Vec3{};
    const Vec3 direction = normalized({step.x - x * step.z, step.y - y * step.z});
    seen.direction.at(x, y)[0] = static_cast<float>(direction.x);
    seen.direction.at(x, y)[1] = static_cast<float>(direction.y);
    seen.magnitude(x, y) = inside ? field.magnitude(nearest(0), nearest(1)) : 0;
    seen.valid(x, y) = inside ? field.valid(nearest(0), nearest(1)) : 0;
  });
  return seen;
}

Raster<float> TiltedPlane::toScreen(const Raster<float>& values, const Execution& execution) const
{
  return warped(
      values, screen_.box(), [this](int x, int y) { return onLattice(x, y); }, execution);
}

Raster<float> TiltedPlane::toLattice(const Raster<float>& values, const Box& box,
                                     const Execution& execution) const
{
  return warped(
      values, box, [this](int x, int y) { return onScreen(x, y); }, execution);
}

} // namespace ft
