#pragma once

#include "Core/Techniques/Packing/Search/Batches.h"
#include "Core/Techniques/Packing/Search/BoxKernel.h"

namespace ft::packing
{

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

/// The ellipses' indices along a Hilbert curve through the domain.
std::vector<int> hilbertOrder(const Ellipses& ellipses, const Domain& domain,
                              const Execution& execution);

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

  using Hits = UnsetVector<Hit>;

  BoxTree(const Ellipses& ellipses, const Domain& domain, const Execution& execution);

  const Domain& domain() const { return domain_; }

  /// Gives each ellipse a new box.
  void refit(const UnsetVector<Rect>& boxes, const Execution& execution);
  void refit(const Ellipses& ellipses, const Execution& execution, double growth = clearance);

  /// Replaces `hits` by the boxes that meet `rect` when they are enlarged `reach` times.
  /// It may give up once it has `enough`.
  void find(const Rect& rect, double reach, Hits& hits, std::size_t enough = SIZE_MAX) const;

  /// Finds each pair of boxes that meet. The pairs are handed to `sift` a few at a time, from any
  /// thread, and those that it leaves in the list are returned. Pairs of which both are flagged in
  /// `exempt` are passed over, and cost nothing.
  Batches<Pair> pairs(const std::function<void(std::vector<Pair>&)>& sift,
                      const Execution& execution,
                      const std::vector<std::uint8_t>& exempt = {}) const;

private:
  static constexpr int fanOut = BoxGroup::size;

  /// The number of boxes on a level, where 0 has the single ones.
  int countOn(int level) const;
  int rootLevel() const { return static_cast<int>(levels_.size()) - 1; }
  template <class BoxOf> void fit(const BoxOf& boxOf, const Execution& execution);
  /// Makes the box at a place enclose its group on the level below.
  void enclose(int level, int place);

  /// Calls `visit(places, count, periods)` for the wanted boxes on the level `lowest`, some at a
  /// time, until it returns false.
  template <class Visit> void search(const BoxQuery& query, int lowest, const Visit& visit) const;
  /// The same below some groups of one level, for one periodic copy. Returns whether to go on.
  template <class Visit>
  bool descend(const BoxQuery& query, int level, const int* groups, int count, int lowest,
               const Visit& visit) const;

  Domain domain_;
  /// The ellipses' indices along the curve.
  std::vector<int> order_;
  /// From the single boxes up to the root.
  std::vector<UnsetVector<BoxGroup>> levels_;
};

} // namespace ft::packing
