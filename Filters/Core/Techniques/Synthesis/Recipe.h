#pragma once

#include "Core/Engine/Exemplar.h"
#include "Core/Engine/TextureFilter.h"
#include "Core/Grid/Blur.h"
#include "Core/Techniques/Synthesis/Driver.h"
#include "Core/Techniques/Synthesis/Synthesis.h"
#include "Core/Techniques/Topology/CriticalPoints.h"

#include <map>

namespace ft
{

/// An exemplar with its scale, direction and border.
struct Ingredient
{
  /// Null if none is chosen. In a mixture, null stands for the filter's exemplar input.
  std::shared_ptr<const Exemplar> exemplar;
  ExemplarOptions options;
};

enum class Mixing
{
  Choose,
  Blend
};

/// Everything that a SynthesisFilter is asked to make.
struct SynthesisRecipe
{
  /// The pixels to synthesize so that the operators can make `piece`.
  Box toneBox(const Lattice& lattice, const Box& piece) const
  {
    return lattice.halo(piece, (smoothing > 0 ? smoothing + 1 : 0) + blurRadius(largestBlur()) +
                                   (emboss.active() ? 1 : 0));
  }
  double largestBlur() const { return blur.active() ? std::max(blur.range[0], blur.range[1]) : 0; }
  /// The number of syntheses.
  int layerCount() const
  {
    return static_cast<int>(mixture.size() + singularities.size()) + (weaves ? 3 : 0);
  }

  SynthesisOptions options;
  bool temporal = false;

  /// The exemplars that `mix` chooses among or blends. There is at least one.
  std::vector<Ingredient> mixture;
  /// Unless it is active, the magnitude stands in for it.
  Driver mix;
  Mixing mixing = Mixing::Choose;
  std::map<CriticalType, Ingredient> singularities;
  double singularityRadius = 48;

  Driver scale{Driver::Array, {}, {0.7, 1.8}, true};
  Driver shear;
  Driver blur{Driver::Array, {}, {0, 3}};
  Driver emboss;
  Driver contrast{Driver::Array, {}, {0.2, 1}};
  Driver brightness{Driver::Array, {}, {-0.3, 0.3}};
  Driver color;
  std::array<Vec3, 2> colors{Vec3{0.35, 0.6, 1}, Vec3{1, 0.55, 0.25}};
  int smoothing = 0;

  bool weaves = false;
  /// Without an exemplar, the second strands carry the first of the mixture.
  Ingredient second;
  double strandSpacing = 14;
  double strandWidth = 0.6;
  std::array<Vec3, 2> strandColors;

  bool inpaints = false;
  ArrayChoice inpaintMask;
};

/// One memory for each synthesis of a recipe.
using FrameMemories = std::vector<FrameMemory>;

/// What a recipe is made from, besides the filter's field.
struct SynthesisInputs
{
  /// The exemplar input, if there is one.
  const Exemplar* exemplar = nullptr;
  /// The field of the second strands, if the recipe weaves.
  const Field* secondField = nullptr;
  /// The picture to mend, if the recipe inpaints.
  Block picture;
};

/// Collective: synthesizes each exemplar of the recipe, joins the results and applies the
/// operators. If the recipe is temporal, this frame's `memories` replace the last one's.
Texture renderRecipe(const SynthesisRecipe& recipe, const SynthesisInputs& inputs,
                     FrameMemories& memories, const TextureRequest& request);

} // namespace ft
