#pragma once

#include "Core/Data/Quantities.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{

/// The field array that says that Color shows directions, as red, green and blue for x, y and z.
constexpr const char* directionColorsName = "DirectionColors";

/// The field array that says that Color is orange for tension and blue for compression, whichever
/// is greater.
constexpr const char* signColorsName = "SignColors";

/// Auto takes a stress's sign, a picture's colours or a diffusion tensor's direction, and otherwise
/// none.
enum class Coloring
{
  Auto,
  Direction,
  None
};

/// The colour of a vector's glyph, from blue at 0 to orange at 1. All are of middling lightness,
/// because a thin arrow has to show on a dark ground, on paper and on a grey part.
Vec3 magnitudeInk(double share);

/// The colours that samples call for.
struct SampleColors
{
  enum class Kind
  {
    None,
    Picture,
    Direction,
    Sign
  };

  /// With `emphasize`, direction colours fade to black, and not to grey.
  static SampleColors of(const std::vector<packing::Glyph>& glyphs, const Arrays& arrays,
                         Coloring coloring, bool emphasize = false);
  /// Adds the field data by which a display draws the key, and removes any earlier.
  void addKey(Output& output) const;

  Kind kind = Kind::None;
  /// Three for each sample, or none.
  std::vector<std::uint8_t> bytes;
};

} // namespace ft
