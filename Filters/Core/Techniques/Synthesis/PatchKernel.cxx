#include "Core/Techniques/Synthesis/NodeKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Synthesis/PatchKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/Synthesis/Nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{

void addPatches(const ScaledExemplar& exemplar, const LinkedRow& row, Raster<float>& sums)
{
  const auto& axes = exemplar.axes();
  const int channels = exemplar.channels();
  for (int first = 0; first < row.x->count; first += laneCount())
  {
    const Nodes nodes(row.nodes, *row.x, first);
    if (hn::AllFalse(floats, nodes.haveSources()))
    {
      continue;
    }
    const Steps steps(row, first);
    const Sources& source = nodes.source;
    GridCells cells;
    cells.locate(axes, fold(axes[0], source.u + source.sign * steps.along(nodes.u)),
                 fold(axes[1], source.v + source.sign * steps.along(nodes.v)), channels);
    const Floats s = load(cells.s.data());
    const Floats weight = hn::IfThenElseZero(
        nodes.haveSources(), load(&row.x->weight[first]) * all(row.y.weight) * all(row.z.weight));
    for (int c = 0; c < channels; ++c)
    {
      const float* below = exemplar.fine().begin() + c;
      // The upper corners are the last of their four, so nothing past the picture's end is read.
      const Four low = gatherFour(below, cells.corners.data());
      const Four high =
          gatherFour(below + Index{axes[0].cells + 2} * channels - 3, cells.corners.data());
      const Floats tone =
          mix(mix(low.a, channels == 1 ? low.b : low.d, s),
              mix(channels == 1 ? high.c : high.a, high.d, s), load(cells.t.data()));
      store(load(sums.at(first, c)) + weight * tone, sums.at(first, c));
    }
    store(load(sums.at(first, channels)) + weight, sums.at(first, channels));
  }
}

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::synthesis
{

HWY_EXPORT(addPatches);

void addPatches(const ScaledExemplar& exemplar, const LinkedRow& row, Raster<float>& sums)
{
  HWY_DYNAMIC_DISPATCH(addPatches)(exemplar, row, sums);
}

} // namespace ft::synthesis
#endif
