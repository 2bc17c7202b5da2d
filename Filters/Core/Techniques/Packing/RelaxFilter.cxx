#include "Core/Techniques/Packing/RelaxFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Data/Holes.h"
#include "Core/Measure/Measure.h"
#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/Metric/SolidMetric.h"
#include "Core/Techniques/Packing/Part.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Relaxation/RelaxPoints.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/SampleFilter.h"
#include "Core/Techniques/Packing/SurfaceSamples.h"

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

/// The surface's array that holds the metric. Any other than Metric must be chosen, since a surface
/// usually has vectors or stresses that could be mistaken for one.
ArrayChoice surfaceMetricArray(ArrayChoice choice, const Catalog& catalog)
{
  choice.name = choice ? choice.name : metricName;
  if (choice.name == metricName && !catalog.find(choice))
  {
    throw Error("The points have no MajorAxis and MinorAxis, and the surface has no array Metric. "
                "Connect the sampler's samples, or choose the surface's tensor as MetricArray.");
  }
  return choice;
}

/// The source's tensors as a metric, and what a world scale is multiplied by to apply to it.
std::pair<packing::MetricGrid, double> readMetric(FieldSource& source, const Execution& execution)
{
  const packing::ShapeField shapes =
      packing::tensorShapes(source.tensors(source.choice()), source.lattice(), -0.5);
  const packing::ShapeLimits limits =
      packing::chooseLimits(shapes, packing::anisotropyLimit, 1e4, execution);
  return {packing::makeMetricGrid(shapes, limits, source.frame().atlas(), execution),
          limits.unit() / source.frame().pixelSize()};
}

/// The output's points: the input's that remain, in their order, and then the inserted ones.
struct Rows
{
  /// See RelaxedPoints.
  Rows(const std::vector<int>& sampleOrigins, const std::vector<int>& strays)
  {
    auto stray = strays.begin();
    for (const int origin : sampleOrigins)
    {
      const bool inserted = !origins.empty() && origin <= origins.back();
      for (; stray != strays.end() && (inserted || *stray < origin); ++stray)
      {
        origins.push_back(*stray);
      }
      ofSample.push_back(static_cast<int>(origins.size()));
      origins.push_back(origin);
    }
    origins.insert(origins.end(), stray, strays.end());
  }

  /// The input point behind each row.
  std::vector<Index> origins;
  std::vector<int> ofSample;
};

/// The given points and their arrays by row, with the samples' new places and axes.
template <class AnyMetric>
Output movedSamples(const typename AnyMetric::Samples& samples, const AnyMetric& metric,
                    const Rows& rows, const Block& given, const FieldSource& source,
                    const Execution& execution)
{
  Output output;
  for (const Array& array : carriedArrays(given))
  {
    // Flat results of solid samples have no third axis.
    if (array.name != mediumAxisName)
    {
      output.arrays.push_back(array.take(rows.origins));
    }
  }
  std::vector<packing::Glyph> glyphs(rows.origins.size());
  for (std::size_t row = 0; row < glyphs.size(); ++row)
  {
    const Vec3 position = given.mesh->point(rows.origins[row]);
    glyphs[row].centre = isFinite(position) ? position : Vec3{};
  }

  std::vector<Vec3> positions(glyphs.size());
  const Array* headings = findArray(output.arrays, majorAxisName);
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    const int row = rows.ofSample[i];
    const Vec3 heading = headings && headings->components == 3 ? headings->vectorAt(row) : Vec3{};
    glyphs[row] = toWorld(glyphOf(samples[i]), source.frame()).along(heading);
    positions[row] = metric.positionOf(samples[i]);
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
      for (const int row : rows.ofSample)
      {
        carried.copyTuples(row, values, row, 1);
      }
    }
  }
  setSamples(glyphs, output, AnyMetric::dimension == 3);
  return output;
}

/// What labelCells() is for a plane, on a box that is the size of the metric's.
Raster<int> labelCells(const packing::Ellipsoids& ellipsoids, const packing::SolidMetric& metric,
                       const Box& box, double, const Execution& execution)
{
  const packing::PixelVoronoi cells(metric.volume(), ellipsoids, 3, execution);
  Raster<int> labels(box);
  execution.aside().forPixels(box, [&](int x, int y, int z) {
    const Index voxel = metric.volume().offsetOf(x, y, z);
    labels(x, y, z) =
        std::isnan(metric.grid().values.begin()[6 * voxel]) ? -1 : cells.ownerOf(voxel);
  });
  return labels;
}

