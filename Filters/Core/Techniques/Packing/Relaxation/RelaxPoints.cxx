#include "Core/Techniques/Packing/Relaxation/RelaxPoints.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Relaxation/Scatter.h"

namespace ft::packing
{
namespace
{

/// Sets the two scales of samples that are still at scale 1.
template <class AnyMetric>
void chooseScales(RelaxedPoints<AnyMetric>& result, const MetricGrid& grid, double scale,
                  const PackOptions& options, const Execution& execution)
{
  constexpr bool solid = AnyMetric::dimension == 3;
  // The coverage at which most points of a random set can come clear of one another.
  constexpr double looseCoverage = 0.4;
  const double unitArea = totalArea(result.samples);
  const auto scaleFor = [&](double coverage) {
    return AnyMetric::root(coverage * grid.area / unitArea);
  };
  const double target = options.targetCoverage;
  result.scale = result.workingScale = solid && target > 0 ? scaleFor(target)
                                       : scale > 0         ? scale
                                       : target > 0        ? scaleFor(target + coverageMargin)
                                                           : scaleFor(looseCoverage);
  if (!(result.scale > 1e-7 && result.scale < 1e8))
  {
    throw Error("The metric's ellipses are out of all proportion to its grid. Set Scale to 0.");
  }
  if (result.scale <= scaleFor(solid ? solidCoverageLimit : 1))
  {
    return;
  }
  result.workingScale = scaleFor(looseCoverage);
  if (options.relax.keepDisjoint || target > 0)
  {
    execution.warn(
        solid ? "The ellipsoids fill over 60% of the volume, so they will overlap. To fit "
                "them to the points, set Scale and TargetCoverage to 0."
              : "The ellipses have more area than the domain, so they will overlap. To fit "
                "them to the points, set Scale to 0.");
  }
}

/// Inserts ellipses up to a target coverage. Returns the area that relaxation must then keep.
double insertEllipses(RelaxedPoints<PlaneMetric>& result, const PlaneMetric& metric, double target,
                      const Execution& execution)
{
  Densified dense = densify(std::move(result.samples), metric, target, execution);
  warnIfShort(dense.coverage, target, execution);
  for (int& origin : dense.origins)
  {
    origin = result.origins[origin];
  }
  result.samples = std::move(dense.ellipses);
  result.origins = std::move(dense.origins);
  return areaToKeep(result.samples, dense.coverage, target);
}

} // namespace

template <class AnyMetric>
RelaxedPoints<AnyMetric> relaxPoints(const std::vector<typename AnyMetric::Place>& points,
                                     const MetricGrid& grid, double scale,
                                     const PackOptions& options, const Execution& execution)
{
  RelaxedPoints<AnyMetric> result;
  const AnyMetric unscaled(grid, 1, false);
  for (int i = 0; i < sizeOf(points); ++i)
  {
    const auto sample = unscaled.at(points[i]);
    (sample ? result.origins : result.strays).push_back(i);
    if (sample)
    {
      result.samples.push_back(*sample);
    }
  }
  if (!result.strays.empty())
  {
    execution.warn(message(result.strays.size(), " of ", points.size(),
                           " points lie where Metric has no data. They stay, without an ellipse."));
  }
  if (result.samples.empty())
  {
    return result;
  }
  chooseScales(result, grid, scale, options, execution);
  const bool fits = result.workingScale == result.scale;
  const AnyMetric metric(grid, result.workingScale, options.keepInside && fits);
  reshape(result.samples, metric);

  RelaxOptions relaxing = options.relax;
  relaxing.keepDisjoint = relaxing.keepDisjoint && fits;
  const bool inserts = options.targetCoverage > 0 && fits;
  Phases phases(execution, inserts || AnyMetric::dimension == 3 ? 2 : 1);
  if constexpr (std::is_same_v<AnyMetric, PlaneMetric>)
  {
    if (inserts)
    {
      relaxing.leastArea =
          insertEllipses(result, metric, options.targetCoverage, phases.next("Inserting ellipses"));
    }
  }
  const Relaxed relaxed = relax(result.samples, metric, relaxing, phases.next("Relaxing"));
  result.iterations = relaxed.iterations;
  if constexpr (AnyMetric::dimension == 3)
  {
    // Lloyd's steps alone part ellipsoids far more slowly than ellipses.
    if (options.relax.keepDisjoint && relaxed.iterations > 0 && !relaxed.disjoint)
    {
      pushApart(result.samples, metric, relaxed.iterations,
                phases.next("Pushing ellipsoids apart"));
    }
  }
  reshape(result.samples, AnyMetric(grid, result.scale, false));
  return result;
}

template RelaxedPoints<PlaneMetric> relaxPoints(const std::vector<Vec3>&, const MetricGrid&, double,
                                                const PackOptions&, const Execution&);
template RelaxedPoints<SurfaceMetric> relaxPoints(const std::vector<SurfacePoint>&,
                                                  const MetricGrid&, double, const PackOptions&,
                                                  const Execution&);
template RelaxedPoints<SolidMetric> relaxPoints(const std::vector<Vec3>&, const MetricGrid&, double,
                                                const PackOptions&, const Execution&);

} // namespace ft::packing
