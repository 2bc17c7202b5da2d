#include "Core/Domain/Surface/Section.h"

#include <algorithm>

namespace ft
{
namespace
{

/// Cuts polyhedra that share their vertices.
class PolyhedronCutter
{
public:
  /// An edge that the plane crosses, by its vertex below and its vertex above.
  using Crossing = std::pair<int, int>;

  PolyhedronCutter(const Section& section, std::vector<Vec3> vertices)
    : vertices_(std::move(vertices)), heights_(vertices_.size())
  {
    std::transform(vertices_.begin(), vertices_.end(), heights_.begin(),
                   [&](const Vec3& point) { return section.height(point); });
  }

  /// How far up its edge a crossing lies.
  double share(const Crossing& at) const
  {
    return heights_[at.first] / (heights_[at.first] - heights_[at.second]);
  }

  void addFace(const int* ring, int count)
  {
    const auto first = static_cast<Index>(ends_.size());
    for (int i = 0; i < count; ++i)
    {
      const int a = ring[i];
      const int b = ring[(i + 1) % count];
      if ((heights_[a] < 0) != (heights_[b] < 0))
      {
        ends_.push_back(heights_[a] < 0 ? Crossing{a, b} : Crossing{b, a});
      }
    }
    // A concave face is cut in several stretches, which lie in a row.
    if (static_cast<Index>(ends_.size()) > first + 2)
    {
      const Vec3 row = place(ends_[first + 2]) - place(ends_[first]);
      std::sort(ends_.begin() + first, ends_.end(), [&](const Crossing& a, const Crossing& b) {
        return dot(place(a), row) < dot(place(b), row);
      });
    }
  }

  /// Joins the stretches on the faces so far into polygons, and calls `visit` on each.
  template <class Visit> void close(const Visit& visit)
  {
    while (!ends_.empty())
    {
      std::vector<Crossing> ring;
      for (auto end = ends_.begin(); end != ends_.end();)
      {
        const Index at = end - ends_.begin();
        const Crossing next = ends_[at ^ 1];
        ends_.erase(end - at % 2, end - at % 2 + 2);
        ring.push_back(next);
        end = std::find(ends_.begin(), ends_.end(), next);
      }
      // Several edges may lead to one vertex in the plane.
      const auto same = [&](const Crossing& a, const Crossing& b) {
        return a.second == b.second && heights_[a.second] == 0;
      };
      ring.erase(std::unique(ring.begin(), ring.end(), same), ring.end());
      ring.resize(ring.size() - (same(ring.front(), ring.back()) ? 1 : 0));
      if (ring.size() > 2)
      {
        visit(ring);
      }
    }
  }

private:
  Vec3 place(const Crossing& at) const
  {
    return vertices_[at.first] + share(at) * (vertices_[at.second] - vertices_[at.first]);
  }

  std::vector<Vec3> vertices_;
  std::vector<double> heights_;
  /// Each pair is a stretch across a face.
  std::vector<Crossing> ends_;
};

} // namespace

Section::Section(const Plane& plane, const InputGeometry& solid)
  : origin_(plane.origin), normal_(normalized(plane.normal)),
    slack_(1e-7 * norm(solid.high - solid.low))
{
  normal_ =
      height(combine(solid.axes, 0.5 * (solid.low + solid.high))) > 0 ? -1 * normal_ : normal_;
}

std::vector<Index> Section::cellsCut(const Block& block, const Execution& execution) const
{
  std::vector<std::uint8_t> below(block.size(false));
  execution.step(0, 2).forRanges(block.size(false), 1 << 16, [&](Index begin, Index end) {
    forPoints(*block.mesh, begin, end,
              [&](Index id, const Vec3& point) { below[id] = height(point) < 0 ? 1 : 0; });
  });
  std::vector<std::vector<Index>> runs(cellRuns(block));
  forSolidCells(
      block, execution.step(1, 2), [&](Index run, Index cell, int dimension, CellIds ids) {
        if (dimension == 3 && std::any_of(ids.begin(), ids.end(),
                                          [&](Index id) { return below[id] != below[ids[0]]; }))
        {
          runs[run].push_back(cell);
        }
      });
  std::vector<Index> cells;
  for (const std::vector<Index>& run : runs)
  {
    cells.insert(cells.end(), run.begin(), run.end());
  }
  return cells;
}

CellParts Section::cut(const CellParts& solid, const std::vector<Vec3>& points) const
{
  const std::vector<CellParts::Term>& terms = solid.terms;
  std::vector<Vec3> vertices = terms.empty() ? points : std::vector<Vec3>(terms.back().vertex + 1);
  for (const auto& [vertex, point, weight] : terms)
  {
    vertices[vertex] = vertices[vertex] + weight * points[point];
  }
  PolyhedronCutter cutter(*this, std::move(vertices));
  CellParts flat;
  int count = 0;
  const auto addTerms = [&](int vertex, double share) {
    if (terms.empty() && share > 0)
    {
      flat.terms.push_back({count, vertex, share});
    }
    for (auto term = std::partition_point(terms.begin(), terms.end(),
                                          [&](const auto& one) { return one.vertex < vertex; });
         term != terms.end() && term->vertex == vertex && share > 0; ++term)
    {
      flat.terms.push_back({count, term->point, share * term->weight});
    }
  };
  const auto addPolygon = [&](const std::vector<PolyhedronCutter::Crossing>& ring) {
    flat.fans.push_back(static_cast<int>(ring.size()));
    for (const PolyhedronCutter::Crossing& at : ring)
    {
      addTerms(at.first, 1 - cutter.share(at));
      addTerms(at.second, cutter.share(at));
      flat.fans.push_back(count++);
    }
  };
  for (std::size_t i = 0; i + 4 <= solid.simplices.size(); i += 4)
  {
    const int* corner = &solid.simplices[i];
    for (int face = 0; face < 4; ++face)
    {
      const std::array ring{corner[face], corner[(face + 1) % 4], corner[(face + 2) % 4]};
      cutter.addFace(ring.data(), 3);
    }
    cutter.close(addPolygon);
  }
  for (std::size_t i = 0; i < solid.fans.size(); i += solid.fans[i] + 1)
  {
    cutter.addFace(&solid.fans[i + 1], solid.fans[i]);
  }
  cutter.close(addPolygon);
  return flat;
}

std::vector<Section> threeSections(const Plane& plane, const InputGeometry& solid)
{
  const Vec3 normal = normalized(plane.normal);
  if (normal == Vec3{} || !isFinite(normal + plane.origin))
  {
    throw Error("Plane needs a finite origin and a nonzero normal.");
  }
  std::vector<Section> sections;
  for (const Vec3& axis : planeAxes(normal, solid.axes))
  {
    sections.emplace_back(Plane{plane.origin, axis}, solid);
  }
  return sections;
}

} // namespace ft
