#include "Core/Techniques/Convolution/VectorKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Convolution/LineKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/Convolution/Lookup-inl.h"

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

/// Traces one half of a streamline in each lane, by the midpoint rule in steps of two pixels. A
/// step is look(), steer(), move() and record(), each of which waits long for the one before.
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
    arrive();
    write(position_, cell_, here_.tone);
    heading_ = here_.unitDirection.times(all(static_cast<float>(sign)));
  }

  HWY_INLINE Flags alive() const { return alive_; }

  /// Finds the first slope, and the field at the midpoint.
  HWY_INLINE void look()
  {
    // The first slope only places the midpoint, so the nearest vector is accurate enough. In a
    // volume, where each lookup waits for memory, so is the last step's.
    first_ = Dimension == 3 ? heading_ : oriented(here_.unitDirection);
    const Vector midpoint = position_.plus(first_);
    if constexpr (Dimension == 3)
    {
      // The nearest vector errs to neither side, and eight corners would take eight lookups.
      slope_ = lookup_.direction(lookup_.offsetOf(midpoint.round()));
      slope_ = undirected_ ? slope_.along(first_) : slope_;
    }
    else
    {
      const Vector cell = midpoint.floor();
      const Vector share = midpoint.plus(cell.times(all(-1)));
      const Ints corner = lookup_.offsetOf(cell);
      const Offsets at(corner + corner);
      const Four low = gatherFour(lookup_.cells, at);
      const Four high = gatherFour(lookup_.cells + 2 * lookup_.row, at);
      slope_ = mix(linear(low, share.x), linear(high, share.x), share.y);
    }
    slope_ = undirected_ ? slope_ : slope_.times(all(static_cast<float>(sign_)));
  }

  HWY_INLINE void steer()
  {
    const Floats squared = slope_.dot(slope_);
    alive_ = hn::And(hn::And(alive_, squared > all(1)),
                     hn::And(slope_.dot(first_) > all(0), first_.dot(heading_) > all(0)));
    heading_ = slope_.times(all(1) / hn::Sqrt(hn::Max(squared, all(1))));
  }

  /// Lines move on before it is known whether they end here, so the next lookups need not wait for
  /// this one. The window's wall keeps those lookups in bounds.
  HWY_INLINE void move()
  {
    // The sample halfway along the step uses the mean of the two slopes, which follows the curve.
    halfway_ = position_.plus(first_.plus(heading_).times(all(0.5F))).where(alive_, position_);
    position_ = position_.plus(heading_.times(all(2))).where(alive_, position_);
    arrive();
  }

  HWY_INLINE void record()
  {
    const Ints cell = lookup_.offsetOf(halfway_.round());
    at_ += sign_ * lanes;
    write(halfway_, cell, lookup_.channel(0, cell));
    at_ += sign_ * lanes;
    write(position_, cell_, here_.tone);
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

  HWY_INLINE Vector linear(const Four& pair, Floats share) const
  {
    const Vector left = lookup_.unpacked(pair.a, all(0));
    const Vector right = lookup_.unpacked(pair.c, all(0));
    return undirected_ ? mix(left.along(first_), right.along(first_), share)
                       : mix(left, right, share);
  }

  HWY_INLINE void arrive()
  {
    cell_ = lookup_.offsetOf(position_.round());
    here_ = lookup_.cellsAt(cell_);
  }

  HWY_INLINE void write(const Vector& position, Ints cell, Floats tone)
  {
    alive_ = hn::And(alive_, isNumber(tone));
    store(position.x, &batch_.position[0][at_]);
    store(position.y, &batch_.position[1][at_]);
    if (Dimension == 3)
    {
      store(position.z, &batch_.position[2][at_]);
    }
    store(hn::IfThenElseZero(alive_, tone), &batch_.samples[0][at_]);
    for (int c = 1; c < channels_; ++c)
    {
      store(hn::IfThenElseZero(alive_, lookup_.channel(c, cell)), &batch_.samples[c][at_]);
    }
    store(hn::IfThenElseZero(alive_, all(1)), &batch_.samples[channels_][at_]);
  }

  const Lookup<Dimension>& lookup_;
  LineBatch& batch_;
  int channels_;
  bool undirected_;
  Index sign_;
  Index at_;
  Flags alive_ = everyLane();
  /// Where the last step ended, and what the window holds there.
  Vector position_;
  Ints cell_ = hn::Zero(ints);
  typename Lookup<Dimension>::Cells here_{position_, all(0)};
  /// The last step's direction.
  Vector heading_ = position_;
  /// What the parts of a step hand on to one another.
  Vector first_ = position_;
  Vector slope_ = position_;
  Vector halfway_ = position_;
};

