/// Steerable texture synthesis, after Taponecco, "Steerable Texture Synthesis for Vector Field
/// Visualization" (2006). The numbers of sections, equations and tables in this folder are that
/// thesis's. Each output pixel comes from the place in an exemplar whose neighbourhood, turned to
/// the field, best fits the output around it.
///
/// Both searches work from coarse to fine on a Gaussian pyramid of the exemplar, and read it
/// through a linear map at each pixel that turns, scales and shears it (Steering.h).
///
/// The Exhaustive search is the thesis's. It makes one pixel after another, and compares the
/// neighbourhood of each with that of every pixel of the exemplar.
///
/// The Fast search keeps a position in the exemplar, instead of a tone, at each node of a grid:
///
/// 1. Every neighbourhood of the exemplar is reduced to a descriptor of its principal components,
///    and a k-d tree indexes these (Appearance.h).
/// 2. The nodes of the coarsest grid start from random positions. Those of each finer grid, which
///    has half the spacing, continue the patches of the coarser nodes around them (FastLevel.h).
/// 3. In a few passes over each grid, every neighbour of a node proposes the position that
///    continues its own patch. The node takes the position that looks most like the mean of the
///    proposals. Positions move by fractions of a pixel, so a patch stretches with the field and
///    does not crack.
/// 4. Each pixel blends the patches of the nodes around it, and a tone curve restores the contrast
///    that interpolation has cost (ToneRestorer.h).
#pragma once

#include "Core/Techniques/Synthesis/Options.h"
#include "Core/Techniques/Synthesis/ScaledExemplar.h"
#include "Core/Techniques/Synthesis/Steering.h"

#include <any>

namespace ft
{

/// What a frame hands on to the next. Only the search that made it can read it.
using FrameMemory = std::any;

/// What a texture must fit besides the field. If either member is set, the field covers the whole
/// lattice.
struct SynthesisContext
{
  /// For inpainting: a picture with the exemplar's channels, whose noValue pixels are to be made.
  const Raster<float>* known = nullptr;
  /// For temporal coherence: the last frame's memory, which is empty before the first.
  const FrameMemory* previous = nullptr;
};

struct SynthesizedTexture
{
  /// Has the exemplar's channels, and noValue where the field has no direction. A known pixel holds
  /// either noValue or its known tone.
  Raster<float> tones;
  /// Filled if the context has `previous`.
  FrameMemory memory;
};

/// A levelLimit that allows all the levels that an exemplar of up to `side` pixels can use.
int levelLimitFor(double side);

/// The pixels of the field that `piece` depends on.
Box synthesisFieldBox(const Lattice& lattice, const Box& piece, const SynthesisOptions& options);

/// The part `box` of the texture. The field covers synthesisFieldBox().
SynthesizedTexture synthesize(const ScaledExemplar& exemplar, const Steering& steering,
                              const Box& box, const SynthesisOptions& options,
                              const SynthesisContext& context, const Execution& execution);

} // namespace ft
