#include "Core/Techniques/Topology/Singularities.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Techniques/Topology/CellWidths.h"

namespace ft
{
namespace
{

constexpr double widestCell = 64;

CriticalPointOptions searchOptions(const SingularityOptions& options)
{
  CriticalPointOptions search;
  search.cell = options.cell > 0 ? options.cell : widestCell;
  search.mergeDistance = options.mergeDistance;
  search.centerTolerance = options.centerTolerance;
  return search;
}

/// A tensor is degenerate where its deviator, ((xx - yy) / 2, xy), vanishes.
std::vector<CriticalPoint> degeneratePoints(const Raster<float>& tensors, const Lattice& lattice,
                                            const Box& box, const CriticalPointOptions& options,
                                            const Execution& execution)
{
  const Box& held = tensors.box();
  Raster<float> deviators(held, 2);
  execution.aside().forRows(held, [&](int y, int) {
    for (int x = held.begin[0]; x < held.end[0]; ++x)
    {
      const float* t = tensors.at(x, y);
      const bool isotropic = eigensystem(t[0], t[1], t[2]).majorAxis == Vec3{};
      const float keep = isotropic ? 0 : 1;
      deviators.at(x, y)[0] = keep * (t[0] / 2 - t[1] / 2);
      deviators.at(x, y)[1] = keep * t[2];
    }
  });
  std::vector<CriticalPoint> points =
      findCriticalPoints(deviators, true, lattice, box, options, execution);
  for (CriticalPoint& point : points)
  {
    std::array<float, 3> tensor{};
    interpolate(tensors, lattice, point.position, tensor.data());
    point.eigenvalues.fill(0.5 * tensor[0] + 0.5 * tensor[1]);
  }
  return points;
}

} // namespace

int singularityReach(const SingularityOptions& options)
{
  return criticalPointReach(searchOptions(options));
}

std::vector<CriticalPoint> findSingularities(FieldSource& source, const FieldChoice& choice,
                                             const Box& box, const SingularityOptions& options,
                                             const Execution& execution)
{
  if (source.geometry().empty())
  {
    return {};
  }
  const FieldChoice resolved = resolve(choice, source.catalog(), 2);
  CriticalPointOptions search = searchOptions(options);
  if (options.cell == 0)
  {
    search.cellAt = cellWidths(source, widestCell, execution.step(0, 2));
  }
  search.toPlane = pixelToPlane(source.frame().steps());
  // Lines without a sign are searched as unit vectors, whose length tells nothing of noise.
  const bool unitLines = resolved.isUndirected() && !resolved.isTensor();
  search.noiseFloor = unitLines ? 0 : options.noiseFloor * source.typicalPeakMagnitude(choice);

  const Execution searching = execution.step(1, 2);
  if (resolved.isTensor())
  {
    return degeneratePoints(source.tensors(choice), source.lattice(), box, search, searching);
  }
  // On a map it is the rates of longitude and latitude that are linear around a zero.
  FieldChoice rates = choice;
  rates.mapRates = source.basisOf(choice).onMap;
  std::vector<CriticalPoint> points =
      findCriticalPoints(source.field(rates), box, search, searching);
  for (CriticalPoint& point : points)
  {
    point.eigenvalues = unitLines ? decltype(point.eigenvalues)() : point.eigenvalues;
  }
  return points;
}

} // namespace ft