template <int Dimension>
void trace(const Window& window, const Pass& pass, int steps, LineBatch& batch)
{
  const Lookup<Dimension> lookup(window);
  std::array<int, lanes> upstream{};
  std::array<int, lanes> downstream{};
  for (int lane = 0; lane < lanes; lane += laneCount())
  {
    Tracer<Dimension> forward(lookup, pass, batch, lane, 1);
    Tracer<Dimension> backward(lookup, pass, batch, lane, -1);
    for (int done = 2; done <= steps; done += 2)
    {
      const bool ahead = !hn::AllFalse(floats, forward.alive());
      const bool behind = !hn::AllFalse(floats, backward.alive());
      if (!ahead && !behind)
      {
        break;
      }
      downstream[lane] = ahead ? done : downstream[lane];
      upstream[lane] = behind ? done : upstream[lane];
      // The two halves are independent, so each works while the other waits.
      forward.look();
      backward.look();
      forward.steer();
      backward.steer();
      forward.move();
      backward.move();
      forward.record();
      backward.record();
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

/// What a batch's samples add to two neighbouring pixels of one row, in groups of four numbers.
template <int Channels> struct Splats
{
  static constexpr int groups = (Channels + 1) / 2;

  /// `values` ends with the weight.
  HWY_INLINE void set(int lane, const Floats* values, Floats shareX, Floats shareY)
  {
    const auto term = [&](int i) HWY_ATTR {
      return values[i % (Channels + 1)] * (i <= Channels ? all(1) - shareX : shareX) * shareY;
    };
    for (int g = 0; g < groups; ++g)
    {
      hn::StoreInterleaved4(term(4 * g), term(4 * g + 1), term(4 * g + 2), term(4 * g + 3), floats,
                            terms[g][lane].data());
    }
  }

  HWY_INLINE void add(int lane, float* sums) const
  {
    const hn::CappedTag<float, 4> tag;
    for (int g = 0; g < groups; ++g, sums += 4)
    {
      for (std::size_t i = 0; i < 4; i += hn::Lanes(tag))
      {
        hn::StoreU(hn::LoadU(tag, sums + i) + hn::LoadU(tag, &terms[g][lane][i]), tag, sums + i);
      }
    }
  }

  alignas(64) std::array<std::array<std::array<float, 4>, lanes>, groups> terms;
};

template <int Dimension, int Channels>
void deposit(const LineBatch& batch, bool fixedNormalization, int first, int last, int reach,
             Canvas& canvas)
{
  constexpr float fadeRows = 20;
  constexpr int stride = Channels + 1;
  const Box box = canvas.box;
  float* const origin = canvas.sums.data();
  const Index rowStride = Index{box.size(0)} * stride;
  const auto along = [&](const Pixel& p, int axis) { return static_cast<float>(p[axis]); };
  const Vectors<Dimension> toCanvas{all(-along(box.begin, 0)), all(-along(box.begin, 1)),
                                    all(-along(box.begin, 2))};
  std::array<std::int32_t, lanes> offsets{};
  // For two rows in each layer.
  constexpr int rows = Dimension == 3 ? 4 : 2;
  std::array<Splats<Channels>, rows> splats;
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
      }
      const Floats offset = cell.x + all(static_cast<float>(box.size(0))) *
                                         (cell.y + all(static_cast<float>(box.size(1))) * cell.z);
      hn::StoreU(toInts(offset), ints, &offsets[lane]);
      const Floats divisor = fixedNormalization ? all(1) : hn::Max(covered, all(1e-3F));
      const Vectors<Dimension> share = position.plus(cell.times(all(-1)));
      for (int i = 0; i < rows; i += 2)
      {
        const Floats weight =
            Dimension == 2 ? all(fade) : all(fade) * (i == 0 ? all(1) - share.z : share.z);
        std::array values{weight, weight, weight, weight};
        for (int c = 0; c < Channels; ++c)
        {
          values[c] = load(&batch.sums[c][at]) / divisor * weight;
        }
        splats[i].set(lane, values.data(), share.x, all(1) - share.y);
        splats[i + 1].set(lane, values.data(), share.x, share.y);
      }
      live |= bitsOf(used) << lane;
    }
    forBits(live, [&](int lane) HWY_ATTR {
      float* sums = origin + Index{offsets[lane]} * stride;
      for (int i = 0; i < rows; ++i)
      {
        splats[i].add(lane, sums + rowStride * (i % 2 + i / 2 * box.size(1)));
      }
    });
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
