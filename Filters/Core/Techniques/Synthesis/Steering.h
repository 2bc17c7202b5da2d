#pragma once

#include "Core/Grid/Field.h"

#include <optional>

namespace ft
{

constexpr double smallestScale = 0.25;
constexpr double largestShear = 2;

/// An entry of the sample matrix: the linear map from an offset in the output to one in the
/// exemplar. In a volume the exemplar lies along the field and level across it, and is extruded the
/// third way.
struct ExemplarMap
{
  /// The unit direction of the field in the xy plane.
  std::array<float, 2> heading;
  std::array<float, 3> u;
  std::array<float, 3> v;
};

/// What turns, scales and shears an exemplar at each pixel. The rasters cover the field's box.
struct Steering
{
  /// The thesis's sample matrix holds a turned and scaled copy of the exemplar for each vector.
  /// This computes the entry for a pixel on demand, as a map into the one exemplar. `own` is the
  /// exemplar's direction, and `angleSteps` 0 does not quantize the field's.
  std::optional<ExemplarMap> mapAt(int x, int y, int z, const Vec3& own, int angleSteps) const;

  const Field& field;
  /// Optional: the magnification, from smallestScale on.
  const Raster<float>* scale = nullptr;
  /// Optional: the slant, as the shift along the field for each pixel across it.
  const Raster<float>* shear = nullptr;
};

/// How fast the direction changes along a streamline, per pixel: a vector towards the centre of the
/// turn. It reads one pixel around, and is zero beside missing data.
Vec3 curvatureAt(const Field& field, int x, int y, int z);

} // namespace ft
