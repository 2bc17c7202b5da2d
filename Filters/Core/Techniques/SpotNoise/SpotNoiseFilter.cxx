#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"

#include "Core/Engine/BothFamilies.h"
#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Grid/Tensor.h"
#include "Core/Resample/Picture.h"
#include "Core/Techniques/SpotNoise/Crowding.h"

#include <atomic>

namespace ft
{
namespace
{

/// A tensor's spot is rounder than a vector's, so under ScaleSizeBy Auto it has this share of the
/// length, and takes about as much room.
constexpr double tensorShare = 0.6;

/// The absolute values of a tensor field's eigenvalues, first that of the direction which it shows.
Raster<float> eigenvalueSizes(FieldSource& source, const Execution& execution)
{
  if (!source.geometry().empty() && source.field().principalValue.empty())
  {
    throw Error("The field has no eigenvalues. Choose a tensor as Field, or change ScaleSizeBy.");
  }
  const bool minorFirst = source.choice().type == FieldType::TensorMinor;
  const Raster<float>& tensors = source.tensors(source.choice());
  Raster<float> sizes(tensors.box(), 2);
  execution.forPixels(tensors.box(), [&](int x, int y, int) {
    const float* tensor = tensors.at(x, y);
    const Eigensystem eigen = eigensystem(tensor[0], tensor[1], tensor[2]);
    const bool known = !std::isnan(tensor[0]);
    sizes.at(x, y)[minorFirst ? 1 : 0] = known ? toFloat(std::abs(eigen.major)) : noValue;
    sizes.at(x, y)[minorFirst ? 0 : 1] = known ? toFloat(std::abs(eigen.minor)) : noValue;
  });
  return sizes;
}

/// For ScaleSizeBy Auto: the shares of Size. Even the weakest spot is long enough to show its
/// direction. With `eigenvalues`, a spot's radii are in the square of their ratio, because those of
/// diffusion differ too little to show a fibre.
Raster<float> automaticShares(const Field& field, const Raster<float>* eigenvalues,
                              const StrengthScale& strengthOf, const Execution& execution)
{
  constexpr float weakest = 0.16F;
  constexpr float thinnest = 0.1F;
  Raster<float> shares(field.box(), eigenvalues ? 2 : 1);
  execution.forPixels(field.box(), [&](int x, int y, int) {
    const float* sizes = eigenvalues ? eigenvalues->at(x, y) : field.magnitude.at(x, y);
    const float largest = std::max(sizes[0], sizes[shares.channels() - 1]);
    const float share = weakest + (1 - weakest) * strengthOf(largest);
    for (int c = 0; c < shares.channels(); ++c)
    {
      const float ratio = sizes[c] / largest;
      shares.at(x, y)[c] = !(largest > 0) ? 0
                           : eigenvalues  ? share * std::max(ratio * ratio, thinnest)
                                          : share;
    }
  });
  return shares;
}

/// Makes large spots bold and small ones pale, or else the eye would go to the fine grain where the
/// field is weak. Sums level off, so that one spot shows nearly as well as a heap of them.
void embolden(Raster<float>& sums, const Raster<float>& shares, const Execution& execution)
{
  execution.forPixels(sums.box(), [&](int x, int y, int) {
    const float share = std::max(shares(x, y), shares.at(x, y)[shares.channels() - 1]);
    const float sum = sums(x, y);
    sums(x, y) = (0.3F + 0.7F * share) * sum / std::sqrt(1.3F + sum * sum);
  });
}

void warnOfClampedSizes(const Field& field, const Raster<float>& sizes, double limit,
                        const Execution& execution)
{
  const Box& box = sizes.box();
  std::atomic<bool> unusable = false;
  std::atomic<bool> oversized = false;
  execution.forRows(box, [&](int y, int) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      const float first = sizes(x, y);
      const float last = sizes.at(x, y)[sizes.channels() - 1];
      if (field.valid(x, y) != 0 && (first < 0 || last < 0))
      {
        unusable = true;
      }
      else if (std::max(first, last) > limit)
      {
        oversized = true;
      }
    }
  });
  if (unusable)
  {
    execution.warn("SizeArray has negative values. They count as 0, and show as grey.");
  }
  if (oversized)
  {
    execution.warn("SizeArray has values above ReferenceValue. Their spots are clamped to Size.");
  }
}

} // namespace

