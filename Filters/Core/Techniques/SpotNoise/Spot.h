#pragma once

#include "Core/Techniques/SpotNoise/SpotNoise.h"

namespace ft::spot
{

/// The shape that all spots of a texture have.
struct Profile
{
  SpotShape shape = SpotShape::Line;
  /// For Image: grey weights, with the last row and column repeated once.
  Raster<float> picture;
  double pictureMeanSquare = 0;
};

Profile makeProfile(const SpotNoiseOptions& options, const Execution& execution);

/// One spot. None is drawn thinner than a pixel; a thinner one is drawn fainter instead.
struct Spot
{
  /// Half of the extent along the spot's axis and across it; for a Gaussian, the radii.
  float along = 0;
  float across = 0;
  /// How strongly it is drawn: at most 1, and 0 where there is no spot.
  float gain = 0;
  /// The direction of its axis.
  float cosine = 1;
  float sine = 0;
};

/// A Gaussian ends at this many radii, which is three standard deviations.
constexpr float gaussianCutoff = 1.5F;

/// The spot along x whose sizes are these shares of the full ones.
inline Spot sized(const SpotNoiseOptions& options, float shareAlong = 1, float shareAcross = 1)
{
  const SpotShape shape = options.shape;
  const float half = shape == SpotShape::Ellipse || shape == SpotShape::Gaussian ? 1 : 0.5F;
  const float least = shape == SpotShape::Gaussian ? 1 : 0.5F;
  const float along = half * static_cast<float>(options.size[0]) * shareAlong;
  const float across =
      shape == SpotShape::Line ? least : half * static_cast<float>(options.size[1]) * shareAcross;
  const float fillAlong = std::min(along / least, 1.0F);
  const float fillAcross = std::min(across / least, 1.0F);
  return {std::max(along, least), std::max(across, least),
          shape == SpotShape::Cross ? std::max(fillAlong, fillAcross) : fillAlong * fillAcross};
}

/// The arguments of spotNoise(), with the spots that they choose.
struct Job
{
  /// The spot that the field and its scales choose at a pixel.
  Spot spotAt(int x, int y) const
  {
    Spot spot = full;
    if (options.scales)
    {
      const auto share = [&](int channel) {
        const float scale = options.scales->at(x, y)[channel];
        return scale > 0 ? static_cast<float>(std::min(scale / options.fullScale, 1.0)) : 0;
      };
      spot = sized(options, share(0), share(options.scales->channels() - 1));
    }
    const float* direction = field.direction.at(x, y);
    const bool none = direction[0] == 0 && direction[1] == 0;
    spot.gain = none && !options.drawWithoutDirection ? 0 : spot.gain;
    spot.cosine = none ? 1 : direction[0];
    spot.sine = direction[1];
    return spot;
  }

  const Field& field;
  const Box& box;
  const SpotNoiseOptions& options;
  Profile profile;
  /// The largest spot.
  Spot full = sized(options);
};

/// The methods; see SpotNoise.h. splat() serves both Splat and Bent.
Raster<float> convolve(const Job& job, const Execution& execution);
Raster<float> splat(const LatticeDomain& domain, const Job& job, const Execution& execution);
Raster<float> splat(const SurfaceDomain& domain, const Job& job, const Execution& execution);
Raster<float> randomizePhases(const Job& job, const Execution& execution);

/// Half of the sides of the rectangle outside which a spot's weights are zero.
inline std::array<float, 2> boundsOf(SpotShape shape, const Spot& spot)
{
  if (shape == SpotShape::Gaussian)
  {
    return {gaussianCutoff * spot.along, gaussianCutoff * spot.across};
  }
  return {spot.along + 0.5F, spot.across + 0.5F};
}

double boundsArea(SpotShape shape, const Spot& spot);

/// More than the distance in pixels from a spot's centre to its last weight, at any angle.
int reachOf(const SpotNoiseOptions& options, const Spot& spot);

/// The integral of the squared weights, at a gain of 1, to a few percent.
double energyOf(const Profile& profile, const Spot& spot);

} // namespace ft::spot
