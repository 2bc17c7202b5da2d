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
inline Spot sized(const SpotNoiseOptions& options, float shareAlong, float shareAcross)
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

/// The spots that a field and its scales choose.
class SpotField
{
public:
  SpotField(const Field& field, const SpotNoiseOptions& options)
    : field_(field), options_(options), full_(sized(options, 1, 1))
  {
  }

  const Spot& full() const { return full_; }

  Spot at(int x, int y) const
  {
    Spot spot = full_;
    if (const Raster<float>* scales = options_.scales)
    {
      const float* scale = scales->at(x, y);
      spot = sized(options_, share(scale[0]), share(scale[scales->channels() - 1]));
    }
    const float* direction = field_.direction.at(x, y);
    const bool none = direction[0] == 0 && direction[1] == 0;
    spot.gain = none && !options_.drawWithoutDirection ? 0 : spot.gain;
    spot.cosine = none ? 1 : direction[0];
    spot.sine = direction[1];
    return spot;
  }

private:
  float share(float scale) const
  {
    return scale > 0 ? static_cast<float>(std::min(scale / options_.fullScale, 1.0)) : 0;
  }

  const Field& field_;
  const SpotNoiseOptions& options_;
  Spot full_;
};

/// Half of the sides of the rectangle outside which a spot's weights are zero.
std::array<float, 2> boundsOf(SpotShape shape, const Spot& spot);
double boundsArea(SpotShape shape, const Spot& spot);

/// More than the distance in pixels from a spot's centre to its last weight, at any angle.
int reachOf(const SpotNoiseOptions& options, const Spot& spot);

/// The integral of the squared weights, at a gain of 1, to a few percent.
double energyOf(const Profile& profile, const Spot& spot);

} // namespace ft::spot
