#pragma once

#include "Core/Domain/Surface/Layout.h"
#include "Core/Domain/Surface/Screen.h"
#include "Core/Domain/Surface/Sites.h"
#include "Core/Grid/Field.h"

namespace ft
{

/// One image that covers a whole surface. The surface is cut into nearly flat pieces, the charts,
/// which are packed into the image (see Layout.h), and each of its pixels, a texel, is tied to its
/// place on the surface.
///
/// A seam is where two charts meet on the surface, though not in the image. So that interpolation
/// works up to it, each chart has a rim of padding, whose texels stand for its nearest point.
///
/// For a View the image is the screen instead. It then covers only what is seen, has no seams, and
/// is parted at silhouettes, where one sheet hides another.
class Atlas : public Sites
{
public:
  enum Kind : std::uint8_t
  {
    Unused,
    Padding,
    Inside
  };

  Atlas(std::shared_ptr<const SurfaceMesh> surface, Layout layout, const Execution& execution);
  Atlas(std::shared_ptr<const SurfaceMesh> surface, const View& view, const Execution& execution);

  /// On the screen, it has the corners that are out of view at the border.
  const Layout& layout() const { return layout_; }
  /// Null unless the image is the screen.
  const Screen* screen() const { return screen_ ? &*screen_ : nullptr; }
  /// The world width of a texel: a typical one, and that at a place. They differ in perspective.
  double texel() const { return layout_.texel; }
  double texelWidth(const SurfacePoint& point) const
  {
    return screen_ ? screen_->view().pixelWidth(mesh().position(point)) : texel();
  }

  SurfacePoint at(int x, int y) const final
  {
    const int triangle = triangles_.begin()[Index{y} * box().end[0] + x];
    if (triangle < 0)
    {
      return {};
    }
    if (screen_)
    {
      const Vec3 all = screen_->weightsAt(triangle, x, y);
      const Vec3 kept{std::max(all.x, 0.0), std::max(all.y, 0.0), std::max(all.z, 0.0)};
      const double sum = kept.x + kept.y + kept.z;
      return {triangle, std::isnormal(sum) ? (1 / sum) * kept : equalWeights};
    }
    const SurfacePoint point = within(triangle, {1.0 * x, 1.0 * y});
    return point ? point : nearestIn(triangle, {1.0 * x, 1.0 * y});
  }
  /// Empty unless a position in the atlas lies in this triangle.
  SurfacePoint within(int triangle, const Vec3& place) const
  {
    const Vec3 weights = layout_.weightsAt(triangle, place);
    return {weights.x >= 0 && weights.y >= 0 && weights.z >= 0 ? triangle : -1, weights};
  }
  Uv uvOf(const SurfacePoint& point) const
  {
    if (screen_)
    {
      return onScreen(mesh().position(point));
    }
    const Vec3 flat = combine(layout_.cornersOf(point.triangle), point.weights);
    return {static_cast<float>(flat.x), static_cast<float>(flat.y)};
  }
  /// The nearest texel. If it is unused, at() says so.
  Pixel texelAt(const SurfacePoint& point) const
  {
    const Uv place = uvOf(point);
    return {static_cast<int>(std::lrint(place.x)), static_cast<int>(std::lrint(place.y)), 0};
  }
  /// The triangle that each texel belongs to; -1 for unused texels.
  const Raster<int>& triangles() const { return triangles_; }
  Kind kind(Index offset) const { return static_cast<Kind>(flags_.begin()[offset] & kindBits); }
  /// Whether the square from this texel to the next in x and y lies wholly within one chart.
  bool isInner(Index offset) const { return flags_.begin()[offset] == Inside; }

  /// The world direction of a field on this atlas, at a texel; zero where it has none.
  Vec3 directionAt(const Field& field, int x, int y) const
  {
    return field.hasDirection(x, y, 0)
               ? combine(mesh().tangentAxes(at(x, y)), field.directionAt(x, y))
               : Vec3{};
  }
  /// The world offset that a step in the atlas makes within a triangle, if that is not squashed.
  std::optional<Vec3> toWorld(int triangle, const Vec3& step) const;
  /// How x and y grow per world unit within a triangle.
  std::array<Vec3, 2> ratesIn(int triangle) const;
  /// The same at a place, which holds on the screen too.
  std::array<Vec3, 2> ratesAt(const SurfacePoint& point) const;

