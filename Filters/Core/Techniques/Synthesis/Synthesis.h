/// Steerable texture synthesis, after Taponecco, "Steerable Texture Synthesis for Vector Field
/// Visualization" (2006). Each output pixel comes from the place in an exemplar whose
/// neighbourhood, turned to the field, best fits the output around it.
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

/// Throws if an option is out of range.
void validate(const SynthesisOptions& options);

/// A levelLimit that does not hold back exemplars of up to `side` pixels.
int levelLimitFor(double side);

/// The pixels of the field that `piece` depends on.
Box synthesisFieldBox(const Lattice& lattice, const Box& piece, const SynthesisOptions& options);

/// The part `box` of the texture. The field covers synthesisFieldBox().
SynthesizedTexture synthesize(const ScaledExemplar& exemplar, const Steering& steering,
                              const Box& box, const SynthesisOptions& options,
                              const SynthesisContext& context, const Execution& execution);

} // namespace ft
