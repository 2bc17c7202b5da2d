#pragma once

#include "Core/Geometry/Axes.h"

namespace ft
{

/// Where an image's points lie in world space.
struct ImageGeometry
{
  /// The world offset between neighbouring points.
  Axes steps() const { return {spacing.x * axes[0], spacing.y * axes[1], spacing.z * axes[2]}; }
  Vec3 toWorld(const Vec3& index) const { return origin + combine(steps(), index); }

  bool operator==(const ImageGeometry& other) const
  {
    return points == other.points && origin == other.origin && spacing == other.spacing &&
           axes == other.axes;
  }

  Box points;
  Vec3 origin;
  Vec3 spacing{1, 1, 1};
  Axes axes = worldAxes;
};

/// The cells among an image's points. A flat axis has one layer.
inline Box cellsAmong(Box points)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    points.end[axis] -= points.size(axis) > 1 ? 1 : 0;
  }
  return points;
}

} // namespace ft
