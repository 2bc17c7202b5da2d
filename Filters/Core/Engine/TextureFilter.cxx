#include "Core/Engine/TextureFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Data/Quantities.h"
#include "Core/Data/Streaks.h"
#include "Core/Domain/Surface/Clip.h"
#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Domain/TiltedPlane.h"
#include "Core/Engine/Titles.h"
#include "Core/Grid/Shading.h"
#include "Core/Interpret/Upright.h"

#include <algorithm>

namespace ft
{
namespace
{

/// As Raster::crop(), on all threads.
template <class T>
Raster<T> cropped(const Raster<T>& raster, const Box& box, const Execution& execution)
{
  Raster<T> part(box);
  execution.forRows(box, [&](int y, int z) {
    std::copy_n(raster.at(box.begin[0], y, z), box.size(0), part.at(box.begin[0], y, z));
  });
  return part;
}

void addTones(Raster<float> values, Output& output, const Execution& execution)
{
  if (values.channels() == 3)
  {
    Raster<float> grey(values.box());
    Raster<std::uint8_t> color(values.box(), 3);
    execution.forRanges(grey.size(), 1 << 15, [&](Index begin, Index end) {
      const float* from = values.begin();
      for (Index i = begin; i < end; ++i)
      {
        const float* pixel = from + 3 * i;
        grey.begin()[i] =
            std::min(luminance(pixel, 3), std::max(pixel[0], std::max(pixel[1], pixel[2])));
      }
      std::transform(from + 3 * begin, from + 3 * end, color.begin() + 3 * begin, toByte);
      // Otherwise both forms of the image would be held at once.
      discardBytes(values.begin() + 3 * begin, 3 * sizeof(float) * (end - begin));
    });
    output.add(Array::of("Color", std::move(color)));
    values = std::move(grey);
  }
  output.add(Array::of("Texture", std::move(values)), Role::Scalars);
}

/// A part of one of a field's rasters, with noValue in its holes.
Raster<float> whereValid(const Raster<float>& values, const Field& field, const Box& box,
                         const Execution& execution)
{
  Raster<float> part(box);
  execution.forRows(box, [&](int y, int z) {
    const float* row = values.at(box.begin[0], y, z);
    std::transform(row, row + box.size(0), field.valid.at(box.begin[0], y, z),
                   part.at(box.begin[0], y, z),
                   [](float value, std::uint8_t known) { return known != 0 ? value : noValue; });
  });
  return part;
}

/// Collective: adds Magnitude and perhaps PrincipalValue. `withoutValue` stands for no magnitude.
void addQuantities(QuantitySource from, FieldSource& source, const Box& box, float withoutValue,
                   Output& output, const Execution& execution)
{
  if (from == QuantitySource::Field)
  {
    const Field& field = source.field();
    output.add(Array::of(magnitudeName, whereValid(field.magnitude, field, box, execution)));
    if (!field.principalValue.empty())
    {
      output.add(
          Array::of(principalValueName, whereValid(field.principalValue, field, box, execution)));
    }
    addTitles(source, output);
  }
  for (const char* name : quantityNames)
  {
    if (from == QuantitySource::Input && source.catalog().find({name}))
    {
      output.add(Array::of(name, source.scalars({name}).crop(box)));
    }
  }
  // Layers leave the shape of a volume's streaks as it is.
  if (from == QuantitySource::Input && source.catalog().find({streaksName}))
  {
    Raster<float> streaks = source.scalars({streaksName}).crop(box);
    std::replace_if(
        streaks.begin(), streaks.end(), [](float value) { return std::isnan(value); }, 0.0F);
    output.add(Array::of(streaksName, std::move(streaks)));
  }
  if (!findArray(output.arrays, magnitudeName))
  {
    output.add(Array::of(magnitudeName, Raster<float>(box, 1, withoutValue)));
  }
}

Raster<std::uint8_t> arrowsOfInput(FieldSource& source, const Box& box)
{
  const Raster<float> levels = source.scalars({arrowMarksName}).crop(box);
  Raster<std::uint8_t> marks(box);
  std::transform(levels.begin(), levels.end(), marks.begin(),
                 [](float level) { return toByte(level > 0 ? level / 255 : 0); });
  return marks;
}

void burnArrows(const Raster<std::uint8_t>& marks, Texture& texture, const Execution& execution)
{
  const int channels = texture.values.channels();
  execution.forItems(marks.size(), 1 << 16, [&](Index i) {
    float* pixel = texture.values.begin() + i * channels;
    for (int c = 0; c < channels && marks.begin()[i] != 0 && texture.valid.begin()[i] != 0; ++c)
    {
      pixel[c] = underMark(pixel[c], marks.begin()[i]);
    }
  });
}

} // namespace

Block TextureRequest::image(int port) const
{
  return gatherImage(upright(run.inputs[port].read()), run.ranks);
}

TextureFilter::TextureFilter()
{
  outputPorts_ = {PortKind::Image};
  properties_.add("Contrast", contrast, Contrast::Auto);
  properties_.add("PassArrays", passArrays, ForDisplay::Auto);
  properties_.add("Arrows", arrows, ForDisplay::Auto);
  properties_.add("ArrowLength", arrowOptions.length, {8, 1024});
  properties_.add("ArrowSpacing", arrowOptions.spacing, {1.5, 100});
  properties_.ignoreIn(Form::Volume, {"ArrowLength", "ArrowSpacing"});
  properties_.inPixels({"ArrowLength", "GradientBlur"});
}

bool TextureFilter::asksForArrows(const Needs& needs) const
{
  // A moving texture shows the sense by itself.
  return isOn(arrows) && (arrows == ForDisplay::On || (needs.wantsArrows && !input.advect));
}

void TextureFilter::addArrows(const TextureRequest& request, QuantitySource from,
                              Texture& texture) const
{
  FieldSource& source = request.source;
  Raster<std::uint8_t> marks;
  if (from == QuantitySource::Input && arrows != ForDisplay::Off &&
      source.catalog().find({arrowMarksName}))
  {
    marks = arrowsOfInput(source, request.box);
  }
  else if (from == QuantitySource::Field && asksForArrows(planned().needs) &&
           request.domain != Form::Volume && !source.field().undirected)
  {
    marks =
        drawArrows(request.frame(), source.field(), request.box, arrowOptions, request.execution);
  }
  else
  {
    if (arrows == ForDisplay::On)
    {
      request.execution.warn("Arrows has no effect here. It needs a field with a sense, such as a "
                             "velocity, in a plane or on a surface; or a texture with arrows.");
    }
    return;
  }
  if (arrows == ForDisplay::On)
  {
    burnArrows(marks, texture, request.execution);
  }
  texture.arrays.push_back(Array::of(arrowMarksName, std::move(marks)));
}

Plan TextureFilter::makePlan(const Request& request)
{
  if (const std::optional<View>& view = request.view)
  {
    requireRange("The view's width", view->width, 2, 65536);
    requireRange("The view's height", view->height, 2, 65536);
    requireRange("The view's magnification", view->magnification, 0.01, 100);
  }
  const Properties::Magnified lengths(properties_, request.magnification());
  Needs needs = declare(request);
  needs.makesPieces = true;
  if (needs.families == Families::Whole && needs.use == InputUse::Field)
  {
    needs.families = Families::One;
  }
  needs.passesArrays = isOn(passArrays);
  needs.usesWholeField |= contrast != Contrast::None;
  if (asksForArrows(needs) && input.domain != DomainKind::Volume)
  {
    needs.reach = [own = needs.reach, reach = arrowOptions.reach()](
                      const Frame& frame, const Box& piece, const Ranks& ranks) {
      return own(frame, piece, ranks).united(frame.lattice().halo(piece, reach));
    };
  }
  const FieldPlan& plan = planField(request, std::move(needs));
  outputPorts_[0] = plan.domain == Form::Surface ? PortKind::Mesh : PortKind::Image;
  return plan.domain == Form::Surface ? Plan() : Plan{{0, {plan.frame.shownImage()}}};
}

Texture TextureFilter::renderMasked(const TextureRequest& request)
{
  const Field* field = planned().needs.use == InputUse::Field ? &request.source.field() : nullptr;
  Texture texture = render(request);
  if (const auto tilted = TiltedPlane::of(request.frame(), request.run.view);
      tilted && !texture.suitsScreen && planned().needs.sites != SurfaceSites::OwnTexture)
  {
    const Execution aside = request.execution.aside();
    texture.values = tilted->toLattice(tilted->toScreen(texture.values, aside), request.box, aside);
  }
  if (texture.valid.empty())
  {
    texture.valid = cropped(field ? field->valid : request.source.coverage(), request.box,
                            request.execution.aside());
  }
  for (const Raster<float>* driver : texture.drivers)
  {
    request.execution.aside().forRows(request.box, [&](int y, int z) {
      for (int x = request.box.begin[0]; x < request.box.end[0]; ++x)
      {
        texture.valid(x, y, z) &= std::isnan((*driver)(x, y, z)) ? 0 : 1;
      }
    });
  }
  const int channels = texture.values.channels();
  request.execution.aside().forRanges(texture.valid.size(), 1 << 18, [&](Index begin, Index end) {
    const std::uint8_t* flags = texture.valid.begin();
    for (const std::uint8_t* hole = findZero(flags + begin, flags + end); hole != flags + end;
         hole = findZero(hole + 1, flags + end))
    {
      std::fill_n(texture.values.begin() + (hole - flags) * channels, channels, noValue);
    }
  });
  return texture;
}

Outputs TextureFilter::run(const Request& request)
{
  const Properties::Magnified lengths(properties_, request.magnification());
  Outputs outputs(outputPorts().size());
  Phases phases(request.execution, 3);
  const std::optional<PreparedField> field =
      prepare(request.during(phases.next("Reading the field")));
  if (field && field->domain != Form::Surface)
  {
    outputs[0] = paint(request, *field, request.piece(field->frame()), phases);
  }
  else if (field)
  {
    outputs[0] = paintSurface(request, *field, phases);
  }
  // A camera's next view needs none of it, and the host needs room to show this one.
  if (field && request.view && !request.view->mapping)
  {
    field->source.release();
  }
  return outputs;
}

Output TextureFilter::paintSurface(const Request& request, const PreparedField& field,
                                   Phases& phases)
{
  Request alone = request;
  alone.ranks = Ranks();
  FieldSource& source = field.source;
  const Atlas& atlas = *field.frame().atlas();
  const Execution aside = request.execution.aside();
  const Box& all = source.box();
  Output image = paint(alone, field, {all, all, all}, phases);
  Output atCorners;
  if (const std::optional<View>& view = request.view)
  {
    FieldSource corners = source.at(cornerSites(atlas.sharedMesh()));
    addQuantities(planned().needs.use == InputUse::Field ? QuantitySource::Field
                                                         : QuantitySource::Input,
                  corners, corners.box(), noValue, atCorners, aside);
    if (view->colorArray && source.catalog().find(view->colorArray) &&
        !findArray(image.arrays, view->colorArray.name))
    {
      image.add(source.shownOnAtlas(view->colorArray, aside));
    }
  }
  Output surface = wrapOnSurface(std::move(image), atlas, source.blocksWithHoles(aside),
                                 atCorners.arrays, aside);
  if (request.view || !setsLimits(input.region))
  {
    return surface;
  }
  Output part =
      clipTriangles(surface.asDataset().blocks[0], input.region, input.missing.fillValue, aside);
  part.fieldData = std::move(surface.fieldData);
  return part;
}

Output TextureFilter::paint(const Request& request, const PreparedField& field,
                            const ImagePiece& piece, Phases& phases)
{
  FieldSource& source = field.source;
  const Frame& frame = field.frame();
  const Needs& needs = planned().needs;
  const SourceOptions& options = source.options();
  const auto reach = [&](const Box& part) { return needs.reach(frame, part, Ranks()); };
  const Box box = piece.boxToMake();
  // A surface has its atlas besides, and a volume a third component.
  const int more = (field.domain == Form::Surface  ? 16
                    : field.domain == Form::Volume ? 8
                                                   : 0) +
                   (showsBothFamilies() ? 56 : 0);
  requireMemory((needs.bytesPerPixel + more) * static_cast<double>(options.box.count()) -
                    source.keptBytes(),
                "Resolution");

  const bool ofField = needs.use == InputUse::Field;
  if (ofField)
  {
    source.reportChoice(input.field);
  }

  // With two families, a tone stands for a sign.
  const bool raw = contrast == Contrast::None || !takesContrast() ||
                   (contrast == Contrast::Auto && showsBothFamilies());
  const auto toneCurve = [&](const Execution& execution, const auto& forParts) {
    const char* name = request.view && needs.tonesAreNoise ? "tones in view" : "tones";
    return raw ? ToneCurve() : source.remembered(name, [&] {
      const Distribution tones(forParts, request.ranks, execution);
      return ToneCurve(contrast == Contrast::Auto ? needs.automaticContrast : contrast,
                       tones.counted(Histogram(tones.range())));
    });
  };
  if (piece.streaming)
  {
    // Measured first, while this piece takes up no memory.
    toneCurve(options.execution, [&](const Distribution::Visit& visit) {
      source.forWhole(reach, [&](FieldSource& window, const Box& part) {
        visit(renderMasked({{window, field.domain, field.flow}, request, part, options.execution})
                  .values,
              part);
      });
    });
  }
  Texture texture = renderMasked({field, request, box, phases.next("Drawing")});
  // One piece of a streamed image may well be blank.
  if (!request.preparatory && (!piece.streaming || source.geometry().empty()))
  {
    warnIfBlank(source, texture.valid, ofField ? &source.field() : nullptr);
  }
  const Execution finishing = phases.next("Finishing");
  toneCurve(finishing.step(0, 4), [&](const Distribution::Visit& visit) {
    visit(texture.values, piece.owned);
  }).apply(texture.values, texture.neutral, finishing.step(1, 4));
  const QuantitySource quantities =
      texture.quantities.value_or(ofField ? QuantitySource::Field : QuantitySource::None);
  if (!request.preparatory)
  {
    addArrows({field, request, box, finishing.aside()}, quantities, texture);
  }

  Output output;
  output.image = frame.image();
  output.image->points = frame.toImageBox(box);
  output.core =
      piece.core == piece.box ? std::nullopt : std::optional(frame.toImageBox(piece.core));
  addTones(std::move(texture.values), output, finishing.step(2, 4));
  output.arrays.insert(output.arrays.end(), texture.arrays.begin(), texture.arrays.end());
  // These are made when the raw values are gone. Zero would be a false value for an input whose
  // field is not read.
  addQuantities(quantities, source, box, connected(0) ? noValue : 0, output, finishing.aside());
  if (texture.colorsShowSigns || findArray(source.fieldData(), familyColorsName))
  {
    // An empty array removes an earlier filter's.
    output.fieldData.push_back(
        Array::of(familyColorsName, std::vector<double>(texture.colorsShowSigns ? 1 : 0, 1)));
  }
  output.addValidMask(std::move(texture.valid));
  // A texture of a texture still shows the first one's data.
  const Array* cellSize = findArray(source.fieldData(), sourceCellSizeName);
  output.addFieldValue(sourceCellSizeName, cellSize && cellSize->tuples > 0
                                               ? cellSize->at(0)
                                               : source.geometry().typicalCell);
  if (const std::optional<Array> basis =
          ofField ? source.basisFieldData(input.field) : std::nullopt)
  {
    output.fieldData.push_back(*basis);
  }
  if (ofField && !source.geometry().empty())
  {
    tellChoice(source);
  }
  addDomainBounds(output);
  if (isOn(passArrays) && !request.preparatory && field.domain != Form::Surface)
  {
    const auto own = static_cast<Index>(output.arrays.size());
    source.passArrays(box, output.arrays, finishing.step(3, 4));
    // A display would show an earlier texture's streaks or arrows as this one's.
    output.arrays.erase(std::remove_if(output.arrays.begin() + own, output.arrays.end(),
                                       [](const Array& one) {
                                         return one.name == streaksName ||
                                                one.name == arrowMarksName;
                                       }),
                        output.arrays.end());
  }
  return piece.box.empty() ? Output() : std::move(output);
}

} // namespace ft
