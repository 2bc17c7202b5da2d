#include "Core/Domain/Surface/Triangles.h"

#include "Core/Data/Parcel.h"
#include "Core/Domain/GridClosure.h"
#include "Core/Domain/Surface/Skin.h"
#include "Core/Geometry/Polygons.h"
#include "Core/Interpret/FillValues.h"

#include <numeric>

namespace ft
{
namespace
{

/// The pieces that each edge of a curved cell is cut into.
constexpr int curveDivisions = 4;

/// Cuts some of one block's cells into triangles.
class Cutter
{
public:
  Cutter(const Block& block, double fillValue)
    : block_(block), fillValue_(fillValue), reader_(block.mesh->cellReader()),
      nodeOf_(block.size(false), -1)
  {
  }

  void addCells(const Execution& execution)
  {
    for (Index cell = 0; cell < block_.size(true); ++cell)
    {
      if (cell % cellsPerRun == 0)
      {
        execution.checkpoint(1.0 * cell / block_.size(true));
      }
      if (reader_->dimension(cell) == 2 && !isCopyOrHidden(cell) && open(cell))
      {
        addFlatCell();
      }
    }
  }

  void addFace(const SkinFace& face)
  {
    if (!open(face.cell))
    {
      return;
    }
    if (parts_->terms.empty())
    {
      addPolygon(face.points.data(), static_cast<int>(face.points.size()));
      return;
    }
    // The vertices on a face are blended from that face's points alone.
    std::vector<bool> off(vertices_.size());
    for (const auto& [vertex, point, weight] : parts_->terms)
    {
      off[vertex] = off[vertex] || (std::abs(weight) > 1e-9 &&
                                    std::count(face.points.begin(), face.points.end(), point) == 0);
    }
    for (auto corner = parts_->simplices.begin(); corner != parts_->simplices.end(); corner += 4)
    {
      std::vector<int> on;
      std::copy_if(corner, corner + 4, std::back_inserter(on), [&](int at) { return !off[at]; });
      addPolygon(on.data(), on.size() == 3 ? 3 : 0);
    }
  }

  /// Cells that are wider than a positive `seamSpan` run around the back of a map.
  void addSection(const Section& section, double seamSpan, const Execution& execution)
  {
    const std::vector<Index> cells = section.cellsCut(block_, execution.step(0, 2));
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < cells.size(); ++i)
    {
      if (i % 1024 == 0)
      {
        execution.step(1, 2).checkpoint(1.0 * i / cells.size());
      }
      if (isCopyOrHidden(cells[i]) || !open(cells[i]))
      {
        continue;
      }
      block_.mesh->points({ids_->data(), ids_->size()}, points);
      if (seamSpan > 0 && std::any_of(points.begin(), points.end(), [&](const Vec3& point) {
            return std::abs(point.x - points[0].x) > seamSpan;
          }))
      {
        continue;
      }
      cut_ = section.cut(*parts_, points);
      parts_ = &cut_;
      vertices_.assign(cut_.fans.size(), -1);
      for (std::size_t k = 0; k < cut_.fans.size(); k += cut_.fans[k] + 1)
      {
        addPolygon(&cut_.fans[k + 1], cut_.fans[k]);
      }
    }
  }

  /// A grid of latitudes often stops short of the poles, which would leave a hole in each.
  void addPolarCaps()
  {
    for (Index cell = 0; cell < block_.size(true); ++cell)
    {
      // The first and the third edge of a grid's cell run along its rows.
      for (int first = 0; first < 4 && reader_->points(cell).size() == 4; first += 2)
      {
        const PointIds ids = reader_->points(cell);
        const Vec3 rim = block_.mesh->point(ids[first]);
        const Vec3 next = block_.mesh->point(ids[first + 1]);
        const Vec3 inner = block_.mesh->point(ids[3 - first]);
        const double gap = std::hypot(rim.x, rim.y);
        if (gap < 0.9 * norm(rim - inner) && gap < std::hypot(inner.x, inner.y) &&
            std::abs(std::hypot(next.x, next.y) - gap) < 1e-3 * gap && !isCopyOrHidden(cell) &&
            open(cell))
        {
          // Just off the axis, where east and north still mean what they do at the rim.
          const Vec3 pole{1e-12 * rim.x, 1e-12 * rim.y, std::copysign(norm(rim), rim.z)};
          addTriangle(node(ids[first]), addNode(pole, ids[first]), node(ids[first + 1]));
        }
      }
    }
  }

  Block finish(const Execution& execution) const
  {
    Block result{uniformMesh(Array::of("Points", positions_), Array::of("Cells", corners_, 3))};
    for (const Array& array : block_.arrays)
    {
      if (block_.find(array))
      {
        const std::vector<Index>& rows = array.onCells ? cells_ : sources_;
        result.arrays.push_back(array.take(
            static_cast<Index>(rows.size()), [&](Index i) { return rows[i]; }, execution));
        blend(array, result.arrays.back());
      }
    }
    return result;
  }

