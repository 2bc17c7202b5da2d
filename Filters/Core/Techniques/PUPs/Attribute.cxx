#include "Core/Techniques/PUPs/Attribute.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/ProgressCounter.h"

#include <deque>

namespace ft::pups
{

std::array<float, 3> Attribute::at(const Vec3& position, int index) const
{
  std::array<float, 3> result{};
  if (lookup == Lookup::ByIndex)
  {
    std::copy_n(samples.at(index, 0), samples.channels(), result.begin());
    return result;
  }
  Vec3 place{position.x / pitch, position.y / pitch};
  if (lookup == Lookup::Nearest)
  {
    place = {std::round(place.x), std::round(place.y)};
  }
  interpolate(samples, Lattice{samples.box().end}, place, result.data());
  return result;
}

void fillHoles(Raster<float>& samples, const Execution& execution)
{
  const Box box = samples.box();
  ProgressCounter countStep(execution, 2.0 * static_cast<double>(box.count()));
  std::deque<std::pair<int, int>> front;
  const auto forNeighbouringHoles = [&](int x, int y, const auto& visit) {
    countStep();
    for (const auto& [i, j] : {std::pair{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}})
    {
      if (box.contains(i, j) && std::isnan(samples(i, j)))
      {
        visit(i, j);
      }
    }
  };
  Execution::serial().forPixels(box, [&](int x, int y, int) {
    if (!std::isnan(samples(x, y)))
    {
      forNeighbouringHoles(x, y, [&](int, int) { front.emplace_back(x, y); });
    }
  });
  for (; !front.empty(); front.pop_front())
  {
    const float* known = samples.at(front[0].first, front[0].second);
    forNeighbouringHoles(front[0].first, front[0].second, [&](int x, int y) {
      std::copy_n(known, samples.channels(), samples.at(x, y));
      front.emplace_back(x, y);
    });
  }
  std::replace_if(
      samples.begin(), samples.end(), [](float value) { return std::isnan(value); }, 0.0F);
}

} // namespace ft::pups
