#include "Core/Techniques/Glyphs/PackedGlyphsFilter.h"

namespace ft
{

PackedGlyphsFilter::PackedGlyphsFilter(bool withImage)
{
  outputPorts_.resize(withImage ? 2 : 1);
  metric.findsTracts = true;
  properties_.add("Emphasize", metric.emphasize);
  drawing.addTo(properties_);
}

Plan PackedGlyphsFilter::makePlan(const Request& request)
{
  drawing.emphasize = metric.emphasize;
  SamplerFilter::makePlan(request);
  return outputPorts_.size() > 1 ? Plan{{1, {planned().frame.image()}}} : Plan();
}

Outputs PackedGlyphsFilter::run(const Request& request)
{
  Phases phases(request.execution, 6);
  const std::optional<PreparedField> field =
      prepare(request.during(phases.next("Reading the field")));
  const Outputs samples = field ? makeSamples(*field, request, phases) : Outputs();
  if (samples.empty())
  {
    return {};
  }
  const Block points{uniformMesh(samples[0].points), samples[0].arrays};
  Samples glyphs{glyphsOf(points), carriedArrays(points)};
  glyphs.solid = findArray(glyphs.arrays, mediumAxisName) != nullptr;
  if (outputPorts_.size() > 1)
  {
    glyphs.curved = field->domain == Form::Surface;
    glyphs.frame = glyphs.curved ? Frame(ImageGeometry{Box::ofSize(2, 2)}, {}) : field->frame();
    const Lattice& lattice = glyphs.frame.lattice();
    glyphs.domain = {{lattice.size[0] - 1.0, lattice.size[1] - 1.0},
                     {lattice.periodic[0], lattice.periodic[1]}};
  }
  Outputs outputs = drawGlyphs(glyphs, partOf(*field), drawing, isOn(drawing.instancing),
                               phases.next("Drawing glyphs"));
  outputs[0].fieldData.insert(outputs[0].fieldData.end(), samples[0].fieldData.begin(),
                              samples[0].fieldData.end());
  return outputs;
}

} // namespace ft
