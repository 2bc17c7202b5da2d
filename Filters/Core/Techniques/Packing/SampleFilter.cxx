#include "Core/Techniques/Packing/SampleFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Measure/Measure.h"
#include "Core/Techniques/Packing/SurfaceSamples.h"

namespace ft
{
namespace
{

/// The field array outlives a transform of the points, and then tells of another place.
bool liesOn(const SampleGrid& grid, const std::vector<packing::Glyph>& glyphs)
{
  const Frame frame(grid.image, {});
  const Vec3 last = lastPoint(frame.lattice().box());
  return last.x > 0 && last.y > 0 &&
         std::all_of(glyphs.begin(), glyphs.end(), [&](const packing::Glyph& glyph) {
           const Vec3 p = frame.toLattice(glyph.centre);
           return glyph.major == Vec3{} || (p.x > -0.5 && p.x < last.x + 0.5 && p.y > -0.5 &&
                                            p.y < last.y + 0.5 && p.z > -0.5 && p.z < last.z + 0.5);
         });
}

InputGeometry geometryAround(const std::vector<packing::Glyph>& glyphs, const Ranks& ranks)
{
  std::vector<Vec3> corners;
  for (const packing::Glyph& glyph : glyphs)
  {
    // The ellipse's furthest points along each axis.
    for (int axis = 0; axis < 3; ++axis)
    {
      const Vec3 turn = normalized({glyph.major[axis], glyph.minor[axis], glyph.medium[axis]});
      const Vec3 reach = turn.x * glyph.major + turn.y * glyph.minor + turn.z * glyph.medium;
      corners.insert(corners.end(), {glyph.centre + reach, glyph.centre - reach});
    }
  }
  return geometryOfPoints({{uniformMesh(Array::of("Points", corners))}}, ranks);
}

FrameOptions optionsFor(int resolution, bool volume = false,
                        const std::array<bool, 3>& periodic = {})
{
  FrameOptions options;
  options.resolution = resolution;
  options.volume = volume;
  options.squarePixels = true;
  options.periodic = periodic;
  return options;
}

} // namespace

std::shared_ptr<const Atlas> atlasForSamples(MeasuredInput& measured, const Dataset& surface,
                                             Index count, int resolution, const Request& request,
                                             const Execution& execution)
{
  Phases phases(execution, 2);
  measured.update(surface, InputUse::Domain, {}, request.ranks, execution.aside());
  Surface& taken =
      measured.takeSurface({}, netcdfFill, request.ranks, phases.next("Joining the surface"));
  if (!request.firstPiece || taken.mesh()->size() == 0)
  {
    return nullptr;
  }
  return taken.atlas({resolution > 0 ? resolution : packing::resolutionFor(*taken.mesh(), count)},
                     phases.next("Laying out the surface"));
}

Samples SampleFilter::readSamples(const Request& request, const Frame* planned) const
{
  const Dataset input = *read(request);
  const Block points = gatherPoints(input.blocks, request.ranks);
  Samples samples{glyphsOf(points), carriedArrays(points)};
  samples.fieldData = input.fieldData;

  std::optional<SampleGrid> grid = SampleGrid::in(input.fieldData, request.ranks);
  if (request.ranks.any(grid && !liesOn(*grid, samples.glyphs)))
  {
    grid.reset();
  }
  const InputGeometry geometry =
      grid ? geometryOfImage(grid->image) : geometryAround(samples.glyphs, request.ranks);
  samples.solid = request.ranks.any(findArray(samples.arrays, mediumAxisName) != nullptr);
  const bool volume = planned ? planned->lattice().dimension() == 3 : samples.solid;
  samples.curved = geometry.dimension == 3 && !volume;
  const FrameOptions options = optionsFor(resolution, volume, grid.value_or(SampleGrid()).periodic);
  samples.frame = !geometry.empty() ? makeFrame(geometry, options, planned)
                  : planned         ? *planned
                                    : makeFrame(options);

  // A period need not be a whole number of pixels.
  const Lattice& lattice = samples.frame.lattice();
  const Vec3 span = grid ? samples.frame.vectorToLattice(
                               combine(grid->image.steps(), lastPoint(grid->image.points) -
                                                                firstPoint(grid->image.points)))
                         : Vec3{};
  for (int axis = 0; axis < 2; ++axis)
  {
    samples.domain.periodic[axis] = lattice.periodic[axis];
    samples.domain.size[axis] = lattice.periodic[axis] && std::abs(span[axis]) > 1e-6
                                    ? std::abs(span[axis])
                                    : lattice.size[axis] - 1;
  }
  return samples;
}

Plan SampleFilter::makePlan(const Request& request)
{
  // Refuses a bad resolution before anything is read.
  makeFrame(optionsFor(resolution));
  const Input& input = request.inputs[0];
  const std::string from = message(inputVersion(request), ' ', resolution);
  if (input.sampleGrid)
  {
    plannedFrom_.clear();
    plannedFrame_ = makeFrame(geometryOfImage(*input.sampleGrid), optionsFor(resolution, true));
  }
  else if (request.ranks.any(from != plannedFrom_))
  {
    plannedFrom_.clear();
    plannedFrame_ = readSamples(request, nullptr).frame;
    plannedFrom_ = from;
  }
  return {{1, {plannedFrame_.image()}}};
}

Samples SampleFilter::gatherSamples(const Request& request) const
{
  Samples samples = readSamples(request, &plannedFrame_);
  if (request.firstPiece && samples.glyphs.empty())
  {
    request.execution.warn("The result is blank, because the input has no samples.");
  }
  if (request.firstPiece)
  {
    requireMemory(8.0 * static_cast<double>(samples.frame.lattice().box().count()), "Resolution");
  }
  return samples;
}

} // namespace ft
