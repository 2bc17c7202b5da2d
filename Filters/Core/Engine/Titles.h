#pragma once

#include "Core/Data/Output.h"
#include "Core/Data/Quantities.h"
#include "Core/Resample/FieldSource.h"

namespace ft
{

/// Collective: gives an output the legend titles for the magnitude of the source's field and, for a
/// tensor, its principal value. They replace those of earlier filters.
void addTitles(FieldSource& source, Output& output);

/// The title that addTitles() has left for an array, or else the array's name.
std::string titleOf(const std::string& array, const Arrays& fieldData);

} // namespace ft
