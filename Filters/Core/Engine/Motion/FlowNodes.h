#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Domain/Surface/Atlas.h"

#include <variant>

/// The nodes at which a flow holds its velocities, and how a particle moves among them. A plane's
/// and a surface's have the same members, so Flow and Motion are written once over them:
///
///     frameFor(geometry)          The nodes as a frame, on which a field can be resampled.
///     perPixel(x, y, direction)   The pixels that a particle covers while it goes one world unit
///                                 along a direction of that field, at one of the nodes.
///     fillGaps(velocities)        Prepares the resampled velocities for interpolation.
///     around(particle)            The nodes that a particle's velocity is interpolated from.
///     shift(particle, offset)     Moves it by so many pixels. It goes on past borders.
///     particleAt(pixel)           A particle at a pixel's centre.
///     components(particle, v)     A vector's components in a Field, where the particle is.
///     mesh()                      The surface that the nodes lie on, if any.
namespace ft
{

/// Something that drifts with a flow.
struct Particle
{
  /// In pixels. In a plane this is the position in the lattice, and on a surface the offset from
  /// noiseOrigin() along the world's axes.
  Vec3 position;
  /// Where it is on a surface. This is empty in a plane, and once it has drifted over an open
  /// border.
  SurfacePoint place;
  /// The velocity where it last found data. It keeps that speed and direction across holes.
  Vec3 velocity;
};

/// Up to four nodes with their weights.
struct Stencil
{
  std::array<Index, 4> nodes{};
  std::array<float, 4> shares{};
};

/// A coarse grid over a plane's pixels. It covers the frame's window, with room for the paths that
/// lead into that.
class PlaneNodes
{
public:
  explicit PlaneNodes(const Frame& frame);

  /// The pixels from one node to the next.
  double pitch() const { return pitch_.x; }

  Frame frameFor(const InputGeometry&) const { return coarse_; }
  Vec3 perPixel(int x, int y, const Vec3& direction) const;
  /// Lends each node without data a trace of its neighbours', for the pixels between them.
  static void fillGaps(Raster<float>& velocities);
  Stencil around(const Particle& particle) const;
  static void shift(Particle& particle, const Vec3& offset)
  {
    particle.position = particle.position + offset;
  }
  static Particle particleAt(const Pixel& pixel) { return {{1.0 * pixel[0], 1.0 * pixel[1]}}; }
  Vec3 components(const Particle&, const Vec3& vector) const { return frame_.pixelSize() * vector; }
  static std::shared_ptr<const SurfaceMesh> mesh() { return nullptr; }

private:
  Frame frame_;
  Frame coarse_;
  Lattice grid_;
  Vec3 first_;
  Vec3 pitch_;
};

/// The corners of a surface's triangles. The atlas must outlive them.
class SurfaceNodes
{
public:
  explicit SurfaceNodes(const Atlas& atlas);

  const Atlas& atlas() const { return *atlas_; }

  Frame frameFor(const InputGeometry& geometry) const { return {corners_, geometry}; }
  Vec3 perPixel(int x, int y, const Vec3& direction) const;
  static void fillGaps(Raster<float>&) {}
  static Stencil around(const Particle& particle);
  void shift(Particle& particle, const Vec3& offset) const;
  Particle particleAt(const Pixel& pixel) const { return {{}, atlas_->at(pixel[0], pixel[1])}; }
  Particle particleAt(const SurfacePoint& place) const;
  Vec3 components(const Particle& particle, const Vec3& vector) const;
  const std::shared_ptr<const SurfaceMesh>& mesh() const { return atlas_->sharedMesh(); }

private:
  const Atlas* atlas_;
  std::shared_ptr<const ListedSites> corners_;
  Vec3 origin_;
};

using FlowNodes = std::variant<PlaneNodes, SurfaceNodes>;

inline FlowNodes flowNodesOver(const Frame& frame)
{
  return frame.atlas() ? FlowNodes(SurfaceNodes(*frame.atlas())) : PlaneNodes(frame);
}

} // namespace ft
