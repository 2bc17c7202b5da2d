#pragma once

#include "Core/Data/Array.h"
#include "Core/Techniques/Layers/Compose.h"
#include "Core/Techniques/Layers/Quantities.h"

/// Describes a colour layer for the host's legend, and takes back the colours edited there.
namespace ft::layers
{

/// Rows of value, red, green and blue, evenly spaced along the layer's scale.
std::vector<double> legendRows(const Layer& layer, bool logarithmic);

/// Names the quantity, and says how far the data go beyond the colours. `fieldData` is the input's.
/// If the range is `held` over time, it says that instead.
std::string legendTitle(const Quantity& quantity, const Arrays& fieldData, const Range& shown,
                        const Range& data, bool held);

/// See LayersFilter::customColors. Returns whether the scale is logarithmic.
bool takeCustomColors(const std::string& text, Layer& layer);

/// Makes a layer show the logarithms of its values, which are then held in `storage`.
void takeLogarithms(Layer& layer, Raster<float>& storage);

} // namespace ft::layers
