#pragma once

#include "Core/Grid/Field.h"

#include <optional>

namespace ft
{

/// What turns, scales and shears an exemplar at each pixel. The rasters cover the field's box.
struct Steering
{
  const Field& field;
  /// Optional: the magnification, from smallestScale on.
  const Raster<float>* scale = nullptr;
  /// Optional: the slant, as the shift along the field for each pixel across it.
  const Raster<float>* shear = nullptr;
};

constexpr double smallestScale = 0.25;
constexpr double largestShear = 2;

/// An entry of the sample matrix: the linear map from an offset in the output to one in the
/// exemplar. In a volume the exemplar lies along the field and level across it, and is extruded the
/// third way.
struct Placement
{
  float uOf(float dx, float dy, float dz) const { return u[0] * dx + u[1] * dy + u[2] * dz; }
  float vOf(float dx, float dy, float dz) const { return v[0] * dx + v[1] * dy + v[2] * dz; }

  /// The unit direction of the field in the xy plane.
  std::array<float, 2> heading;
  std::array<float, 3> u;
  std::array<float, 3> v;
};

/// What steers one pixel.
struct Pose
{
  /// The field's unit direction.
  Vec3 direction;
  double shrink = 1;
  double shear = 0;
};

/// Works out the placements of one exemplar.
class PlacementMatrix
{
public:
  /// `direction` is the exemplar's own, in radians. `angleSteps` 0 does not quantize the field's.
  PlacementMatrix(const Steering& steering, double direction, int angleSteps);

  /// The placement at a pixel, or nothing where the field is zero or has no data.
  std::optional<Placement> at(int x, int y, int z) const;

  /// Its direction is zero where there is no placement.
  Pose poseAt(int x, int y, int z) const
  {
    const Vec3 d = steering_.field.directionAt(x, y, z);
    const bool reversed = steering_.field.undirected && (d.x != 0 ? d.x : d.y != 0 ? d.y : d.z) < 0;
    return {reversed ? -1 * d : d, steering_.scale ? 1 / (*steering_.scale)(x, y, z) : 1,
            steering_.shear ? (*steering_.shear)(x, y, z) : 0};
  }

  bool quantizes() const { return angleSteps_ > 0; }

  /// `Quantizes` must be as above. Without it there is no branch, so loops become vector code.
  template <bool Quantizes> Placement of(const Pose& pose) const
  {
    const Vec3& d = pose.direction;
    const double level = std::sqrt(d.x * d.x + d.y * d.y);
    const Vec3 exact{level > 0 ? d.x / level : 1, level > 0 ? d.y / level : 0};
    const Vec3 heading = Quantizes ? quantized(exact) : exact;
    const Vec3 across = pose.shrink * Vec3{-heading.y, heading.x};
    const Vec3 along =
        pose.shrink * Vec3{level * heading.x, level * heading.y, d.z} - pose.shear * across;
    const auto narrow = [](const Vec3& v) {
      return std::array{static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
    };
    return {{static_cast<float>(heading.x), static_cast<float>(heading.y)},
            narrow(cosine_ * along - sine_ * across),
            narrow(sine_ * along + cosine_ * across)};
  }

private:
  Vec3 quantized(const Vec3& heading) const;

  Steering steering_;
  float cosine_;
  float sine_;
  int angleSteps_;
};

/// How fast the direction changes along a streamline, per pixel: a vector towards the centre of the
/// turn. It reads one pixel around, and is zero beside missing data.
Vec3 curvatureAt(const Field& field, int x, int y, int z);

} // namespace ft
