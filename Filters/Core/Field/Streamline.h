#pragma once

#include "Core/Field/Field.h"

#include <vector>

namespace ft
{

/// Whether the pixel nearest to `position` holds data. Periodic axes wrap.
bool hasData(const Field& field, const Vec3& position);

/// The interpolated unit direction, or zero where there is none. In an undirected field it takes
/// the sign that agrees with `heading`.
Vec3 flowAt(const Field& field, const Vec3& position, const Vec3& heading = {});

/// Appends up to `count` points to `line`, `step` pixels apart, by the midpoint rule. A negative
/// step goes upstream. `start` is not appended, and points do not wrap on periodic axes. The line
/// ends early at a border, at missing data and at critical points.
void traceStreamline(const Field& field, const Vec3& start, double step, int count,
                     std::vector<Vec3>& line);

} // namespace ft
