#pragma once

#include "Core/Data/Dataset.h"

namespace ft
{

/// ParaView opens PNG, JPEG and TIFF files through GDAL. If they have no map coordinates, that
/// reader lays the top row at y = 0. This turns such a picture upright, and leaves all else as it
/// is.
Dataset upright(Dataset data);

} // namespace ft
