// A large set of sites is cut into rectangular blocks, so that all threads can work, each within
// its cache:
//
// 1. Each block is triangulated by itself. A triangle whose circumcircle lies inside the block is
//    final, because no site of another block can lie in that circle.
// 2. The corners of the other triangles form the block's rim. The rims of all blocks are
//    triangulated together, which gives the remaining edges.
//
// CGAL breaks ties by the sites' coordinates, so the result is that of a single triangulation.
#include "Core/Techniques/PUPs/Delaunay.h"

#include "Core/Geometry/Hilbert.h"
#include "Core/Geometry/IntegerPredicates.h"
#include "Core/Grid/Statistics.h"
#include "Core/Runtime/CountingSort.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <bitset>
#include <tuple>

namespace ft::pups
{
namespace
{

using Kernel = IntegerPredicates;
using Planar = CGAL::Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<int, Kernel>>>;

/// A rectangle of whole coordinates, cut into equal blocks.
struct BlockGrid
{
  explicit BlockGrid(const LargeVector<Site>& sites)
  {
    for (const Site& site : sites)
    {
      span[0].include({site.x, site.x + 1});
      span[1].include({site.y, site.y + 1});
    }
    const double wanted = static_cast<double>(sites.size()) / 8192;
    const double aspect = (span[0].high - span[0].low) / (span[1].high - span[1].low);
    for (int axis = 0; axis < 2 && wanted > 2; ++axis)
    {
      counts[axis] = static_cast<int>(
          std::max(4.0, std::min(wanted, std::sqrt(wanted * (axis == 0 ? aspect : 1 / aspect)))));
      sides[axis] = std::ceil((span[axis].high - span[axis].low) / counts[axis]);
    }
  }

  int count() const { return counts[0] * counts[1]; }

  int blockOf(const Site& site) const
  {
    return static_cast<int>((site.y - span[1].low) / sides[1]) * counts[0] +
           static_cast<int>((site.x - span[0].low) / sides[0]);
  }

  /// Whether a block's sites reach most parts of it, as those along a line do not.
  bool isFilledBy(const LargeVector<Site>& sites, const std::vector<int>& own) const
  {
    std::bitset<16> reached;
    for (const int i : own)
    {
      reached.set(static_cast<int>(4 * (sites[i].y - span[1].low) / sides[1]) % 4 * 4 +
                  static_cast<int>(4 * (sites[i].x - span[0].low) / sides[0]) % 4);
    }
    return reached.count() > 10;
  }

  /// Whether the circle through a triangle's corners surely lies inside a block.
  bool holdsCircle(int block, const Planar::Face& face) const
  {
    const Kernel::Point_2& corner = face.vertex(0)->point();
    const Kernel::Offset a(corner, face.vertex(1)->point());
    const Kernel::Offset b(corner, face.vertex(2)->point());
    const Vec3 u{static_cast<double>(a.x), static_cast<double>(a.y)};
    const Vec3 v{static_cast<double>(b.x), static_cast<double>(b.y)};
    const double scale = 0.5 / static_cast<double>(a.cross(b));
    const Vec3 centre = scale * (dot(u, u) * Vec3{v.y, -v.x} - dot(v, v) * Vec3{u.y, -u.x});
    // Rounding moves the centre by less than this, even for a sliver.
    const double error = 1e-12 * std::abs(scale) * (dot(u, u) + dot(v, v)) * (sides[0] + sides[1]);
    const double reach = norm(centre) + error + 1;
    for (int axis = 0; axis < 2; ++axis)
    {
      const int place = axis == 0 ? block % counts[0] : block / counts[0];
      const double low = span[axis].low + place * sides[axis];
      const double middle = corner[axis] + centre[axis];
      if (middle - reach < low || middle + reach > std::min(low + sides[axis], span[axis].high))
      {
        return false;
      }
    }
    return true;
  }

