#include "Core/Techniques/PUPs/ControlGraph.h"

namespace ft
{
Output controlGraph(const pups::Layer& layer, const Frame& frame, const Execution& execution)
{
  const auto mapped = [&](std::vector<Vec3> list, const char* name, const auto& map) {
    execution.checkpoint(0);
    std::transform(list.begin(), list.end(), list.begin(), map);
    return Array::of(name, list);
  };
  Output output;
  output.points =
      mapped(layer.net.points, "Points", [&](const Vec3& p) { return frame.toWorld(p); });
  const pups::ControlNet& net = layer.net;
  Raster<int> ends(Box::ofSize(static_cast<int>(net.edges.size()), 1));
  int* next = ends.begin();
  pups::forEdges(net, execution, [&](int point, const pups::Edge& edge) {
    if (!edge.wraps())
    {
      *next++ = point;
      *next++ = edge.to;
    }
  });
  const Index count = next - ends.begin();
  output.cells = Cells{Cells::Kind::Lines, Array::of("Connectivity", std::move(ends))};
  output.cells.ids.tuples = count;
  output.add(Array::of("Label", layer.labels), Role::Scalars);
  output.add(Array::of("Value", layer.values.clone()));
  if (!layer.clusters.empty())
  {
    output.add(Array::of("Cluster", layer.clusters));
  }
  if (!layer.orientations.empty())
  {
    const auto toWorld = [&](const Vec3& v) {
      return norm(v) * normalized(frame.vectorToWorld(v));
    };
    output.add(mapped(layer.orientations, "Orientation", toWorld), Role::Vectors);
  }
  return output;
}

} // namespace ft
