#pragma once

#include "Core/Geometry/BoxIndex.h"
#include "Core/Techniques/Packing/Surface/SurfaceMetric.h"

namespace ft::packing
{

/// Finds the ellipses in space that a given one would overlap, while ellipses are added and moved.
class EllipseIndex
{
public:
  explicit EllipseIndex(SurfaceEllipses& ellipses) : ellipses_(ellipses)
  {
    for (int i = 0; i < static_cast<int>(ellipses.size()); ++i)
    {
      index_.insert(entryOf(i));
    }
  }

  /// Whether an ellipse misses all of those whose index `counts`.
  template <class Counts>
  bool hasRoom(const SurfaceEllipse& ellipse, const Counts& counts,
               double growth = surfaceClearance) const
  {
    bool room = true;
    forNear(ellipse, [&](int other) {
      room = room && !(counts(other) && overlap(ellipse, ellipses_[other], growth));
    });
    return room;
  }
  bool hasRoom(const SurfaceEllipse& ellipse) const
  {
    return hasRoom(ellipse, [](int) { return true; });
  }

  /// Calls `visit(index)` for those that are near enough to overlap an ellipse.
  template <class Visit> void forNear(const SurfaceEllipse& ellipse, const Visit& visit) const
  {
    index_.forMeeting(boundsOf(ellipse.glyph), visit);
  }

  void add(const SurfaceEllipse& ellipse)
  {
    ellipses_.push_back(ellipse);
    index_.insert(entryOf(static_cast<int>(ellipses_.size()) - 1));
  }

  void replace(int i, const SurfaceEllipse& ellipse)
  {
    index_.remove(entryOf(i));
    ellipses_[i] = ellipse;
    index_.insert(entryOf(i));
  }

private:
  /// With a margin, because neighbours on a bend are not quite in one plane.
  static IndexedBox boundsOf(const Glyph& glyph)
  {
    const auto half = [&](int axis) { return norm({glyph.major[axis], glyph.minor[axis]}); };
    const Vec3 reach{half(0), half(1), half(2)};
    return BoxIndex::around(glyph.centre - reach, glyph.centre + reach, 0.2 * norm(glyph.major));
  }
  std::pair<IndexedBox, int> entryOf(int i) const { return {boundsOf(ellipses_[i].glyph), i}; }

  SurfaceEllipses& ellipses_;
  BoxIndex index_;
};

} // namespace ft::packing
