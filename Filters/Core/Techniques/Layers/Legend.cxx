#include "Core/Techniques/Layers/Legend.h"

#include "Core/Engine/Titles.h"
#include "Core/Grid/ColorRange.h"
#include "Core/Runtime/Error.h"

namespace ft::layers
{

std::vector<double> legendRows(const Layer& layer, bool logarithmic)
{
  // A constant has the map's middle colour, so the legend spreads around it.
  const double spread = layer.range.low < layer.range.high ? 0
                        : layer.range.low == 0             ? 1
                                                           : std::abs(layer.range.low) / 2;
  const double low = layer.range.low - spread;
  const double high = layer.range.high + spread;
  std::vector<double> rows;
  for (int i = 0; i < colorMapKnots; ++i)
  {
    const double share = i / (colorMapKnots - 1.0);
    const auto [red, green, blue] = legendColor(layer, share);
    const double value = logarithmic ? std::pow(low, 1 - share) * std::pow(high, share)
                                     : (1 - share) * low + share * high;
    rows.insert(rows.end(), {value, red, green, blue});
  }
  return rows;
}

bool takeCustomColors(const std::string& text, Layer& layer)
{
  std::istringstream words(text);
  std::string scale;
  Range range;
  words >> scale >> range.low >> range.high >> std::hex;
  for (std::uint32_t color = 0; words >> color;)
  {
    layer.ownColors.push_back(color);
  }
  if (layer.ownColors.size() < 2 || (scale != "linear" && scale != "log"))
  {
    throw Error("CustomColors is malformed. Give linear or log, a range and two or more colours, "
                "or nothing.");
  }
  layer.range = range.low < range.high ? range : layer.range;
  layer.invert = false;
  layer.opacity = 1;
  return scale == "log" && layer.range.low > 0;
}

void takeLogarithms(Layer& layer, Raster<float>& storage)
{
  storage = Raster<float>(layer.values->box());
  const auto least = static_cast<float>(layer.range.low);
  std::transform(layer.values->begin(), layer.values->end(), storage.begin(),
                 [&](float value) { return std::log(value < least ? least : value); });
  layer.values = &storage;
  layer.range = {std::log(layer.range.low), std::log(layer.range.high)};
}

std::string legendTitle(const Quantity& quantity, const Arrays& fieldData, const Range& shown,
                        const Range& data, bool held)
{
  const std::string title = titleOf(quantity.title(), fieldData);
  const double slack = 0.01 * (shown.high - shown.low) + roundingNoise * std::abs(shown.high);
  const bool below = data.low < shown.low - slack;
  const bool above = data.high > shown.high + slack;
  return held || below || above ? title + rangeNote(data, held) : title;
}

} // namespace ft::layers
