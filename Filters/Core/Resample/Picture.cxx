#include "Core/Resample/Picture.h"

#include "Core/Interpret/Catalog.h"
#include "Core/Resample/Resample.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

Channels pictureChannels(const Block& image, const char* property)
{
  const Catalog catalog(Blocks{image}, Ranks());
  const std::vector<ArrayInfo>& arrays = catalog.arrays();
  if (arrays.empty())
  {
    throw Error(
        message(property, " is empty or has no named array. Connect a grey or colour image."));
  }
  const auto active = std::find_if(arrays.begin(), arrays.end(),
                                   [](const ArrayInfo& a) { return a.role == Role::Scalars; });
  const ArrayInfo* color = catalog.find({"Color"});
  // An image of glyphs has colours with alpha. Its active scalars, over black, are the texture.
  const bool glyphs = color && color->components == 4 && catalog.find({"Texture"});
  color = glyphs && active != arrays.end() ? &*active : color;

  Channels channels;
  channels.arrays = {color ? *color : active != arrays.end() ? *active : arrays[0]};
  const int components = channels.components();
  if (components > 4)
  {
    throw Error(message(property, "'s array \"", channels.arrays[0].name, "\" has ", components,
                        " components. Connect a grey or colour image."));
  }
  const ValueType type = channels.arrays[0].type;
  const double scale = type == ValueType::UInt8    ? 1.0 / 255
                       : type == ValueType::UInt16 ? 1.0 / 65535
                                                   : 1;
  channels.converted = components < 3 ? 1 : 3;
  channels.convert = [scale, count = channels.converted,
                      faded = glyphs && components == 4](const double* tuple, double* values) {
    const double factor = faded ? scale * scale * tuple[3] : scale;
    std::transform(tuple, tuple + count, values, [=](double value) { return factor * value; });
  };
  return channels;
}

} // namespace

Raster<float> pictureOf(const Block& image, const char* property, const Execution& execution)
{
  const Channels channels = pictureChannels(image, property);
  ImageGeometry grid = *image.image;
  for (int axis = 0; axis < 3 && channels.onCells(); ++axis)
  {
    grid.origin = grid.origin + (grid.points.size(axis) > 1 ? 0.5 : 0) * grid.steps()[axis];
  }
  grid.points = channels.onCells() ? cellsAmong(grid.points) : grid.points;
  const Frame frame(grid, {});
  return pictureOn(frame, frame.lattice().box(), image, property, execution);
}

Raster<float> pictureOn(const Frame& frame, const Box& box, const Block& image,
                        const char* property, const Execution& execution)
{
  const Channels channels = pictureChannels(image, property);
  const Blocks blocks{image};
  InputGeometry geometry;
  geometry.image = *image.image;
  requireMemory(4.0 * static_cast<double>(box.count()) * channels.count(), property);
  return resampleToRaster({blocks, geometry, channels, frame, box}, execution);
}

double shareInside(const Frame& frame, const Block& image)
{
  const ImageGeometry geometry = *image.image;
  const Axes dual = dualAxes(geometry.steps());
  const Vec3 last = lastPoint(frame.lattice().box());
  constexpr int probes = 16;
  int inside = 0;
  for (int i = 0; i < probes * probes * probes; ++i)
  {
    const auto along = [&](int axis, int step) {
      return last[axis] * (step % probes + 0.5) / probes;
    };
    const Vec3 index = project(
        dual, frame.toWorld({along(0, i), along(1, i / probes), along(2, i / (probes * probes))}) -
                  geometry.origin);
    const auto within = [&](int axis) {
      return index[axis] > geometry.points.begin[axis] - 0.5 &&
             index[axis] < geometry.points.end[axis] - 0.5;
    };
    inside += within(0) && within(1) && within(2) ? 1 : 0;
  }
  return 1.0 * inside / (probes * probes * probes);
}

bool sharesWorldSpace(const Frame& frame, const Block& image)
{
  const double diagonal = norm(frame.vectorToWorld(lastPoint(frame.lattice().box())));
  return image.image && shareInside(frame, image) > 0.9 &&
         norm(image.image->steps()[0]) * 8 < diagonal;
}

} // namespace ft
