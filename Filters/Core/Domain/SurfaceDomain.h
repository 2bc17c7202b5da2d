#pragma once

#include "Core/Domain/Surface/Unfolder.h"
#include "Core/Runtime/Random.h"

#include <optional>

namespace ft
{

/// The surface of an atlas as a domain; Domain.h describes the members. Making one takes a pass
/// over the triangles, and the atlas must outlive it.
class SurfaceDomain
{
public:
  using Place = SurfacePoint;

  /// A vector keeps its angle to the path, across creases too.
  struct Step
  {
    Vec3 carry(const Vec3& vector) const { return combine(atEnd, project(atStart, vector)); }
    Vec3 carryBack(const Vec3& vector) const { return combine(atStart, project(atEnd, vector)); }

    /// A blocked step ends on the border.
    Place place;
    bool blocked = false;
    /// The path's direction, the direction to its left, and the triangle's normal.
    Axes atStart;
    Axes atEnd;
  };

  using Scratch = Unfolder;

  explicit SurfaceDomain(const Atlas& atlas);

  const Atlas& atlas() const { return atlas_; }

  static int dimension() { return 2; }
  Box box() const { return atlas_.box(); }
  double area() const { return mesh_.area / (atlas_.texel() * atlas_.texel()); }
  std::pair<Vec3, Vec3> extent() const
  {
    return {(1 / atlas_.texel()) * mesh_.low, (1 / atlas_.texel()) * (mesh_.high - mesh_.low)};
  }
  /// The world's position, divided by the width of a texel.
  Vec3 position(const Place& place) const { return (1 / atlas_.texel()) * mesh_.position(place); }
  Axes axes(const Place& place) const { return mesh_.tangentAxes(place); }
  Vec3 normal(const Place& place) const { return normalized(mesh_.areaVector(place.triangle)); }

  /// An offset that leaves the triangle's plane is turned into it, and keeps its length.
  Step step(const Place& from, const Vec3& offset) const;
  Vec3 offset(const Place& from, const Place& to) const { return position(to) - position(from); }
  /// Places count as on different sheets if the chord between them rises more steeply than their
  /// normals account for. That parts the two sides of a plate, however thin; sheets that face the
  /// same way are parted if they are over a quarter of the radius apart.
  bool areWithin(const Place& a, const Place& b, double radius) const;
  /// A cube that is periodic along every axis, so that it folds all of space into a bounded number
  /// of cells.
  Lattice searchSpace(double cellWidth) const;

  Pixel pixelAt(const Place& place) const { return atlas_.texelAt(place); }
  /// A texel of padding gives the nearest place in its chart.
  std::optional<Place> placeAt(const Pixel& pixel) const
  {
    const Place place = atlas_.at(pixel[0], pixel[1]);
    return place ? std::optional(place) : std::nullopt;
  }
  std::optional<Place> placeNear(const Vec3& point) const
  {
    return placeAt(
        {static_cast<int>(std::lrint(point.x)), static_cast<int>(std::lrint(point.y)), 0});
  }
  Place randomPlace(const Random& random) const { return placeByArea(random.uniform(0), random); }
  /// A random place in the triangle at which the triangles, in their order, reach a share of the
  /// area. It uses the second and third numbers of `random`.
  Place placeByArea(double share, const Random& random) const;

  bool hasData(const Field& field, const Place& place) const
  {
    const Pixel texel = pixelAt(place);
    return field.valid(texel[0], texel[1]) != 0;
  }
  /// The direction lies in the plane of the place's triangle.
  Vec3 directionAt(const Field& field, const Place& place, const Vec3& heading = {}) const;

  /// The rectangle folds over creases, and never reaches a sheet that is merely near. Only the
  /// direction of the first axis is read. Some texels of padding may be visited.
  template <class Visit>
  void forPixelsAround(const Place& centre, const Axes& axes, const Vec3& half, Scratch& scratch,
                       const Visit& visit) const
  {
    for (const Unfolder::Texel& texel : scratch.unfold(atlas_, centre, axes[0], half.x, half.y))
    {
      visit(texel.offset, Vec3{texel.along, texel.across});
    }
  }

private:
  const Atlas& atlas_;
  const SurfaceMesh& mesh_;
  /// By triangle: its area and that of all before it.
  std::vector<double> areaUpTo_;
};

} // namespace ft
