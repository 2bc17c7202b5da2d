#include "vtkAnisotropicEllipseSampler.h"

#include "Adaptors/SampleMetric.h"
#include "Adaptors/Samples.h"
#include "Adaptors/Update.h"
#include "Core/Field/Error.h"
#include "Core/Packing/Densify.h"
#include "Core/Packing/Pack.h"
#include "Core/Packing/Relax.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAnisotropicEllipseSampler);

namespace
{

namespace packing = ft::packing;

/// Finds the size that gives `count` ellipses. Under LockScales all time steps then keep that size.
packing::Packing packToCount(ft::FieldSource& source, const packing::MetricGrid& grid, int count,
                             const packing::PackOptions& options, const ft::Execution& execution)
{
  std::optional<packing::Packing> found;
  const packing::Sizing sizing = source.remembered("sample sizing", [&] {
    return found.emplace(packing::packCount(grid, count, options, execution)).sizing;
  });
  if (!found)
  {
    return sizing.scale > 0 ? packing::pack(grid, sizing, options, execution)
                            : packing::packCount(grid, count, options, execution);
  }
  if (grid.area > 0 && static_cast<double>(found->ellipses.size()) < 0.95 * count)
  {
    execution.warn(ft::message("The domain has room for only ", found->ellipses.size(),
                               " ellipses. Turn KeepInside off, or raise Resolution."));
  }
  return std::move(*found);
}

void writeSamples(const packing::Ellipses& ellipses, const ft::SampleMetric& field,
                  const ft::Frame& frame, vtkPolyData* output, const ft::Execution& execution)
{
  std::vector<ft::Vec3> positions(ellipses.size());
  std::vector<packing::Glyph> glyphs(ellipses.size());
  execution.stage(0, 0.2).forRanges(
      static_cast<ft::Index>(ellipses.size()), 8192, [&](ft::Index begin, ft::Index end) {
        for (ft::Index i = begin; i < end; ++i)
        {
          positions[i] = {ellipses[i].x, ellipses[i].y};
          glyphs[i] = ft::toWorld(ellipses[i], frame, field.headingAt(positions[i]));
        }
      });
  ft::setSamples(glyphs, output);
  field.addArrays(positions, output->GetPointData(), execution.stage(0.2, 1));
}

} // namespace

vtkAnisotropicEllipseSampler::vtkAnisotropicEllipseSampler() { this->SetNumberOfOutputPorts(2); }

int vtkAnisotropicEllipseSampler::FillOutputPortInformation(int port, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkImageData");
  return 1;
}

ft::MetricChoice vtkAnisotropicEllipseSampler::GetMetricChoice() const
{
  ft::requireRange("Exponent", this->Exponent, -2, 2);
  ft::requireRange("Elongation", this->Elongation, 1, 100);
  // A mosaic's tiles should not follow detail that is finer than they are.
  const auto pixels = static_cast<double>(this->GetFrame().lattice().box().count());
  const double spacing = this->Scale > 0 ? 0 : std::sqrt(pixels / this->NumberOfSamples);
  return {ft::choice("MetricType", this->MetricType, ft::MetricType::Image), this->Exponent,
          this->Elongation, std::min(0.5 * spacing, 32.0)};
}

packing::PackOptions vtkAnisotropicEllipseSampler::GetPackOptions() const
{
  return {{this->CandidateDensity,
           ft::choice("Traversal", this->Traversal, packing::Traversal::ScanLine), this->FillGaps,
           this->Seed},
          this->KeepInside,
          this->TargetCoverage};
}

packing::RelaxOptions vtkAnisotropicEllipseSampler::GetRelaxOptions() const
{
  return {this->RelaxIterations, this->PreventOverlap, this->Tolerance,
          ft::choice("Centroid", this->Centroid, packing::Centroid::Area), true};
}

void vtkAnisotropicEllipseSampler::Announce(const ft::Update& update)
{
  ft::requireRange("NumberOfSamples", this->NumberOfSamples, 1, packing::sampleLimit);
  ft::requireRange("Scale", this->Scale, 0, VTK_DOUBLE_MAX);
  ft::requireRange("MaxAnisotropy", this->MaxAnisotropy, 1, packing::anisotropyLimit);
  ft::requireRange("MaxSizeRatio", this->MaxSizeRatio, 1, 100);
  packing::validate(this->GetPackOptions());
  packing::validate(this->GetRelaxOptions(), "RelaxIterations");
  this->Superclass::Announce(update);
  this->GetMetricChoice();
  vtkInformation* image = update.outputs->GetInformationObject(1);
  this->GetFrame().image().announce(image);
  vtkDataObject::SetPointDataActiveScalarInfo(image, VTK_FLOAT, 3);
}

void vtkAnisotropicEllipseSampler::Execute(const ft::Update& update)
{
  ft::FieldSource* source = this->OpenWhole(update);
  if (!source)
  {
    return;
  }
  const ft::Frame& frame = source->frame();
  const ft::Execution& execution = update.execution;
  ft::requireMemory(56.0 * static_cast<double>(source->box().count()) - source->keptBytes(),
                    "Resolution");
  ft::requireMemory(this->Scale > 0 ? 0 : 800.0 * this->NumberOfSamples, "NumberOfSamples");

  const ft::SampleMetric field(*source, this->GetMetricChoice());
  const auto chooseLimits = [&] {
    return packing::chooseLimits(field.shapes(), this->MaxAnisotropy, this->MaxSizeRatio);
  };
  packing::ShapeLimits limits = source->remembered("sample limits", chooseLimits);
  limits = limits.size.empty() ? chooseLimits() : limits;
  const packing::MetricGrid grid =
      packing::makeMetricGrid(field.shapes(), limits, execution.stage(0.25, 0.3));

  const double toPixels = limits.unit() / frame.pixelSize();
  const packing::PackOptions options = this->GetPackOptions();
  const ft::Execution packingStage = execution.stage(0.3, 0.65);
  packing::Packing packed =
      this->Scale > 0 ? packing::pack(grid, {this->Scale * toPixels}, options, packingStage)
                      : packToCount(*source, grid, this->NumberOfSamples, options, packingStage);
  if (update.preparatory)
  {
    return;
  }
  const double scale = packed.sizing.scale;
  if (!packed.ellipses.empty())
  {
    packing::warnIfShort(packed.coverage, this->TargetCoverage, execution);
    packed.ellipses = packing::relax(std::move(packed.ellipses), {grid, scale, this->KeepInside},
                                     this->GetRelaxOptions(), execution.stage(0.65, 0.93))
                          .ellipses;
  }
  else if (this->Scale > 0 && grid.area > 0)
  {
    execution.warn("No ellipse fits into the domain. Reduce Scale, or set it to 0.");
  }

  auto* samples = update.output<vtkPolyData>(0);
  auto* image = update.output<vtkImageData>(1);
  writeSamples(packed.ellipses, field, frame, samples, execution.stage(0.93, 0.97));
  ft::writeMetric(grid, scale, frame, image, execution.stage(0.97, 0.98));
  if (this->PassArrays)
  {
    source->passArrays(source->box(), image->GetPointData(), execution.stage(0.98, 1));
  }
  ft::addFigure(samples, "Scale", this->Scale > 0 ? this->Scale : scale / toPixels);
  ft::SampleGrid::of(frame).addTo(samples);
  ft::SampleGrid::of(frame).addTo(image);
}
