#include "Core/Techniques/Packing/SamplerFilter.h"

#include "Core/Techniques/Packing/Drift.h"
#include "Core/Techniques/Packing/Metric/SolidMetric.h"
#include "Core/Techniques/Packing/Part.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/SampleColors.h"
#include "Core/Techniques/Packing/Samples.h"
#include "Core/Techniques/Packing/SurfaceSamples.h"

namespace ft
{
namespace
{

/// The world direction of a field at the pixel that is nearest to a position.
Vec3 headingAt(const Frame& frame, const Atlas* atlas, const Field& field, const Vec3& position)
{
  const auto nearest = [&](int axis) { return static_cast<int>(std::lround(position[axis])); };
  return atlas != nullptr
             ? atlas->directionAt(field, nearest(0), nearest(1))
             : frame.vectorToWorld(field.directionAt(nearest(0), nearest(1), nearest(2)));
}

/// Vertices with the samples' axes, which point along a vector field, and the input's arrays.
template <class AnyMetric, class List>
Output verticesOf(const List& samples, const AnyMetric& metric, const Frame& frame,
                  const SampleMetric& field, const Execution& execution)
{
  std::vector<Vec3> positions(samples.size());
  std::vector<packing::Glyph> glyphs(samples.size());
  execution.aside().forItems(packing::sizeOf(samples), 4096, [&](Index i) {
    positions[i] = metric.positionOf(samples[i]);
    glyphs[i] = toWorld(glyphOf(samples[i]), frame);
    if (const Field* vectors = field.vectors())
    {
      glyphs[i] = glyphs[i].along(headingAt(frame, metric.grid().atlas, *vectors, positions[i]));
    }
  });
  Output output;
  setSamples(glyphs, output, AnyMetric::dimension == 3);
  if constexpr (!std::is_same_v<List, typename AnyMetric::Samples>)
  {
    std::vector<Index> ids;
    std::vector<float> fades;
    for (const auto& drifter : samples)
    {
      ids.push_back(drifter.id);
      fades.push_back(static_cast<float>(drifter.fade));
    }
    output.add(Array::of("SampleId", ids));
    output.add(Array::of("Fade", fades));
  }
  field.addArrays(positions, output, execution);
  return output;
}

} // namespace

SamplerFilter::SamplerFilter()
{
  domains_ = {Form::Plane, Form::Surface, Form::Volume};
  outputPorts_.push_back(PortKind::Image);
  offerAdvect({256, 1024, 32});
  properties_.add("MetricType", metric.type, MetricType::StressMagnitude);
  properties_.add("NumberOfSamples", count, {1, packing::sampleLimit});
  properties_.add("Scale", scale, notNegative);
  properties_.add("Exponent", metric.exponent, {-2, 2});
  properties_.add("Elongation", metric.elongation, {1, 100});
  properties_.add("MaxAnisotropy", maxAnisotropy, {1, packing::anisotropyLimit});
  properties_.add("MaxSizeRatio", maxSizeRatio, {1, 100});
  properties_.add("CandidateDensity", pack.darts.candidateDensity, {0.5, 64});
  properties_.add("Traversal", pack.darts.traversal, packing::Traversal::ScanLine);
  properties_.add("FillGaps", pack.darts.fillGaps);
  properties_.add("TargetCoverage", pack.targetCoverage, {0, packing::coverageLimit});
  properties_.add("KeepInside", pack.keepInside);
  properties_.add("RelaxIterations", pack.relax.iterations, {0, 10000});
  properties_.add("PreventOverlap", pack.relax.keepDisjoint);
  properties_.add("Tolerance", pack.relax.tolerance, {0, 100});
  properties_.add("Centroid", pack.relax.centroid, packing::Centroid::Area);
  properties_.add("MinAnisotropy", metric.minAnisotropy, {-1, 1});
  properties_.add("MinMagnitude", metric.minMagnitude, notNegative, -1);
  properties_.add("ShowPart", showPart);
  properties_.add("WholeTensor", wholeTensor);
  properties_.add("PassArrays", passArrays);
  properties_.ignoreIn(Form::Surface, {"Traversal", "PassArrays"});
  properties_.ignoreIn(Form::Volume, {"CandidateDensity", "Traversal", "FillGaps", "PreventOverlap",
                                      "Tolerance", "Centroid"});
  properties_.ignoreIn(Form::Motion,
                       {"CandidateDensity", "Traversal", "FillGaps", "TargetCoverage",
                        "RelaxIterations", "PreventOverlap", "Tolerance", "Centroid"});
}

Plan SamplerFilter::makePlan(const Request& request)
{
  Needs needs;
  needs.squarePixels = true;
  if (scale == 0)
  {
    // The metric need not be much finer than the samples are.
    needs.volumeResolution = std::clamp(static_cast<int>(2 * std::cbrt(count)), 64, 128);
    needs.atlasResolution = [this](const SurfaceMesh& mesh) {
      return packing::resolutionFor(mesh, count);
    };
  }
  const FieldPlan& plan = planField(request, needs);
  const int components = plan.domain == Form::Volume ? 6 : 3;
  return plan.domain == Form::Surface
             ? Plan()
             : Plan{{1, {plan.frame.image(), ValueType::Float32, components}}};
}

template <class Packer>
typename Packer::Result SamplerFilter::place(const Packer& packer, const Job& job)
{
  const Execution execution = job.phases.next("Placing samples");
  const auto search = [&] { return packing::packCount(packer, count, execution); };
  // Under LockScales and Advect, all time steps keep the size that was found for the first.
  std::optional<typename Packer::Result> found;
  const packing::Sizing sizing =
      scale > 0 ? packing::Sizing{scale * job.toPixels}
                : job.source.remembered("sizing", [&] { return found.emplace(search()).sizing; });
  if (found)
  {
    if (sizing.scale > 0 && static_cast<double>(found->samples.size()) < 0.95 * count)
    {
      execution.warn(message("The domain has room for only ", found->samples.size(),
                             packer.metric.dimension == 3 ? " ellipsoids" : " ellipses",
                             ". Turn KeepInside off, or raise Resolution."));
    }
    return std::move(*found);
  }
  if (job.request.preparatory)
  {
    return {};
  }
  if (!(sizing.scale > 0) && scale == 0)
  {
    return search();
  }
  typename Packer::Result packed = packer.pack(sizing, execution);
  Packer::trim(packed);
  return packed;
}

template <class Packer> Outputs SamplerFilter::sample(const Packer& packer, const Job& job)
{
  const packing::MetricGrid& grid = packer.metric.grid();
  typename Packer::Result packed = place(packer, job);
  if (job.request.preparatory)
  {
    return {};
  }
  const Execution relaxing = job.phases.next("Relaxing");
  if (!packed.samples.empty())
  {
    packer.finish(packed, relaxing);
  }
  else if (grid.area == 0 && (job.field.minAnisotropy() > 0 || job.field.minMagnitude() > 0))
  {
    relaxing.warn("The result is blank, because all of the data is missing or masked. Check the "
                  "time step, Mask, FillValue, MinMagnitude and MinAnisotropy.");
  }
  else if (grid.area == 0)
  {
    warnIfBlank(job.source, {}, nullptr);
  }
  else if (scale > 0)
  {
    relaxing.warn(message("No ", packer.metric.dimension == 3 ? "ellipsoid" : "ellipse",
                          " fits into the domain. Reduce Scale, or set it to 0."));
  }

  const Execution writing = job.phases.next("Writing samples");
  Output samples = verticesOf(packed.samples, packer.metric, job.frame(), job.field, writing);
  if (wholeTensor && packer.metric.dimension == 2)
  {
    job.field.makeWhole(samples, maxAnisotropy);
  }
  const double worldScale = packed.sizing.scale / job.toPixels;
  samples.addFieldValue("Scale", scale > 0 ? scale : worldScale);
  valuesInUse["Scale"] = {worldScale};
  addDomainBounds(samples);

  // An atlas has no place in the world, so a surface has no image of its metric.
  Output image;
  if (grid.atlas == nullptr)
  {
    image = metricImage(grid, packed.sizing.scale, job.frame(), writing.aside());
    if (passArrays)
    {
      job.source.passArrays(job.source.box(), image.arrays, writing.aside());
    }
    SampleGrid::of(job.frame()).addTo(samples);
    SampleGrid::of(job.frame()).addTo(image);
  }
  return {samples, image};
}

template <class AnyMetric>
Outputs SamplerFilter::sampleOrDrift(const packing::MetricGrid& grid, const Job& job)
{
  const packing::Packer<AnyMetric> packer(grid, pack);
  if (!job.flow)
  {
    return sample(packer, job);
  }
  // How many drifting ellipses the domain has room for.
  const double room = job.source.remembered("room", [&]() -> double {
    return scale > 0 ? packing::driftCoverage * grid.capacity / std::pow(scale * job.toPixels, 2)
                     : count;
  });
  return sample(packing::DriftPacker<AnyMetric>{pack, packer.metric, *job.flow, room}, job);
}

Outputs SamplerFilter::run(const Request& request)
{
  Phases phases(request.execution, 5);
  const std::optional<PreparedField> field =
      prepare(request.during(phases.next("Reading the field")));
  Outputs outputs = field ? makeSamples(*field, request, phases) : Outputs();
  if (outputs.empty())
  {
    return outputs;
  }
  // A display of the samples draws them as PackedGlyphs would.
  Output& samples = outputs[0];
  addPart(partOf(*field).get(), samples);
  SampleColors colors = SampleColors::of(glyphsOf({uniformMesh(samples.points), samples.arrays}),
                                         samples.arrays, Coloring::Auto);
  if (colors.kind == SampleColors::Kind::Picture || findArray(samples.arrays, "Color"))
  {
    colors = {};
  }
  if (colors.kind != SampleColors::Kind::None)
  {
    samples.add(Array::of("Color", colors.bytes, 3));
  }
  colors.addKey(samples);
  return outputs;
}

std::shared_ptr<const SurfaceMesh> SamplerFilter::partOf(const PreparedField& prepared) const
{
  // It is only lent, for as long as the run lasts.
  const Atlas* atlas = showPart ? prepared.frame().atlas() : nullptr;
  return {std::shared_ptr<void>(), atlas != nullptr ? &atlas->mesh() : nullptr};
}

Outputs SamplerFilter::makeSamples(const PreparedField& prepared, const Request& request,
                                   Phases& phases)
{
  FieldSource& source = prepared.source;
  const Frame& frame = prepared.frame();
  const bool solid = prepared.domain == Form::Volume;
  const auto pixels = static_cast<double>(source.box().count());
  requireMemory((solid ? 100 : 56) * pixels - source.keptBytes(), "Resolution");
  requireMemory(scale > 0 ? 0 : 800.0 * count, "NumberOfSamples");

  MetricChoice choice = metric;
  // A mosaic's tiles should not follow detail that is finer than they are.
  choice.extraBlur = scale > 0 ? 0 : std::min(0.5 * std::sqrt(pixels / count), 32.0);
  const SampleMetric field(source, choice);
  valuesInUse["MetricType"] = {1.0 * static_cast<int>(field.type())};
  if (!source.geometry().empty() && field.type() != MetricType::Scalar &&
      field.type() != MetricType::Metric)
  {
    tellChoice(source);
  }
  valuesInUse["MinAnisotropy"] = {field.minAnisotropy()};
  valuesInUse["MinMagnitude"] = {field.minMagnitude()};
  valuesInUse["Surface"] = {prepared.domain == Form::Surface ? 1.0 : 0.0};
  valuesInUse["Volume"] = {solid ? 1.0 : 0.0};

  const Execution making = phases.next("Making the metric");
  const auto choose = [&] {
    return packing::chooseLimits(field.shapes(), maxAnisotropy, maxSizeRatio, making.aside());
  };
  const packing::ShapeLimits remembered = source.remembered("limits", choose);
  const packing::ShapeLimits limits = remembered.size.empty() ? choose() : remembered;
  const Job job{prepared, field, request, limits.unit() / frame.pixelSize(), phases};
  pack.darts.seed = input.seed;
  const packing::MetricGrid grid =
      packing::makeMetricGrid(field.shapes(), limits, frame.atlas(), making);
  switch (prepared.domain)
  {
    case Form::Volume:
      return sample(packing::Packer<packing::SolidMetric>(grid, pack), job);
    case Form::Surface:
      if (field.vectors() && grid.area > 0 && !request.preparatory)
      {
        warnIfBlank(source, field.vectors()->valid, field.vectors());
      }
      return sampleOrDrift<packing::SurfaceMetric>(grid, job);
    default:
      return sampleOrDrift<packing::PlaneMetric>(grid, job);
  }
}

} // namespace ft
