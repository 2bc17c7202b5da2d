#include "Core/Techniques/Topology/SurfaceSingularities.h"

#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Techniques/Topology/TriangleField.h"

#include <atomic>

namespace ft
{
namespace
{

/// A tensor gives its deviator, which vanishes where it is degenerate.
TriangleField triangleField(const SurfaceMesh& mesh, const Field& field,
                            const Raster<float>* tensors, const Execution& execution)
{
  TriangleField result{mesh, field.undirected,
                       std::vector<std::complex<float>>(mesh.corners.size())};
  forTriangles(mesh, execution, [&](int triangle) {
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      const float* direction = atCorner(field.direction, corner);
      const float* t = tensors ? atCorner(*tensors, corner) : nullptr;
      const double size = field.valid.begin()[corner] == 0 ? NAN
                          : t                ? std::hypot(0.5 * t[0] - 0.5 * t[1], t[2])
                          : field.undirected ? 1
                                             : field.magnitude.begin()[corner];
      const Axes axes = mesh.tangentAxes({triangle, worldAxes[corner % 3]});
      result.values[corner] =
          size * result.of(combine(axes, {direction[0], direction[1]}), triangle);
    }
  });
  return result;
}

/// Lays the field around a zero out flat along straight walks, and classifies it as in a plane.
std::optional<CriticalPoint> classifyFlat(const TriangleField& field, const SurfaceZero& zero,
                                          CriticalPointOptions options)
{
  constexpr int reach = 7;
  const Lattice lattice{{2 * reach + 1, 2 * reach + 1, 1}};
  const int triangle = zero.point.triangle;
  const Axes axes = field.mesh.flatAxes(triangle);
  // On a very coarse mesh, wide differences would reach round the whole body.
  const double pixel =
      std::min(field.mesh.longestEdge(triangle), 0.03 * std::sqrt(field.mesh.area)) / 2;
  Raster<float> patch(lattice.box(), 2);
  for (Index i = 0; i < patch.box().count(); ++i)
  {
    const auto [x, y, z] = patch.box().pixelAt(i);
    const Vec3 offset = combine(axes, {pixel * (x - reach), pixel * (y - reach)});
    const auto [end, heading, blocked] = field.mesh.walk(zero.point, offset);
    const TriangleField::Value back =
        offset == Vec3{} ? 1
                         : field.of(offset, triangle) * std::conj(field.of(heading, end.triangle));
    const TriangleField::Value value =
        blocked ? TriangleField::Value(NAN, NAN) : back * field.at(end);
    patch.at(x, y)[0] = toFloat(value.real());
    patch.at(x, y)[1] = toFloat(value.imag());
  }
  options.cell = 2;
  options.toPlane = {{pixel, 0}, {0, pixel}};
  const std::optional<CriticalPoint> point =
      classifyZero({patch, lattice}, {{reach, reach}, zero.winding}, field.ofLines, options);
  // Facets break a curve of zeros into points, along which the field hardly changes.
  const Matrix2 j = point.value_or(CriticalPoint()).jacobian;
  const double gain = dot(j.x, j.x) + dot(j.y, j.y);
  return std::abs(j.determinant()) < 0.003 * gain && std::abs(zero.winding) < 2 ? std::nullopt
                                                                                : point;
}

} // namespace

std::vector<SurfaceSingularity> findSurfaceSingularities(FieldSource& corners,
                                                         const FieldChoice& choice,
                                                         const SingularityOptions& options,
                                                         const Execution& execution)
{
  const SurfaceMesh& mesh = corners.frame().sites()->mesh();
  const FieldChoice resolved = resolve(choice, corners.catalog(), 2);
  const Raster<float>* tensors = resolved.isTensor() ? &corners.tensors(choice) : nullptr;
  const TriangleField field =
      triangleField(mesh, corners.field(choice), tensors, execution.step(0, 3));
  const SurfaceZeros found = findSurfaceZeros(field, options.mergeDistance, execution.step(1, 3));

  CriticalPointOptions search;
  search.centerTolerance = options.centerTolerance;
  search.noiseFloor =
      field.ofLines && !tensors ? 0 : options.noiseFloor * corners.typicalPeakMagnitude(choice);
  std::vector<std::optional<CriticalPoint>> classified(found.zeros.size());
  std::atomic<int> doubted{0};
  execution.step(2, 3).forRanges(static_cast<Index>(classified.size()), 256,
                                 [&](Index begin, Index end) {
                                   for (Index i = begin; i < end; ++i)
                                   {
                                     classified[i] = classifyFlat(field, found.zeros[i], search);
                                     doubted += classified[i] ? 0 : found.zeros[i].winding;
                                   }
                                 });

  std::vector<SurfaceSingularity> points;
  for (std::size_t i = 0; i < classified.size(); ++i)
  {
    const auto& [place, winding] = found.zeros[i];
    // Those that look like noise are left out, except as many as the topology demands.
    const bool needed = !classified[i] && found.closed && winding * doubted > 0;
    doubted -= needed ? winding : 0;
    if (!classified[i] && !needed)
    {
      continue;
    }
    CriticalPoint point =
        classified[i].value_or(CriticalPoint{{}, CriticalType::HigherOrder, 0, {{}, {}}});
    point.position = mesh.position(place);
    point.index = field.ofLines ? winding / 2.0 : winding;
    if (field.ofLines)
    {
      std::array<double, 3> tensor{};
      if (tensors)
      {
        interpolateAt(*tensors, place, tensor.data());
      }
      point.eigenvalues.fill(0.5 * tensor[0] + 0.5 * tensor[1]);
    }
    points.push_back({place, point});
  }
  return points;
}

} // namespace ft
