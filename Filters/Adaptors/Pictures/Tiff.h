#pragma once

#include "Adaptors/Pictures/ImageFile.h"

namespace ft
{

/// One to four channels with y upwards. VTK's reader misreads inks, JPEG compression, single bits,
/// grey with alpha, and the orientation.
Raster<float> readTiff(const std::string& path, const SizeCheck& checkSize);

} // namespace ft
