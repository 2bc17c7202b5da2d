#include "vtkFieldSingularities.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/CellWidths.h"
#include "Adaptors/FieldDecoding.h"
#include "Adaptors/Update.h"
#include "Core/Field/CriticalPoints.h"
#include "Core/Field/Error.h"
#include "Core/Field/Interpolation.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

vtkStandardNewMacro(vtkFieldSingularities);

namespace
{

using Points = std::vector<ft::CriticalPoint>;

constexpr double widestCell = 64;

/// A tensor is degenerate where its deviator vanishes. Its eigenvalues there replace the
/// Jacobian's.
Points degeneratePoints(const ft::Raster<float>& tensors, const ft::Lattice& lattice,
                        const ft::CriticalPointOptions& options, const ft::Execution& execution)
{
  ft::Raster<float> deviators(tensors.box(), 2);
  execution.stage(0, 0.2).forRows(tensors.box(), [&](int y, int) {
    for (int x = 0; x < lattice.size[0]; ++x)
    {
      const float* t = tensors.at(x, y);
      const bool isotropic = ft::eigensystem(t[0], t[1], t[2]).majorAxis == ft::Vec3{};
      const float keep = isotropic ? 0 : 1;
      deviators.at(x, y)[0] = keep * (t[0] / 2 - t[1] / 2);
      deviators.at(x, y)[1] = keep * t[2];
    }
  });
  Points points = ft::findCriticalPoints(deviators, true, lattice, lattice.box(), options,
                                         execution.stage(0.2, 1));
  for (ft::CriticalPoint& point : points)
  {
    std::array<float, 3> tensor{};
    ft::interpolate(tensors, lattice, point.position, tensor.data());
    point.eigenvalues.fill(0.5 * tensor[0] + 0.5 * tensor[1]);
  }
  return points;
}

/// Row by row, as a world tensor that acts in the plane.
std::array<double, 9> worldJacobian(const ft::Matrix2& jacobian, const ft::Frame& frame)
{
  const ft::Vec3 u = ft::normalized(frame.steps()[0]);
  const ft::Vec3 v = ft::normalized(frame.steps()[1] - ft::dot(frame.steps()[1], u) * u);
  std::array<double, 9> world{};
  for (int i = 0; i < 9; ++i)
  {
    const ft::Vec3 change = jacobian * ft::Vec3{u[i % 3], v[i % 3]};
    world[i] = change.x * u[i / 3] + change.y * v[i / 3];
  }
  return world;
}

void writePoints(const Points& points, bool ofVectors, const ft::Frame& frame, vtkPolyData* output,
                 const ft::Execution& execution)
{
  const auto count = static_cast<ft::Index>(points.size());
  ft::requireMemory(250.0 * static_cast<double>(count), "Resolution");
  const auto types = ft::newArray(VTK_INT, "Type", 1, count);
  vtkNew<vtkStringArray> names;
  names->SetName("TypeName");
  const auto indices = ft::newArray(VTK_DOUBLE, "PoincareIndex", 1, count);
  const auto real = ft::newArray(VTK_DOUBLE, "EigenvaluesReal", 2, count);
  const auto imaginary = ft::newArray(VTK_DOUBLE, "EigenvaluesImaginary", 2, count);
  const auto jacobians = ft::newArray(VTK_DOUBLE, "Jacobian", 9, count);
  std::vector<ft::Vec3> positions;
  for (ft::Index i = 0; i < count; ++i)
  {
    execution.checkpoint(static_cast<double>(i) / static_cast<double>(count));
    const ft::CriticalPoint& point = points[i];
    positions.push_back(frame.toWorld(point.position));
    types->SetTuple1(i, static_cast<int>(point.type));
    names->InsertNextValue(ft::nameOf(point.type));
    indices->SetTuple1(i, point.index);
    real->SetTuple2(i, point.eigenvalues[0].real(), point.eigenvalues[1].real());
    imaginary->SetTuple2(i, point.eigenvalues[0].imag(), point.eigenvalues[1].imag());
    jacobians->SetTuple(i, worldJacobian(point.jacobian, frame).data());
  }
  ft::setVertices(positions, output);
  vtkPointData* pointData = output->GetPointData();
  pointData->SetScalars(types);
  pointData->AddArray(names);
  pointData->AddArray(indices);
  pointData->AddArray(real);
  pointData->AddArray(imaginary);
  if (ofVectors)
  {
    pointData->AddArray(jacobians);
  }
}

} // namespace

