#include "Core/Techniques/Convolution/LicFilter.h"

#include "Core/Domain/SteadyNoise.h"
#include "Core/Domain/Surface/SolidNoise.h"
#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Resample/Picture.h"
#include "Core/Techniques/Convolution/Pass.h"

namespace ft
{
namespace
{

constexpr double longest = 1000;
constexpr double longestInVolume = 128;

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

/// Streaks that are as fine and as bold in the distance as close by.
Texture convolvedOnScreen(const TextureRequest& request, const TiltedPlane& plane,
                          const LicOptions& options, int seed)
{
  const Execution aside = request.execution.aside();
  const Field& field = request.source.field();
  const Box screen = plane.screen().box();
  const LicImage image =
      lineIntegralConvolution(LatticeDomain(plane.screen()), plane.fieldOnScreen(field, aside),
                              steadyNoise(request.frame(), plane, *request.run.view, seed, aside),
                              screen, options, request.execution);
  Texture texture{plane.toLattice(image.values, request.box, aside), 0.5F,
                  Raster<std::uint8_t>(request.box)};
  const lic::Pass pass{field, image.values, options, Kernel(options.kernel, field.undirected)};
  aside.forPixels(request.box, [&](int x, int y, int) {
    texture.valid(x, y) = pass.shows(field.box().offset(x, y)) ? 1 : 0;
  });
  texture.suitsScreen = true;
  return texture;
}

} // namespace

LicFilter::LicFilter()
{
  domains_ = {Form::Plane, Form::Surface, Form::Volume};
  inputPorts_.push_back(optionalImage);
  offerAdvect(noiseLifespan);
  lic.passes = 0;
  contrast = Contrast::Auto;
  properties_.add("Method", lic.method, LicMethod::Dda);
  properties_.add("Length", lic.length, {0, longest});
  properties_.add("Kernel", lic.kernel.shape, KernelShape::Ripple);
  properties_.add("Phase", lic.kernel.phase, {-1e6, 1e6});
  properties_.add("Cycles", lic.kernel.cycles, {0.5, 32});
  properties_.add("Passes", lic.passes, {1, 4}, 0);
  properties_.add("Normalization", normalization, Normalization::Fixed);
  properties_.add("ScaleLengthByMagnitude", scaleLengthByMagnitude);
  properties_.add("ReferenceMagnitude", referenceMagnitude, notNegative);
  properties_.add("ZeroVectors", lic.zeroVectors, ZeroVectorLook::Hole);
  properties_.add("MagnitudeWindow", magnitudeWindow);
  properties_.add("Noise", noiseChoice, NoiseChoice::Auto);
  properties_.add("NoiseCutoff", noise.cutoff, {0.001, 0.5});
  properties_.add("SpotSize", noise.spotSize, {1, 256});
  properties_.add("SpotDensity", noise.spotDensity, {1e-5, 1});
  properties_.add("StreakDensity", streakDensity, {0.01, 100});
  properties_.add("TexturePlacement", texturePlacement, TextureMapping::Resample);
  properties_.inPixels({"Length", "SpotSize"});
  properties_.inPixels({"NoiseCutoff"}, -1);
}

bool LicFilter::drawsDenseStreaks() const
{
  return !connected(1) && noiseChoice != NoiseChoice::Spots;
}

LicOptions LicFilter::options(double magnification) const
{
  LicOptions options = lic;
  options.grain =
      drawsDenseStreaks() ? std::max(1, static_cast<int>(std::lround(magnification))) : 1;
  // A second pass makes moving streaks flicker, and blurs the sense that these kernels show.
  const bool showsSense = input.advect || lic.kernel.shape == KernelShape::Ramp ||
                          lic.kernel.shape == KernelShape::Ripple;
  options.passes = lic.passes > 0 ? lic.passes : drawsDenseStreaks() && !showsSense ? 2 : 1;
  options.fixedNormalization = normalization == Normalization::Fixed;
  options.magnitudeWindow = {magnitudeWindow[0], magnitudeWindow[1] == 0
                                                     ? std::numeric_limits<double>::infinity()
                                                     : magnitudeWindow[1]};
  if (lic.zeroVectors == ZeroVectorLook::Auto && connected(1))
  {
    options.zeroVectors = ZeroVectorLook::Texture;
  }
  return options;
}

bool LicFilter::usesWhiteNoise() const
{
  return !connected(1) && (noiseChoice == NoiseChoice::Auto || noiseChoice == NoiseChoice::White);
}

LicOptions LicFilter::fabricOptions(LicOptions options) const
{
  if (usesWhiteNoise())
  {
    // Sharpening frays the threads, and a short or a blunt kernel makes them wobble.
    options.passes = std::max(lic.passes, 1);
    options.length = std::min(3 * options.length, longest);
    options.kernel.shape =
        lic.kernel.shape == KernelShape::Box ? KernelShape::Hanning : lic.kernel.shape;
  }
  return options;
}

Needs LicFilter::declare(const Request& request)
{
  const LicOptions chosen = options(request.magnification());
  if (chosen.magnitudeWindow.empty())
  {
    throw Error("MagnitudeWindow is empty. Give a lower bound and then a higher one, or 0 for no "
                "upper bound.");
  }
  if (input.advect && connected(1))
  {
    throw Error("Advect carries noise, and no InputTexture. Remove that, or turn Advect off.");
  }
  Needs needs;
  if (connected(1))
  {
    needs.refusals[Form::Surface] =
        "InputTexture cannot be laid on a surface. Remove it, and choose a Noise.";
    needs.bytesPerPixel += 18;
  }
  if (lic.length > longestInVolume)
  {
    needs.refusals[Form::Volume] = message("Length is ", lic.length, ". Set it between 0 and ",
                                           longestInVolume, " in a volume.");
  }
  // Raw values, a chosen noise and a picture are asked for as they are.
  needs.families = noiseChoice == NoiseChoice::Auto && contrast != Contrast::None && !connected(1)
                       ? Families::BothOfStress
                       : Families::BothIfAsked;
  needs.reach = [this, chosen](const Frame& frame, const Box& piece, const Ranks& ranks) {
    return showsBothFamilies()
               ? lic::fabricFieldBox(frame.lattice(), piece, fabricOptions(chosen), ranks)
               : licFieldBox(frame.lattice(), piece, chosen, ranks);
  };
  needs.surfaceMargin = marginOf([&](const Lattice& lattice, const Box& piece) {
    return licFieldBox(lattice, piece, chosen);
  });
  needs.local = true;
  needs.tonesAreNoise = drawsDenseStreaks();
  needs.wantsArrows = !connected(1);
  needs.automaticContrast = drawsDenseStreaks() ? Contrast::Equalize : Contrast::Stretch;
  needs.usesWholeField = (scaleLengthByMagnitude && referenceMagnitude == 0) ||
                         input.field.type == FieldType::TensorBoth;
  declareStreaks(needs);
  return needs;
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
    seeded.magnification = request.run.magnification();
    seeded.type =
        noiseChoice == NoiseChoice::Auto ? NoiseType::White : static_cast<NoiseType>(noiseChoice);
    if (request.run.view && request.domain != Form::Volume && !request.flow &&
        seeded.type == NoiseType::White)
    {
      return steadyNoise(request.frame(), box, request.run.magnification(), input.seed, execution);
    }
    return request.flow ? carriedNoise(*request.flow, box, seeded, execution)
                        : noiseOn(domain, box, seeded, execution);
  }
  const Block image = request.image(1);
  if (texturePlacement == TextureMapping::Resample ||
      (texturePlacement == TextureMapping::Auto && sharesWorldSpace(request.frame(), image)))
  {
    return pictureOn(request.frame(), box, image, "InputTexture", execution);
  }
  const Raster<float> picture = pictureOf(image, "InputTexture", execution.aside());
  if (request.domain == Form::Volume && picture.box().size(2) == 1)
  {
    throw Error(
        "A volume needs a 3D InputTexture. Connect one, remove it, or set Domain to Slice.");
  }
  return tiled(picture, box, execution, request.run.magnification());
}

