#include "Core/Techniques/SpotNoise/Kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/SpotNoise/ConvolutionKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/SpotNoise/Shapes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::spot::HWY_NAMESPACE
{
namespace
{

// A vector holds neighbouring pixels, each with its own spot, and loops run as far as the largest
// of those spots needs. A pixel adds exact zeros outside its own spot, and the rest in a fixed
// order, so its sum does not depend on its neighbours.

struct Spots
{
  HWY_INLINE Spots(const PixelRun& run, int first)
    : along(load(&run.along[first])), across(load(&run.across[first])),
      cosine(load(&run.cosine[first])), sine(load(&run.sine[first]))
  {
  }

  Floats along;
  Floats across;
  Floats cosine;
  Floats sine;
};

struct Sums
{
  HWY_INLINE void write(PixelRun& run, int first) const
  {
    store(sum, &run.sum[first]);
    store(energy, &run.energy[first]);
  }

  Floats sum;
  Floats energy;
};

struct Chord
{
  Floats left;
  Floats right;
};

/// Where a turned rectangle cuts horizontal lines.
class RectangleChords
{
public:
  HWY_INLINE RectangleChords(const Spots& spots, Floats along, Floats across)
    : height(along * hn::Abs(spots.sine) + across * hn::Abs(spots.cosine)),
      width_(along * hn::Abs(spots.cosine) + across * hn::Abs(spots.sine)),
      endSlope_(hn::Neg(spots.sine) * inverse(spots.cosine)),
      endReach_(along * hn::Abs(inverse(spots.cosine))),
      sideSlope_(spots.cosine * inverse(spots.sine)),
      sideReach_(across * hn::Abs(inverse(spots.sine)))
  {
  }

  HWY_INLINE explicit RectangleChords(const Spots& spots)
    : RectangleChords(spots, spots.along, spots.across)
  {
  }

  HWY_INLINE Chord at(Floats y) const
  {
    const Floats left = hn::Max(y * endSlope_ - endReach_, y * sideSlope_ - sideReach_);
    const Floats right = hn::Min(y * endSlope_ + endReach_, y * sideSlope_ + sideReach_);
    const Floats inside = clamp(left, hn::Neg(width_), width_);
    return {inside, clamp(right, inside, width_)};
  }

  /// Half of the extent in y.
  Floats height;

private:
  static HWY_INLINE Floats inverse(Floats x)
  {
    return all(1) / hn::IfThenElse(hn::Abs(x) < all(1e-6F), all(1e-6F), x);
  }

  Floats width_;
  Floats endSlope_;
  Floats endReach_;
  Floats sideSlope_;
  Floats sideReach_;
};

/// The same for an ellipse.
class EllipseChords
{
public:
  HWY_INLINE explicit EllipseChords(const Spots& spots)
  {
    const Floats a2 = spots.along * spots.along;
    const Floats b2 = spots.across * spots.across;
    const Floats squared = a2 * spots.sine * spots.sine + b2 * spots.cosine * spots.cosine;
    height = hn::Sqrt(squared);
    shear_ = spots.cosine * spots.sine * (a2 - b2) / squared;
    stretch_ = spots.along * spots.across / squared;
  }

  HWY_INLINE Chord at(Floats y) const
  {
    const Floats half = stretch_ * hn::Sqrt(hn::Max((height - y) * (height + y), all(0)));
    return {y * shear_ - half, y * shear_ + half};
  }

  Floats height;

private:
  Floats shear_;
  Floats stretch_;
};

HWY_INLINE Floats difference(Ints a, Ints b)
{
  const hn::RebindToUnsigned<decltype(ints)> wrapping;
  return hn::ConvertTo(floats,
                       hn::BitCast(ints, hn::BitCast(wrapping, a) - hn::BitCast(wrapping, b)));
}

/// The sum of the noise to the left of a point: whole pixels, and a part of the next.
struct Prefix
{
  Ints whole;
  Floats part;
};

HWY_INLINE Floats between(const Prefix& left, const Prefix& right)
{
  return difference(right.whole, left.whole) + (right.part - left.part);
}

/// One end of a chord: the pixel that it lies in, and the share of that to its left.
struct alignas(64) ChordEnd
{
  /// Returns the pixel.
  HWY_INLINE Floats place(Floats x)
  {
    const Floats pixel = hn::Floor(x + all(0.5F));
    hn::Store(toInts(pixel), ints, pixels.data());
    hn::Store(x + all(0.5F) - pixel, floats, shares.data());
    return pixel;
  }

  HWY_INLINE Floats share() const { return hn::Load(floats, shares.data()); }

  /// The end in the row `up`, and its mirror image in the row `down`. Both point at the first
  /// lane's own column.
  HWY_INLINE void read(const std::int32_t* up, const std::int32_t* down, Prefix& own,
                       Prefix& mirrored) const
  {
    const Ints offsets = hn::Load(ints, pixels.data());
    const int lowest = hn::GetLane(hn::MinOfLanes(ints, offsets));
    const int highest = hn::GetLane(hn::MaxOfLanes(ints, offsets));
    own = prefixAt(up + lowest, offsets - hn::Set(ints, lowest), highest - lowest, share());
    mirrored = prefixAt(down - highest, hn::Set(ints, highest) - offsets, highest - lowest,
                        all(1) - share());
  }

  /// The prefix `spread` pixels beyond each lane's own, where that runs from 0 to `range`.
  /// Neighbouring spots are nearly alike, so a few loads mostly replace two slow gathers.
  static HWY_INLINE Prefix prefixAt(const std::int32_t* from, Ints spread, int range, Floats share)
  {
    if (range > 2 * laneCount())
    {
      const Ints indices = hn::Iota(ints, 0) + spread;
      const Ints before = hn::GatherIndex(ints, from, indices);
      return {before, share * difference(hn::GatherIndex(ints, from + 1, indices), before)};
    }
    Ints before = hn::LoadU(ints, from);
    Ints next = hn::LoadU(ints, from + 1);
    Ints after = next;
    for (int i = 1; i <= range; ++i)
    {
      const auto here = spread == hn::Set(ints, i);
      before = hn::IfThenElse(here, next, before);
      next = hn::LoadU(ints, from + i + 1);
      after = hn::IfThenElse(here, next, after);
    }
    return {before, share * difference(after, before)};
  }

  std::array<std::int32_t, lanes> pixels;
  std::array<float, lanes> shares;
};

/// A spot's part of the row `j` above its centre, which mirrors its part of the row `j` below.
struct alignas(64) RowPair
{
  /// A row counts by the share of its height that the spot reaches, with the chord through the
  /// middle of that share. So the weights change continuously with size and angle.
  /// Returns the sum of the squared weights.
  template <class Chords> HWY_INLINE Floats cut(const Chords& chords, int j)
  {
    const Floats bottom = hn::Min(all(static_cast<float>(j) - 0.5F), chords.height);
    const Floats top = hn::Min(all(static_cast<float>(j) + 0.5F), chords.height);
    const Chord chord = chords.at((top + bottom) * all(0.5F));
    const Floats length = chord.right - chord.left;
    const auto inOnePixel = left.place(chord.left) == right.place(chord.right);
    const Floats energy = hn::IfThenElse(inOnePixel, length * length,
                                         length - left.share() * (all(1) - left.share()) -
                                             right.share() * (all(1) - right.share()));
    // The middle row is its own mirror image.
    const Floats weight = (top - bottom) * all(j == 0 ? 0.5F : 1);
    hn::Store(weight, floats, weights.data());
    return (weight + weight) * (top - bottom) * energy;
  }

  HWY_INLINE Floats sum(const std::int32_t* up, const std::int32_t* down) const
  {
    // Given values, because on ARM an implicit constructor lacks the target's instruction set.
    Prefix upLeft{hn::Zero(ints), all(0)};
    Prefix upRight = upLeft;
    Prefix downLeft = upLeft;
    Prefix downRight = upLeft;
    left.read(up, down, upLeft, downRight);
    right.read(up, down, upRight, downLeft);
    return hn::Load(floats, weights.data()) *
           (between(upLeft, upRight) + between(downLeft, downRight));
  }

  ChordEnd left;
  ChordEnd right;
  std::array<float, lanes> weights;
};

/// Rows are cut in batches before they are read, so that no load waits for a square root.
template <class Chords> void sumChords(const Raster<std::int32_t>& prefixes, PixelRun& run)
{
  constexpr int batch = 32;
  std::array<RowPair, batch> pairs;
  const Index stride = prefixes.box().size(0);
  for (int first = 0; first < run.count; first += laneCount())
  {
    const Chords chords(Spots(run, first));
    const std::int32_t* centre = prefixes.at(run.x + first, run.y);
    Sums sums{all(0), all(0)};
    const int rows = static_cast<int>(largest(chords.height) + 1.501F);
    for (int start = 0; start < rows; start += batch)
    {
      const int end = std::min(rows, start + batch);
      for (int j = start; j < end; ++j)
      {
        sums.energy = sums.energy + pairs[j - start].cut(chords, j);
      }
      for (int j = start; j < end; ++j)
      {
        sums.sum = sums.sum + pairs[j - start].sum(centre + j * stride, centre - j * stride);
      }
    }
    sums.write(run, first);
  }
}

/// Adds the noise under `weightAt(u, v)`, which is zero outside the given bounds.
template <class WeightAt>
HWY_INLINE void sumInside(const Raster<float>& noise, int x, int y, const Spots& spots,
                          Floats along, Floats across, Sums& sums, const WeightAt& weightAt)
{
  const Floats slack = all(0.01F);
  const RectangleChords bounds(spots, along + slack, across + slack);
  const int lastRow = static_cast<int>(largest(bounds.height));
  const float* centre = noise.at(x, y);
  const Index stride = noise.box().size(0);
  for (int j = -lastRow; j <= lastRow; ++j)
  {
    const Floats row = all(static_cast<float>(j));
    const Chord chord = bounds.at(row);
    const auto reached = hn::Abs(row) <= bounds.height;
    const auto furthest = [&](Floats end) {
      return static_cast<int>(largest(hn::IfThenElse(reached, hn::Floor(end), all(-1e6F))));
    };
    const int last = furthest(chord.right);
    const Floats rowU = row * spots.sine;
    const Floats rowV = row * spots.cosine;
    for (int i = -furthest(hn::Neg(chord.left)); i <= last; ++i)
    {
      const Floats column = all(static_cast<float>(i));
      const Floats weight = weightAt(rowU + column * spots.cosine, rowV - column * spots.sine);
      // Subtracting the offset shows a lopsided spot as it is, and not turned round.
      sums.sum = sums.sum + weight * load(centre - j * stride - i);
      sums.energy = sums.energy + weight * weight;
    }
  }
}

template <SpotShape Shape>
void sumPixels(const Raster<float>& noise, const Profile& profile, PixelRun& run)
{
  for (int first = 0; first < run.count; first += laneCount())
  {
    const Spots spots(run, first);
    const Weigher<Shape> weigher(profile, spots.along, spots.across);
    const auto bound = [](Floats half) {
      return Shape == SpotShape::Gaussian ? half * all(gaussianCutoff) : half + all(0.5F);
    };
    const int x = run.x + first;
    Sums sums{all(0), all(0)};
    if constexpr (Shape == SpotShape::Cross)
    {
      // One line at a time, as most of the bounds is empty. A pixel goes to the stronger one.
      sumInside(noise, x, run.y, spots, bound(spots.along), all(1), sums, [&](Floats u, Floats v) {
        return hn::IfThenElseZero(weigher.line(u, v) >= weigher.bar(u, v), weigher.line(u, v));
      });
      sumInside(noise, x, run.y, spots, all(1), bound(spots.across), sums, [&](Floats u, Floats v) {
        return hn::IfThenElseZero(weigher.line(u, v) < weigher.bar(u, v), weigher.bar(u, v));
      });
    }
    else
    {
      sumInside(noise, x, run.y, spots, bound(spots.along), bound(spots.across), sums, weigher);
    }
    sums.write(run, first);
  }
}

} // namespace

void sumSpans(const Raster<std::int32_t>& prefixes, SpotShape shape, PixelRun& run)
{
  (shape == SpotShape::Ellipse ? sumChords<EllipseChords> : sumChords<RectangleChords>)(prefixes,
                                                                                        run);
}

void sumWeighted(const Raster<float>& noise, const Profile& profile, PixelRun& run)
{
  (profile.shape == SpotShape::Cross      ? sumPixels<SpotShape::Cross>
   : profile.shape == SpotShape::Gaussian ? sumPixels<SpotShape::Gaussian>
   : profile.shape == SpotShape::Image    ? sumPixels<SpotShape::Image>
                                          : sumPixels<SpotShape::Line>)(noise, profile, run);
}

} // namespace ft::spot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::spot
{

HWY_EXPORT(sumSpans);
HWY_EXPORT(sumWeighted);

void sumSpans(const Raster<std::int32_t>& prefixes, SpotShape shape, PixelRun& run)
{
  HWY_DYNAMIC_DISPATCH(sumSpans)(prefixes, shape, run);
}

void sumWeighted(const Raster<float>& noise, const Profile& profile, PixelRun& run)
{
  HWY_DYNAMIC_DISPATCH(sumWeighted)(noise, profile, run);
}

} // namespace ft::spot
#endif