const char* vtkFieldSingularities::GetTypeName(int type)
{
  return type >= 0 && type < ft::criticalTypeCount ? ft::nameOf(static_cast<ft::CriticalType>(type))
                                                   : "";
}

int vtkFieldSingularities::FillOutputPortInformation(int, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

ft::FrameOptions vtkFieldSingularities::GetFrameOptions()
{
  ft::FrameOptions options = this->Superclass::GetFrameOptions();
  options.resolution = this->Resolution == -1 ? 0 : this->Resolution;
  options.squarePixels = false;
  return options;
}

void vtkFieldSingularities::Announce(const ft::Update& update)
{
  ft::requireRange("CenterTolerance", this->CenterTolerance, 0, 1);
  ft::requireRange("MergeDistance", this->MergeDistance, 0, 8);
  ft::requireRange("NoiseFloor", this->NoiseFloor, 0, 1);
  this->Superclass::Announce(update);
}

void vtkFieldSingularities::Execute(const ft::Update& update)
{
  ft::FieldSource* source = this->OpenWhole(update);
  if (!source || source->shape().empty())
  {
    return;
  }
  const ft::Lattice& lattice = source->lattice();
  ft::requireMemory(48.0 * static_cast<double>(lattice.box().count()) - source->keptBytes(),
                    "Resolution");
  ft::FieldChoice choice = ft::resolve(source->choice(), source->catalog(), 2);
  const bool ofTensors =
      choice.type == ft::FieldType::TensorMajor || choice.type == ft::FieldType::TensorMinor;
  if (this->Resolution == -1)
  {
    // The same blur in world space as a texture has at its default resolution.
    const int longest = std::max(lattice.size[0], lattice.size[1]);
    choice.blur = std::min(choice.blur * (longest - 1) / 1023, 256.0);
  }
  const ft::Field& field = source->field(choice);

  const ft::Execution execution = update.execution.stage(0.25, 1);
  ft::CriticalPointOptions options;
  options.cell = widestCell;
  options.cellAt = ft::cellWidths(*source, widestCell, execution.stage(0, 0.2));
  options.mergeDistance = this->MergeDistance;
  options.centerTolerance = this->CenterTolerance;
  options.toPlane = ft::pixelToPlane(source->frame().steps());
  if (choice.type != ft::FieldType::Undirected)
  {
    const auto sizes = [&](ft::FieldSource&) -> const ft::Raster<float>& {
      return field.magnitude;
    };
    options.noiseFloor = this->NoiseFloor * source->typicalPeak("peak", sizes);
  }

  const ft::Execution searching = execution.stage(0.25, 0.7);
  Points points = ofTensors ? degeneratePoints(source->tensors(choice), lattice, options, searching)
                            : ft::findCriticalPoints(field, lattice.box(), options, searching);
  std::vector<ft::Vec3> positions;
  for (ft::CriticalPoint& point : points)
  {
    positions.push_back(point.position);
    if (choice.type == ft::FieldType::Undirected)
    {
      point.eigenvalues = {};
    }
  }
  auto* output = update.output<vtkPolyData>(0);
  writePoints(points, !field.undirected, source->frame(), output, execution.stage(0.7, 0.75));
  source->passArrays(positions, output->GetPointData(), execution.stage(0.75, 1));
}
