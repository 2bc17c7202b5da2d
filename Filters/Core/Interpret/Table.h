#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/PositionColumns.h"

namespace ft
{

/// Turns the tables in a dataset into points, without copying. The columns v:0, v:1 and so on also
/// become one array v. Throws if the positions are not found.
Dataset placeRows(Dataset input, const ColumnChoice& chosen);

} // namespace ft
