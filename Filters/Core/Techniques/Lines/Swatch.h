#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Execution.h"

namespace ft::streamlines
{

using Rgb = std::array<float, 3>;

/// A grey or colour picture that repeats without seams, and can be read at any scale.
class Swatch
{
public:
  /// Unless the picture `tiles`, an eighth of it is spent on fading each edge into its opposite.
  Swatch(const Raster<float>& picture, bool tiles, const Execution& execution);

  /// The period along an axis, in pixels of the picture.
  int size(int axis) const { return levels_[0].box().size(axis); }
  bool colored() const { return levels_[0].channels() == 3; }

  /// The mean over about `footprint` pixels around a position, which counts from a corner of the
  /// picture.
  Rgb at(const Vec3& position, double footprint) const;

private:
  Rgb onLevel(std::size_t level, const Vec3& share) const;

  /// The picture and its reductions, each half as wide as the one before.
  std::vector<Raster<float>> levels_;
};

} // namespace ft::streamlines
