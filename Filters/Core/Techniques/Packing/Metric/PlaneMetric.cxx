#include "Core/Techniques/Packing/Metric/PlaneMetric.h"

#include "Core/Techniques/Packing/Shapes/Spots.h"

namespace ft::packing
{

bool PlaneMetric::holeWithin(double left, double right, double bottom, double top) const
{
  const auto periods = [&](int axis) { return domain().periodic[axis] ? 1 : 0; };
  const Raster<std::uint32_t>& before = grid().holesBefore;
  for (int j = -periods(1); j <= periods(1); ++j)
  {
    for (int i = -periods(0); i <= periods(0); ++i)
    {
      const auto edge = [](double value, int size) {
        return static_cast<int>(std::clamp(value, 0.0, 1.0 * size));
      };
      const int x0 = edge(std::ceil(left) + i * domain().size[0], columns_);
      const int x1 = edge(std::floor(right) + 1 + i * domain().size[0], columns_);
      const int y0 = edge(std::ceil(bottom) + j * domain().size[1], rows_);
      const int y1 = edge(std::floor(top) + 1 + j * domain().size[1], rows_);
      if (x0 < x1 && y0 < y1 && before(x1, y1) + before(x0, y0) != before(x0, y1) + before(x1, y0))
      {
        return true;
      }
    }
  }
  return false;
}

bool PlaneMetric::admits(const Ellipse& ellipse) const
{
  const auto fits = [&](int axis, double centre, double half) {
    const double size = domain().size[axis];
    return domain().periodic[axis] ? 2 * half < size
                                   : !keepsInside() || (centre >= half && centre + half <= size);
  };
  if (!fits(0, ellipse.x, clearance * ellipse.halfWidth) ||
      !fits(1, ellipse.y, clearance * ellipse.halfHeight))
  {
    return false;
  }
  const double x = domain().wrap(0, ellipse.x);
  const double y = domain().wrap(1, ellipse.y);
  if (!keepsInside() || !grid().hasHoles ||
      !holeWithin(x - ellipse.halfWidth - 1, x + ellipse.halfWidth + 1, y - ellipse.halfHeight - 1,
                  y + ellipse.halfHeight + 1))
  {
    return true;
  }

  // A hole may lie wholly inside, so each row of lattice points in the ellipse is searched.
  const Metric& g = ellipse.g;
  for (auto row = static_cast<int>(std::ceil(y - ellipse.halfHeight));
       row <= y + ellipse.halfHeight; ++row)
  {
    const double middle = x - (row - y) * g.xy / g.xx;
    const double half =
        std::sqrt(std::max(0.0, g.xx - g.determinant() * (row - y) * (row - y))) / g.xx;
    if (holeWithin(middle - half, middle + half, row, row))
    {
      return false;
    }
  }

  static const std::vector<Vec3> unitCircle = circlePoints(24);
  // The Cholesky factor of g's inverse maps the unit circle to the outline.
  const double lean = -double{ellipse.g.xy} / ellipse.g.yy * ellipse.halfWidth;
  const double height = 1 / std::sqrt(double{ellipse.g.yy});
  const auto inside = [&](int axis, double value) {
    return std::clamp(domain().wrap(axis, value), 0.0, domain().size[axis]);
  };
  return std::none_of(unitCircle.begin(), unitCircle.end(), [&](const Vec3& p) {
    return std::isnan(*nearest(inside(0, ellipse.x + ellipse.halfWidth * p.x),
                               inside(1, ellipse.y + lean * p.x + height * p.y)));
  });
}

std::optional<Ellipse> PlaneMetric::at(const Vec3& place) const
{
  // A point on the border may have been rounded past it.
  const auto snapped = [&](int axis) {
    const double inside = std::clamp(place[axis], 0.0, domain().size[axis]);
    return std::abs(place[axis] - inside) < 1e-3 ? inside : domain().wrap(axis, place[axis]);
  };
  return at(snapped(0), snapped(1));
}

} // namespace ft::packing
