#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"

#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Grid/Tensor.h"
#include "Core/Resample/Picture.h"
#include "Core/Techniques/SpotNoise/Crowding.h"

#include <atomic>

namespace ft
{
namespace
{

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
  properties_.addArray("SizeArray", sizeArray);
  properties_.add("Method", spots.method, SpotMethod::Fourier);
  properties_.add("Shape", spots.shape, SpotShape::Image);
  properties_.add("Size", spots.size, {0, 512});
  properties_.add("ScaleSizeBy", scaleSizeBy, SizeScaling::Eigenvalues);
  properties_.add("ReferenceValue", referenceValue, notNegative);
  properties_.add("Density", spots.density, {0, 16});
  properties_.add("Angle", angle, {-1e6, 1e6});
  properties_.add("Noise", spots.noise, SpotWeights::Gaussian);
  properties_.add("NoiseMean", spots.mean, {-1e9, 1e9});
  properties_.add("NoiseDeviation", spots.deviation, {0, 1e9});
  properties_.add("Borders", spots.borders, SpotBorders::Linear);
  properties_.add("Normalize", spots.normalize);
}

SpotNoiseOptions SpotNoiseFilter::options(Form domain) const
{
  SpotNoiseOptions options = spots;
  // An isotropic tensor's spot must look the same at any angle.
  options.drawWithoutDirection = scaleSizeBy == SizeScaling::Eigenvalues && isScaled();
  options.size[1] = spots.size[options.drawWithoutDirection ? 0 : 1];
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
  Needs needs;
  needs.use = fourier ? InputUse::Domain : InputUse::Field;
  for (const Form domain : domains_)
  {
    if (const std::string reason = whyTooCostly(options(domain)); !reason.empty())
    {
      needs.refusals[domain] = reason;
    }
  }
  if (fourier)
  {
    needs.refusals[Form::Surface] =
        "Method Fourier has no form for surfaces. Choose another Method.";
  }
  needs.reach = [flat = options(Form::Plane)](const Frame& frame, const Box& piece, const Ranks&) {
    return spotNoiseFieldBox(frame.lattice(), piece, flat);
  };
  needs.surfaceMargin = marginOf([&](const Lattice& lattice, const Box& piece) {
    return spotNoiseFieldBox(lattice, piece, options(Form::Surface));
  });
  needs.local = !fourier;
  needs.usesWholeField = isScaled() && referenceValue == 0;
  needs.bytesPerPixel = isScaled() ? 44 : 24;
  return needs;
}

Texture SpotNoiseFilter::render(const TextureRequest& request)
{
  FieldSource& source = request.source;
  const Execution reading = request.execution.aside();
  SpotNoiseOptions chosen = options(request.domain);
  chosen.angle = request.frame().angleOnLattice(angle * pi / 180);
  chosen.flow = request.flow;
  Raster<float> picture;
  if (spots.shape == SpotShape::Image && connected(1))
  {
    picture = pictureOf(request.image(1), "SpotImage", reading);
    chosen.picture = &picture;
  }

  // The result lasts until the next call.
  Raster<float> eigenvalues;
  const auto readScales = [&](FieldSource& part) -> const Raster<float>& {
    if (scaleSizeBy == SizeScaling::Eigenvalues)
    {
      eigenvalues = {};
      eigenvalues = eigenvalueSizes(part, reading);
      return eigenvalues;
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
  if (isScaled())
  {
    const auto peak = [&] { return source.distribution(readScales).typicalPeak(); };
    chosen.fullScale = referenceValue == 0 ? fullScale_.get(source, peak) : referenceValue;
    valuesInUse["ReferenceValue"] = {chosen.fullScale};
    chosen.scales = &readScales(source);
    if (scaleSizeBy == SizeScaling::Array)
    {
      // Some values lie above a percentile by definition; only absurd ones deserve a warning.
      warnOfClampedSizes(source.field(), *chosen.scales,
                         chosen.fullScale * (referenceValue == 0 ? 100 : 1.001), reading);
    }
  }

  if (spots.method == SpotMethod::Fourier && !source.catalog().arrays().empty())
  {
    request.run.note("Method Fourier draws the same spot everywhere, and does not show the input's "
                     "field. To show it, choose another Method.");
  }

  valuesInUse["Density"] = {spot::densityFor(chosen, spot::sized(chosen))};
  Field noField;
  noField.lattice = source.lattice();
  const Field& field = spots.method == SpotMethod::Fourier ? noField : source.field();
  const auto draw = [&](const auto& domain) {
    return spotNoise(domain, field, request.box, chosen,
                     Phases(request.execution, 1).next("Drawing spots"));
  };
  Texture texture{onDomain(request.frame(), draw), 0};
  if (isScaled() && scaleSizeBy == SizeScaling::Array)
  {
    texture.drivers = {chosen.scales};
  }
  return texture;
}

} // namespace ft
