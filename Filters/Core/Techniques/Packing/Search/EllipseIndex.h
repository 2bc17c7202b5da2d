#pragma once

#include "Core/Geometry/BoxIndex.h"
#include "Core/Techniques/Packing/Shapes/SurfaceEllipse.h"

namespace ft::packing
{

/// Ellipses in space that are placed one after another, each where the earlier ones leave room.
class EllipseIndex
{
public:
  bool hasRoom(const SurfaceEllipse& ellipse) const
  {
    bool room = true;
    index_.forMeeting(boxOf(ellipse), [&](int other) {
      const Vec3 offset = centreOf(ellipses[other]) - centreOf(ellipse);
      room = room && !overlap(ellipse, ellipses[other], offset, clearanceInSpace);
    });
    return room;
  }

  void add(const SurfaceEllipse& ellipse)
  {
    index_.insert({boxOf(ellipse), static_cast<int>(ellipses.size())});
    ellipses.push_back(ellipse);
  }

  SurfaceEllipses ellipses;

private:
  static IndexedBox boxOf(const SurfaceEllipse& ellipse)
  {
    const auto [centre, half] = boundsOf(ellipse);
    return BoxIndex::around(centre - half, centre + half, 0);
  }

  BoxIndex index_;
};

} // namespace ft::packing
