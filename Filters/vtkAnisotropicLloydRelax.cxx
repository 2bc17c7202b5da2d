#include "vtkAnisotropicLloydRelax.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Distribute.h"
#include "Adaptors/FieldSource.h"
#include "Adaptors/Pipeline.h"
#include "Adaptors/Samples.h"
#include "Adaptors/Update.h"
#include "Core/Field/Error.h"
#include "Core/Packing/Densify.h"
#include "Core/Packing/Metrics.h"
#include "Core/Packing/RelaxPoints.h"
#include "Core/Packing/Voronoi.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkAnisotropicLloydRelax);

struct vtkAnisotropicLloydRelax::State
{
  ft::Survey survey;
  ft::FieldSource source;
  /// Of the Voronoi image, as announced.
  ft::Box labelPoints;
};

namespace
{

namespace packing = ft::packing;

/// The metric's own grid if its pixels are square, so that the sampler's ellipses recur exactly.
ft::Frame metricFrame(const ft::Shape& shape, const std::array<bool, 3>& periodic)
{
  ft::FrameOptions options;
  options.periodic = periodic;
  options.resolution = 0;
  const ft::Frame own = ft::makeFrame(shape, options);
  options.squarePixels = true;
  options.resolution = own == ft::makeFrame(shape, options) ? 0 : -1;
  return ft::makeFrame(shape, options);
}

/// The points of an image over the same region, with `resolution` of them along its longest side.
ft::Box resampledPoints(const ft::Frame& frame, int resolution)
{
  ft::FrameOptions options;
  options.resolution = resolution;
  const int wanted = ft::makeFrame(options).lattice().size[0];
  const ft::Box& points = frame.image().points;
  const int longest = std::max({points.size(0), points.size(1), points.size(2)});
  const double factor = resolution == 0 ? 1 : (wanted - 1.0) / (longest - 1);
  const auto size = [&](int axis) {
    return std::max(std::min(2, points.size(axis)),
                    static_cast<int>((points.size(axis) - 1) * factor + 1e-6) + 1);
  };
  return ft::Box::ofSize(size(0), size(1), size(2));
}

/// An image with these points that starts where the frame does and spans it.
ft::ImageGeometry spanning(const ft::Frame& frame, const ft::Box& points)
{
  ft::ImageGeometry image = frame.image();
  const auto steps = [](const ft::Box& box) {
    return std::max({box.size(0), box.size(1), box.size(2)}) - 1.0;
  };
  image.origin = frame.toWorld({});
  image.spacing = steps(image.points) / steps(points) * image.spacing;
  image.points = points;
  return image;
}

ft::ArrayChoice orLikeliestMetric(ft::ArrayChoice choice, const ft::Catalog& catalog)
{
  const bool chosen = static_cast<bool>(choice);
  for (const ft::ArrayInfo& array : catalog.arrays())
  {
    if (!chosen && ft::isTensorSize(array.components) && (!choice || array.name == ft::metricName))
    {
      choice.name = array.name;
    }
  }
  if (!choice)
  {
    throw ft::Error("Metric has no tensor array. Connect an image of 3, 4, 6 or 9 components, such "
                    "as the sampler's second output.");
  }
  return choice;
}

/// The output's points: the input's that remain, in their order, and then the inserted ones.
struct Rows
{
  explicit Rows(const packing::RelaxedPoints& relaxed)
  {
    auto stray = relaxed.strays.begin();
    for (const int origin : relaxed.origins)
    {
      const bool inserted = !origins.empty() && origin <= origins.back();
      for (; stray != relaxed.strays.end() && (inserted || *stray < origin); ++stray)
      {
        origins.push_back(*stray);
      }
      ofEllipse.push_back(static_cast<int>(origins.size()));
      origins.push_back(origin);
    }
    origins.insert(origins.end(), stray, relaxed.strays.end());
  }

