#pragma once

#include "Core/Domain/Domain.h"
#include "Core/Resample/FieldSource.h"

#include <map>

namespace ft::layers
{

/// Values that differ by less than this share of their size, some eight steps of a float, count as
/// equal. A tenth of a pascal in the air's pressure is just above it.
constexpr double roundingNoise = 9e-7;

/// What a layer shows. Auto is its array if one is chosen, and else the magnitude.
enum class Source
{
  Auto,
  Array,
  Magnitude,
  Curl,
  Divergence,
  Texture,
  Highlight
};

struct Quantity
{
  /// Never Auto.
  Source source = Source::Magnitude;
  ArrayChoice array;

  bool isDerivative() const { return source == Source::Curl || source == Source::Divergence; }
  /// Whether it changes within a few pixels, and not over the original data's cells.
  bool isSharp() const { return source == Source::Texture || source == Source::Highlight; }
  /// For a legend.
  std::string title() const;
};

/// The array of a texture that holds its picture: Color, else Texture, else the active scalars.
ArrayChoice pictureArray(const Catalog& catalog);

/// The vector or line field among a texture's arrays. Throws, naming the `purpose` and the remedy,
/// if there is none.
FieldChoice passedField(const FieldSource& source, const char* purpose);

/// The curl or the divergence of a chosen field on a lattice; see Derivatives.h.
Raster<float> derivativeOf(const Quantity& quantity, FieldSource& source, const FieldChoice& choice,
                           const Box& box, double blur, const Execution& execution);

/// The blur that hides cells of this many pixels in a derivative.
inline double blurOverCells(double width) { return width > 1.5 ? 0.45 * std::min(width, 64.0) : 0; }

/// Reads quantities from a texture's arrays, and derives others.
class Quantities
{
public:
  /// `source` covers derivativeReach(blur) around `box`, if derivatives are asked for.
  Quantities(FieldSource& source, const Box& box, double blur, Execution execution)
    : source_(source), box_(box), blur_(blur), execution_(std::move(execution))
  {
  }

  /// Covers at least the box, and lasts as long as this object. Not for Highlight.
  const Raster<float>& values(const Quantity& quantity);

  /// The slopes per pixel of `heights`, which are the values of a quantity, over `part` of the box.
  Raster<float> slopesOf(const LatticeDomain& domain, const Quantity& quantity,
                         const Raster<float>& heights, const Box& part) const;
  Raster<float> slopesOf(const SurfaceDomain& domain, const Quantity& quantity,
                         const Raster<float>& heights, const Box&) const;

  /// Collective: the range over the whole image, without far outliers. For a signed derivative it
  /// is centred on zero. Under LockScales it is remembered by `name`, unless a later step `widens`
  /// it.
  Range range(const Quantity& quantity, bool widens, const std::string& name);

private:
  Raster<float> derivative(const LatticeDomain& domain, const Quantity& quantity);
  Raster<float> derivative(const SurfaceDomain& domain, const Quantity& quantity);
  /// The values at the corners of the surface's triangles. Not for a sharp quantity.
  Raster<float> cornerValues(const Atlas& atlas, const Quantity& quantity) const;
  Distribution distribution(const Quantity& quantity, bool onlyStreaks);

  FieldSource& source_;
  Box box_;
  double blur_;
  Execution execution_;
  std::map<Source, Raster<float>> derived_;
};

} // namespace ft::layers
