#include "Core/Techniques/Packing/Drift.h"
#include "Core/Techniques/Packing/SamplerFilter.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{

Outputs SamplerFilter::driftAll(FieldSource& source, const SampleMetric& field,
                                const packing::MetricGrid& grid, double toPixels,
                                const Request& request)
{
  const Execution& execution = request.execution;
  const Atlas* atlas = frame().atlas();
  const packing::DriftOptions options = source.remembered("drift", [&] {
    const double room = packing::driftCoverage * grid.capacity;
    packing::DriftOptions sized{scale > 0 ? scale * toPixels : std::sqrt(room / count), 0,
                                pack.keepInside, input.seed};
    sized.count = room > 0 ? room / (sized.scale * sized.scale) : 0;
    packing::requireCountInRange(sized.count);
    for (int attempt = 0; attempt < 3 && scale == 0 && room > 0; ++attempt)
    {
      const auto found = static_cast<double>(
          packing::drift(*flow(), grid, sized, execution.stage(0.3, 0.6).step(attempt, 3)).size());
      sized.scale *= std::sqrt(std::clamp(found / count, 0.25, 4.0));
    }
    return sized;
  });
  if (request.preparatory)
  {
    return {};
  }
  if (!(grid.area > 0))
  {
    warnIfBlank(source, {}, nullptr);
  }

  std::vector<Vec3> positions;
  std::vector<packing::Glyph> glyphs;
  std::vector<Index> ids;
  std::vector<float> fades;
  for (const auto& [ellipse, id, fade] :
       packing::drift(*flow(), grid, options, execution.stage(0.6, 0.93)))
  {
    const packing::Glyph& own = ellipse.glyph;
    positions.push_back(atlas ? atlas->uvOf(ellipse.place).vector() : own.centre);
    const packing::Glyph world = atlas ? own : toWorld(own, frame());
    glyphs.push_back(world.along(field.headingAt(positions.back())));
    ids.push_back(id);
    fades.push_back(static_cast<float>(fade));
  }
  Output samples;
  setSamples(glyphs, samples);
  samples.add(Array::of("SampleId", ids));
  samples.add(Array::of("Fade", fades));
  field.addArrays(positions, samples, execution.stage(0.93, 0.97));
  return finishFlat(std::move(samples), source, field, grid, options.scale, toPixels,
                    execution.stage(0.97, 1));
}

} // namespace ft
