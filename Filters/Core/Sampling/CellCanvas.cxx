#include "Core/Sampling/CellCanvas.h"

#include "Core/Sampling/CellOutline.h"
#include "Core/Sampling/Footprint.h"

namespace ft
{

void CellCanvas::reset(const Box& box, int channels)
{
  box_ = box;
  channels_ = channels;
  sums_.assign(box.count() * (channels + 1), 0);
  levels_.assign(box.count(), -1);
  scratch_.resize(Index{box.size(0)} * (channels + 1));
}

void CellCanvas::draw(const Vertex* corners, int count, int level, CellOutline* outline)
{
  const Vec3 base = corners[0].position;
  const std::array<Vec3, 4> positions{base, corners[1].position, corners[2].position,
                                      count == 4 ? corners[3].position : base};
  const Box pixels = pixelsWithin(boundsOf(positions.data(), count), 0, box_);
  if (pixels.empty())
  {
    return;
  }

  // The gradients of the barycentric coordinates.
  const Axes edges{positions[1] - base, positions[2] - base,
                   count == 4 ? positions[3] - base : worldAxes[2]};
  const double inverse = 1 / dot(edges[0], cross(edges[1], edges[2]));
  std::array<Vec3, 4> slopes{};
  for (int i = 1; i < count; ++i)
  {
    slopes[i] = inverse * cross(edges[i % 3], edges[(i + 1) % 3]);
    slopes[0] = slopes[0] - slopes[i];
  }
  if (!isFinite(slopes[0]))
  {
    return;
  }
  std::array<double, 4> slack{};
  for (int i = 0; i < count; ++i)
  {
    slack[i] = std::min(0.01, pixelSlack * norm(slopes[i]));
  }

  const int width = channels_ + 1;
  for (Index row = 0; row < pixels.rows(); ++row)
  {
    const int y = pixels.begin[1] + static_cast<int>(row % pixels.size(1));
    const int z = pixels.begin[2] + static_cast<int>(row / pixels.size(1));
    // Offsets along the row are taken from the first corner, never from the box.
    std::array<double, 4> atBase{};
    Range span{pixels.begin[0] - 1.0 - base.x, pixels.end[0] - base.x};
    for (int i = 0; i < count; ++i)
    {
      atBase[i] = (i == 0 ? 1 : 0) + slopes[i].y * (y - base.y) + slopes[i].z * (z - base.z);
      const double room = atBase[i] + slack[i];
      if (slopes[i].x > 0)
      {
        span.low = std::max(span.low, -room / slopes[i].x);
      }
      else if (slopes[i].x < 0)
      {
        span.high = std::min(span.high, -room / slopes[i].x);
      }
      else if (room < 0)
      {
        span.high = -std::numeric_limits<double>::infinity();
      }
    }
    if (span.empty())
    {
      continue;
    }
    if (outline)
    {
      outline->crossRow(y, z);
    }
    const int last = std::min(pixels.end[0] - 1, static_cast<int>(std::floor(base.x + span.high)));
    for (int x = std::max(pixels.begin[0], static_cast<int>(std::ceil(base.x + span.low)));
         x <= last; ++x)
    {
      if (outline && !outline->holds(x))
      {
        continue;
      }
      const Index pixel = box_.offset(x, y, z);
      double* held = &sums_[pixel * width];
      // Most pixels are drawn once, and need no comparison.
      const bool finer = level > levels_[pixel];
      double* value = finer ? held : scratch_.data();
      const auto weight = [&](int i) {
        return std::max(0.0, atBase[i] + slopes[i].x * (x - base.x));
      };
      const std::array weights{weight(0), weight(1), weight(2), weight(3)};
      for (int c = 0; c < width; ++c)
      {
        const double sum = 0.0 + weights[0] * corners[0].values[c] +
                           weights[1] * corners[1].values[c] + weights[2] * corners[2].values[c];
        value[c] = count == 4 ? sum + weights[3] * corners[3].values[c] : sum;
      }
      // Compared from the end, so that more weight comes before greater channels.
      const auto backwards = [](double* values) { return std::make_reverse_iterator(values); };
      if (finer)
      {
        levels_[pixel] = level;
      }
      else if (level == levels_[pixel] &&
               std::lexicographical_compare(backwards(held + width), backwards(held),
                                            backwards(value + width), backwards(value)))
      {
        std::copy_n(value, width, held);
      }
    }
  }
}

void CellCanvas::flush(const RowSink& sink)
{
  Execution::serial().forRows(box_, [&](int y, int z) {
    const double* sum = &sums_[box_.offset(box_.begin[0], y, z) * (channels_ + 1)];
    double* value = scratch_.data();
    for (int x = 0; x < box_.size(0); ++x, sum += channels_ + 1)
    {
      const double scale = sum[channels_] >= minimumWeight ? 1 / sum[channels_] : noValue;
      for (int c = 0; c < channels_; ++c)
      {
        *value++ = scale * sum[c];
      }
    }
    sink(y, z, scratch_.data());
  });
}

} // namespace ft
