#pragma once

#include "Core/Data/Output.h"
#include "Core/Techniques/Glyphs/SolidMesh.h"

/// Solid glyphs as one vertex each, which a display draws as copies of a few shapes.
namespace ft::instances
{

/// Point arrays: a unit quaternion with its real part first, three lengths, and the shape's number.
constexpr const char* turn = "GlyphOrientation";
constexpr const char* stretch = "GlyphRadii";
constexpr const char* variant = "GlyphVariant";
/// Field data: the points of one shape after another, their normals, and the quadrilaterals that
/// all have.
constexpr const char* points = "GlyphPoints";
constexpr const char* normals = "GlyphNormals";
constexpr const char* quads = "GlyphQuads";

/// Gives `output` a vertex for each glyph, and the arrays and field data named above.
void add(const std::vector<packing::Glyph>& glyphs, const packing::SolidMesh& mesh, Output& output);

} // namespace ft::instances
