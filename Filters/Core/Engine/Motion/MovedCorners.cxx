#include "Core/Engine/Motion/MovedCorners.h"

#include "Core/Domain/Surface/CornerValues.h"

namespace ft
{
namespace
{

/// For each number, one place at which a list holds it, or -1.
std::vector<int> placesIn(const std::vector<int>& list)
{
  std::vector<int> places(*std::max_element(list.begin(), list.end()) + 1, -1);
  for (std::size_t i = 0; i < list.size(); ++i)
  {
    places[list[i]] = static_cast<int>(i);
  }
  return places;
}

} // namespace

Raster<float> atMovedCorners(const Raster<float>& values, const SurfaceMesh& from,
                             const SurfaceMesh& to)
{
  const std::vector<int> triangleOf = placesIn(from.cells);
  const std::vector<int> cornerOf = placesIn(from.nodes);
  const auto lookUp = [](const std::vector<int>& places, int number) {
    return number < static_cast<int>(places.size()) ? places[number] : -1;
  };
  Raster<float> moved = cornerRaster(to, values.channels());
  for (int triangle = 0; triangle < to.size(); ++triangle)
  {
    // The same cell gives a triangle with the same nodes. A polygon that has bent may be cut along
    // another diagonal, though, and a sliver may have had no area before.
    const int old = lookUp(triangleOf, to.cells[triangle]);
    int kept = 0;
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      int source = lookUp(cornerOf, to.nodes[corner]);
      for (int own = 3 * old; old >= 0 && own < 3 * old + 3; ++own)
      {
        source = from.nodes[own] == to.nodes[corner] ? own : source;
      }
      if (source < 0)
      {
        return {};
      }
      kept += source / 3 == old ? 1 : 0;
      std::copy_n(atCorner(values, source), values.channels(), atCorner(moved, corner));
    }
    if (old >= 0 && kept == 0)
    {
      return {};
    }
  }
  return cornerOf.size() == placesIn(to.nodes).size() ? std::move(moved) : Raster<float>();
}

} // namespace ft
