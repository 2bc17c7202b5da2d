#pragma once

#include "Core/Engine/Request.h"

namespace ft
{

/// A PictureReader, which gives the picture as a viewer shows it. The file's contents tell its
/// format, whatever the extension.
Raster<float> readImageFile(const std::string& path, const std::string& name,
                            const SizeCheck& checkSize);

} // namespace ft
