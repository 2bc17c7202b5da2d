#include "Core/Techniques/Lines/StreamlinesFilter.h"

#include "Core/Engine/BothFamilies.h"
#include "Core/Grid/Interpolation.h"

#include <algorithm>

namespace ft
{
namespace
{

constexpr double degree = pi / 180;
/// Under Advect, the texture is not stretched where the speed is this share of its peak.
constexpr double unstretchedSpeed = 0.7;

bool hasAnyData(const Field& field)
{
  return std::find(field.valid.begin(), field.valid.end(), 1) != field.valid.end();
}

bool hasAnyDirection(const Field& field)
{
  return std::any_of(field.direction.begin(), field.direction.end(),
                     [](float part) { return part != 0; });
}

/// 1 where either field has data.
Raster<std::uint8_t> eitherValid(const Field& first, const Field& second, const Box& box,
                                 const Execution& execution)
{
  if (hasAnyData(first) && hasAnyData(second) &&
      std::equal(first.valid.begin(), first.valid.end(), second.valid.begin(),
                 [](int a, int b) { return a * b == 0; }))
  {
    throw Error("Field and SecondField do not overlap, so there is nothing to weave. Choose "
                "arrays that cover the same region.");
  }
  Raster<std::uint8_t> valid = first.valid.crop(box);
  execution.forRows(box, [&](int y, int) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      valid(x, y) |= second.valid(x, y);
    }
  });
  return valid;
}

} // namespace

StreamlinesFilter::StreamlinesFilter()
{
  offerAdvect({256, 256, 1});
  pattern = Pattern::Fabric;
  strandColors = {Vec3{1, 0.7, 0.3}, Vec3{0.45, 0.75, 1}};
  properties_.addArray("ScaleArray", scaleArray);
  properties_.addArray("SecondField", secondField);
  properties_.add("Spacing", placement.spacing, {2, 1024});
  properties_.add("Thickness", thickness, {0.01, 2});
  properties_.add("ClosestApproach", placement.closestApproach, {0.1, 0.95});
  properties_.add("Outline", ribbons.outline, {0, 1});
  properties_.add("RandomOffsets", ribbons.randomOffsets);
  properties_.add("TextureScale", textureScale, {0.01, 100});
  properties_.add("ScaleByMagnitude", scaleByMagnitude);
  properties_.add("ScaleFactors", scaleFactors, {0.01, 100});
  properties_.add("GapTone", gapTone, {0, 1});
  properties_.add("TransparentGaps", transparentGaps);
  properties_.add("Weave", weave, Weave::Auto);
  properties_.add("WeaveAngle", weaveAngle, {-360, 360});
  properties_.add("SecondExemplarFile", secondExemplarFile);
  properties_.add("SecondPattern", secondPattern, Pattern::Bricks);
  properties_.inPixels({"Spacing"});
}

Needs StreamlinesFilter::declare(const Request&)
{
  checkSecondField();
  Needs needs;
  needs.wantsArrows = !showsSense(pattern);
  needs.squarePixels = true;
  needs.families = asksForSecondSet()     ? Families::One
                   : weave == Weave::Auto ? Families::BothOfStress
                                          : Families::BothIfAsked;
  // Each line's place depends on all those before it.
  needs.reach = [](const Frame& frame, const Box&, const Ranks&) { return frame.lattice().box(); };
  needs.bytesPerPixel = asksForSecondSet() ? 54 : 40;
  return needs;
}

double StreamlinesFilter::ribbonWidth() const
{
  // Each of two families must show between the ribbons of the other.
  return placement.spacing * thickness * (showsBothFamilies() ? 0.6 : 1);
}

streamlines::RibbonOptions StreamlinesFilter::ribbonOptions(const PreparedField& field) const
{
  FieldSource& source = field.source;
  streamlines::RibbonOptions options = ribbons;
  options.width = ribbonWidth();
  options.seed = input.seed;
  options.background = static_cast<float>(gapTone);
  if (scaleArray || scaleByMagnitude)
  {
    const Range range =
        scaleArray ? source.range(scaleArray) : Range{0, source.typicalPeakMagnitude()};
    const Raster<float>& values =
        scaleArray ? source.scalars(scaleArray) : source.field().magnitude;
    options.scaleAt = [this, range, &values, &source](const Vec3& position) {
      float value = 0;
      interpolate(values, source.lattice(), position, &value);
      const double share = std::isfinite(value) ? range.share(value) : 0.5;
      return scaleFactors[0] + share * (scaleFactors[1] - scaleFactors[0]);
    };
  }
  else if (field.flow)
  {
    // Stretched in proportion to the speed, the texture slides at that speed.
    options.scaleAt = [&source, peak = source.typicalPeakMagnitude(),
                       &speeds = source.field().magnitude](const Vec3& position) {
      float speed = 0;
      interpolate(speeds, source.lattice(), position, &speed);
      return speed > 0 && peak > 0 ? std::clamp(speed / (unstretchedSpeed * peak), 0.25, 4.0)
                                   : 0.25;
    };
  }
  if (field.flow)
  {
    const Flow::Clock& clock = field.flow->clock();
    options.slide = unstretchedSpeed * field.flow->travel() *
                    std::clamp((clock.time - clock.start) / clock.life, -1e6, 1e6);
    options.loop = clock.loops ? unstretchedSpeed * field.flow->travel() : 0;
  }
  return options;
}

