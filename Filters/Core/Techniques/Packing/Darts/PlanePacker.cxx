#include "Core/Techniques/Packing/Darts/PlanePacker.h"

#include "Core/Techniques/Packing/Relaxation/Densify.h"

namespace ft::packing
{

double PlanePacker::plannedCoverage() const
{
  return options_.targetCoverage > 0 ? options_.targetCoverage + coverageMargin
                                     : expectedCoverage(options_.darts);
}

double PlanePacker::scaleFor(int count) const
{
  return std::sqrt(plannedCoverage() * grid_.capacity / count);
}

PlanePacker::Result PlanePacker::pack(const Sizing& sizing, const Execution& execution) const
{
  // Ellipses beyond this dwarf any lattice.
  if (!(hasData() && sizing.scale < 1e8))
  {
    return {{}, sizing};
  }
  const MetricField metric(grid_, sizing.scale, options_.keepInside);
  requireCountInRange(expectedCoverage(options_.darts) * metric.capacity());
  const bool targeted = options_.targetCoverage > 0;
  Phases phases(execution, targeted ? 2 : 1);
  Ellipses darts = throwDarts(metric, options_.darts, phases.next("Throwing darts"));
  if (!targeted || darts.empty())
  {
    return {std::move(darts), sizing};
  }
  keepEarliest(darts, plannedCoverage() * grid_.area / totalArea(darts),
               [&](int i) { return darts[i].arrival; });
  Densified dense =
      densify(std::move(darts), metric, options_.targetCoverage, phases.next("Inserting ellipses"));
  return {std::move(dense.ellipses), sizing, dense.coverage};
}

void PlanePacker::trim(Result& packing)
{
  trimPacking(packing, &Ellipse::area, [&](int i) { return packing.samples[i].arrival; });
}

void PlanePacker::finish(Result& packing, const Execution& execution) const
{
  warnIfShort(packing.coverage, options_.targetCoverage, execution);
  RelaxOptions relaxing = relaxing_;
  relaxing.leastArea = areaToKeep(packing.samples, packing.coverage, options_.targetCoverage);
  const MetricField metric(grid_, packing.sizing.scale, options_.keepInside);
  packing.samples = relax(std::move(packing.samples), metric, relaxing, execution).ellipses;
}

} // namespace ft::packing
