#include "Core/Sampling/CellCanvas.h"

#include "Core/Sampling/CellOutline.h"
#include "Core/Sampling/Footprint.h"

#include <hwy/base.h>

namespace ft
{
namespace
{

constexpr double widestSlack = 0.01;
/// A fan's hub and its rim, which ends where it began.
constexpr Index fanVertices = FanBatch::mostTriangles + 2;

/// How far below zero a barycentric coordinate with this gradient may be in a pixel that is drawn.
double slackOf(const Vec3& slope) { return std::min(widestSlack, pixelSlack * norm(slope)); }

} // namespace

void CellCanvas::reset(const Box& box, int channels)
{
  box_ = box;
  channels_ = channels;
  sums_.assign(box.count() * (channels + 1), 0);
  levels_.assign(box.count(), -1);
  scratch_.resize(Index{box.size(0)} * (channels + 1));
  waiting_[0].batch.triangles = 1;
  waiting_[1].batch.triangles = 4;
  for (Waiting& fans : waiting_)
  {
    fans.values.resize(FanBatch::size * fanVertices * (channels + 1));
  }
}

template <int Count, class Channels>
inline void CellCanvas::shade(Index pixel, const std::array<const double*, Count>& values,
                              const std::array<double, Count>& weights, Channels channels,
                              int level)
{
  const int width = channels + 1;
  double* held = &sums_[pixel * width];
  // Most pixels are drawn once, and need no comparison.
  const bool finer = level > levels_[pixel];
  double* value = finer ? held : scratch_.data();
  for (int c = 0; c < width; ++c)
  {
    double sum = 0;
    for (int i = 0; i < Count; ++i)
    {
      sum += weights[i] * values[i][c];
    }
    value[c] = sum;
  }
  // Compared from the end, so that more weight comes before greater channels.
  const auto backwards = [](double* first) { return std::make_reverse_iterator(first); };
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
    slack[i] = slackOf(slopes[i]);
  }

  for (int row = 0, rows = static_cast<int>(pixels.rows()); row < rows; ++row)
  {
    const int y = pixels.begin[1] + row % pixels.size(1);
    const int z = pixels.begin[2] + row / pixels.size(1);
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
    const int first = std::max(pixels.begin[0], static_cast<int>(std::ceil(base.x + span.low)));
    const Index start = box_.offset(0, y, z);
    const auto at = [&](int i) { return corners[std::min(i, count - 1)].values; };
    const std::array values{at(0), at(1), at(2), at(3)};
    withKnownCount(channels_, [&](auto channels) {
      for (int x = first; x <= last; ++x)
      {
        if (outline && !outline->holds(x))
        {
          continue;
        }
        // A triangle's fourth weight is zero.
        const auto weight = [&](int i) {
          return std::max(0.0, atBase[i] + slopes[i].x * (x - base.x));
        };
        shade<4>(start + x, values, {weight(0), weight(1), weight(2), weight(3)}, channels, level);
      }
    });
  }
}

template <int Corners, class Channels>
inline void CellCanvas::enqueue(const Vertex* vertices, const int* ring, Channels channels)
{
  Waiting& fans = waiting_[Corners - 3];
  const int i = fans.count;
  const Index width = channels + 1;
  double* values = &fans.values[i * fanVertices * width];
  // A triangle's hub is its first corner.
  const auto hubOf = [&](const auto& of) {
    double sum = Corners == 3 ? of(vertices[ring[0]]) : 0;
    for (int k = 0; Corners == 4 && k < 4; ++k)
    {
      sum += 0.25 * of(vertices[ring[k]]);
    }
    return sum;
  };
  fans.batch.hubX[i] = hubOf([](const Vertex& corner) { return corner.position.x; });
  fans.batch.hubY[i] = hubOf([](const Vertex& corner) { return corner.position.y; });
  for (int c = 0; c < width; ++c)
  {
    values[c] = hubOf([c](const Vertex& corner) { return corner.values[c]; });
  }
  for (int k = 0; k < (Corners == 3 ? 2 : 5); ++k)
  {
    const Vertex& corner = vertices[ring[Corners == 3 ? k + 1 : k % 4]];
    fans.batch.rimX[k][i] = corner.position.x;
    fans.batch.rimY[k][i] = corner.position.y;
    for (int c = 0; c < width; ++c)
    {
      values[(k + 1) * width + c] = corner.values[c];
    }
  }
}

