#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Domain/Frame.h"

namespace ft
{

/// A plane that cuts a solid, such that neighbouring cells agree on every point of the cut.
class Section
{
public:
  Section(const Plane& plane, const InputGeometry& solid);

  /// The signed distance, or exactly 0 within rounding. The solid's centre is not above the plane,
  /// and points on it count as above, so a plane in one of the solid's faces cuts that face.
  double height(const Vec3& point) const
  {
    const double distance = dot(normal_, point - origin_);
    return std::abs(distance) < slack_ ? 0 : distance;
  }
  const Vec3& normal() const { return normal_; }

  /// The solid cells of a block that have points on both sides.
  std::vector<Index> cellsCut(const Block& block, const Execution& execution) const;
  /// The cut through one solid cell, as polygons in `fans` whose vertices have `terms`.
  CellParts cut(const CellParts& solid, const std::vector<Vec3>& points) const;

  bool operator==(const Section& other) const
  {
    return origin_ == other.origin_ && normal_ == other.normal_;
  }

private:
  Vec3 origin_;
  Vec3 normal_;
  double slack_;
};

/// A plane and the two at right angles to it through its origin, which stay close to the solid's
/// axes. Throws if the plane is none.
std::vector<Section> threeSections(const Plane& plane, const InputGeometry& solid);

} // namespace ft
