#pragma once

#include "Adaptors/Frame.h"
#include "Adaptors/Ranks.h"
#include "Core/Packing/Glyphs.h"

#include <vtkPolyData.h>

namespace ft
{

constexpr const char* majorAxisName = "MajorAxis";
constexpr const char* minorAxisName = "MinorAxis";
constexpr const char* metricName = "Metric";
/// A diffusion tensor's major eigenvector in space, as long as its fractional anisotropy.
constexpr const char* principalDirectionName = "PrincipalDirection";

/// The grid on which samples were made. It travels with them as field data, because their own
/// bounds tell neither where the domain ends nor whether it wraps.
struct SampleGrid
{
  static SampleGrid of(const Frame& frame);
  /// Collective: what the first rank that has one finds in `data`.
  static std::optional<SampleGrid> in(vtkDataObject* data, const Ranks& ranks);
  void addTo(vtkDataObject* data) const;

  ImageGeometry image;
  /// By axis of the image.
  std::array<bool, 3> periodic{};
};

/// What a vtkSampleAlgorithm works on.
struct Samples
{
  /// Vertices with the input's arrays.
  vtkSmartPointer<vtkPolyData> points;
  /// In world space.
  std::vector<packing::Glyph> glyphs;
  /// Of the output image, and the samples' domain in its lattice.
  Frame frame;
  packing::Domain domain;
};

/// An ellipse of a frame's lattice, in world space. Its major axis does not oppose `heading`.
packing::Glyph toWorld(const packing::Ellipse& ellipse, const Frame& frame, const Vec3& heading);

/// The same glyphs in the plane of a frame's lattice.
std::vector<packing::Glyph> toLattice(std::vector<packing::Glyph> glyphs, const Frame& frame);

/// Gives `output` a vertex and the two axes for each glyph.
void setSamples(const std::vector<packing::Glyph>& glyphs, vtkPolyData* output);

/// The reverse. Throws if the axes are missing. A sample that is not finite gets no size.
std::vector<packing::Glyph> glyphsOf(vtkPolyData* samples);

/// Sets NaN and infinity to 0 in all point arrays, as resampling an array does.
void makeFinite(vtkPolyData* points);

/// Adds one number to the field data.
void addFigure(vtkDataObject* data, const char* name, double value);

} // namespace ft
