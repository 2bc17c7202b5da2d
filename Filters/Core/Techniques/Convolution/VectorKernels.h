#pragma once

#include "Core/Techniques/Convolution/Window.h"

/// The loops that trace and convolve many streamlines at once, compiled for each instruction set.
/// They use no fused or approximate operations and fixed batch sizes, so every target gives the
/// same bits.
namespace ft::lic
{

/// Pixels or streamlines per batch.
constexpr int lanes = 16;

/// A batch of pixels for Cell Walk or DDA.
struct PixelBatch
{
  std::array<std::int32_t, lanes> offsets{};
  /// The length of each pixel's streamline, which must be positive.
  std::array<float, lanes> lengths{};
  std::array<std::array<float, lanes>, 3> results{};
};

/// Kernel::integral() at even steps from t = -1 to 1, with one spare entry. Empty for a box.
using KernelTable = std::vector<float>;

/// Convolves a batch by the paper's own rules, which do not interpolate the field.
void walkPixels(const Window& window, const Pass& pass, const KernelTable& table,
                PixelBatch& batch);

/// A batch of streamlines sampled one pixel apart. Each array holds rows of `lanes` values, and the
/// seeds are in row `seedRow`.
struct LineBatch
{
  int seedRow = 0;
  /// The first and last row that any line reaches.
  int firstRow = 0;
  int lastRow = 0;
  /// In the window's coordinates. A line that has ended stays where it is.
  std::array<std::vector<float>, 3> position;
  /// Each channel of the texture, and last a 1; all 0 once the line has ended.
  std::array<std::vector<float>, 4> samples;
  /// The samples after convolution.
  std::array<std::vector<float>, 4> sums;
};

/// Traces at most `steps` samples each way from the positions in the seed row.
/// Averaging along lines from the scalar traceStreamline() takes about 25 times as long.
void traceLines(const Window& window, const Pass& pass, int steps, LineBatch& batch);

/// A weight on the running sum, some rows away.
struct Tap
{
  int offset = 0;
  float weight = 0;
};

/// Replaces `count` rows by the sums of the rows before each.
void accumulateRows(float* rows, int count);

/// Applies taps to `count` rows of running sums.
void applyTaps(const float* runningSums, const std::vector<Tap>& taps, int count, float* result);

/// Weighted sums for the pixels of a tile: each channel and then the weight.
struct Canvas
{
  /// In the window's coordinates, with one spare pixel on each side.
  Box box;
  std::vector<float> sums;
};

/// Spreads the normalized sums in rows `first` to `last` over the pixels around each sample, with
/// weights that fade over the last rows within `reach` of the seed.
void depositLines(const LineBatch& batch, const Pass& pass, int first, int last, int reach,
                  Canvas& canvas);

} // namespace ft::lic
