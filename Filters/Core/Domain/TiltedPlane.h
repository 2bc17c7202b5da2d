#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Domain/View.h"
#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// Carries rasters between a plane's lattice and a screen that sees it at an angle. Many of the
/// lattice's pixels then fall on one of the screen's, where fine streaks would form moiré.
class TiltedPlane
{
public:
  /// Nothing unless the view crowds some of the frame's pixels.
  static std::optional<TiltedPlane> of(const Frame& frame, const std::optional<View>& view);

  const Lattice& screen() const { return screen_; }
  /// The position on the lattice that a pixel of the screen shows, and the reverse. They are NaN
  /// beyond the horizon and behind the eye.
  Vec3 onLattice(double x, double y) const { return divided(project(toLattice_, {x, y, 1})); }
  Vec3 onScreen(double x, double y) const { return divided(combine(toScreen_, {x, y, 1})); }

  Field fieldOnScreen(const Field& field, const Execution& execution) const;
  /// Each pixel gets the mean of the others that it covers.
  Raster<float> toScreen(const Raster<float>& values, const Execution& execution) const;
  Raster<float> toLattice(const Raster<float>& values, const Box& box,
                          const Execution& execution) const;

private:
  TiltedPlane(const Frame& frame, const View& view);

  static Vec3 divided(const Vec3& at)
  {
    return at.z > 0 ? Vec3{at.x / at.z, at.y / at.z} : Vec3{NAN, NAN};
  }

  Lattice screen_;
  /// The two homographies, by column and by row.
  Axes toScreen_;
  Axes toLattice_;
};

} // namespace ft
