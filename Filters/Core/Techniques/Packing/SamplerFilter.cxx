#include "Core/Techniques/Packing/SamplerFilter.h"

#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Samples.h"
#include "Core/Techniques/Packing/Surface/SurfacePacker.h"

namespace ft
{
namespace
{

Output samplesOf(const packing::Ellipses& ellipses, const SampleMetric& field, const Frame& frame,
                 const Execution& execution)
{
  std::vector<Vec3> positions(ellipses.size());
  std::vector<packing::Glyph> glyphs(ellipses.size());
  execution.stage(0, 0.2).forRanges(
      static_cast<Index>(ellipses.size()), 8192, [&](Index begin, Index end) {
        for (Index i = begin; i < end; ++i)
        {
          positions[i] = {ellipses[i].x, ellipses[i].y};
          glyphs[i] = toWorld(ellipses[i], frame, field.headingAt(positions[i]));
        }
      });
  Output output;
  setSamples(glyphs, output);
  field.addArrays(positions, output, execution.stage(0.2, 1));
  return output;
}

} // namespace

SamplerFilter::SamplerFilter()
{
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
  properties_.add("CandidateDensity", pack.darts.candidateDensity);
  properties_.add("Traversal", pack.darts.traversal, packing::Traversal::ScanLine);
  properties_.add("FillGaps", pack.darts.fillGaps);
  properties_.add("TargetCoverage", pack.targetCoverage);
  properties_.add("KeepInside", pack.keepInside);
  properties_.add("RelaxIterations", relax.iterations);
  properties_.add("PreventOverlap", relax.keepDisjoint);
  properties_.add("Tolerance", relax.tolerance);
  properties_.add("Centroid", relax.centroid, packing::Centroid::Area);
  properties_.add("MinAnisotropy", metric.minAnisotropy, {-1, 1});
  properties_.add("WholeTensor", wholeTensor);
  properties_.add("PassArrays", passArrays);
}

FrameOptions SamplerFilter::frameOptions() const
{
  FrameOptions options = FieldFilter::frameOptions();
  options.volume = input.domain == DomainKind::Volume;
  if (options.volume && plannedGeometry().flatAxis < 0 && !plannedGeometry().curved() &&
      options.resolution == automaticResolution && scale == 0)
  {
    // The metric need not be much finer than the ellipsoids are.
    options.resolution = std::clamp(static_cast<int>(2 * std::cbrt(count)), 64, 128);
  }
  return options;
}

Plan SamplerFilter::makePlan(const Request& request)
{
  packing::validate(pack);
  packing::validate(relax, "RelaxIterations");
  FieldFilter::makePlan(request);
  return onSurface() ? Plan()
                     : Plan{{1,
                             {frame().image(), ValueType::Float32,
                              frame().lattice().dimension() == 3 ? 6 : 3}}};
}

std::shared_ptr<const Sites> SamplerFilter::sitesOn(MeasuredInput& measured, Surface& surface,
                                                    const Execution& execution)
{
  // The metric need not be much finer than the ellipses are.
  constexpr double texelsEach = 300;
  const Vec3 size = surface.mesh()->high - surface.mesh()->low;
  const double enough = std::max({size.x, size.y, size.z}) *
                        std::sqrt(texelsEach * std::max(count, 500) / surface.mesh()->area);
  return input.resolution == automaticResolution && scale == 0 && enough < 1024
             ? surface.atlas({std::max(16, static_cast<int>(enough))}, execution)
             : FieldFilter::sitesOn(measured, surface, execution);
}

// Under LockScales all time steps keep the size that was found for the first.
template <class Grid>
auto SamplerFilter::packAll(FieldSource& source, const Grid& grid, double toPixels,
                            const Execution& execution) const
{
  packing::PackOptions options = pack;
  options.darts.seed = input.seed;
  if (scale > 0)
  {
    return packing::pack(grid, {scale * toPixels}, options, execution);
  }
  std::optional<decltype(packing::packCount(grid, count, options, execution))> found;
  const packing::Sizing sizing = source.remembered("sample sizing", [&] {
    return found.emplace(packing::packCount(grid, count, options, execution)).sizing;
  });
  if (!found)
  {
    return sizing.scale > 0 ? packing::pack(grid, sizing, options, execution)
                            : packing::packCount(grid, count, options, execution);
  }
  if (sizing.scale > 0 && static_cast<double>(found->ellipses.size()) < 0.95 * count)
  {
    execution.warn(message("The domain has room for only ", found->ellipses.size(),
                           " ellipses. Turn KeepInside off, or raise Resolution."));
  }
  return std::move(*found);
}

Outputs SamplerFilter::packSurface(FieldSource& source, const SampleMetric& field,
                                   const packing::MetricGrid& grid, double toPixels,
                                   const Request& request)
{
  const Execution& execution = request.execution;
  packing::SurfaceMetric onAtlas{*frame().atlas(), grid.values, 1, pack.keepInside};
  auto [ellipses, sizing, coverage] =
      packAll(source, onAtlas, toPixels, execution.stage(0.3, 0.65));
  if (request.preparatory)
  {
    return {};
  }
  if (!(grid.area > 0))
  {
    warnIfBlank(source, {}, nullptr);
  }
  else if (pack.targetCoverage > 0 ? coverage < pack.targetCoverage
                                   : coverage < 0.4 && pack.darts.fillGaps)
  {
    execution.warn(
        message("The ellipses cover only ", std::lround(100 * coverage),
                "% of the surface. About half is the most, and narrow or sharply bent parts stay "
                "empty. Use more and smaller ellipses, or turn KeepInside off."));
  }
  if (const Field* vectors = field.vectors(); vectors && grid.area > 0)
  {
    warnIfBlank(source, vectors->valid, vectors);
  }
  onAtlas.scale = sizing.scale;
  packing::relax(ellipses, onAtlas, relax.iterations, execution.stage(0.65, 0.93));

  std::vector<Vec3> positions;
  std::vector<packing::Glyph> glyphs;
  for (const auto& [place, glyph, normal] : ellipses)
  {
    positions.push_back(onAtlas.atlas.uvOf(place).vector());
    glyphs.push_back(glyph.along(field.headingAt(positions.back())));
  }
  Output samples;
  setSamples(glyphs, samples);
  field.addArrays(positions, samples, execution.stage(0.93, 1));
  return finishFlat(std::move(samples), source, field, grid, sizing.scale, toPixels,
                    execution.aside());
}

Outputs SamplerFilter::run(const Request& request)
{
  FieldSource* source = openWhole(request);
  if (!source || onlyRecords())
  {
    return {};
  }
  const Execution& execution = request.execution;
  const auto pixels = static_cast<double>(source->box().count());
  requireMemory((frame().lattice().dimension() == 3 ? 100 : 56) * pixels - source->keptBytes(),
                "Resolution");
  requireMemory(scale > 0 ? 0 : 800.0 * count, "NumberOfSamples");

  MetricChoice choice = metric;
  // A mosaic's tiles should not follow detail that is finer than they are.
  choice.extraBlur = scale > 0 ? 0 : std::min(0.5 * std::sqrt(pixels / count), 32.0);
  const SampleMetric field(*source, choice);
  valuesInUse["MetricType"] = {1.0 * static_cast<int>(field.type())};
  if (!source->geometry().empty() && field.type() != MetricType::Scalar &&
      field.type() != MetricType::Metric)
  {
    tellChoice(*source);
  }
  valuesInUse["MinAnisotropy"] = {field.minAnisotropy()};
  valuesInUse["Volume"] = {frame().lattice().dimension() == 3 ? 1.0 : 0.0};
  if (frame().lattice().dimension() == 3)
  {
    return packVolume(*source, field, request);
  }
  const auto chooseLimits = [&] {
    return packing::chooseLimits(field.shapes(), maxAnisotropy, maxSizeRatio,
                                 execution.stage(0.25, 0.25));
  };
  packing::ShapeLimits limits = source->remembered("sample limits", chooseLimits);
  limits = limits.size.empty() ? chooseLimits() : limits;
  const packing::MetricGrid grid =
      packing::makeMetricGrid(field.shapes(), limits, execution.stage(0.25, 0.3));

  const double toPixels = limits.unit() / frame().pixelSize();
  if (flow())
  {
    return driftAll(*source, field, grid, toPixels, request);
  }
  if (onSurface())
  {
    return packSurface(*source, field, grid, toPixels, request);
  }
  packing::Packing packed = packAll(*source, grid, toPixels, execution.stage(0.3, 0.65));
  if (request.preparatory)
  {
    return {};
  }

  if (!(grid.area > 0))
  {
    warnIfBlank(*source, {}, nullptr);
  }
  const double pixelScale = packed.sizing.scale;
  if (!packed.ellipses.empty())
  {
    packing::warnIfShort(packed.coverage, pack.targetCoverage, execution);
    packing::RelaxOptions relaxing = relax;
    relaxing.leastArea = packing::areaToKeep(packed.ellipses, packed.coverage, pack.targetCoverage);
    packed.ellipses =
        packing::relax(std::move(packed.ellipses), {grid, pixelScale, pack.keepInside}, relaxing,
                       execution.stage(0.65, 0.93))
            .ellipses;
  }
  else if (scale > 0 && grid.area > 0)
  {
    execution.warn("No ellipse fits into the domain. Reduce Scale, or set it to 0.");
  }

  return finishFlat(samplesOf(packed.ellipses, field, frame(), execution.stage(0.93, 0.97)),
                    *source, field, grid, pixelScale, toPixels, execution.stage(0.97, 1));
}

Outputs SamplerFilter::finishFlat(Output samples, FieldSource& source, const SampleMetric& field,
                                  const packing::MetricGrid& grid, double pixelScale,
                                  double toPixels, const Execution& execution)
{
  if (wholeTensor)
  {
    field.makeWhole(samples, maxAnisotropy);
  }
  return finish(std::move(samples),
                onSurface() ? Output()
                            : metricImage(grid, pixelScale, frame(), execution.stage(0, 0.3)),
                source, pixelScale / toPixels, execution.stage(0.3, 1));
}

Outputs SamplerFilter::finish(Output samples, Output image, FieldSource& source, double worldScale,
                              const Execution& execution)
{
  samples.addFieldValue("Scale", scale > 0 ? scale : worldScale);
  valuesInUse["Scale"] = {worldScale};
  addDomainBounds(samples);
  if (onSurface())
  {
    return {samples, {}};
  }
  if (passArrays)
  {
    source.passArrays(source.box(), image.arrays, execution);
  }
  SampleGrid::of(frame()).addTo(samples);
  SampleGrid::of(frame()).addTo(image);
  return {samples, image};
}

} // namespace ft
