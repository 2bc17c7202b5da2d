#include "Core/Techniques/Topology/SingularitiesFilter.h"

#include "Core/Data/Holes.h"
#include "Core/Domain/Surface/Sites.h"

namespace ft
{
namespace
{

/// Collects the output from the searches of a domain and of its fine parts.
class PointTable
{
public:
  /// Adds those of a source's points whose world position it `keeps`, with the input's arrays.
  void add(const FieldSource& source, const std::vector<CriticalPoint>& points,
           const std::function<bool(const Vec3&)>& keeps, const Execution& execution)
  {
    requireMemory(400.0 * static_cast<double>(points.size()), "Resolution");
    const Frame& frame = source.frame();
    const Sites* surface = frame.sites();
    // Where the arrays are read: on a plane's lattice, or on that of a list of places.
    std::vector<Vec3> pixels;
    std::vector<SurfacePoint> places;
    for (const CriticalPoint& point : points)
    {
      execution.checkpoint(0);
      if (surface)
      {
        addRow(point, point.position, surface->mesh().flatAxes(point.place.triangle));
        pixels.push_back(ListedSites::positionOf(static_cast<Index>(places.size())));
        places.push_back(point.place);
      }
      else if (keeps(frame.toWorld(point.position)))
      {
        addRow(point, frame.toWorld(point.position), frame.orthonormalAxes());
        pixels.push_back(point.position);
      }
    }
    const auto placeOf = [&](Index i) { return places[i]; };
    Block& found = passed_.emplace_back(Block{uniformMesh(Array::of("Points", pixels))});
    (surface
         ? source.at(std::make_shared<ListedSites>(surface->sharedMesh(), places.size(), placeOf))
         : source)
        .passArrays(pixels, found.arrays, execution);
  }

  Output output(bool ofVectors) const
  {
    Output output;
    output.setVertices(positions_);
    output.add(Array::of("Type", types_), Role::Scalars);
    output.add(Array::of("TypeName", names_));
    output.add(Array::of("PoincareIndex", indices_));
    output.add(Array::of("EigenvaluesReal", real_, 2));
    output.add(Array::of("EigenvaluesImaginary", imaginary_, 2));
    if (ofVectors)
    {
      output.add(Array::of("Jacobian", jacobians_, 9));
    }
    for (const Array& array : passed_[0].arrays)
    {
      if (!findArray(output.arrays, array.name))
      {
        output.arrays.push_back(joinedArray(passed_, array));
      }
    }
    return output;
  }

private:
  void addRow(const CriticalPoint& point, const Vec3& world, const Axes& plane)
  {
    positions_.push_back(world);
    types_.push_back(static_cast<int>(point.type));
    names_.emplace_back(nameOf(point.type));
    indices_.push_back(point.index);
    for (const std::complex<double>& eigenvalue : point.eigenvalues)
    {
      real_.push_back(eigenvalue.real());
      imaginary_.push_back(eigenvalue.imag());
    }
    // The Jacobian, row by row, as a world tensor that acts in the plane.
    for (int i = 0; i < 9; ++i)
    {
      const Vec3 change = point.jacobian * Vec3{plane[0][i % 3], plane[1][i % 3]};
      jacobians_.push_back(change.x * plane[0][i / 3] + change.y * plane[1][i / 3]);
    }
  }

  std::vector<Vec3> positions_;
  std::vector<int> types_;
  std::vector<std::string> names_;
  std::vector<double> indices_, real_, imaginary_, jacobians_;
  /// The input's arrays at the points of each search.
  Blocks passed_;
};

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

Outputs SingularitiesFilter::run(const Request& request)
{
  Phases phases(request.execution, 2);
  std::optional<PreparedField> field = prepare(request.during(phases.next("Reading the field")));
  if (!field)
  {
    return {};
  }
  FieldSource& source = field->source;
  if (source.geometry().empty())
  {
    warnIfBlank(source, {}, nullptr);
    return {};
  }
  source.reportChoice(input.field);
  const Execution execution = phases.next("Finding singularities");

  // The whole domain is searched first, and then again each part whose cells are finer.
  auto& parts = field->fineParts;
  const auto searches = static_cast<Index>(parts.size()) + 1;
  const auto searchFor = [&](const Vec3& world) {
    const Vec3 position = source.frame().toLattice(world);
    const auto part = std::find_if(parts.begin(), parts.end(),
                                   [&](const auto& fine) { return fine.first.holds(position); });
    return part == parts.end() ? 0 : part - parts.begin() + 1;
  };
  PointTable table;
  for (Index i = 0; i < searches; ++i)
  {
    // What is resampled for one part is freed before the next.
    FieldSource fine = i > 0 ? std::move(parts[i - 1].second) : FieldSource();
    FieldSource& part = i > 0 ? fine : source;
    const Box box = part.lattice().box();
    requireMemory(48.0 * static_cast<double>(box.count()) - part.keptBytes(), "Resolution");
    FieldChoice choice = resolve(part.choice(), part.catalog(), 2);
    if (input.resolution == automaticResolution)
    {
      // The same blur in world space as a texture has at its default 1024 points a side.
      choice.blur = std::min(choice.blur * (std::max(box.size(0), box.size(1)) - 1) / 1023, 256.0);
    }
    if (i == 0)
    {
      warnIfBlank(part, part.field(choice).valid, &part.field(choice));
    }
    table.add(
        part, findSingularities(part, choice, box, search, execution.step(2 * i, 2 * searches)),
        [&](const Vec3& world) { return searchFor(world) == i; },
        execution.step(2 * i + 1, 2 * searches));
  }
  return {table.output(!resolve(input.field, source.catalog(), 2).isUndirected())};
}

} // namespace ft
