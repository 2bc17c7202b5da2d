#include "Core/Measure/ThinLayer.h"

#include <algorithm>
#include <set>

namespace ft
{
namespace
{

/// The planes of two faces that hold all of a cell's points between them.
struct Layer
{
  /// Another layer of cells would put points about a whole thickness away, so the test can be
  /// loose.
  bool hasOnASide(const Vec3& point) const
  {
    const double first = dot(sides[0].normal, point - sides[0].origin);
    const double second = dot(sides[1].normal, point - sides[1].origin);
    return std::min(std::abs(first), std::abs(second)) <=
           0.2 * std::abs(first + second) + 0.02 * thickness;
  }

  /// The two faces of the layer. Their normals point inwards.
  std::array<Plane, 2> sides;
  /// How thick the layer is at the cell.
  double thickness = 0;
};

std::vector<Layer> layersOf(const Mesh& mesh, Index cell)
{
  const std::unique_ptr<CellReader> reader = mesh.cellReader();
  const std::vector<int> fans = reader->parts(cell, 1).fans;
  const PointIds& ids = reader->points(cell);
  Vec3 centre;
  for (const Index id : ids)
  {
    centre = centre + (1 / static_cast<double>(ids.size())) * mesh.point(id);
  }

  std::vector<Layer> layers;
  std::vector<std::pair<Plane, std::set<Index>>> faces;
  for (std::size_t face = 0; face < fans.size(); face += fans[face] + 1)
  {
    const auto idAt = [&](int i) { return ids[fans[face + 1 + i % fans[face]]]; };
    Plane side{mesh.point(idAt(0))};
    std::set<Index> corners;
    for (int i = 0; i < fans[face]; ++i)
    {
      corners.insert(idAt(i));
      side.normal = side.normal +
                    cross(mesh.point(idAt(i)) - side.origin, mesh.point(idAt(i + 1)) - side.origin);
    }
    side.normal = (dot(side.normal, centre - side.origin) < 0 ? -1 : 1) * normalized(side.normal);
    for (const auto& [other, others] : faces)
    {
      const auto onEither = [&, &second = others](Index id) {
        return corners.count(id) + second.count(id) > 0;
      };
      if (std::all_of(ids.begin(), ids.end(), onEither) && dot(side.normal, other.normal) < 0)
      {
        layers.push_back(
            {{other, side},
             dot(side.normal, centre - side.origin) + dot(other.normal, centre - other.origin)});
      }
    }
    faces.emplace_back(side, corners);
  }
  return layers;
}

/// The largest cell gives the most exact planes.
std::vector<Layer> layersOfLargestCell(const Blocks& blocks, const Ranks& ranks,
                                       const Execution& execution)
{
  // A cell's size, its place to break ties, and its index.
  using Entry = std::pair<std::array<double, 4>, Index>;
  Entry best{{}, -1};
  const Mesh* holder = nullptr;
  for (const Block& block : blocks)
  {
    std::vector<Entry> runs(cellRuns(block), best);
    forSolidCells(block, execution, [&](Index run, Index cell, int dimension, CellIds ids) {
      if (dimension == 3 && ids.size() > 5)
      {
        const Vec3 first = block.mesh->point(ids[0]);
        const auto edge = [&](std::size_t i) { return block.mesh->point(ids[i]) - first; };
        const double volume =
            std::abs(dot(edge(1), cross(edge(ids.size() / 2 - 1), edge(ids.size() / 2))));
        if (const Entry entry{{volume, first.x, first.y, first.z}, cell};
            std::isfinite(volume) && entry.first > runs[run].first)
        {
          runs[run] = entry;
        }
      }
    });
    for (const Entry& entry : runs)
    {
      if (entry.first > best.first)
      {
        best = entry;
        holder = block.mesh.get();
      }
    }
  }

  const std::vector<std::array<double, 4>> bids = ranks.allGather(std::vector{best.first});
  const bool wins = std::max_element(bids.begin(), bids.end()) - bids.begin() == ranks.index();
  return ranks.allGather(wins && holder ? layersOf(*holder, best.second) : std::vector<Layer>());
}

} // namespace

std::optional<Plane> middleOfLayer(const Census& census)
{
  std::vector<Layer> fitting;
  for (const Layer& layer : layersOfLargestCell(census.blocks, census.ranks, census.execution))
  {
    if (!census.anyPoint([&](const Vec3& point) { return !layer.hasOnASide(point); }))
    {
      fitting.push_back(layer);
    }
  }
  // A single row of cells fits several layers.
  if (fitting.size() != 1)
  {
    return std::nullopt;
  }

  const auto [first, second] = fitting[0].sides;
  const Vec3 across = first.normal - second.normal;
  const double level = dot(first.normal, first.origin) - dot(second.normal, second.origin);
  return Plane{(level / dot(across, across)) * across, normalized(across)};
}

} // namespace ft
