#include "Core/Techniques/Packing/Packer.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Relaxation/Scatter.h"

namespace ft::packing
{
namespace
{

/// About the share of a surface that darts cover in the end.
constexpr double saturatedCoverage = 0.52;

/// If there are too many samples, the latest to arrive are dropped first. Ellipsoids are in order
/// of place, so dropping the last ones would leave a hole.
double arrivalOf(const Ellipse& ellipse, int) { return ellipse.arrival; }
double arrivalOf(const SurfaceEllipse&, int index) { return index; }
double arrivalOf(const Ellipsoid&, int index) { return Random(0).uniform(index); }

/// Keeps a share of the samples, in their order: the first to arrive.
template <class Samples> void keepEarliest(Samples& samples, double share)
{
  const Index count = std::lround(std::min(share, 1.0) * static_cast<double>(samples.size()));
  if (count == sizeOf(samples))
  {
    return;
  }
  std::vector<std::pair<double, int>> arrivals(samples.size());
  for (int i = 0; i < sizeOf(samples); ++i)
  {
    arrivals[i] = {arrivalOf(samples[i], i), i};
  }
  std::nth_element(arrivals.begin(), arrivals.begin() + count, arrivals.end());
  std::vector<std::uint8_t> flags(samples.size());
  std::for_each_n(arrivals.begin(), count, [&](const auto& early) { flags[early.second] = 1; });
  keepFlagged(samples, flags);
}

double plannedCoverage(const PlaneMetric&, const PackOptions& options)
{
  return options.targetCoverage > 0 ? options.targetCoverage + coverageMargin
                                    : expectedCoverage(options.darts);
}

double plannedCoverage(const SurfaceMetric&, const PackOptions& options)
{
  return std::min(options.targetCoverage > 0 ? options.targetCoverage : 1, saturatedCoverage);
}

Packing<Ellipses> placeSamples(const PlaneMetric& metric, const Sizing& sizing,
                               const PackOptions& options, const Execution& execution)
{
  requireCountInRange(expectedCoverage(options.darts) * metric.capacity());
  const bool targeted = options.targetCoverage > 0;
  Phases phases(execution, targeted ? 2 : 1);
  Ellipses darts = throwDarts(metric, options.darts, phases.next("Throwing darts"));
  if (!targeted || darts.empty())
  {
    return {std::move(darts), sizing};
  }
  keepEarliest(darts, plannedCoverage(metric, options) * metric.grid().area / totalArea(darts));
  Densified dense =
      densify(std::move(darts), metric, options.targetCoverage, phases.next("Inserting ellipses"));
  return {std::move(dense.ellipses), sizing, dense.coverage};
}

Packing<SurfaceEllipses> placeSamples(const SurfaceMetric& metric, const Sizing& sizing,
                                      const PackOptions& options, const Execution& execution)
{
  requireCountInRange(saturatedCoverage * metric.capacity());
  const double target = options.targetCoverage > 0 ? options.targetCoverage : 1;
  SurfaceEllipses darts = throwDarts(metric, options.darts, target, execution);
  const double coverage = totalArea(darts) / metric.grid().area;
  return {std::move(darts), sizing, coverage};
}

void warnIfSparse(const PlaneMetric&, double coverage, const PackOptions& options,
                  const Execution& execution)
{
  warnIfShort(coverage, options.targetCoverage, execution);
}

void warnIfSparse(const SurfaceMetric&, double coverage, const PackOptions& options,
                  const Execution& execution)
{
  if (options.targetCoverage > 0 ? coverage < options.targetCoverage
                                 : coverage < 0.25 && options.darts.fillGaps)
  {
    execution.warn(
        message("The ellipses cover only ", std::lround(100 * coverage),
                "% of the surface. About half is the most, and narrow or sharply bent parts stay "
                "empty. Use more and smaller ellipses, or turn KeepInside off."));
  }
}

void warnIfSparse(const SolidMetric&, double coverage, const PackOptions& options,
                  const Execution& execution)
{
  if (coverage < options.targetCoverage - 0.01)
  {
    execution.warn(message("The ellipsoids fill only ", std::lround(100 * coverage),
                           "% of the volume. Use more and smaller ones, turn KeepInside off, or "
                           "lower TargetCoverage."));
  }
}

} // namespace

void requireCountInRange(double count)
{
  if (!(count < 1.5 * sampleLimit))
  {
    throw Error(message("This would take more than ", sampleLimit,
                        " ellipses. Raise Scale, or set it to 0 to use NumberOfSamples."));
  }
}

template <class AnyMetric> double Packer<AnyMetric>::coverage() const
{
  return plannedCoverage(metric, options);
}

template <class AnyMetric>
auto Packer<AnyMetric>::pack(const Sizing& sizing, const Execution& execution) const -> Result
{
  // Samples beyond this scale dwarf any lattice.
  if (!(metric.capacity() > 0 && sizing.scale < 1e8))
  {
    return {{}, sizing};
  }
  const AnyMetric scaled(metric.grid(), sizing.scale, options.keepInside);
  return placeSamples(scaled, sizing, options, execution);
}

template <class AnyMetric> void Packer<AnyMetric>::trim(Result& packing)
{
  if (packing.sizing.keptShare < 1 && !packing.samples.empty())
  {
    const double before = totalArea(packing.samples);
    keepEarliest(packing.samples, packing.sizing.keptShare);
    packing.coverage *= totalArea(packing.samples) / before;
  }
}

template <class AnyMetric>
void Packer<AnyMetric>::finish(Result& packing, const Execution& execution) const
{
  warnIfSparse(metric, packing.coverage, options, execution);
  if (AnyMetric::dimension == 2)
  {
    RelaxOptions relaxing = options.relax;
    relaxing.startsDisjoint = true;
    relaxing.leastArea = areaToKeep(packing.samples, packing.coverage, options.targetCoverage);
    const AnyMetric scaled(metric.grid(), packing.sizing.scale, options.keepInside);
    relax(packing.samples, scaled, relaxing, execution);
  }
}

template struct Packer<PlaneMetric>;
template struct Packer<SurfaceMetric>;
template struct Packer<SolidMetric>;

} // namespace ft::packing
