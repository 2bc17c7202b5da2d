#pragma once

#include "Core/Techniques/PUPs/ControlPoints.h"

namespace ft
{

/// Textures from partition of unity parametrics (PUPs), after Caron and Mould, "Texture synthesis
/// using label assignment over a graph". The numbers of sections, equations and figures in this
/// folder are that paper's. The properties are in docs/pups-texture.md.
///
/// A texture is a sum of octaves, and each octave is made in four passes:
///
/// 1. Control points are placed by dart throwing (PlacePoints.h), or taken from the input
///    (ControlPoints.h).
/// 2. Their Delaunay triangulation joins them into a graph, the control net (ControlNet.h).
/// 3. Each point gets a label and a value: at random, from data, or by growing clusters over the
///    graph (Assign.h, Clusters.h).
/// 4. Each point's edges are the axes of a weight that falls smoothly to zero at its neighbours. A
///    pixel takes the weighted mean of the values, or the value with the highest weight (Render.h).
///
/// The input is optional. Output 1 holds the first octave's points and edges, on piece 0.
class PupsFilter : public TextureFilter
{
public:
  PupsFilter();

  Outputs run(const Request& request) override;

  pups::Preset preset = pups::Preset::Auto;
  /// The preset decides each choice that this leaves automatic.
  pups::Recipe recipe;
  DriverChoice drivers;

protected:
  Needs declare(const Request& request) override;
  Texture render(const TextureRequest& request) override;

private:
  bool usesInputPoints() const;
  bool drawsStreaks() const;
  pups::Recipe completeRecipe() const;
  void makeLayers(const TextureRequest& request);

  /// The input has nothing but points and lines.
  bool inputIsPoints_ = false;
  /// The field is a vector or a tensor. An image's arrays are not known before the run.
  bool hasDirections_ = false;
  /// The control nets, which all pieces of a streamed image share. It is empty at a time step
  /// without points.
  std::vector<pups::Layer> layers_;
  std::string layersMadeFor_;
  /// The frame that they lie in.
  Frame frame_;
};

} // namespace ft
