#include "Adaptors/Pictures/ImageFormats.h"

#include "Core/Runtime/Error.h"

#include <vtk_jpeg.h>
#include <vtk_png.h>

#include <csetjmp>
#include <cstring>

namespace ft
{
namespace
{

/// Runs calls into a C library that reports failure by a long jump. Returns false if it did.
/// `calls` may hold nothing that has a destructor.
template <class Calls> bool survives(std::jmp_buf& landing, const Calls& calls)
{
  if (setjmp(landing) != 0) // NOLINT(cert-err52-cpp)
  {
    return false;
  }
  calls();
  return true;
}

struct PngReader
{
  PngReader() = default;
  PngReader(const PngReader&) = delete;
  void operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }

  template <class Calls> void attempt(const Calls& calls)
  {
    if (!survives(landing, calls))
    {
      throw Unreadable("the PNG data is damaged or truncated (" + failure + ")");
    }
  }

  static void fail(png_structp from, png_const_charp text)
  {
    auto* reader = static_cast<PngReader*>(png_get_error_ptr(from));
    reader->failure = text;
    std::longjmp(reader->landing, 1); // NOLINT(cert-err52-cpp)
  }

  std::jmp_buf landing{};
  std::string failure;
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail,
                                           [](png_structp, png_const_charp) {});
  png_infop info = png_create_info_struct(png);
};

struct JpegReader
{
  JpegReader()
  {
    jpeg.err = jpeg_std_error(&errors);
    jpeg.client_data = this;
    errors.error_exit = fail;
    errors.emit_message = [](j_common_ptr from, int) {
      if (from->err->msg_code == JWRN_JPEG_EOF || from->err->msg_code == JWRN_HIT_MARKER)
      {
        fail(from);
      }
    };
  }
  JpegReader(const JpegReader&) = delete;
  void operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg); }

  template <class Calls> void attempt(const Calls& calls)
  {
    if (!survives(landing, calls))
    {
      throw Unreadable(message("the JPEG data is damaged or truncated (", failure.data(), ")"));
    }
  }

  static void fail(j_common_ptr from)
  {
    auto* reader = static_cast<JpegReader*>(from->client_data);
    from->err->format_message(from, reader->failure.data());
    std::longjmp(reader->landing, 1); // NOLINT(cert-err52-cpp)
  }

  std::jmp_buf landing{};
  std::array<char, JMSG_LENGTH_MAX> failure{};
  jpeg_error_mgr errors{};
  jpeg_decompress_struct jpeg{};
};

/// The Exif tag that tells how the camera was held: 1, upright, to 8.
int orientationOf(const jpeg_marker_struct* marker)
{
  constexpr std::size_t start = 6;
  if (!marker || marker->data_length < start + 8 || std::memcmp(marker->data, "Exif", 4) != 0)
  {
    return 1;
  }
  const auto number = [&](std::size_t at, std::size_t bytes) {
    std::size_t value = 0;
    for (std::size_t i = 0; i < bytes && start + at + bytes <= marker->data_length; ++i)
    {
      value =
          256 * value + marker->data[start + at + (marker->data[start] == 'M' ? i : bytes - 1 - i)];
    }
    return value;
  };
  const std::size_t table = number(4, 4);
  for (std::size_t entry = 0; entry < number(table, 2); ++entry)
  {
    if (number(table + 2 + 12 * entry, 2) == 0x112)
    {
      const std::size_t value = number(table + 10 + 12 * entry, 2);
      return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
    }
  }
  return 1;
}

/// Four channels are inks, inverted by Adobe's custom.
Raster<float> tonesOf(const Raster<JSAMPLE>& samples, bool inverted)
{
  Raster<float> tones(samples.box(), std::min(samples.channels(), 3));
  for (Index i = 0; i < tones.size(); ++i)
  {
    const JSAMPLE* sample = samples.begin() + i / tones.channels() * samples.channels();
    const Index c = i % tones.channels();
    const auto paper = [&](Index ink) {
      return (inverted ? sample[ink] : 255 - sample[ink]) / 255.0;
    };
    tones.begin()[i] =
        static_cast<float>(samples.channels() == 4 ? paper(c) * paper(3) : sample[c] / 255.0);
  }
  return tones;
}

int nextByte(std::FILE* file)
{
  const int byte = std::fgetc(file);
  if (byte == EOF)
  {
    throw Unreadable("the data is truncated");
  }
  return byte;
}

/// Reads a number of a PNM file, and the one character that ends it.
int nextNumber(std::FILE* file)
{
  int byte = nextByte(file);
  for (bool comment = false; comment || byte == '#' || std::isspace(byte) != 0;
       byte = nextByte(file))
  {
    comment = (comment || byte == '#') && byte != '\n';
  }
  if (std::isdigit(byte) == 0)
  {
    throw Unreadable("the PNM data is damaged");
  }
  int number = 0;
  for (; std::isdigit(byte) != 0; byte = std::fgetc(file))
  {
    number = std::min(10 * number + byte - '0', 1 << 24);
  }
  return number;
}

} // namespace

