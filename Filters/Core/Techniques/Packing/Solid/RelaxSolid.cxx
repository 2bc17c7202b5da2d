#include "Core/Techniques/Packing/RelaxFilter.h"
#include "Core/Techniques/Packing/Samples.h"
#include "Core/Techniques/Packing/Solid/SolidPacker.h"

namespace ft
{
namespace
{

/// The ellipsoid that is nearest to each voxel, in its own metric.
Output solidLabels(const packing::Ellipsoids& ellipsoids, const packing::SolidMetric& metric,
                   const Frame& frame, const Execution& execution)
{
  const LatticeDomain& volume = metric.space;
  const packing::PixelVoronoi cells(volume, ellipsoids, 3, execution);
  Raster<int> labels(volume.box());
  Raster<std::uint8_t> valid(volume.box());
  execution.aside().forPixels(volume.box(), [&](int x, int y, int z) {
    labels(x, y, z) =
        std::isnan(metric.values(x, y, z)) ? -1 : cells.ownerOf(volume.offsetOf(x, y, z));
    valid(x, y, z) = labels(x, y, z) >= 0 ? 1 : 0;
  });
  Output output{frame.image()};
  output.add(Array::of("Label", std::move(labels)), Role::Scalars);
  output.addValidMask(std::move(valid));
  return output;
}

} // namespace

Outputs RelaxFilter::relaxVolume(const Block& given, FieldSource& source, Phases& phases)
{
  const Execution execution = phases.next("Relaxing");
  const Frame& frame = source.frame();
  const packing::ShapeField shapes =
      packing::tensorShapes(source.tensors(source.choice()), frame.lattice(), -0.5);
  const packing::ShapeLimits limits =
      packing::chooseLimits(shapes, packing::anisotropyLimit, 1e4, execution.aside());
  const packing::SolidMetric metric(shapes, limits, execution.aside());
  const double toPixels = limits.unit() / frame.pixelSize();

  packing::SolidOptions options;
  options.keepInside = points.keepInside;
  options.relaxations = points.relax.iterations;
  const Index count = given.size(false);
  const auto scaleFor = [&](double coverage) {
    return std::cbrt(coverage * metric.capacity / std::max<Index>(count, 1));
  };
  const double scale = points.targetCoverage > 0 ? scaleFor(points.targetCoverage)
                       : points.scale > 0        ? points.scale * toPixels
                                                 : scaleFor(options.coverage);
  // Far larger ones would only jam, and far smaller ones would not feel each other.
  const double working = scale > scaleFor(packing::solidCoverageLimit)
                             ? scaleFor(0.5)
                             : std::max(scale, scaleFor(0.3));
  packing::Ellipsoids ellipsoids(count);
  for (Index i = 0; i < count; ++i)
  {
    ellipsoids[i] = metric.at(frame.toLattice(given.mesh->point(i)), working);
  }
  if (options.relaxations > 0)
  {
    packing::relaxSolid(ellipsoids, metric, working, options, execution);
  }

  std::vector<Index> rows(count);
  std::vector<int> moved;
  std::vector<Vec3> positions(count);
  std::vector<packing::Glyph> glyphs;
  for (int i = 0; i < count; ++i)
  {
    rows[i] = i;
    if (ellipsoids[i].radius > 0)
    {
      moved.push_back(i);
      positions[i] = ellipsoids[i].centre;
      glyphs.push_back(toWorld(packing::glyphOf(metric.at(positions[i], scale)), frame));
    }
  }
  if (static_cast<Index>(moved.size()) < count)
  {
    execution.warn(message(count - static_cast<Index>(moved.size()),
                           " points lie where there is no metric. They stay, and get no size."));
  }
  Output samples =
      movedSamples(glyphs, positions, rows, moved, given, source, phases.next("Writing samples"));
  report(scale / toPixels, points.relax.iterations, samples);
  SampleGrid::of(frame).addTo(samples);
  return {samples, solidLabels(ellipsoids, metric, frame, phases.next("Labelling cells"))};
}

} // namespace ft
