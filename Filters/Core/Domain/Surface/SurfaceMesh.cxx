#include "Core/Domain/Surface/SurfaceMesh.h"

#include "Core/Domain/Surface/Weld.h"
#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Groups.h"
#include "Core/Runtime/Memory.h"

namespace ft
{
namespace
{

/// Triangles whose normals are more than 50 degrees apart meet in a crease.
constexpr double creaseCosine = 0.643;

/// Calls `visit(first, last)` in parallel for each group of a counting sort.
template <class Item, class Visit>
void forSorted(const std::vector<int>& starts, std::vector<Item>& items, const Execution& execution,
               const Visit& visit)
{
  execution.forItems(static_cast<Index>(starts.size()) - 1, 8192, [&](Index key) {
    visit(items.data() + starts[key], items.data() + starts[key + 1]);
  });
}

} // namespace

SurfaceMesh::SurfaceMesh(const Blocks& triangles, const Execution& execution)
{
  double count = 0;
  for (const Block& block : triangles)
  {
    count += static_cast<double>(block.size(true));
    for (Index id = 0; id < block.size(false); ++id)
    {
      const Vec3 point = points.emplace_back(block.mesh->point(id));
      for (int axis = 0; axis < 3; ++axis)
      {
        low[axis] = points.size() > 1 ? std::min(low[axis], point[axis]) : point[axis];
        high[axis] = points.size() > 1 ? std::max(high[axis], point[axis]) : point[axis];
      }
    }
  }
  if (count > 5e8)
  {
    throw Error("The surface has over 500 million triangles. Decimate it first.");
  }
  requireMemory(300 * count, "the number of triangles");
  // The tolerance covers what rounding to single precision does to two copies of a point. It is
  // capped, because a surface far from the origin cannot have been stored in single precision.
  const double extent = norm(high - low);
  const double tolerance =
      std::min(3e-7 * extent + 2e-7 * std::max(norm(low), norm(high)), 1e-5 * extent);
  if (!(extent > 1e-60 && extent < 1e60))
  {
    return;
  }
  Phases phases(execution, 5);
  std::vector<int> pointOf = weld(points, low, tolerance, phases.next("Joining points"));
  takeTriangles(triangles, std::exchange(pointOf, {}), tolerance,
                phases.next("Ordering triangles"));
  pairEdges(phases.next("Pairing edges"));
  windAlike(phases.next("Orienting triangles"));
  findWedges(phases.next("Finding creases"));
  indexOpenEdges();
}

double SurfaceMesh::angleAt(int number) const
{
  const Vec3 a = corner(nextCorner(number)) - corner(number);
  const Vec3 b = corner(previousCorner(number)) - corner(number);
  return std::atan2(norm(cross(a, b)), dot(a, b));
}

void SurfaceMesh::takeTriangles(const Blocks& blocks, const std::vector<int>& pointOf,
                                double tolerance, const Execution& execution)
{
  // Three nodes, starting with the one at the lowest point, and the cell.
  using Entry = std::array<int, 4>;
  std::vector<Entry> given;
  Index firstNode = 0;
  for (const Block& block : blocks)
  {
    const std::size_t first = given.size();
    given.resize(first + block.size(true));
    forSolidCells(block, execution.aside(), [&](Index, Index cell, int, CellIds ids) {
      Entry& entry = given[first + cell];
      std::transform(ids.begin(), ids.end(), entry.begin(),
                     [&](Index id) { return static_cast<int>(firstNode + id); });
      const auto isLower = [&](int a, int b) { return pointOf[a] < pointOf[b]; };
      std::rotate(entry.begin(), std::min_element(entry.begin(), entry.begin() + 3, isLower),
                  entry.begin() + 3);
      const Vec3 a = points[pointOf[entry[1]]] - points[pointOf[entry[0]]];
      const Vec3 b = points[pointOf[entry[2]]] - points[pointOf[entry[0]]];
      const double longest = std::sqrt(std::max({dot(a, a), dot(b, b), dot(a - b, a - b)}));
      entry[3] =
          norm(cross(a, b)) > 0.1 * tolerance * longest ? static_cast<int>(first + cell) : -1;
    });
    firstNode += block.size(false);
  }

  std::vector<int> starts;
  std::vector<Entry> sorted;
  countingSort(static_cast<Index>(points.size()), starts, sorted, [&](const auto& add) {
    for (const Entry& entry : given)
    {
      if (entry[3] >= 0)
      {
        add(pointOf[entry[0]], entry);
      }
    }
  });
  given = std::vector<Entry>(); // Frees the memory.
  forSorted(starts, sorted, execution, [&](Entry* first, Entry* last) {
    std::sort(first, last, [&](const Entry& a, const Entry& b) {
      return std::pair(std::minmax(pointOf[a[1]], pointOf[a[2]]), a[3]) <
             std::pair(std::minmax(pointOf[b[1]], pointOf[b[2]]), b[3]);
    });
  });
  cells.resize(sorted.size());
  nodes.resize(3 * sorted.size());
  corners.resize(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    nodes[i] = sorted[i / 3][i % 3];
    corners[i] = pointOf[nodes[i]];
    cells[i / 3] = sorted[i / 3][3];
  }
}

void SurfaceMesh::pairEdges(const Execution& execution)
{
  const auto ends = [](const std::vector<int>& ofCorner, int edge) {
    return std::pair<int, int>(
        std::minmax(ofCorner[nextCorner(edge)], ofCorner[previousCorner(edge)]));
  };
  // How well two triangles continue each other; negative for sheets that merely lie on one another.
  // Where bodies touch along an edge, an even number of triangles meet, and a pair that is not
  // wound alike would turn a body inside out.
  const auto fitOf = [&](int a, int b, bool even) {
    const bool alike = corners[nextCorner(a)] != corners[nextCorner(b)];
    const bool connected = ends(nodes, a) == ends(nodes, b);
    const double straight =
        (alike ? 1 : -1) * dot(normalized(areaVector(a / 3)), normalized(areaVector(b / 3)));
    return straight < -0.999 && !alike
               ? -1
               : 1.001 + straight + (even ? 3 : 0.5) * alike + 1e-6 * connected;
  };

  std::vector<int> starts;
  std::vector<int> edges;
  countingSort(static_cast<Index>(points.size()), starts, edges, [&](const auto& add) {
    for (int edge = 0; edge < 3 * size(); ++edge)
    {
      add(ends(corners, edge).first, edge);
    }
  });
  twins.assign(corners.size(), -1);
  forSorted(starts, edges, execution, [&](int* first, int* last) {
    std::sort(first, last, [&](int a, int b) {
      return std::pair(ends(corners, a).second, a) < std::pair(ends(corners, b).second, b);
    });
    thread_local std::vector<std::tuple<double, int, int>> pairs;
    pairs.clear();
    for (const int* a = first; a != last; ++a)
    {
      const auto [from, to] = std::equal_range(first, last, *a, [&](int p, int q) {
        return ends(corners, p).second < ends(corners, q).second;
      });
      // A limit, so that a pile of copies does not take quadratic time.
      for (const int* b = a + 1; b != to && b - a < 16; ++b)
      {
        pairs.emplace_back(-fitOf(*a, *b, (to - from) % 2 == 0), *a, *b);
      }
    }
    std::sort(pairs.begin(), pairs.end());
    for (const auto& [misfit, a, b] : pairs)
    {
      if (misfit < 0 && twins[a] < 0 && twins[b] < 0)
      {
        twins[a] = b;
        twins[b] = a;
      }
    }
  });
}

void SurfaceMesh::windAlike(const Execution& execution)
{
  // 1 keeps a triangle as it is wound, and -1 turns it over.
  std::vector<signed char> signs(size());
  std::vector<int> part;
  for (int seed = 0; seed < size(); ++seed)
  {
    if (signs[seed] != 0)
    {
      continue;
    }
    signs[seed] = 1;
    part.assign(1, seed);
    double partArea = 0, vote = 0, moment = 0;
    Vec3 centre, opening;
    for (std::size_t i = 0; i < part.size(); ++i)
    {
      const int t = part[i];
      const Vec3 normal = signs[t] * areaVector(t);
      const Vec3 place = position({t, equalWeights}) - low;
      partArea += norm(normal);
      vote += signs[t] * norm(normal);
      moment += dot(normal, place);
      centre = centre + norm(normal) * place;
      opening = opening + normal;
      for (int edge = 3 * t; edge < 3 * t + 3; ++edge)
      {
        if (const int twin = twins[edge]; twin >= 0 && signs[twin / 3] == 0)
        {
          const bool alike = corners[nextCorner(edge)] != corners[nextCorner(twin)];
          signs[twin / 3] = static_cast<signed char>(alike ? signs[t] : -signs[t]);
          part.push_back(twin / 3);
        }
      }
    }
    area += partArea;
    // A part that encloses a volume faces outwards. Any other faces as most of its area did.
    const double volume = (moment - dot(opening, centre) / partArea) / 3;
    const bool encloses =
        norm(opening) < 0.3 * partArea && std::abs(volume) > 1e-3 * partArea * std::sqrt(partArea);
    for (std::size_t i = 0; i < part.size() && (encloses ? volume : vote) < 0; ++i)
    {
      signs[part[i]] = static_cast<signed char>(-signs[part[i]]);
    }
    execution.checkpoint(1.0 * seed / size());
  }

  // Turning a triangle over swaps its second and third corners, and so the edges opposite them.
  for (int& twin : twins)
  {
    twin = twin >= 0 && signs[twin / 3] < 0 ? twin - twin % 3 + (3 - twin % 3) % 3 : twin;
  }
  for (std::size_t t = 0; t < signs.size(); ++t)
  {
    if (signs[t] < 0)
    {
      for (std::vector<int>* list : {&corners, &nodes, &twins})
      {
        std::swap((*list)[3 * t + 1], (*list)[3 * t + 2]);
      }
    }
  }
}

void SurfaceMesh::findWedges(const Execution& execution)
{
  std::vector<Vec3> faceNormals(size());
  std::vector<float> weights(corners.size());
  execution.forItems(size(), 8192, [&](int t) {
    faceNormals[t] = normalized(areaVector(t));
    // Wide triangles count for more, so that a small chamfer hardly bends a large flat face.
    const double width = std::sqrt(norm(areaVector(t)) / area);
    for (int number = 3 * t; number < 3 * t + 3; ++number)
    {
      weights[number] = static_cast<float>(width * angleAt(number));
    }
  });
  Groups groups(corners.size());
  for (int edge = 0; edge < 3 * size(); ++edge)
  {
    const int twin = twins[edge];
    if (twin > edge && corners[nextCorner(edge)] != corners[nextCorner(twin)] &&
        dot(faceNormals[edge / 3], faceNormals[twin / 3]) > creaseCosine)
    {
      groups.join(nextCorner(edge), previousCorner(twin));
      groups.join(previousCorner(edge), nextCorner(twin));
    }
  }
  execution.aside().checkpoint(0);
  wedges.resize(corners.size());
  for (int number = 0; number < 3 * size(); ++number)
  {
    const int first = groups.of(number);
    wedges[number] = first < number ? wedges[first] : static_cast<int>(normals.size());
    Vec3& sum = first < number ? normals[wedges[number]] : normals.emplace_back();
    sum = sum + weights[number] * faceNormals[number / 3];
  }
  std::transform(normals.begin(), normals.end(), normals.begin(), normalized);
  // At the tip of a cone, the mean normal is far from every face's.
  for (int number = 0; number < 3 * size(); ++number)
  {
    if (!(dot(normals[wedges[number]], faceNormals[number / 3]) > 0.5))
    {
      wedges[number] = static_cast<int>(normals.size());
      normals.push_back(faceNormals[number / 3]);
    }
  }
}

} // namespace ft
