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
/// VTK's reader refuses plain-text files, takes 16-bit samples for pairs of pixels, and never
/// returns from a header that is cut short.
Raster<float> readPnm(std::FILE* file, const SizeCheck& checkSize);

/// Turns samples that are stored from the first row of a file on to what a viewer shows, with y
/// upwards. `orientation` is the tag of Exif and TIFF that tells how the camera was held, 1 to 8.
Raster<float> upright(const Raster<float>& stored, int orientation);

/// Throws unless the file holds exactly the pixels that its header states. VTK's reader, which does
/// the decoding, fills a truncated picture with black, and lets a run pass the end of its buffer.
void requireWholeTga(std::FILE* file);

} // namespace ft
