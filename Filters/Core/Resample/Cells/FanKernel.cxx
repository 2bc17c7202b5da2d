#include "Core/Resample/Cells/FanKernel.h"

#include "Core/Resample/Resample.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Resample/Cells/FanKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{
namespace
{

/// Draws one fan in each lane. They step together through the pixels within their bounds, and each
/// pixel tries all of its fan's triangles. That spares the branches that spans would take.
template <int Triangles> class FanLanes
{
public:
  static constexpr int lanes = hn::MaxLanes(doubles);

  FanLanes(FanBatch& batch, CanvasPixels& pixels) : batch_(batch), pixels_(pixels) {}

  /// Finds the pixels of the fans from `first` on. Sets a bit for each that is large or concave.
  HWY_INLINE std::uint32_t search(int first)
  {
    first_ = first;
    const Doubles hubX = hubOf(batch_.x);
    const Doubles hubY = hubOf(batch_.y);
    std::array<Slopes, Triangles> slopes;
    for (int t = 0; t < Triangles; ++t)
    {
      slopes[t] = slopesOf(t, hubX, hubY);
    }
    const Box& box = pixels_.box;
    Doubles left, right, y, top;
    pixelsAlong(batch_.x, 0, left, right);
    pixelsAlong(batch_.y, 1, y, top);
    const auto reached =
        hn::And(hn::FirstN(doubles, batch_.count - first), hn::And(left <= right, y <= top));
    const auto taken =
        hn::And(convex(), (right - left + wide(1)) * (top - y + wide(1)) <= wide(mostSteps));
    top = hn::IfThenElse(hn::And(reached, taken), top, y - wide(1));

    const hn::RebindToSigned<decltype(doubles)> whole;
    Index found = 0;
    Doubles x = left;
    for (int step = 0; !hn::AllFalse(doubles, y <= top); ++step)
    {
      hn::StoreU(hn::ConvertTo(whole, y * wide(box.size(0)) + x) + hn::Set(whole, box.offset(0, 0)),
                 whole, &offsets_[step * lanes]);
      const Doubles across = x - hubX;
      const Doubles up = y - hubY;
      for (int t = 0; t < Triangles; ++t)
      {
        const Slopes& s = slopes[t];
        const Doubles hub = wide(1) + s.y0 * up + s.x0 * across;
        const Doubles one = s.y1 * up + s.x1 * across;
        const Doubles other = s.y2 * up + s.x2 * across;
        const int trial = (step * Triangles + t) * lanes;
        hn::StoreU(hub, doubles, &weights_[0][trial]);
        hn::StoreU(one, doubles, &weights_[1][trial]);
        hn::StoreU(other, doubles, &weights_[2][trial]);
        // A triangle without area has no finite weight for the hub, and so fails the test.
        const Doubles least = hn::Min(hn::Min(one, other), hub) + wide(0) * hub;
        const auto near = hn::RebindMask(whole, hn::And(y <= top, least >= s.least));
        found += hn::CompressStore(hn::Iota(whole, 0) + hn::Set(whole, trial), near, whole,
                                   &hits_[found]);
      }
      y = y + hn::IfThenElseZero(x >= right, wide(1));
      x = hn::IfThenElse(x >= right, left, x + wide(1));
    }
    hitCount_ = found;
    return bitsOf(hn::AndNot(taken, reached), doubles) << first;
  }

  /// Draws what search() has found, and gives all quadrilaterals' hubs their values.
  template <class Count> HWY_INLINE void shade(Count count)
  {
    const Index width = count + 1;
    for (Index fan = first_; Triangles == 4 && fan < first_ + lanes; ++fan)
    {
      double* hub = &batch_.values[fan * FanBatch::vertices * width];
      average(hub + width, count, hub);
    }
    for (Index i = 0, last = hitCount_; i < last; ++i)
    {
      const std::size_t trial = hits_[i];
      std::array weights{weights_[0][trial], weights_[1][trial], weights_[2][trial]};
      if (const double least = std::min({weights[0], weights[1], weights[2]}); !(least > 0))
      {
        if (least < 0 && !withinSlack(trial))
        {
          continue;
        }
        weights = {std::max(0.0, weights[0]), std::max(0.0, weights[1]), std::max(0.0, weights[2])};
      }
      const auto [pixel, fan, t] = placeOf(trial);
      const double* hub = &batch_.values[fan * FanBatch::vertices * width];
      pixels_.shade<3>(pixel, {hub, hub + (t + 1) * width, hub + after(t) * width}, weights, count,
                       batch_.levels[fan]);
    }
  }

private:
  using Coordinates = decltype(FanBatch::x);

  /// The gradients of the barycentric coordinates, and a bound below which none is within its
  /// slack.
  struct Slopes
  {
    Doubles x0, y0, x1, y1, x2, y2, least;
  };

  struct Place
  {
    Index pixel, fan, triangle;
  };

  HWY_INLINE Doubles at(const FanBatch::Each<double>& each) const
  {
    return hn::LoadU(doubles, &each[first_]);
  }

  /// Triangle t lies between the hub, vertex t + 1, and this one.
  static constexpr Index after(Index t) { return t == 3 ? 1 : t + 2; }

  HWY_INLINE Doubles hubOf(Coordinates& places) const
  {
    if (Triangles == 4)
    {
      Doubles sum = wide(0);
      for (int k = 1; k <= 4; ++k)
      {
        sum = sum + wide(0.25) * at(places[k]);
      }
      hn::StoreU(sum, doubles, &places[0][first_]);
    }
    return at(places[0]);
  }

  template <class Count>
  static HWY_INLINE void average(const double* HWY_RESTRICT rim, Count count,
                                 double* HWY_RESTRICT hub)
  {
    const Index width = count + 1;
    for (Index c = 0; c < width; ++c)
    {
      hub[c] = 0 + 0.25 * rim[c] + 0.25 * rim[width + c] + 0.25 * rim[2 * width + c] +
               0.25 * rim[3 * width + c];
    }
  }

  /// Whether the rim turns one way throughout. CellOutline decides the doubtful cases.
  HWY_INLINE auto convex() const
  {
    Doubles low = wide(0);
    Doubles high = wide(0);
    const auto edge = [&](const Coordinates& places, Index t)
                          HWY_ATTR { return at(places[after(t)]) - at(places[t + 1]); };
    for (int t = 0; Triangles == 4 && t < 4; ++t)
    {
      const int next = (t + 1) % 4;
      const Doubles turn =
          edge(batch_.x, t) * edge(batch_.y, next) - edge(batch_.y, t) * edge(batch_.x, next);
      low = hn::Min(low, turn);
      high = hn::Max(high, turn);
    }
    return hn::Or(low == wide(0), high == wide(0));
  }

  HWY_INLINE Slopes slopesOf(int t, Doubles hubX, Doubles hubY)
  {
    const Doubles firstX = at(batch_.x[t + 1]) - hubX;
    const Doubles firstY = at(batch_.y[t + 1]) - hubY;
    const Doubles secondX = at(batch_.x[after(t)]) - hubX;
    const Doubles secondY = at(batch_.y[after(t)]) - hubY;
    const Doubles inverse = wide(1) / (firstX * secondY - firstY * secondX);
    const Doubles x1 = inverse * secondY;
    const Doubles x2 = inverse * hn::Neg(firstY);
    const Doubles y1 = inverse * hn::Neg(secondX);
    const Doubles y2 = inverse * firstX;
    const Doubles steepest = hn::Abs(x1) + hn::Abs(y1) + hn::Abs(x2) + hn::Abs(y2);
    const Doubles least = hn::Neg(hn::Min(wide(widestSlack), wide(1.001 * pixelSlack) * steepest));
    const Slopes s{hn::Neg(x1) - x2, hn::Neg(y1) - y2, x1, y1, x2, y2, least};
    int k = 0;
    for (const Doubles& slope : {s.x0, s.y0, s.x1, s.y1, s.x2, s.y2})
    {
      hn::StoreU(slope, doubles, slopes_[t][k++].data());
    }
    return s;
  }

  /// The first and the last pixel of the canvas within the fans' bounds.
  HWY_INLINE void pixelsAlong(const Coordinates& places, int axis, Doubles& first,
                              Doubles& last) const
  {
    Doubles low = at(places[0]);
    Doubles high = low;
    for (int k = 1; k <= (Triangles == 4 ? 4 : 2); ++k)
    {
      low = hn::Min(low, at(places[k]));
      high = hn::Max(high, at(places[k]));
    }
    first = hn::Max(hn::Ceil(low - wide(pixelSlack)), wide(pixels_.box.begin[axis]));
    last = hn::Min(hn::Floor(high + wide(pixelSlack)), wide(pixels_.box.end[axis] - 1));
  }

  HWY_INLINE Place placeOf(std::size_t trial) const
  {
    const std::size_t lane = trial % lanes;
    return {offsets_[trial / (lanes * Triangles) * lanes + lane], static_cast<Index>(first_ + lane),
            static_cast<Index>(trial / lanes % Triangles)};
  }

  /// Whether a pixel just outside a triangle is near enough to be drawn.
  bool withinSlack(std::size_t trial) const
  {
    const auto [pixel, fan, t] = placeOf(trial);
    std::array<Vec3, 3> corners;
    for (std::size_t k = 0; k < 3; ++k)
    {
      const Vec3 slope{slopes_[t][2 * k][fan - first_], slopes_[t][2 * k + 1][fan - first_]};
      if (weights_[k][trial] < 0 && weights_[k][trial] + slackOf(slope) < 0)
      {
        return false;
      }
      const Index vertex = std::array{Index{0}, t + 1, after(t)}[k];
      corners[k] = {batch_.x[vertex][fan], batch_.y[vertex][fan]};
    }
    const Pixel place = pixels_.box.pixelAt(pixel);
    return pixelsWithin(boundsOf(corners.data(), 3), 0, pixels_.box).contains(place[0], place[1]);
  }

  /// A fan with more pixels in its bounds is drawn faster in spans.
  static constexpr int mostSteps = 100;
  /// A trial is one pixel in one triangle. They are numbered by step, triangle and lane.
  template <class T> using Trials = std::array<T, std::size_t{mostSteps} * Triangles * lanes>;

  FanBatch& batch_;
  CanvasPixels& pixels_;
  int first_ = 0;
  alignas(64) std::array<std::array<std::array<double, lanes>, 6>, Triangles> slopes_;
  std::array<Index, std::size_t{mostSteps} * lanes> offsets_;
  std::array<Trials<double>, 3> weights_;
  /// The trials that lie in their triangles or just outside.
  Trials<Index> hits_;
  Index hitCount_ = 0;
};

template <int Triangles> std::uint32_t drawFansOf(FanBatch& batch, CanvasPixels& pixels)
{
  FanLanes<Triangles> fans(batch, pixels);
  std::uint32_t refused = 0;
  for (int first = 0; first < batch.count; first += fans.lanes)
  {
    refused |= fans.search(first);
    withKnownCount(pixels.channels, [&](auto count) HWY_ATTR { fans.shade(count); });
  }
  return refused;
}

template <class Count>
void divide(const double* HWY_RESTRICT sums, const int* HWY_RESTRICT levels, Index length,
            Count count, double* HWY_RESTRICT values)
{
  for (Index x = 0; x < length; ++x)
  {
    const double* sum = sums + x * (count + 1);
    const double given = sum[count];
    const double weight = levels[x] < 0 ? 0 : given;
    const double scale = 1 / (weight >= minimumWeight ? weight : noValue);
    for (int c = 0; c < count; ++c)
    {
      values[x * count + c] = scale * sum[c];
    }
  }
}

} // namespace

std::uint32_t drawFans(FanBatch& batch, CanvasPixels& pixels)
{
  return (batch.triangles == 1 ? drawFansOf<1> : drawFansOf<4>)(batch, pixels);
}

void resolveCanvasRow(const CanvasPixels& pixels, int y, int z, double* values)
{
  const Index first = pixels.box.offset(pixels.box.begin[0], y, z);
  withKnownCount(pixels.channels, [&](auto count) HWY_ATTR {
    divide(&pixels.sums[first * (count + 1)], &pixels.levels[first], pixels.box.size(0), count,
           values);
  });
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(drawFans);
HWY_EXPORT(resolveCanvasRow);

std::uint32_t drawFans(FanBatch& batch, CanvasPixels& pixels)
{
  return HWY_DYNAMIC_DISPATCH(drawFans)(batch, pixels);
}

void resolveCanvasRow(const CanvasPixels& pixels, int y, int z, double* values)
{
  HWY_DYNAMIC_DISPATCH(resolveCanvasRow)(pixels, y, z, values);
}

} // namespace ft
#endif
