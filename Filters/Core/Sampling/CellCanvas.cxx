#include "Core/Sampling/CellCanvas.h"

#include "Core/Sampling/CellOutline.h"
#include "Core/Sampling/Footprint.h"

#include <Eigen/Core>

namespace ft
{
namespace
{

constexpr double widestSlack = 0.01;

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

// Each pixel tries all triangles at once, which spares the branches that spans would take.
void CellCanvas::drawSmallFan(const Vertex& hub, const Vertex* rim, int count, const Box& bounds,
                              int level)
{
  using Four = Eigen::Array4d;
  const Vec3 base = hub.position;
  const auto spokes = [&](int first, double Vec3::*axis) {
    const auto at = [&](int t) { return rim[first + (count == 2 ? 0 : t)].position.*axis; };
    return Four(Four(at(0), at(1), at(2), at(3)) - base.*axis);
  };
  const Four firstX = spokes(0, &Vec3::x);
  const Four firstY = spokes(0, &Vec3::y);
  const Four secondX = spokes(1, &Vec3::x);
  const Four secondY = spokes(1, &Vec3::y);
  const Four inverse = (firstX * secondY - firstY * secondX).inverse();
  // By corner and triangle, as in draw().
  std::array<Four, 3> slopeX{Four::Zero(), inverse * secondY, inverse * -firstY};
  std::array<Four, 3> slopeY{Four::Zero(), inverse * -secondX, inverse * firstX};
  slopeX[0] = -slopeX[1] - slopeX[2];
  slopeY[0] = -slopeY[1] - slopeY[2];
  const auto withinSlack = [&](int t, const std::array<Four, 3>& weights, int x, int y) {
    bool within = true;
    for (int i = 0; i < 3; ++i)
    {
      within &= weights[i][t] + slackOf({slopeX[i][t], slopeY[i][t]}) >= 0;
    }
    const std::array corners{base, rim[t].position, rim[t + 1].position};
    return within && pixelsWithin(boundsOf(corners.data(), 3), 0, box_).contains(x, y);
  };

  withKnownCount(channels_, [&](auto channels) {
    for (int y = std::max(bounds.begin[1], box_.begin[1]); y < std::min(bounds.end[1], box_.end[1]);
         ++y)
    {
      const double up = y - base.y;
      const std::array<Four, 3> atBase{1 + slopeY[0] * up, slopeY[1] * up, slopeY[2] * up};
      for (int x = bounds.begin[0]; x < bounds.end[0]; ++x)
      {
        const double right = x - base.x;
        const std::array<Four, 3> weights{atBase[0] + slopeX[0] * right,
                                          atBase[1] + slopeX[1] * right,
                                          atBase[2] + slopeX[2] * right};
        // A triangle without area has no finite weight for the hub, and fails the tests below.
        const Four least = weights[0].min(weights[1]).min(weights[2]) + 0 * weights[0];
        unsigned near = 0;
        for (int t = 0; t < 4; ++t)
        {
          near |= static_cast<unsigned>(least[t] >= -widestSlack) << t;
        }
        for (near &= count == 2 ? 1 : 15; near != 0; near &= near - 1)
        {
          static constexpr std::array<std::uint8_t, 16> lowestBit{0, 0, 1, 0, 2, 0, 1, 0,
                                                                  3, 0, 1, 0, 2, 0, 1, 0};
          const int t = lowestBit[near];
          if (least[t] >= 0 || withinSlack(t, weights, x, y))
          {
            const auto weight = [&](int i) { return std::max(0.0, weights[i][t]); };
            shade<3>(box_.offset(x, y), {hub.values, rim[t].values, rim[t + 1].values},
                     {weight(0), weight(1), weight(2)}, channels, level);
          }
        }
      }
    }
  });
}

void CellCanvas::flush(const RowSink& sink)
{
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