Raster<float> upright(const Raster<float>& stored, int orientation)
{
  const bool transposed = orientation > 4;
  const bool mirroredX = orientation % 4 > 1;
  const bool mirroredY = (orientation - 1) % 4 < 2;
  const Box box =
      Box::ofSize(stored.box().size(transposed ? 1 : 0), stored.box().size(transposed ? 0 : 1));
  Raster<float> picture(box, stored.channels());
  for (int y = 0; y < box.size(1); ++y)
  {
    for (int x = 0; x < box.size(0); ++x)
    {
      const int i = mirroredX ? box.size(0) - 1 - x : x;
      const int j = mirroredY ? box.size(1) - 1 - y : y;
      std::copy_n(transposed ? stored.at(j, i) : stored.at(i, j), stored.channels(),
                  picture.at(x, y));
    }
  }
  return picture;
}

Raster<float> readPng(std::FILE* file, const SizeCheck& checkSize)
{
  PngReader reader;
  reader.attempt([&] {
    png_init_io(reader.png, file);
    png_read_info(reader.png, reader.info);
  });
  const Box box = Box::ofSize(static_cast<int>(png_get_image_width(reader.png, reader.info)),
                              static_cast<int>(png_get_image_height(reader.png, reader.info)));
  checkSize(box);
  reader.attempt([&] {
    png_set_expand_16(reader.png);
    png_set_interlace_handling(reader.png);
    png_read_update_info(reader.png, reader.info);
  });

  const int channels = png_get_channels(reader.png, reader.info);
  Raster<png_byte> bytes(box, 2 * channels);
  std::vector<png_bytep> rows;
  for (int y = box.size(1) - 1; y >= 0; --y)
  {
    rows.push_back(bytes.at(0, y));
  }
  reader.attempt([&] { png_read_image(reader.png, rows.data()); });

  Raster<float> picture(box, channels);
  for (Index i = 0; i < picture.size(); ++i)
  {
    const png_byte* word = bytes.begin() + 2 * i;
    picture.begin()[i] = static_cast<float>((256 * word[0] + word[1]) / 65535.0);
  }
  return picture;
}

Raster<float> readJpeg(std::FILE* file, const SizeCheck& checkSize)
{
  JpegReader reader;
  jpeg_decompress_struct& jpeg = reader.jpeg;
  reader.attempt([&] {
    jpeg_create_decompress(&jpeg);
    jpeg_stdio_src(&jpeg, file);
    jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(&jpeg, TRUE);
  });
  const Box box =
      Box::ofSize(static_cast<int>(jpeg.image_width), static_cast<int>(jpeg.image_height));
  checkSize(box);
  reader.attempt([&] { jpeg_start_decompress(&jpeg); });
  Raster<JSAMPLE> samples(box, jpeg.output_components);
  reader.attempt([&] {
    for (int y = 0; y < box.size(1); ++y)
    {
      JSAMPROW row = samples.at(0, y);
      jpeg_read_scanlines(&jpeg, &row, 1);
    }
  });
  return upright(tonesOf(samples, jpeg.saw_Adobe_marker != 0), orientationOf(jpeg.marker_list));
}

Raster<float> readPnm(std::FILE* file, const SizeCheck& checkSize)
{
  nextByte(file);
  const int kind = nextNumber(file);
  if (kind != 2 && kind != 3 && kind != 5 && kind != 6)
  {
    throw Unreadable("it is a kind of PNM file that is neither a greymap nor a pixmap");
  }
  const int width = nextNumber(file);
  const Box box = Box::ofSize(width, nextNumber(file));
  const double full = std::max(1, nextNumber(file));
  checkSize(box);
  Raster<float> picture(box, kind % 3 == 0 ? 3 : 1);
  for (int y = box.size(1) - 1; y >= 0; --y)
  {
    std::generate_n(picture.at(0, y), width * picture.channels(), [&] {
      const int first = kind < 5 ? nextNumber(file) : nextByte(file);
      return static_cast<float>((kind >= 5 && full > 255 ? 256 * first + nextByte(file) : first) /
                                full);
    });
  }
  return picture;
}

void requireWholeTga(std::FILE* file)
{
  std::array<int, 18> header{};
  std::generate(header.begin(), header.end(), [&] { return nextByte(file); });
  const int depth = header[16] / 8;
  if (header[0] != 0 || header[1] != 0 || (depth != 3 && depth != 4))
  {
    throw Unreadable("VTK reads only plain TGA files in true colour");
  }
  const bool packed = header[2] == 10;
  for (Index left = Index{header[12] + 256 * header[13]} * (header[14] + 256 * header[15]);
       left > 0;)
  {
    const int packet = packed ? nextByte(file) : 0;
    const int pixels = packet % 128 + 1;
    for (int i = depth * (packet >= 128 ? 1 : pixels); i > 0; --i)
    {
      nextByte(file);
    }
    left -= pixels;
    if (left < 0)
    {
      throw Unreadable("the TGA data is damaged");
    }
  }
}

} // namespace ft
