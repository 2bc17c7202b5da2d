#pragma once

#include "Core/Domain/Bounds.h"

#include <memory>

namespace ft
{

class Atlas;
class MappedPlane;
class Sites;
struct View;

struct Plane
{
  Vec3 origin;
  Vec3 normal;
};

/// A resolution that stands for 1024 points in a plane and 128 in a volume.
constexpr int automaticResolution = -1;

struct FrameOptions
{
  bool volume = false;
  /// For a solid input; by default the mid-plane across its thinnest axis.
  std::optional<Plane> plane;
  /// Points along the longest side. 0 keeps an image's own grid.
  int resolution = automaticResolution;
  /// Makes resolution 0 keep an image's grid only if its pixels are square.
  bool squarePixels = false;
  /// By axis of the output image.
  std::array<bool, 3> periodic{};
  /// Makes x periodic too if the input circles the globe.
  bool wrapsGlobe = false;
  /// Limits the output. The resolution then spans what is left.
  Bounds region{};
  /// With a region, the lattice still covers the whole input, and only its window is shown.
  bool asWindow = false;
  /// Rounds the width of a pixel with steadyPixel().
  bool steady = false;
  /// Limits a plane to what this shows, and takes the resolution's place.
  const View* view = nullptr;
};

/// Ties the lattice that Core works on to world space and to the output image.
class Frame
{
public:
  Frame() = default;
  /// The image's flat axis, if it has one, becomes the lattice's last.
  Frame(const ImageGeometry& image, const std::array<bool, 3>& periodic);

  /// For places on a surface, which have no image in the world. Directions are then given along
  /// the surface's own tangents.
  Frame(std::shared_ptr<const Sites> sites, const InputGeometry& geometry);

  /// For a host's picture of a plane. Its image() and steps() are only typical of the pixels: they
  /// place the outputs, and worldAt() and stepsAt() tell what each pixel shows.
  explicit Frame(std::shared_ptr<const MappedPlane> plane);

  /// Null unless the lattice is such a picture.
  const MappedPlane* mapped() const { return mapped_.get(); }
  Vec3 worldAt(int x, int y, int z = 0) const;
  Axes stepsAt(int x, int y) const;

  /// Null unless the lattice lies on a surface.
  const Sites* sites() const { return sites_.get(); }
  /// Null unless those sites are the texels of an atlas.
  const Atlas* atlas() const;

  const Lattice& lattice() const { return lattice_; }
  const ImageGeometry& image() const { return image_; }
  /// The pixels that the output shows, and those as an image.
  const Box& window() const { return window_; }
  ImageGeometry shownImage() const
  {
    ImageGeometry shown = image_;
    shown.points = toImageBox(window_);
    return shown;
  }
  /// An axis that the window does not span no longer wraps.
  void setWindow(const Box& window);
  /// The world offset of one pixel along each lattice axis.
  const Axes& steps() const { return steps_; }
  /// The world width of a pixel along the lattice's first axis.
  double pixelSize() const { return norm(steps_[0]); }
  /// The world directions that a planar array's two components stand for.
  const std::array<Vec3, 2>& planarAxes() const { return planarAxes_; }

  Vec3 toWorld(const Vec3& position) const { return origin_ + combine(steps_, position); }
  Vec3 toLattice(const Vec3& world) const { return project(dual_, world - origin_); }
  Vec3 vectorToWorld(const Vec3& offset) const { return combine(steps_, offset); }
  Vec3 vectorToLattice(const Vec3& world) const { return project(dual_, world); }

  /// Orthonormal axes of the plane, or of space, of which the first runs along the rows.
  Axes orthonormalAxes() const;

  /// These convert between pixels and the image's point indices. Both orders of storage agree.
  Box toImageBox(const Box& pixels) const;
  Box toLatticeBox(const Box& points) const;

  /// Whether an anticlockwise turn on a flat lattice is a clockwise one in the world, as it is for
  /// an image whose rows run from north to south.
  bool isMirrored() const;
  /// A direction's angle on the lattice, from its angle to the first of planarAxes(); in radians.
  double angleOnLattice(double angle) const;

  /// Another lattice in the same plane or volume, whose pixel (i, j) lies at this one's `first`
  /// plus i and j times the `pitch`.
  Frame resampled(const Lattice& lattice, const Vec3& first, const Vec3& pitch) const;

  /// Makes planar arrays mean x and y, as they do in a solid input.
  void usePlanarXY() { planarAxes_ = {worldAxes[0], worldAxes[1]}; }

  bool operator==(const Frame& other) const
  {
    return sites_ == other.sites_ && mapped_ == other.mapped_ && image_ == other.image_ &&
           window_ == other.window_ && lattice_.periodic == other.lattice_.periodic;
  }

private:
  std::shared_ptr<const Sites> sites_;
  std::shared_ptr<const MappedPlane> mapped_;
  ImageGeometry image_;
  Lattice lattice_;
  Box window_;
  std::array<int, 3> imageAxis_{0, 1, 2};
  Vec3 origin_;
  Axes steps_ = worldAxes;
  Axes dual_ = worldAxes;
  std::array<Vec3, 2> planarAxes_{worldAxes[0], worldAxes[1]};
};

/// The frame for a geometry that is not empty. Throws if the plane misses it or the resolution is
/// out of range.
///
/// An extent cannot change between the pipeline's information and data passes. Given the
/// `announced` frame, the result keeps its extent and fits the pixels to a geometry that has since
/// changed.
Frame makeFrame(const InputGeometry& geometry, const FrameOptions& options,
                const Frame* announced = nullptr);

/// The frame when there is no input: a square with unit spacing.
Frame makeFrame(const FrameOptions& options);

/// The plane that is used when none is given.
Plane defaultPlane(const InputGeometry& geometry);

} // namespace ft
