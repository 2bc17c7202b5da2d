#include "Core/Domain/Surface/Layout.h"

#include "Core/Domain/Surface/ChartPacking.h"

namespace ft
{
namespace
{

/// A triangle joins a chart if its normal is within 44 degrees of the chart's.
constexpr double chartCosine = 0.72;

struct Chart
{
  /// A world position in texels.
  Vec3 flat(const Vec3& world) const { return {dot(u, world - origin), dot(v, world - origin)}; }
  Axes flat(const Axes& world) const { return {flat(world[0]), flat(world[1]), flat(world[2])}; }

  Vec3 origin;
  Vec3 u;
  Vec3 v;
  std::vector<int> triangles;
};

/// Grows charts one after another, breadth first, from the first triangle that has none.
class ChartGrower
{
public:
  ChartGrower(const SurfaceMesh& mesh, double texel)
    : mesh_(mesh), texel_(texel), taken_(mesh.size()), covered_(window.count(), -1)
  {
  }

  std::vector<Chart> growAll(const Execution& execution)
  {
    std::vector<Chart> charts;
    // Slivers start no chart while they may still join a neighbour's.
    for (const bool fromSlivers : {false, true})
    {
      for (int seed = 0; seed < mesh_.size(); ++seed)
      {
        if (taken_[seed] == 0 && (fromSlivers || !isSliver(seed)))
        {
          charts.push_back(grow(seed));
          execution.checkpoint(fromSlivers ? 1 : 1.0 * seed / mesh_.size());
        }
      }
    }
    return charts;
  }

private:
  /// A chart stays inside this many cells of two texels around its seed, because small ones pack
  /// better.
  static constexpr int reach = 80;
  static constexpr Box window{{-reach, -reach, 0}, {reach + 1, reach + 1, 1}};

  /// Whether a triangle is too thin to show, so that its normal does not matter.
  bool isSliver(int triangle) const
  {
    return norm(mesh_.areaVector(triangle)) < 0.15 * texel_ * mesh_.longestEdge(triangle);
  }

  Chart grow(int seed)
  {
    const Vec3 own = normalized(mesh_.areaVector(seed));
    const Vec3 smooth = mesh_.tangentAxes({seed, equalWeights})[2];
    const Vec3 facing = dot(own, smooth) > chartCosine ? smooth : own;
    const Vec3 along = planeAxes(facing, worldAxes)[0];
    const double cell = std::max(2 * texel_, 2 * mesh_.longestEdge(seed) / reach);
    Chart chart{mesh_.position({seed, equalWeights}), (1 / cell) * along,
                (1 / cell) * cross(facing, along)};
    claim(chart, seed, seed);
    std::vector<int> slivers;
    for (std::size_t i = 0; i < chart.triangles.size(); ++i)
    {
      for (int edge = 3 * chart.triangles[i], end = edge + 3; edge < end; ++edge)
      {
        const int twin = mesh_.twins[edge];
        if (twin < 0 || taken_[twin / 3] != 0)
        {
          continue;
        }
        const Vec3 normal = mesh_.areaVector(twin / 3);
        if (dot(normal, facing) >= chartCosine * norm(normal))
        {
          claim(chart, twin / 3, seed);
        }
        else if (isSliver(twin / 3))
        {
          slivers.push_back(twin / 3);
        }
      }
    }
    for (const int sliver : slivers)
    {
      if (std::exchange(taken_[sliver], 1) == 0)
      {
        chart.triangles.push_back(sliver);
      }
    }
    chart.u = (cell / texel_) * chart.u;
    chart.v = (cell / texel_) * chart.v;
    return chart;
  }

  /// Adds a triangle unless it leaves the window, or lies over another as a spiral ramp does.
  void claim(Chart& chart, int triangle, int mark)
  {
    Axes flat = chart.flat(mesh_.cornersOf(triangle));
    const Vec3 centre = combine(flat, equalWeights);
    bool fits = true;
    for (Vec3& corner : flat)
    {
      fits &= std::max(std::abs(corner.x), std::abs(corner.y)) < reach;
      // So that neighbours do not both cover a cell on their edge.
      corner = corner + 1e-4 * (centre - corner);
    }
    for (const bool marking : {false, true})
    {
      if (!fits)
      {
        return;
      }
      forSpans(flat, 0, window, [&](int y, int first, int last) {
        int* row = &covered_[window.offset(0, y)];
        for (int x = first; x <= last; ++x)
        {
          fits &= marking || row[x] != mark;
          row[x] = marking ? mark : row[x];
        }
      });
    }
    taken_[triangle] = 1;
    chart.triangles.push_back(triangle);
  }

