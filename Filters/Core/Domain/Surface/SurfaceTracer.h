#pragma once

#include "Core/Domain/Surface/Atlas.h"

namespace ft
{

/// Follows a field on a surface in steps of one texel's width, and reads a texture on the way
/// (after Battke, Stalling and Hege, 1997). It is LIC's fast stand-in for the tracer in Tracer.h.
///
/// Well inside a chart a step is a lookup in the atlas, whatever the number of triangles. Any step
/// that could leave the chart walks on the mesh, so lines cross seams and creases exactly, end at
/// borders, and never reach a sheet that is merely near.
class SurfaceTracer
{
public:
  SurfaceTracer(const Atlas& atlas, const Field& field, const Execution& execution);

  void setTexture(const Raster<float>& texture, const Execution& execution);

  /// The moving end of one half of a streamline.
  struct Walker
  {
    Uv at;
    /// `rate` is the last step's direction and `ahead` the field's direction here, in texels per
    /// step.
    Uv rate;
    Uv ahead;
    /// The texture's value here.
    float tone = 0;
    /// 1 to follow the field, or -1 to go upstream.
    float sign = 1;
    /// See Atlas::isInner().
    bool inner = false;
    /// The place on the mesh and the world direction, which are kept only near a chart's edge.
    SurfacePoint point;
    Vec3 heading;
  };

  Walker start(int x, int y, float sign) const;

  /// Returns false where the line ends: at a border, a zero or a hole, or where the flow turns
  /// back.
  bool step(Walker& walker) const
  {
    const Uv& rate = walker.ahead;
    if (rate.x * walker.rate.x + rate.y * walker.rate.y < 0.1F)
    {
      return false;
    }
    // Adams and Bashforth's rule is of second order with one lookup a step.
    const Uv move{1.5F * rate.x - 0.5F * walker.rate.x, 1.5F * rate.y - 0.5F * walker.rate.y};
    walker.rate = rate;
    return advance(walker, move);
  }

  /// Goes straight on, whatever the field.
  bool advance(Walker& walker, const Uv move) const
  {
    const Uv from = walker.at;
    const bool wasInner = walker.inner;
    look(walker, {from.x + move.x, from.y + move.y});
    if (wasInner && walker.inner)
    {
      walker.point.triangle = -1;
      return true;
    }
    return walkOnMesh(walker, from, move);
  }

private:
  /// A texel's direction and tone. It is kept small, because tracing mostly waits for memory.
  struct Texel
  {
    static constexpr float unit = 8192;

    Uv rate() const { return {static_cast<float>(rateX) / unit, static_cast<float>(rateY) / unit}; }

    std::int16_t rateX;
    /// The lowest bit is Atlas::isInner().
    std::int16_t rateY;
    float tone;
  };

  /// Puts a walker at a position, and interpolates the field and the texture there.
  void look(Walker& walker, const Uv at) const
  {
    const Atlas::Square square = atlas_.squareAt(at);
    float x = 0;
    float y = 0;
    float tone = 0;
    for (int i = 0; i < 4; ++i)
    {
      const Texel& texel = texels_.begin()[atlas_.texelOf(square, i)];
      const auto rateX = static_cast<float>(texel.rateX);
      const auto rateY = static_cast<float>(texel.rateY);
      const float weight =
          undirected_
              ? std::copysign(square.weights[i], rateX * walker.rate.x + rateY * walker.rate.y)
              : square.weights[i];
      x += weight * rateX;
      y += weight * rateY;
      tone += square.weights[i] * texel.tone;
    }
    const float scale = (undirected_ ? 1 : walker.sign) / Texel::unit;
    walker.at = at;
    walker.ahead = {scale * x, scale * y};
    walker.tone = tone;
    walker.inner = (texels_.begin()[square.offset].rateY & 1) != 0;
  }

  /// Checks a step that look() has taken, and mends it if it has left its triangle.
  bool walkOnMesh(Walker& walker, Uv from, Uv move) const;

  const Atlas& atlas_;
  bool undirected_;
  Raster<Texel> texels_;
};

} // namespace ft
