#include "Adaptors/Pictures/Tiff.h"

#include "Adaptors/Pictures/ImageFormats.h"
#include "Core/Resample/Resample.h"

#include <vtk_tiff.h>

namespace ft
{
namespace
{

void require(bool sound)
{
  if (!sound)
  {
    throw Unreadable("the TIFF data is damaged, truncated or of a rare kind");
  }
}

template <class T> T field(TIFF* tiff, std::uint32_t tag)
{
  T value = 0;
  TIFFGetFieldDefaulted(tiff, tag, &value);
  return value;
}

/// Thumbnails do not count. Leaves the first page current.
int fullSizePages(TIFF* tiff)
{
  int pages = 1;
  while (TIFFReadDirectory(tiff) != 0)
  {
    pages += (field<std::uint32_t>(tiff, TIFFTAG_SUBFILETYPE) &
              (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0
                 ? 1
                 : 0;
  }
  require(TIFFSetDirectory(tiff, 0) != 0);
  return pages;
}

/// Palettes, inks, single bits and other colour spaces, as red, green and blue.
Raster<float> convertedSamples(TIFF* tiff, const Box& box, int orientation)
{
  Raster<std::uint32_t> packed(box);
  // Asking for the file's own orientation leaves the rows as they are stored.
  require(TIFFReadRGBAImageOriented(tiff, box.size(0), box.size(1), packed.begin(), orientation,
                                    1) != 0);
  Raster<float> tones(box, 3);
  for (Index i = 0; i < tones.size(); ++i)
  {
    tones.begin()[i] = static_cast<float>((packed.begin()[i / 3] >> 8 * (i % 3) & 255) / 255.0);
  }
  return tones;
}

/// Grey or colour, perhaps with alpha, at its full precision.
Raster<float> storedSamples(TIFF* tiff, const Box& box, int bits)
{
  const int format = field<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT);
  const int samples = field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL);
  const bool apart = field<std::uint16_t>(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  const bool real = format == SAMPLEFORMAT_IEEEFP;
  require(samples >= 1 && samples <= 4 &&
          (bits == 32 || bits == 64 || (!real && (bits == 8 || bits == 16))));
  const int size = std::ilogb(bits / 8);
  const ValueType type =
      real ? (bits == 32 ? ValueType::Float32 : ValueType::Float64)
           : static_cast<ValueType>(2 * size + (format == SAMPLEFORMAT_INT ? 0 : 1));
  const double full = type == ValueType::UInt8 ? 255 : type == ValueType::UInt16 ? 65535 : 1;
  const bool inverted = field<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISWHITE;

  // A strip is read like a tile that is as wide as the picture.
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const Index width = tiled ? field<std::uint32_t>(tiff, TIFFTAG_TILEWIDTH) : box.size(0);
  const Index height =
      tiled ? field<std::uint32_t>(tiff, TIFFTAG_TILELENGTH)
            : std::min<Index>(field<std::uint32_t>(tiff, TIFFTAG_ROWSPERSTRIP), box.size(1));
  require(width > 0 && height > 0 && width <= 8192 && height <= 8192);
  const Array chunk = Array::allocate({"", type, apart ? 1 : samples}, width * height);
  const Index bytes = chunk.tuples * chunk.tupleStride;

  Raster<float> tones(box, samples);
  for (int plane = 0; plane < samples; plane += chunk.components)
  {
    for (Index top = 0; top < box.size(1); top += height)
    {
      for (Index left = 0; left < box.size(0); left += width)
      {
        const Box part =
            box.intersection({{static_cast<int>(left), static_cast<int>(top), 0},
                              {static_cast<int>(left + width), static_cast<int>(top + height), 1}});
        const Index read =
            tiled ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, plane),
                                        chunk.values<void>(), bytes)
                  : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane),
                                         chunk.values<void>(), bytes);
        require(read >= part.size(1) * width * chunk.tupleStride);
        Execution::serial().forRows(part, [&](int y, int) {
          for (int i = 0; i < part.size(0) * chunk.components; ++i)
          {
            const int x = part.begin[0] + i / chunk.components;
            const int channel = plane + i % chunk.components;
            const double tone = chunk.at((y - top) * width + x - left, channel - plane) / full;
            tones.at(x, y)[channel] = toFloat(inverted && channel == 0 ? 1 - tone : tone);
          }
        });
      }
    }
  }
  return tones;
}

} // namespace

Raster<float> readTiff(const std::string& path, const SizeCheck& checkSize)
{
  // The library would print to the terminal. VTK's own reader silences it in the same way.
  TIFFSetErrorHandler(nullptr);
  TIFFSetWarningHandler(nullptr);
  const std::unique_ptr<TIFF, void (*)(TIFF*)> file(TIFFOpen(path.c_str(), "rm"), TIFFClose);
  require(file != nullptr);
  TIFF* tiff = file.get();
  const auto side = [&](std::uint32_t tag) {
    return static_cast<int>(std::min(field<std::uint32_t>(tiff, tag), 1U << 30));
  };
  const Box box = Box::ofSize(side(TIFFTAG_IMAGEWIDTH), side(TIFFTAG_IMAGELENGTH));
  checkSize(Box::ofSize(box.size(0), box.size(1), fullSizePages(tiff)));

  const int orientation = std::clamp<int>(field<std::uint16_t>(tiff, TIFFTAG_ORIENTATION), 1, 8);
  const auto colors = field<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC);
  const bool plain = colors == PHOTOMETRIC_MINISBLACK || colors == PHOTOMETRIC_MINISWHITE ||
                     colors == PHOTOMETRIC_RGB;
  const int bits = field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE);
  return upright(plain && bits >= 8 ? storedSamples(tiff, box, bits)
                                    : convertedSamples(tiff, box, orientation),
                 orientation);
}

} // namespace ft
