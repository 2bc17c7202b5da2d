#include "Core/Techniques/Packing/QualityFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Grid/Blur.h"
#include "Core/Interpret/Catalog.h"
#include "Core/Resample/Resample.h"
#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Quality/SolidQuality.h"
#include "Core/Techniques/Packing/Quality/SurfaceQuality.h"
#include "Core/Techniques/Packing/Shapes/Spots.h"
#include "Core/Techniques/Packing/Surface/SurfaceSamples.h"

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
ImageGeometry spectrumGrid(const Vec3& step, double pixelSize)
{
  const Box box = Spectrum::frequencies(step);
  const Vec3 spacing{step.x / pixelSize, step.y / pixelSize, step.z / pixelSize};
  return {Box::ofSize(box.size(0), box.size(1), box.size(2)),
          box.begin[0] * spacing,
          {spacing.x, spacing.y, step.z > 0 ? spacing.z : 1}};
}

Output powerImage(const Spectrum& spectrum, double pixelSize)
{
  Output image{spectrumGrid(spectrum.step, pixelSize)};
  image.add(Array::of("Power", spectrum.power.clone()), Role::Scalars);
  return image;
}

/// Sets noValue in the holes of `metric`, if there is one.
Raster<float> withHoles(Raster<float> coverage, const Frame& frame, const Block& metric,
                        const Execution& execution)
{
  if (metric.image)
  {
    const Blocks blocks{metric};
    const Catalog catalog(blocks, Ranks());
    Channels channels{{catalog.require(catalog.orLikeliestField({"", false, "Metric"}))}};
    channels.converted = 1;
    channels.convert = [](const double*, double* known) { *known = 1; };
    const Raster<float> known = resampleToRaster(
        {blocks, geometryOfImage(*metric.image), channels, frame, coverage.box()}, execution);
    std::transform(known.begin(), known.end(), coverage.begin(), coverage.begin(),
                   [](float flag, float share) { return std::isnan(flag) ? noValue : share; });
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

Output ringTable(const Spectrum& spectrum, double pixelSize)
{
  const double principal = spectrum.principalFrequency;
  Output table;
  addColumn(table, "Frequency", spectrum.ringFrequency, 1 / pixelSize);
  addColumn(table, "RelativeFrequency", spectrum.ringFrequency, principal > 0 ? 1 / principal : 0);
  addColumn(table, "Power", spectrum.ringPower);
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
  Phases phases(execution, 3);
  const Raster<float> filled =
      withHoles(packing::drawEllipsoids(ellipsoids, lattice, phases.next("Drawing ellipsoids")),
                samples.frame, metric, execution.aside());
  const packing::SolidQuality found =
      packing::measureSolids(ellipsoids, lattice, filled, phases.next("Measuring"));
  const double voxel = samples.frame.pixelSize();
  const double sigma = std::min(
      blur * std::cbrt(static_cast<double>(filled.size()) / std::max(found.count, 1.0)), 32.0);
  return {summaryOf({{"NumberOfSamples", found.count},
                     {"Coverage", found.coverage},
                     {"InteriorCoverage", found.interiorCoverage},
                     {"OverlapCount", found.overlaps},
                     {"PrincipalFrequency", found.spectrum.principalFrequency / voxel},
                     {"LowFrequencyPower", found.spectrum.lowPower},
                     {"LatticeOrder", found.spectrum.latticeOrder}}),
          densityImage(gaussianBlur(filled, lattice, lattice.box(), sigma, phases.next("Blurring")),
                       samples.frame),
          {},
          powerImage(found.spectrum, voxel),
          ringTable(found.spectrum, voxel)};
}

} // namespace

QualityFilter::QualityFilter()
{
  inputPorts_.push_back({PortKind::Mesh, true});
  outputPorts_ = {PortKind::Table, PortKind::Image, PortKind::Table, PortKind::Image,
                  PortKind::Table};
  properties_.add("Blur", blur, {0, 100});
  properties_.ignoreIn(Form::Surface, {"Blur"});
}

Plan QualityFilter::makePlan(const Request& request)
{
  Plan plan = SampleFilter::makePlan(request);
  const bool surface = request.inputs[1] && !request.inputs[1].isImage;
  const bool solid = plannedFrame().lattice().dimension() == 3 && !surface;
  plan[3] = {spectrumGrid({1, 1, solid ? 1.0 : 0.0}, 1)};
  return plan;
}

Outputs QualityFilter::measureSurface(const Samples& samples, const Request& request)
{
  Phases phases(request.execution, 4);
  const Execution reading = phases.next("Reading the surface");
  const auto given = packing::sizeOf(samples.glyphs);
  const std::shared_ptr<const Atlas> atlas = atlasForSamples(
      surface_, read(request, 1).value_or(Dataset()), given, resolution, request, reading);
  if (!request.firstPiece)
  {
    return {};
  }
  if (!atlas)
  {
    throw Error("The samples lie in no one plane, or Metric has no area. Connect the surface that "
                "they lie on as Metric.");
  }
  requireMemory(16.0 * static_cast<double>(atlas->box().count()), "Resolution");
  const packing::SurfaceEllipses ellipses =
      packing::ellipsesOn(atlas->mesh(), samples.glyphs,
                          packing::placesOn(atlas->mesh(), samples.glyphs, reading.aside()));
  if (const Index left = given - packing::sizeOf(ellipses); left > 0)
  {
    reading.warn(message(left, " of ", given,
                         " samples lie off the surface or have no area, and are left out."));
  }
  const double coverage = packing::coveredShare(ellipses, *atlas, phases.next("Drawing ellipses"));
  properties_.warnOfIgnored(Form::Surface, reading);
  const Index overlaps = packing::countOverlaps(ellipses, phases.next("Counting overlaps"));
  const Spectrum spectrum =
      packing::powerSpectrum(ellipses, SurfaceDomain(*atlas), phases.next("Taking the spectrum"));
  if (!ellipses.empty() && spectrum.principalFrequency == 0)
  {
    reading.warn("The spectrum is blank, because no patch of the surface is whole and holds "
                 "samples. Use more samples, or raise Resolution.");
  }
  return {summaryOf({{"NumberOfSamples", ellipses.size()},
                     {"Coverage", coverage},
                     {"OverlapCount", overlaps},
                     {"PrincipalFrequency", spectrum.principalFrequency / atlas->texel()},
                     {"LowFrequencyPower", spectrum.lowPower},
                     {"LatticeOrder", spectrum.latticeOrder}}),
          densityImage(Raster<float>(samples.frame.lattice().box(), 1, noValue), samples.frame),
          {},
          powerImage(spectrum, atlas->texel()),
          ringTable(spectrum, atlas->texel())};
}

Outputs QualityFilter::run(const Request& request)
{
  const Samples samples = gatherSamples(request);
  if (request.ranks.any(samples.curved) || (request.inputs[1] && !request.inputs[1].isImage))
  {
    return measureSurface(samples, request);
  }
  const Block metric = gatherImage(read(request, 1).value_or(Dataset()), request.ranks);
  if (!request.firstPiece)
  {
    return {};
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
  Phases phases(execution, 5);
  const Index overlaps =
      packing::countOverlaps(ellipses, samples.domain, phases.next("Counting overlaps"));
  const Raster<float> coverage =
      withHoles(packing::drawSpots(glyphs, nullptr, packing::SpotOutline(), lattice.box(),
                                   samples.domain, phases.next("Drawing ellipses"))
                    .coverage,
                samples.frame, metric, execution.aside());
  const packing::Region region{samples.domain, coverage};
  const packing::Crossings crossings =
      packing::countCrossings(ellipses, region, phases.next("Counting crossings"));
  const Spectrum spectrum =
      packing::powerSpectrum(ellipses, region, phases.next("Taking the spectrum"));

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

  const double sigma = std::min(blur * std::sqrt(pixels / std::max(count, 1.0)), 256.0);
  return {
      summary,
      densityImage(gaussianBlur(coverage, lattice, lattice.box(), sigma, phases.next("Blurring")),
                   samples.frame),
      crossingTable(crossings, pixelSize), powerImage(spectrum, pixelSize),
      ringTable(spectrum, pixelSize)};
}

} // namespace ft
