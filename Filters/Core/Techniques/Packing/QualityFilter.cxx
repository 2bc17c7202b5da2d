#include "Core/Techniques/Packing/QualityFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Grid/Blur.h"
#include "Core/Resample/Picture.h"
#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Quality/SolidQuality.h"
#include "Core/Techniques/Packing/Shapes/Spots.h"

#include <numeric>

namespace ft
{
namespace
{

using packing::Spectrum;

template <class Values>
void addColumn(Output& table, const char* name, const Values& values, double unit = 1)
{
  std::vector<double> column(values.size());
  std::transform(values.begin(), values.end(), column.begin(),
                 [=](double value) { return unit * value; });
  table.add(Array::of(name, column));
}

/// Frequencies are in cycles per world unit, with zero at the origin.
ImageGeometry spectrumGrid(const std::array<double, 2>& step, double pixelSize)
{
  ImageGeometry grid;
  grid.points = Box::ofSize(2 * Spectrum::reach + 1, 2 * Spectrum::reach + 1);
  grid.spacing = {step[0] / pixelSize, step[1] / pixelSize, 1};
  grid.origin = -Spectrum::reach * Vec3{grid.spacing.x, grid.spacing.y};
  return grid;
}

ImageGeometry spectrumVolume(const Vec3& step)
{
  constexpr int reach = packing::SolidQuality::reach;
  return {Box::ofSize(2 * reach + 1, 2 * reach + 1, 2 * reach + 1), -reach * step, step};
}

/// Sets noValue in the holes of `metric`, if there is one.
Raster<float> withHoles(Raster<float> coverage, const Frame& frame, const Block& metric,
                        const Execution& execution)
{
  if (metric.image)
  {
    const Raster<float> values = pictureOn(frame, coverage.box(), metric, "Metric", execution);
    for (Index i = 0; i < coverage.size(); ++i)
    {
      float& share = coverage.begin()[i];
      share = std::isnan(values.begin()[i * values.channels()]) ? noValue : share;
    }
  }
  return coverage;
}

Output summaryOf(const std::initializer_list<std::pair<const char*, double>>& measures)
{
  Output summary;
  for (const auto& [name, value] : measures)
  {
    addColumn(summary, name, std::array{value});
  }
  return summary;
}

Output densityImage(Raster<float> density, const Frame& frame)
{
  Raster<std::uint8_t> valid(density.box());
  std::transform(density.begin(), density.end(), valid.begin(),
                 [](float value) { return !std::isnan(value); });
  std::replace_if(
      density.begin(), density.end(), [](float value) { return std::isnan(value); }, 0.0F);
  Output output{frame.image()};
  output.add(Array::of("Density", std::move(density)), Role::Scalars);
  output.addValidMask(std::move(valid));
  return output;
}

Output crossingTable(const packing::Crossings& crossings, double pixelSize)
{
  std::array<double, packing::Crossings::angles> steps{};
  std::iota(steps.begin(), steps.end(), 0);
  Output table;
  addColumn(table, "Angle", steps, 180.0 / packing::Crossings::angles);
  addColumn(table, "Density", crossings.density, 1 / pixelSize);
  addColumn(table, "Ratio", crossings.ratio);
  return table;
}

Output ringTable(const std::vector<double>& frequencies, const std::vector<double>& powers,
                 double principal, double pixelSize)
{
  Output table;
  addColumn(table, "Frequency", frequencies, 1 / pixelSize);
  addColumn(table, "RelativeFrequency", frequencies, principal > 0 ? 1 / principal : 0);
  addColumn(table, "Power", powers);
  return table;
}

/// It has no table of directions.
Outputs measureVolume(const Samples& samples, const Block& metric, double blur,
                      const Execution& execution)
{
  const Lattice& lattice = samples.frame.lattice();
  packing::Ellipsoids ellipsoids;
  for (const packing::Glyph& glyph : toLattice(samples.glyphs, samples.frame))
  {
    ellipsoids.push_back(packing::ellipsoidOf(glyph));
  }
  const Raster<float> filled =
      withHoles(packing::drawEllipsoids(ellipsoids, lattice, execution.stage(0, 0.1)),
                samples.frame, metric, execution.stage(0.1, 0.2));
  packing::SolidQuality found =
      packing::measureSolids(ellipsoids, lattice, filled, execution.stage(0.2, 0.8));
  const double voxel = samples.frame.pixelSize();
  Output power{spectrumVolume((1 / voxel) * found.step)};
  power.add(Array::of("Power", std::move(found.power)), Role::Scalars);
  const double sigma = std::min(
      blur * std::cbrt(static_cast<double>(filled.size()) / std::max(found.count, 1.0)), 32.0);
  return {summaryOf({{"NumberOfSamples", found.count},
                     {"Coverage", found.coverage},
                     {"InteriorCoverage", found.interiorCoverage},
                     {"OverlapCount", found.overlaps},
                     {"PrincipalFrequency", found.principalFrequency / voxel},
                     {"LowFrequencyPower", found.lowPower},
                     {"LatticeOrder", found.latticeOrder}}),
          densityImage(gaussianBlur(filled, lattice, lattice.box(), sigma, execution.stage(0.8, 1)),
                       samples.frame),
          {},
          power,
          ringTable(found.shellFrequency, found.shellPower, found.principalFrequency, voxel)};
}

} // namespace

QualityFilter::QualityFilter()
{
  inputPorts_.push_back(optionalImage);
  outputPorts_ = {PortKind::Table, PortKind::Image, PortKind::Table, PortKind::Image,
                  PortKind::Table};
  properties_.add("Blur", blur, {0, 100});
}

Plan QualityFilter::makePlan(const Request& request)
{
  Plan plan = SampleFilter::makePlan(request);
  plan[3] = {plannedFrame().lattice().dimension() == 3 ? spectrumVolume({1, 1, 1})
                                                       : spectrumGrid({1, 1}, 1)};
  return plan;
}

Outputs QualityFilter::run(const Request& request)
{
  const Samples samples = gatherSamples(request);
  const Block metric = gatherImage(read(request, 1).value_or(Dataset()), request.ranks);
  if (!request.firstPiece)
  {
    return {};
  }
  if (samples.curved)
  {
    throw Error("The samples lie in no one plane, and SampleQuality has no form for surfaces. Give "
                "it samples from a plane or a slice.");
  }
  const Execution& execution = request.execution;
  const Lattice& lattice = samples.frame.lattice();
  const auto pixels = static_cast<double>(lattice.box().count());
  requireMemory(32 * pixels, "Resolution");
  if (lattice.dimension() == 3)
  {
    return measureVolume(samples, metric, blur, execution);
  }
  const std::vector<packing::Glyph> glyphs = toLattice(samples.glyphs, samples.frame);
  const packing::Ellipses ellipses = packing::ellipsesOf(glyphs);
  const auto count = static_cast<double>(ellipses.size());
  const Index overlaps = packing::countOverlaps(ellipses, samples.domain, execution.stage(0, 0.05));
  const Raster<float> coverage =
      withHoles(packing::drawSpots(glyphs, nullptr, packing::SpotOutline(), lattice.box(),
                                   samples.domain, execution.stage(0.05, 0.13))
                    .coverage,
                samples.frame, metric, execution.stage(0.13, 0.15));
  const packing::Region region{samples.domain, coverage};
  const packing::Crossings crossings =
      packing::countCrossings(ellipses, region, execution.stage(0.15, 0.6));
  Spectrum spectrum = packing::powerSpectrum(ellipses, region, execution.stage(0.6, 0.8));

  const double pixelSize = samples.frame.pixelSize();
  const Output summary =
      summaryOf({{"NumberOfSamples", count},
                 {"Coverage", packing::meanIn(region, {0, 0, pixels, pixels})},
                 {"InteriorCoverage", packing::meanIn(region, region.interior(ellipses))},
                 {"OverlapCount", overlaps},
                 {"MajorDensityRatio", crossings.majorRatio},
                 {"MinorDensityRatio", crossings.minorRatio},
                 {"PrincipalFrequency", spectrum.principalFrequency / pixelSize},
                 {"LowFrequencyPower", spectrum.lowPower},
                 {"LatticeOrder", spectrum.latticeOrder}});

  Output power{spectrumGrid(spectrum.step, pixelSize)};
  power.add(Array::of("Power", std::move(spectrum.power)), Role::Scalars);
  const double sigma = std::min(blur * std::sqrt(pixels / std::max(count, 1.0)), 256.0);
  return {
      summary,
      densityImage(gaussianBlur(coverage, lattice, lattice.box(), sigma, execution.stage(0.8, 1)),
                   samples.frame),
      crossingTable(crossings, pixelSize), power,
      ringTable(spectrum.ringFrequency, spectrum.ringPower, spectrum.principalFrequency,
                pixelSize)};
}

} // namespace ft
