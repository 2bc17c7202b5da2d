#pragma once

#include "Core/Packing/Batches.h"
#include "Core/Packing/Ellipse.h"

namespace ft::packing
{

/// An upright rectangle, by its centre and half its sides.
struct Rect
{
  static Rect between(double left, double bottom, double right, double top)
  {
    return {(left + right) / 2, (bottom + top) / 2, (right - left) / 2, (top - bottom) / 2};
  }

  static Rect around(const Ellipse& ellipse, double growth = clearance)
  {
    return {ellipse.x, ellipse.y, growth * ellipse.halfWidth, growth * ellipse.halfHeight};
  }

  Rect grown(double dx, double dy) const { return {x, y, halfWidth + dx, halfHeight + dy}; }

  bool holds(const Rect& inner) const
  {
    return std::abs(inner.x - x) + inner.halfWidth <= halfWidth &&
           std::abs(inner.y - y) + inner.halfHeight <= halfHeight;
  }

  Rect joined(const Rect& other) const
  {
    return between(std::min(x - halfWidth, other.x - other.halfWidth),
                   std::min(y - halfHeight, other.y - other.halfHeight),
                   std::max(x + halfWidth, other.x + other.halfWidth),
                   std::max(y + halfHeight, other.y + other.halfHeight));
  }

  double x = 0;
  double y = 0;
  double halfWidth = 0;
  double halfHeight = 0;
};

/// Two ellipses, of which the second may be a periodic copy.
struct Pair
{
  Vec3 shift(const Domain& domain) const
  {
    return {periods[0] * domain.size[0], periods[1] * domain.size[1]};
  }

  int first = 0;
  int second = 0;
  std::array<std::int16_t, 2> periods{};
};

/// Finds ellipses by place, at a cost that does not depend on how their sizes vary: a packed
/// Hilbert R-tree. After they move, refit() makes it valid again, and it stays fast if they have
/// not moved far.
/// A PointGrid or a k-d tree holds only centres, and would search as far as the largest ellipse.
class BoxTree
{
public:
  using Periods = std::array<std::int16_t, 2>;

  /// One ellipse, or a periodic copy of it, with its box.
  struct Hit
  {
    double x;
    double y;
    float halfWidth;
    float halfHeight;
    int index;
    Periods periods;
  };

  BoxTree(const Ellipses& ellipses, const Domain& domain, const Execution& execution);

  const Domain& domain() const { return domain_; }

  /// Gives each ellipse a new box.
  void refit(const std::function<Rect(int index)>& boxOf, const Execution& execution);
  void refit(const Ellipses& ellipses, const Execution& execution, double growth = clearance);

  /// Replaces `hits` by the boxes that meet `rect` when they are enlarged `reach` times.
  /// It may give up once it has `enough`.
  void find(const Rect& rect, double reach, std::vector<Hit>& hits,
            std::size_t enough = SIZE_MAX) const;

  /// Replaces `hits` by the `count` boxes whose centres are nearest to a place.
  void nearest(double x, double y, std::size_t count, std::vector<Hit>& hits) const;

  /// Calls `sift(pairs)` on every pair of boxes that meet, once and a few at a time, from any
  /// thread. Returns those that it leaves in the list. Pairs of which both are flagged in `exempt`
  /// are passed over, and cost nothing.
  Batches<Pair> pairs(const std::function<void(std::vector<Pair>&)>& sift,
                      const Execution& execution,
                      const std::vector<std::uint8_t>& exempt = {}) const;

private:
  static constexpr int fanOut = 8;

  /// The centres below a node lie within its span, and no box there exceeds its half sides.
  struct Node
  {
    double x;
    double y;
    float spanX;
    float spanY;
    float halfWidth;
    float halfHeight;
  };

  struct Query;

  static Node enclosing(const Node* begin, const Node* end);
  Hit hitAt(Index place, Periods periods) const;
  void search(Query query) const;
  void descend(const Query& query, int level, Index first) const;

  Domain domain_;
  /// The ellipses' indices along the curve.
  std::vector<int> order_;
  /// From the single boxes up to the root.
  std::vector<LargeVector<Node>> levels_;
};

} // namespace ft::packing