  const SurfaceMesh& mesh_;
  double texel_;
  std::vector<std::uint8_t> taken_;
  /// By cell of the window: the seed of the last chart that covered it.
  std::vector<int> covered_;
};

/// Turns a chart so that it takes the smallest box, with its longest side along x.
void turnToFit(const SurfaceMesh& mesh, Chart& chart)
{
  // A few hundred of its triangles tell that well enough.
  std::vector<Vec3> points;
  Vec3 longest;
  for (std::size_t i = 0; i < chart.triangles.size(); i += chart.triangles.size() / 256 + 1)
  {
    const Axes flat = chart.flat(mesh.cornersOf(chart.triangles[i]));
    points.insert(points.end(), flat.begin(), flat.end());
    for (const Vec3& edge : {flat[1] - flat[0], flat[2] - flat[1], flat[0] - flat[2]})
    {
      longest = dot(edge, edge) > dot(longest, longest) ? edge : longest;
    }
  }
  Vec3 best{1, 0};
  double least = INFINITY;
  Vec3 along = longest == Vec3{} ? best : normalized(longest);
  for (int turn = 0; turn < 8; ++turn)
  {
    Range x, y;
    const Vec3 across{-along.y, along.x};
    for (const Vec3& point : points)
    {
      x.include({dot(point, along), dot(point, along)});
      y.include({dot(point, across), dot(point, across)});
    }
    if (const double area = (x.high - x.low + 2) * (y.high - y.low + 2); area < least)
    {
      least = area;
      best = x.high - x.low > y.high - y.low ? along : across;
    }
    along = normalized(along + 0.2 * across);
  }
  const Vec3 u = chart.u;
  chart.u = best.x * u + best.y * chart.v;
  chart.v = best.x * chart.v - best.y * u;
}

/// Sets the chart's corners, from just inside the first texel of padding.
Outline flatten(const SurfaceMesh& mesh, const Chart& chart, Layout& layout)
{
  Range x, y;
  for (const int triangle : chart.triangles)
  {
    for (const Vec3& corner : chart.flat(mesh.cornersOf(triangle)))
    {
      x.include({corner.x, corner.x});
      y.include({corner.y, corner.y});
    }
  }
  // The margin is a little wider than the padding, for the rounding of the final positions.
  constexpr double margin = paddingWidth + 0.01;
  constexpr double inset = 0.03;
  const Box box = Box::ofSize(static_cast<int>(x.high - x.low + inset + margin) + 1,
                              static_cast<int>(y.high - y.low + inset + margin) + 1);
  Outline outline{box.size(0), {}};
  outline.rows.assign(box.size(1), {box.size(0) - 1, 0});
  for (const int triangle : chart.triangles)
  {
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      const Vec3 flat = chart.flat(mesh.corner(corner));
      layout.corners[corner] = {static_cast<float>(flat.x - x.low + inset),
                                static_cast<float>(flat.y - y.low + inset)};
    }
    forSpans(layout.cornersOf(triangle), margin, box, [&](int row, int first, int last) {
      auto& [left, right] = outline.rows[row];
      left = std::min(left, first);
      right = std::max(right, last);
    });
  }
  return outline;
}

} // namespace

Layout layOut(const SurfaceMesh& mesh, double texel, const Execution& execution)
{
  Phases phases(execution, 3);
  std::vector<Chart> charts = ChartGrower(mesh, texel).growAll(phases.next("Growing charts"));
  Layout layout{{}, std::vector<Uv>(mesh.corners.size()), texel};
  const auto count = static_cast<Index>(charts.size());
  std::vector<Outline> outlines(count);
  phases.next("Flattening charts").forEach(count, [&](Index i) {
    turnToFit(mesh, charts[i]);
    outlines[i] = flatten(mesh, charts[i], layout);
  });

  std::vector<ChartPlace> places;
  layout.box = packCharts(outlines, places, phases.next("Packing charts"));
  execution.aside().forEach(count, [&](Index i) {
    const auto [x, y, turned] = places[i];
    const Uv from{static_cast<float>(x + (turned ? outlines[i].width - 1 : 0)),
                  static_cast<float>(y + (turned ? outlines[i].rows.size() - 1 : 0))};
    const float sign = turned ? -1 : 1;
    for (const int triangle : charts[i].triangles)
    {
      for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
      {
        Uv& at = layout.corners[corner];
        at = {from.x + sign * at.x, from.y + sign * at.y};
      }
    }
  });
  return layout;
}

} // namespace ft
