#include "Core/Data/Cells/CellNodes.h"

#include <string_view>

namespace ft
{
namespace
{

using Nodes = std::vector<Vec3>;

/// Calls `visit` with the corners that each word of `words` names, one digit for each.
template <class Visit> void forWords(std::string_view words, const Nodes& all, const Visit& visit)
{
  Nodes corners;
  for (std::size_t i = 0; i < words.size(); ++i)
  {
    corners.push_back(all[words[i] - '0']);
    if (i + 1 == words.size() || words[i + 1] == ' ')
    {
      visit(corners);
      corners.clear();
      ++i;
    }
  }
}

/// Lists nodes whose coordinates count the lattice's steps, so that all sums are exact.
struct NodeLister
{
  /// How many steps apart two corners of one edge are.
  static int stepsOf(const Vec3& edge)
  {
    return static_cast<int>(std::max({std::abs(edge.x), std::abs(edge.y), std::abs(edge.z)}));
  }

  static Vec3 stepAlong(const Vec3& edge)
  {
    const int steps = stepsOf(edge);
    return {edge.x / steps, edge.y / steps, edge.z / steps};
  }

  /// The inside of a line, a rectangle or a box, given by a corner and its neighbours. The way to
  /// the first neighbour runs fastest.
  void fillBox(Nodes corners)
  {
    if (corners.size() == 1)
    {
      nodes.push_back(corners[0]);
      return;
    }
    const Vec3 edge = corners.back() - corners[0];
    corners.pop_back();
    for (int i = 1; i < stepsOf(edge); ++i)
    {
      for (Vec3& corner : corners)
      {
        corner = corner + stepAlong(edge);
      }
      fillBox(corners);
    }
  }

  void fillBoxes(std::string_view words, const Nodes& corners)
  {
    forWords(words, corners, [&](const Nodes& box) { fillBox(box); });
  }

  /// A triangle or a tetrahedron.
  void addSimplex(const Nodes& corners)
  {
    nodes.insert(nodes.end(), corners.begin(), corners.end());
    const bool solid = corners.size() == 4;
    fillBoxes(solid ? "01 12 20 03 13 23" : "01 12 20", corners);
    forWords(solid ? "013 231 032 021" : "", corners,
             [&](const Nodes& face) { fillSimplex(face); });
    fillSimplex(corners);
  }

  /// The inside of a simplex is listed as a smaller simplex.
  void fillSimplex(const Nodes& corners)
  {
    const int steps = stepsOf(corners[1] - corners[0]) - static_cast<int>(corners.size());
    Nodes inner = corners;
    for (std::size_t i = 0; i < corners.size(); ++i)
    {
      for (std::size_t j = 1; j < corners.size(); ++j)
      {
        inner[i] = inner[i] + stepAlong(corners[(i + j) % corners.size()] - corners[i]);
      }
    }
    if (steps == 0)
    {
      nodes.push_back(inner[0]);
    }
    else if (steps > 0)
    {
      addSimplex(inner);
    }
  }

  /// The inside of a wedge's section at the height z, which goes row by row.
  void fillSection(double side, double z)
  {
    for (int y = 1; y < side; ++y)
    {
      fillBox({{0, 1.0 * y, z}, {side - y, 1.0 * y, z}});
    }
  }

  Nodes nodes;
};

} // namespace

Nodes latticeNodes(CellNumber shape, const Pixel& order)
{
  const double x = order[0];
  const double y = order[1];
  const double z = order[2];
  NodeLister lister;
  const auto add = [&](const Nodes& corners, std::string_view boxes) {
    lister.nodes = corners;
    lister.fillBoxes(boxes, corners);
  };
  switch (shape)
  {
    case triangleCell:
      lister.addSimplex({{}, {x, 0}, {0, y}});
      break;
    case tetrahedronCell:
      lister.addSimplex({{}, {x, 0}, {0, y}, {0, 0, z}});
      break;
    case quadCell:
      add({{}, {x, 0}, {x, y}, {0, y}}, "01 12 32 03 013");
      break;
    case hexahedronCell:
      add({{}, {x, 0}, {x, y}, {0, y}, {0, 0, z}, {x, 0, z}, {x, y, z}, {0, y, z}},
          "01 12 32 03 45 56 76 47 04 15 26 37 034 125 014 327 013 457 0134");
      break;
    case wedgeCell:
      add({{}, {x, 0}, {0, y}, {0, 0, z}, {x, 0, z}, {0, y, z}}, "01 12 20 34 45 53 03 14 25");
      lister.fillSection(x, 0);
      lister.fillSection(x, z);
      lister.fillBoxes("013 124 205", Nodes(lister.nodes));
      for (int level = 1; level < order[2]; ++level)
      {
        lister.fillSection(x, level);
      }
      break;
    default:
      add({{}, {x, 0}, {x, y}, {0, y}, {0, 0, z}}, "01 12 23 30 04 14 24 34");
  }
  for (Vec3& node : lister.nodes)
  {
    node = {node.x / x, node.y / y, node.z / z};
  }
  return lister.nodes;
}

Nodes completeQuadraticNodes(CellNumber shape)
{
  Nodes nodes = latticeNodes(shape, {2, 2, 2});
  // A wedge lists the middles of its triangles before those of its quadrilaterals.
  nodes.resize(shape == wedgeCell ? 15 : nodes.size());
  const std::string_view middles = shape == triangleCell      ? "012"
                                   : shape == tetrahedronCell ? "012 013 123 023 0123"
                                   : shape == wedgeCell       ? "012 345 0143 1254 2035 012345"
                                   : shape == pyramidCell     ? "0123 014 124 234 304"
                                                              : "";
  forWords(middles, nodes, [&](const Nodes& corners) {
    Vec3 sum;
    for (const Vec3& corner : corners)
    {
      sum = sum + corner;
    }
    nodes.push_back((1 / static_cast<double>(corners.size())) * sum);
  });
  if (shape == pyramidCell)
  {
    // The centroid, which is not the mean of the corners.
    nodes.push_back({0.375, 0.375, 0.25});
  }
  return nodes;
}

} // namespace ft
