#pragma once

#include "Core/Data/Output.h"
#include "Core/Domain/Surface/Atlas.h"

namespace ft
{

/// The field array with an atlas's width and height. The atlas itself is those with a tuple per
/// texel.
constexpr const char* atlasSizeName = "AtlasSize";
/// The array of an atlas that holds Atlas::Kind.
constexpr const char* atlasCoverageName = "AtlasCoverage";
constexpr const char* coordinatesName = "TCoords";

/// Turns an image of an atlas into the surface that carries it: triangles with texture coordinates,
/// normals and the arrays of the blocks that they were made from. Its points get the image's
/// quantities, or those of `atCorners`, for an atlas that does not reach them all.
Output wrapOnSurface(Output image, const Atlas& atlas, const Blocks& triangles,
                     const Arrays& atCorners, const Execution& execution);

/// The texture among such an output's field data, as an image.
std::optional<Block> atlasAmong(const Arrays& fieldData);

/// The atlas that such an output's texture coordinates describe. Throws if it has none.
std::shared_ptr<const Atlas> givenAtlas(const std::shared_ptr<const SurfaceMesh>& mesh,
                                        const Blocks& triangles, const Box& box,
                                        const Execution& execution);

} // namespace ft
