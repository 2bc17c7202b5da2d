#include "Core/Techniques/Convolution/LicFilter.h"

#include "Core/Domain/Surface/SolidNoise.h"
#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Resample/Picture.h"

namespace ft
{
namespace
{

Raster<float> noiseOn(const LatticeDomain& domain, const Box& box, const NoiseOptions& options,
                      const Execution& execution)
{
  return makeNoise(domain.lattice(), box, options, execution);
}

Raster<float> noiseOn(const SurfaceDomain& domain, const Box&, const NoiseOptions& options,
                      const Execution& execution)
{
  return solidNoise(domain.atlas(), options, execution);
}

} // namespace

LicFilter::LicFilter()
{
  forms_ = {Form::Surface, Form::Volume};
  inputPorts_.push_back(optionalImage);
  offerAdvect(noiseLifespan);
  properties_.add("Method", lic.method, LicMethod::Dda);
  properties_.add("Length", lic.length);
  properties_.add("Kernel", lic.kernel.shape, KernelShape::Ripple);
  properties_.add("Phase", lic.kernel.phase);
  properties_.add("Cycles", lic.kernel.cycles);
  properties_.add("Passes", lic.passes);
  properties_.add("Normalization", normalization, Normalization::Fixed);
  properties_.add("ScaleLengthByMagnitude", scaleLengthByMagnitude);
  properties_.add("ReferenceMagnitude", referenceMagnitude, notNegative);
  properties_.add("ZeroVectors", zeroVectors, ZeroVectors::Hole);
  properties_.add("MagnitudeWindow", magnitudeWindow);
  properties_.add("Noise", noise.type, NoiseType::Spots);
  properties_.add("NoiseCutoff", noise.cutoff);
  properties_.add("SpotSize", noise.spotSize);
  properties_.add("SpotDensity", noise.spotDensity);
  properties_.add("TexturePlacement", texturePlacement, TextureMapping::Resample);
}

LicOptions LicFilter::options() const
{
  LicOptions options = lic;
  options.fixedNormalization = normalization == Normalization::Fixed;
  options.magnitudeWindow = {magnitudeWindow[0], magnitudeWindow[1] == 0
                                                     ? std::numeric_limits<double>::infinity()
                                                     : magnitudeWindow[1]};
  const std::array looks{connected(1) ? ZeroVectorLook::Texture : ZeroVectorLook::Neutral,
                         ZeroVectorLook::Neutral, ZeroVectorLook::Texture, ZeroVectorLook::Black,
                         ZeroVectorLook::Hole};
  options.zeroVectors = looks[static_cast<int>(zeroVectors)];
  return options;
}

void LicFilter::checkSettings(const Request&, const Lattice& lattice)
{
  validate(options(), lattice);
  validate(noise);
  if (input.advect && connected(1))
  {
    throw Error("Advect carries noise, and no InputTexture. Remove that, or turn Advect off.");
  }
  if (onSurface() && connected(1))
  {
    throw Error("InputTexture cannot be laid on a surface. Remove it, and choose a Noise.");
  }
}

Box LicFilter::fieldBox(const Lattice& lattice, const Box& piece) const
{
  return licFieldBox(lattice, piece, options());
}

Box LicFilter::sharedFieldBox(const Lattice& lattice, const Box& piece, const Ranks& ranks) const
{
  return licFieldBox(lattice, piece, options(), ranks);
}

double LicFilter::bytesPerPixel() const
{
  return (onSurface()                          ? 40
          : frame().lattice().dimension() == 3 ? 32
                                               : 24) +
         (connected(1) ? 18 : 0);
}

template <class Domain>
Raster<float> LicFilter::inputTexture(const Domain& domain, const TextureRequest& request) const
{
  const Box& box = request.source.box();
  const Execution& execution = request.execution;
  if (!connected(1))
  {
    NoiseOptions seeded = noise;
    seeded.seed = input.seed;
    return flow() ? carriedNoise(*flow(), box, seeded, execution)
                  : noiseOn(domain, box, seeded, execution);
  }
  const Block image = request.image(1);
  if (texturePlacement == TextureMapping::Resample ||
      (texturePlacement == TextureMapping::Auto && sharesWorldSpace(frame(), image)))
  {
    return pictureOn(frame(), box, image, "InputTexture", execution);
  }
  const Raster<float> picture = pictureOf(image, "InputTexture", execution.aside());
  if (frame().lattice().dimension() == 3 && picture.box().size(2) == 1)
  {
    throw Error(
        "A volume needs a 3D InputTexture. Connect one, remove it, or set Domain to Slice.");
  }
  return tiled(picture, box, execution);
}

Texture LicFilter::render(const TextureRequest& request)
{
  const Field& field = request.source.field();
  valuesInUse["InputTexture"] = {connected(1) ? 1.0 : 0.0};
  LicOptions scaled = options();
  if (scaleLengthByMagnitude)
  {
    scaled.fullLengthMagnitude =
        usesWholeField() ? request.source.typicalPeakMagnitude() : referenceMagnitude;
    valuesInUse["ReferenceMagnitude"] = {scaled.fullLengthMagnitude};
  }
  LicImage image = onDomain(frame().lattice(), frame().atlas(), [&](const auto& domain) {
    Phases phases(request.execution, 2);
    Raster<float> texture = inputTexture(domain, request.during(phases.next("Making the noise")));
    return lineIntegralConvolution(domain, field, std::move(texture), request.box, scaled,
                                   phases.next("Convolving"), request.run.ranks);
  });
  return {std::move(image.values), 0.5F, std::move(image.valid)};
}

} // namespace ft
