#include "Core/Convolution/VectorKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Convolution/LineKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Convolution/Lookup-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::lic::HWY_NAMESPACE
{
namespace
{

template <int Dimension> HWY_INLINE Vectors<Dimension> positionAt(const LineBatch& batch, Index at)
{
  return {load(&batch.position[0][at]), load(&batch.position[1][at]),
          Dimension == 3 ? load(&batch.position[2][at]) : all(0)};
}

/// Traces one half of a streamline in each lane, by the midpoint rule in steps of two pixels.
template <int Dimension> class Tracer
{
public:
  using Vector = Vectors<Dimension>;

  HWY_INLINE Tracer(const Lookup<Dimension>& lookup, const Pass& pass, LineBatch& batch, int lane,
                    int sign)
    : lookup_(lookup), batch_(batch), channels_(pass.texture.channels()),
      undirected_(pass.field.undirected), sign_(sign), at_(Index{batch.seedRow} * lanes + lane),
      position_(positionAt<Dimension>(batch, at_))
  {
    record(position_);
    heading_ = lookup.direction(cell_).times(all(static_cast<float>(sign)));
  }

  HWY_INLINE Flags alive() const { return alive_; }

  HWY_INLINE void advance()
  {
    // The first slope only places the midpoint, so the nearest vector is accurate enough.
    const Vector first = oriented(lookup_.unitDirection(cell_));
    Vector slope = interpolated(position_.plus(first), first);
    const Floats squared = slope.dot(slope);
    alive_ = hn::And(hn::And(alive_, squared > all(1)),
                     hn::And(slope.dot(first) > all(0), first.dot(heading_) > all(0)));
    slope = slope.times(all(1) / hn::Sqrt(hn::Max(squared, all(1))));
    heading_ = slope;

    const Vector start = position_;
    at_ += sign_ * lanes;
    // The sample halfway along the step uses the mean of the two slopes, which follows the curve.
    record(start.plus(first.plus(slope).times(all(0.5F))));
    at_ += sign_ * lanes;
    record(start.plus(slope.times(all(2))));
  }

private:
  HWY_INLINE Vector oriented(const Vector& v) const
  {
    return undirected_ ? v.along(heading_) : v.times(all(static_cast<float>(sign_)));
  }

  HWY_INLINE Vector mix(const Vector& a, const Vector& b, Floats share) const
  {
    return a.times(all(1) - share).plus(b.times(share));
  }

  HWY_INLINE Vector corner(Ints offsets, int shift, const Vector& reference) const
  {
    const Vector v = lookup_.direction(offsets, shift);
    return undirected_ ? v.along(reference) : v;
  }

  HWY_INLINE Vector bilinear(Ints offsets, int shift, const Vector& share,
                             const Vector& reference) const
  {
    const Vector below =
        mix(corner(offsets, shift, reference), corner(offsets, shift + 1, reference), share.x);
    const Vector above = mix(corner(offsets, shift + lookup_.row, reference),
                             corner(offsets, shift + lookup_.row + 1, reference), share.x);
    return mix(below, above, share.y);
  }

  HWY_INLINE Vector interpolated(const Vector& position, const Vector& reference) const
  {
    const Vector cell = position.floor();
    const Vector share = position.plus(cell.times(all(-1)));
    const Ints offsets = lookup_.offsetOf(cell);
    Vector v = bilinear(offsets, 0, share, reference);
    if (Dimension == 3)
    {
      v = mix(v, bilinear(offsets, lookup_.layer, share, reference), share.z);
    }
    return undirected_ ? v : v.times(all(static_cast<float>(sign_)));
  }

  HWY_INLINE void record(const Vector& position)
  {
    // Lines move on before it is known whether they end here, so the next lookups need not wait for
    // this one. The window's wall keeps those lookups in bounds.
    const Vector reached = position.where(alive_, position_);
    cell_ = lookup_.offsetOf(reached.round());
    const Floats value = lookup_.channel(0, cell_);
    alive_ = hn::And(alive_, isNumber(value));
    position_ = reached;
    store(position_.x, &batch_.position[0][at_]);
    store(position_.y, &batch_.position[1][at_]);
    if (Dimension == 3)
    {
      store(position_.z, &batch_.position[2][at_]);
    }
    store(hn::IfThenElseZero(alive_, value), &batch_.samples[0][at_]);
    for (int c = 1; c < channels_; ++c)
    {
      store(hn::IfThenElseZero(alive_, lookup_.channel(c, cell_)), &batch_.samples[c][at_]);
    }
    store(hn::IfThenElseZero(alive_, all(1)), &batch_.samples[channels_][at_]);
  }

  const Lookup<Dimension>& lookup_;
  LineBatch& batch_;
  int channels_;
  bool undirected_;
  Index sign_;
  Index at_;
  Vector position_;
  Vector heading_{all(0), all(0), all(0)};
  Ints cell_ = hn::Zero(ints);
  Flags alive_ = everyLane();
};

template <int Dimension>
void trace(const Window& window, const Pass& pass, int steps, LineBatch& batch)
{
  const Lookup<Dimension> lookup(window);
  std::array<int, lanes> upstream{};
  std::array<int, lanes> downstream{};
  for (int lane = 0; lane < lanes; lane += laneCount())
  {
    // The two halves are independent, so their gathers overlap.
    Tracer<Dimension> forward(lookup, pass, batch, lane, 1);
    Tracer<Dimension> backward(lookup, pass, batch, lane, -1);
    for (int done = 2; done <= steps; done += 2)
    {
      const bool ahead = !hn::AllFalse(floats, forward.alive());
      const bool behind = !hn::AllFalse(floats, backward.alive());
      if (ahead)
      {
        forward.advance();
        downstream[lane] = done;
      }
      if (behind)
      {
        backward.advance();
        upstream[lane] = done;
      }
      if (!ahead && !behind)
      {
        break;
      }
    }
  }
  batch.firstRow = batch.seedRow - *std::max_element(upstream.begin(), upstream.end());
  batch.lastRow = batch.seedRow + *std::max_element(downstream.begin(), downstream.end());

  // With narrow vectors, some lanes stop before the batch does.
  for (int lane = 0; lane < lanes && laneCount() < lanes; lane += laneCount())
  {
    for (int row = batch.firstRow; row <= batch.lastRow; ++row)
    {
      const bool traced =
          row >= batch.seedRow - upstream[lane] && row <= batch.seedRow + downstream[lane];
      for (int c = 0; c <= pass.texture.channels() && !traced; ++c)
      {
        store(all(0), &batch.samples[c][row * lanes + lane]);
      }
    }
  }
}

/// Adds one sample to two neighbouring pixels in each of two rows.
template <int Channels>
HWY_INLINE void splat(const float* values, float weight, float shareX, float shareY, Index row,
                      float* HWY_RESTRICT sums)
{
  constexpr int stride = Channels + 1;
  std::array<float, std::size_t{2} * stride> pair{};
  for (int c = 0; c < stride; ++c)
  {
    const float value = c < Channels ? values[Index{c} * lanes] * weight : weight;
    pair[c] = value * (1 - shareX);
    pair[stride + c] = value * shareX;
  }
#if HWY_TARGET == HWY_SCALAR
  const hn::CappedTag<float, 1> tag;
#else
  const hn::FixedTag<float, 4> tag;
#endif
  for (std::size_t i = 0; i < pair.size(); i += hn::Lanes(tag))
  {
    const auto part = hn::LoadU(tag, &pair[i]);
    hn::StoreU(hn::LoadU(tag, sums + i) + part * hn::Set(tag, 1 - shareY), tag, sums + i);
    hn::StoreU(hn::LoadU(tag, sums + row + i) + part * hn::Set(tag, shareY), tag, sums + row + i);
  }
}

template <int Dimension, int Channels>
void deposit(const LineBatch& batch, bool fixedNormalization, int first, int last, int reach,
             Canvas& canvas)
{
  constexpr float fadeRows = 20;
  constexpr int stride = Channels + 1;
  const Box& box = canvas.box;
  const Index rowStride = Index{box.size(0)} * stride;
  const auto along = [&](const Pixel& p, int axis) { return static_cast<float>(p[axis]); };
  const Vectors<Dimension> toCanvas{all(-along(box.begin, 0)), all(-along(box.begin, 1)),
                                    all(-along(box.begin, 2))};
  std::array<std::int32_t, lanes> offsets{};
  std::array<float, std::size_t{3} * lanes> shares{};
  std::array<float, std::size_t{Channels} * lanes> values{};
  for (int row = first; row <= last; ++row)
  {
    const float fade =
        std::min(1.0F, static_cast<float>(reach + 1 - std::abs(row - batch.seedRow)) / fadeRows);
    unsigned live = 0;
    for (int lane = 0; lane < lanes; lane += laneCount())
    {
      const Index at = Index{row} * lanes + lane;
      const Vectors<Dimension> position = positionAt<Dimension>(batch, at).plus(toCanvas);
      const Vectors<Dimension> cell = position.floor();
      const Floats covered = load(&batch.sums[Channels][at]);
      // The last channel counts samples, so it rises until the line ends.
      Flags used =
          hn::And(load(&batch.samples[Channels][at + lanes]) > load(&batch.samples[Channels][at]),
                  covered > all(1e-3F));
      for (int axis = 0; axis < Dimension; ++axis)
      {
        const Floats index = axis == 0 ? cell.x : axis == 1 ? cell.y : cell.z;
        used = hn::And(
            used, hn::And(index >= all(0), index < all(static_cast<float>(box.size(axis) - 1))));
        store((axis == 0   ? position.x
               : axis == 1 ? position.y
                           : position.z) -
                  index,
              &shares[axis * lanes + lane]);
      }
      const Floats offset = cell.x + all(static_cast<float>(box.size(0))) *
                                         (cell.y + all(static_cast<float>(box.size(1))) * cell.z);
      hn::StoreU(toInts(offset), ints, &offsets[lane]);
      const Floats divisor = fixedNormalization ? all(1) : hn::Max(covered, all(1e-3F));
      for (int c = 0; c < Channels; ++c)
      {
        store(load(&batch.sums[c][at]) / divisor, &values[c * lanes + lane]);
      }
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(floats, used, bits.data());
      live |= (bits[0] | unsigned{bits[1]} << 8) << lane;
    }
    for (; live != 0; live &= live - 1)
    {
      const auto lane = static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero32(live));
      float* sums = canvas.sums.data() + Index{offsets[lane]} * stride;
      const float above = Dimension == 3 ? shares[2 * lanes + lane] : 0;
      splat<Channels>(&values[lane], fade * (1 - above), shares[lane], shares[lanes + lane],
                      rowStride, sums);
      if (Dimension == 3)
      {
        splat<Channels>(&values[lane], fade * above, shares[lane], shares[lanes + lane], rowStride,
                        sums + rowStride * box.size(1));
      }
    }
  }
}

} // namespace

