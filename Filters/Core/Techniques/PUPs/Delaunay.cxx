// A large set of points is cut into square blocks, so that all threads can work, each within its
// cache:
//
// 1. Each block is triangulated by itself. A triangle whose circumcircle lies inside the block is
//    final, because no point of another block can lie in that circle. The corners of the other
//    triangles form the block's rim, and all other points have found their neighbours.
// 2. The rims are triangulated together with the points beside them. These include every neighbour
//    of a rim's point, so that finds its neighbours too.
//
// CGAL breaks ties by the coordinates, so the result is that of a single triangulation.
#include "Core/Geometry/Hilbert.h"
#include "Core/Geometry/IntegerPredicates.h"
#include "Core/Geometry/Spans.h"
#include "Core/Techniques/PUPs/ControlNet.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <bitset>
#include <numeric>

namespace ft::pups
{
namespace
{

/// A point to triangulate, or a periodic copy of one.
struct Site
{
  Edge identity;
  /// Its neighbours are still to be found. Those of a copy are not needed.
  bool pending = false;
  bool onRim = false;
};

using Vertex = CGAL::Triangulation_vertex_base_with_info_2<Site, IntegerPredicates>;
using Planar =
    CGAL::Delaunay_triangulation_2<IntegerPredicates, CGAL::Triangulation_data_structure_2<Vertex>>;

/// Cuts the lattice into squares about `side` pixels wide, and tells whether none is empty.
bool everySquareHoldsAPoint(const std::vector<Vec3>& points, const Lattice& lattice, double side)
{
  const int columns = static_cast<int>(std::ceil(lattice.size[0] / side));
  const int rows = static_cast<int>(std::ceil(lattice.size[1] / side));
  std::vector<char> held(Index{columns} * rows);
  for (const Vec3& point : points)
  {
    const double x = point.x * columns / lattice.size[0];
    const double y = point.y * rows / lattice.size[1];
    if (x >= 0 && y >= 0 && x < columns && y < rows)
    {
      held[static_cast<Index>(y) * columns + static_cast<Index>(x)] = 1;
    }
  }
  return std::find(held.begin(), held.end(), 0) == held.end();
}

/// No two points whose Voronoi cells meet inside the lattice are further apart than this.
double neighbourReach(const std::vector<Vec3>& points, const Lattice& lattice,
                      const Execution& execution)
{
  const auto area = static_cast<double>(lattice.box().count());
  double side = std::sqrt(area / static_cast<double>(points.size() + 1));
  while (side < std::max(lattice.size[0], lattice.size[1]) &&
         !everySquareHoldsAPoint(points, lattice, side))
  {
    side *= 2;
    execution.checkpoint(0);
  }
  return 2 * std::sqrt(2.0) * side;
}

/// The points, and those of their periodic copies that may be a neighbour of one.
std::vector<Site> pointsAndCopies(const ControlNet& net, const Execution& execution)
{
  const Lattice& lattice = net.lattice;
  const bool wraps = lattice.periodic[0] || lattice.periodic[1];
  const double reach = wraps ? neighbourReach(net.points, lattice, execution) : 0;
  std::vector<Site> sites;
  ProgressCounter countStep(execution, net.size());
  for (int point = 0; point < net.size(); ++point)
  {
    countStep();
    const auto wanted = [&](int axis, int periods) {
      const double position = net.points[point][axis] + periods * lattice.size[axis];
      return periods == 0 || (lattice.periodic[axis] && position >= -reach &&
                              position <= lattice.size[axis] + reach);
    };
    for (std::int8_t j = -1; j <= 1; ++j)
    {
      for (std::int8_t i = -1; i <= 1 && wanted(1, j); ++i)
      {
        if (wanted(0, i))
        {
          sites.push_back({{point, i, j}, i == 0 && j == 0});
        }
      }
    }
  }
  return sites;
}

Spans boundsOfSites(const ControlNet& net, const std::vector<Site>& sites)
{
  Spans bounds;
  for (const Site& site : sites)
  {
    include(bounds, net.position(site.identity));
  }
  return bounds;
}

/// Cuts the sites into blocks of about 8192 whose bounds do not overlap. Adds to `rest` those that
/// are better triangulated with the rims.
std::vector<std::vector<Site>> blocksOf(const ControlNet& net, std::vector<Site> sites,
                                        std::vector<Site>& rest, const Execution& execution)
{
  if (sites.size() <= 16384)
  {
    rest = std::move(sites);
    return {};
  }
  const Spans bounds = boundsOfSites(net, sites);
  const Vec3 low{bounds[0].low, bounds[1].low};
  const Vec3 size{bounds[0].high - low.x + 1, bounds[1].high - low.y + 1};
  const double perPixel = std::sqrt(static_cast<double>(sites.size()) / 8192 / size.x / size.y);
  const Box grid = Box::ofSize(std::ceil(size.x * perPixel), std::ceil(size.y * perPixel));
  std::vector<std::vector<Site>> blocks(grid.count());
  // Which of its 4 x 4 parts each block's sites reach.
  std::vector<std::bitset<16>> reached(grid.count());
  ProgressCounter countStep(execution, static_cast<double>(sites.size()));
  for (const Site& site : sites)
  {
    countStep();
    const Vec3 position = net.position(site.identity) - low;
    const auto x = static_cast<int>(4 * grid.size(0) * position.x / size.x);
    const auto y = static_cast<int>(4 * grid.size(1) * position.y / size.y);
    blocks[grid.offset(x / 4, y / 4)].push_back(site);
    reached[grid.offset(x / 4, y / 4)].set(y % 4 * 4 + x % 4);
  }
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    // A crowded block would take too long for one task, and sites along a line are all rim.
    if (blocks[i].size() > 40000 || reached[i].count() <= 10)
    {
      rest.insert(rest.end(), blocks[i].begin(), blocks[i].end());
      blocks[i] = {};
    }
  }
  return blocks;
}

/// Whether the circle through a triangle's corners surely lies inside `bounds`, which are in
/// pixels.
bool holdsCircle(const Spans& bounds, const Planar::Face& face)
{
  const auto corner = [&](int i) {
    return (1 / stepsPerPixel) * Vec3{face.vertex(i)->point().x(), face.vertex(i)->point().y()};
  };
  const Vec3 u = corner(1) - corner(0);
  const Vec3 v = corner(2) - corner(0);
  const double area = cross(u, v).z;
  const Vec3 toCentre = 0.5 / area * (dot(u, u) * Vec3{v.y, -v.x} - dot(v, v) * Vec3{u.y, -u.x});
  const Vec3 reach = 1.001 * norm(toCentre) * Vec3{1, 1};
  // For a thinner sliver, rounding could move the centre by more than that margin.
  return area > 1e-6 * (dot(u, u) + dot(v, v)) && holds(bounds, corner(0) + toCentre - reach) &&
         holds(bounds, corner(0) + toCentre + reach);
}

/// What one triangulation has found.
struct Findings
{
  std::vector<int> points;
  /// The edges of each of those points in turn.
  std::vector<Edge> edges;
  /// Of a block: its rim, and the sites beside that.
  std::vector<Site> rest;
};

/// Finds the neighbours of the pending sites, but in a block not those of its rim. Each one's count
/// goes into `net.firstEdge`, after its own place.
Findings findNeighbours(ControlNet& net, const std::vector<Site>& sites, bool isBlock,
                        const Execution& execution)
{
  const Spans bounds = boundsOfSites(net, sites);
  const Vec3 low{bounds[0].low, bounds[1].low};
  const std::vector<int> order = hilbertOrder(
      static_cast<Index>(sites.size()),
      [&](Index i) { return net.position(sites[i].identity) - low; },
      std::max({1.0, bounds[0].high - low.x, bounds[1].high - low.y}), execution.aside());
  Planar triangulation;
  Planar::Face_handle nearby;
  insertInRounds(sites.size(), execution, [&](int i) {
    const Vec3 whole = stepsPerPixel * net.position(sites[order[i]].identity);
    const auto vertex = triangulation.insert({whole.x, whole.y}, nearby);
    vertex->info() = sites[order[i]];
    nearby = vertex->face();
  });

  for (const auto face : triangulation.all_face_handles())
  {
    if (isBlock && (triangulation.is_infinite(face) || !holdsCircle(bounds, *face)))
    {
      face->vertex(0)->info().onRim = face->vertex(1)->info().onRim =
          face->vertex(2)->info().onRim = true;
    }
  }

  Findings found;
  found.edges.reserve(6 * sites.size());
  ProgressCounter countStep(execution.aside(), static_cast<double>(sites.size()));
  for (const auto vertex : triangulation.finite_vertex_handles())
  {
    countStep();
    const Site site = vertex->info();
    const bool settles = site.pending && !site.onRim;
    bool nearRim = site.onRim;
    for (const auto& next :
         CGAL::Container_from_circulator(triangulation.incident_vertices(vertex)))
    {
      nearRim |= next.info().onRim;
      if (settles && &next != &*triangulation.infinite_vertex())
      {
        found.edges.push_back(next.info().identity);
        ++net.firstEdge[site.identity.to + 1];
      }
    }
    if (settles)
    {
      found.points.push_back(site.identity.to);
    }
    if (nearRim)
    {
      found.rest.push_back({site.identity, site.pending && !settles});
    }
  }
  return found;
}

} // namespace

