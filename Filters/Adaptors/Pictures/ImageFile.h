#pragma once

#include "Core/Engine/Request.h"
#include "FieldTexturesFiltersModule.h"

namespace ft
{

/// A PictureReader, which gives the picture as a viewer shows it. The file's contents tell its
/// format, whatever the extension.
FIELDTEXTURESFILTERS_EXPORT Raster<float>
readImageFile(const std::string& path, const std::string& name, const SizeCheck& checkSize);

} // namespace ft
