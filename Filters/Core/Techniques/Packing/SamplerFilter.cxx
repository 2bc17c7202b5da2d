#include "Core/Techniques/Packing/SamplerFilter.h"

#include "Core/Techniques/Packing/Darts/PlanePacker.h"
#include "Core/Techniques/Packing/Drift.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Samples.h"
#include "Core/Techniques/Packing/Solid/SolidPacker.h"
#include "Core/Techniques/Packing/Surface/SurfacePacker.h"
#include "Core/Techniques/Packing/Surface/SurfaceSamples.h"

namespace ft
{
namespace
{

/// A sample's position in the lattice, and its glyph in the world.
using Located = std::pair<Vec3, packing::Glyph>;

Located locate(const LatticeDomain&, const Frame& frame, const packing::Ellipse& ellipse)
{
  return {{ellipse.x, ellipse.y}, toWorld(ellipse, frame)};
}

Located locate(const LatticeDomain&, const Frame& frame, const packing::Ellipsoid& ellipsoid)
{
  return {ellipsoid.centre, toWorld(packing::glyphOf(ellipsoid), frame)};
}

Located locate(const LatticeDomain&, const Frame& frame, const packing::SurfaceEllipse& ellipse)
{
  return {ellipse.glyph.centre, toWorld(ellipse.glyph, frame)};
}

Located locate(const SurfaceDomain& surface, const Frame&, const packing::SurfaceEllipse& ellipse)
{
  return {surface.atlas().uvOf(ellipse.place).vector(), ellipse.glyph};
}

template <class Space>
Located locate(const Space& space, const Frame& frame, const packing::Drifter& drifter)
{
  return locate(space, frame, drifter.ellipse);
}

/// The world direction of a field at a pixel.
Vec3 headingAt(const LatticeDomain&, const Frame& frame, const Field& field, const Pixel& pixel)
{
  return frame.vectorToWorld(field.directionAt(pixel[0], pixel[1], pixel[2]));
}

Vec3 headingAt(const SurfaceDomain& surface, const Frame&, const Field& field, const Pixel& pixel)
{
  return surface.atlas().directionAt(field, pixel[0], pixel[1]);
}

/// Vertices with the samples' axes, which point along a vector field, and the input's arrays.
template <class Space, class List>
Output verticesOf(const List& samples, const Space& space, const Frame& frame,
                  const SampleMetric& field, const Execution& execution)
{
  std::vector<Vec3> positions(samples.size());
  std::vector<packing::Glyph> glyphs(samples.size());
  execution.aside().forRanges(packing::sizeOf(samples), 4096, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
    {
      std::tie(positions[i], glyphs[i]) = locate(space, frame, samples[i]);
      if (const Field* vectors = field.vectors())
      {
        const auto nearest = [&](int axis) {
          return static_cast<int>(std::lround(positions[i][axis]));
        };
        glyphs[i] = glyphs[i].along(
            headingAt(space, frame, *vectors, {nearest(0), nearest(1), nearest(2)}));
      }
    }
  });
  Output output;
  setSamples(glyphs, output, space.dimension() == 3);
  if constexpr (std::is_same_v<typename List::value_type, packing::Drifter>)
  {
    std::vector<Index> ids;
    std::vector<float> fades;
    for (const packing::Drifter& drifter : samples)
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
  relax.startsDisjoint = true;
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
  properties_.add("RelaxIterations", relax.iterations, {0, 10000});
  properties_.add("PreventOverlap", relax.keepDisjoint);
  properties_.add("Tolerance", relax.tolerance, {0, 100});
  properties_.add("Centroid", relax.centroid, packing::Centroid::Area);
  properties_.add("MinAnisotropy", metric.minAnisotropy, {-1, 1});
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
  const auto search = [&] {
    return packing::packCount(packer, count, pack.targetCoverage > 0, execution);
  };
  // Under LockScales and Advect, all time steps keep the size that was found for the first.
  std::optional<typename Packer::Result> found;
  const packing::Sizing sizing =
      scale > 0 ? packing::Sizing{scale * job.toPixels}
                : sizing_.get(job.source, [&] { return found.emplace(search()).sizing; });
  if (found)
  {
    if (sizing.scale > 0 && static_cast<double>(found->samples.size()) < 0.95 * count)
    {
      execution.warn(message("The domain has room for only ", found->samples.size(),
                             Packer::dimension == 3 ? " ellipsoids" : " ellipses",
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
  packer.trim(packed);
  return packed;
}

template <class Space, class Grid, class Packer>
Outputs SamplerFilter::sample(const Space& space, const Grid& grid, const Packer& packer,
                              const Job& job)
{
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
  else if (!packer.hasData() && job.field.minAnisotropy() > 0)
  {
    relaxing.warn("The result is blank, because all of the data is missing or masked. Check the "
                  "time step, Mask, FillValue and MinAnisotropy.");
  }
  else if (!packer.hasData())
  {
    warnIfBlank(job.source, {}, nullptr);
  }
  else if (scale > 0)
  {
    relaxing.warn(message("No ", Packer::dimension == 3 ? "ellipsoid" : "ellipse",
                          " fits into the domain. Reduce Scale, or set it to 0."));
  }

  const Execution writing = job.phases.next("Writing samples");
  Output samples = verticesOf(packed.samples, space, job.frame(), job.field, writing);
  if (wholeTensor && Packer::dimension == 2)
  {
    job.field.makeWhole(samples, maxAnisotropy);
  }
  const double worldScale = packed.sizing.scale / job.toPixels;
  samples.addFieldValue("Scale", scale > 0 ? scale : worldScale);
  valuesInUse["Scale"] = {worldScale};
  addDomainBounds(samples);

  // An atlas has no place in the world, so a surface has no image of its metric.
  Output image;
  if constexpr (std::is_same_v<Space, LatticeDomain>)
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

template <class Space, class Packer>
Outputs SamplerFilter::sampleOrDrift(const Space& space, const packing::MetricGrid& grid,
                                     const Packer& packer, const Job& job)
{
  if (!job.flow)
  {
    return sample(space, grid, packer, job);
  }
  const double room = room_.get(job.source, [&]() -> double {
    return scale > 0 ? packing::driftCoverage * grid.capacity / std::pow(scale * job.toPixels, 2)
                     : count;
  });
  return sample(space, grid, packing::DriftPacker(space, grid, *job.flow, room, pack), job);
}

Outputs SamplerFilter::run(const Request& request)
{
  Phases phases(request.execution, 5);
  const std::optional<PreparedField> field =
      prepare(request.during(phases.next("Reading the field")));
  return field ? makeSamples(*field, request, phases) : Outputs();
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
  const SampleMetric field(source, choice, metricScales_);
  valuesInUse["MetricType"] = {1.0 * static_cast<int>(field.type())};
  if (!source.geometry().empty() && field.type() != MetricType::Scalar &&
      field.type() != MetricType::Metric)
  {
    tellChoice(source);
  }
  valuesInUse["MinAnisotropy"] = {field.minAnisotropy()};
  valuesInUse["Volume"] = {solid ? 1.0 : 0.0};

  const Execution making = phases.next("Making the metric");
  const auto choose = [&] {
    return packing::chooseLimits(field.shapes(), maxAnisotropy, maxSizeRatio, making.aside());
  };
  const packing::ShapeLimits remembered = limits_.get(source, choose);
  const packing::ShapeLimits limits = remembered.size.empty() ? choose() : remembered;
  const Job job{prepared, field, request, limits.unit() / frame.pixelSize(), phases};
  const auto box = LatticeDomain::betweenPoints(frame.lattice());
  pack.darts.seed = input.seed;
  if (solid)
  {
    const packing::SolidMetric grid(field.shapes(), limits, making);
    return sample(box, grid, packing::SolidPacker(grid, pack, relax, field.shapes().admits), job);
  }
  const packing::MetricGrid grid = packing::makeMetricGrid(field.shapes(), limits, making);
  if (const Atlas* atlas = frame.atlas())
  {
    if (field.vectors() && grid.area > 0 && !request.preparatory)
    {
      warnIfBlank(source, field.vectors()->valid, field.vectors());
    }
    const packing::SurfaceMetric onAtlas{*atlas, grid.values, 1, pack.keepInside};
    return sampleOrDrift(SurfaceDomain(*atlas), grid, packing::SurfacePacker(onAtlas, pack, relax),
                         job);
  }
  return sampleOrDrift(box, grid, packing::PlanePacker(grid, pack, relax), job);
}

} // namespace ft
