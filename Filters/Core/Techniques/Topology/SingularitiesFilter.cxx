#include "Core/Techniques/Topology/SingularitiesFilter.h"

#include "Core/Data/Holes.h"
#include "Core/Techniques/Topology/SurfaceSingularities.h"

namespace ft
{
namespace
{

/// Appends the Jacobian row by row, as a world tensor that acts in the plane.
void appendWorldJacobian(const Matrix2& jacobian, const Axes& plane, std::vector<double>& list)
{
  for (int i = 0; i < 9; ++i)
  {
    const Vec3 change = jacobian * Vec3{plane[0][i % 3], plane[1][i % 3]};
    list.push_back(change.x * plane[0][i / 3] + change.y * plane[1][i / 3]);
  }
}

/// `placeOf(i)` gives point i's world position and the axes of its Jacobian.
Output describe(const std::vector<CriticalPoint>& points, bool ofVectors,
                const std::function<std::pair<Vec3, Axes>(std::size_t)>& placeOf,
                const Execution& execution)
{
  const auto count = static_cast<double>(points.size());
  requireMemory(400 * count, "Resolution");
  std::vector<Vec3> positions;
  std::vector<int> types;
  std::vector<std::string> names;
  std::vector<double> indices, real, imaginary, jacobians;
  for (const CriticalPoint& point : points)
  {
    execution.checkpoint(static_cast<double>(positions.size()) / count);
    const auto [position, axes] = placeOf(positions.size());
    positions.push_back(position);
    types.push_back(static_cast<int>(point.type));
    names.emplace_back(nameOf(point.type));
    indices.push_back(point.index);
    for (const std::complex<double>& eigenvalue : point.eigenvalues)
    {
      real.push_back(eigenvalue.real());
      imaginary.push_back(eigenvalue.imag());
    }
    appendWorldJacobian(point.jacobian, axes, jacobians);
  }

  Output output;
  output.setVertices(positions);
  output.add(Array::of("Type", types), Role::Scalars);
  output.add(Array::of("TypeName", names));
  output.add(Array::of("PoincareIndex", indices));
  output.add(Array::of("EigenvaluesReal", real, 2));
  output.add(Array::of("EigenvaluesImaginary", imaginary, 2));
  if (ofVectors)
  {
    output.add(Array::of("Jacobian", jacobians, 9));
  }
  return output;
}

} // namespace

SingularitiesFilter::SingularitiesFilter()
{
  domains_ = {Form::Plane, Form::Surface};
  properties_.add("CenterTolerance", search.centerTolerance, {0, 1});
  properties_.add("MergeDistance", search.mergeDistance, {0, 8});
  properties_.add("NoiseFloor", search.noiseFloor, {0, 1});
}

Plan SingularitiesFilter::makePlan(const Request& request)
{
  Needs needs;
  needs.planeResolution = 0;
  needs.sites = SurfaceSites::Corners;
  needs.resolvesFineCells = true;
  planField(request, needs);
  return {};
}

Output SingularitiesFilter::findOnSurface(FieldSource& corners, const Execution& execution) const
{
  const Field& field = corners.field();
  warnIfBlank(corners, field.valid, &field);
  const std::shared_ptr<const SurfaceMesh>& mesh = corners.frame().sites()->sharedMesh();
  const std::vector<SurfaceSingularity> found =
      findSurfaceSingularities(corners, corners.choice(), search, execution.step(0, 2));
  std::vector<CriticalPoint> points;
  std::vector<Vec3> positions;
  for (const SurfaceSingularity& one : found)
  {
    positions.push_back(ListedSites::positionOf(static_cast<Index>(points.size())));
    points.push_back(one.point);
  }
  Output output = describe(
      points, !field.undirected,
      [&](std::size_t i) {
        return std::pair(points[i].position, mesh->flatAxes(found[i].place.triangle));
      },
      execution.aside());
  corners
      .at(std::make_shared<ListedSites>(mesh, found.size(),
                                        [&](Index i) { return found[i].place; }))
      .passArrays(positions, output.arrays, execution.step(1, 2));
  return output;
}

std::vector<CriticalPoint> SingularitiesFilter::findInPlane(FieldSource& source, bool whole,
                                                            const Execution& execution) const
{
  const Lattice& lattice = source.lattice();
  requireMemory(48.0 * static_cast<double>(lattice.box().count()) - source.keptBytes(),
                "Resolution");
  FieldChoice choice = resolve(source.choice(), source.catalog(), 2);
  if (input.resolution == automaticResolution)
  {
    // The same blur in world space as a texture has at its default 1024 points a side.
    const int longest = std::max(lattice.size[0], lattice.size[1]);
    choice.blur = std::min(choice.blur * (longest - 1) / 1023, 256.0);
  }
  if (whole)
  {
    warnIfBlank(source, source.field(choice).valid, &source.field(choice));
  }
  return findSingularities(source, choice, lattice.box(), search, execution);
}

Outputs SingularitiesFilter::run(const Request& request)
{
  Phases phases(request.execution, 2);
  std::optional<PreparedField> field = prepare(request.during(phases.next("Reading the field")));
  if (!field)
  {
    return {};
  }
  FieldSource& source = field->source;
  const Frame& frame = field->frame();
  if (source.geometry().empty())
  {
    warnIfBlank(source, {}, nullptr);
    return {};
  }
  source.reportChoice(input.field);
  const Execution execution = phases.next("Finding singularities");
  if (field->domain == Form::Surface)
  {
    return {findOnSurface(source, execution)};
  }

  // The points so far, on the whole plane's lattice, and the input's arrays at those of each
  // search.
  std::vector<CriticalPoint> points;
  Blocks arrays;
  const auto find = [&](FieldSource& part, const auto& keeps, const Execution& work) {
    std::vector<Vec3> positions;
    for (CriticalPoint point : findInPlane(part, &part == &source, work.step(0, 2)))
    {
      const Vec3 own = point.position;
      point.position = &part == &source ? own : frame.toLattice(part.frame().toWorld(own));
      if (keeps(point.position))
      {
        positions.push_back(own);
        points.push_back(point);
      }
    }
    Block& found = arrays.emplace_back(Block{uniformMesh(Array::of("Points", positions))});
    part.passArrays(positions, found.arrays, work.step(1, 2));
  };
  auto& parts = field->fineParts;
  const auto searches = static_cast<Index>(parts.size()) + 1;
  const auto isCoarse = [&](const Vec3& position) {
    return std::none_of(parts.begin(), parts.end(),
                        [&](const auto& part) { return part.first.holds(position); });
  };
  find(source, isCoarse, execution.step(0, searches));
  for (Index i = 1; i < searches; ++i)
  {
    // What is resampled for one part is freed before the next.
    FieldSource fine = std::move(parts[i - 1].second);
    find(
        fine, [&](const Vec3& position) { return parts[i - 1].first.holds(position); },
        execution.step(i, searches));
  }

  Output output = describe(
      points, !resolve(input.field, source.catalog(), 2).isUndirected(),
      [&](std::size_t i) {
        return std::pair(frame.toWorld(points[i].position), frame.orthonormalAxes());
      },
      execution.aside());
  for (const Array& array : arrays[0].arrays)
  {
    if (!findArray(output.arrays, array.name))
    {
      output.arrays.push_back(joinedArray(arrays, array));
    }
  }
  return {output};
}

} // namespace ft
