#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Interpret/Catalog.h"

#include <array>
#include <memory>

namespace ft
{

class Mapping;
struct Scales;

/// How a host shows a field. Given one in its Request, a texture filter draws only what is seen,
/// with one pixel for each of the view's, and counts its lengths in those. Resolution is ignored.
///
/// The result stands *in place of* the whole picture, which the host hides, for as long as the
/// camera and the size stay. It is of the whole's kind:
///
/// - An image lies in the world, and covers all of the plane that is in view. If it faces the
///   camera its points lie under the view's pixels, so its holes end where the mesh does.
/// - A surface has all of its triangles, and its atlas is the screen: each texel shows what is
///   nearest to the eye there. So it must be drawn opaque, with both faces, from this camera, and
///   after fitToView() of Surface/ScreenOutput.h has given it texture coordinates.
/// - A volume takes no view.
///
/// A later filter, such as Layers, takes the result as it is, with the same view but its own
/// `scales`. A view may hold no data, so hosts do not pass on its warnings.
struct View
{
  /// In pixels.
  int width = 0;
  int height = 0;
  /// Multiplies every length in pixels. A picture that is made this many times as large is then
  /// the same one, finer.
  double magnification = 1;
  /// From the data's coordinates to clip coordinates, row by row, as in OpenGL: the view holds
  /// the points whose x, y and z lie between -w and w.
  std::array<double, 16> camera{};
  /// Takes the camera's place for a plane, and has the view's size. The result is then an image of
  /// just the view's pixels, also for the filters that place samples; see Frame::mapped().
  std::shared_ptr<const Mapping> mapping;

  /// FieldFilter::scales() of the filter that made the whole picture, so that tones, colours and
  /// sizes mean the same in both. Without them they are taken from what is in view.
  std::shared_ptr<const Scales> scales;
  /// The input's array that the host colours by, if any. A surface's atlas gets it too.
  ArrayChoice colorArray;

  /// A row of the camera, applied to a point.
  double clip(std::size_t row, const Vec3& point) const
  {
    return dot(toVec3(&camera[4 * row]), point) + camera[4 * row + 3];
  }
  /// A point's (x w, y w, w), where the centres of pixels have whole x and y, from the lower left.
  Vec3 project(const Vec3& point) const
  {
    const double w = clip(3, point);
    return {(width * (clip(0, point) + w) - w) / 2, (height * (clip(1, point) + w) - w) / 2, w};
  }
  /// Its x and y.
  Vec3 pixelOf(const Vec3& point) const
  {
    const Vec3 at = project(point);
    return {at.x / at.z, at.y / at.z};
  }
  /// The width of a pixel at a point, on a sheet that faces the camera.
  double pixelWidth(const Vec3& point) const
  {
    const Vec3 up = toVec3(&camera[4]);
    const Vec3 ahead = normalized(toVec3(&camera[12]));
    return 2 * clip(3, point) / (height * norm(up - dot(up, ahead) * ahead));
  }
  /// Not negative on the inner side of the view's left, right, lower, upper and near face.
  double inside(int face, const Vec3& point) const
  {
    return clip(3, point) + (face % 2 == 0 ? 1 : -1) * clip(face / 2, point);
  }
};

} // namespace ft
