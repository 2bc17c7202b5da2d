#pragma once

#include "Core/Field/Vec3.h"

#include <vector>

namespace ft
{

/// Three indices for each triangle of a polygon, found by cutting off ears. Gives none if a fan
/// from the polygon's centre would serve, or if the polygon crosses itself.
std::vector<int> cutEars(const std::vector<Vec3>& polygon);

} // namespace ft
