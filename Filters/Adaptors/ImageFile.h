#pragma once

#include "Core/Field/Raster.h"

#include <functional>
#include <string>

namespace ft
{

/// Throws to refuse a file by its size, before its pixels are read.
using SizeCheck = std::function<void(const Box&)>;

/// The picture in a file as a viewer shows it: grey or colour, from (0, 0), with y upwards. Bytes
/// and 16-bit words are scaled to [0, 1]. The contents tell the format, whatever the extension.
///
/// Alpha counts only if some pixels are wholly transparent. The picture is then laid over white,
/// or over black if it is light itself. Errors begin with `name`.
Raster<float> readImageFile(const std::string& path, const std::string& name,
                            const SizeCheck& checkSize);

} // namespace ft
