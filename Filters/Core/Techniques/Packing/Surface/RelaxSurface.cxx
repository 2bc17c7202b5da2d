#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/RelaxFilter.h"
#include "Core/Techniques/Packing/SampleFilter.h"
#include "Core/Techniques/Packing/Search/Batches.h"
#include "Core/Techniques/Packing/Surface/SurfacePacker.h"
#include "Core/Techniques/Packing/Surface/SurfaceSamples.h"

#include <numeric>

namespace ft
{
namespace
{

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

} // namespace

Outputs RelaxFilter::relaxSurface(const Block& given, const Request& request, Phases& phases)
{
  const Execution& execution = request.execution;
  const Index count = given.size(false);
  const std::shared_ptr<const Atlas> atlas = atlasForSamples(
      metric_, *read(request, 1), count, resolution, request, phases.next("Reading the surface"));
  if (request.firstPiece && !atlas)
  {
    execution.warn("The result is blank, because Metric has no surface at this time step.");
  }
  if (!atlas || count == 0)
  {
    return {};
  }
  requireMemory(56.0 * static_cast<double>(atlas->box().count()), "Resolution");
  packing::PointOptions options = points;
  options.targetCoverage = 0;
  properties_.warnOfIgnored(Form::Surface, execution);

  // Samples bring their own shapes, which already have the sampler's scale and limits.
  const bool ownShapes = !metricArray && findArray(given.arrays, majorAxisName) != nullptr;
  const Execution reading = phases.next("Reading the metric");
  SourceOptions where;
  where.frame = Frame(atlas, metric_.geometry());
  where.box = where.owned = atlas->box();
  where.field.array = ownShapes ? metricArray : surfaceMetricArray(metricArray, metric_.catalog());
  where.missing.detectFillValue = false;
  where.execution = reading;
  source_.open(metric_, where);

  std::vector<packing::Glyph> glyphs =
      ownShapes ? glyphsOf(given) : std::vector<packing::Glyph>(count);
  for (Index i = 0; i < count; ++i)
  {
    glyphs[i].centre = given.mesh->point(i);
  }
  const std::vector<SurfacePoint> places =
      packing::placesOn(atlas->mesh(), glyphs, reading.aside());
  Raster<float> values;
  double toPixels = 1;
  if (ownShapes)
  {
    values =
        packing::metricAround(packing::ellipsesOn(atlas->mesh(), glyphs, places), *atlas, reading);
  }
  else
  {
    const packing::ShapeField shapes =
        packing::tensorShapes(source_.tensors(source_.choice()), source_.lattice(), -0.5);
    const packing::ShapeLimits limits =
        packing::chooseLimits(shapes, packing::anisotropyLimit, 1e4, reading.aside());
    values = packing::makeMetricGrid(shapes, limits, reading).values;
    toPixels = limits.unit() / atlas->texel();
  }

  packing::SurfaceMetric metric{*atlas, values};
  packing::SurfaceEllipses ellipses;
  std::vector<int> moved;
  for (int i = 0; i < count; ++i)
  {
    if (const auto ellipse = places[i] ? metric.at(places[i]) : std::nullopt)
    {
      ellipses.push_back(*ellipse);
      moved.push_back(i);
    }
  }
  packing::warnOfStrays(count - packing::sizeOf(moved), count, execution);
  const auto resize = [&](double scale) {
    metric.scale = scale;
    for (packing::SurfaceEllipse& ellipse : ellipses)
    {
      ellipse = metric.at(ellipse.place).value_or(ellipse);
    }
  };
  options.scale *= toPixels;
  const auto [scale, workingScale] =
      ellipses.empty() ? std::pair{toPixels, std::optional<double>()}
                       : packing::chooseScales(options, metric.extent().area,
                                               packing::totalArea(ellipses), execution);
  options.relax.keepDisjoint = options.relax.keepDisjoint && !workingScale;
  metric.keepInside = options.keepInside && !workingScale;
  resize(workingScale.value_or(scale));
  const int iterations = packing::relax(ellipses, metric, options.relax, phases.next("Relaxing"));
  resize(scale);

  std::vector<Index> rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  std::vector<Vec3> positions(count);
  glyphs.clear();
  for (std::size_t i = 0; i < ellipses.size(); ++i)
  {
    positions[moved[i]] = atlas->uvOf(ellipses[i].place).vector();
    glyphs.push_back(ellipses[i].glyph);
  }
  Output samples =
      movedSamples(glyphs, positions, rows, moved, given, source_, phases.next("Writing samples"));
  report(scale / toPixels, iterations, samples);
  return {samples, {}};
}

} // namespace ft