  /// The input point behind each row.
  std::vector<int> origins;
  std::vector<int> ofEllipse;
};

void writeSamples(const packing::Ellipses& ellipses, const Rows& rows, vtkPolyData* input,
                  const ft::FieldSource& source, vtkPolyData* output,
                  const ft::Execution& execution)
{
  vtkPointData* from = input->GetPointData();
  vtkPointData* to = output->GetPointData();
  std::vector<packing::Glyph> glyphs(rows.origins.size());
  to->CopyAllocate(from, static_cast<vtkIdType>(glyphs.size()));
  for (std::size_t row = 0; row < glyphs.size(); ++row)
  {
    to->CopyData(from, rows.origins[row], static_cast<vtkIdType>(row));
    const ft::Vec3 position = ft::toVec3(input->GetPoint(rows.origins[row]));
    glyphs[row].centre = ft::isFinite(position) ? position : ft::Vec3{};
  }
  vtkDataArray* headings = from->GetArray(ft::majorAxisName);
  std::vector<ft::Vec3> positions(glyphs.size());
  for (std::size_t i = 0; i < ellipses.size(); ++i)
  {
    const int row = rows.ofEllipse[i];
    positions[row] = {ellipses[i].x, ellipses[i].y};
    glyphs[row] = ft::toWorld(ellipses[i], source.frame(),
                              headings && headings->GetNumberOfComponents() == 3
                                  ? ft::toVec3(headings->GetTuple(rows.origins[row]))
                                  : ft::Vec3{});
  }

  // Arrays that the metric image has too are read again where the points now are.
  vtkNew<vtkPointData> fresh;
  for (const ft::ArrayInfo& array : source.catalog().arrays())
  {
    if (!from->HasArray(array.name.c_str()))
    {
      fresh->AddArray(ft::newArray(VTK_FLOAT, array.name.c_str(), 1, 0));
    }
  }
  const int skipped = fresh->GetNumberOfArrays();
  source.passArrays(positions, fresh, execution);
  for (int index = skipped; index < fresh->GetNumberOfArrays(); ++index)
  {
    vtkDataArray* values = fresh->GetArray(index);
    vtkDataArray* carried = to->GetArray(values->GetName());
    if (carried && carried->GetNumberOfComponents() == values->GetNumberOfComponents())
    {
      for (const int row : rows.ofEllipse)
      {
        carried->SetTuple(row, values->GetTuple(row));
      }
    }
  }
  ft::setSamples(glyphs, output);
}

void writeLabels(const packing::RelaxedPoints& relaxed, const Rows& rows,
                 const packing::MetricGrid& grid, const ft::Frame& frame, const ft::Box& points,
                 vtkImageData* output, const ft::Execution& execution)
{
  const ft::Frame labelFrame(spanning(frame, points), {});
  const packing::MetricField metric(grid, relaxed.workingScale.value_or(relaxed.scale), false);
  const ft::Box box = labelFrame.lattice().box();
  if (box.size(2) > 1)
  {
    throw ft::Error("Metric's grid is not the one that was announced. Update its source first.");
  }
  ft::Raster<int> labels =
      packing::labelCells(packing::reshaped(relaxed.ellipses, metric), metric, box,
                          labelFrame.pixelSize() / frame.pixelSize(), execution);
  ft::Raster<std::uint8_t> valid(box);
  std::transform(labels.begin(), labels.end(), valid.begin(), [](int label) { return label >= 0; });
  for (int& label : labels)
  {
    label = label < 0 ? label : rows.ofEllipse[label];
  }
  labelFrame.image().applyTo(output, points);
  output->GetPointData()->SetScalars(ft::toArray(std::move(labels), "Label"));
  ft::addValidMask(std::move(valid), output->GetPointData());
}

} // namespace

vtkAnisotropicLloydRelax::vtkAnisotropicLloydRelax() : Internal(std::make_unique<State>())
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

vtkAnisotropicLloydRelax::~vtkAnisotropicLloydRelax() = default;

int vtkAnisotropicLloydRelax::FillInputPortInformation(int port, vtkInformation* information)
{
  // A missing metric is reported in Announce(), with its remedy.
  return port == 0 ? AcceptDataSets(information) : AcceptOptionalImage(information);
}

int vtkAnisotropicLloydRelax::FillOutputPortInformation(int port, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkImageData");
  return 1;
}

packing::PointOptions vtkAnisotropicLloydRelax::GetOptions() const
{
  return {{this->Iterations, this->PreventOverlap, this->Tolerance,
           ft::choice("Centroid", this->Centroid, packing::Centroid::Area)},
          this->Scale,
          this->KeepInside,
          this->TargetCoverage};
}

