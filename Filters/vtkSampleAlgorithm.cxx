#include "vtkSampleAlgorithm.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Distribute.h"
#include "Adaptors/Pipeline.h"
#include "Adaptors/Samples.h"
#include "Adaptors/Update.h"
#include "Core/Field/Error.h"

#include <vtkInformation.h>

struct vtkSampleAlgorithm::State
{
  ft::Frame announced;
  /// What that was worked out from.
  std::string announcedFrom;
};

namespace
{

/// Field data outlives a transform of the points, and then tells of another place.
bool liesOn(const ft::SampleGrid& grid, const std::vector<ft::packing::Glyph>& glyphs)
{
  const ft::Frame frame(grid.image, {});
  const ft::Vec3 last = ft::lastPoint(frame.lattice().box());
  return last.x > 0 && last.y > 0 && last.z == 0 &&
         std::all_of(glyphs.begin(), glyphs.end(), [&](const ft::packing::Glyph& glyph) {
           const ft::Vec3 p = frame.toLattice(glyph.centre);
           return glyph.major == ft::Vec3{} || (p.x > -0.5 && p.x < last.x + 0.5 && p.y > -0.5 &&
                                                p.y < last.y + 0.5 && std::abs(p.z) < 0.5);
         });
}

ft::Shape shapeAround(const std::vector<ft::packing::Glyph>& glyphs, const ft::Ranks& ranks)
{
  std::vector<ft::Vec3> corners;
  for (const ft::packing::Glyph& glyph : glyphs)
  {
    // The ellipse's furthest points along each axis.
    for (int axis = 0; axis < 3; ++axis)
    {
      const ft::Vec3 turn = ft::normalized({glyph.major[axis], glyph.minor[axis]});
      const ft::Vec3 reach = turn.x * glyph.major + turn.y * glyph.minor;
      corners.insert(corners.end(), {glyph.centre + reach, glyph.centre - reach});
    }
  }
  vtkNew<vtkPolyData> points;
  ft::setVertices(corners, points);
  return ft::shapeOfPoints(ft::blocksOf(points), ranks);
}

ft::FrameOptions optionsFor(int resolution, const std::array<bool, 3>& periodic = {})
{
  ft::FrameOptions options;
  options.resolution = resolution;
  options.squarePixels = true;
  options.periodic = periodic;
  return options;
}

} // namespace

vtkSampleAlgorithm::vtkSampleAlgorithm() : Internal(std::make_unique<State>()) {}

vtkSampleAlgorithm::~vtkSampleAlgorithm() = default;

int vtkSampleAlgorithm::FillInputPortInformation(int, vtkInformation* information)
{
  return AcceptDataSets(information);
}

ft::Samples vtkSampleAlgorithm::Survey(const ft::Update& update, const ft::Frame* announced) const
{
  ft::Samples samples;
  samples.points = ft::gatherPoints(update.input(0), update.ranks);
  samples.glyphs = ft::glyphsOf(samples.points);
  ft::makeFinite(samples.points);
  std::optional<ft::SampleGrid> grid = ft::SampleGrid::in(update.input(0), update.ranks);
  if (update.ranks.any(grid && !liesOn(*grid, samples.glyphs)))
  {
    grid.reset();
  }
  const ft::Shape shape =
      grid ? ft::shapeOfImage(grid->image) : shapeAround(samples.glyphs, update.ranks);
  const ft::FrameOptions options =
      optionsFor(this->Resolution, grid.value_or(ft::SampleGrid()).periodic);
  samples.frame = !shape.empty() ? ft::makeFrame(shape, options, announced)
                  : announced    ? *announced
                                 : ft::makeFrame(options);

  // A period need not be a whole number of pixels.
  const ft::Lattice& lattice = samples.frame.lattice();
  const ft::Vec3 span = grid ? samples.frame.vectorToLattice(ft::combine(
                                   grid->image.steps(), ft::lastPoint(grid->image.points) -
                                                            ft::firstPoint(grid->image.points)))
                             : ft::Vec3{};
  for (int axis = 0; axis < 2; ++axis)
  {
    samples.domain.periodic[axis] = lattice.periodic[axis];
    samples.domain.size[axis] = lattice.periodic[axis] && std::abs(span[axis]) > 1e-6
                                    ? std::abs(span[axis])
                                    : lattice.size[axis] - 1;
  }
  return samples;
}

void vtkSampleAlgorithm::Announce(const ft::Update& update)
{
  State& state = *this->Internal;
  ft::makeFrame(optionsFor(this->Resolution));

  // The sampler announces its grid. Other samples tell their bounds only through their data.
  vtkInformation* originOutput = nullptr;
  vtkAlgorithm* origin = ft::imageOrigin(this, originOutput);
  const auto grid = origin->IsA("vtkAnisotropicEllipseSampler")
                        ? ft::ImageGeometry::announcedIn(origin->GetOutputInformation(1))
                        : std::nullopt;
  const std::string from = ft::message(this->GetInputVersion(), ' ', this->Resolution);
  if (grid)
  {
    state.announcedFrom.clear();
    state.announced = ft::makeFrame(ft::shapeOfImage(*grid), optionsFor(this->Resolution));
  }
  else if (update.ranks.any(from != state.announcedFrom))
  {
    state.announcedFrom.clear();
    this->UpdateInputEarly(update);
    state.announced = this->Survey(update, nullptr).frame;
    state.announcedFrom = from;
  }
  state.announced.image().announce(update.outputs->GetInformationObject(1));
}

ft::Samples vtkSampleAlgorithm::GatherSamples(const ft::Update& update)
{
  ft::Samples samples = this->Survey(update, &this->Internal->announced);
  if (update.firstPiece)
  {
    ft::requireMemory(8.0 * static_cast<double>(samples.frame.lattice().box().count()),
                      "Resolution");
  }
  return samples;
}
