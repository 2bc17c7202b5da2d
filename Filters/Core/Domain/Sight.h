#pragma once

#include "Core/Domain/Bounds.h"

#include <vector>

namespace ft
{

struct Camera
{
  /// From the world to clip coordinates, row by row.
  std::array<double, 16> matrix{};
  /// In pixels.
  double width = 0;
  double height = 0;
};

/// Collects what a camera sees of some polygons.
class Sight
{
public:
  explicit Sight(const Camera& camera);

  /// Takes a convex polygon, and cuts it to the view.
  void add(std::vector<Vec3>& outline);

  bool empty() const { return !(area_ > 0); }
  /// The world width of a screen pixel on the nearest polygons. It is widened if much more area
  /// lies hidden behind them.
  double pixel() const;
  /// Bounds that reach a little beyond all that is in view, hidden or not.
  Bounds bounds() const;

private:
  double clip(std::size_t row, const Vec3& p) const;

  Camera camera_;
  std::array<Range, 3> ranges_;
  double area_ = 0;
  /// The least distance in each cell of a coarse grid over the screen.
  std::vector<double> nearest_;
};

} // namespace ft
