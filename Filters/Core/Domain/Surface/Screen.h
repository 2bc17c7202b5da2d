#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"
#include "Core/Domain/View.h"
#include "Core/Runtime/Random.h"

namespace ft
{

/// A surface through a camera: which triangle each pixel shows, and where. The mesh must outlive
/// it.
///
/// The screen is cut into bands of rows, each of which lists the triangles that reach into it.
class Screen
{
public:
  Screen(const SurfaceMesh& mesh, const View& view, const Execution& execution);

  const View& view() const { return view_; }
  int bands() const { return static_cast<int>(starts_.size()) - 1; }

  /// The nearest triangle at each pixel, or -1.
  Raster<int> draw(const Execution& execution) const;

  /// The weights of a triangle's corners at a pixel. Beside the triangle some are negative.
  Vec3 weightsAt(int triangle, double x, double y) const
  {
    const auto from = [&](int corner) {
      const Vec3& at = projected_[mesh_.corners[3 * triangle + corner]];
      return Vec3{at.x - x * at.z, at.y - y * at.z};
    };
    const Axes to{from(0), from(1), from(2)};
    const Vec3 areas{cross(to[1], to[2]).z, cross(to[2], to[0]).z, cross(to[0], to[1]).z};
    return (1 / (areas.x + areas.y + areas.z)) * areas;
  }
  /// How a pixel's x and y grow per world unit, at a position.
  std::array<Vec3, 2> ratesAt(const Vec3& position) const;

  /// Whether the places that two neighbouring pixels show lie on one sheet.
  bool joins(const SurfacePoint& a, const SurfacePoint& b) const;

  using Visit = std::function<void(const SurfacePoint&, std::uint64_t bits)>;
  /// Visits random places in a band, hidden or not, `density` of them for each square of a pixel's
  /// width there. They are tied to the surface: a nearer camera finds the same ones, and more.
  void forRandomPlaces(int band, double density, int seed, const Visit& visit) const;

private:
  struct Scattering;

  Box rowsOf(int band) const;
  /// The part of a triangle that is in view, as pixels with their depth for z.
  void outlineOf(int triangle, std::vector<Vec3>& outline) const;

  const SurfaceMesh& mesh_;
  View view_;
  /// By point: View::project().
  std::vector<Vec3> projected_;
  /// The triangles of each band, one band after another.
  std::vector<Index> starts_;
  std::vector<int> members_;
};

} // namespace ft
