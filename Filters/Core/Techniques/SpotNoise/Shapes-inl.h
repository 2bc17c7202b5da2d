// The weights of each shape; included once per Highway target.
#if defined(FT_SPOTNOISE_SHAPES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FT_SPOTNOISE_SHAPES_INL_H
#undef FT_SPOTNOISE_SHAPES_INL_H
#else
#define FT_SPOTNOISE_SHAPES_INL_H
#endif

#include "Core/Runtime/Lanes-inl.h"
#include "Core/Techniques/SpotNoise/Kernels.h"

HWY_BEFORE_NAMESPACE();
namespace ft::spot::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

/// The share of a pixel at `offset` that lies within `half` of the centre.
HWY_INLINE Floats band(Floats offset, Floats half)
{
  return saturate(half + all(0.5F) - hn::Abs(offset));
}

/// One spot per lane, in its own coordinates: u along its axis, and v across it.
template <SpotShape Shape> class Weigher
{
public:
  HWY_INLINE Weigher(const Profile& profile, Floats along, Floats across)
    : picture_(profile.picture), along_(along), across_(across), perAlong_(all(1) / along),
      perAcross_(all(1) / across)
  {
  }

  /// A cross's first line, and its second.
  HWY_INLINE Floats line(Floats u, Floats v) const { return band(u, along_) * band(v, all(0.5F)); }
  HWY_INLINE Floats bar(Floats u, Floats v) const { return band(v, across_) * band(u, all(0.5F)); }

  HWY_INLINE Floats operator()(Floats u, Floats v) const
  {
    switch (Shape)
    {
      case SpotShape::Ellipse:
        return hn::Min(ellipse(u * perAlong_, v * perAcross_), rectangle(u, v));
      case SpotShape::Cross:
        return hn::Max(line(u, v), bar(u, v));
      case SpotShape::Gaussian:
        return gaussian(u * perAlong_, v * perAcross_);
      case SpotShape::Image:
        return image(u * perAlong_, v * perAcross_) * rectangle(u, v);
      default:
        return rectangle(u, v);
    }
  }

private:
  HWY_INLINE Floats rectangle(Floats u, Floats v) const
  {
    return band(u, along_) * band(v, across_);
  }

  /// The share of a pixel inside the ellipse, from a first-order estimate of its distance to the
  /// outline.
  HWY_INLINE Floats ellipse(Floats x, Floats y) const
  {
    const Floats radius = hn::Sqrt(x * x + y * y + all(1e-6F));
    const Floats slopeX = x * perAlong_;
    const Floats slopeY = y * perAcross_;
    const Floats slope = hn::Sqrt(slopeX * slopeX + slopeY * slopeY + all(1e-20F));
    return saturate(all(0.5F) + (all(1) - radius) * radius / slope);
  }

  /// exp(-2 r^2), lowered to end at zero. A short series to the eighth power rounds alike on every
  /// target, which a library's exponential does not.
  static HWY_INLINE Floats gaussian(Floats x, Floats y)
  {
    const Floats squared = x * x + y * y;
    const Floats t = hn::Min(squared, all(4)) * all(-0.25F);
    Floats e = all(1.0F / 24) + t * all(1.0F / 120);
    e = all(1) + t * (all(1) + t * (all(0.5F) + t * (all(1.0F / 6) + t * e)));
    e = e * e;
    e = e * e;
    constexpr float atCutoff = 0.011109F;
    return hn::IfThenElseZero(squared < all(gaussianCutoff * gaussianCutoff),
                              hn::Max(e * e - all(atCutoff), all(0)) * all(1 / (1 - atCutoff)));
  }

  HWY_INLINE Floats image(Floats x, Floats y) const
  {
    const auto position = [&](Floats offset, int axis) {
      const auto count = static_cast<float>(picture_.box().size(axis) - 1);
      return clamp(offset * all(count / 2) + all((count - 1) / 2), all(0), all(count - 1));
    };
    const Floats column = position(x, 0);
    const Floats row = position(y, 1);
    const int width = picture_.box().size(0);
    const Ints first = toInts(hn::Floor(row) * all(static_cast<float>(width)) + hn::Floor(column));
    const auto alongRow = [&](const float* base) {
      return mix(gather(base, first), gather(base + 1, first), column - hn::Floor(column));
    };
    return mix(alongRow(picture_.begin()), alongRow(picture_.begin() + width),
               row - hn::Floor(row));
  }

  const Raster<float>& picture_;
  Floats along_;
  Floats across_;
  Floats perAlong_;
  Floats perAcross_;
};

} // namespace ft::spot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