void CellCanvas::drawSmall(const Vertex* vertices, const int* ring, int count, const Box& bounds,
                           int level)
{
  withKnownCount(channels_, [&](auto channels) {
    count == 3 ? enqueue<3>(vertices, ring, channels) : enqueue<4>(vertices, ring, channels);
  });
  Waiting& fans = waiting_[count - 3];
  FanBatch& batch = fans.batch;
  const int i = fans.count++;
  batch.left[i] = bounds.begin[0];
  batch.right[i] = bounds.end[0];
  batch.top[i] = std::min(bounds.end[1], box_.end[1]);
  batch.x[i] = bounds.begin[0] - 1;
  batch.y[i] = std::max(bounds.begin[1], box_.begin[1]);
  fans.steps = std::max(fans.steps, bounds.size(0) * (batch.top[i] - batch.y[i]));
  fans.levels[i] = level;
  if (fans.count == FanBatch::size)
  {
    drawWaiting(fans);
  }
}

bool CellCanvas::withinSlack(const FanBatch& batch, int t, int i) const
{
  bool within = true;
  for (int k = 0; k < 3; ++k)
  {
    within &= batch.weights[t][k][i] + slackOf({batch.slopeX[t][k][i], batch.slopeY[t][k][i]}) >= 0;
  }
  const std::array<Vec3, 3> corners{{{batch.hubX[i], batch.hubY[i]},
                                     {batch.rimX[t][i], batch.rimY[t][i]},
                                     {batch.rimX[t + 1][i], batch.rimY[t + 1][i]}}};
  return within &&
         pixelsWithin(boundsOf(corners.data(), 3), 0, box_).contains(batch.x[i], batch.y[i]);
}

void CellCanvas::drawWaiting(Waiting& fans)
{
  FanBatch& batch = fans.batch;
  std::fill(batch.top.begin() + fans.count, batch.top.end(), std::numeric_limits<int>::min());
  findSlopes(batch);
  withKnownCount(channels_, [&](auto channels) {
    const Index width = channels + 1;
    for (; fans.steps > 0; --fans.steps)
    {
      for (std::uint64_t near = stepFans(batch, -widestSlack); near != 0; near &= near - 1)
      {
        const std::size_t bit = hwy::Num0BitsBelowLS1Bit_Nonzero64(near);
        const auto t = static_cast<int>(bit / FanBatch::size);
        const auto i = static_cast<int>(bit % FanBatch::size);
        std::array weights{batch.weights[t][0][i], batch.weights[t][1][i], batch.weights[t][2][i]};
        if (!(std::min({weights[0], weights[1], weights[2]}) > 0))
        {
          if (std::min({weights[0], weights[1], weights[2]}) < 0 && !withinSlack(batch, t, i))
          {
            continue;
          }
          weights = {std::max(0.0, weights[0]), std::max(0.0, weights[1]),
                     std::max(0.0, weights[2])};
        }
        const double* hub = &fans.values[i * fanVertices * width];
        shade<3>(box_.offset(batch.x[i], batch.y[i]),
                 {hub, hub + (t + 1) * width, hub + (t + 2) * width}, weights, channels,
                 fans.levels[i]);
      }
    }
  });
  fans.count = 0;
}

void CellCanvas::flush(const RowSink& sink)
{
  for (Waiting& fans : waiting_)
  {
    drawWaiting(fans);
  }
  Execution::serial().forRows(box_, [&](int y, int z) {
    const double* sum = &sums_[box_.offset(box_.begin[0], y, z) * (channels_ + 1)];
    double* value = scratch_.data();
    withKnownCount(channels_, [&](auto channels) {
      for (int x = 0; x < box_.size(0); ++x, sum += channels + 1)
      {
        const double scale = sum[channels] >= minimumWeight ? 1 / sum[channels] : noValue;
        for (int c = 0; c < channels; ++c)
        {
          *value++ = scale * sum[c];
        }
      }
    });
    sink(y, z, scratch_.data());
  });
}

} // namespace ft