  std::array<Range, 2> span;
  /// A few sites make one block, whose sides are left infinite.
  std::array<int, 2> counts{1, 1};
  std::array<double, 2> sides{INFINITY, INFINITY};
};

/// Inserts the chosen sites, and gives each vertex the number of its site.
void insertAll(Planar& triangulation, const LargeVector<Site>& sites,
               const std::vector<int>& chosen, const Execution& execution)
{
  std::array<Range, 2> span;
  for (const int i : chosen)
  {
    span[0].include({sites[i].x, sites[i].x + 1});
    span[1].include({sites[i].y, sites[i].y + 1});
  }
  const std::vector<int> order = hilbertOrder(
      static_cast<Index>(chosen.size()),
      [&](Index i) {
        return Vec3{sites[chosen[i]].x - span[0].low, sites[chosen[i]].y - span[1].low};
      },
      std::max(span[0].high - span[0].low, span[1].high - span[1].low), execution.aside());
  Planar::Face_handle nearby;
  insertInRounds(chosen.size(), execution, [&](int i) {
    const int number = chosen[order[i]];
    const auto vertex =
        triangulation.insert(Kernel::Point_2(sites[number].x, sites[number].y), nearby);
    vertex->info() = number;
    nearby = vertex->face();
  });
}

/// Calls `visit(a, b)` with the numbers of each edge's ends, the lower first.
template <class Visit>
void forEdges(const Planar& triangulation, const Execution& execution, const Visit& visit)
{
  ProgressCounter countStep(execution,
                            3.0 * static_cast<double>(triangulation.number_of_vertices()));
  for (auto edge = triangulation.finite_edges_begin(); edge != triangulation.finite_edges_end();
       ++edge)
  {
    countStep();
    const int a = edge->first->vertex(Planar::cw(edge->second))->info();
    const int b = edge->first->vertex(Planar::ccw(edge->second))->info();
    visit(std::min(a, b), std::max(a, b));
  }
}

/// An edge across a border appears at both ends of the period. This picks one of the two.
bool leadsForward(const Edge& from, const Edge& to)
{
  return !from.wraps() &&
         std::tuple<int, int, int>(to.periodsX, to.periodsY, to.to) > std::tuple(0, 0, from.to);
}

void addLink(const Edge& a, const Edge& b, std::vector<Link>& links)
{
  if (leadsForward(a, b))
  {
    links.push_back({a.to, b});
  }
  else if (leadsForward(b, a))
  {
    links.push_back({b.to, a});
  }
}

/// The sites of a block whose edges may depend on other blocks.
struct Rim
{
  std::vector<int> sites;
  /// The block was not triangulated, so all of its sites are listed.
  bool whole = true;
  /// Otherwise these are the block's edges between two such sites, sorted. The triangulation of the
  /// rims lacks the inner sites, so any other edge that it finds within this block is false.
  std::vector<std::pair<int, int>> edges;
};

/// Adds to `links` the edges that have an end which is not on the rim, and sets `onRim` for the
/// sites of the rim.
Rim triangulateBlock(const LargeVector<Site>& sites, std::vector<int> own, const BlockGrid& grid,
                     std::vector<std::uint8_t>& onRim, std::vector<Link>& links)
{
  // A crowded block would take too long for one task, and one that is not filled is mostly rim.
  if (grid.count() == 1 || own.size() > 40000 || !grid.isFilledBy(sites, own))
  {
    return {std::move(own)};
  }
  Planar triangulation;
  insertAll(triangulation, sites, own, Execution::serial());
  const int block = grid.blockOf(sites[own[0]]);
  Rim rim{{}, false};
  for (const auto face : triangulation.all_face_handles())
  {
    const bool settled = !triangulation.is_infinite(face) && grid.holdsCircle(block, *face);
    for (int corner = 0; corner < 3 && !settled; ++corner)
    {
      if (const auto vertex = face->vertex(corner);
          !triangulation.is_infinite(vertex) && std::exchange(onRim[vertex->info()], 1) == 0)
      {
        rim.sites.push_back(vertex->info());
      }
    }
  }
  links.reserve(3 * own.size());
  forEdges(triangulation, Execution::serial(), [&](int a, int b) {
    onRim[a] != 0 && onRim[b] != 0 ? void(rim.edges.emplace_back(a, b))
                                   : addLink(sites[a].identity, sites[b].identity, links);
  });
  std::sort(rim.edges.begin(), rim.edges.end());
  return rim;
}

} // namespace

Links delaunayLinks(const LargeVector<Site>& sites, const Execution& execution)
{
  const BlockGrid grid(sites);
  std::vector<int> starts;
  UnsetVector<int> byBlock;
  ProgressCounter countStep(execution.aside(), 2.0 * static_cast<double>(sites.size()));
  countingSort(grid.count(), starts, byBlock, [&](const auto& add) {
    for (int i = 0; i < static_cast<int>(sites.size()); ++i)
    {
      countStep();
      add(grid.blockOf(sites[i]), i);
    }
  });
  Phases phases(execution, 2);
  Links links(grid.count() + 1);
  std::vector<Rim> rims(grid.count());
  std::vector<std::uint8_t> onRim(sites.size());
  phases.next("Triangulating blocks").forEach(grid.count(), [&](Index i) {
    rims[i] =
        triangulateBlock(sites, {byBlock.begin() + starts[i], byBlock.begin() + starts[i + 1]},
                         grid, onRim, links[i]);
  });

  std::vector<int> left;
  for (const Rim& rim : rims)
  {
    left.insert(left.end(), rim.sites.begin(), rim.sites.end());
  }
  Planar whole;
  insertAll(whole, sites, left, phases.next("Joining the blocks"));
  links.back().reserve(3 * left.size());
  forEdges(whole, execution.aside(), [&](int a, int b) {
    const int block = grid.blockOf(sites[a]);
    const Rim& rim = rims[block];
    if (rim.whole || block != grid.blockOf(sites[b]) ||
        std::binary_search(rim.edges.begin(), rim.edges.end(), std::pair{a, b}))
    {
      addLink(sites[a].identity, sites[b].identity, links.back());
    }
  });
  return links;
}

} // namespace ft::pups
