#pragma once

#include "Core/Engine/TextureFilter.h"
#include "Core/Techniques/PUPs/Assign.h"

namespace ft
{

/// How an input drives a PUPs texture. An empty choice takes the filter's field.
struct DriverChoice
{
  ArrayChoice density;
  ArrayChoice reference;
  ArrayChoice values;
  /// What 0 and 1 stand for. Equal bounds take the range from the data.
  std::array<double, 2> densityRange{};
  std::array<double, 2> referenceRange{};
};

/// Whether the input has an array that can drive the texture.
bool hasField(const FieldSource& source);

/// Collective: the data that a complete recipe needs, for the whole lattice and on every rank. They
/// are sampled just finely enough for the recipe's spacing, and each rank resamples only its share.
pups::Drivers driversOnLattice(const TextureRequest& request, const pups::Recipe& recipe,
                               const DriverChoice& choice);

/// Collective: the input's points, with their data. Points without data are left out, and
/// duplicates become one, with their mean or their commonest label.
pups::Drivers driversAtPoints(const TextureRequest& request, const pups::Recipe& recipe,
                              const DriverChoice& choice);

/// 1 for the pixels of the request's box where the field and the recipe's arrays all have data.
Raster<std::uint8_t> pixelsWithData(const TextureRequest& request, const pups::Recipe& recipe,
                                    const DriverChoice& choice);

} // namespace ft