Texture LicFilter::render(const TextureRequest& request)
{
  const Field& field = request.source.field();
  valuesInUse["InputTexture"] = {connected(1) ? 1.0 : 0.0};
  LicOptions scaled = options(request.run.magnification());
  // A page has one size whatever its dpi, and finer streaks would turn it grey.
  scaled.refines = !request.frame().mapped();
  scaled = showsBothFamilies() ? fabricOptions(scaled) : scaled;
  valuesInUse["Passes"] = {1.0 * scaled.passes};
  if (scaleLengthByMagnitude)
  {
    scaled.fullLengthMagnitude =
        referenceMagnitude == 0 ? request.source.typicalPeakMagnitude() : referenceMagnitude;
    valuesInUse["ReferenceMagnitude"] = {scaled.fullLengthMagnitude};
  }
  valuesInUse["Streaks"] = {drawsSparseStreaks() ? 1.0 : 0.0};
  valuesInUse["Spots"] = {drawsSparseStreaks() || noiseChoice == NoiseChoice::Spots ? 1.0 : 0.0};
  warnOfUnused(request.execution);
  if (drawsSparseStreaks())
  {
    return renderStreaks(request, scaled.fullLengthMagnitude);
  }
  if (showsBothFamilies())
  {
    const lic::TextureOf given = [this](const TextureRequest& part) {
      return onDomain(part.frame(), [&](const auto& domain) { return inputTexture(domain, part); });
    };
    return lic::weaveFabric(request, scaled, input.seed, usesWhiteNoise() ? nullptr : given);
  }
  if (const auto tilted = TiltedPlane::of(request.frame(), request.run.view);
      tilted && usesWhiteNoise() && !request.flow)
  {
    return convolvedOnScreen(request, *tilted, scaled, input.seed);
  }
  LicImage image = onDomain(request.frame(), [&](const auto& domain) {
    Phases phases(request.execution, 2);
    Raster<float> texture = inputTexture(domain, request.during(phases.next("Making the noise")));
    return lineIntegralConvolution(domain, field, std::move(texture), request.box, scaled,
                                   phases.next("Convolving"), request.run.ranks);
  });
  return {std::move(image.values), 0.5F, std::move(image.valid)};
}

} // namespace ft
