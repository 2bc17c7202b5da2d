#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Techniques/PUPs/ControlNet.h"

namespace ft::pups
{

/// A control net with its attributes: all that one octave needs to be drawn.
struct Layer
{
  ControlNet net;
  /// One row, with one or three channels for each point.
  Raster<float> values;
  std::vector<int> labels;
  /// Optional: the cluster of each point, where the labels do not tell.
  std::vector<int> clusters;
  /// Optional: the part of each point's unit orientation that lies in the plane.
  std::vector<Vec3> orientations;
  /// An orientation's sign means nothing, so weights grow along it both ways and shrink across it.
  bool undirected = false;
};

enum class Mode
{
  Auto,        ///< left to complete(), in Recipe.h
  Interpolate, ///< the weighted mean of the values (eq. 3)
  Cellular     ///< the value of the point with the highest weight
};

struct RenderOptions
{
  Mode mode = Mode::Interpolate;
  /// Scales every axis. Above one half, the weights cover the plane.
  double axisLength = 1;
  /// Epsilon in eq. 4.
  double orientationStrength = 0.5;
  /// Replaces each octave's T by 2 |T - 0.5|.
  bool fold = false;
  /// Takes 16 samples in the pixels at a cell's border.
  bool antialias = true;
  /// Lattice units from one pixel to the next; above 1 for a coarse view.
  double pitch = 1;
};

struct Image
{
  Raster<float> values;
  /// For Cellular: the first layer's label at each pixel's centre.
  Raster<int> labels;
};

/// Sums the layers, each at half the amplitude of the one before (eq. 5); colours are scaled back
/// to the range of one layer. Any box, even one beyond a periodic border, has the bits of the
/// whole.
///
/// A weight is zero outside the point's Voronoi cell scaled by twice the axis length. So each point
/// is listed in the tiles that this polygon touches, and each tile adds up its points in order.
Image render(const std::vector<Layer>& layers, const Box& box, const RenderOptions& options,
             const Execution& execution);

} // namespace ft::pups
