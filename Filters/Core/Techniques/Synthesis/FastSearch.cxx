// The levels of the Fast search, whose method is told in Synthesis.h.
#include "Core/Grid/Blur.h"
#include "Core/Techniques/Synthesis/FastLevel.h"

namespace ft::synthesis
{
namespace
{

using Levels = std::vector<NodeGrid>;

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

void solveLevel(FastLevel& level, const NodeGrid* parents, bool last, const Job& job,
                const Execution& execution)
{
  // The last level, which has most of the nodes, has only seams left to close.
  const int usual = job.options.passes;
  const int passes = !parents ? 2 * usual : last ? (usual + 1) / 2 : usual;
  level.inherit(parents, execution.step(0, passes + 1));
  // The coarsest level first grows from a few seeds, or inward from a known picture.
  if (!parents && !job.context.known)
  {
    level.scatter(4, execution.step(1, passes + 1).aside());
  }
  for (int pass = 0; pass < passes; ++pass)
  {
    const Execution step = execution.step(pass + 1, passes + 1);
    if (pass == (parents ? 0 : usual))
    {
      level.scatter(1, step.aside());
    }
    level.correct(step);
  }
}

/// Blends the patches of the nodes around each pixel.
Raster<float> paint(const Job& job, const NodeGrid& grid, const Execution& execution)
{
  const Box& box = job.box;
  const int channels = job.exemplar.channels();
  // Pixels at the same offset from their nodes form a series, whose links are evenly spaced.
  std::vector<std::array<LinkSeries, 2>> columns;
  for (int i = 0; i < std::min(grid.spacing(), box.size(0)); ++i)
  {
    columns.push_back(grid.aroundEach(box.begin[0] + i, box.end[0]));
  }
  const ToneRestorer restorer(job.exemplar, execution.aside());
  Raster<float> tones(box, channels);
  execution.forRows(box, [&](int y, int z) {
    float* tone = tones.at(box.begin[0], y, z);
    for (std::size_t i = 0; i < columns.size(); ++i)
    {
      LinkedRows rows;
      grid.addRowsAround(columns[i], y, z, rows);
      blendPatches(job.exemplar, restorer, rows, columns[i][0].count, grid.spacing(),
                   tone + i * channels);
    }
    const Index first = job.steering.field.box().offset(box.begin[0], y, z);
    for (int i = 0; i < box.size(0); ++i)
    {
      if (!job.steering.field.hasDirection(first + i) ||
          (job.context.known && !std::isnan((*job.context.known)(box.begin[0] + i, y, z))))
      {
        std::fill_n(tone + Index{i} * channels, channels, noValue);
      }
    }
  });
  return tones;
}

/// Where a frame has no data, the one before it stands in, so that a gap in time breaks nothing.
void fillGaps(Levels& levels, const Levels& previous, const Execution& execution)
{
  for (std::size_t i = 0; i < levels.size(); ++i)
  {
    execution.forRows(levels[i].box(), [&](int y, int z) {
      const NodeRow<float> row = levels[i].row(y, z);
      for (int x = 0; x < row.length; ++x)
      {
        if (!row[x].hasSource())
        {
          row.set(x, previous[i].row(y, z)[x]);
        }
      }
    });
  }
}

/// The previous frame's levels, if they are laid out like this frame's.
const Levels* previousLevels(const Job& job, int coarsest)
{
  const auto* kept = std::any_cast<std::shared_ptr<const Levels>>(job.context.previous);
  return kept && (*kept)->front().spacing() == coarsest ? kept->get() : nullptr;
}

} // namespace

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

SynthesizedTexture searchFast(const Job& job, const Execution& execution)
{
  const Lattice& lattice = job.steering.field.lattice;
  const int count = levelsFor(job.exemplar, job.options);
  const int coarsest = 1 << (count - 1);
  const int finest = finestSpacing(count);
  const Levels* previous = previousLevels(job, coarsest);
  const bool whole = job.context.previous || job.context.known;
  requireMemory((160.0 + 130.0 * job.exemplar.channels()) * job.exemplar.size(0) *
                    job.exemplar.size(1),
                "ExemplarScale");
  // Levels that keep little of the variance still show how an exemplar's elements are arranged.
  // Plain stripes have no such arrangement, so their pyramid ends sooner.
  const double leastShare = job.exemplar.crossGrain() < 0.02 ? 0.25 : 0.1;
  const std::vector<ScaledExemplar> pyramid =
      gaussianPyramid(job.exemplar, coarsest / 2, leastShare, execution.aside());
  std::vector<const ScaledExemplar*> blurred{&job.exemplar};
  for (const ScaledExemplar& level : pyramid)
  {
    blurred.push_back(&level);
  }
  Analysis analysis(blurred, job.options.neighborhood, execution.aside());

  Phases phases(execution, 2);
  const Execution searching = phases.next("Matching neighbourhoods");
  Levels levels;
  Appearance appearance;
  Raster<float> known;
  int analysed = -1;
  int reach = fastReach(count, job.options.passes);
  for (int spacing = coarsest; spacing >= finest; spacing /= 2)
  {
    const auto number = static_cast<Index>(levels.size());
    const Execution step = searching.step(number, std::ilogb(coarsest / finest) + 1);
    // A neighbourhood's pixels are half a node apart, or as far as the pyramid goes.
    const int blur =
        std::min(std::ilogb(std::max(1, spacing / 2)), static_cast<int>(pyramid.size()));
    if (std::exchange(analysed, blur) != blur)
    {
      appearance = analysis.take(blur, step.aside());
      if (job.context.known)
      {
        known = gaussianBlur(*job.context.known, lattice, lattice.box(), blurFor(1 << blur),
                             step.aside());
      }
    }
    index(appearance, 1.5 * spacing + 1, step.aside());

    levels.emplace_back(lattice, whole ? lattice.box() : lattice.halo(job.box, reach), spacing);
    FastLevel level(job, appearance, levels.back(), previous ? &(*previous)[number] : nullptr,
                    job.context.known ? &known : nullptr);
    solveLevel(level, number > 0 ? &levels[number - 1] : nullptr, spacing == finest, job, step);
    reach -= reachOf(spacing, job.options.passes * (number > 0 ? 1 : 2));
  }

  SynthesizedTexture texture{paint(job, levels.back(), phases.next("Blending patches"))};
  if (previous)
  {
    fillGaps(levels, *previous, execution.aside());
  }
  if (job.context.previous)
  {
    texture.memory = std::make_shared<const Levels>(std::move(levels));
  }
  return texture;
}

} // namespace ft::synthesis
