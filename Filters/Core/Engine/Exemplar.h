#pragma once

#include "Core/Engine/Request.h"
#include "Core/Grid/Patterns.h"

namespace ft
{

constexpr int smallestExemplar = 8;
constexpr int largestExemplar = 4096;

/// An example of a texture.
struct Exemplar
{
  /// One channel of grey or three of colour, in [0, 1], from (0, 0), with y upwards.
  Raster<float> picture;
  /// Opposite edges are known to fit together.
  bool tiles = false;
  /// For messages, such as: ExemplarFile "wall.png"
  std::string name;
};

Exemplar exemplarOfPattern(Pattern pattern, int side = 64);

/// Every rank reads the file for itself. Throws, naming `property`, if the picture is missing,
/// unreadable, constant, too small or too large.
Exemplar exemplarOfFile(const std::string& path, const char* property, const Request& request);
/// Throws likewise. Values that leave [0, 1] are mapped to it.
Exemplar exemplarOfImage(const Block& image, const char* property, const Execution& execution);

} // namespace ft
