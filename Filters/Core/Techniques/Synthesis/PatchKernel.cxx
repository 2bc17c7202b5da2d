#include "Core/Techniques/Synthesis/NodeKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Synthesis/PatchKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/Synthesis/Nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{
namespace
{

/// As ScaledExemplar::addTone().
template <int Channels>
HWY_INLINE void addTones(const ScaledExemplar& exemplar, const GridCells& cells, Floats weight,
                         std::array<Floats, Channels>& sums)
{
  const Floats s = load(cells.s.data());
  for (int c = 0; c < Channels; ++c)
  {
    const float* below = exemplar.fine().begin() + c;
    // The upper corners are the last of their four, so nothing past the picture's end is read.
    const Four low = gatherFour(below, cells.corners.data());
    const Four high = gatherFour(below + Index{exemplar.axes()[0].cells + 2} * Channels - 3,
                                 cells.corners.data());
    sums[c] = sums[c] + weight * mix(mix(low.a, Channels == 1 ? low.b : low.d, s),
                                     mix(Channels == 1 ? high.c : high.a, high.d, s),
                                     load(cells.t.data()));
  }
}

HWY_INLINE Floats restored(const ToneRestorer::Curve& curve, Floats tone)
{
  constexpr int steps = ToneRestorer::steps;
  const Floats position = clamp((tone - all(curve.low)) * all(curve.density), all(0), all(steps));
  const Ints step = hn::Min(toInts(position), hn::Set(ints, steps - 1));
  const Four tones = gatherFour(curve.tones.data(), Offsets(step));
  return mix(tones.a, tones.b, position - hn::ConvertTo(floats, step));
}

/// Blends the pixels of a series from `begin` on, as many as some vectors hold. Each step is taken
/// for all of them in turn, as it waits long for the one before.
template <int Channels> class Blend
{
public:
  static constexpr int mostVectors = 8;

  HWY_INLINE Blend(const ScaledExemplar& exemplar, int begin, int end)
    : exemplar_(exemplar), begin_(begin), end_(end)
  {
    for (Pixels& pixels : pixels_)
    {
      pixels.sums.fill(all(0));
      pixels.total = all(0);
    }
  }

  HWY_INLINE void add(const LinkedRow& row)
  {
    const auto& axes = exemplar_.axes();
    std::array<Floats, mostVectors> us;
    std::array<Floats, mostVectors> vs;
    std::array<Floats, mostVectors> weights;
    std::array<int, mostVectors> vectors;
    int count = 0;
    for (int i = 0, first = begin_; first < end_; ++i, first += laneCount())
    {
      const Nodes nodes(row.nodes, *row.x, first);
      const Steps steps(row, first);
      const Sources& source = nodes.source;
      us[count] = source.u + source.sign * steps.along(nodes.u);
      vs[count] = source.v + source.sign * steps.along(nodes.v);
      weights[count] = hn::IfThenElseZero(
          nodes.haveSources(), load(&row.x->weight[first]) * all(row.y.weight) * all(row.z.weight));
      vectors[count] = i;
      count += hn::AllFalse(floats, nodes.haveSources()) ? 0 : 1;
    }
    std::array<GridCells, mostVectors> cells;
    for (int i = 0; i < count; ++i)
    {
      cells[i].locate(axes, fold(axes[0], us[i]), fold(axes[1], vs[i]), Channels);
    }
    for (int i = 0; i < count; ++i)
    {
      Pixels& pixels = pixels_[vectors[i]];
      addTones<Channels>(exemplar_, cells[i], weights[i], pixels.sums);
      pixels.total = pixels.total + weights[i];
    }
  }

  HWY_INLINE void finish(const ToneRestorer& restorer, int step, float* tones) const
  {
    std::array<float, std::size_t{16} * mostVectors> values;
    for (int c = 0; c < Channels; ++c)
    {
      for (int i = 0, at = 0; begin_ + at < end_; ++i, at += laneCount())
      {
        const Flags known = pixels_[i].total > all(0);
        const Floats mean = hn::IfThenElseZero(known, pixels_[i].sums[c] / pixels_[i].total);
        store(hn::IfThenElse(known, restored(restorer.curve(c), mean), all(exemplar_.mean()[c])),
              &values[at]);
      }
      for (Index i = begin_; i < end_; ++i)
      {
        tones[i * step * Channels + c] = values[i - begin_];
      }
    }
  }

private:
  struct Pixels
  {
    std::array<Floats, Channels> sums;
    Floats total;
  };

  const ScaledExemplar& exemplar_;
  int begin_;
  int end_;
  std::array<Pixels, mostVectors> pixels_;
};

template <int Channels>
void blend(const ScaledExemplar& exemplar, const ToneRestorer& restorer, const LinkedRows& rows,
           int count, int step, float* tones)
{
  const int together = Blend<Channels>::mostVectors * laneCount();
  for (int begin = 0; begin < count; begin += together)
  {
    Blend<Channels> part(exemplar, begin, std::min(count, begin + together));
    for (const LinkedRow& row : rows)
    {
      part.add(row);
    }
    part.finish(restorer, step, tones);
  }
}

} // namespace

void blendPatches(const ScaledExemplar& exemplar, const ToneRestorer& restorer,
                  const LinkedRows& rows, int count, int step, float* tones)
{
  (exemplar.channels() == 1 ? blend<1> : blend<3>)(exemplar, restorer, rows, count, step, tones);
}

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::synthesis
{

HWY_EXPORT(blendPatches);

void blendPatches(const ScaledExemplar& exemplar, const ToneRestorer& restorer,
                  const LinkedRows& rows, int count, int step, float* tones)
{
  HWY_DYNAMIC_DISPATCH(blendPatches)(exemplar, restorer, rows, count, step, tones);
}

} // namespace ft::synthesis
#endif