void vtkAnisotropicLloydRelax::Announce(const ft::Update& update)
{
  packing::validate(this->GetOptions().relax, "Iterations");
  ft::requireRange("TargetCoverage", this->TargetCoverage, 0, packing::coverageLimit);
  ft::requireRange("Scale", this->Scale, 0, VTK_DOUBLE_MAX);
  const auto image = update.connections(1) > 0
                         ? ft::ImageGeometry::announcedIn(update.inputs[1]->GetInformationObject(0))
                         : std::nullopt;
  const ft::Shape shape = image ? ft::shapeOfImage(*image) : ft::Shape();
  if (shape.empty())
  {
    throw ft::Error("Metric is missing or has no area. Connect an image of the metric, such as the "
                    "sampler's second output.");
  }
  const ft::Frame frame = metricFrame(shape, {});
  this->Internal->labelPoints = resampledPoints(frame, this->Resolution);
  vtkInformation* labels = update.outputs->GetInformationObject(1);
  spanning(frame, this->Internal->labelPoints).announce(labels);
  vtkDataObject::SetPointDataActiveScalarInfo(labels, VTK_INT, 1);
}

ft::FieldSource* vtkAnisotropicLloydRelax::OpenMetric(const ft::Update& update)
{
  State& state = *this->Internal;
  state.survey.update(update.input(1), ft::InputUse::Domain, {}, std::nullopt, update.ranks,
                      update.execution.stage(0, 0), ft::producedData(this, 1));
  auto periodic =
      ft::SampleGrid::in(update.input(1), update.ranks).value_or(ft::SampleGrid()).periodic;
  if (state.survey.shape().empty())
  {
    return nullptr;
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    periodic[axis] = periodic[axis] || this->Periodic[axis] != 0;
  }
  ft::View view;
  view.frame = metricFrame(state.survey.shape(), periodic);
  view.box = view.owned = update.firstPiece ? view.frame.lattice().box() : ft::Box();
  view.field.array =
      orLikeliestMetric(this->GetArrayChoice(0, "MetricArray"), state.survey.catalog());
  view.ranks = update.ranks;
  view.execution = update.execution.stage(0, 0.1);
  state.source.open(state.survey, view);
  state.source.leaveRanks();
  return update.firstPiece ? &state.source : nullptr;
}

void vtkAnisotropicLloydRelax::Execute(const ft::Update& update)
{
  const vtkSmartPointer<vtkPolyData> input = ft::gatherPoints(update.input(0), update.ranks);
  ft::FieldSource* source = this->OpenMetric(update);
  if (!source)
  {
    return;
  }
  const ft::Frame& frame = source->frame();
  const ft::Execution& execution = update.execution;
  const ft::Box& labelPoints = this->Internal->labelPoints;
  ft::requireRange("The number of points", static_cast<double>(input->GetNumberOfPoints()), 0,
                   2 * packing::sampleLimit);
  ft::requireMemory(6.0 * static_cast<double>(labelPoints.count()), "Resolution");
  ft::requireMemory(28.0 * static_cast<double>(source->box().count()), "the size of Metric");
  const packing::EllipseField shapes =
      packing::tensorShapes(source->tensors(source->choice()), frame.lattice(), -0.5);
  const packing::ShapeLimits limits = packing::chooseLimits(shapes, packing::anisotropyLimit, 1e4);
  const packing::MetricGrid grid =
      packing::makeMetricGrid(shapes, limits, execution.stage(0.1, 0.15));

  std::vector<ft::Vec3> points(input->GetNumberOfPoints());
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    points[i] = frame.toLattice(ft::toVec3(input->GetPoint(static_cast<vtkIdType>(i))));
  }
  const double toPixels = limits.unit() / frame.pixelSize();
  packing::PointOptions options = this->GetOptions();
  options.scale *= toPixels;
  const packing::RelaxedPoints relaxed =
      packing::relaxPoints(points, grid, options, execution.stage(0.15, 0.85));

  const Rows rows(relaxed);
  ft::makeFinite(input);
  auto* samples = update.output<vtkPolyData>(0);
  writeSamples(relaxed.ellipses, rows, input, *source, samples, execution.stage(0.85, 0.9));
  writeLabels(relaxed, rows, grid, frame, labelPoints, update.output<vtkImageData>(1),
              execution.stage(0.9, 1));
  ft::addFigure(samples, "Scale", this->Scale > 0 ? this->Scale : relaxed.scale / toPixels);
  ft::addFigure(samples, "Iterations", relaxed.iterations);
  ft::SampleGrid::of(frame).addTo(samples);
}
