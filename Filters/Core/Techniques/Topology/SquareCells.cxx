#include "Core/Techniques/Topology/SquareCells.h"

#include "Core/Geometry/PointGrid.h"

#include <tuple>

namespace ft
{
namespace
{

/// Positions are multiples of this, so that adding a period to them is exact.
double snapped(double offset) { return std::round(offset * 0x1p24) * 0x1p-24; }

/// How the edge from `a` to `b` crosses the ray from (e, e * e) along +x, for a vanishing e > 0:
/// 1 upwards, -1 downwards. Products of floats are exact as doubles, so neighbouring cells agree.
int crossing(const Vec3& a, const Vec3& b)
{
  if ((a.y > 0) == (b.y > 0))
  {
    return 0;
  }
  return b.y > 0 ? static_cast<int>(a.x * b.y > a.y * b.x)
                 : -static_cast<int>(b.x * a.y > b.y * a.x);
}

/// The vectors at a cell's corners, anticlockwise from the lower left.
using Corners = std::array<Vec3, 4>;

/// Where in the unit square the bilinear interpolant comes closest to zero.
Vec3 solveCell(const Corners& c)
{
  // At a zero, the vectors on the cell's two sides are parallel: a quadratic in the height.
  const Vec3 left = c[3] - c[0];
  const Vec3 right = c[2] - c[1];
  const double square = cross(left, right).z;
  const double linear = cross(c[0], right).z + cross(left, c[1]).z;
  const double constant = cross(c[0], c[1]).z;
  const double root = std::sqrt(std::max(0.0, linear * linear - 4 * square * constant));
  const double q = -(linear + std::copysign(root, linear)) / 2;

  Vec3 best;
  double least = std::numeric_limits<double>::infinity();
  for (const double height : {constant / q, q / square, 0.0, 1.0})
  {
    const double t = std::isnan(height) ? 0.5 : std::clamp(height, 0.0, 1.0);
    const Vec3 from = c[0] + t * left;
    const Vec3 across = c[1] + t * right - from;
    const double length = dot(across, across);
    const double s = length > 0 ? std::clamp(-dot(from, across) / length, 0.0, 1.0) : 0.5;
    if (const double rest = norm(from + s * across); rest < least)
    {
      least = rest;
      best = {snapped(s), snapped(t)};
    }
  }
  return best;
}

bool hasZeroNeighbour(const VectorSampler& field, int x, int y)
{
  for (int i = 0; i < 9; ++i)
  {
    if (i != 4 && field.pixel(x + i % 3 - 1, y + i / 3 - 1) == Vec3{})
    {
      return true;
    }
  }
  return false;
}

void searchCell(const VectorSampler& field, int x, int y, std::vector<Zero>& found)
{
  Corners corners;
  for (int i = 0; i < 4; ++i)
  {
    const int column = x + (i == 1 || i == 2 ? 1 : 0);
    const auto corner = field.pixel(column, y + i / 2);
    if (!corner || (*corner == Vec3{} && hasZeroNeighbour(field, column, y + i / 2)))
    {
      return;
    }
    corners[i] = *corner;
  }
  const Vec3 origin{1.0 * x, 1.0 * y};
  const int winding = crossing(corners[0], corners[1]) + crossing(corners[1], corners[2]) +
                      crossing(corners[2], corners[3]) + crossing(corners[3], corners[0]);
  if (winding != 0)
  {
    found.push_back({origin + solveCell(corners), winding});
  }
  if (corners[0] == Vec3{})
  {
    found.push_back({origin, 0});
  }
}

bool precedes(const Zero& a, const Zero& b)
{
  return std::tie(a.position.y, a.position.x, a.winding) <
         std::tie(b.position.y, b.position.x, b.winding);
}

/// Whether a component keeps one strict sign over a cell, given two pixels in each of its rows.
bool keepsSign(const float* low, const float* high)
{
  return std::min(std::min(low[0], low[2]), std::min(high[0], high[2])) > 0 ||
         std::max(std::max(low[0], low[2]), std::max(high[0], high[2])) < 0;
}

/// The zeros of one row of cells.
std::vector<Zero> searchRow(const VectorSampler& field, const Box& cells, int y)
{
  std::vector<Zero> found;
  const Box& held = field.vectors.box();
  for (int x = cells.begin[0]; x < cells.end[0]; ++x)
  {
    if (held.contains(x, y) && held.contains(x + 1, y + 1))
    {
      const float* low = field.vectors.at(x, y);
      const float* high = field.vectors.at(x, y + 1);
      if (keepsSign(low, high) || keepsSign(low + 1, high + 1))
      {
        continue;
      }
    }
    searchCell(field, x, y, found);
  }
  return found;
}

} // namespace

Zeros SquareCells::findZeros(double mergeDistance, const Execution& execution) const
{
  const int margin = static_cast<int>(std::ceil(6 * mergeDistance * widestCell)) + 1;
  const Box cells = field.lattice.clipped(box.grown(margin, 2));
  std::vector<std::vector<Zero>> rows(cells.size(1));
  execution.forRows(cells,
                    [&](int y, int) { rows[y - cells.begin[1]] = searchRow(field, cells, y); });
  const auto moved = [&](const Zero& zero, const Vec3& offset) {
    const Vec3 position = zero.position + Vec3{snapped(offset.x), snapped(offset.y)};
    return Zero{position, zero.winding, std::clamp(cellAt(position), 1.0, widestCell)};
  };
  std::vector<Zero> zeros;
  for (std::vector<Zero>& row : rows)
  {
    execution.checkpoint(1);
    for (const Zero& zero : std::exchange(row, {}))
    {
      zeros.push_back(moved(zero, {}));
    }
  }
  std::sort(zeros.begin(), zeros.end(), precedes);

  // About one zero to a cell of the grid keeps searches short in noise.
  const double spacing = std::sqrt(1.0 * cells.count() / (zeros.size() + 1.0));
  PointGrid<int> grid({{cells.size(0) + 1, cells.size(1) + 1, 1}}, std::clamp(spacing, 1.6, 6.0));
  for (int i = 0; i < static_cast<int>(zeros.size()); ++i)
  {
    grid.add(zeros[i].position - firstPoint(cells), i);
  }
  const auto listNear = [&](const Zero& zero, double radius, std::vector<int>& found) {
    // The margin keeps rounding from losing a zero at exactly that distance.
    grid.anyNear(zero.position - firstPoint(cells), radius + 0.01, [&](int i) {
      found.push_back(i);
      return false;
    });
  };
  zeros = joinZeros(zeros, mergeDistance, listNear, moved, execution.aside());

  const auto isOutside = [&](const Zero& zero) {
    return !box.contains(static_cast<int>(std::floor(zero.position.x)),
                         static_cast<int>(std::floor(zero.position.y)));
  };
  zeros.erase(std::remove_if(zeros.begin(), zeros.end(), isOutside), zeros.end());
  std::sort(zeros.begin(), zeros.end(), precedes);
  return {std::move(zeros)};
}

} // namespace ft
