#include "Core/Data/Cells/Element.h"

#include "Core/Data/Cells/CellNodes.h"
#include "Core/Data/Cells/Subdivision.h"

#include <algorithm>

namespace ft
{
namespace
{

using Family = CellType::Family;

/// A cell is a product of simplices: a hexahedron of three lines, a wedge of a triangle and a line.
/// This calls `visit(axis, barycentric coordinates of a, those of b, their count)` for each.
template <class Visit>
void forFactors(CellNumber shape, const Vec3& a, const Vec3& b, const Visit& visit)
{
  int axes = shape == tetrahedronCell ? 3 : shape == triangleCell || shape == wedgeCell ? 2 : 1;
  for (int first = 0; first < cellTypes()[shape].dimension; first += axes, axes = 1)
  {
    const auto barycentric = [&](const Vec3& place) {
      std::array<double, 4> shares{1};
      for (int i = 0; i < axes; ++i)
      {
        shares[0] -= shares[i + 1] = place[first + i];
      }
      return shares;
    };
    visit(first, barycentric(a), barycentric(b), axes + 1);
  }
}

/// A pyramid's place in the cube whose top has shrunk to the apex.
Vec3 inCube(const Vec3& place)
{
  const double width = std::max(1 - place.z, 1e-12);
  return {place.x / width, place.y / width, place.z};
}

/// How many nodes latticeNodes() gives. Not an integer, which a false order would overflow.
double latticeSize(CellNumber shape, const Pixel& order)
{
  const double n = order[0] + 1.0;
  const double base =
      shape == quadCell || shape == hexahedronCell ? n * (order[1] + 1.0) : n * (n + 1) / 2;
  return shape == tetrahedronCell            ? base * (n + 2) / 3
         : cellTypes()[shape].dimension == 3 ? base * (order[2] + 1.0)
                                             : base;
}

/// The order of a Lagrange or Bezier cell.
Pixel orderOf(CellNumber shape, Index points, const std::optional<Pixel>& stated)
{
  if (stated && shape != triangleCell && shape != tetrahedronCell)
  {
    const auto [x, y, z] = *stated;
    return {x, shape == wedgeCell ? x : y, shape == quadCell ? 1 : z};
  }
  int n = 1;
  while (latticeSize(shape, {n + 1, n + 1, n + 1}) <= static_cast<double>(points))
  {
    ++n;
  }
  return {n, n, n};
}

} // namespace

std::optional<Element> Element::of(const CellType& type, Index points,
                                   const std::optional<Pixel>& stated)
{
  Element element;
  const CellNumber shape = element.shape_ = type.shape;
  if (type.family == Family::Quadratic)
  {
    // The types with fewer points leave out the last ones, but for the quadrilateral that is linear
    // along y.
    const bool hasAll = points == 7 || points == 19;
    element.nodes_ = hasAll ? completeQuadraticNodes(shape)
                            : latticeNodes(shape, {2, shape == quadCell && points == 6 ? 1 : 2, 2});
    element.nodes_.resize(type.points);
    return points == type.points ? std::optional(element) : std::nullopt;
  }

  const Pixel order = orderOf(shape, points, stated);
  const bool fillsLattice = *std::min_element(order.begin(), order.end()) > 0 &&
                            latticeSize(shape, order) == static_cast<double>(points);
  element.nodes_ = fillsLattice ? latticeNodes(shape, order) : completeQuadraticNodes(shape);
  if (fillsLattice)
  {
    element.family_ = type.family;
    element.order_ = order;
  }
  else if (order != element.order_ || points != static_cast<Index>(element.nodes_.size()))
  {
    return std::nullopt;
  }
  else if (type.family == Family::Bezier && shape != wedgeCell)
  {
    // VTK gives no weight to the points in the faces of these.
    element.family_ = Family::Bezier;
    element.nodes_ = latticeNodes(shape, order);
  }
  return element;
}

CellParts Element::subdivided(int divisions) const
{
  // A multiple of the order, so that the cell's own points are among the vertices.
  const int highest = *std::max_element(order_.begin(), order_.end());
  return subdivide(cellTypes()[shape_], nodes_, (divisions + highest - 1) / highest * highest,
                   [&](const Vec3& place, double* weights) { weigh(place, weights); });
}

std::vector<int> Element::faces() const
{
  const std::vector<int> flat = shape_ == tetrahedronCell
                                    ? std::vector{3, 0, 1, 3, 3, 1, 2, 3, 3, 2, 0, 3, 3, 0, 2, 1}
                                    : cellTypes()[shape_].parts.fans;
  std::vector<int> faces;
  for (std::size_t face = 0; face < flat.size(); face += flat[face] + 1)
  {
    const Vec3 origin = nodes_[flat[face + 1]];
    const Vec3 normal = cross(nodes_[flat[face + 2]] - origin, nodes_[flat[face + 3]] - origin);
    const std::size_t size = faces.size();
    faces.push_back(0);
    for (std::size_t i = 0; i < nodes_.size(); ++i)
    {
      if (std::abs(dot(nodes_[i] - origin, normal)) < 1e-9)
      {
        faces.push_back(static_cast<int>(i));
        ++faces[size];
      }
    }
  }
  return faces;
}

void Element::weigh(const Vec3& place, double* weights) const
{
  for (std::size_t i = nodes_.size(); i-- > 0;)
  {
    if (family_ != Family::Quadratic)
    {
      weights[i] = latticeWeight(nodes_[i], place);
      continue;
    }
    // The weights must reproduce every bubble. One is zero at the nodes before its own, so they
    // follow one by one from the last.
    weights[i] = bubble(nodes_[i], place);
    for (std::size_t later = i + 1; later < nodes_.size(); ++later)
    {
      weights[i] -= bubble(nodes_[i], nodes_[later]) * weights[later];
    }
    weights[i] /= bubble(nodes_[i], nodes_[i]);
  }
}

/// Lagrange's polynomial in Silvester's product form, or Bernstein's.
double Element::latticeWeight(const Vec3& node, const Vec3& place) const
{
  double weight = 1;
  forFactors(shape_, node, place, [&](int axis, const auto& own, const auto& at, int count) {
    const int order = order_[axis];
    for (int i = 0, factors = 0; i < count; ++i)
    {
      for (int step = 0; step < std::lround(own[i] * order); ++step)
      {
        weight *=
            (family_ == Family::Bezier ? ++factors * at[i] : order * at[i] - step) / (step + 1);
      }
    }
  });
  return weight;
}

/// The product of those barycentric coordinates that are not zero at a node. So it vanishes on
/// every face that the node is not on. These functions span all the quadratic cells' polynomials.
double Element::bubble(const Vec3& node, const Vec3& place) const
{
  const bool pyramid = shape_ == pyramidCell;
  if (pyramid && node.z == 1)
  {
    return place.z;
  }
  double product = 1;
  bool isOnSlantedEdge = true;
  forFactors(shape_, pyramid ? inCube(node) : node, pyramid ? inCube(place) : place,
             [&](int axis, const auto& own, const auto& at, int count) {
               for (int i = 0; i < count; ++i)
               {
                 product *= own[i] > 1e-9 ? at[i] : 1;
               }
               isOnSlantedEdge = isOnSlantedEdge && (axis == 2 || own[0] * own[1] < 1e-9);
             });
  // With this, a pyramid holds every quadratic polynomial, and its sides fit a tetrahedron's.
  return pyramid && !isOnSlantedEdge ? product * (1 - place.z) : product;
}

} // namespace ft