  /// False for a place that is hidden on the screen.
  bool shows(const SurfacePoint& point) const;
  /// Whether a texel of the screen has a neighbour on another sheet.
  bool isAtSilhouette(int x, int y) const
  {
    return ((flags_(x, y) & (partedRightBit | partedUpBit)) |
            (x > 0 ? flags_(x - 1, y) & partedRightBit : 0) |
            (y > 0 ? flags_(x, y - 1) & partedUpBit : 0)) != 0;
  }
  /// A field as the screen shows it, for the methods of a plane. It has no direction at
  /// silhouettes, so lines end there.
  Field flattened(const Field& field, const Execution& execution) const;
  /// Gives the texels where such a field has no direction a value from beside them, or noValue.
  void fillSilhouettes(const Field& flat, Raster<float>& values, const Execution& execution) const;

  /// Whether pad() gives this texel its value, so that a technique need not.
  bool isCopy(Index offset) const { return (flags_.begin()[offset] & copyBit) != 0; }
  /// Gives the padding what lies past the chart's edge on the surface.
  void pad(Raster<float>& values, const Execution& execution) const;
  /// Pads, and adjusts the texels along the edges of charts so that both sides interpolate alike.
  void mend(Raster<float>& values, const Execution& execution) const;
  /// The mean of each texel's three by three neighbours that have a value, padded.
  Raster<float> smoothed(const Raster<float>& values, const Execution& execution) const;

  /// The four texels around a position: the offset of the first, and the weights.
  struct Square
  {
    Index offset;
    std::array<float, 4> weights;
  };
  Square squareAt(const Uv& at) const
  {
    const int x = std::clamp(static_cast<int>(at.x), 0, box().end[0] - 2);
    const int y = std::clamp(static_cast<int>(at.y), 0, box().end[1] - 2);
    const float right = at.x - static_cast<float>(x);
    const float up = at.y - static_cast<float>(y);
    return {Index{y} * box().end[0] + x,
            {(1 - right) * (1 - up), right * (1 - up), (1 - right) * up, right * up}};
  }
  /// The offset of a square's texel i.
  Index texelOf(const Square& square, int i) const
  {
    return square.offset + (i & 1) + Index{i >> 1} * box().end[0];
  }
  /// Interpolates `valueOf(texel)` at a position, from those of the four texels where it is not
  /// NaN.
  template <class ValueOf> float interpolate(const Uv& at, const ValueOf& valueOf) const
  {
    const Square square = squareAt(at);
    float sum = 0;
    float total = 0;
    for (int i = 0; i < 4; ++i)
    {
      if (const float value = valueOf(texelOf(square, i)); !std::isnan(value))
      {
        sum += square.weights[i] * value;
        total += square.weights[i];
      }
    }
    return total > 0 ? sum / total : noValue;
  }

private:
  static constexpr std::uint8_t kindBits = 3;
  static constexpr std::uint8_t edgeBit = 4;
  static constexpr std::uint8_t copyBit = 8;
  static constexpr std::uint8_t partedRightBit = 16;
  static constexpr std::uint8_t partedUpBit = 32;

  struct Copy
  {
    int x;
    Uv from;
  };

  SurfacePoint nearestIn(int triangle, const Vec3& place) const;
  Uv onScreen(const Vec3& position) const;
  /// Whether a chart ends at an edge.
  bool isChartEdge(int edge) const;
  void drawTriangles(const Execution& execution);
  void findSeams(const Execution& execution);
  void findCopies(const Execution& execution);

  Layout layout_;
  std::optional<Screen> screen_;
  Raster<int> triangles_;
  Raster<std::uint8_t> flags_;
  /// By row: the texels of padding that pad() fills, and where their values come from.
  std::vector<std::vector<Copy>> copies_;
  /// Points along the seams, as each of the two charts has them.
  std::vector<std::array<Uv, 2>> seams_;
};

struct AtlasOptions
{
  bool operator==(const AtlasOptions& other) const
  {
    return resolution == other.resolution && span == other.span &&
           mayBeLowered == other.mayBeLowered;
  }

  /// As for a plane: the texels along `span`, or if that is 0 along the mesh's longest side.
  int resolution = -1;
  double span = 0;
  /// Treats a given resolution as the automatic one is treated.
  bool mayBeLowered = false;
};

/// If the atlas would be too large, the automatic resolution is lowered with a warning, and any
/// other throws.
std::shared_ptr<const Atlas> makeAtlas(const std::shared_ptr<const SurfaceMesh>& mesh,
                                       const AtlasOptions& wanted, const Execution& execution);

} // namespace ft