  /// The cells that gave no triangle.
  Index malformed = 0;

private:
  /// The weight of one of the block's points in a blended node.
  struct Share
  {
    int node;
    Index point;
    double weight;
  };

  bool isCopyOrHidden(Index cell) const
  {
    return ghosts_ && (ghosts_[cell] & (duplicateFlag | hiddenCellFlag)) != 0;
  }

  /// Makes `cell` the one being cut. Returns false if one of its points is not finite.
  bool open(Index cell)
  {
    cell_ = cell;
    parts_ = &reader_->parts(cell, curveDivisions);
    ids_ = &reader_->points(cell);
    vertices_.assign(parts_->terms.empty() ? 0 : parts_->terms.back().vertex + 1, -1);
    return std::all_of(ids_->begin(), ids_->end(), [&](Index id) {
      return nodeOf_[id] >= 0 || isFinite(block_.mesh->point(id));
    });
  }

  int addNode(const Vec3& position, Index source)
  {
    positions_.push_back(position);
    sources_.push_back(source);
    return static_cast<int>(sources_.size()) - 1;
  }

  int node(Index id)
  {
    return nodeOf_[id] = nodeOf_[id] < 0 ? addNode(block_.mesh->point(id), id) : nodeOf_[id];
  }

  /// A new node from weighted points of the open cell. Whole numbers come from the heaviest.
  int blendedNode(const CellParts::Term* first, const CellParts::Term* last)
  {
    Vec3 position;
    const CellParts::Term* heaviest = first;
    for (const CellParts::Term* term = first; term != last; ++term)
    {
      const Index id = (*ids_)[term->point];
      position = position + term->weight * block_.mesh->point(id);
      shares_.push_back({static_cast<int>(sources_.size()), id, term->weight});
      heaviest = term->weight > heaviest->weight ? term : heaviest;
    }
    return addNode(position, (*ids_)[heaviest->point]);
  }

  /// The node of a vertex of the open cell's parts.
  int vertex(int number)
  {
    const std::vector<CellParts::Term>& terms = parts_->terms;
    if (!terms.empty() && vertices_[number] < 0)
    {
      const auto [first, last] =
          std::equal_range(terms.data(), terms.data() + terms.size(), CellParts::Term{number},
                           [](const auto& a, const auto& b) { return a.vertex < b.vertex; });
      vertices_[number] = blendedNode(first, last);
    }
    return terms.empty() ? node((*ids_)[number]) : vertices_[number];
  }

  void addTriangle(int a, int b, int c)
  {
    corners_.insert(corners_.end(), {a, b, c});
    cells_.push_back(cell_);
  }

  /// Cuts a polygon into ears. Returns false, and adds no triangle, if polygonTriangles() finds
  /// none.
  bool addConcave(const int* ring, int count)
  {
    std::vector<int> nodes(count);
    std::transform(ring, ring + count, nodes.begin(), [&](int number) { return vertex(number); });
    std::vector<Vec3> outline(count);
    std::transform(nodes.begin(), nodes.end(), outline.begin(),
                   [&](int at) { return positions_[at]; });
    const std::vector<int> ears = polygonTriangles(outline);
    for (std::size_t i = 0; i < ears.size(); i += 3)
    {
      addTriangle(nodes[ears[i]], nodes[ears[i + 1]], nodes[ears[i + 2]]);
    }
    return !ears.empty();
  }

  void addPolygon(const int* ring, int count)
  {
    if (count == 3)
    {
      const std::array at{vertex(ring[0]), vertex(ring[1]), vertex(ring[2])};
      addTriangle(at[0], at[1], at[2]);
    }
    else if (count == 4)
    {
      std::array at{vertex(ring[0]), vertex(ring[1]), vertex(ring[2]), vertex(ring[3])};
      const auto edge = [&](int from, int to) {
        return positions_[at[to % 4]] - positions_[at[from]];
      };
      // The cosine of the fold along a diagonal, which is -1 for the wrong one of a concave cell.
      const auto flatness = [&](int i) {
        return dot(normalized(cross(edge(i, i + 1), edge(i, i + 2))),
                   normalized(cross(edge(i, i + 2), edge(i, i + 3))));
      };
      std::rotate(at.begin(), at.begin() + (flatness(1) > flatness(0) + 0.01 ? 1 : 0), at.end());
      addTriangle(at[0], at[1], at[2]);
      addTriangle(at[0], at[2], at[3]);
    }
    else if (count > 4 && !addConcave(ring, count))
    {
      std::vector<CellParts::Term> terms;
      for (const int* corner = ring; corner != ring + count; ++corner)
      {
        if (parts_->terms.empty())
        {
          terms.push_back({0, *corner, 1.0 / count});
        }
        for (const auto& [vertex, point, weight] : parts_->terms)
        {
          if (vertex == *corner)
          {
            terms.push_back({0, point, weight / count});
          }
        }
      }
      const int centre = blendedNode(terms.data(), terms.data() + terms.size());
      for (int i = 0; i < count; ++i)
      {
        const int from = vertex(ring[i]);
        addTriangle(centre, from, vertex(ring[(i + 1) % count]));
      }
    }
  }

