#include "Core/Domain/Surface/Atlas.h"

namespace ft
{

bool Atlas::isChartEdge(int edge) const
{
  const int twin = mesh().twins[edge];
  const std::vector<Uv>& uv = layout_.corners;
  return twin < 0 || !(uv[previousCorner(twin)] == uv[nextCorner(edge)] &&
                       uv[nextCorner(twin)] == uv[previousCorner(edge)]);
}

void Atlas::findSeams(const Execution& execution)
{
  const SurfaceMesh& surface = mesh();
  const std::vector<Uv>& uv = layout_.corners;
  const Box squares = Box::ofSize(box().end[0] - 1, box().end[1] - 1);
  for (int edge = 0; edge < 3 * surface.size(); ++edge)
  {
    if (edge % 16384 == 0)
    {
      execution.checkpoint(edge / (3.0 * surface.size()));
    }
    if (!isChartEdge(edge))
    {
      continue;
    }
    // A square's centre lies half a texel from the texel that it is named after.
    const Vec3 a = uv[nextCorner(edge)].vector() - Vec3{0.5, 0.5};
    const Vec3 b = uv[previousCorner(edge)].vector() - Vec3{0.5, 0.5};
    forSpans({a, b, b}, 0.501, squares, [&](int y, int first, int last) {
      for (int x = first; x <= last; ++x)
      {
        flags_(x, y) |= edgeBit;
      }
    });
    // Of the two edges at a seam, the one with the higher number lists its points.
    const int count = surface.twins[edge] > edge ? 0 : 1 + static_cast<int>(1.5 * norm(b - a));
    for (int i = 0; i < count; ++i)
    {
      SurfacePoint point{edge / 3};
      point.weights[nextCorner(edge) % 3] = (i + 0.5) / count;
      point.weights[previousCorner(edge) % 3] = 1 - (i + 0.5) / count;
      const Vec3 place = surface.position(point);
      if (const int other = surface.beyond(edge, place); other >= 0 && other < edge)
      {
        seams_.push_back({uvOf(point), uvOf(surface.onEdge(other, place))});
      }
    }
  }
}

void Atlas::findCopies(const Execution& execution)
{
  copies_.resize(box().end[1]);
  execution.forPixels(box(), [&](int x, int y, int) {
    if (kind(box().offset(x, y)) != Padding)
    {
      return;
    }
    const SurfacePoint near = at(x, y);
    const Vec3 offset =
        toWorld(near.triangle, Vec3{1.0 * x, 1.0 * y} - uvOf(near).vector()).value_or(Vec3{});
    const Uv from = uvOf(mesh().walk(near, offset).end);
    const Square square = squareAt(from);
    float weight = 0;
    for (int i = 0; i < 4; ++i)
    {
      weight += kind(texelOf(square, i)) == Inside ? square.weights[i] : 0;
    }
    if (weight > 0.1F)
    {
      copies_[y].push_back({x, from});
    }
  });
  for (int y = 0; y < box().end[1]; ++y)
  {
    for (const Copy& copy : copies_[y])
    {
      flags_(copy.x, y) |= copyBit;
    }
  }
}

void Atlas::pad(Raster<float>& values, const Execution& execution) const
{
  const int channels = values.channels();
  execution.forRows(box(), [&](int y, int) {
    for (const Copy& copy : copies_[y])
    {
      for (int c = 0; c < channels; ++c)
      {
        values.at(copy.x, y)[c] = interpolate(copy.from, [&](Index texel) {
          return kind(texel) == Inside && !std::isnan(values.begin()[texel * channels])
                     ? values.begin()[texel * channels + c]
                     : noValue;
        });
      }
    }
  });
}

// Kaczmarz's method: each point in turn is made to agree, by the least change to its eight texels.
void Atlas::mend(Raster<float>& values, const Execution& execution) const
{
  pad(values, execution.aside());
  constexpr int sweeps = 2;
  const int channels = values.channels();
  for (std::size_t step = 0; step < sweeps * seams_.size(); ++step)
  {
    if (step % 65536 == 0)
    {
      execution.checkpoint(1.0 * step / (sweeps * seams_.size()));
    }
    const std::array<Uv, 2>& sides =
        seams_[step < seams_.size() ? step : sweeps * seams_.size() - 1 - step];
    const std::array squares{squareAt(sides[0]), squareAt(sides[1])};
    const auto forTexels = [&](int channel, const auto& visit) {
      for (int i = 0; i < 4; ++i)
      {
        visit(values.begin()[texelOf(squares[0], i) * channels + channel], squares[0].weights[i]);
        visit(values.begin()[texelOf(squares[1], i) * channels + channel], -squares[1].weights[i]);
      }
    };
    for (int c = 0; c < channels; ++c)
    {
      float gap = 0;
      float energy = 0;
      forTexels(c, [&](float value, float weight) {
        gap += weight * value;
        energy += weight * weight;
      });
      const float change = std::isnan(gap) ? 0 : gap / energy;
      forTexels(c, [&](float& value, float weight) { value -= weight * change; });
    }
  }
}

Raster<float> Atlas::smoothed(const Raster<float>& values, const Execution& execution) const
{
  const int channels = values.channels();
  Raster<float> means(box(), channels);
  execution.forPixels(box(), [&](int x, int y, int) {
    const bool known = !std::isnan(values(x, y));
    // Beside the padding lies another chart.
    const int reach = known && kind(box().offset(x, y)) == Inside ? 1 : 0;
    const Box around =
        box().intersection({{x - reach, y - reach, 0}, {x + reach + 1, y + reach + 1, 1}});
    for (int c = 0; c < channels; ++c)
    {
      float sum = 0;
      float count = 0;
      for (int j = around.begin[1]; j < around.end[1]; ++j)
      {
        for (int i = around.begin[0]; i < around.end[0]; ++i)
        {
          const float value = values.at(i, j)[c];
          sum += std::isnan(value) ? 0 : value;
          count += std::isnan(value) ? 0 : 1;
        }
      }
      means.at(x, y)[c] = known ? sum / count : noValue;
    }
  });
  pad(means, execution.aside());
  return means;
}

} // namespace ft
