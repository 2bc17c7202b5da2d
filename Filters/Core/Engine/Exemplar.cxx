#include "Core/Engine/Exemplar.h"

#include "Core/Resample/Picture.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

void requireUsableSize(const Box& box, const std::string& name)
{
  if (box.size(2) > 1)
  {
    throw Error(message(name, " is a volume. Use a flat image, such as a slice of it."));
  }
  const bool small = std::min(box.size(0), box.size(1)) < smallestExemplar;
  if (small || std::max(box.size(0), box.size(1)) > largestExemplar)
  {
    throw Error(message(name, " is too ", small ? "small" : "large", ": ", box.size(0), " x ",
                        box.size(1), " pixels. Use an image with sides between ", smallestExemplar,
                        " and ", largestExemplar, "."));
  }
}

/// Removes alpha, and the colour channels of a picture that is grey. Alpha counts only if some
/// pixels are wholly transparent. The picture is then laid over white, or over black if it is
/// light.
Raster<float> flattened(const Raster<float>& picture)
{
  const int channels = picture.channels();
  bool grey = true;
  bool cutOut = false;
  double lightness = 0;
  for (const float* pixel = picture.begin(); pixel != picture.end(); pixel += channels)
  {
    const float alpha = channels % 2 == 0 ? pixel[channels - 1] : 1;
    grey = grey && (channels < 3 || (pixel[0] == pixel[1] && pixel[0] == pixel[2]));
    cutOut = cutOut || alpha == 0;
    lightness += alpha * (luminance(pixel, channels) - 0.75);
  }
  const float background = lightness > 0 ? 0 : 1;
  Raster<float> flat(picture.box(), grey ? 1 : 3);
  float* to = flat.begin();
  for (const float* pixel = picture.begin(); pixel != picture.end(); pixel += channels)
  {
    const float alpha = cutOut ? pixel[channels - 1] : 1;
    for (int c = 0; c < flat.channels(); ++c)
    {
      *to++ = alpha * pixel[c] + (1 - alpha) * background;
    }
  }
  return flat;
}

/// Maps tones that leave [0, 1] to it, and gives pixels without data the mean tone.
void normalize(Raster<float>& picture)
{
  double low = 0;
  double high = 1;
  double sum = 0;
  double count = 0;
  for (const float value : picture)
  {
    if (std::isfinite(value))
    {
      low = count > 0 ? std::min<double>(low, value) : value;
      high = count > 0 ? std::max<double>(high, value) : value;
      sum += value;
      ++count;
    }
  }
  const bool inRange = low > -1e-3 && high < 1 + 1e-3;
  for (float& value : picture)
  {
    const double tone = std::isfinite(value) ? value : sum / std::max(count, 1.0);
    value = static_cast<float>(
        std::clamp(inRange || low == high ? tone : (tone - low) / (high - low), 0.0, 1.0));
  }
}

Exemplar checked(Raster<float> picture, std::string name)
{
  requireUsableSize(picture.box(), name);
  normalize(picture);
  if (std::equal(picture.begin() + picture.channels(), picture.end(), picture.begin()))
  {
    throw Error(message(name, " is constant: all its pixels are alike. Use a textured image."));
  }
  return {std::move(picture), false, std::move(name)};
}

} // namespace

Exemplar exemplarOfPattern(Pattern pattern, int side)
{
  return {makePattern(pattern, side), true,
          message("Pattern ", patternNames.at(static_cast<std::size_t>(pattern)))};
}

Exemplar exemplarOfFile(const std::string& path, const char* property, const Request& request)
{
  const std::string name = message(property, " \"", path, '"');
  if (!request.readPicture)
  {
    throw Error(name + " cannot be read by this program. Give the picture as an image input.");
  }
  const auto checkSize = [&](const Box& box) { requireUsableSize(box, name); };
  return checked(flattened(request.readPicture(path, name, checkSize)), name);
}

Exemplar exemplarOfImage(const Block& image, const char* property, const Execution& execution)
{
  return checked(pictureOf(image, property, execution), message("The ", property, " input"));
}

} // namespace ft
