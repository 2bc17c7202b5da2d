#pragma once

#include "Core/Engine/TextureFilter.h"
#include "Core/Grid/StrengthScale.h"
#include "Core/Techniques/SpotNoise/SpotNoise.h"

namespace ft
{

/// Spot noise; see docs/spot-noise.md. The Fourier method takes only the domain of input 0, and
/// runs without it too. Input 1 is the picture for the Image shape.
class SpotNoiseFilter : public TextureFilter
{
public:
  enum class SizeScaling
  {
    None,
    Magnitude,
    Array,
    Eigenvalues,
    /// The magnitude, or both eigenvalues, through a StrengthScale; few spots overlap.
    Auto
  };

  SpotNoiseFilter();

  /// The filter fills in some of these options from the members below.
  SpotNoiseOptions spots;
  SizeScaling scaleSizeBy = SizeScaling::Auto;
  ArrayChoice sizeArray;
  /// 0 takes the typical peak of what scales the sizes.
  double referenceValue = 0;
  /// In degrees.
  double angle = 0;

protected:
  Needs declare(const Request& request) override;
  Texture render(const TextureRequest& request) override;

private:
  bool isScaled() const
  {
    return scaleSizeBy != SizeScaling::None && spots.method != SpotMethod::Fourier;
  }
  /// Without the angle, which depends on the frame.
  SpotNoiseOptions options(Form domain) const;

  /// Collective: what scales the spots of a field, which may be one family of a tensor. It sets
  /// the options' scales, which may point to `made`.
  void scaleSpots(const TextureRequest& request, const Field& field, SpotNoiseOptions& options,
                  Raster<float>& made);
  Raster<float> drawSpots(const TextureRequest& request, const Field& field,
                          SpotNoiseOptions options);
  /// Spots of their own for each family of a tensor, dyed by its sign.
  Texture drawBothFamilies(const TextureRequest& request, SpotNoiseOptions options);
};

} // namespace ft
