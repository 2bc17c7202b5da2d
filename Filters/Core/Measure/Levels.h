#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: the middle one of the few values of z that all points share; nothing if z takes many
/// values, or only one.
std::optional<double> middleLevel(const Blocks& blocks, const Ranks& ranks);

} // namespace ft
