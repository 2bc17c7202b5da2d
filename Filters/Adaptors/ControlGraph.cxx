#include "Adaptors/ControlGraph.h"

#include "Adaptors/Arrays.h"
#include "Core/PUPs/Pulse.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace ft
{
namespace
{

template <class T> Raster<T> rowOf(const std::vector<T>& list)
{
  Raster<T> row(Box::ofSize(static_cast<int>(list.size()), 1));
  std::copy(list.begin(), list.end(), row.begin());
  return row;
}

vtkSmartPointer<vtkCellArray> linesOf(const pups::ControlNet& net, const Execution& execution)
{
  Raster<int> ends(Box::ofSize(static_cast<int>(net.edges.size()), 1));
  int* next = ends.begin();
  pups::Pulse pulse(execution, net.size());
  for (int point = 0; point < net.size(); ++point)
  {
    pulse();
    for (const pups::Edge& edge : net.edgesOf(point))
    {
      if (edge.to > point && !edge.wraps())
      {
        *next++ = point;
        *next++ = edge.to;
      }
    }
  }
  const Index count = next - ends.begin();
  const auto connectivity = toArray(std::move(ends), "Connectivity");
  connectivity->SetNumberOfTuples(count);
  auto lines = vtkSmartPointer<vtkCellArray>::New();
  if (count > 0 && !lines->SetData(2, connectivity))
  {
    throw std::bad_alloc();
  }
  return lines;
}

} // namespace

void writeControlGraph(const pups::Layer& layer, const Frame& frame, vtkPolyData* output,
                       const Execution& execution)
{
  const auto mapped = [&](std::vector<Vec3> list, const char* name, const auto& map) {
    execution.checkpoint(0);
    std::transform(list.begin(), list.end(), list.begin(), map);
    return toArray(list, name);
  };
  vtkNew<vtkPoints> points;
  points->SetData(
      mapped(layer.net.points, "Points", [&](const Vec3& p) { return frame.toWorld(p); }));
  output->SetPoints(points);
  output->SetLines(linesOf(layer.net, execution));

  vtkPointData* arrays = output->GetPointData();
  arrays->SetScalars(toArray(rowOf(layer.labels), "Label"));
  arrays->AddArray(toArray(layer.values.clone(), "Value"));
  if (!layer.clusters.empty())
  {
    arrays->AddArray(toArray(rowOf(layer.clusters), "Cluster"));
  }
  if (!layer.orientations.empty())
  {
    arrays->SetVectors(mapped(layer.orientations, "Orientation", [&](const Vec3& v) {
      return norm(v) * normalized(frame.vectorToWorld(v));
    }));
  }
}

} // namespace ft
