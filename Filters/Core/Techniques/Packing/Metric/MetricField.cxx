#include "Core/Techniques/Packing/Metric/MetricField.h"

#include "Core/Grid/Tensor.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Shapes/Spots.h"

namespace ft::packing
{

Axes2 axesOf(const Metric& metric)
{
  const Eigensystem eigen = eigensystem(metric.xx, metric.yy, metric.xy);
  return {1 / std::sqrt(eigen.minor), 1 / std::sqrt(eigen.major),
          eigen.minorAxis == Vec3{} ? Vec3{1, 0} : eigen.minorAxis};
}

MetricGrid::MetricGrid(Raster<float> metrics, const Lattice& lattice, const Execution& execution)
  : values(std::move(metrics)), domain{{lattice.size[0] - 1.0, lattice.size[1] - 1.0},
                                       {lattice.periodic[0], lattice.periodic[1]}}
{
  if (lattice.size[0] < 2 || lattice.size[1] < 2 || lattice.size[2] != 1)
  {
    throw Error("Ellipses need a flat domain with area. Connect one, or raise Resolution.");
  }
  struct Row
  {
    double area = 0;
    double capacity = 0;
  };
  std::vector<Row> rows(lattice.size[1]);
  const auto weight = [&](int axis, int i) { return i == 0 || i == domain.size[axis] ? 0.5 : 1; };
  execution.forRows(lattice.box(), [&](int y, int) {
    Row row;
    const float* g = values.at(0, y);
    for (int x = 0; x < lattice.size[0]; ++x, g += 3)
    {
      if (!std::isnan(g[0]))
      {
        row.area += weight(0, x);
        row.capacity += weight(0, x) * std::sqrt(Metric{g[0], g[1], g[2]}.determinant());
      }
    }
    rows[y] = row;
  });
  for (int y = 0; y < lattice.size[1]; ++y)
  {
    area += weight(1, y) * rows[y].area;
    capacity += weight(1, y) * rows[y].capacity / pi;
  }
  hasHoles = area < domain.area();
  if (hasHoles)
  {
    holesBefore =
        Raster<std::uint32_t>(Box::ofSize(lattice.size[0] + 1, lattice.size[1] + 1), 1, 0);
    for (int y = 0; y < lattice.size[1]; ++y)
    {
      std::uint32_t inRow = 0;
      for (int x = 0; x < lattice.size[0]; ++x)
      {
        inRow += std::isnan(values(x, y)) ? 1 : 0;
        holesBefore(x + 1, y + 1) = holesBefore(x + 1, y) + inRow;
      }
      execution.checkpoint(1);
    }
  }
}

bool MetricField::holeWithin(double left, double right, double bottom, double top) const
{
  const auto periods = [&](int axis) { return domain().periodic[axis] ? 1 : 0; };
  const Raster<std::uint32_t>& before = grid_.holesBefore;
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

bool MetricField::admits(const Ellipse& ellipse) const
{
  const auto fits = [&](int axis, double centre, double half) {
    const double size = domain().size[axis];
    return domain().periodic[axis] ? 2 * half < size
                                   : !keepInside_ || (centre >= half && centre + half <= size);
  };
  if (!fits(0, ellipse.x, clearance * ellipse.halfWidth) ||
      !fits(1, ellipse.y, clearance * ellipse.halfHeight))
  {
    return false;
  }
  const double x = domain().wrap(0, ellipse.x);
  const double y = domain().wrap(1, ellipse.y);
  if (!keepInside_ || !grid_.hasHoles ||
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

std::optional<Ellipse> MetricField::moved(const Ellipse& ellipse, double x, double y) const
{
  std::optional<Ellipse> result = at(ellipse.x + x, ellipse.y + y);
  // An ellipse that already lies across a border must be free to leave it in several steps.
  if (!result || (!admits(*result) && admits(ellipse)))
  {
    return std::nullopt;
  }
  result->arrival = ellipse.arrival;
  return result;
}

} // namespace ft::packing
