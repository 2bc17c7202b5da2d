#include "Adaptors/ControlGraph.h"

#include "Adaptors/Arrays.h"
#include "Core/PUPs/Pulse.h"

#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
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
  vtkNew<vtkIdTypeArray> ends;
  if (!ends->Resize(static_cast<vtkIdType>(net.edges.size())))
  {
    throw std::bad_alloc();
  }
  pups::Pulse pulse(execution, net.size());
  for (int point = 0; point < net.size(); ++point)
  {
    pulse();
    for (const pups::Edge& edge : net.edgesOf(point))
    {
      if (edge.to > point && !edge.wraps())
      {
        ends->InsertNextValue(point);
        ends->InsertNextValue(edge.to);
      }
    }
  }
  auto lines = vtkSmartPointer<vtkCellArray>::New();
  lines->SetData(2, ends);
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
