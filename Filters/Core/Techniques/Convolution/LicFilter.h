#pragma once

#include "Core/Engine/TextureFilter.h"
#include "Core/Grid/Noise.h"
#include "Core/Techniques/Convolution/Fabric.h"
#include "Core/Techniques/Convolution/Streaks.h"

namespace ft
{

/// Line integral convolution; see docs/line-integral-convolution.md. Input 1 is an optional picture
/// that takes the place of the noise.
class LicFilter : public TextureFilter
{
public:
  enum class Normalization
  {
    Variable,
    Fixed
  };
  /// How InputTexture is laid over the output.
  enum class TextureMapping
  {
    Auto,
    Wrap,
    Resample
  };

  /// As NoiseType. Auto is white, but in a volume it gives sparse streaks; see Streaks.h.
  enum class NoiseChoice
  {
    White,
    Butterworth,
    Pink,
    Spots,
    Auto
  };

  LicFilter();

  /// The filter fills in some of these options from the members below. `passes` may be 0, which
  /// leaves the choice to it.
  LicOptions lic;
  NoiseOptions noise;
  NoiseChoice noiseChoice = NoiseChoice::Auto;
  double streakDensity = StreakOptions().density;
  Normalization normalization = Normalization::Variable;
  bool scaleLengthByMagnitude = false;
  /// 0 takes the field's typical peak.
  double referenceMagnitude = 0;
  /// An upper bound of 0 sets no limit.
  std::array<double, 2> magnitudeWindow{};
  TextureMapping texturePlacement = TextureMapping::Auto;

protected:
  Needs declare(const Request& request) override;
  Texture render(const TextureRequest& request) override;
  bool takesContrast() const override { return !drawsSparseStreaks(); }

private:
  // LicVolume.cxx has these five.
  bool drawsSparseStreaks() const;
  StreakOptions streakOptions() const;
  void declareStreaks(Needs& needs) const;
  void warnOfUnused(const Execution& execution) const;
  Texture renderStreaks(const TextureRequest& request, double fullLengthMagnitude);

  /// Not a picture or sparse spots, which sharpening and equalizing would spoil.
  bool drawsDenseStreaks() const;
  LicOptions options(double magnification = 1) const;
  /// What the first pass convolves: noise, or the picture on input 1.
  template <class Domain>
  Raster<float> inputTexture(const Domain& domain, const TextureRequest& request) const;

  /// Not a texture that the user has chosen. A fabric then has even threads.
  bool usesWhiteNoise() const;
  LicOptions fabricOptions(LicOptions options) const;
};

} // namespace ft
