#include "Adaptors/Exemplar.h"

#include "Adaptors/Distribute.h"
#include "Adaptors/ImageFile.h"
#include "Adaptors/Picture.h"
#include "Core/Field/Error.h"

#include <vtkImageData.h>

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

Exemplar exemplarOfFile(const std::string& path, const char* property)
{
  const std::string name = message(property, " \"", path, '"');
  return checked(readImageFile(path, name, [&](const Box& box) { requireUsableSize(box, name); }),
                 name);
}

Exemplar exemplarOfInput(vtkDataObject* piece, const char* property, const Ranks& ranks,
                         const Execution& execution)
{
  const auto image = gatherImage(piece, ranks);
  return checked(pictureOf(image, property, execution), message("The ", property, " input"));
}

Exemplar chooseExemplar(vtkDataObject* input, const std::string& file, int pattern,
                        const Ranks& ranks, const Execution& execution)
{
  if (input)
  {
    return exemplarOfInput(input, "Exemplar", ranks, execution);
  }
  return file.empty() ? exemplarOfPattern(choice("Pattern", pattern, Pattern::Bricks))
                      : exemplarOfFile(file, "ExemplarFile");
}

} // namespace ft