const Field& StreamlinesFilter::secondFieldIn(FieldSource& source) const
{
  FieldChoice choice = source.choice();
  if (weave == Weave::SecondField && !source.geometry().empty())
  {
    choice.array = secondField;
    choice.components = {};
    choice.type = secondFieldType;
    source.catalog().require(choice.array);
  }
  return source.field(showsBothFamilies() ? familyOf(choice, 1) : choice);
}

streamlines::Strand StreamlinesFilter::makeStrand(const TextureRequest& request, bool second) const
{
  const TextureRequest reading = request.during(request.execution.aside());
  const auto materialFrom = [&](const Exemplar& exemplar) {
    return streamlines::Material{{exemplar.picture, exemplar.tiles, reading.execution},
                                 request.run.magnification()};
  };
  // A tensor's two families are of one stuff.
  const bool own = second && !showsBothFamilies();
  const std::string& file = own ? secondExemplarFile : exemplarFile;
  streamlines::Material material =
      !own && connected(exemplarPort) ? materialFrom(exemplarInput(reading))
      : !file.empty()                 ? materialFrom(exemplarOfFile(
                                            file, own ? "SecondExemplarFile" : "ExemplarFile", request.run))
                      : streamlines::materialOf(own ? secondPattern : pattern, ribbonWidth(),
                                                reading.execution);
  material.scale *= textureScale;
  material.direction = own ? 0 : exemplarDirection * degree;
  for (int c = 0; c < 3 && asksForSecondSet() && !material.swatch.colored(); ++c)
  {
    material.tint[c] = static_cast<float>(strandColors[second ? 1 : 0][c]);
  }

  streamlines::PlacementOptions options = placement;
  options.turn = 0;
  if (second && weave == Weave::Angle)
  {
    options.turn = (request.frame().isMirrored() ? -weaveAngle : weaveAngle) * degree;
  }
  options.steady = input.advect;
  options.seed = second ? ~input.seed : input.seed;
  const Field& field = second ? secondFieldIn(request.source) : request.source.field();
  return {streamlines::placeStreamlines(LatticeDomain(field.lattice), field, options,
                                        request.execution),
          std::move(material)};
}

Texture StreamlinesFilter::render(const TextureRequest& request)
{
  FieldSource& source = request.source;
  const streamlines::RibbonOptions options = ribbonOptions(request);
  Texture texture;
  texture.neutral = options.background;
  if (scaleArray)
  {
    texture.drivers = {&source.scalars(scaleArray)};
  }
  texture.valid = weave == Weave::SecondField ? eitherValid(source.field(), secondFieldIn(source),
                                                            request.box, request.execution.aside())
                                              : source.field().valid.crop(request.box);

  const bool weaves = asksForSecondSet() || showsBothFamilies();
  Phases phases(request.execution, weaves ? 3 : 2);
  std::vector<streamlines::Strand> strands;
  strands.push_back(makeStrand(request.during(phases.next("Placing lines")), false));
  if (weaves)
  {
    strands.push_back(makeStrand(request.during(phases.next("Placing the second lines")), true));
  }
  // The base class warns of a field without any direction.
  if (!request.run.preparatory && strands.front().lines.empty() && strands.back().lines.empty() &&
      hasAnyDirection(source.field()))
  {
    request.execution.warn(
        message("The result is blank, because no streamline is long enough for a Spacing of ",
                placement.spacing, " pixels. Lower Spacing, or raise Resolution."));
  }
  const bool dyed = showsBothFamilies() && !strands[0].material.swatch.colored() &&
                    !strands[1].material.swatch.colored();
  for (int i = 0; i < 2 && dyed; ++i)
  {
    const Vec3& marker = familyMarkers[i];
    strands[i].material.tint = {toFloat(marker.x), toFloat(marker.y), toFloat(marker.z)};
  }
  streamlines::RibbonImage image = streamlines::drawRibbons(
      strands, source.lattice(), request.box, options, phases.next("Drawing ribbons"));
  texture.values = std::move(image.values);
  if (transparentGaps)
  {
    std::transform(texture.valid.begin(), texture.valid.end(), image.covered.begin(),
                   texture.valid.begin(), std::bit_and<>());
  }
  if (dyed)
  {
    // A pattern on a shaded tube is about half as bright as its dye.
    dyeMarkedStrands(request, texture, 1.8F);
  }
  return texture;
}

} // namespace ft
