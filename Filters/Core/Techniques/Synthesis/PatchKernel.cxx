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

template <int Channels>
void blend(const ScaledExemplar& exemplar, const ToneRestorer& restorer, const LinkedRows& rows,
           int count, int step, float* tones)
{
  const auto& axes = exemplar.axes();
  for (int first = 0; first < count; first += laneCount())
  {
    std::array<Floats, Channels> sums;
    sums.fill(all(0));
    Floats total = all(0);
    for (const LinkedRow& row : rows)
    {
      const Nodes nodes(row.nodes, *row.x, first);
      if (hn::AllFalse(floats, nodes.haveSources()))
      {
        continue;
      }
      const Steps steps(row, first);
      const Sources& source = nodes.source;
      const Floats weight = hn::IfThenElseZero(
          nodes.haveSources(), load(&row.x->weight[first]) * all(row.y.weight) * all(row.z.weight));
      GridCells cells;
      cells.locate(axes, fold(axes[0], source.u + source.sign * steps.along(nodes.u)),
                   fold(axes[1], source.v + source.sign * steps.along(nodes.v)), Channels);
      addTones<Channels>(exemplar, cells, weight, sums);
      total = total + weight;
    }
    const Flags known = total > all(0);
    for (int c = 0; c < Channels; ++c)
    {
      const Floats mean = hn::IfThenElseZero(known, sums[c] / total);
      std::array<float, 16> values;
      store(hn::IfThenElse(known, restored(restorer.curve(c), mean), all(exemplar.mean()[c])),
            values.data());
      for (Index i = first; i < std::min(count, first + laneCount()); ++i)
      {
        tones[i * step * Channels + c] = values[i - first];
      }
    }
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
