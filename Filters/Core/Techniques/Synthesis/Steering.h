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
struct ExemplarMap
{
  float uOf(float dx, float dy, float dz) const { return u[0] * dx + u[1] * dy + u[2] * dz; }
  float vOf(float dx, float dy, float dz) const { return v[0] * dx + v[1] * dy + v[2] * dz; }

  /// The unit direction of the field in the xy plane.
  std::array<float, 2> heading;
  std::array<float, 3> u;
  std::array<float, 3> v;
};

/// The thesis's sample matrix, which holds a turned and scaled copy of the exemplar for each
/// vector. Here its entries are computed on demand, as maps into the one exemplar.
class SampleMatrix
{
public:
  /// `direction` is the exemplar's own, in radians. `angleSteps` 0 does not quantize the field's.
  SampleMatrix(const Steering& steering, double direction, int angleSteps);

  /// The map at a pixel, or nothing where the field is zero or has no data.
  std::optional<ExemplarMap> at(int x, int y, int z) const;

private:
  Steering steering_;
  float cosine_;
  float sine_;
  int angleSteps_;
};

/// How fast the direction changes along a streamline, per pixel: a vector towards the centre of the
/// turn. It reads one pixel around, and is zero beside missing data.
Vec3 curvatureAt(const Field& field, int x, int y, int z);

} // namespace ft
