// What LicFilter draws in a volume by default.
#include "Core/Data/Streaks.h"
#include "Core/Techniques/Convolution/LicFilter.h"

namespace ft
{

bool LicFilter::drawsSparseStreaks() const
{
  return planned().domain == Form::Volume && noiseChoice == NoiseChoice::Auto && !connected(1);
}

StreakOptions LicFilter::streakOptions() const
{
  return {lic.length, noise.spotSize, streakDensity, 0, options().magnitudeWindow, input.seed};
}

void LicFilter::declareStreaks(Needs& needs) const
{
  if (input.domain != DomainKind::Volume || noiseChoice != NoiseChoice::Auto || connected(1))
  {
    return;
  }
  // Streaks are some voxels wide, so they need more voxels than a dense texture to look fine.
  needs.volumeResolution = 192;
  needs.usesWholeField = true;
  // A flat input is still drawn in its plane.
  needs.reach = [flat = needs.reach, reach = streakReach(streakOptions())](
                    const Frame& frame, const Box& piece, const Ranks& ranks) {
    return frame.lattice().dimension() == 3 ? frame.lattice().halo(piece, reach)
                                            : flat(frame, piece, ranks);
  };
}

void LicFilter::warnOfUnused(const Execution& execution) const
{
  static const LicFilter usual;
  const auto isSet = [&](const char* name) {
    return properties_.numbers(name) != usual.properties_.numbers(name);
  };
  for (const char* name :
       {"Passes", "Kernel", "Method", "Normalization", "ZeroVectors", "Contrast"})
  {
    if (drawsSparseStreaks() && isSet(name))
    {
      execution.warn(message(name, " has no effect on a volume's sparse streaks. For the dense "
                                   "texture, set Noise to White."));
    }
  }
  if (!drawsSparseStreaks() && isSet("StreakDensity"))
  {
    execution.warn("StreakDensity has an effect only in a volume whose Noise is Auto.");
  }
}

Texture LicFilter::renderStreaks(const TextureRequest& request, double fullLengthMagnitude)
{
  FieldSource& source = request.source;
  StreakOptions chosen = streakOptions();
  chosen.fullLengthMagnitude = fullLengthMagnitude;
  const StreakScale scale = source.remembered("streaks", [&] {
    const Distribution magnitudes = source.distribution(
        [](FieldSource& part) -> const Raster<float>& { return part.field().magnitude; });
    return streakScale(magnitudes, source.lattice(), chosen);
  });
  StreakImage image = drawStreaks(source.field(), request.box, chosen, scale, request.execution);
  Array streaks = Array::of(streaksName, image.values.crop(request.box));
  Texture texture{std::move(image.values), 0, std::move(image.valid)};
  texture.arrays.push_back(std::move(streaks));
  return texture;
}

} // namespace ft
