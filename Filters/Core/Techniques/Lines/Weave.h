#pragma once

#include "Core/Runtime/Execution.h"
#include "Core/Techniques/Lines/Lines.h"

namespace ft::streamlines
{

/// For each point of each line, from -1 (under) to 1 (over).
using Heights = std::vector<std::vector<float>>;

/// Makes two sets of lines pass over and under one another (Taponecco 2006, section 5.3.3).
///
/// It finds where the lines cross, then chooses the upper line at each crossing, and last lets each
/// line rise and fall smoothly between its crossings. Along a line the crossings alternate, as in
/// plain cloth, except where a line's end forces a flaw.
std::array<Heights, 2> interlace(const std::vector<Line>& warp, const std::vector<Line>& weft,
                                 const Lattice& lattice, const Execution& execution);

} // namespace ft::streamlines
