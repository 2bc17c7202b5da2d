#pragma once

#include "Core/Techniques/PUPs/ControlPoints.h"

namespace ft
{

/// A texture from labelled control points; see docs/pups-texture.md. The input is optional. Output
/// 1 is the first octave's points and edges, on piece 0.
class PupsFilter : public TextureFilter
{
public:
  enum class Mode
  {
    Auto,
    Interpolate,
    Cellular
  };

  PupsFilter();

  Outputs run(const Request& request) override;

  pups::Preset preset = pups::Preset::Noise;
  Mode mode = Mode::Auto;
  /// What it leaves open follows the preset.
  pups::Recipe recipe;
  DriverChoice drivers;

protected:
  InputUse inputUse() const override
  {
    return usesInputPoints()                           ? InputUse::Points
           : recipe.placement == pups::Placement::Auto ? InputUse::Cells
                                                       : InputUse::Domain;
  }
  Plan makePlan(const Request& request) override;
  void checkSettings(const Request& request, const Lattice& lattice) override;
  double bytesPerPixel() const override;
  Texture render(const TextureRequest& request) override;
  void addQuantities(const TextureRequest& request, Output& output) const override;

private:
  bool usesInputPoints() const;
  pups::Recipe completeRecipe() const;
  void makeLayers(const TextureRequest& request);

  /// The input has nothing but points and lines.
  bool inputIsPoints_ = false;
  /// The control nets, which all pieces of a streamed image share. None at a time step without
  /// points.
  std::vector<pups::Layer> layers_;
  std::string layersMadeFor_;
};

} // namespace ft
