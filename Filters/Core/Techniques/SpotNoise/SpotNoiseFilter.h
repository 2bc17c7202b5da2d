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
  enum class Noise
  {
    Uniform,
    Gaussian
  };
  enum class Borders
  {
    Circular,
    Linear
  };

  SpotNoiseFilter();

  /// The members below decide those of its options that they name.
  SpotNoiseOptions spots;
  SizeScaling scaleSizeBy = SizeScaling::None;
  ArrayChoice sizeArray;
  /// 0 takes the typical peak of what scales the sizes.
  double referenceValue = 0;
  /// In degrees.
  double angle = 0;
  Noise noise = Noise::Gaussian;
  Borders borders = Borders::Circular;

protected:
  void checkSettings(const Request& request, const Lattice& lattice) override;
  Box fieldBox(const Lattice& lattice, const Box& piece) const override;
  Texture render(const TextureRequest& request) override;
  InputUse inputUse() const override
  {
    return spots.method == SpotMethod::Fourier ? InputUse::Domain : InputUse::Field;
  }
  bool isLocal() const override { return spots.method != SpotMethod::Fourier; }
  bool usesWholeField() const override { return isScaled() && referenceValue == 0; }
  double bytesPerPixel() const override { return (isScaled() ? 44 : 24) + (onSurface() ? 12 : 0); }

private:
  bool isScaled() const
  {
    return scaleSizeBy != SizeScaling::None && spots.method != SpotMethod::Fourier;
  }
  SpotNoiseOptions options() const;
};

} // namespace ft
