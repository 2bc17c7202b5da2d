#pragma once

#include "Core/Engine/TextureFilter.h"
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
    Eigenvalues
  };

  SpotNoiseFilter();

  /// The filter fills in some of these options from the members below.
  SpotNoiseOptions spots;
  SizeScaling scaleSizeBy = SizeScaling::None;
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

  /// The value that gives a spot its full Size.
  Remembered<double> fullScale_;
};

} // namespace ft
