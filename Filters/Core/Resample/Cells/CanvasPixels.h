#pragma once

#include "Core/Resample/Cells/Footprint.h"

namespace ft
{

constexpr double widestSlack = 0.01;

/// How far below zero a barycentric coordinate with this gradient may be in a pixel that is drawn.
inline double slackOf(const Vec3& slope) { return std::min(widestSlack, pixelSlack * norm(slope)); }

/// The pixels that cells are drawn on.
///
/// Where several cover a pixel, the highest level wins, and then the greatest values. That choice
/// is arbitrary, but the order of drawing cannot change it.
struct CanvasPixels
{
  void reset(const Box& part, int count)
  {
    box = part;
    channels = count;
    sums.resize((box.count() + 1) * (channels + 1));
    levels.assign(box.count(), -1);
  }

  /// Offers a pixel the weighted sum of some corners.
  template <int Corners, class Count>
  void shade(Index pixel, const std::array<const double*, Corners>& values,
             const std::array<double, Corners>& weights, Count count, int level)
  {
    const int width = count + 1;
    const auto blend = [&](double* __restrict value) {
      for (int c = 0; c < width; ++c)
      {
        double sum = 0;
        for (int i = 0; i < Corners; ++i)
        {
          sum += weights[i] * values[i][c];
        }
        value[c] = sum;
      }
    };
    double* held = &sums[pixel * width];
    if (level > levels[pixel])
    {
      levels[pixel] = level;
      blend(held);
    }
    else if (level == levels[pixel])
    {
      double* offer = &sums.back() + 1 - width;
      blend(offer);
      // Compared from the end, so that more weight comes before greater channels.
      const auto backwards = [](double* first) { return std::make_reverse_iterator(first); };
      if (std::lexicographical_compare(backwards(held + width), backwards(held),
                                       backwards(offer + width), backwards(offer)))
      {
        std::copy_n(offer, width, held);
      }
    }
  }

  Box box;
  int channels = 0;
  /// Each pixel's channels as addWeighted() sums them, and room for one more pixel's.
  std::vector<double> sums;
  /// Negative where nothing is drawn. The sums mean nothing there.
  std::vector<int> levels;
};

} // namespace ft