template <class AnyMetric>
Output labelImage(packing::RelaxedPoints<AnyMetric>& relaxed, const Rows& rows,
                  const packing::MetricGrid& grid, const Frame& frame, const Box& points,
                  const Execution& execution)
{
  const Frame labelFrame(spanning(frame, points), {});
  const AnyMetric metric(grid, relaxed.workingScale, false);
  const Box box = labelFrame.lattice().box();
  if (labelFrame.lattice().dimension() > AnyMetric::dimension)
  {
    throw Error("Metric's grid is not the one that was announced. Update its source first.");
  }
  packing::reshape(relaxed.samples, metric);
  Raster<int> labels = labelCells(relaxed.samples, metric, box,
                                  labelFrame.pixelSize() / frame.pixelSize(), execution);
  Raster<std::uint8_t> valid(box);
  std::transform(labels.begin(), labels.end(), valid.begin(), [](int label) { return label >= 0; });
  for (int& label : labels)
  {
    label = label < 0 ? label : rows.ofSample[label];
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
  properties_.add("Iterations", pack.relax.iterations, {0, 10000});
  properties_.add("PreventOverlap", pack.relax.keepDisjoint);
  properties_.add("Tolerance", pack.relax.tolerance, {0, 100});
  properties_.add("Centroid", pack.relax.centroid, packing::Centroid::Area);
  properties_.add("TargetCoverage", pack.targetCoverage, {0, packing::coverageLimit});
  properties_.add("Scale", scale, notNegative);
  properties_.add("KeepInside", pack.keepInside);
  properties_.add("Periodic", periodic);
  properties_.add("Resolution", resolution);
  properties_.ignoreIn(Form::Surface, {"TargetCoverage", "Periodic"});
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
  labelPoints_ = resampledPoints(frame, solid_ ? 0 : resolution);
  return {{1, {spanning(frame, labelPoints_), ValueType::Int32}}};
}

bool RelaxFilter::openImage(const Request& request, const Execution& execution)
{
  const Dataset image = request.inputs[1].read();
  metric_.update(image, InputUse::Domain, {}, request.ranks, execution.aside());
  auto wraps = SampleGrid::in(image.fieldData, request.ranks).value_or(SampleGrid()).periodic;
  if (metric_.geometry().empty())
  {
    return false;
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
  if (request.firstPiece)
  {
    requireMemory(6.0 * static_cast<double>(labelPoints_.count()), "Resolution");
    requireMemory(28.0 * static_cast<double>(source_.box().count()), "the size of Metric");
  }
  return request.firstPiece;
}

bool RelaxFilter::haveOwnShapes(const Block& given) const
{
  return !metricArray && findArray(given.arrays, majorAxisName) != nullptr;
}

bool RelaxFilter::openSurface(const Request& request, const Block& given,
                              const Execution& execution)
{
  const std::shared_ptr<const Atlas> atlas = atlasForSamples(
      metric_, *read(request, 1), given.size(false), resolution, request, execution);
  if (request.firstPiece && !atlas)
  {
    execution.warn("The result is blank, because Metric has no surface at this time step.");
  }
  if (!atlas || given.size(false) == 0)
  {
    return false;
  }
  requireMemory(56.0 * static_cast<double>(atlas->box().count()), "Resolution");
  properties_.warnOfIgnored(Form::Surface, execution);
  SourceOptions options;
  options.frame = Frame(atlas, metric_.geometry());
  options.box = options.owned = atlas->box();
  options.field.array =
      haveOwnShapes(given) ? metricArray : surfaceMetricArray(metricArray, metric_.catalog());
  options.missing.detectFillValue = false;
  options.execution = execution.aside();
  source_.open(metric_, options);
  return true;
}

template <class AnyMetric>
Outputs RelaxFilter::relaxAt(const std::vector<typename AnyMetric::Place>& places,
                             const Block& given, const packing::MetricGrid& grid, double toPixels,
                             Phases& phases)
{
  constexpr bool onSurface = std::is_same_v<AnyMetric, packing::SurfaceMetric>;
  packing::PackOptions options = pack;
  options.targetCoverage = onSurface ? 0 : pack.targetCoverage;
  auto relaxed = packing::relaxPoints<AnyMetric>(places, grid, scale * toPixels, options,
                                                 phases.next("Relaxing"));
  const Rows rows(relaxed.origins, relaxed.strays);
  Outputs outputs{movedSamples(relaxed.samples, AnyMetric(grid, 1, false), rows, given, source_,
                               phases.next("Writing samples")),
                  {}};
  const bool asGiven = relaxed.samples.empty() || relaxed.scale == scale * toPixels;
  valuesInUse["Scale"] = {relaxed.scale / toPixels};
  outputs[0].addFieldValue("Scale", scale > 0 && asGiven ? scale : relaxed.scale / toPixels);
  outputs[0].addFieldValue("Iterations", relaxed.iterations);
  if constexpr (!onSurface)
  {
    SampleGrid::of(source_.frame()).addTo(outputs[0]);
    outputs[1] = labelImage(relaxed, rows, grid, source_.frame(), labelPoints_,
                            phases.next("Labelling cells"));
  }
  return outputs;
}

Outputs RelaxFilter::run(const Request& request)
{
  const Dataset input = *read(request);
  const Block given = gatherPoints(input.blocks, request.ranks);
  const Array* part = findArray(input.fieldData, partTrianglesName);
  const bool hasPart = part && part->tuples > 0;
  Phases phases(request.execution, 4);
  const Execution reading = phases.next("Reading the metric");
  if (!(request.inputs[1].isImage ? openImage(request, reading)
                                  : openSurface(request, given, reading)))
  {
    return {};
  }
  requireRange("The number of points", static_cast<double>(given.size(false)), 0,
               2 * packing::sampleLimit);
  std::vector<Vec3> points(given.size(false));
  for (Index i = 0; i < given.size(false); ++i)
  {
    points[i] = given.mesh->point(i);
  }

  const Frame& frame = source_.frame();
  if (const Atlas* atlas = frame.atlas())
  {
    const std::vector<SurfacePoint> places =
        packing::placesOn(atlas->mesh(), points, reading.aside());
    // Samples' own shapes already have the sampler's scale and limits.
    const auto [grid, toPixels] =
        haveOwnShapes(given)
            ? std::pair{packing::metricAround(glyphsOf(given), places, *atlas, reading.aside()),
                        1.0}
            : readMetric(source_, reading.aside());
    Outputs outputs = relaxAt<packing::SurfaceMetric>(places, given, grid, toPixels, phases);
    if (hasPart)
    {
      addPart(&atlas->mesh(), outputs[0]);
    }
    return outputs;
  }
  for (Vec3& point : points)
  {
    point = frame.toLattice(point);
  }
  const auto [grid, toPixels] = readMetric(source_, reading.aside());
  return solid_ ? relaxAt<packing::SolidMetric>(points, given, grid, toPixels, phases)
                : relaxAt<packing::PlaneMetric>(points, given, grid, toPixels, phases);
}

} // namespace ft
