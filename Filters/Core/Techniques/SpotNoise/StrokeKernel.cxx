#include "Core/Techniques/SpotNoise/Kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/SpotNoise/StrokeKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/SpotNoise/Shapes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::spot::HWY_NAMESPACE
{
namespace
{

/// The pixels between the normals at two joints, up to `across` from the axis.
HWY_INLINE Box pixelsBetween(const Stroke& stroke, const Joint& a, const Joint& b, float across)
{
  // The outline of a turning stroke bulges.
  const float margin = across * (1 - (a.cosine * b.cosine + a.sine * b.sine)) / 2 + 0.01F;
  Box box = Box::ofSize(0, 0);
  const auto span = [&](int axis, int origin, float from, float fromReach, float to,
                        float toReach) {
    const float low = std::min(from - std::abs(fromReach), to - std::abs(toReach)) - margin;
    const float high = std::max(from + std::abs(fromReach), to + std::abs(toReach)) + margin;
    box.begin[axis] = origin + static_cast<int>(std::ceil(low));
    box.end[axis] = origin + static_cast<int>(std::floor(high)) + 1;
  };
  span(0, stroke.x, a.x, across * a.sine, b.x, across * b.sine);
  span(1, stroke.y, a.y, across * a.cosine, b.y, across * b.cosine);
  return box;
}

/// A pixel belongs to the segment between whose end normals it lies, so segments join without
/// seams.
template <SpotShape Shape>
void addSegments(const Stroke& stroke, const Profile& profile, const Box& box,
                 Raster<float>& canvas)
{
  const Weigher<Shape> weigher(profile, all(stroke.spot.along), all(stroke.spot.across));
  const std::array<float, 2> bounds = boundsOf(Shape, stroke.spot);
  const int segments = static_cast<int>(stroke.joints.size()) - 1;
  const float length = 2 * bounds[0] / static_cast<float>(segments);
  const Floats weight = all(stroke.weight);
  for (int segment = 0; segment < segments; ++segment)
  {
    const Joint a = stroke.joints[segment];
    const Joint b = stroke.joints[segment + 1];
    const Box part = pixelsBetween(stroke, a, b, bounds[1]).intersection(box);
    const Floats start = all(static_cast<float>(segment) * length - bounds[0]);
    for (int x = part.begin[0]; x < part.end[0]; x += laneCount())
    {
      const Floats column = hn::Iota(floats, static_cast<float>(x - stroke.x));
      const auto inPart = hn::FirstN(floats, part.end[0] - x);
      for (int y = part.begin[1]; y < part.end[1]; ++y)
      {
        const Floats row = all(static_cast<float>(y - stroke.y));
        const auto ahead = [&](const Joint& j) {
          return (column - all(j.x)) * all(j.cosine) + (row - all(j.y)) * all(j.sine);
        };
        const auto beside = [&](const Joint& j) {
          return (row - all(j.y)) * all(j.cosine) - (column - all(j.x)) * all(j.sine);
        };
        const auto inside = hn::And(inPart, hn::And(ahead(a) >= all(0), ahead(b) < all(0)));
        const Floats t = saturate(ahead(a) / hn::Max(ahead(a) - ahead(b), all(1e-6F)));
        const Floats value = weigher(start + t * all(length), mix(beside(a), beside(b), t));
        float* pixels = canvas.at(x, y);
        store(load(pixels) + hn::IfThenElseZero(inside, weight * value), pixels);
      }
    }
  }
}

template <SpotShape Shape>
void weighRun(const Profile& profile, const Spot& spot, Index count, float* u, const float* v)
{
  const Weigher<Shape> weigher(profile, all(spot.along), all(spot.across));
  for (Index i = 0; i < count; i += laneCount())
  {
    store(weigher(load(u + i), load(v + i)), u + i);
  }
}

/// Calls `visit` with the shape as a constant. A line is a thin rectangle.
template <class Visit> void withShape(SpotShape shape, const Visit& visit)
{
  using S = SpotShape;
  shape == S::Ellipse    ? visit(std::integral_constant<S, S::Ellipse>())
  : shape == S::Cross    ? visit(std::integral_constant<S, S::Cross>())
  : shape == S::Gaussian ? visit(std::integral_constant<S, S::Gaussian>())
  : shape == S::Image    ? visit(std::integral_constant<S, S::Image>())
                         : visit(std::integral_constant<S, S::Rectangle>());
}

} // namespace

void addStroke(const Stroke& stroke, const Profile& profile, const Box& box, Raster<float>& canvas)
{
  withShape(profile.shape,
            [&](auto shape) { addSegments<decltype(shape)::value>(stroke, profile, box, canvas); });
}

void weighPlaces(const Profile& profile, const Spot& spot, Index count, float* u, const float* v)
{
  withShape(profile.shape,
            [&](auto shape) { weighRun<decltype(shape)::value>(profile, spot, count, u, v); });
}

} // namespace ft::spot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::spot
{

HWY_EXPORT(addStroke);
HWY_EXPORT(weighPlaces);

void weighPlaces(const Profile& profile, const Spot& spot, Index count, float* u, const float* v)
{
  HWY_DYNAMIC_DISPATCH(weighPlaces)(profile, spot, count, u, v);
}

void addStroke(const Stroke& stroke, const Profile& profile, const Box& box, Raster<float>& canvas)
{
  HWY_DYNAMIC_DISPATCH(addStroke)(stroke, profile, box, canvas);
}

// Short segments keep a thin spot from being drawn across the whole of its diagonal's box.
void layStraight(SpotShape shape, float offsetX, float offsetY, Stroke& stroke)
{
  const Spot& spot = stroke.spot;
  const auto [along, across] = boundsOf(shape, spot);
  const int segments = 1 + static_cast<int>(along / std::max(12.0F, 2 * across));
  stroke.joints.clear();
  for (int i = 0; i <= segments; ++i)
  {
    const float u = along * static_cast<float>(2 * i - segments) / static_cast<float>(segments);
    stroke.joints.push_back(
        {offsetX + u * spot.cosine, offsetY + u * spot.sine, spot.cosine, spot.sine});
  }
}

} // namespace ft::spot
#endif