SpotNoiseFilter::SpotNoiseFilter()
{
  domains_ = {Form::Plane, Form::Surface};
  inputPorts_ = {{PortKind::Mesh, true}, optionalImage};
  offerAdvect(noiseLifespan);
  spots.method = SpotMethod::Bent;
  spots.shape = SpotShape::Ellipse;
  spots.size = {20, 4};
  contrast = Contrast::Auto;
  properties_.addArray("SizeArray", sizeArray);
  properties_.add("Method", spots.method, SpotMethod::Fourier);
  properties_.add("Shape", spots.shape, SpotShape::Image);
  properties_.add("Size", spots.size, {0, 512});
  properties_.add("ScaleSizeBy", scaleSizeBy, SizeScaling::Auto);
  properties_.add("ReferenceValue", referenceValue, notNegative);
  properties_.add("Density", spots.density, {0, 16});
  properties_.add("Angle", angle, {-1e6, 1e6});
  properties_.add("Noise", spots.noise, SpotWeights::Gaussian);
  properties_.add("NoiseMean", spots.mean, {-1e9, 1e9});
  properties_.add("NoiseDeviation", spots.deviation, {0, 1e9});
  properties_.add("Borders", spots.borders, SpotBorders::Linear);
  properties_.add("Normalize", spots.normalize);
  properties_.inPixels({"Size"});
  properties_.inPixels({"Density"}, -2);
}

SpotNoiseOptions SpotNoiseFilter::options(Form domain) const
{
  SpotNoiseOptions options = spots;
  // Few enough to see each one's size.
  options.overlap = scaleSizeBy == SizeScaling::Auto ? 3 : options.overlap;
  options.seed = input.seed;
  options.normalize = spots.normalize && contrast != Contrast::None;
  if (domain == Form::Surface && spots.method == SpotMethod::Convolution)
  {
    options.method = SpotMethod::Splat;
    options.density = 0;
  }
  return options;
}

Needs SpotNoiseFilter::declare(const Request&)
{
  const bool fourier = spots.method == SpotMethod::Fourier;
  if (!fourier && !connected(0))
  {
    throw Error("There is no input. Connect a field, or set Method to Fourier.");
  }
  // A tensor's spots may be as wide as they are long, and only the data tells if it is one.
  const auto widest = [this](Form domain) {
    SpotNoiseOptions wide = options(domain);
    const double share = scaleSizeBy == SizeScaling::Eigenvalues ? 1
                         : scaleSizeBy == SizeScaling::Auto      ? tensorShare
                                                                 : 0;
    wide.size[1] = std::max(wide.size[1], isScaled() ? share * wide.size[0] : 0);
    return wide;
  };
  Needs needs;
  needs.use = fourier ? InputUse::Domain : InputUse::Field;
  for (const Form domain : domains_)
  {
    if (const std::string reason = whyTooCostly(widest(domain)); !reason.empty())
    {
      needs.refusals[domain] = reason;
    }
  }
  if (fourier)
  {
    needs.refusals[Form::Surface] =
        "Method Fourier has no form for surfaces. Choose another Method.";
  }
  needs.reach = [flat = widest(Form::Plane)](const Frame& frame, const Box& piece, const Ranks&) {
    return spotNoiseFieldBox(frame.lattice(), piece, flat);
  };
  needs.surfaceMargin = marginOf([&](const Lattice& lattice, const Box& piece) {
    return spotNoiseFieldBox(lattice, piece, widest(Form::Surface));
  });
  needs.local = !fourier;
  needs.wantsArrows = true;
  needs.usesWholeField = isScaled() && (referenceValue == 0 || scaleSizeBy == SizeScaling::Auto);
  needs.families = fourier ? Families::Whole
                   : scaleSizeBy == SizeScaling::Auto && contrast != Contrast::None
                       ? Families::BothOfStress
                       : Families::BothIfAsked;
  needs.bytesPerPixel = isScaled() ? 44 : 24;
  return needs;
}

