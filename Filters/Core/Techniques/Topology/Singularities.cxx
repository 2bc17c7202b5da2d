#include "Core/Techniques/Topology/Singularities.h"

#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Grid/Interpolation.h"
#include "Core/Techniques/Topology/CellWidths.h"
#include "Core/Techniques/Topology/SquareCells.h"
#include "Core/Techniques/Topology/TriangleCells.h"

namespace ft
{
namespace
{

double widestCellOf(const SingularityOptions& options)
{
  constexpr double widest = 64;
  return options.cell > 0 ? std::clamp(options.cell, 1.0, widest) : widest;
}

/// The repeated eigenvalue of a tensor field at a degenerate point.
double eigenvalueAt(const Raster<float>& tensors, const Lattice& lattice,
                    const CriticalPoint& point)
{
  if (point.place)
  {
    std::array<double, 3> tensor{};
    interpolateAt(tensors, point.place, tensor.data());
    return 0.5 * tensor[0] + 0.5 * tensor[1];
  }
  std::array<float, 3> tensor{};
  interpolate(tensors, lattice, point.position, tensor.data());
  return 0.5 * tensor[0] + 0.5 * tensor[1];
}

} // namespace

int singularityReach(const SingularityOptions& options)
{
  const double cells = std::max(6 * options.mergeDistance, 3.0);
  return static_cast<int>(std::ceil(cells * widestCellOf(options))) + 4;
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
  Criteria criteria{resolved.isUndirected(), options.centerTolerance, 0, options.mergeDistance};
  // Lines without a sign are searched as unit vectors, whose length tells nothing of noise.
  if (!criteria.ofLines || resolved.isTensor())
  {
    criteria.noiseFloor = options.noiseFloor * source.typicalPeakMagnitude(choice);
  }

  // On a map it is the rates of longitude and latitude that are linear around a zero.
  FieldChoice rates = choice;
  rates.mapRates = source.basisOf(choice).onMap;
  const Matrix2 toPlane = pixelToPlane(source.frame().steps());
  const Raster<float>* tensors = resolved.isTensor() ? &source.tensors(choice) : nullptr;
  Raster<float> vectors = tensors ? deviatorsOf(*tensors, execution.aside())
                                  : vectorsOf(source.field(rates), toPlane, execution.aside());

  std::vector<CriticalPoint> points;
  if (const Sites* corners = source.frame().sites())
  {
    const TriangleCells cells(corners->mesh(), std::move(vectors), criteria.ofLines,
                              execution.step(0, 2));
    points = findCriticalPoints(cells, criteria, execution.step(1, 2));
  }
  else
  {
    const double widest = widestCellOf(options);
    const SquareCells cells{{std::move(vectors), source.lattice(), toPlane},
                            box,
                            options.cell > 0 ? [=](const Vec3&) { return widest; }
                                             : cellWidths(source, widest, execution.step(0, 2)),
                            widest};
    points = findCriticalPoints(cells, criteria, execution.step(1, 2));
  }
  for (std::size_t i = 0; i < points.size() && criteria.ofLines; ++i)
  {
    points[i].eigenvalues.fill(tensors ? eigenvalueAt(*tensors, source.lattice(), points[i]) : 0);
  }
  return points;
}

} // namespace ft
