#pragma once

#include "Core/Domain/Surface/Atlas.h"

namespace ft
{

/// Lays the triangles around a point out flat, to find the texels under a shape that is drawn
/// there. It follows the surface, so a shape folds over creases and never reaches another sheet.
/// One thread may use it at a time.
class Unfolder
{
public:
  /// A texel, by its offset in the atlas and its place in the flat layout.
  struct Texel
  {
    Index offset;
    float along;
    float across;
  };
  using Texels = std::vector<Texel>;

  /// Those in a rectangle around `centre`, whose half sides are in texels. Its first side runs
  /// along a world direction. Some padding may be among them. The result lasts until the next call.
  const Texels& unfold(const Atlas& atlas, const SurfacePoint& centre, const Vec3& direction,
                       double along, double across);

private:
  void addTexels(const Atlas& atlas, int triangle, const Axes& flat);
  /// The same on the screen.
  void addPixels(const Atlas& atlas, int triangle, const Axes& flat);
  void crossEdge(const Atlas& atlas, int edge, const Axes& flat);

  Vec3 half_;
  Texels texels_;
  std::vector<std::pair<int, Axes>> queue_;
  /// By triangle: whether it is in the queue.
  std::vector<bool> queued_;
  std::vector<Vec3> outline_;
};

} // namespace ft
