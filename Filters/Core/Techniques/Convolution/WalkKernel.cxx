#include "Core/Techniques/Convolution/VectorKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Convolution/WalkKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/Convolution/Lookup-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::lic::HWY_NAMESPACE
{
namespace
{

/// The numerator and the denominator of eq. 5.
template <int Dimension> class LineIntegral
{
public:
  LineIntegral(const Lookup<Dimension>& lookup, int channels, const KernelTable& table,
               Floats length)
    : lookup_(lookup), color_(channels == 3), table_(table), inverseLength_(all(1) / length)
  {
  }

  /// The kernel's integral from the pixel to `distance`, up- or downstream by `sign`; never
  /// negative.
  HWY_INLINE Floats kernelTo(Floats distance, float sign) const
  {
    const Floats t = hn::Min(distance * inverseLength_, all(1));
    if (table_.empty())
    {
      return t * all(0.5F);
    }
    const Floats position =
        (t * all(sign) + all(1)) * all(static_cast<float>(table_.size() - 2) / 2);
    const Floats below = hn::Floor(position);
    const Ints entry = toInts(below);
    return all(sign) *
           mix(gather(table_.data(), entry), gather(table_.data() + 1, entry), position - below);
  }

  /// Adds the pixels at `offsets`, whose first channel is `value`, in the lanes that are `alive`.
  /// A lane whose pixel has no value stops being alive.
  HWY_INLINE void add(Ints offsets, Floats value, Floats weight, Flags& alive)
  {
    alive = hn::And(alive, isNumber(value));
    weight_ = weight_ + hn::IfThenElseZero(alive, weight);
    sums_.x = sums_.x + hn::IfThenElseZero(alive, weight * value);
    if (color_)
    {
      sums_.y = sums_.y + hn::IfThenElseZero(alive, weight * lookup_.channel(1, offsets));
      sums_.z = sums_.z + hn::IfThenElseZero(alive, weight * lookup_.channel(2, offsets));
    }
  }

  HWY_INLINE void finish(Ints start, bool fixedNormalization, PixelBatch& batch, int lane) const
  {
    const Floats divisor = fixedNormalization ? all(1) : weight_;
    for (int c = 0; c < (color_ ? 3 : 1); ++c)
    {
      const Floats sum = c == 0 ? sums_.x : c == 1 ? sums_.y : sums_.z;
      store(hn::IfThenElse(divisor > all(1e-5F), sum / divisor, lookup_.channel(c, start)),
            &batch.results[c][lane]);
    }
  }

private:
  const Lookup<Dimension>& lookup_;
  bool color_;
  const KernelTable& table_;
  Floats inverseLength_;
  Vectors<3> sums_{all(0), all(0), all(0)};
  Floats weight_ = all(0);
};

/// Eq. 2 for the edge ahead on one axis. Within 3 degrees, a vector counts as parallel to it.
HWY_INLINE Floats distanceToEdge(Floats inCell, Floats component)
{
  const Floats gap = hn::IfThenElse(component > all(0), all(1) - inCell, inCell);
  const Floats speed = hn::Abs(component);
  return hn::IfThenElse(speed < all(0.052336F), all(2), gap / hn::Max(speed, all(0.05F)));
}

/// One half of a streamline by eqs. 1 to 4.
template <int Dimension> struct CellWalker
{
  HWY_INLINE CellWalker(const Lookup<Dimension>& lookup, Ints start, float direction)
    : sign(direction), cell(start), previous(start),
      heading(lookup.direction(start).times(all(direction)))
  {
  }

  HWY_INLINE void step(const Lookup<Dimension>& lookup, bool undirected, Floats length,
                       LineIntegral<Dimension>& integral)
  {
    constexpr float roundOff = 1e-4F;
    const auto [v, tone] = lookup.cellsAt(cell);
    heading = undirected ? v.along(heading) : v.times(all(sign));
    Floats stride =
        hn::Min(distanceToEdge(inCell.x, heading.x), distanceToEdge(inCell.y, heading.y));
    stride = (Dimension == 3 ? hn::Min(stride, distanceToEdge(inCell.z, heading.z)) : stride) +
             all(roundOff);
    distance = distance + stride;
    const Floats upToHere = integral.kernelTo(distance, sign);
    integral.add(cell, tone, upToHere - covered, alive);
    covered = upToHere;

    inCell = inCell.plus(heading.times(stride));
    const Vectors<Dimension> move = inCell.floor();
    inCell = inCell.plus(move.times(all(-1)));
    const Ints next = cell + lookup.offsetOf(move);
    // Returning through the edge just crossed means that two vectors point at it: a singularity.
    alive = hn::AndNot(hn::RebindMask(floats, next == previous), hn::And(alive, distance < length));
    previous = cell;
    cell = hn::IfThenElse(hn::RebindMask(ints, alive), next, cell);
  }

  float sign;
  Ints cell;
  Ints previous;
  Vectors<Dimension> heading;
  Vectors<Dimension> inCell{all(0.5F), all(0.5F), all(0.5F)};
  Floats distance = all(0);
  Floats covered = all(0);
  Flags alive = everyLane();
};

template <int Dimension>
HWY_INLINE void walkCells(const Lookup<Dimension>& lookup, const Pass& pass, Ints start,
                          Floats length, LineIntegral<Dimension>& integral)
{
  // The two halves are independent, so their gathers overlap.
  CellWalker<Dimension> forward(lookup, start, 1);
  CellWalker<Dimension> backward(lookup, start, -1);
  const bool undirected = pass.field.undirected;
  // The limit ends a line that circles a cell corner in ever smaller steps.
  for (int steps = 16 + static_cast<int>(4 * pass.options.length);
       steps > 0 && !hn::AllFalse(floats, hn::Or(forward.alive, backward.alive)); --steps)
  {
    forward.step(lookup, undirected, length, integral);
    backward.step(lookup, undirected, length, integral);
  }
}

/// Section 3. Rounding to even is symmetric about the pixel, so circles do not turn into spirals.
template <int Dimension>
HWY_INLINE void walkLine(const Lookup<Dimension>& lookup, Ints start, Floats length,
                         LineIntegral<Dimension>& integral)
{
  const Vectors<Dimension> v = lookup.cellsAt(start).unitDirection;
  const Floats stride =
      all(1) / hn::Max(hn::Max(hn::Abs(v.x), hn::Abs(v.y)), hn::Max(hn::Abs(v.z), all(0.5F)));
  for (const float sign : {1.0F, -1.0F})
  {
    Flags alive = everyLane();
    Floats covered = all(0);
    for (int i = 0; !hn::AllFalse(floats, alive); ++i)
    {
      const Ints move =
          lookup.offsetOf(v.times(stride * all(sign * static_cast<float>(i))).round());
      const Floats distance = stride * all(static_cast<float>(i) + 0.5F);
      const Floats upToHere = integral.kernelTo(distance, sign);
      const Ints cell = start + hn::IfThenElseZero(hn::RebindMask(ints, alive), move);
      integral.add(cell, lookup.channel(0, cell), upToHere - covered, alive);
      covered = upToHere;
      alive = hn::And(alive, distance < length);
    }
  }
}

template <int Dimension>
void walk(const Window& window, const Pass& pass, const KernelTable& table, PixelBatch& batch)
{
  const Lookup<Dimension> lookup(window);
  for (int lane = 0; lane < lanes; lane += laneCount())
  {
    const Ints start = hn::LoadU(ints, &batch.offsets[lane]);
    const Floats length = load(&batch.lengths[lane]);
    LineIntegral<Dimension> integral(lookup, pass.texture.channels(), table, length);
    if (pass.options.method == LicMethod::Dda)
    {
      walkLine(lookup, start, length, integral);
    }
    else
    {
      walkCells(lookup, pass, start, length, integral);
    }
    integral.finish(start, pass.options.fixedNormalization, batch, lane);
  }
}

} // namespace

void walkPixels(const Window& window, const Pass& pass, const KernelTable& table, PixelBatch& batch)
{
  (window.directionZ.empty() ? walk<2> : walk<3>)(window, pass, table, batch);
}

} // namespace ft::lic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::lic
{

HWY_EXPORT(walkPixels);

void walkPixels(const Window& window, const Pass& pass, const KernelTable& table, PixelBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(walkPixels)(window, pass, table, batch);
}

} // namespace ft::lic
#endif