ControlNet triangulate(std::vector<Vec3> points, const Lattice& lattice, const Execution& execution)
{
  ControlNet net{lattice, std::move(points)};
  net.firstEdge.resize(net.size() + 1);
  std::vector<Site> rest;
  const auto blocks =
      blocksOf(net, pointsAndCopies(net, execution.aside()), rest, execution.aside());
  std::vector<Findings> parts(blocks.size());
  Phases phases(execution, 2);
  phases.next("Triangulating blocks").forEach(static_cast<Index>(blocks.size()), [&](Index i) {
    parts[i] = findNeighbours(net, blocks[i], true, Execution::serial());
  });
  for (const Findings& part : parts)
  {
    rest.insert(rest.end(), part.rest.begin(), part.rest.end());
  }
  parts.push_back(findNeighbours(net, rest, false, phases.next("Joining the blocks")));

  std::partial_sum(net.firstEdge.begin(), net.firstEdge.end(), net.firstEdge.begin());
  net.edges.resize(net.firstEdge.back());
  execution.aside().forEach(static_cast<Index>(parts.size()), [&](Index i) {
    const Edge* next = parts[i].edges.data();
    for (const int point : parts[i].points)
    {
      const int count = net.edgesOf(point).count;
      std::copy_n(next, count, net.edges.begin() + net.firstEdge[point]);
      next += count;
    }
  });
  return net;
}

} // namespace ft::pups
