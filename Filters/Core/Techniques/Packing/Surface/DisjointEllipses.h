#pragma once

#include "Core/Geometry/BoxIndex.h"
#include "Core/Techniques/Packing/Surface/SurfacePacker.h"

namespace ft::packing
{

/// Ellipses that do not overlap.
class DisjointEllipses
{
public:
  explicit DisjointEllipses(SurfaceEllipses& ellipses) : ellipses_(ellipses)
  {
    for (int i = 0; i < static_cast<int>(ellipses.size()); ++i)
    {
      index_.insert(entryOf(i));
    }
  }

  bool hasRoom(const SurfaceEllipse& ellipse, int ignored = -1) const
  {
    bool room = true;
    index_.forMeeting(boundsOf(ellipse.glyph), [&](int other) {
      room = room && (other == ignored || !overlap(ellipse, ellipses_[other]));
    });
    return room;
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
