#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/ProgressCounter.h"

#include <deque>

namespace ft
{

/// Gives each pixel of a planar raster that has noValue the channels of the nearest one that has a
/// value, or zero if none has. It works from the rims of the holes inward, and calls
/// `filled(pixel)` in that order.
template <class Filled>
void fillHoles(Raster<float>& values, const Execution& execution, const Filled& filled)
{
  const Box box = values.box();
  ProgressCounter countStep(execution, 2.0 * static_cast<double>(box.count()));
  const auto forHolesBeside = [&](const Pixel& pixel, const auto& visit) {
    countStep();
    const auto [x, y, z] = pixel;
    for (const auto& [i, j] : {std::pair{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}})
    {
      if (box.contains(i, j, z) && std::isnan(values(i, j, z)))
      {
        visit(Pixel{i, j, z});
      }
    }
  };
  std::deque<Pixel> front;
  Execution::serial().forPixels(box, [&](int x, int y, int z) {
    if (!std::isnan(values(x, y, z)))
    {
      forHolesBeside({x, y, z}, [&](const Pixel&) { front.push_back({x, y, z}); });
    }
  });
  for (; !front.empty(); front.pop_front())
  {
    const float* known = values.at(front[0][0], front[0][1], front[0][2]);
    forHolesBeside(front[0], [&](const Pixel& hole) {
      std::copy_n(known, values.channels(), values.at(hole[0], hole[1], hole[2]));
      front.push_back(hole);
      filled(hole);
    });
  }
  std::replace_if(
      values.begin(), values.end(), [](float value) { return std::isnan(value); }, 0.0F);
}

} // namespace ft
