#pragma once

#include "Core/Techniques/Synthesis/Synthesis.h"

namespace ft::synthesis
{

/// The arguments of synthesize().
struct Job
{
  const ScaledExemplar& exemplar;
  const Steering& steering;
  const Box& box;
  const SynthesisOptions& options;
  const SynthesisContext& context;
};

/// The blur that suits a grid whose points are `spacing` pixels apart.
inline double blurFor(int spacing) { return spacing > 1 ? 0.4 * spacing : 0; }

/// The exemplar blurred for spacings of 2, 4 and so on up to `widest`. The list ends early when
/// less than `leastShare` of the variance is left, for such levels would show only aliasing.
std::vector<ScaledExemplar> gaussianPyramid(const ScaledExemplar& exemplar, int widest,
                                            double leastShare, const Execution& execution);

/// How far from a pixel the Fast search reads the field, with this many levels.
int fastReach(int levels, int passes);

SynthesizedTexture searchFast(const Job& job, const Execution& execution);
SynthesizedTexture searchExhaustively(const Job& job, const Execution& execution);

} // namespace ft::synthesis
