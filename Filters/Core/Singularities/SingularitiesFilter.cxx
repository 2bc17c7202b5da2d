#include "Core/Singularities/SingularitiesFilter.h"

#include "Core/Sampling/FieldDecoding.h"
#include "Core/Sampling/SurfaceSingularities.h"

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
  properties_.add("CenterTolerance", search.centerTolerance, {0, 1});
  properties_.add("MergeDistance", search.mergeDistance, {0, 8});
  properties_.add("NoiseFloor", search.noiseFloor, {0, 1});
}

FrameOptions SingularitiesFilter::frameOptions() const
{
  FrameOptions options = FieldFilter::frameOptions();
  options.resolution = input.resolution == automaticResolution ? 0 : input.resolution;
  options.squarePixels = false;
  return options;
}

std::shared_ptr<const Sites> SingularitiesFilter::sitesOn(MeasuredInput&, Surface& surface,
                                                          const Execution&)
{
  return cornerSites(surface.mesh());
}

Output SingularitiesFilter::findOnSurface(FieldSource& corners, const Execution& execution) const
{
  const Field& field = corners.field();
  warnIfBlank(corners, field.valid, &field);
  const std::shared_ptr<const SurfaceMesh>& mesh = frame().sites()->sharedMesh();
  const std::vector<SurfaceSingularity> found =
      findSurfaceSingularities(corners, corners.choice(), search, execution.stage(0, 0.7));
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
      execution.stage(0.7, 0.75));
  corners
      .at(std::make_shared<ListedSites>(mesh, found.size(),
                                        [&](Index i) { return found[i].place; }))
      .passArrays(positions, output.arrays, execution.stage(0.75, 1));
  return output;
}

Outputs SingularitiesFilter::run(const Request& request)
{
  FieldSource* source = openWhole(request);
  if (!source)
  {
    return {};
  }
  if (source->geometry().empty())
  {
    warnIfBlank(*source, {}, nullptr);
    return {};
  }
  const Lattice& lattice = source->lattice();
  requireMemory(48.0 * static_cast<double>(lattice.box().count()) - source->keptBytes(),
                "Resolution");

  source->reportChoice(input.field);
  if (onSurface())
  {
    return {findOnSurface(*source, request.execution.stage(0.25, 1))};
  }
  FieldChoice choice = resolve(source->choice(), source->catalog(), 2);
  if (input.resolution == automaticResolution)
  {
    // The same blur in world space as a texture has at its default 1024 points a side.
    const int longest = std::max(lattice.size[0], lattice.size[1]);
    choice.blur = std::min(choice.blur * (longest - 1) / 1023, 256.0);
  }
  const Field& field = source->field(choice);
  warnIfBlank(*source, field.valid, &field);
  const Execution execution = request.execution.stage(0.25, 1);
  const std::vector<CriticalPoint> points =
      findSingularities(*source, choice, lattice.box(), search, execution.stage(0, 0.7));

  Output output = describe(
      points, !field.undirected,
      [&](std::size_t i) {
        return std::pair(frame().toWorld(points[i].position), frame().orthonormalAxes());
      },
      execution.stage(0.7, 0.75));
  std::vector<Vec3> positions(points.size());
  std::transform(points.begin(), points.end(), positions.begin(),
                 [](const CriticalPoint& point) { return point.position; });
  source->passArrays(positions, output.arrays, execution.stage(0.75, 1));
  return {output};
}

} // namespace ft
