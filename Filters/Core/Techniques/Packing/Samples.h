#pragma once

#include "Core/Data/Output.h"
#include "Core/Domain/Frame.h"
#include "Core/Runtime/Ranks.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"

namespace ft
{

constexpr const char* majorAxisName = "MajorAxis";
constexpr const char* minorAxisName = "MinorAxis";
constexpr const char* mediumAxisName = "MediumAxis";
/// The eigenvalues along the major, the medium and the minor axis.
constexpr const char* principalStressesName = "PrincipalStresses";
/// The one of them that is greatest in size.
constexpr const char* principalStressName = "PrincipalStress";
/// Samples have this array if their major axes point the way of a vector that has a sign.
constexpr const char* directedName = "Directed";
constexpr const char* metricName = "Metric";
/// A diffusion tensor's major eigenvector in space, as long as its fractional anisotropy.
constexpr const char* principalDirectionName = "PrincipalDirection";

/// The grid on which samples were made. It travels with them as field data, because their own
/// bounds tell neither where the domain ends nor whether it wraps.
struct SampleGrid
{
  static SampleGrid of(const Frame& frame);
  /// Collective: what the first rank that has one finds among its `fieldData`.
  static std::optional<SampleGrid> in(const Arrays& fieldData, const Ranks& ranks);
  void addTo(Output& output) const;

  ImageGeometry image;
  /// By axis of the image.
  std::array<bool, 3> periodic{};
};

/// A glyph of a frame's lattice, in world space. On a surface it is there already.
packing::Glyph toWorld(packing::Glyph glyph, const Frame& frame);

/// The same glyphs in a frame's lattice. On a plane, an ellipsoid becomes its shadow.
std::vector<packing::Glyph> toLattice(std::vector<packing::Glyph> glyphs, const Frame& frame);

/// Gives `output` a vertex and the two axes for each glyph, or three if they are `solid`.
void setSamples(const std::vector<packing::Glyph>& glyphs, Output& output, bool solid = false);

/// The reverse. Throws if the axes are missing. A sample that is not finite gets no size.
std::vector<packing::Glyph> glyphsOf(const Block& samples);

/// Copies of the arrays that samples hand on. Infinity means no data, and so becomes NaN.
Arrays carriedArrays(const Block& samples);

} // namespace ft
