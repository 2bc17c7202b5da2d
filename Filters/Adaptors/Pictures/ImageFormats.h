/// The formats for which VTK's readers are not enough. They take CMYK for RGBA, ignore how a camera
/// was held, and show a truncated file as a picture, or hang or crash on it.
#pragma once

#include "Adaptors/Pictures/ImageFile.h"

#include <cstdio>
#include <stdexcept>

namespace ft
{

/// Why a file that exists cannot be read.
struct Unreadable : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// These start at the beginning of the file, and give one to four channels with y upwards.
Raster<float> readPng(std::FILE* file, const SizeCheck& checkSize);
Raster<float> readJpeg(std::FILE* file, const SizeCheck& checkSize);
Raster<float> readPnm(std::FILE* file, const SizeCheck& checkSize);

/// Turns samples that are stored from the first row of a file on to what a viewer shows, with y
/// upwards. `orientation` is the tag of Exif and TIFF that tells how the camera was held, 1 to 8.
Raster<float> upright(const Raster<float>& stored, int orientation);

/// Throws unless the file holds all the pixels that VTK's reader will look for.
void requireWholeTga(std::FILE* file);

} // namespace ft