void SpotNoiseFilter::scaleSpots(const TextureRequest& request, const Field& field,
                                 SpotNoiseOptions& options, Raster<float>& made)
{
  FieldSource& source = request.source;
  const Execution reading = request.execution.aside();
  const bool automatic = scaleSizeBy == SizeScaling::Auto;
  const bool ofEigenvalues = !showsBothFamilies() && (scaleSizeBy == SizeScaling::Eigenvalues ||
                                                      (automatic && !field.principalValue.empty()));
  // The result lasts until the next call.
  const auto readScales = [&](FieldSource& part) -> const Raster<float>& {
    if (ofEigenvalues)
    {
      made = {};
      made = eigenvalueSizes(part, reading);
      return made;
    }
    const Raster<float>& values =
        scaleSizeBy == SizeScaling::Array ? part.values(sizeArray) : part.field().magnitude;
    if (values.channels() > 2)
    {
      throw Error(message("\"", sizeArray.name, "\" has ", values.channels(),
                          " components. Choose a SizeArray with 1 or 2."));
    }
    return values;
  };
  if (ofEigenvalues)
  {
    // An isotropic tensor's spot must look the same at any angle.
    options.drawWithoutDirection = true;
    options.size.fill(options.size[0] * (automatic ? tensorShare : 1));
  }
  if (automatic)
  {
    const StrengthScale strengthOf = source.remembered("spot strengths", [&] {
      return StrengthScale::of(source.distribution(readScales), referenceValue);
    });
    valuesInUse["ReferenceValue"] = {strengthOf.peak};
    made =
        automaticShares(field, ofEigenvalues ? &readScales(source) : nullptr, strengthOf, reading);
    options.scales = &made;
    return;
  }
  const auto peak = [&] { return source.distribution(readScales).typicalPeak(); };
  options.fullScale = referenceValue == 0 ? source.remembered("full spot", peak) : referenceValue;
  valuesInUse["ReferenceValue"] = {options.fullScale};
  options.scales =
      ofEigenvalues || scaleSizeBy == SizeScaling::Array ? &readScales(source) : &field.magnitude;
  if (scaleSizeBy == SizeScaling::Array)
  {
    // Some values lie above a percentile by definition; only absurd ones deserve a warning.
    warnOfClampedSizes(field, *options.scales,
                       options.fullScale * (referenceValue == 0 ? 100 : 1.001), reading);
  }
}

Raster<float> SpotNoiseFilter::drawSpots(const TextureRequest& request, const Field& field,
                                         SpotNoiseOptions options)
{
  Raster<float> scales;
  if (isScaled())
  {
    scaleSpots(request, field, options, scales);
  }
  valuesInUse["Density"] = {spot::densityFor(options, spot::sized(options))};
  Raster<float> sums = onDomain(request.frame(), [&](const auto& domain) {
    return spotNoise(domain, field, request.box, options, request.execution);
  });
  if (!scales.empty() && scaleSizeBy == SizeScaling::Auto && contrast != Contrast::None &&
      spots.normalize)
  {
    embolden(sums, scales, request.execution.aside());
  }
  return sums;
}

Texture SpotNoiseFilter::drawBothFamilies(const TextureRequest& request, SpotNoiseOptions options)
{
  const auto fields = bothFields(request.source);
  // The sign is the data's, so no spot may have a negative weight.
  options.normalize = options.method == SpotMethod::Convolution;
  options.mean = 1.3;
  options.deviation = 0.3;
  // Each family leaves room for the other.
  options.overlap = 0.8;
  options.size[1] *= 0.55;
  options.drawWithoutDirection = false;
  Phases phases(request.execution, 2);
  std::array<Raster<float>, 2> sums;
  for (int i = 0; i < 2; ++i)
  {
    options.seed = i == 0 ? input.seed : ~input.seed;
    sums[i] = drawSpots(request.during(phases.next("Drawing spots")), *fields[i], options);
  }
  return dyeBySign(request, [&](int x, int y) {
    // A sum of more than about a third hides what lies under it, and beyond that it is brighter.
    const auto sumOf = [&](int i) { return sums[i](x, y) > 0 ? sums[i](x, y) : 0; };
    const auto coverOf = [&](int i) { return std::min(3 * sumOf(i), 1.0F); };
    const auto lightOf = [&](int i) { return std::min(0.3F + 0.95F * sumOf(i), 1.0F); };
    return FamilyMarks{higherOnTop({coverOf(0), coverOf(1)}, {20 * sumOf(0), 20 * sumOf(1)}),
                       {lightOf(0), lightOf(1)}};
  });
}

Texture SpotNoiseFilter::render(const TextureRequest& request)
{
  FieldSource& source = request.source;
  SpotNoiseOptions chosen = options(request.domain);
  chosen.angle = request.frame().angleOnLattice(angle * pi / 180);
  chosen.flow = request.flow;
  Raster<float> picture;
  if (spots.shape == SpotShape::Image && connected(1))
  {
    picture = pictureOf(request.image(1), "SpotImage", request.execution.aside());
    chosen.picture = &picture;
  }
  if (spots.method == SpotMethod::Fourier && !source.catalog().arrays().empty())
  {
    request.run.note("Method Fourier draws the same spot everywhere, and does not show the input's "
                     "field. To show it, choose another Method.");
  }

  Field noField;
  noField.lattice = source.lattice();
  Texture texture =
      showsBothFamilies()
          ? drawBothFamilies(request, chosen)
          : Texture{drawSpots(request.during(Phases(request.execution, 1).next("Drawing spots")),
                              spots.method == SpotMethod::Fourier ? noField : source.field(),
                              chosen),
                    0};
  if (isScaled() && scaleSizeBy == SizeScaling::Array)
  {
    texture.drivers = {&source.values(sizeArray)};
  }
  return texture;
}

} // namespace ft
