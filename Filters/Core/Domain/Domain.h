#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Domain/LatticeDomain.h"
#include "Core/Domain/SurfaceDomain.h"

/// A domain is the space that a technique draws on: a plane or a volume (LatticeDomain), or a
/// surface (SurfaceDomain). Both classes have the members below, so an algorithm is written once,
/// as a template over its domain, and a filter chooses between them once, with onDomain().
///
/// Every length is in pixels, which on a surface are the texels of its atlas. Vectors are along the
/// lattice's axes, or on a surface along the world's. Rasters and fields lie on the domain's
/// lattice, which on a surface is the atlas.
///
///     Place                   A point of the domain. It is cheap to copy.
///     dimension()             2 for a plane or a surface, 3 for a volume.
///     box()                   The pixels.
///     area()                  In pixels; of a volume, in voxels.
///     extent()                The low corner and the size of a box around all positions.
///     position(place)         Where the place lies in space.
///     axes(place)             The unit axes along which rasters give the components of vectors and
///                             tensors there. In two dimensions the last is the normal.
///     normal(place)           In two dimensions: across the plane in which steps start. On a
///                             surface that is the triangle's, while axes() turn smoothly.
///     step(place, offset)     Goes straight on, along the surface if there is one. The Step has:
///       .place                  where it ended;
///       .blocked                whether it met the domain's border;
///       .carry(vector)          a tangent vector at the start, moved to the end without turning;
///       .carryBack(vector)      the reverse.
///     offset(from, to)        The shortest vector between two places. It may cross a periodic
///                             border, and on a surface it is the chord.
///     areWithin(a, b, radius) Whether two places are closer than `radius`, and on the same sheet.
///     searchSpace(cellWidth)  The lattice for a PointGrid that holds positions of places.
///     pixelAt(place)          The nearest pixel.
///     placeAt(pixel)          The place of a pixel's centre, if it has one.
///     placeNear(point)        The same for a point between pixels.
///     randomPlace(random)     Uniform by area. It uses the first three numbers of `random`.
///     hasData(field, place)   Whether the nearest pixel holds data.
///     directionAt(field, place, heading)
///                             The field's interpolated unit direction, or zero where it has none.
///                             In an undirected field it takes the sign that agrees with `heading`.
///     forPixelsAround(place, axes, half, scratch, visit)
///                             Calls `visit(pixel, local)` for the pixels in a rectangle or a box
///                             that is centred on the place, with sides of twice `half` along the
///                             right-handed unit `axes`. `pixel` is an offset in the lattice's box,
///                             and `local` is the pixel's position along `axes`. Each thread needs
///                             a Scratch of its own.
///
/// Tracer.h follows a field over any domain.
namespace ft
{

/// Returns `work(domain)` for a frame's surface, plane or volume.
template <class Work> auto onDomain(const Frame& frame, const Work& work)
{
  return frame.atlas() ? work(SurfaceDomain(*frame.atlas())) : work(LatticeDomain(frame.lattice()));
}

} // namespace ft
