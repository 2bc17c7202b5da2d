#include "Core/Techniques/Packing/SampleColors.h"

#include <algorithm>

namespace ft
{
namespace
{

using Colors = std::vector<std::uint8_t>;

/// The active scalars if they are bytes, as a picture's are; without any, an array of RGB bytes.
const Array* pictureIn(const Arrays& arrays)
{
  if (const Array* scalars = findArray(arrays, Role::Scalars))
  {
    return scalars->isBytes() && scalars->components <= 4 ? scalars : nullptr;
  }
  const auto color = std::find_if(arrays.begin(), arrays.end(), std::mem_fn(&Array::isColor));
  return color != arrays.end() ? &*color : nullptr;
}

/// The length that nine in ten of an array's tuples do not exceed.
double highLength(const Array& array)
{
  std::vector<double> lengths;
  for (Index i = 0; i < array.tuples; ++i)
  {
    if (const double length = norm(array.vectorAt(i)); std::isfinite(length))
    {
      lengths.push_back(length);
    }
  }
  std::sort(lengths.begin(), lengths.end());
  return lengths.empty() ? 0 : lengths[lengths.size() * 9 / 10];
}

/// Fibres are brightest where their anisotropy is among the highest.
Colors fibreColors(const Array& directions)
{
  const double full = std::max(0.3, highLength(directions));
  Colors colors;
  for (Index i = 0; i < 3 * directions.tuples; ++i)
  {
    const Vec3 direction = directions.vectorAt(i / 3);
    const double share = std::min(1.0, norm(direction) / full);
    colors.push_back(toByte(static_cast<float>(
        0.1 + share * share * std::abs(normalized(direction)[static_cast<int>(i % 3)]))));
  }
  return colors;
}

/// Red, green and blue for x, y and z, fading to grey as the direction gets shorter than `full`.
void addDirectionColor(const Vec3& direction, double full, Colors& colors)
{
  const double saturation = std::min(1.0, norm(direction) / full);
  for (int axis = 0; axis < 3; ++axis)
  {
    colors.push_back(toByte(static_cast<float>(saturation * std::abs(normalized(direction)[axis]) +
                                               (1 - saturation) * 0.7)));
  }
}

/// Weaker stresses are paler, so that a concentration stands out.
Colors stressColors(const Array& stresses)
{
  const double full = 1.5 * highLength(stresses);
  Colors colors;
  for (Index i = 0; i < stresses.tuples; ++i)
  {
    const Vec3 values = stresses.vectorAt(i);
    const double share = norm(values) < full ? 0.4 + 0.6 * norm(values) / full : 1;
    for (const std::uint8_t part : signColors[values.x >= -values.z ? 0 : 1])
    {
      colors.push_back(toByte(static_cast<float>(1 - share * (1 - part / 255.0))));
    }
  }
  return colors;
}

} // namespace

Vec3 magnitudeInk(double share)
{
  const std::array<Vec3, 4> stops{
      {{0.2, 0.6, 0.95}, {0.68, 0.42, 0.92}, {0.96, 0.27, 0.42}, {1, 0.65, 0.05}}};
  const double place = share > 0 ? 3 * std::min(share, 1.0) : 0;
  const int below = std::min(static_cast<int>(place), 2);
  return stops[below] + (place - below) * (stops[below + 1] - stops[below]);
}

SampleColors SampleColors::of(const std::vector<packing::Glyph>& glyphs, const Arrays& arrays,
                              Coloring coloring, bool emphasize)
{
  const auto find = [&](const char* name, int components) {
    const Array* array = findArray(arrays, name);
    return array && array->components == components && array->type != ValueType::Text ? array
                                                                                      : nullptr;
  };
  const Array* stresses = find(principalStressesName, 3);
  stresses = stresses ? stresses : find(principalStressName, 1);
  const Array* directions = find(principalDirectionName, 3);
  const auto count = static_cast<Index>(glyphs.size());
  Colors colors;
  if (coloring == Coloring::Auto && stresses)
  {
    return {Kind::Sign, stressColors(*stresses)};
  }
  if (const Array* picture = pictureIn(arrays); picture && coloring == Coloring::Auto)
  {
    for (Index i = 0; i < 3 * count; ++i)
    {
      colors.push_back(static_cast<std::uint8_t>(
          picture->at(i / 3, picture->components < 3 ? 0 : static_cast<int>(i % 3))));
    }
    return {Kind::Picture, colors};
  }
  if (coloring == Coloring::None || (coloring == Coloring::Auto && !directions))
  {
    return {};
  }
  if (emphasize && directions)
  {
    return {Kind::Direction, fibreColors(*directions)};
  }
  // White matter has a fractional anisotropy of about a half, and less in coarse voxels.
  const double full = directions ? std::clamp(highLength(*directions), 0.25, 0.5) : 1;
  for (Index i = 0; i < count; ++i)
  {
    const Vec3 direction = directions ? directions->vectorAt(i) : normalized(glyphs[i].major);
    addDirectionColor(norm(direction) < 2 ? direction : Vec3{}, full, colors);
  }
  return {Kind::Direction, colors};
}

void SampleColors::addKey(Output& output) const
{
  for (const auto& [name, of] :
       {std::pair{signColorsName, Kind::Sign}, {directionColorsName, Kind::Direction}})
  {
    output.fieldData.push_back(Array::of(name, std::vector<double>(kind == of ? 1 : 0, 1)));
  }
}

} // namespace ft
