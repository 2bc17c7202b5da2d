#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

/// Sparse arrows that show the sense of a flow, over any texture.
///
/// In a plane or a view they stand on a staggered grid, and on a surface at random places that keep
/// their distance. Each follows the streamline through its place, and is left out if that ends at a
/// hole or a critical point. Its edge is antialiased from the distance to its outline.
namespace ft
{

struct ArrowOptions
{
  /// How many pixels of the field around a box its arrows depend on.
  int reach() const;

  /// From tail to tip, in pixels.
  double length = 26;
  /// Between neighbours, in lengths.
  double spacing = 3.5;
};

/// The marks in a box of a plane or an atlas, as Shading.h describes them. The field is directed.
Raster<std::uint8_t> drawArrows(const Frame& frame, const Field& field, const Box& box,
                                const ArrowOptions& options, const Execution& execution);

} // namespace ft
