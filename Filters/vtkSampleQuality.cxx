#include "vtkSampleQuality.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Distribute.h"
#include "Adaptors/Picture.h"
#include "Adaptors/Samples.h"
#include "Adaptors/Update.h"
#include "Core/Field/Blur.h"
#include "Core/Field/Error.h"
#include "Core/Packing/Quality.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkTable.h>

#include <numeric>

vtkStandardNewMacro(vtkSampleQuality);

namespace
{

namespace packing = ft::packing;
using packing::Spectrum;

template <class Values>
void addColumn(vtkTable* table, const char* name, const Values& values, double unit = 1)
{
  const auto column = ft::newArray(VTK_DOUBLE, name, 1, static_cast<ft::Index>(values.size()));
  for (ft::Index row = 0; row < column->GetNumberOfTuples(); ++row)
  {
    column->SetComponent(row, 0, unit * values[row]);
  }
  table->AddColumn(column);
}

/// Frequencies are in cycles per world unit, with zero at the origin.
ft::ImageGeometry spectrumGrid(const std::array<double, 2>& step, double pixelSize)
{
  ft::ImageGeometry grid;
  grid.points = ft::Box::ofSize(2 * Spectrum::reach + 1, 2 * Spectrum::reach + 1);
  grid.spacing = {step[0] / pixelSize, step[1] / pixelSize, 1};
  grid.origin = -Spectrum::reach * ft::Vec3{grid.spacing.x, grid.spacing.y};
  return grid;
}

/// The share of each pixel that ellipses cover; noValue in the holes of `metric`, if there is one.
ft::Raster<float> coverageOf(const std::vector<packing::Glyph>& glyphs, const ft::Samples& samples,
                             vtkImageData* metric, const ft::Execution& execution)
{
  const ft::Box box = samples.frame.lattice().box();
  ft::Raster<float> coverage =
      packing::drawSpots(glyphs, nullptr, {}, box, samples.domain, execution.stage(0, 0.8))
          .coverage;
  if (metric)
  {
    const ft::Raster<float> values =
        ft::pictureOn(samples.frame, box, metric, "Metric", execution.stage(0.8, 1));
    for (ft::Index i = 0; i < coverage.size(); ++i)
    {
      float& share = coverage.begin()[i];
      share = std::isnan(values.begin()[i * values.channels()]) ? ft::noValue : share;
    }
  }
  return coverage;
}

void writeDensity(ft::Raster<float> density, const ft::Frame& frame, vtkImageData* output)
{
  ft::Raster<std::uint8_t> valid(density.box());
  std::transform(density.begin(), density.end(), valid.begin(),
                 [](float value) { return !std::isnan(value); });
  std::replace_if(
      density.begin(), density.end(), [](float value) { return std::isnan(value); }, 0.0F);
  frame.image().applyTo(output, frame.image().points);
  output->GetPointData()->SetScalars(ft::toArray(std::move(density), "Density"));
  ft::addValidMask(std::move(valid), output->GetPointData());
}

void writeCrossings(const packing::Crossings& crossings, double pixelSize, vtkTable* output)
{
  std::array<double, packing::Crossings::angles> steps{};
  std::iota(steps.begin(), steps.end(), 0);
  addColumn(output, "Angle", steps, 180.0 / packing::Crossings::angles);
  addColumn(output, "Density", crossings.density, 1 / pixelSize);
  addColumn(output, "Ratio", crossings.ratio);
}

void writeSpectrum(Spectrum spectrum, double pixelSize, vtkImageData* image, vtkTable* rings)
{
  const ft::ImageGeometry grid = spectrumGrid(spectrum.step, pixelSize);
  grid.applyTo(image, grid.points);
  image->GetPointData()->SetScalars(ft::toArray(std::move(spectrum.power), "Power"));
  addColumn(rings, "Frequency", spectrum.ringFrequency, 1 / pixelSize);
  addColumn(rings, "RelativeFrequency", spectrum.ringFrequency, 1 / spectrum.principalFrequency);
  addColumn(rings, "Power", spectrum.ringPower);
}

} // namespace

vtkSampleQuality::vtkSampleQuality()
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(RADIAL_SPECTRUM + 1);
}

int vtkSampleQuality::FillInputPortInformation(int port, vtkInformation* information)
{
  return port == 0 ? this->Superclass::FillInputPortInformation(port, information)
                   : AcceptOptionalImage(information);
}

int vtkSampleQuality::FillOutputPortInformation(int port, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(),
                   port == DENSITY || port == POWER_SPECTRUM ? "vtkImageData" : "vtkTable");
  return 1;
}

void vtkSampleQuality::Announce(const ft::Update& update)
{
  ft::requireRange("Blur", this->Blur, 0, 100);
  this->Superclass::Announce(update);
  spectrumGrid({1, 1}, 1).announce(update.outputs->GetInformationObject(POWER_SPECTRUM));
}

void vtkSampleQuality::Execute(const ft::Update& update)
{
  const ft::Samples samples = this->GatherSamples(update);
  const auto metric = ft::gatherImage(update.input(1), update.ranks);
  if (!update.firstPiece)
  {
    return;
  }
  const ft::Execution& execution = update.execution;
  const ft::Lattice& lattice = samples.frame.lattice();
  const auto pixels = static_cast<double>(lattice.box().count());
  ft::requireMemory(32 * pixels, "Resolution");
  const std::vector<packing::Glyph> glyphs = ft::toLattice(samples.glyphs, samples.frame);
  const packing::Ellipses ellipses = packing::ellipsesOf(glyphs);
  const auto count = static_cast<double>(ellipses.size());
  const ft::Index overlaps =
      packing::countOverlaps(ellipses, samples.domain, execution.stage(0, 0.05));
  const ft::Raster<float> coverage =
      coverageOf(glyphs, samples, metric, execution.stage(0.05, 0.15));
  const packing::Region region{samples.domain, coverage};
  const packing::Crossings crossings =
      packing::countCrossings(ellipses, region, execution.stage(0.15, 0.6));
  Spectrum spectrum = packing::powerSpectrum(ellipses, region, execution.stage(0.6, 0.8));

  const double pixelSize = samples.frame.pixelSize();
  for (const auto& [name, value] : std::initializer_list<std::pair<const char*, double>>{
           {"NumberOfSamples", count},
           {"Coverage", packing::meanIn(region, {0, 0, pixels, pixels})},
           {"InteriorCoverage", packing::meanIn(region, region.interior(ellipses))},
           {"OverlapCount", overlaps},
           {"MajorDensityRatio", crossings.majorRatio},
           {"MinorDensityRatio", crossings.minorRatio},
           {"PrincipalFrequency", spectrum.principalFrequency / pixelSize},
           {"LowFrequencyPower", spectrum.lowPower},
           {"LatticeOrder", spectrum.latticeOrder}})
  {
    addColumn(update.output<vtkTable>(SUMMARY), name, std::array{value});
  }
  const double sigma = std::min(this->Blur * std::sqrt(pixels / std::max(count, 1.0)), 256.0);
  writeDensity(ft::gaussianBlur(coverage, lattice, lattice.box(), sigma, execution.stage(0.8, 1)),
               samples.frame, update.output<vtkImageData>(DENSITY));
  writeCrossings(crossings, pixelSize, update.output<vtkTable>(DIRECTIONAL_DENSITY));
  writeSpectrum(std::move(spectrum), pixelSize, update.output<vtkImageData>(POWER_SPECTRUM),
                update.output<vtkTable>(RADIAL_SPECTRUM));
}