  void addFlatCell()
  {
    const std::size_t before = cells_.size();
    const auto& [simplices, fans, concave, terms] = *parts_;
    if (fans.empty() && terms.empty() && simplices.size() + 6 < 3 * ids_->size())
    {
      // The host has given up on a warped polygon.
      std::vector<int> ring(ids_->size());
      std::iota(ring.begin(), ring.end(), 0);
      addPolygon(ring.data(), static_cast<int>(ring.size()));
      return;
    }
    for (std::size_t i = 0; i + 3 <= simplices.size(); i += 3)
    {
      addPolygon(&simplices[i], 3);
    }
    for (std::size_t i = 0; i < fans.size(); i += fans[i] + 1)
    {
      addPolygon(&fans[i + 1], fans[i]);
    }
    malformed += cells_.size() == before ? 1 : 0;
  }

  void blend(const Array& given, const Array& taken) const
  {
    if (given.onCells || given.isIntegral())
    {
      return;
    }
    forNumberType(given.type, [&](auto zero) {
      using T = decltype(zero);
      for (int c = 0; c < given.components; ++c)
      {
        double sum = 0;
        for (auto share = shares_.begin(); share != shares_.end(); ++share)
        {
          const double value = given.at(share->point, c);
          const bool isFill = isCustomaryFill(value) || toFloat(value) == toFloat(fillValue_);
          sum += share->weight * (isFill ? NAN : value);
          if (share + 1 == shares_.end() || share[1].node != share->node)
          {
            // Beside a hole, the heaviest point's value stays.
            T& own = taken.values<T>()[Index{share->node} * given.components + c];
            own = std::isnan(sum) ? own : static_cast<T>(sum);
            sum = 0;
          }
        }
      }
    });
  }

  const Block& block_;
  double fillValue_;
  const std::uint8_t* ghosts_ = block_.ghostFlags(true);
  std::unique_ptr<CellReader> reader_;
  /// By point of the block; -1 until it is used.
  std::vector<int> nodeOf_;
  /// By node: its place, and the point that it copies.
  std::vector<Vec3> positions_;
  std::vector<Index> sources_;
  std::vector<Share> shares_;
  std::vector<int> corners_;
  std::vector<Index> cells_;

  Index cell_ = 0;
  const CellParts* parts_ = nullptr;
  CellParts cut_;
  const PointIds* ids_ = nullptr;
  std::vector<int> vertices_;
};

} // namespace

Blocks gatherTriangles(const Blocks& blocks, const InputGeometry& geometry, const Ranks& ranks,
                       const Execution& execution, const std::vector<Section>& sections,
                       double fillValue)
{
  const bool solid = geometry.dimension == 3 && sections.empty();
  Phases phases(execution, solid ? 2 : 1);
  const auto skin = findSkin(solid ? blocks : Blocks(), geometry.cellSize, ranks,
                             solid ? phases.next("Finding the skin") : execution.aside());
  const Execution cutting = phases.next("Cutting cells into triangles");
  Blocks triangles;
  Index malformed = 0;
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    const Execution step = cutting.step(static_cast<Index>(b), static_cast<Index>(blocks.size()));
    Cutter cutter(blocks[b], fillValue);
    if (solid)
    {
      for (const SkinFace& face : skin[b])
      {
        cutter.addFace(face);
      }
    }
    else if (sections.empty())
    {
      cutter.addCells(step);
    }
    for (std::size_t i = 0; i < sections.size(); ++i)
    {
      cutter.addSection(sections[i], geometry.seamSpan,
                        step.step(static_cast<Index>(i), static_cast<Index>(sections.size())));
    }
    if (geometry.globe && (blocks[b].curvilinear || findArray(blocks[b].arrays, closingSlotName)))
    {
      cutter.addPolarCaps();
    }
    if (Block block = cutter.finish(step.aside()); block.size(true) > 0)
    {
      triangles.push_back(std::move(block));
    }
    malformed += cutter.malformed;
  }
  if (malformed > 0)
  {
    execution.warn(undrawnCellsWarning(malformed));
  }
  if (ranks.count() == 1)
  {
    return triangles;
  }
  std::vector<std::string> parcels(ranks.count());
  for (const Block& block : triangles)
  {
    std::vector<Index> cells(block.size(true));
    std::iota(cells.begin(), cells.end(), 0);
    packCells(block, cells, 1, parcels[0]);
  }
  return unpack(ranks.exchange(std::move(parcels)));
}

} // namespace ft
