#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Grid/Statistics.h"
#include "Core/Interpret/Channels.h"

#include <cmath>

namespace ft
{

/// Takes the channels of one row of the box, from any thread. NaN in a pixel's first channel stands
/// for no data.
using RowSink = std::function<void(int y, int z, const double* values)>;

/// What to interpolate, and where.
struct Resampling
{
  const Blocks& blocks;
  const InputGeometry& geometry;
  const Channels& channels;
  const Frame& frame;
  Box box;
  /// For LocalBasis: the input's array of grid axes, and optionally each pixel's place in the world
  /// if the frame does not tell it.
  const ArrayInfo* gridAxes = nullptr;
  std::function<Vec3(int x, int y)> placeOf;
};

/// Interpolates linearly from the points that hold data. A pixel holds data if those points carry
/// at least half its weight, so a hole neither grows nor tints its surroundings. A pixel's bits do
/// not depend on the box, on the order of blocks and cells, or on threads.
void resample(const Resampling& job, const RowSink& sink, const Execution& execution);

/// Stores the channels as floats, all noValue where there is no data.
RowSink storingIn(Raster<float>& raster);
Raster<float> resampleToRaster(const Resampling& job, const Execution& execution);

/// The parts of resample(): for one image, for any other input, for a frame on a surface, and for
/// one that is mapped.
void resampleImage(const Resampling& job, const RowSink& sink, const Execution& execution);
void resampleMesh(const Resampling& job, const RowSink& sink, const Execution& execution);
void resampleSurface(const Resampling& job, const RowSink& sink, const Execution& execution);
void resampleMapped(const Resampling& job, const RowSink& sink, const Execution& execution);

/// Just under one half, so that rounding does not fray an edge that runs through pixel centres.
constexpr double minimumWeight = 0.5 - 1e-9;

/// Adds a tuple, unless it holds no data, to `sum`: `count` channels followed by their weight.
inline void addWeighted(const double* tuple, int count, double weight, double* sum)
{
  if (!std::isnan(tuple[0]))
  {
    for (int c = 0; c < count; ++c)
    {
      sum[c] += weight * tuple[c];
    }
    sum[count] += weight;
  }
}

/// Calls `work(count)`, with a count that the compiler knows if it is a common one. Loops over so
/// few channels are then unrolled.
template <class Work> void withKnownCount(int count, const Work& work)
{
  count == 1   ? work(std::integral_constant<int, 1>())
  : count == 2 ? work(std::integral_constant<int, 2>())
  : count == 3 ? work(std::integral_constant<int, 3>())
               : work(count);
}

/// The points of `image` that resampling `box` reads.
Box pointsUnder(const ImageGeometry& image, const Frame& frame, const Box& box);

} // namespace ft
