#include "Core/Techniques/Packing/RelaxFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Data/Holes.h"
#include "Core/Measure/Measure.h"
#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{
namespace
{

/// The metric's own grid if its pixels are square, so that the sampler's ellipses recur exactly.
Frame metricFrame(const InputGeometry& geometry, const std::array<bool, 3>& periodic, bool volume)
{
  FrameOptions options;
  options.volume = volume;
  options.periodic = periodic;
  options.resolution = 0;
  const Frame own = makeFrame(geometry, options);
  options.squarePixels = true;
  options.resolution = own == makeFrame(geometry, options) ? 0 : -1;
  return makeFrame(geometry, options);
}

/// The points of an image over the same region, with `resolution` of them along its longest side.
Box resampledPoints(const Frame& frame, int resolution)
{
  FrameOptions options;
  options.resolution = resolution;
  const int wanted = makeFrame(options).lattice().size[0];
  const Box& points = frame.image().points;
  const int longest = std::max({points.size(0), points.size(1), points.size(2)});
  const double factor = resolution == 0 ? 1 : (wanted - 1.0) / (longest - 1);
  const auto size = [&](int axis) {
    return std::max(std::min(2, points.size(axis)),
                    static_cast<int>((points.size(axis) - 1) * factor + 1e-6) + 1);
  };
  return Box::ofSize(size(0), size(1), size(2));
}

/// An image with these points that starts where the frame does and spans it.
ImageGeometry spanning(const Frame& frame, const Box& points)
{
  ImageGeometry image = frame.image();
  const auto steps = [](const Box& box) {
    return std::max({box.size(0), box.size(1), box.size(2)}) - 1.0;
  };
  image.origin = frame.toWorld({});
  image.spacing = steps(image.points) / steps(points) * image.spacing;
  image.points = points;
  return image;
}

ArrayChoice orLikeliestMetric(ArrayChoice choice, const Catalog& catalog)
{
  const bool chosen = static_cast<bool>(choice);
  for (const ArrayInfo& array : catalog.arrays())
  {
    if (!chosen && isTensorSize(array.components) && (!choice || array.name == metricName))
    {
      choice.name = array.name;
    }
  }
  if (!choice)
  {
    throw Error("Metric has no tensor array. Connect an image of 3, 4, 6 or 9 components, such "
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
  std::vector<Index> origins;
  std::vector<int> ofEllipse;
};

Output labelImage(const packing::RelaxedPoints& relaxed, const Rows& rows,
                  const packing::MetricGrid& grid, const Frame& frame, const Box& points,
                  const Execution& execution)
{
  const Frame labelFrame(spanning(frame, points), {});
  const packing::MetricField metric(grid, relaxed.workingScale.value_or(relaxed.scale), false);
  const Box box = labelFrame.lattice().box();
  if (box.size(2) > 1)
  {
    throw Error("Metric's grid is not the one that was announced. Update its source first.");
  }
  Raster<int> labels = packing::labelCells(packing::reshaped(relaxed.ellipses, metric), metric, box,
                                           labelFrame.pixelSize() / frame.pixelSize(), execution);
  Raster<std::uint8_t> valid(box);
  std::transform(labels.begin(), labels.end(), valid.begin(), [](int label) { return label >= 0; });
  for (int& label : labels)
  {
    label = label < 0 ? label : rows.ofEllipse[label];
  }
  Output output{labelFrame.image()};
  output.add(Array::of("Label", std::move(labels)), Role::Scalars);
  output.addValidMask(std::move(valid));
  return output;
}

} // namespace

RelaxFilter::RelaxFilter()
{
  // A missing metric is reported by plan(), with its remedy.
  inputPorts_.push_back({PortKind::Mesh, true});
  outputPorts_.push_back(PortKind::Image);
  properties_.addArray("MetricArray", metricArray, 1);
  properties_.add("Iterations", points.relax.iterations, {0, 10000});
  properties_.add("PreventOverlap", points.relax.keepDisjoint);
  properties_.add("Tolerance", points.relax.tolerance, {0, 100});
  properties_.add("Centroid", points.relax.centroid, packing::Centroid::Area);
  properties_.add("TargetCoverage", points.targetCoverage, {0, packing::coverageLimit});
  properties_.add("Scale", points.scale, notNegative);
  properties_.add("KeepInside", points.keepInside);
  properties_.add("Periodic", periodic);
  properties_.add("Resolution", resolution);
  properties_.ignoreIn(Form::Surface, {"TargetCoverage", "Periodic"});
  properties_.ignoreIn(Form::Volume, {"PreventOverlap", "Tolerance", "Centroid"});
}

Plan RelaxFilter::makePlan(const Request& request)
{
  solid_ = false;
  const bool surface = request.inputs[1] && !request.inputs[1].isImage;
  valuesInUse["OnSurface"] = {surface ? 1.0 : 0.0};
  if (surface)
  {
    return {};
  }
  const std::optional<ImageGeometry>& image = request.inputs[1].image;
  const InputGeometry geometry = image ? geometryOfImage(*image) : InputGeometry();
  if (geometry.empty())
  {
    throw Error("Metric is missing or has no area. Connect an image of the metric, such as the "
                "sampler's second output. For points on a curved surface, connect that "
                "surface.");
  }
  solid_ = geometry.dimension == 3 &&
           geometryOfPoints(read(request)->blocks, request.ranks).dimension == 3;
  const Frame frame = metricFrame(geometry, {}, solid_);
  if (solid_)
  {
    return {{1, {frame.image(), ValueType::Int32}}};
  }
  labelPoints_ = resampledPoints(frame, resolution);
  return {{1, {spanning(frame, labelPoints_), ValueType::Int32}}};
}

FieldSource* RelaxFilter::openMetric(const Request& request, const Execution& execution)
{
  const Dataset image = request.inputs[1].read();
  metric_.update(image, InputUse::Domain, {}, request.ranks, execution.aside());
  auto wraps = SampleGrid::in(image.fieldData, request.ranks).value_or(SampleGrid()).periodic;
  if (metric_.geometry().empty())
  {
    return nullptr;
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    wraps[axis] = wraps[axis] || periodic[axis] != 0;
  }

  SourceOptions options;
  options.frame = metricFrame(metric_.geometry(), wraps, solid_);
  options.box = options.owned = request.firstPiece ? options.frame.lattice().box() : Box();
  options.field.array = orLikeliestMetric(metricArray, metric_.catalog());
  options.missing.detectFillValue = false;
  options.ranks = request.ranks;
  options.execution = execution;
  source_.open(metric_, options);
  source_.leaveRanks();
  return request.firstPiece ? &source_ : nullptr;
}

Output RelaxFilter::movedSamples(const std::vector<packing::Glyph>& moved,
                                 const std::vector<Vec3>& positions,
                                 const std::vector<Index>& origins, const std::vector<int>& rows,
                                 const Block& given, const FieldSource& source,
                                 const Execution& execution) const
{
  Output output;
  for (const Array& array : carriedArrays(given))
  {
    // Flat results of solid samples have no third axis.
    if (array.name != mediumAxisName)
    {
      output.arrays.push_back(array.take(origins));
    }
  }
  std::vector<packing::Glyph> glyphs(origins.size());
  for (std::size_t row = 0; row < glyphs.size(); ++row)
  {
    const Vec3 position = given.mesh->point(origins[row]);
    glyphs[row].centre = isFinite(position) ? position : Vec3{};
  }

  const Array* headings = findArray(output.arrays, majorAxisName);
  for (std::size_t i = 0; i < moved.size(); ++i)
  {
    const int row = rows[i];
    glyphs[row] =
        moved[i].along(headings && headings->components == 3 ? headings->vectorAt(row) : Vec3{});
  }

  // Arrays that the metric image has too are read again where the points now are.
  Arrays fresh;
  source.passArrays(positions, fresh, execution, &output.arrays);
  for (const Array& values : fresh)
  {
    Array carried = *findArray(output.arrays, values.name);
    if (carried.components == values.components && carried.type != ValueType::Text)
    {
      if (carried.isIntegral() && !values.isIntegral())
      {
        output.add(carried = copyFitForHoles(carried), carried.role);
      }
      for (const int row : rows)
      {
        carried.copyTuples(row, values, row, 1);
      }
    }
  }
  setSamples(glyphs, output, solid_);
  return output;
}

void RelaxFilter::report(double scale, int iterations, Output& samples)
{
  const bool given = points.scale > 0 && !(solid_ && points.targetCoverage > 0);
  valuesInUse["Scale"] = {scale};
  samples.addFieldValue("Scale", given ? points.scale : scale);
  samples.addFieldValue("Iterations", iterations);
}

Outputs RelaxFilter::run(const Request& request)
{
  const Block given = gatherPoints(read(request)->blocks, request.ranks);
  Phases phases(request.execution, 4);
  if (!request.inputs[1].isImage)
  {
    return relaxSurface(given, request, phases);
  }
  FieldSource* source = openMetric(request, phases.next("Reading the metric"));
  if (!source)
  {
    return {};
  }
  const Frame& frame = source->frame();
  const Execution& execution = request.execution;
  requireRange("The number of points", static_cast<double>(given.size(false)), 0,
               2 * packing::sampleLimit);
  requireMemory(6.0 * static_cast<double>(labelPoints_.count()), "Resolution");
  requireMemory(28.0 * static_cast<double>(source->box().count()), "the size of Metric");

  if (solid_)
  {
    properties_.warnOfIgnored(Form::Volume, execution);
    return relaxVolume(given, *source, phases);
  }
  const packing::ShapeField shapes =
      packing::tensorShapes(source->tensors(source->choice()), frame.lattice(), -0.5);
  const packing::ShapeLimits limits =
      packing::chooseLimits(shapes, packing::anisotropyLimit, 1e4, execution.aside());
  const packing::MetricGrid grid = packing::makeMetricGrid(shapes, limits, execution.aside());

  std::vector<Vec3> positions(given.size(false));
  for (Index i = 0; i < given.size(false); ++i)
  {
    positions[i] = frame.toLattice(given.mesh->point(i));
  }
  const double toPixels = limits.unit() / frame.pixelSize();
  packing::PointOptions options = points;
  options.scale *= toPixels;
  const packing::RelaxedPoints relaxed =
      packing::relaxPoints(positions, grid, options, phases.next("Relaxing"));

  const Rows rows(relaxed);
  std::vector<packing::Glyph> glyphs;
  positions.assign(rows.origins.size(), {});
  for (std::size_t i = 0; i < relaxed.ellipses.size(); ++i)
  {
    positions[rows.ofEllipse[i]] = {relaxed.ellipses[i].x, relaxed.ellipses[i].y};
    glyphs.push_back(toWorld(relaxed.ellipses[i], frame));
  }
  Output samples = movedSamples(glyphs, positions, rows.origins, rows.ofEllipse, given, *source,
                                phases.next("Writing samples"));
  report(relaxed.scale / toPixels, relaxed.iterations, samples);
  SampleGrid::of(frame).addTo(samples);
  return {samples,
          labelImage(relaxed, rows, grid, frame, labelPoints_, phases.next("Labelling cells"))};
}

} // namespace ft
