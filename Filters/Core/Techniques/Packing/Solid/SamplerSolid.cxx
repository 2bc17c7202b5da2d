#include "Core/Techniques/Packing/SamplerFilter.h"
#include "Core/Techniques/Packing/Samples.h"
#include "Core/Techniques/Packing/Solid/SolidPacker.h"

namespace ft
{
namespace
{

/// The metric as an image of tensors along the world's axes, in world units.
Output solidMetricImage(const packing::SolidMetric& metric, double scale, const Frame& frame,
                        const Execution& execution)
{
  const Box box = metric.lattice.box();
  Axes toLattice;
  for (int axis = 0; axis < 3; ++axis)
  {
    toLattice[axis] = (scale > 0 ? 1 / scale : 0) * frame.vectorToLattice(worldAxes[axis]);
  }
  Raster<float> values(box, 6, noValue);
  Raster<std::uint8_t> valid(box);
  execution.forRows(box, [&](int y, int z) {
    for (int x = 0; x < box.end[0]; ++x)
    {
      valid(x, y, z) = scale > 0 && !std::isnan(metric.values(x, y, z)) ? 1 : 0;
      for (int i = 0; i < 6 && valid(x, y, z) != 0; ++i)
      {
        values.at(x, y, z)[i] = toFloat(bilinearForm(toTensor(metric.values.at(x, y, z)),
                                                     toLattice[i % 3], toLattice[(i + i / 3) % 3]));
      }
    }
  });
  Output image{frame.image()};
  image.add(Array::of(metricName, std::move(values)), Role::Scalars);
  image.addValidMask(std::move(valid));
  return image;
}

/// Packing knows only voxels, and thin tracts jam if it must keep within them exactly. So what lies
/// outside is dropped afterwards.
packing::SolidPacking admitted(packing::SolidPacking packed, const packing::EllipsoidField& shapes)
{
  const auto isOutside = [&](const packing::Ellipsoid& one) {
    return shapes.admits && !shapes.admits(one.centre);
  };
  packing::Ellipsoids& all = packed.ellipsoids;
  all.erase(std::remove_if(all.begin(), all.end(), isOutside), all.end());
  return packed;
}

/// Packs so many that `count` are admitted.
packing::SolidPacking admittedCount(const packing::SolidMetric& metric,
                                    const packing::EllipsoidField& shapes, int count,
                                    const packing::SolidOptions& options,
                                    const Execution& execution)
{
  const int attempts = shapes.admits ? 4 : 1;
  packing::SolidPacking packed;
  double wanted = count;
  for (int attempt = 0; attempt < attempts; ++attempt)
  {
    packed = admitted(packing::packSolidCount(metric, static_cast<int>(wanted), options,
                                              execution.step(attempt, attempts)),
                      shapes);
    const double share = static_cast<double>(packed.ellipsoids.size()) / count;
    if (std::abs(share - 1) < 0.025)
    {
      break;
    }
    wanted /= std::max(share, 0.4);
  }
  return packed;
}

} // namespace

Outputs SamplerFilter::packVolume(FieldSource& source, const SampleMetric& field,
                                  const Request& request)
{
  const Execution& execution = request.execution;
  const auto chooseLimits = [&] {
    return packing::chooseLimits(field.solids(), maxAnisotropy, maxSizeRatio, execution.aside());
  };
  packing::ShapeLimits limits = source.remembered("sample limits", chooseLimits);
  limits = limits.size.empty() ? chooseLimits() : limits;
  const packing::SolidMetric grid(field.solids(), limits, execution.stage(0.25, 0.3));
  const double toPixels = limits.unit() / frame().pixelSize();

  packing::SolidOptions options;
  options.coverage = pack.targetCoverage > 0
                         ? std::min(1.02 * pack.targetCoverage, packing::solidCoverageLimit)
                         : options.coverage;
  options.keepInside = pack.keepInside;
  options.relaxations = relax.iterations;
  options.seed = input.seed;
  const Execution packing = execution.stage(0.3, 0.9);
  std::optional<packing::SolidPacking> packed;
  // Under LockScales all time steps keep the size and the coverage that were found for the first.
  const auto [found, coverage] =
      scale > 0 ? std::pair{scale * toPixels, options.coverage}
                : source.remembered("sample sizing", [&] {
                    packed = admittedCount(grid, field.solids(), count, options, packing);
                    return std::pair{packed->scale, packed->coverage};
                  });
  if (request.preparatory)
  {
    return {};
  }
  if (!packed)
  {
    options.coverage = found > 0 ? coverage : options.coverage;
    packed = found > 0 ? admitted(packing::packSolid(grid, found, options, packing), field.solids())
                       : admittedCount(grid, field.solids(), count, options, packing);
  }

  if (!(grid.volume > 0))
  {
    execution.warn("The result is blank, because all of the data is missing or masked. Check the "
                   "time step, Mask, FillValue and MinAnisotropy.");
  }
  else if (packed->ellipsoids.empty())
  {
    execution.warn("No ellipsoid fits into the domain. Reduce Scale, or turn KeepInside off.");
  }
  else if (packed->coverage < pack.targetCoverage - 0.01)
  {
    execution.warn(message("The ellipsoids fill only ", std::lround(100 * packed->coverage),
                           "% of the volume. Use more and smaller ones, turn KeepInside off, or "
                           "lower TargetCoverage."));
  }

  std::vector<Vec3> positions(packed->ellipsoids.size());
  std::vector<packing::Glyph> glyphs(positions.size());
  execution.stage(0.9, 0.92).forRanges(
      static_cast<Index>(glyphs.size()), 4096, [&](Index begin, Index end) {
        for (Index i = begin; i < end; ++i)
        {
          positions[i] = packed->ellipsoids[i].centre;
          glyphs[i] = toWorld(packing::glyphOf(packed->ellipsoids[i]), frame())
                          .along(field.headingAt(positions[i]));
        }
      });
  Output samples;
  setSamples(glyphs, samples, true);
  field.addArrays(positions, samples, execution.stage(0.92, 0.97));
  return finish(std::move(samples),
                solidMetricImage(grid, packed->scale, frame(), execution.stage(0.97, 0.98)), source,
                packed->scale / toPixels, execution.stage(0.98, 1));
}

} // namespace ft
