#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace ft::pups
{

constexpr int tileSide = 64;
constexpr int tilePixels = tileSide * tileSide;
/// Kernels work on whole, aligned runs of this many samples, whatever the vector length. An
/// antialiased pixel has as many samples.
constexpr int runLength = 16;

/// A rectangle of a tile's pixels; the ends are not included.
struct PixelRect
{
  std::uint8_t beginX;
  std::uint8_t endX;
  std::uint8_t beginY;
  std::uint8_t endY;
};

/// One control point's weight function (eqs. 1, 2 and 4) over a tile.
struct Weight
{
  PixelRect span{};
  /// From the point to the tile's first pixel.
  float offsetX = 0;
  float offsetY = 0;
  /// Each axis over its squared length, so that a dot product gives the normalized projection.
  std::vector<std::array<float, 2>> axes;
  /// The orientation in the plane, and epsilon; a strength of zero skips eq. 4.
  float orientationX = 0;
  float orientationY = 0;
  float strength = 0;
  bool undirected = false;
};

/// Adds the weight to the first of several planes of tilePixels, and the weighted value to the
/// next `channels`.
void accumulate(const Weight& weight, const float* value, int channels, float* planes);

/// The highest weight so far at each of some samples, and whose it is.
struct HighestWeights
{
  void restart(int samples)
  {
    weights.assign(samples, 0);
    winners.assign(samples, 0);
  }

  std::vector<float> weights;
  std::vector<std::int32_t> winners;
};

/// Makes `point` the winner of each pixel at whose centre its weight is the highest so far.
void compete(const Weight& weight, int point, HighestWeights& pixels);

/// Some of a tile's pixels, in the order of storage.
struct PixelList
{
  std::vector<std::uint8_t> columns;
  /// For each of the tile's pixels, and for their end, how many listed ones come before it.
  std::array<std::uint16_t, tilePixels + 1> before;
};

/// Like compete(), at runLength samples within each listed pixel, for antialiasing. Given the
/// `winners` of the tile's pixels, the point competes only in the pixels that it has won and in
/// those beside them. No listed pixel may then lie on the tile's edge.
void competeWithin(const Weight& weight, int point, const PixelList& list,
                   const std::int32_t* winners, HighestWeights& samples);

} // namespace ft::pups
