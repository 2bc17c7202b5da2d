#include "Core/Resample/Cells/CellCanvas.h"

#include "Core/Resample/Cells/CellOutline.h"

namespace ft
{

void CellCanvas::reset(const Box& box, int channels)
{
  pixels_.reset(box, channels);
  row_.resize(Index{box.size(0)} * channels);
  waiting_[0].triangles = 1;
  waiting_[1].triangles = 4;
  for (FanBatch& fans : waiting_)
  {
    fans.values.resize(Index{FanBatch::size} * FanBatch::vertices * (channels + 1));
  }
}

void CellCanvas::draw(const Vertex* corners, int count, int level, CellOutline* outline)
{
  const Vec3 base = corners[0].position;
  const std::array<Vec3, 4> positions{base, corners[1].position, corners[2].position,
                                      count == 4 ? corners[3].position : base};
  const Box pixels = pixelsWithin(boundsOf(positions.data(), count), 0, pixels_.box);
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
    const Index start = pixels_.box.offset(0, y, z);
    const auto at = [&](int i) { return corners[std::min(i, count - 1)].values; };
    const std::array values{at(0), at(1), at(2), at(3)};
    withKnownCount(pixels_.channels, [&](auto channels) {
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
        pixels_.shade<4>(start + x, values, {weight(0), weight(1), weight(2), weight(3)}, channels,
                         level);
      }
    });
  }
}

void CellCanvas::drawWaiting(FanBatch& fans)
{
  static const CellParts quadrilateral{{}, {4, 0, 1, 2, 3}};
  const Index width = pixels_.channels + 1;
  Index i = 0;
  for (std::uint32_t refused = drawFans(fans, pixels_); refused != 0; refused >>= 1, ++i)
  {
    const auto at = [&](int k) {
      return Vertex{{fans.x[k][i], fans.y[k][i]},
                    &fans.values[(i * FanBatch::vertices + k) * width]};
    };
    if (refused % 2 == 0)
    {
      continue;
    }
    CellOutline outline;
    const bool concave =
        fans.triangles == 4 && outline.trace({at(1), at(2), at(3), at(4)}, quadrilateral, false);
    for (int t = 0; t < fans.triangles; ++t)
    {
      draw(std::array{at(0), at(t + 1), at((t + 1) % 4 + 1)}.data(), 3, fans.levels[i],
           concave ? &outline : nullptr);
    }
  }
  fans.count = 0;
}

void CellCanvas::flush(const RowSink& sink)
{
  for (FanBatch& fans : waiting_)
  {
    drawWaiting(fans);
  }
  Execution::serial().forRows(pixels_.box, [&](int y, int z) {
    resolveCanvasRow(pixels_, y, z, row_.data());
    sink(y, z, row_.data());
  });
}

} // namespace ft
