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
///    that interpolation has cost (Patches.cxx).
#pragma once

#include "Core/Techniques/Synthesis/Neighborhood.h"
#include "Core/Techniques/Synthesis/ScaledExemplar.h"
#include "Core/Techniques/Synthesis/Steering.h"

#include <any>

namespace ft
{

enum class SynthesisSearch
{
  Fast,      ///< coherent candidates, coarse to fine, in any order of pixels
  Exhaustive ///< the thesis's scan line, which tries every pixel of the exemplar
};

/// For Exhaustive.
enum class NeighborhoodExtent
{
  Full,  ///< passes after the first see all round a pixel
  Causal ///< there is only the first pass, which sees the pixels made before
};

struct SynthesisOptions
{
  SynthesisSearch search = SynthesisSearch::Fast;
  NeighborhoodOptions neighborhood;
  /// The number of levels in the pyramid. 0 suits it to the exemplar.
  int levels = 0;
  /// The most that `levels` 0 may give. It bounds the halo before the exemplar is known.
  int levelLimit = 7;
  /// The number of passes over each level.
  int passes = 3;
  /// Directions in a full turn; 0 does not quantize them.
  int angleSteps = 0;
  /// Curves the exemplar with the field.
  bool bend = true;
  /// How strongly a frame holds to the one before it.
  double temporalWeight = 1;
  int seed = 0;

  NeighborhoodExtent extent = NeighborhoodExtent::Full;
  /// For Exhaustive: any match within 1 + epsilon of the least distance may be taken (eq. 3.12).
  double epsilon = 0;
  /// For Exhaustive: takes the first match whose RMS difference is at most this (Table 3.4).
  double earlyExit = 0;
};

/// What a frame hands on to the next. Only the search that made it can read it.
using FrameMemory = std::any;

/// One texture to make. The field covers synthesisFieldBox(), or with `known` or `memory` the whole
/// lattice.
struct SynthesisJob
{
  /// The sample matrix's entry at a pixel, or nothing where the field is zero or has no data.
  std::optional<ExemplarMap> mapAt(int x, int y, int z) const
  {
    return steering.mapAt(x, y, z, exemplar.direction(), options.angleSteps);
  }

  const ScaledExemplar& exemplar;
  Steering steering;
  /// The part of the texture that is wanted.
  Box box;
  SynthesisOptions options;
  /// For inpainting: a picture with the exemplar's channels, whose noValue pixels are to be made.
  const Raster<float>* known = nullptr;
  /// For temporal coherence: the last frame's memory, which is empty before the first. This frame's
  /// replaces it.
  FrameMemory* memory = nullptr;
};

/// The pixels of the field that `piece` depends on.
Box synthesisFieldBox(const Lattice& lattice, const Box& piece, const SynthesisOptions& options);

Raster<float> searchFast(const SynthesisJob& job, const Execution& execution);
Raster<float> searchExhaustively(const SynthesisJob& job, const Execution& execution);

/// The result has the exemplar's channels, and noValue where the field has no direction. A known
/// pixel holds either noValue or its known tone.
inline Raster<float> synthesize(const SynthesisJob& job, const Execution& execution)
{
  return (job.options.search == SynthesisSearch::Fast ? searchFast : searchExhaustively)(job,
                                                                                         execution);
}

} // namespace ft
