#pragma once

#include "Core/Packing/BoxTree.h"

namespace ft::packing
{

/// Square cells that lie close together, each with a candidate ellipse in it.
struct GapBatch
{
  static constexpr int size = 16;
  template <class T> using Each = std::array<T, size>;

  Each<double> left;
  Each<double> bottom;
  Each<float> halfSide;
  /// The candidates' centres and metrics.
  Each<double> x;
  Each<double> y;
  Each<float> xx;
  Each<float> yy;
  Each<float> xy;

  /// From measureCandidates(): half the sides of their boxes.
  Each<float> halfWidth;
  Each<float> halfHeight;
  /// From findOpenQuarters(): a bit for each quarter of the cell that may have room.
  Each<unsigned> open;
};

/// Returns a rectangle that holds all the candidates' boxes.
Rect measureCandidates(std::vector<GapBatch>& batches);

/// A quarter has no room if, wherever in it the candidate lay, it would overlap one of the samples
/// whose boxes it meets now. Those are among `hits`.
void findOpenQuarters(std::vector<GapBatch>& batches, const std::vector<BoxTree::Hit>& hits,
                      const Ellipses& samples);

inline bool boxesMeet(const BoxTree::Hit& hit, double x, double y, float halfWidth,
                      float halfHeight)
{
  return std::max(std::abs(hit.x - x) - (hit.halfWidth + clearance * halfWidth),
                  std::abs(hit.y - y) - (hit.halfHeight + clearance * halfHeight)) <= 0;
}

} // namespace ft::packing
