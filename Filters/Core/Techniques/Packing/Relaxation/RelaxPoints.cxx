#include "Core/Techniques/Packing/Relaxation/RelaxPoints.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Search/Batches.h"

namespace ft::packing
{
namespace
{

/// Gives the points their ellipses at scale 1, and returns the area of those.
double readShapes(const std::vector<Vec3>& points, const MetricGrid& grid, RelaxedPoints& result)
{
  const MetricField metric(grid, 1, false);
  // A point on the border may have been rounded past it.
  const auto snapped = [&](int axis, double value) {
    const double inside = std::clamp(value, 0.0, grid.domain.size[axis]);
    return std::abs(value - inside) < 1e-3 ? inside : grid.domain.wrap(axis, value);
  };
  double area = 0;
  for (int i = 0; i < sizeOf(points); ++i)
  {
    const auto ellipse = metric.at(snapped(0, points[i].x), snapped(1, points[i].y));
    (ellipse ? result.origins : result.strays).push_back(i);
    if (ellipse)
    {
      area += result.ellipses.emplace_back(*ellipse).area();
    }
  }
  return area;
}

} // namespace

Ellipses reshaped(Ellipses ellipses, const MetricField& metric)
{
  for (Ellipse& ellipse : ellipses)
  {
    ellipse = metric.at(ellipse.x, ellipse.y).value_or(ellipse);
  }
  return ellipses;
}

void warnOfStrays(Index strays, Index all, const Execution& execution)
{
  if (strays > 0)
  {
    execution.warn(message(strays, " of ", all,
                           " points lie where Metric has no data. They stay, without an ellipse."));
  }
}

std::pair<double, std::optional<double>> chooseScales(const PointOptions& options, double area,
                                                      double unitArea, const Execution& execution)
{
  // The coverage at which most points of a random set can come clear of one another.
  constexpr double looseCoverage = 0.4;
  const auto scaleFor = [&](double coverage) { return std::sqrt(coverage * area / unitArea); };
  const bool targeted = options.targetCoverage > 0;
  const double scale = options.scale > 0 ? options.scale
                       : targeted        ? scaleFor(options.targetCoverage + coverageMargin)
                                         : scaleFor(looseCoverage);
  if (!(scale > 1e-7 && scale < 1e8))
  {
    throw Error("The metric's ellipses are out of all proportion to its grid. Set Scale to 0.");
  }
  if (scale <= scaleFor(1))
  {
    return {scale, std::nullopt};
  }
  if (options.relax.keepDisjoint || targeted)
  {
    execution.warn("The ellipses have more area than the domain, so they will overlap. To fit "
                   "them to the points, set Scale to 0.");
  }
  return {scale, scaleFor(looseCoverage)};
}

RelaxedPoints relaxPoints(const std::vector<Vec3>& points, const MetricGrid& grid,
                          const PointOptions& options, const Execution& execution)
{
  RelaxedPoints result;
  const double unitArea = readShapes(points, grid, result);
  warnOfStrays(sizeOf(result.strays), sizeOf(points), execution);
  if (result.ellipses.empty())
  {
    return result;
  }
  const bool targeted = options.targetCoverage > 0;
  RelaxOptions relaxing = options.relax;
  std::tie(result.scale, result.workingScale) =
      chooseScales(options, grid.area, unitArea, execution);
  relaxing.keepDisjoint = relaxing.keepDisjoint && !result.workingScale;

  const MetricField metric(grid, result.workingScale.value_or(result.scale),
                           options.keepInside && !result.workingScale);
  result.ellipses = reshaped(std::move(result.ellipses), metric);
  const bool inserts = targeted && !result.workingScale;
  Phases phases(execution, inserts ? 2 : 1);
  if (inserts)
  {
    Densified dense = densify(std::move(result.ellipses), metric, options.targetCoverage,
                              phases.next("Inserting ellipses"));
    warnIfShort(dense.coverage, options.targetCoverage, execution);
    relaxing.leastArea = areaToKeep(dense.ellipses, dense.coverage, options.targetCoverage);
    for (int& origin : dense.origins)
    {
      origin = result.origins[origin];
    }
    result.ellipses = std::move(dense.ellipses);
    result.origins = std::move(dense.origins);
  }
  Relaxed relaxed = relax(std::move(result.ellipses), metric, relaxing, phases.next("Relaxing"));
  result.iterations = relaxed.iterations;
  result.ellipses = reshaped(std::move(relaxed.ellipses), {grid, result.scale, false});
  return result;
}

} // namespace ft::packing
