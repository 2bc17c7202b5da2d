#include "Core/Techniques/Packing/Darts/Pack.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"
#include "Core/Techniques/Packing/Search/Batches.h"

namespace ft::packing
{
namespace
{

/// Keeps the `count` earliest arrivals, in their order.
void keepEarliest(Ellipses& ellipses, Index count)
{
  if (count >= sizeOf(ellipses))
  {
    return;
  }
  std::vector<std::pair<float, int>> arrivals;
  arrivals.reserve(ellipses.size());
  for (const Ellipse& ellipse : ellipses)
  {
    arrivals.emplace_back(ellipse.arrival, static_cast<int>(arrivals.size()));
  }
  std::nth_element(arrivals.begin(), arrivals.begin() + count, arrivals.end());
  std::vector<std::uint8_t> flags(ellipses.size());
  std::for_each_n(arrivals.begin(), count, [&](const auto& early) { flags[early.second] = 1; });
  keepFlagged(ellipses, flags);
}

void keepShare(Ellipses& ellipses, double share)
{
  keepEarliest(ellipses, std::lround(std::min(share, 1.0) * static_cast<double>(ellipses.size())));
}

/// Drops the latest arrivals beyond the packing's kept share, which lowers its coverage.
void trim(Packing& packing)
{
  if (packing.sizing.keptShare < 1 && !packing.ellipses.empty())
  {
    const double area = totalArea(packing.ellipses);
    keepShare(packing.ellipses, packing.sizing.keptShare);
    packing.coverage *= totalArea(packing.ellipses) / area;
  }
}

double plannedCoverage(const PackOptions& options)
{
  return options.targetCoverage > 0 ? options.targetCoverage + coverageMargin
                                    : expectedCoverage(options.darts);
}

} // namespace

void validate(const PackOptions& options)
{
  requireRange("CandidateDensity", options.darts.candidateDensity, 0.5, 64);
  requireRange("TargetCoverage", options.targetCoverage, 0, coverageLimit);
}

void requireCountInRange(double count)
{
  if (!(count < 1.5 * sampleLimit))
  {
    throw Error(message("This would take more than ", sampleLimit,
                        " ellipses. Raise Scale, or set it to 0 to use NumberOfSamples."));
  }
}

Packing pack(const MetricGrid& grid, const Sizing& sizing, const PackOptions& options,
             const Execution& execution)
{
  Packing packing{{}, sizing};
  // Ellipses beyond this dwarf any lattice.
  if (!(grid.area > 0 && sizing.scale < 1e8))
  {
    return packing;
  }
  const MetricField metric(grid, sizing.scale, options.keepInside);
  requireCountInRange(expectedCoverage(options.darts) * metric.capacity());
  const bool targeted = options.targetCoverage > 0;
  Phases phases(execution, targeted ? 2 : 1);
  packing.ellipses = throwDarts(metric, options.darts, phases.next("Throwing darts"));
  if (targeted && !packing.ellipses.empty())
  {
    keepShare(packing.ellipses, plannedCoverage(options) * grid.area / totalArea(packing.ellipses));
    Densified dense = densify(std::move(packing.ellipses), metric, options.targetCoverage,
                              phases.next("Inserting ellipses"));
    packing.ellipses = std::move(dense.ellipses);
    packing.coverage = dense.coverage;
  }
  trim(packing);
  return packing;
}

Packing packCount(const MetricGrid& grid, int count, const PackOptions& options,
                  const Execution& execution)
{
  if (!(grid.area > 0))
  {
    return {};
  }
  const double planned = std::sqrt(plannedCoverage(options) * grid.capacity / count);
  // Slivers of a domain may hold nothing however small the ellipses are.
  const double smallest = planned / std::sqrt(16 + 20000.0 / count);
  double scale = planned;
  Packing best;
  const auto excess = [&](const Packing& packing) { return sizeOf(packing.ellipses) - count; };
  for (int attempt = 0; attempt < 16; ++attempt)
  {
    const Execution stage =
        execution.stage(1 - std::pow(0.4, attempt), 1 - std::pow(0.4, attempt + 1));
    Packing packing = pack(grid, {scale}, options, stage);
    const double ratio = static_cast<double>(packing.ellipses.size()) / count;
    if (std::abs(ratio - 1) <= 0.03)
    {
      return packing;
    }
    // Keeps the attempt with the smallest surplus or, if all fall short, the one with the most
    // ellipses.
    if (excess(best) < 0 ? excess(packing) >= excess(best)
                         : excess(packing) > 0 && excess(packing) < excess(best))
    {
      best = std::move(packing);
    }
    // Trimming a surplus would miss a target coverage, so there it is the last resort.
    const int patience = options.targetCoverage > 0 ? 10 : 2;
    if ((attempt >= patience + 2 && excess(best) > 0) || (ratio < 1 && scale == smallest))
    {
      break;
    }
    const double bias = attempt < patience ? 1 : 0.98;
    scale = std::max(smallest, scale * bias * std::sqrt(std::clamp(ratio, 0.4, 4.0)));
  }
  if (excess(best) > 0)
  {
    best.sizing.keptShare = count / static_cast<double>(best.ellipses.size());
    trim(best);
  }
  return best;
}

} // namespace ft::packing
