#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Geometry/Axes.h"

namespace ft
{

/// A place on a surface: a triangle, and the weights of its three corners.
struct SurfacePoint
{
  explicit operator bool() const { return triangle >= 0; }

  int triangle = -1;
  Vec3 weights;
};

/// Turns two uniform numbers from 0 to 1 into a point that is uniform over a triangle.
inline SurfacePoint pointOfTriangle(int triangle, float first, float second)
{
  const double reach = std::sqrt(first);
  return {triangle, {1 - reach, reach * second, reach * (1 - second)}};
}

constexpr Vec3 equalWeights{1.0 / 3, 1.0 / 3, 1.0 / 3};

/// Corner c of triangle t has the number 3 t + c, and so has the edge that lies opposite it.
inline int nextCorner(int corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
inline int previousCorner(int corner) { return corner % 3 == 0 ? corner + 2 : corner - 1; }

/// How far along the segment from `a` to `b` its point nearest to `p` lies, from 0 to 1.
inline double shareAlong(const Vec3& a, const Vec3& b, const Vec3& p)
{
  const double squared = dot(b - a, b - a);
  return squared > 0 ? std::clamp(dot(p - a, b - a) / squared, 0.0, 1.0) : 0;
}

class BoxIndex;

/// Blocks of triangles, joined into one surface wherever they meet.
///
/// Points that coincide are one, and neighbours are wound alike, outwards if they enclose a volume.
/// Points and triangles are ordered by position, so the order and the partition of the input do not
/// matter. Triangles without area are left out.
class SurfaceMesh
{
public:
  SurfaceMesh(const Blocks& triangles, const Execution& execution);

  int size() const { return static_cast<int>(cells.size()); }

  const Vec3& corner(int number) const { return points[corners[number]]; }
  Axes cornersOf(int triangle) const
  {
    return {corner(3 * triangle), corner(3 * triangle + 1), corner(3 * triangle + 2)};
  }
  Vec3 position(const SurfacePoint& at) const
  {
    return combine(cornersOf(at.triangle), at.weights);
  }
  /// The normal, as long as the triangle's area.
  Vec3 areaVector(int triangle) const
  {
    const Axes p = cornersOf(triangle);
    return 0.5 * cross(p[1] - p[0], p[2] - p[0]);
  }
  /// The first edge's direction, the direction across it, and the normal.
  Axes flatAxes(int triangle) const
  {
    const Vec3 along = normalized(corner(3 * triangle + 1) - corner(3 * triangle));
    const Vec3 normal = normalized(areaVector(triangle));
    return {along, cross(normal, along), normal};
  }
  double longestEdge(int triangle) const
  {
    const Axes p = cornersOf(triangle);
    return std::max({norm(p[1] - p[0]), norm(p[2] - p[1]), norm(p[0] - p[2])});
  }
  /// The gradients of the three weights.
  Axes slopes(int triangle) const
  {
    const Axes p = cornersOf(triangle);
    const Vec3 twice = cross(p[1] - p[0], p[2] - p[0]);
    const Vec3 n = (1 / dot(twice, twice)) * twice;
    return {cross(n, p[2] - p[1]), cross(n, p[0] - p[2]), cross(n, p[1] - p[0])};
  }
  double angleAt(int number) const;

  /// Two tangents and the normal, which turns smoothly between triangles except at creases. A field
  /// on a surface is given along these tangents.
  Axes tangentAxes(const SurfacePoint& at) const
  {
    const int first = 3 * at.triangle;
    const Vec3 sum =
        combine({normals[wedges[first]], normals[wedges[first + 1]], normals[wedges[first + 2]]},
                at.weights);
    const Vec3 across = cross(sum, corner(first + 1) - corner(first));
    const Vec3 n = (1 / norm(sum)) * sum;
    const Vec3 v = (1 / norm(across)) * across;
    return {cross(v, n), v, n};
  }

  struct Walk
  {
    SurfacePoint end;
    /// The unit direction at the end.
    Vec3 heading;
    /// Whether the walk ended early, at an open border.
    bool blocked = false;
  };
  /// Goes straight on for the length of `offset`, unfolding each triangle that it enters.
  Walk walk(SurfacePoint from, const Vec3& offset) const;

  /// The edge on which the surface goes on from a place on `edge`, or -1. Unlike `twins`, this also
  /// joins patches that meet without sharing their points.
  int beyond(int edge, const Vec3& place) const;
  /// The point of an edge that is nearest to a place.
  SurfacePoint onEdge(int edge, const Vec3& place) const;

  std::vector<Vec3> points;
  /// By corner: its point.
  std::vector<int> corners;
  /// By edge: the same edge of the neighbour, or -1. Where more than two triangles meet, those that
  /// continue each other best are paired.
  std::vector<int> twins;
  /// By corner: its wedge, which is the corners around a point that no crease or border parts.
  std::vector<int> wedges;
  /// By wedge: its unit normal.
  std::vector<Vec3> normals;
  /// What each corner and each triangle was made from, counting through all the blocks.
  std::vector<int> nodes;
  std::vector<int> cells;
  double area = 0;
  Vec3 low;
  Vec3 high;

private:
  void takeTriangles(const Blocks& blocks, const std::vector<int>& pointOf, double tolerance,
                     const Execution& execution);
  void pairEdges(const Execution& execution);
  void windAlike(const Execution& execution);
  void findWedges(const Execution& execution);
  void indexOpenEdges();

  std::shared_ptr<const BoxIndex> openEdges_;
};

} // namespace ft
