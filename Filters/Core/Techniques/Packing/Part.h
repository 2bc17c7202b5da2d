#pragma once

#include "Core/Data/Output.h"
#include "Core/Techniques/Packing/SurfaceSamples.h"

namespace ft
{

/// The surface that samples lie on travels with them as these field arrays.
constexpr const char* partPointsName = "PartPoints";
constexpr const char* partTrianglesName = "PartTriangles";
/// The point array that is 1 on that surface and 0 on the glyphs, once both are polygons.
constexpr const char* partName = "Part";
/// Its tone in an array of colours. It is dark, because the glyphs of weak tensors are pale.
constexpr std::uint8_t partGrey = 50;

/// A surface, and where on it each sample lies.
struct Part
{
  /// Nothing if the samples do not lie on `mesh`, as after a transform.
  static std::optional<Part> under(const std::vector<packing::Glyph>& glyphs,
                                   std::shared_ptr<const SurfaceMesh> mesh,
                                   const Execution& execution);

  std::shared_ptr<const SurfaceMesh> mesh;
  std::vector<SurfacePoint> places;
};

/// Without a mesh, it removes what an earlier filter has left.
void addPart(const SurfaceMesh* mesh, Output& samples);

/// The reverse; null if there is none, or a damaged one.
std::shared_ptr<const SurfaceMesh> partIn(const Arrays& fieldData, const Execution& execution);

} // namespace ft
