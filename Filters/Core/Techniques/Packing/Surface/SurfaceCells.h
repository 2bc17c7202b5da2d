#pragma once

#include "Core/Domain/Surface/Unfolder.h"
#include "Core/Techniques/Packing/Relaxation/Relax.h"
#include "Core/Techniques/Packing/Surface/SurfaceMetric.h"

#include <atomic>

namespace ft::packing
{

/// Calls `visit(texel, u, v, r)` for the texels within an ellipse whose semi-axes are `grow` of the
/// given one's. (u, v) is in texels along its axes, and r is 1 on the grown outline.
template <class Grow, class Visit>
void forTexelsUnder(const Atlas& atlas, const SurfaceEllipse& ellipse, const Grow& grow,
                    Unfolder& unfolder, const Visit& visit)
{
  const auto along = static_cast<float>(grow(norm(ellipse.glyph.major) / atlas.texel()));
  const auto across = static_cast<float>(grow(norm(ellipse.glyph.minor) / atlas.texel()));
  const auto& [offsets, u, v] =
      unfolder.unfold(atlas, ellipse.place, ellipse.glyph.major, along, across);
  for (std::size_t i = 0; i < offsets.size(); ++i)
  {
    if (const float squared = u[i] * u[i] / (along * along) + v[i] * v[i] / (across * across);
        squared < 1)
    {
      visit(offsets[i], u[i], v[i], squared);
    }
  }
}

/// The Voronoi cells of ellipses on a surface, made of texels. A texel belongs to the ellipse that
/// is nearest in its own metric, unless it lies in none when they are enlarged `reach` times.
class SurfaceCells
{
public:
  SurfaceCells(const SurfaceEllipses& ellipses, const Atlas& atlas, double reach,
               const Execution& execution);

  /// The ellipse's index, or -1.
  int ownerOf(Index texel) const { return static_cast<int>(claims_[texel] & 0xFFFFFFFF) - 1; }

  /// The world offset from each ellipse to its cell's centroid. With `weights`, texels are weighed
  /// by that metric (eq. 13).
  std::vector<Vec3> centroidOffsets(const SurfaceMetric* weights, const Execution& execution) const;

private:
  /// Calls `visit(i, texel, claim, u, v)` in parallel for the texels in reach of each ellipse.
  template <class Visit> void forClaims(const Execution& execution, const Visit& visit) const;

  const SurfaceEllipses& ellipses_;
  const Atlas& atlas_;
  double reach_;
  /// By texel: the nearness in the high bits and the index plus 1 in the low ones, so that the
  /// greatest claim wins in any order.
  std::vector<std::atomic<std::uint64_t>> claims_;
};

/// Lloyd's relaxation with those cells, as Relax.h has it for a plane. The ellipses move one after
/// another. Returns the number of iterations that it took.
int relax(SurfaceEllipses& ellipses, const SurfaceMetric& metric, const RelaxOptions& options,
          const Execution& execution);

} // namespace ft::packing
