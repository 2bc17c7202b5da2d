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

/// The part of a stroke between the normals at two joints. Segments therefore join without seams.
template <SpotShape Shape> class Segment
{
public:
  /// `a` and `b` are the joint `index` and the next, in any axes.
  HWY_INLINE Segment(const Stroke& stroke, std::size_t index, const Joint& a, const Joint& b)
    : a_(a), b_(b), bounds_(boundsOf(Shape, stroke.spot)),
      length_(2 * bounds_[0] / static_cast<float>(stroke.joints.size() - 1)),
      start_(static_cast<float>(index) * length_ - bounds_[0]),
      bow_(length_ / 2 * (a.cosine * b.sine - a.sine * b.cosine))
  {
  }

  /// The pixels that it can cover, if its axes start at the pixel `origin`.
  HWY_INLINE Box pixels(const Pixel& origin) const
  {
    const float across = bounds_[1];
    // The outline of a turning stroke bulges.
    const float margin =
        across * (1 - (a_.cosine * b_.cosine + a_.sine * b_.sine)) / 2 + std::abs(bow_) / 4 + 0.01F;
    Box box = Box::ofSize(0, 0);
    const auto span = [&](int axis, float from, float fromReach, float to, float toReach) {
      const float low = std::min(from - std::abs(fromReach), to - std::abs(toReach)) - margin;
      const float high = std::max(from + std::abs(fromReach), to + std::abs(toReach)) + margin;
      box.begin[axis] = origin[axis] + static_cast<int>(std::ceil(low));
      box.end[axis] = origin[axis] + static_cast<int>(std::floor(high)) + 1;
    };
    span(0, a_.x, across * a_.sine, b_.x, across * b_.sine);
    span(1, a_.y, across * a_.cosine, b_.y, across * b_.cosine);
    return box;
  }

  /// The spot's weights at some places, and 0 at those that are not in this segment.
  HWY_INLINE Floats weightAt(const Weigher<Shape>& weigher, Floats x, Floats y) const
  {
    const auto ahead = [&](const Joint& j) {
      return (x - all(j.x)) * all(j.cosine) + (y - all(j.y)) * all(j.sine);
    };
    const auto beside = [&](const Joint& j) {
      return (y - all(j.y)) * all(j.cosine) - (x - all(j.x)) * all(j.sine);
    };
    // A straight segment is spared the slow division.
    const Floats t = saturate(bow_ == 0 ? ahead(a_) * all(1 / length_)
                                        : ahead(a_) / hn::Max(ahead(a_) - ahead(b_), all(1e-6F)));
    // The axis is an arc, which curves away from the tangents at both joints.
    const Floats across = mix(beside(a_), beside(b_) - (all(1) - t) * all(bow_), t);
    return hn::IfThenElseZero(hn::And(ahead(a_) >= all(0), ahead(b_) < all(0)),
                              weigher(all(start_) + t * all(length_), across));
  }

private:
  Joint a_;
  Joint b_;
  std::array<float, 2> bounds_;
  float length_;
  float start_;
  /// Four times the distance between the arc and its chord.
  float bow_;
};

template <SpotShape Shape>
void addSegments(const Stroke& stroke, const Vec3& centre, const Profile& profile, const Box& box,
                 Raster<float>& canvas)
{
  const Spot& spot = stroke.spot;
  const Weigher<Shape> weigher(profile, all(spot.along), all(spot.across));
  // Floats are precise enough only for offsets from a pixel nearby.
  const Pixel origin{static_cast<int>(centre.x), static_cast<int>(centre.y)};
  const auto placed = [&](const Joint& j) {
    return Joint{static_cast<float>(centre.x - origin[0]) + j.x * spot.cosine - j.y * spot.sine,
                 static_cast<float>(centre.y - origin[1]) + j.x * spot.sine + j.y * spot.cosine,
                 j.cosine * spot.cosine - j.sine * spot.sine,
                 j.cosine * spot.sine + j.sine * spot.cosine};
  };
  const Floats weight = all(stroke.weight);
  for (std::size_t i = 0; i + 1 < stroke.joints.size(); ++i)
  {
    const Segment<Shape> segment(stroke, i, placed(stroke.joints[i]), placed(stroke.joints[i + 1]));
    const Box part = segment.pixels(origin).intersection(box);
    for (int x = part.begin[0]; x < part.end[0]; x += laneCount())
    {
      const Floats column = hn::Iota(floats, static_cast<float>(x - origin[0]));
      const Floats inPart = hn::IfThenElseZero(hn::FirstN(floats, part.end[0] - x), weight);
      for (int y = part.begin[1]; y < part.end[1]; ++y)
      {
        const Floats row = all(static_cast<float>(y - origin[1]));
        float* pixels = canvas.at(x, y);
        store(load(pixels) + inPart * segment.weightAt(weigher, column, row), pixels);
      }
    }
  }
}

template <SpotShape Shape>
void weighList(const Stroke& stroke, const Profile& profile, Index count, float* x, const float* y)
{
  const Weigher<Shape> weigher(profile, all(stroke.spot.along), all(stroke.spot.across));
  for (Index at = 0; at < count; at += laneCount())
  {
    Floats sum = all(0);
    for (std::size_t i = 0; i + 1 < stroke.joints.size(); ++i)
    {
      const Segment<Shape> segment(stroke, i, stroke.joints[i], stroke.joints[i + 1]);
      sum = sum + segment.weightAt(weigher, load(x + at), load(y + at));
    }
    store(all(stroke.weight) * sum, x + at);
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

void addStroke(const Stroke& stroke, const Vec3& centre, const Profile& profile, const Box& box,
               Raster<float>& canvas)
{
  withShape(profile.shape, [&](auto shape) {
    addSegments<decltype(shape)::value>(stroke, centre, profile, box, canvas);
  });
}

void weighPlaces(const Stroke& stroke, const Profile& profile, Index count, float* x,
                 const float* y)
{
  withShape(profile.shape,
            [&](auto shape) { weighList<decltype(shape)::value>(stroke, profile, count, x, y); });
}

} // namespace ft::spot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::spot
{

HWY_EXPORT(addStroke);
HWY_EXPORT(weighPlaces);

void addStroke(const Stroke& stroke, const Vec3& centre, const Profile& profile, const Box& box,
               Raster<float>& canvas)
{
  HWY_DYNAMIC_DISPATCH(addStroke)(stroke, centre, profile, box, canvas);
}

void weighPlaces(const Stroke& stroke, const Profile& profile, std::vector<float>& x,
                 std::vector<float>& y)
{
  const auto count = static_cast<Index>(x.size());
  x.resize(count + lanes);
  y.resize(count + lanes);
  HWY_DYNAMIC_DISPATCH(weighPlaces)(stroke, profile, count, x.data(), y.data());
}

// Short segments keep a thin spot from being drawn across the whole of its diagonal's box.
void layStraight(SpotShape shape, Stroke& stroke)
{
  const auto [along, across] = boundsOf(shape, stroke.spot);
  const int segments = 1 + static_cast<int>(along / std::max(12.0F, 2 * across));
  stroke.joints.clear();
  for (int i = -segments; i <= segments; i += 2)
  {
    stroke.joints.push_back({along * static_cast<float>(i) / static_cast<float>(segments)});
  }
}

} // namespace ft::spot
#endif
