#include "Core/Resample/Picture.h"
#include "Core/Techniques/Synthesis/Mixing.h"
#include "Core/Techniques/Synthesis/Operators.h"
#include "Core/Techniques/Synthesis/Recipe.h"
#include "Core/Techniques/Topology/Singularities.h"

namespace ft
{
namespace
{

/// A picture that lies elsewhere in the world is stretched over the whole lattice.
Raster<float> placedPicture(const Frame& frame, const Block& image, const Execution& execution)
{
  const Box box = frame.lattice().box();
  if (sharesWorldSpace(frame, image))
  {
    return pictureOn(frame, box, image, "InpaintImage", execution);
  }
  const Raster<float> picture = pictureOf(image, "InpaintImage", execution.aside());
  const Vec3 from = lastPoint(picture.box());
  const Vec3 to = lastPoint(box);
  Raster<float> stretched(box, picture.channels());
  execution.forPixels(box, [&](int x, int y, int z) {
    const Vec3 position{x * from.x / std::max(to.x, 1.0), y * from.y / std::max(to.y, 1.0),
                        z * from.z / std::max(to.z, 1.0)};
    interpolate(picture, {picture.box().end}, position, stretched.at(x, y, z));
  });
  return stretched;
}

/// The picture to inpaint over the whole lattice, with noValue where it is to be synthesized.
Raster<float> knownPicture(const SynthesisRecipe& recipe, const Block& image,
                           const TextureRequest& request, const Execution& execution)
{
  Raster<float> known = placedPicture(request.source.frame(), image, execution);
  const Raster<float>* mask =
      recipe.inpaintMask ? &request.source.scalars(recipe.inpaintMask) : nullptr;
  const int channels = known.channels();
  bool hasHoles = false;
  for (Index i = 0; i < known.box().count(); ++i)
  {
    float* tone = known.begin() + i * channels;
    if ((mask && mask->begin()[i] >= 0.5F) || !std::isfinite(luminance(tone, channels)))
    {
      std::fill_n(tone, channels, noValue);
      hasHoles = true;
    }
    else if (!std::all_of(tone, tone + channels, [](float t) { return t > -0.01F && t < 1.01F; }))
    {
      throw Error("InpaintImage has tones outside 0 to 1. Scale them, or store them as bytes.");
    }
  }
  if (!mask && !hasHoles)
  {
    throw Error(
        "InpaintImage has no missing pixels. Choose an InpaintMask to mark what to replace.");
  }
  return known;
}

void pasteKnown(const Raster<float>& known, Texture& texture, const Execution& execution)
{
  const int channels = std::max(known.channels(), texture.values.channels());
  texture.values = withChannels(std::move(texture.values), channels, execution.aside());
  const Box& box = texture.values.box();
  execution.forPixels(box, [&](int x, int y, int z) {
    for (int c = 0; c < channels && !std::isnan(known(x, y, z)); ++c)
    {
      texture.values.at(x, y, z)[c] = known.at(x, y, z)[c % known.channels()];
      texture.valid(x, y, z) = 1;
    }
  });
}

/// Synthesizes a recipe's layers one after another, and joins them.
class Renderer
{
public:
  Renderer(const SynthesisRecipe& recipe, const SynthesisInputs& inputs, FrameMemories& memories,
           const TextureRequest& request)
    : recipe_(recipe), inputs_(inputs), request_(request), source_(request.source),
      box_(recipe.toneBox(source_.lattice(), request.box)), aside_(request.execution.aside()),
      phases_(request.execution, recipe.smoothing > 0 ? 2 : 1),
      synthesizing_(phases_.next("Synthesizing")), scale_(amounts(recipe.scale)),
      shear_(amounts(recipe.shear)),
      known_(recipe.inpaints ? knownPicture(recipe, inputs.picture, request, aside_)
                             : Raster<float>()),
      memories_(memories)
  {
  }

  Texture render()
  {
    Raster<float> tones = mixture();
    if (!recipe_.singularities.empty())
    {
      markSingularities(tones);
    }
    if (recipe_.weaves)
    {
      tones = weave(std::move(tones));
    }
    applyOperators(tones);
    Texture texture;
    texture.values = box_ == request_.box ? std::move(tones) : tones.crop(request_.box);
    if (recipe_.inpaints)
    {
      texture.valid = source_.field().valid.crop(request_.box);
      pasteKnown(known_, texture, aside_);
    }
    return texture;
  }

private:
  Raster<float> amounts(const Driver& driver) const { return amountsOf(driver, source_, aside_); }

  ScaledExemplar sampleOf(const Ingredient& ingredient) const
  {
    const Exemplar& exemplar = ingredient.exemplar ? *ingredient.exemplar : *inputs_.exemplar;
    return {exemplar.picture, ingredient.options, aside_};
  }

  Raster<float> layer(const ScaledExemplar& sample, const Field& field, SynthesisOptions options,
                      bool fitsKnown)
  {
    const Execution execution = synthesizing_.step(layer_, recipe_.layerCount());
    const Raster<float> known = withChannels(fitsKnown ? known_.clone() : Raster<float>(),
                                             sample.channels(), execution.aside());
    options.seed = static_cast<int>(static_cast<unsigned>(options.seed) + 7919U * layer_);
    const auto given = [](const Raster<float>& raster) {
      return raster.empty() ? nullptr : &raster;
    };
    FrameMemory& memory = memories_.at(layer_++);
    return synthesize({sample,
                       {field, given(scale_), given(shear_)},
                       box_,
                       options,
                       given(known),
                       recipe_.temporal ? &memory : nullptr},
                      execution);
  }

