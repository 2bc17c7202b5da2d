#include "Core/PUPs/Delaunay.h"

#include "Core/Field/Statistics.h"
#include "Core/Geometry/Hilbert.h"
#include "Core/Geometry/WholeKernel.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Periodic_2_Delaunay_triangulation_2.h>
#include <CGAL/Periodic_2_Delaunay_triangulation_traits_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <tuple>

namespace ft::pups
{
namespace
{

using Kernel = WholeKernel;
using Planar =
    CGAL::Delaunay_triangulation_2<Kernel,
                                   CGAL::Triangulation_data_structure_2<
                                       CGAL::Triangulation_vertex_base_with_info_2<Edge, Kernel>>>;

using TorusTraits = CGAL::Periodic_2_Delaunay_triangulation_traits_2<Kernel>;
using Torus = CGAL::Periodic_2_Delaunay_triangulation_2<
    TorusTraits,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<
            Edge, TorusTraits, CGAL::Periodic_2_triangulation_vertex_base_2<TorusTraits>>,
        CGAL::Periodic_2_triangulation_face_base_2<TorusTraits>>>;

/// Frees the sites, to make room for the links.
template <class Triangulation>
void insertAll(Triangulation& triangulation, LargeVector<Site> sites, const Execution& execution)
{
  Range span;
  for (const Site& site : sites)
  {
    span.include({std::min(site.x, site.y), std::max(site.x, site.y)});
  }
  const std::vector<int> order = hilbertOrder(
      static_cast<Index>(sites.size()),
      [&](Index i) {
        return Vec3{sites[i].x - span.low, sites[i].y - span.low};
      },
      span.high - span.low + 1, execution.stage(0, 0.1));
  typename Triangulation::Face_handle nearby;
  insertInRounds(sites.size(), execution.stage(0.1, 1), [&](int i) {
    const Site& site = sites[order[i]];
    prefetch(&sites[order[std::min<std::size_t>(i + 8, sites.size() - 1)]]);
    const auto vertex = triangulation.insert(Kernel::Point_2(site.x, site.y), nearby);
    vertex->info() = site.identity;
    nearby = vertex->face();
  });
}

/// An edge across a border appears at both ends of the period. This picks one of the two.
bool leadsForward(const Edge& from, const Edge& to)
{
  return !from.wraps() &&
         std::tuple<int, int, int>(to.periodsX, to.periodsY, to.to) > std::tuple(0, 0, from.to);
}

} // namespace

LargeVector<Link> delaunayLinks(LargeVector<Site> sites, const Execution& execution)
{
  Planar triangulation;
  insertAll(triangulation, std::move(sites), execution.stage(0, 0.9));
  LargeVector<Link> links;
  links.reserve(3 * triangulation.number_of_vertices());
  Pulse pulse(execution.stage(0.9, 1), static_cast<double>(links.capacity()));
  for (const auto& [face, opposite] : triangulation.finite_edges())
  {
    pulse();
    const Edge& a = face->vertex(Planar::cw(opposite))->info();
    const Edge& b = face->vertex(Planar::ccw(opposite))->info();
    if (leadsForward(a, b))
    {
      links.push_back({a.to, b});
    }
    else if (leadsForward(b, a))
    {
      links.push_back({b.to, a});
    }
  }
  return links;
}

LargeVector<Link> periodicDelaunayLinks(LargeVector<Site> sites, double period,
                                        const Execution& execution)
{
  Torus triangulation(Torus::Iso_rectangle(0, 0, period, period));
  insertAll(triangulation, std::move(sites), execution.stage(0, 0.9));
  LargeVector<Link> links;
  links.reserve(3 * triangulation.number_of_vertices());
  Pulse pulse(execution.stage(0.9, 1), static_cast<double>(links.capacity()));
  for (auto edge = triangulation.edges_begin(); edge != triangulation.edges_end(); ++edge)
  {
    pulse();
    const auto a = edge->first->vertex(Torus::cw(edge->second));
    const auto b = edge->first->vertex(Torus::ccw(edge->second));
    // Edges are short, so one that seems long crosses the border.
    const auto periods = [=](double seeming) -> std::int8_t {
      return seeming > period / 2 ? -1 : seeming < -period / 2 ? 1 : 0;
    };
    links.push_back({a->info().to,
                     {b->info().to, periods(b->point().x() - a->point().x()),
                      periods(b->point().y() - a->point().y())}});
  }
  return links;
}

} // namespace ft::pups
