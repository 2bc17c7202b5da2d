// The levels of the Fast search, whose method is told in Synthesis.h.
#include "Core/Grid/Blur.h"
#include "Core/Techniques/Synthesis/FastLevel.h"

namespace ft
{
namespace
{

using synthesis::Appearance;
using Levels = std::vector<synthesis::NodeGrid>;

/// The finest level has a node at every other pixel, and their patches overlap.
int finestSpacing(int levels) { return std::min(levels, 2); }

/// How far the passes over one level, and the step from it to the next, carry a change.
int reachOf(int spacing, int passes) { return spacing * (2 * passes + 2); }

/// Neighbouring nodes of the coarsest level must fit well inside the exemplar.
int levelsFor(const ScaledExemplar& exemplar, const SynthesisOptions& options)
{
  int levels = options.levelLimit;
  for (int axis = 0; axis < 2; ++axis)
  {
    const int side = exemplar.size(axis);
    const int widest = std::max(side / 8, exemplar.wraps(axis) ? 16 : 2);
    while ((1 << (levels - 1)) > widest)
    {
      --levels;
    }
  }
  return options.levels > 0 ? options.levels : levels;
}

/// How far from a pixel the search reads the field, with this many levels.
int fastReach(int levels, int passes)
{
  const int coarsest = 1 << (levels - 1);
  int reach = reachOf(coarsest, 2 * passes);
  for (int spacing = finestSpacing(levels); spacing < coarsest; spacing *= 2)
  {
    reach += reachOf(spacing, passes);
  }
  return reach;
}

/// The appearances at the spacings 1, 2, 4 and so on up to `widest`, without their descriptors.
std::vector<Appearance> appearancesOf(const SynthesisJob& job, int widest,
                                      const Execution& execution)
{
  requireMemory((160.0 + 130.0 * job.exemplar.channels()) * job.exemplar.size(0) *
                    job.exemplar.size(1),
                "ExemplarScale");
  // Levels that keep little of the variance still show how an exemplar's elements are arranged.
  // Plain stripes have no such arrangement, so their pyramid ends sooner.
  const double leastShare = job.exemplar.crossGrain() < 0.02 ? 0.25 : 0.1;
  std::vector<Appearance> appearances;
  appearances.emplace_back(job.exemplar, 1, job.options.neighborhood, execution);
  for (const ScaledExemplar& level : gaussianPyramid(job.exemplar, widest, leastShare, execution))
  {
    appearances.emplace_back(level, 1 << appearances.size(), job.options.neighborhood, execution);
  }
  execution.forEach(static_cast<Index>(appearances.size()),
                    [&](Index i) { appearances[i].findBasis(); });
  return appearances;
}

/// Where a frame has no data, the one before it stands in, so that a gap in time breaks nothing.
void fillGaps(Levels& levels, const Levels& previous, const Execution& execution)
{
  for (std::size_t i = 0; i < levels.size(); ++i)
  {
    execution.forPixels(levels[i].box(), [&](int x, int y, int z) {
      synthesis::Node& node = levels[i].nodes(x, y, z);
      node = node.hasSource() ? node : previous[i].nodes(x, y, z);
    });
  }
}

} // namespace

Box synthesisFieldBox(const Lattice& lattice, const Box& piece, const SynthesisOptions& options)
{
  const int levels = options.levels > 0 ? options.levels : options.levelLimit;
  return options.search == SynthesisSearch::Fast
             ? lattice.halo(piece, fastReach(levels, options.passes))
             : lattice.box();
}

Raster<float> searchFast(const SynthesisJob& job, const Execution& execution)
{
  const Lattice& lattice = job.steering.field.lattice;
  const int count = levelsFor(job.exemplar, job.options);
  const int coarsest = 1 << (count - 1);
  const int finest = finestSpacing(count);
  // The previous frame's levels serve only if they are laid out like this frame's.
  const auto* kept = std::any_cast<std::shared_ptr<const Levels>>(job.memory);
  const Levels* previous = kept && (*kept)->front().spacing() == coarsest ? kept->get() : nullptr;
  std::vector<Appearance> appearances = appearancesOf(job, coarsest / 2, execution.aside());

  Phases phases(execution, 2);
  const Execution searching = phases.next("Matching neighbourhoods");
  Levels levels;
  Raster<float> known;
  const int usual = job.options.passes;
  int reach = fastReach(count, usual);
  for (int spacing = coarsest; spacing >= finest; spacing /= 2)
  {
    const auto number = static_cast<Index>(levels.size());
    const Execution step = searching.step(number, std::ilogb(coarsest / finest) + 1);
    // A neighbourhood's pixels are half a node apart, or as far as the pyramid goes.
    if (appearances.size() > 1 && 1 << appearances.size() > spacing)
    {
      appearances.pop_back();
    }
    Appearance& appearance = appearances.back();
    if (appearance.descriptors.empty())
    {
      appearance.describeAll(step.aside());
      if (job.known)
      {
        known = gaussianBlur(*job.known, lattice, lattice.box(),
                             blurFor(1 << (appearances.size() - 1)), step.aside());
      }
    }
    appearance.index(1.5 * spacing + 1, step.aside());

    const Box needed = job.memory || job.known ? lattice.box() : lattice.halo(job.box, reach);
    levels.emplace_back(lattice, needed, spacing);
    const synthesis::Precedents from{number > 0 ? &levels[number - 1] : nullptr,
                                     previous ? &(*previous)[number] : nullptr,
                                     job.known ? &known : nullptr};
    // The last level, which has most of the nodes, has only seams left to close.
    const int passes = number == 0 ? 2 * usual : spacing == finest ? (usual + 1) / 2 : usual;
    solveLevel(job, appearance, from, passes, levels.back(), step);
    reach -= reachOf(spacing, std::max(passes, usual));
  }

  Raster<float> tones = blendPatches(job, levels.back(), phases.next("Blending patches"));
  if (previous)
  {
    fillGaps(levels, *previous, execution.aside());
  }
  if (job.memory)
  {
    *job.memory = std::make_shared<const Levels>(std::move(levels));
  }
  return tones;
}

} // namespace ft