  static float pivotOf(const ScaledExemplar& sample)
  {
    return luminance(sample.mean().data(), sample.channels());
  }

  Raster<float> mixture()
  {
    const auto count = static_cast<int>(recipe_.mixture.size());
    const Driver mix = recipe_.mix.active() ? recipe_.mix : Driver{Driver::Magnitude};
    const Raster<float> shares = count > 1 ? amounts(mix) : Raster<float>();
    Raster<float> tones;
    float lastPivot = 0;
    for (int i = 0; i < count; ++i)
    {
      const ScaledExemplar sample = sampleOf(recipe_.mixture[i]);
      Raster<float> top = layer(sample, source_.field(), recipe_.options, true);
      const Coverage coverage = [&](int x, int y, int z) {
        const double share = shares(x, y, z);
        return static_cast<float>(recipe_.mixing == Mixing::Blend
                                      ? std::clamp(share * (count - 1) - (i - 1), 0.0, 1.0)
                                  : share * count >= i ? 1
                                                       : 0);
      };
      if (i == 0)
      {
        tones = std::move(top);
        pivot_ = pivotOf(sample);
      }
      else
      {
        overlay(tones, std::move(top), coverage, {lastPivot, pivotOf(sample)}, aside_);
      }
      lastPivot = pivotOf(sample);
    }
    return tones;
  }

  void markSingularities(Raster<float>& tones)
  {
    const Field& field = source_.field();
    const Box around = box_.grown(static_cast<int>(recipe_.singularityRadius) + 1, 2);
    // On a periodic axis, copies further away than the next are never the nearest.
    Box copies = field.lattice.box();
    for (int axis = 0; axis < 2; ++axis)
    {
      copies.begin[axis] -= field.lattice.size[axis];
      copies.end[axis] += field.lattice.size[axis];
    }
    const std::vector<CriticalPoint> points = findSingularities(
        source_, source_.choice(), field.lattice.clipped(around).intersection(copies), {}, aside_);
    for (const auto& [type, ingredient] : recipe_.singularities)
    {
      const Raster<float> discs =
          discsAround(points, type, recipe_.singularityRadius, box_, aside_);
      const ScaledExemplar sample = sampleOf(ingredient);
      overlay(
          tones, layer(sample, source_.field(), recipe_.options, true),
          [&](int x, int y, int) { return discs(x, y); }, {pivot_, pivotOf(sample)}, aside_);
    }
  }

  Raster<float> weave(Raster<float> first)
  {
    const Field& second = *inputs_.secondField;
    const ScaledExemplar guide(strandGuide(recipe_.strandSpacing), {ExemplarBorder::Toroidal},
                               aside_);
    SynthesisOptions smooth = recipe_.options;
    smooth.search = SynthesisSearch::Fast;
    smooth.neighborhood = {};

    std::array<Strands, 2> strands;
    strands[0] = {layer(guide, source_.field(), smooth, false), std::move(first),
                  recipe_.strandColors[0]};
    strands[1].guide = layer(guide, second, smooth, false);
    strands[1].color = recipe_.strandColors[1];
    const ScaledExemplar sample =
        sampleOf(recipe_.second.exemplar ? recipe_.second : recipe_.mixture[0]);
    strands[1].tones = layer(sample, second, recipe_.options, false);
    return interweave(strands, recipe_.strandWidth, aside_);
  }

  void applyOperators(Raster<float>& tones)
  {
    const Lattice& lattice = source_.lattice();
    // Of the operators, only smoothing takes long beside the synthesis.
    if (recipe_.smoothing > 0)
    {
      tones =
          smoothedAlongFlow(tones, source_.field(), recipe_.smoothing, phases_.next("Smoothing"));
    }
    if (recipe_.largestBlur() > 0.1)
    {
      tones = blurredBy(tones, lattice, amounts(recipe_.blur), recipe_.largestBlur(), aside_);
    }
    if (recipe_.emboss.active())
    {
      emboss(tones, lattice, amounts(recipe_.emboss), pivot_, aside_);
    }
    adjustTones(tones, amounts(recipe_.contrast), pivot_, amounts(recipe_.brightness), aside_);
    if (recipe_.color.active())
    {
      tones = tinted(std::move(tones), amounts(recipe_.color), recipe_.colors, aside_);
    }
  }

  const SynthesisRecipe& recipe_;
  const SynthesisInputs& inputs_;
  const TextureRequest& request_;
  FieldSource& source_;
  Box box_;
  Execution aside_;
  Phases phases_;
  Execution synthesizing_;
  Raster<float> scale_;
  Raster<float> shear_;
  Raster<float> known_;
  FrameMemories& memories_;
  int layer_ = 0;
  /// The first exemplar's mean tone.
  float pivot_ = 0.5F;
};

} // namespace

Texture renderRecipe(const SynthesisRecipe& recipe, const SynthesisInputs& inputs,
                     FrameMemories& memories, const TextureRequest& request)
{
  memories.resize(recipe.layerCount());
  return Renderer(recipe, inputs, memories, request).render();
}

} // namespace ft
