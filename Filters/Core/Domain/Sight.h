#pragma once

#include "Core/Domain/Bounds.h"
#include "Core/Domain/View.h"

#include <vector>

namespace ft
{

/// Collects what a camera sees of some polygons, for FollowView.
class Sight
{
public:
  explicit Sight(const View& view);

  /// Takes a convex polygon, and cuts it to the view.
  void add(std::vector<Vec3>& outline);

  bool empty() const { return !(area_ > 0); }
  /// The world width of a screen pixel on the nearest polygons. It is widened if much more area
  /// lies hidden behind them.
  double pixel() const;
  /// Bounds that reach a little beyond all that is in view, hidden or not.
  Bounds bounds() const;

private:
  View view_;
  std::array<Range, 3> ranges_;
  double area_ = 0;
  /// The least distance in each cell of a coarse grid over the screen.
  std::vector<double> nearest_;
};

} // namespace ft
