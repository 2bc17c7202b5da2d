#include "Core/Techniques/Synthesis/Synthesis.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Synthesis/Searches.h"

namespace ft
{

int levelLimitFor(double side) { return side >= 512 ? 7 : side >= 256 ? 6 : 5; }

Box synthesisFieldBox(const Lattice& lattice, const Box& piece, const SynthesisOptions& options)
{
  const int levels = options.levels > 0 ? options.levels : options.levelLimit;
  return options.search == SynthesisSearch::Fast
             ? lattice.halo(piece, synthesis::fastReach(levels, options.passes))
             : lattice.box();
}

SynthesizedTexture synthesize(const ScaledExemplar& exemplar, const Steering& steering,
                              const Box& box, const SynthesisOptions& options,
                              const SynthesisContext& context, const Execution& execution)
{
  const synthesis::Job job{exemplar, steering, box, options, context};
  return options.search == SynthesisSearch::Fast ? synthesis::searchFast(job, execution)
                                                 : synthesis::searchExhaustively(job, execution);
}

std::vector<ScaledExemplar> synthesis::gaussianPyramid(const ScaledExemplar& exemplar, int widest,
                                                       double leastShare,
                                                       const Execution& execution)
{
  std::vector<ScaledExemplar> pyramid;
  for (int spacing = 2; spacing <= widest; spacing *= 2)
  {
    ScaledExemplar level = exemplar.blurred(
        blurFor(spacing), execution.step(std::ilogb(spacing) - 1, std::ilogb(widest)));
    if (level.variance() < leastShare * exemplar.variance())
    {
      break;
    }
    pyramid.push_back(std::move(level));
  }
  return pyramid;
}

} // namespace ft
