#include "Adaptors/Picture.h"

#include "Adaptors/Ranks.h"
#include "Adaptors/Resample.h"
#include "Core/Field/Error.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>

namespace ft
{
namespace
{

Channels pictureChannels(vtkImageData* image, const char* property)
{
  const Catalog catalog(blocksOf(image), Ranks());
  const std::vector<ArrayInfo>& arrays = catalog.arrays();
  if (arrays.empty())
  {
    throw Error(
        message(property, " is empty or has no named array. Connect a grey or colour image."));
  }
  const auto active = std::find_if(arrays.begin(), arrays.end(), [](const ArrayInfo& a) {
    return a.attribute == vtkDataSetAttributes::SCALARS;
  });
  const ArrayInfo* color = catalog.find({"Color"});

  Channels channels;
  channels.arrays = {color ? *color : active != arrays.end() ? *active : arrays[0]};
  const int components = channels.components();
  if (components > 4)
  {
    throw Error(message(property, "'s array \"", channels.arrays[0].name, "\" has ", components,
                        " components. Connect a grey or colour image."));
  }
  const int type = channels.arrays[0].dataType;
  const double scale = type == VTK_UNSIGNED_CHAR    ? 1.0 / 255
                       : type == VTK_UNSIGNED_SHORT ? 1.0 / 65535
                                                    : 1;
  channels.converted = components < 3 ? 1 : 3;
  channels.convert = [scale, count = channels.converted](const double* tuple, double* values) {
    std::transform(tuple, tuple + count, values, [=](double value) { return scale * value; });
  };
  return channels;
}

} // namespace

Raster<float> pictureOf(vtkImageData* image, const char* property, const Execution& execution)
{
  const Channels channels = pictureChannels(image, property);
  ImageGeometry grid = ImageGeometry::of(image);
  for (int axis = 0; axis < 3 && channels.onCells(); ++axis)
  {
    grid.origin = grid.origin + (grid.points.size(axis) > 1 ? 0.5 : 0) * grid.steps()[axis];
  }
  grid.points = channels.onCells() ? cellsAmong(grid.points) : grid.points;
  const Frame frame(grid, {});
  return pictureOn(frame, frame.lattice().box(), image, property, execution);
}

Raster<float> pictureOn(const Frame& frame, const Box& box, vtkImageData* image,
                        const char* property, const Execution& execution)
{
  const Channels channels = pictureChannels(image, property);
  const Blocks blocks = blocksOf(image);
  Shape shape;
  shape.image = ImageGeometry::of(image);
  requireMemory(4.0 * static_cast<double>(box.count()) * channels.count(), property);
  return resampleToRaster({blocks, shape, channels, frame, box}, execution);
}

double shareInside(const Frame& frame, vtkImageData* image)
{
  const ImageGeometry geometry = ImageGeometry::of(image);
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

bool sharesWorldSpace(const Frame& frame, vtkImageData* image)
{
  const double diagonal = norm(frame.vectorToWorld(lastPoint(frame.lattice().box())));
  return shareInside(frame, image) > 0.9 &&
         norm(ImageGeometry::of(image).steps()[0]) * 8 < diagonal;
}

} // namespace ft
