#pragma once

#include "Core/Resample/FieldSource.h"

namespace ft
{

/// The width in pixels, at most `widest`, of the input's cells around each position of a planar
/// lattice. It is 1 everywhere if the lattice is an image's own grid.
std::function<double(const Vec3&)> cellWidths(const FieldSource& source, double widest,
                                              const Execution& execution);

} // namespace ft
