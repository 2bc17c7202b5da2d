#include "Core/Techniques/Packing/QualityFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Grid/Blur.h"
#include "Core/Interpret/Catalog.h"
#include "Core/Resample/Resample.h"
#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Shapes/Spots.h"
#include "Core/Techniques/Packing/SurfaceSamples.h"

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

/// Measures that the domain does not have get no column.
Output summaryOf(const packing::Quality& quality, double pixelSize)
{
  Output summary;
  const auto add = [&](const char* name, double value) {
    addColumn(summary, name, std::array{value});
  };
  add("NumberOfSamples", quality.count);
  add("Coverage", quality.coverage);
  if (quality.interiorCoverage)
  {
    add("InteriorCoverage", *quality.interiorCoverage);
  }
  add("OverlapCount", quality.overlaps);
  if (quality.crossings)
  {
    add("MajorDensityRatio", quality.crossings->majorRatio);
    add("MinorDensityRatio", quality.crossings->minorRatio);
  }
  add("PrincipalFrequency", quality.spectrum.principalFrequency / pixelSize);
  add("LowFrequencyPower", quality.spectrum.lowPower);
  add("LatticeOrder", quality.spectrum.latticeOrder);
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

Outputs outputsOf(const packing::Quality& quality, double pixelSize, Output density)
{
  Output power{spectrumGrid(quality.spectrum.step, pixelSize)};
  power.add(Array::of("Power", quality.spectrum.power.clone()), Role::Scalars);
  return {summaryOf(quality, pixelSize), std::move(density),
          quality.crossings ? crossingTable(*quality.crossings, pixelSize) : Output(), power,
          ringTable(quality.spectrum, pixelSize)};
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
  Phases phases(request.execution, 2);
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
  std::vector<Vec3> centres(given);
  std::transform(samples.glyphs.begin(), samples.glyphs.end(), centres.begin(),
                 std::mem_fn(&packing::Glyph::centre));
  const packing::SurfaceEllipses ellipses = packing::ellipsesOn(
      atlas->mesh(), samples.glyphs, packing::placesOn(atlas->mesh(), centres, reading.aside()));
  if (const Index left = given - packing::sizeOf(ellipses); left > 0)
  {
    reading.warn(message(left, " of ", given,
                         " samples lie off the surface or have no area, and are left out."));
  }
  properties_.warnOfIgnored(Form::Surface, reading);
  const packing::Quality quality =
      packing::measureQuality(ellipses, SurfaceDomain(*atlas), phases.next("Measuring"));
  if (!ellipses.empty() && quality.spectrum.principalFrequency == 0)
  {
    reading.warn("The spectrum is blank, because no patch of the surface is whole and holds "
                 "samples. Use more samples, or raise Resolution.");
  }
  const Frame& frame = samples.frame;
  return outputsOf(quality, atlas->texel(),
                   densityImage(Raster<float>(frame.lattice().box(), 1, noValue), frame));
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
  const Frame& frame = samples.frame;
  const Lattice& lattice = frame.lattice();
  const bool solid = lattice.dimension() == 3;
  const auto pixels = static_cast<double>(lattice.box().count());
  requireMemory(32 * pixels, "Resolution");
  const std::vector<packing::Glyph> glyphs = toLattice(samples.glyphs, frame);

  Phases phases(request.execution, 3);
  const Execution drawing = phases.next("Drawing samples");
  const Raster<float> covered =
      withHoles(solid ? packing::drawEllipsoids(packing::ellipsoidsOf(glyphs), lattice, drawing)
                      : packing::drawSpots(glyphs, nullptr, packing::SpotOutline(), lattice.box(),
                                           samples.domain, drawing)
                            .coverage,
                frame, metric, drawing.aside());
  const packing::Region region{lattice, samples.domain, covered};
  const Execution measuring = phases.next("Measuring");
  const packing::Quality quality =
      solid ? packing::measureQuality(packing::ellipsoidsOf(glyphs), region, measuring)
            : packing::measureQuality(packing::ellipsesOf(glyphs), region, measuring);

  const double pixelsEach = pixels / std::max(quality.count, 1.0);
  const double sigma = solid ? std::min(blur * std::cbrt(pixelsEach), 32.0)
                             : std::min(blur * std::sqrt(pixelsEach), 256.0);
  Raster<float> density =
      gaussianBlur(covered, lattice, lattice.box(), sigma, phases.next("Blurring"));
  return outputsOf(quality, frame.pixelSize(), densityImage(std::move(density), frame));
}

} // namespace ft
