#include "Core/Techniques/Layers/Background.h"

#include "Core/Runtime/Error.h"

namespace ft::layers
{
namespace
{

/// A frame with the pixels of `frame` that runs from corner to corner of `image`, the same way up.
Frame stretchedOver(const Frame& frame, const ImageGeometry& image)
{
  const Frame own(image, {});
  const Vec3 from = lastPoint(frame.lattice().box());
  const Vec3 to = lastPoint(own.lattice().box());
  if (to.x < 1 || to.y < 1)
  {
    throw Error("Background has only one row or column. Connect a picture.");
  }
  ImageGeometry grid;
  grid.points = frame.lattice().box();
  Vec3 corner;
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto backwards = [&](const Frame& f) {
      return axis < 2 && dot(f.steps()[axis], f.planarAxes()[axis]) < 0;
    };
    const bool flip = backwards(frame) != backwards(own);
    const double ratio = to[axis] > 0 ? to[axis] / std::max(from[axis], 1.0) : 1;
    corner[axis] = flip ? to[axis] : 0;
    grid.axes[axis] = (flip ? -1 : 1) * normalized(own.steps()[axis]);
    grid.spacing[axis] = ratio * norm(own.steps()[axis]);
  }
  grid.origin = own.toWorld(corner);
  return {grid, {}};
}

} // namespace

Raster<float> backgroundOn(const Frame& frame, const Box& box, const Block& image,
                           BackgroundFit placement, const Execution& execution)
{
  if (!image.image)
  {
    throw Error("Background is empty. Connect a grey or colour image, or none.");
  }
  const ImageGeometry& geometry = *image.image;
  if (frame.lattice().dimension() == 3 && Frame(geometry, {}).lattice().dimension() == 2)
  {
    throw Error("A volume needs a 3D Background. Connect one, or remove it.");
  }
  const bool unplaced = geometry.origin == Vec3{} && std::abs(geometry.spacing.x) == 1 &&
                        std::abs(geometry.spacing.y) == 1;
  if (placement == BackgroundFit::Stretch || (placement == BackgroundFit::Auto && unplaced))
  {
    return pictureOn(stretchedOver(frame, geometry), box, image, "Background", execution);
  }
  if (shareInside(frame, image) == 0)
  {
    throw Error("Background does not overlap the texture. Move it there, or set "
                "BackgroundPlacement to Stretch.");
  }
  return pictureOn(frame, box, image, "Background", execution);
}

} // namespace ft::layers
