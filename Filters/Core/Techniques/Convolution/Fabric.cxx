#include "Core/Techniques/Convolution/Fabric.h"

#include "Core/Engine/BothFamilies.h"
#include "Core/Techniques/SpotNoise/SpotNoise.h"

namespace ft::lic
{
namespace
{

/// In pixels: from thread to thread, and half the width of the weakest and the strongest.
constexpr float threadSpacing = 9;
constexpr float thinnestThread = 0.42F;
constexpr float thickestThread = 2.7F;
constexpr auto waveNumber = static_cast<float>(2 * pi / threadSpacing);
/// In pixels: the farthest from a pixel that the curvature of a crest is measured.
constexpr int crestReach = 6;

/// Rings of the threads' wavelength round a centre, in a window.
Raster<float> ringSpot(int side)
{
  Raster<float> spot(Box::ofSize(side, side));
  Execution::serial().forPixels(spot.box(), [&](int x, int y, int) {
    const double radius = std::hypot(x - (side - 1) / 2.0, y - (side - 1) / 2.0);
    // Bessel's J0, as the mean of plane waves in all directions.
    double waves = 0;
    for (int i = 0; i < 24; ++i)
    {
      waves += std::cos(waveNumber * radius * std::cos(pi * (i + 0.5) / 24)) / 24;
    }
    spot(x, y) = static_cast<float>(2 * radius < side ? waves * std::cos(pi * radius / side) : 0);
  });
  return spot;
}

/// Noise of one wavelength, about a mean of 0.5.
template <class Domain>
Raster<float> threadNoise(const Domain& domain, const Lattice& lattice, const Box& box, int seed,
                          double magnification, const Execution& execution)
{
  constexpr int side = 5 * static_cast<int>(threadSpacing);
  const Raster<float> rings = ringSpot(side);
  const double width = magnification * side;
  SpotNoiseOptions options;
  options.method = SpotMethod::Splat;
  options.shape = SpotShape::Image;
  options.size = {width, width};
  options.picture = &rings;
  options.density = 8.0 / (width * width);
  options.seed = seed;
  // The rings are round, so any direction will do.
  Field anyDirection;
  anyDirection.lattice = lattice;
  anyDirection.direction =
      Raster<float>(spotNoiseFieldBox(lattice, box, options), 2, std::sqrt(0.5F));
  Raster<float> noise = spotNoise(domain, anyDirection, box, options, execution);
  std::transform(noise.begin(), noise.end(), noise.begin(),
                 [](float value) { return 0.5F + 0.1F * value; });
  return noise;
}

/// The distance from each pixel to the nearest crest of a wave about 0.5, without the
/// magnification.
Raster<float> crestDistances(const Raster<float>& wave, const Frame& frame, const Box& box,
                             float magnification, const Execution& execution)
{
  const Lattice& lattice = frame.lattice();
  const Atlas* atlas = frame.atlas();
  const int step = std::min(static_cast<int>(std::lround(2 * magnification)), crestReach);
  // What differences make of the slope and the curvature of a wave of height 1.
  const float steepness = std::sin(waveNumber / magnification);
  const float sharpness = 2 - 2 * std::cos(static_cast<float>(step) * waveNumber / magnification);
  Raster<float> distances(box);
  execution.forPixels(box, [&](int x, int y, int) {
    const float here = wave(x, y);
    const auto at = [&](int dx, int dy) {
      const int column = lattice.wrap(0, x + dx);
      const int row = lattice.wrap(1, y + dy);
      return column >= 0 && row >= 0 ? wave(column, row) : noValue;
    };
    const auto slope = [&](float before, float after) {
      return !std::isnan(after - before) ? (after - before) / 2
             : !std::isnan(after)        ? after - here
             : !std::isnan(before)       ? here - before
                                         : 0;
    };
    const float sx = slope(at(-1, 0), at(1, 0));
    const float sy = slope(at(0, -1), at(0, 1));
    // Where two crests merge they are broad, and their height alone would give a thick thread.
    const float bulge =
        (4 * here - at(-step, 0) - at(step, 0) - at(0, -step) - at(0, step)) / sharpness;
    // A chart's padding is one texel wide.
    const bool measured = !atlas || (x > 0 && y > 0 && atlas->isInner(box.offset(x, y, 0)) &&
                                     atlas->isInner(box.offset(x - 1, y - 1, 0)));
    const float height = std::fmin(here - 0.5F, measured ? bulge : noValue);
    distances(x, y) = std::atan2(std::sqrt(sx * sx + sy * sy) / steepness, height) / waveNumber;
  });
  if (atlas)
  {
    atlas->mend(distances, execution);
  }
  return distances;
}

/// One family at a pixel.
struct Thread
{
  float cover = 0;
  float height = 0;
  float light = 1;
};

/// A round thread, whose axis is at that distance.
Thread evenThread(float distance, float strength, float magnification)
{
  const float radius = thinnestThread + strength * (thickestThread - thinnestThread);
  const float across = std::min(distance / (radius + 0.5F), 1.0F);
  const float bulge = std::sqrt(1 - across * across);
  return {std::clamp(magnification * (radius - distance) + 0.5F, 0.0F, 1.0F),
          3 * magnification * radius * bulge, 0.65F + 0.35F * bulge};
}

/// A streak of a given texture, with a tone from 0 to 1. Only the brightest show where it is weak.
Thread givenThread(float tone, float strength)
{
  return {std::clamp(2 * tone - (1 - strength), 0.0F, 1.0F), 10 * (tone + strength)};
}

LicImage convolved(const TextureRequest& request, int family, Raster<float> texture, const Box& box,
                   const LicOptions& options)
{
  const Field& field = request.source.field(familyOf(request.source.choice(), family));
  return onDomain(request.frame(), [&](const auto& domain) {
    return lineIntegralConvolution(domain, field, std::move(texture), box, options,
                                   request.execution, request.run.ranks);
  });
}

/// The tones of a given texture's streaks, from a typical one to nearly the brightest.
Range streakTones(const TextureRequest& request, int family, const LicOptions& options,
                  const TextureOf& given, const Raster<float>& own)
{
  FieldSource& source = request.source;
  const auto reach = [&](const Box& part) { return licFieldBox(source.lattice(), part, options); };
  const auto forParts = [&](const Distribution::Visit& visit) {
    source.forWhole(reach, [&](FieldSource& window, const Box& part) {
      if (&window == &source)
      {
        visit(own, part);
        return;
      }
      const TextureRequest other{
          {window, request.domain, request.flow}, request.run, part, request.execution};
      visit(convolved(other, family, given(other), part, options).values, part);
    });
  };
  const Distribution tones(forParts, source.ranks(), request.execution);
  const Histogram counts = tones.counted(Histogram(tones.range()));
  return {counts.quantile(0.3), counts.quantile(0.98)};
}

} // namespace

Box fabricFieldBox(const Lattice& lattice, const Box& box, const LicOptions& options,
                   const Ranks& ranks)
{
  return licFieldBox(lattice, lattice.halo(box, crestReach), options, ranks);
}

Texture weaveFabric(const TextureRequest& request, LicOptions options, int seed,
                    const TextureOf& given)
{
  FieldSource& source = request.source;
  const Lattice& lattice = source.lattice();
  const auto magnification = static_cast<float>(std::clamp(request.run.magnification(), 0.5, 11.0));
  const TextureRequest aside = request.during(request.execution.aside());
  const StrengthScale strengthOf = source.remembered("thread strengths", [&] {
    return StrengthScale::of(source.distribution(
        [](FieldSource& part) -> const Raster<float>& { return part.field().magnitude; }));
  });
  // An isotropic stress has no direction, but it has a sign and a strength.
  if (options.zeroVectors == ZeroVectorLook::Auto)
  {
    options.zeroVectors = ZeroVectorLook::Texture;
  }

  Phases phases(request.execution, 3);
  const TextureRequest making = request.during(phases.next("Making the noise"));
  const Raster<float> texture =
      given ? given(making) : onDomain(request.frame(), [&](const auto& domain) {
        return threadNoise(domain, lattice, source.box(), seed, magnification, making.execution);
      });
  std::array<LicImage, 2> threads;
  std::array<Range, 2> tones;
  const auto fields = bothFields(source);
  for (int i = 0; i < 2; ++i)
  {
    threads[i] = convolved(request.during(phases.next("Convolving")), i, texture.clone(),
                           lattice.halo(request.box, crestReach), options);
    Raster<float>& values = threads[i].values;
    if (given)
    {
      tones[i] = source.remembered(message("thread tones ", i, request.run.view ? " in view" : ""),
                                   [&] { return streakTones(aside, i, options, given, values); });
      continue;
    }
    values = crestDistances(values, request.frame(), request.box, magnification, aside.execution);
  }

  Texture fabric = dyeBySign(request, [&](int x, int y) {
    const auto threadOf = [&](int i) {
      const float value = luminance(threads[i].values.at(x, y), threads[i].values.channels());
      const float strength = strengthOf(fields[i]->magnitude(x, y));
      const bool dark = !fields[i]->hasDirection(x, y, 0) &&
                        (strength == 0 || options.zeroVectors != ZeroVectorLook::Texture);
      return std::isnan(value) || dark ? Thread()
             : given ? givenThread(static_cast<float>(tones[i].share(value)), strength)
                     : evenThread(value, strength, magnification);
    };
    const std::array both{threadOf(0), threadOf(1)};
    return FamilyMarks{
        higherOnTop({both[0].cover, both[1].cover}, {both[0].height, both[1].height}),
        {both[0].light, both[1].light}};
  });
  fabric.valid = Raster<std::uint8_t>(request.box);
  aside.execution.forPixels(request.box, [&](int x, int y, int) {
    fabric.valid(x, y) = threads[0].valid(x, y) | threads[1].valid(x, y);
  });
  return fabric;
}

} // namespace ft::lic