void traceLines(const Window& window, const Pass& pass, int steps, LineBatch& batch)
{
  (window.directionZ.empty() ? trace<2> : trace<3>)(window, pass, steps, batch);
}

void accumulateRows(float* rows, int count)
{
  for (int lane = 0; lane < lanes; lane += laneCount())
  {
    Floats sum = all(0);
    for (Index at = lane; at < Index{count} * lanes; at += lanes)
    {
      const Floats sample = load(rows + at);
      store(sum, rows + at);
      sum = sum + sample;
    }
  }
}

void applyTaps(const float* runningSums, const std::vector<Tap>& taps, int count, float* result)
{
  for (Index at = 0; at < Index{count} * lanes; at += laneCount())
  {
    Floats sum = all(0);
    for (const Tap& tap : taps)
    {
      sum = sum + all(tap.weight) * load(runningSums + at + Index{tap.offset} * lanes);
    }
    store(sum, result + at);
  }
}

void depositLines(const LineBatch& batch, const Pass& pass, int first, int last, int reach,
                  Canvas& canvas)
{
  const bool grey = pass.texture.channels() == 1;
  const auto chosen = pass.field.lattice.dimension() == 2 ? (grey ? deposit<2, 1> : deposit<2, 3>)
                                                          : (grey ? deposit<3, 1> : deposit<3, 3>);
  chosen(batch, pass.options.fixedNormalization, first, last, reach, canvas);
}

} // namespace ft::lic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::lic
{

HWY_EXPORT(traceLines);
HWY_EXPORT(accumulateRows);
HWY_EXPORT(applyTaps);
HWY_EXPORT(depositLines);

void traceLines(const Window& window, const Pass& pass, int steps, LineBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(traceLines)(window, pass, steps, batch);
}

void accumulateRows(float* rows, int count) { HWY_DYNAMIC_DISPATCH(accumulateRows)(rows, count); }

void applyTaps(const float* runningSums, const std::vector<Tap>& taps, int count, float* result)
{
  HWY_DYNAMIC_DISPATCH(applyTaps)(runningSums, taps, count, result);
}

void depositLines(const LineBatch& batch, const Pass& pass, int first, int last, int reach,
                  Canvas& canvas)
{
  HWY_DYNAMIC_DISPATCH(depositLines)(batch, pass, first, last, reach, canvas);
}

} // namespace ft::lic
#endif
