#include "Core/Measure/Triangulate.h"

#include "Core/Geometry/Hilbert.h"
#include "Core/Geometry/IntegerPredicates.h"
#include "Core/Geometry/Spans.h"
#include "Core/Runtime/ProgressCounter.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

namespace ft
{
namespace
{

constexpr int planarBits = 30;
constexpr int solidBits = 21;

/// Rounds positions to the whole numbers that IntegerPredicates needs.
class Rounding
{
public:
  Rounding(const std::vector<Vec3>& points, int dimension)
    : dimension_(dimension), bits_(dimension == 2 ? planarBits : solidBits)
  {
    const auto [x, y, z] = boundsOf(points.data(), points.size());
    low_ = {x.low, y.low, z.low};
    const double widest =
        std::max({x.high - x.low, y.high - y.low, dimension == 3 ? z.high - z.low : 0});
    scale_ = ((1 << bits_) - 1) / widest;
  }

  Vec3 operator()(const Vec3& point) const
  {
    const Vec3 p = scale_ * (point - low_);
    return {std::round(p.x), std::round(p.y), dimension_ == 3 ? std::round(p.z) : 0};
  }

  /// The place along a Morton curve, which is equal only for points that round alike.
  std::uint64_t key(const Vec3& point) const
  {
    const Vec3 p = (*this)(point);
    const std::array<std::uint64_t, 3> whole{static_cast<std::uint64_t>(p.x),
                                             static_cast<std::uint64_t>(p.y),
                                             static_cast<std::uint64_t>(p.z)};
    std::uint64_t key = 0;
    for (int bit = bits_ - 1; bit >= 0; --bit)
    {
      for (int axis = 0; axis < dimension_; ++axis)
      {
        key = key << 1 | (whole[axis] >> bit & 1);
      }
    }
    return key;
  }

private:
  int dimension_;
  int bits_;
  Vec3 low_;
  double scale_;
};

std::vector<int> trianglesOf(const std::vector<Vec3>& sites, const Execution& execution)
{
  using Vertex = CGAL::Triangulation_vertex_base_with_info_2<int, IntegerPredicates>;
  CGAL::Delaunay_triangulation_2<IntegerPredicates, CGAL::Triangulation_data_structure_2<Vertex>>
      mesh;
  decltype(mesh)::Face_handle nearby;
  insertInRounds(sites.size(), execution, [&](int i) {
    const auto vertex = mesh.insert(IntegerPredicates::Point_2(sites[i].x, sites[i].y), nearby);
    vertex->info() = i;
    nearby = vertex->face();
  });
  std::vector<int> corners;
  corners.reserve(6 * sites.size());
  for (const auto face : mesh.finite_face_handles())
  {
    corners.insert(corners.end(),
                   {face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()});
  }
  return corners;
}

std::vector<int> tetrahedraOf(const std::vector<Vec3>& sites, const Execution& execution)
{
  using Vertex = CGAL::Triangulation_vertex_base_with_info_3<int, IntegerPredicates>;
  CGAL::Delaunay_triangulation_3<
      IntegerPredicates, CGAL::Triangulation_data_structure_3<
                             Vertex, CGAL::Delaunay_triangulation_cell_base_3<IntegerPredicates>>>
      mesh;
  // Inside four far corners, no site needs the predicates for the hull, which are not exact here.
  constexpr double middle = 1 << (solidBits - 1);
  for (const Vec3& corner : {Vec3{1, 1, 1}, Vec3{1, -1, -1}, Vec3{-1, 1, -1}, Vec3{-1, -1, 1}})
  {
    const Vec3 p = Vec3{middle, middle, middle} + 7 * middle * corner;
    mesh.insert(IntegerPredicates::Point_3(p.x, p.y, p.z))->info() = -1;
  }
  decltype(mesh)::Cell_handle nearby;
  insertInRounds(sites.size(), execution, [&](int i) {
    const auto vertex =
        mesh.insert(IntegerPredicates::Point_3(sites[i].x, sites[i].y, sites[i].z), nearby);
    vertex->info() = i;
    nearby = vertex->cell();
  });
  std::vector<int> corners;
  for (const auto cell : mesh.finite_cell_handles())
  {
    const std::array ids{cell->vertex(0)->info(), cell->vertex(1)->info(), cell->vertex(2)->info(),
                         cell->vertex(3)->info()};
    if (*std::min_element(ids.begin(), ids.end()) >= 0)
    {
      corners.insert(corners.end(), ids.begin(), ids.end());
    }
  }
  return corners;
}

} // namespace

Triangulation triangulate(const std::vector<Vec3>& points, int dimension,
                          const Execution& execution)
{
  const Rounding rounding(points, dimension);
  std::vector<std::pair<std::uint64_t, Index>> keys(points.size());
  execution.aside().forItems(static_cast<Index>(keys.size()), 1 << 14, [&](Index id) {
    keys[id] = {rounding.key(points[id]), id};
  });
  std::sort(keys.begin(), keys.end());

  Triangulation result;
  std::vector<Vec3> sites;
  for (std::size_t i = 0; i < keys.size(); ++i)
  {
    if (i > 0 && keys[i].first == keys[i - 1].first)
    {
      result.repeats.push_back({result.points.back(), keys[i].second});
      continue;
    }
    result.points.push_back(keys[i].second);
    sites.push_back(rounding(points[keys[i].second]));
  }
  keys = decltype(keys)(); // Frees the memory.
  result.corners = dimension == 2 ? trianglesOf(sites, execution) : tetrahedraOf(sites, execution);
  return result;
}

} // namespace ft
