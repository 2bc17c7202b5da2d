#include "Core/Engine/TextureFilter.h"

#include "Core/Data/Distribute.h"
#include "Core/Domain/Surface/Clip.h"
#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Engine/Titles.h"
#include "Core/Interpret/Upright.h"

#include <algorithm>

namespace ft
{
namespace
{

/// A rank without pixels renders one anyway, to stay in step with the others.
Box boxToRender(const ImagePiece& piece)
{
  return piece.box.empty() ? Box::ofSize(1, 1) : piece.box;
}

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

} // namespace

Block TextureRequest::image(int port) const
{
  return gatherImage(upright(run.inputs[port].read()), run.ranks);
}

void TextureRequest::addFieldQuantities(Output& output) const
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

TextureFilter::TextureFilter()
{
  outputPorts_ = {PortKind::Image};
  properties_.add("Contrast", contrast, Contrast::Equalize);
  properties_.add("PassArrays", passArrays, ForDisplay::Auto);
}

FrameOptions TextureFilter::frameOptions() const
{
  FrameOptions options = FieldFilter::frameOptions();
  options.volume = input.domain == DomainKind::Volume;
  options.squarePixels = false;
  options.asWindow = isLocal();
  return options;
}

int TextureFilter::surfaceMargin() const
{
  // An aligned box, because a technique may work on whole tiles.
  constexpr int side = 1 << 13;
  return side -
         fieldBox({{4 * side, 4 * side, 1}}, {{side, side, 0}, {2 * side, 2 * side, 1}}).begin[0];
}

Plan TextureFilter::makePlan(const Request& request)
{
  FieldFilter::makePlan(request);
  outputPorts_[0] = onSurface() ? PortKind::Mesh : PortKind::Image;
  if (frame().lattice().dimension() == 3 && !hasForm(Form::Volume))
  {
    throw Error("This technique has no 3D form. Set Domain to Slice.");
  }
  checkSettings(request, frame().lattice());
  return onSurface() ? Plan() : Plan{{0, {frame().shownImage()}}};
}

std::optional<Box> TextureFilter::inputPoints(const Request& request)
{
  const ImagePiece piece = request.piece(frame());
  const bool partial =
      piece.streaming ? contrast == Contrast::None && !usesWholeField() : request.ranks.count() > 1;
  return partial ? pointsUnder(fieldBox(frame().lattice(), boxToRender(piece))) : std::nullopt;
}

void TextureFilter::addQuantities(const TextureRequest& request, Output& output) const
{
  // Zero would be a false value for an input whose field is not read.
  inputUse() == InputUse::Field
      ? request.addFieldQuantities(output)
      : output.add(
            Array::of(magnitudeName, Raster<float>(request.box, 1, connected(0) ? noValue : 0)));
}

Texture TextureFilter::renderMasked(const TextureRequest& request)
{
  const Field* field = inputUse() == InputUse::Field ? &request.source.field() : nullptr;
  Texture texture = render(request);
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
  Outputs outputs(outputPorts().size());
  Phases phases(request.execution, 3);
  const Request reading = request.during(phases.next("Reading the field"));
  if (!onSurface())
  {
    SourceOptions options = settle(reading);
    const ImagePiece piece = request.piece(frame());
    options.box = sharedFieldBox(frame().lattice(), boxToRender(piece), request.ranks);
    options.owned = piece.owned;
    options.streaming = piece.streaming;
    FieldSource& source = open(reading, options);
    outputs[0] = onlyRecords() ? Output() : paint(request, source, piece, phases);
  }
  else if (FieldSource* source = openWhole(reading); source && !onlyRecords())
  {
    Request alone = request;
    alone.ranks = Ranks();
    const Box& all = source->box();
    outputs[0] = wrapOnSurface(paint(alone, *source, {all, all, all}, phases), *frame().atlas(),
                               source->blocksWithHoles(request.execution.aside()),
                               request.execution.aside());
    if (setsLimits(input.region))
    {
      Output part = clipTriangles(outputs[0].asDataset().blocks[0], input.region,
                                  input.missing.fillValue, request.execution.aside());
      part.fieldData = std::move(outputs[0].fieldData);
      outputs[0] = std::move(part);
    }
  }
  return outputs;
}

Output TextureFilter::paint(const Request& request, FieldSource& source, const ImagePiece& piece,
                            Phases& phases)
{
  const SourceOptions& options = source.options();
  const auto reach = [&](const Box& part) { return fieldBox(frame().lattice(), part); };
  const Box box = boxToRender(piece);
  requireMemory(bytesPerPixel() * static_cast<double>(options.box.count()) - source.keptBytes(),
                "Resolution");

  const bool ofField = inputUse() == InputUse::Field;
  if (ofField)
  {
    source.reportChoice(input.field);
  }

  const auto toneCurve = [&](const Execution& execution, const auto& forParts) {
    return contrast == Contrast::None ? ToneCurve() : source.remembered("tones", [&] {
      const Distribution tones(forParts, request.ranks, execution);
      return ToneCurve(contrast, tones.counted(Histogram(tones.range())));
    });
  };
  if (piece.streaming)
  {
    // Measured first, while this piece takes up no memory.
    toneCurve(options.execution, [&](const Distribution::Visit& visit) {
      source.forWhole(reach, [&](FieldSource& window, const Box& part) {
        visit(renderMasked({request, window, part, options.execution}).values, part);
      });
    });
  }
  Texture texture = renderMasked({request, source, box, phases.next("Drawing")});
  // One piece of a streamed image may well be blank.
  if (!request.preparatory && (!piece.streaming || source.geometry().empty()))
  {
    warnIfBlank(source, texture.valid, ofField ? &source.field() : nullptr);
  }
  const Execution finishing = phases.next("Finishing");
  toneCurve(finishing.step(0, 4), [&](const Distribution::Visit& visit) {
    visit(texture.values, piece.owned);
  }).apply(texture.values, texture.neutral, finishing.step(1, 4));

  Output output;
  output.image = frame().image();
  output.image->points = frame().toImageBox(box);
  output.core =
      piece.core == piece.box ? std::nullopt : std::optional(frame().toImageBox(piece.core));
  addTones(std::move(texture.values), output, finishing.step(2, 4));
  output.arrays.insert(output.arrays.end(), texture.arrays.begin(), texture.arrays.end());
  addQuantities({request, source, box, finishing.aside()}, output);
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
  if (isOn(passArrays) && !request.preparatory && !onSurface())
  {
    source.passArrays(box, output.arrays, finishing.step(3, 4));
  }
  return piece.box.empty() ? Output() : std::move(output);
}

} // namespace ft
