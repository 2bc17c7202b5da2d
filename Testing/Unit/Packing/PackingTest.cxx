#include "Core/Geometry/Hilbert.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Glyphs/Glyphs.h"
#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/Packer.h"
#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Relaxation/Relax.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

#include <numeric>

namespace ft::packing
{
namespace
{

const Execution& serial = Execution::serial();
constexpr int side = 128;

MetricGrid gridOf(const std::function<Axes2(int, int)>& shapeAt, bool periodic = false)
{
  const Lattice lattice{{side + 1, side + 1, 1}, {periodic, periodic, false}};
  const ShapeField shapes = ShapeField::of(lattice, false, [&](const Pixel& point) {
    const Axes2 axes = shapeAt(point[0], point[1]);
    return PrincipalAxes{{axes.major, axes.minor, axes.minor}, {axes.direction}};
  });
  return makeMetricGrid(shapes, {100, {0.01, 100}}, nullptr, serial);
}

Axes2 uniform(int, int) { return {2, 1}; }

Axes2 turning(int x, int)
{
  return {2,
          2 / std::sqrt(1 + 3.0 * x / side),
          {std::cos(pi / 2 * x / side), std::sin(pi / 2 * x / side)}};
}

/// The least squared distance, in b's metric, of a's outline from b's centre.
double outlineDistance(const Ellipse& a, const Ellipse& b, const Vec3& shift = {})
{
  const Axes2 axes = axesOf(a.g);
  double least = 1e300;
  for (int i = 0; i < 720; ++i)
  {
    const Vec3 p = Vec3{a.x - b.x, a.y - b.y} + shift + std::cos(pi * i / 360) * axes.majorAxis() +
                   std::sin(pi * i / 360) * axes.minorAxis();
    least = std::min(least, b.g.squaredLength(p.x, p.y));
  }
  return least;
}

int slowOverlapCount(const Ellipses& ellipses, bool periodic = false)
{
  int count = 0;
  for (const Ellipse& a : ellipses)
  {
    for (const Ellipse* b = ellipses.data(); b != &a; ++b)
    {
      const auto back = [&](double d) { return periodic ? -side * std::round(d / side) : 0; };
      const Vec3 shift{back(a.x - b->x), back(a.y - b->y)};
      const bool near = std::abs(a.x - b->x + shift.x) < a.halfWidth + b->halfWidth &&
                        std::abs(a.y - b->y + shift.y) < a.halfHeight + b->halfHeight;
      count +=
          near && std::min(outlineDistance(a, *b, shift), outlineDistance(*b, a, -1 * shift)) < 1;
    }
  }
  return count;
}

double coverageOf(const Ellipses& ellipses) { return totalArea(ellipses) / (side * side); }

using PlanePacker = Packer<PlaneMetric>;

Ellipses relaxed(Ellipses ellipses, const PlaneMetric& metric, const RelaxOptions& options = {},
                 const Execution& execution = serial)
{
  relax(ellipses, metric, options, execution);
  return ellipses;
}

Quality qualityOf(const Ellipses& ellipses, const MetricGrid& grid)
{
  const Raster<float> everywhere(grid.lattice.box(), 1, 0);
  return measureQuality(ellipses, Region{grid.lattice, grid.domain, everywhere}, serial);
}

Ellipses randomEllipses(int count, const PlaneMetric& metric)
{
  Ellipses ellipses;
  for (int i = 0; i < count; ++i)
  {
    ellipses.push_back(*metric.at(side * Random(1).uniform(i), side * Random(2).uniform(i)));
  }
  return ellipses;
}

TEST(Contact, AgreesWithDenseOutlines)
{
  const Random random(3);
  int overlapping = 0;
  for (int i = 0; i < 2000; ++i)
  {
    const auto draw = [&](int first) {
      const auto u = [&](int k) { return random.uniform(10 * i + first + k); };
      return Ellipse(
          6 * u(0), 6 * u(1),
          metricOf({0.2 + 3 * u(2), 0.2 + u(3), {std::cos(7.0 * u(4)), std::sin(7.0 * u(4))}}));
    };
    const Ellipse a = draw(0);
    const Ellipse b = draw(5);
    const double distance = std::min(outlineDistance(a, b), outlineDistance(b, a));
    if (std::abs(distance - 1) > 5e-3)
    {
      ASSERT_EQ(contact(a, b, {}, 1).overlaps(), distance < 1) << i;
      overlapping += distance < 1;
    }
  }
  EXPECT_GT(overlapping, 300);
  EXPECT_NEAR(contact({0, 0, {1, 1, 0}}, {3.06, 0, {0.25, 4, 0}}, {}, 1).room(), 1.02, 2e-3);
}

TEST(Darts, SelectionEqualsThrowingOneAtATime)
{
  const MetricGrid grid = gridOf(turning);
  const Ellipses candidates = randomEllipses(1500, {grid, 1.5, false});
  std::vector<double> turns(candidates.size());
  std::iota(turns.begin(), turns.end(), 0);
  const std::vector<std::uint8_t> flags = selectDisjoint(candidates, turns, grid.domain, serial);
  Ellipses taken;
  for (std::size_t i = 0; i < candidates.size(); ++i)
  {
    const bool free = std::none_of(taken.begin(), taken.end(), [&](const Ellipse& e) {
      return contact(e, candidates[i]).overlaps();
    });
    ASSERT_EQ(flags[i], free) << i;
    taken.insert(taken.end(), free, candidates[i]);
  }
}

TEST(Darts, TheHilbertCurveTakesUnitSteps)
{
  std::vector<std::array<Index, 3>> cells;
  cells.reserve(4096);
  for (int i = 0; i < 64 * 64; ++i)
  {
    cells.push_back({hilbertIndex(64, i % 64 + 0.5, (i >> 6) + 0.5), i % 64, i / 64});
  }
  std::sort(cells.begin(), cells.end());
  for (std::size_t i = 1; i < cells.size(); ++i)
  {
    ASSERT_EQ(std::abs(cells[i][1] - cells[i - 1][1]) + std::abs(cells[i][2] - cells[i - 1][2]), 1);
  }
}

TEST(Darts, GapFillingNearsTheSaturationOfRandomDiscs)
{
  const MetricGrid grid = gridOf(uniform, true);
  const Ellipses filled = throwDarts({grid, 0.8, true}, {}, serial);
  EXPECT_GT(coverageOf(filled), 0.52);
  EXPECT_LT(coverageOf(filled), 0.555);
  EXPECT_EQ(slowOverlapCount(filled, true), 0);
  for (const Traversal traversal : {Traversal::Random, Traversal::Hilbert, Traversal::ScanLine})
  {
    const Ellipses plain = throwDarts({grid, 1, true}, {4, traversal, false}, serial);
    EXPECT_NEAR(coverageOf(plain), 0.42, traversal == Traversal::Random ? 0.03 : 0.06);
    EXPECT_EQ(slowOverlapCount(plain, true), 0);
  }
}

TEST(Pack, MeetsAnyCount)
{
  const MetricGrid grid = gridOf(turning);
  for (const int count : {1, 2, 7, 30, 500})
  {
    EXPECT_NEAR(packCount(PlanePacker(grid, {}), count, serial).samples.size(), count,
                0.03 * count);
  }
}

TEST(Pack, SizesThatJumpTwentyfoldAreCoveredAlike)
{
  const MetricGrid grid = gridOf([](int x, int) { return x < 32 ? Axes2{0.4, 0.2} : Axes2{8, 4}; });
  Ellipses small = PlanePacker(grid, {}).pack({1}, serial).samples;
  const auto large = std::partition(small.begin(), small.end(), [](auto& e) { return e.x < 32; });
  EXPECT_NEAR(coverageOf({small.begin(), large}) * 4, 0.53, 0.03);
  EXPECT_NEAR(coverageOf({large, small.end()}) * 4 / 3, 0.48, 0.07);
}

TEST(Pack, ATargetCoverageIsReachedWithoutOverlapsOrRows)
{
  const MetricGrid grid = gridOf(uniform, true);
  const auto dense = packCount(PlanePacker(grid, {{}, true, 0.65}), 1000, serial);
  const Ellipses ellipses = relaxed(dense.samples, {grid, dense.sizing.scale, true});
  EXPECT_NEAR(ellipses.size(), 1000, 30);
  EXPECT_NEAR(coverageOf(ellipses), 0.655, 0.005);
  EXPECT_EQ(slowOverlapCount(ellipses, true), 0);
  EXPECT_LT(qualityOf(ellipses, grid).spectrum.latticeOrder, 0.06);
  EXPECT_NEAR(coverageOf(packCount(PlanePacker(grid, {{}, true, 0.3}), 500, serial).samples), 0.3,
              0.01);
}

TEST(Pack, EllipsesStayOutOfHolesAndInsideTheBorders)
{
  const MetricGrid grid = gridOf([](int x, int y) {
    return std::hypot(x - 64, y - 64) < 30 ? Axes2{noValue} : turning(x, y);
  });
  const auto packed = packCount(PlanePacker(grid, {}), 400, serial);
  const Ellipses ellipses = relaxed(packed.samples, {grid, packed.sizing.scale, true});
  const Ellipse hole(64, 64, metricOf({29, 29}));
  for (const Ellipse& e : ellipses)
  {
    EXPECT_GT(outlineDistance(e, hole), 1);
    EXPECT_LE(std::max(std::abs(e.x - 64) + e.halfWidth, std::abs(e.y - 64) + e.halfHeight), 64);
  }
  EXPECT_EQ(slowOverlapCount(ellipses), 0);
}

TEST(Pack, BitsDependOnNeitherThreadsNorVectorTarget)
{
  const MetricGrid grid = gridOf(turning);
  const auto run = [&](const Execution& execution) {
    const auto packed = PlanePacker(grid, {{}, true, 0.56}).pack({0.6}, execution);
    return relaxed(packed.samples, {grid, 0.6, true}, {1}, execution);
  };
  const Ellipses expected = run(serial);
  test::forVectorTargets([&](const std::string& target) {
    const Ellipses actual = run(test::threaded(3));
    ASSERT_EQ(actual.size(), expected.size()) << target;
    EXPECT_EQ(std::memcmp(actual.data(), expected.data(), sizeof(Ellipse) * actual.size()), 0)
        << target;
  });
}

/// Eq. 9 as it is printed, but for the sign and the exception for a site's own ellipse.
int slowOwner(const Ellipses& sites, double x, double y)
{
  int owner = -1;
  double best = 1e300;
  for (const Ellipse& e : sites)
  {
    const double distance = e.g.squaredLength(x - e.x, y - e.y);
    const auto screens = [&](const Ellipse& j) {
      return (e.x - j.x) * (x - j.x) + (e.y - j.y) * (y - j.y) < 0;
    };
    if (distance < best && (distance <= 1 || std::none_of(sites.begin(), sites.end(), screens)))
    {
      best = distance;
      owner = static_cast<int>(&e - sites.data());
    }
  }
  return owner;
}

TEST(Voronoi, CellsAndCentroidsFollowTheEquations)
{
  const MetricGrid grid = gridOf([](int x, int y) {
    return Axes2{4, 1, {std::cos(0.03 * (x + y)), std::sin(0.03 * (x + y))}};
  });
  const PlaneMetric metric(grid, 1.5, false);
  const Ellipses sites = randomEllipses(100, metric);
  const Raster<int> labels = labelCells(sites, metric, Box::ofSize(257, 257), 0.5, serial);
  std::vector<std::array<double, 5>> sums(sites.size());
  int wrong = 0;
  serial.forRows(labels.box(), [&](int row, int) {
    for (int column = 0; column < 257; ++column)
    {
      const int owner = slowOwner(sites, column / 2.0, row / 2.0);
      wrong += owner != labels(column, row);
      const Metric g = metric.at(column / 2.0, row / 2.0)->g;
      const Vec3 r{column / 2.0 - sites[owner].x, row / 2.0 - sites[owner].y};
      auto& s = sums[owner];
      s = {s[0] + g.xx, s[1] + g.yy, s[2] + g.xy, s[3] + g.xx * r.x + g.xy * r.y,
           s[4] + g.xy * r.x + g.yy * r.y};
    }
  });
  EXPECT_LT(wrong, 0.002 * 257 * 257);
  const Ellipses moved = relaxed(sites, metric, {1, false});
  double error = 0;
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    const auto [xx, yy, xy, x, y] = sums[i];
    const Vec3 expected = (1 / (xx * yy - xy * xy)) * Vec3{yy * x - xy * y, xx * y - xy * x};
    error += norm(Vec3{moved[i].x - sites[i].x, moved[i].y - sites[i].y} - expected) / 100;
    EXPECT_EQ(moved[i].g.xy, metric.at(moved[i].x, moved[i].y)->g.xy);
  }
  // Cells are 13 pixels across.
  EXPECT_LT(error, 0.15);
}

TEST(Relax, AreaCentroidsKeepTheCoverageOfLargeEllipses)
{
  const MetricGrid grid = gridOf([](int x, int) {
    const double radius = 1 + 3 * std::exp(-std::pow((x - 64) / 16.0, 2));
    return Axes2{radius, radius};
  });
  const PlaneMetric metric(grid, 1, true);
  const Ellipses start = throwDarts(metric, {}, serial);
  const auto coverage = [&](Centroid centroid) {
    return coverageOf(relaxed(start, metric, {20, true, 0, centroid}));
  };
  EXPECT_NEAR(coverage(Centroid::Auto), coverageOf(start), 0.015);
  EXPECT_LT(coverage(Centroid::Metric), coverageOf(start) - 0.03);
}

TEST(Relax, FourPointsSettleInTheQuartersAndStop)
{
  const MetricGrid grid = gridOf([](int, int) { return Axes2{1, 1}; });
  const PlaneMetric metric(grid, 2, true);
  Ellipses four{*metric.at(10, 9), *metric.at(20, 10), *metric.at(9, 20), *metric.at(20, 21)};
  EXPECT_LT(relax(four, metric, {200, true, 0.01}, serial).iterations, 60);
  for (int i = 0; i < 4; ++i)
  {
    EXPECT_NEAR(four[i].x, i % 2 == 0 ? 32 : 96, 0.2);
    EXPECT_NEAR(four[i].y, i < 2 ? 32 : 96, 0.2);
  }
}

TEST(Relax, OnlyTheGuardKeepsEllipsesApart)
{
  const MetricGrid grid = gridOf([](int x, int y) {
    return Axes2{3, 1, {std::cos(0.1 * (x - y)), std::sin(0.1 * (x - y))}};
  });
  const PlaneMetric metric(grid, 1.5, true);
  const Ellipses start = throwDarts(metric, {}, serial);
  EXPECT_EQ(slowOverlapCount(relaxed(start, metric)), 0);
  const Ellipses unguarded = relaxed(start, metric, {6, false});
  EXPECT_GT(slowOverlapCount(unguarded), 10);
  EXPECT_NEAR(qualityOf(unguarded, grid).overlaps, slowOverlapCount(unguarded), 1);
}

TEST(Metrics, ZerosAndOutliersGiveNeitherNeedlesNorDust)
{
  const Lattice lattice{{40, 40, 1}};
  Raster<float> tensors(lattice.box(), 3, 0);
  for (Index i = 0; i < 1600; ++i)
  {
    tensors.begin()[3 * i] = i == 7 ? 1e30F : i == 8 ? 1e-30F : i < 5 ? 0 : 1;
    tensors.begin()[3 * i + 1] =
        i % 2 == 0 ? 1e-4F * tensors.begin()[3 * i] : tensors.begin()[3 * i];
  }
  std::string warning;
  Host host;
  host.warn = [&](const std::string& text) { warning = text; };
  const ShapeField shapes = tensorShapes(tensors, lattice, -0.5);
  const MetricGrid grid =
      makeMetricGrid(shapes, chooseLimits(shapes, 8, 10, serial), nullptr, Execution(host));
  EXPECT_NE(warning.find(" 5 of 1600"), std::string::npos) << warning;
  Range areas;
  for (const float* g = grid.values.at(5, 0); g != grid.values.end(); g += 3)
  {
    const Axes2 axes = axesOf({g[0], g[1], g[2]});
    ASSERT_LE(axes.major / axes.minor, 8.001);
    areas.include({axes.major * axes.minor, axes.major * axes.minor});
  }
  EXPECT_NEAR(areas.high / areas.low, 100, 0.1);
}

TEST(Glyphs, EachShapeFitsItsEllipseAndIsDrawnWithItsArea)
{
  const Glyph glyph{{63.3, 60.1}, {40, 30}, {-12, 16}};
  const Metric g = ellipsesOf({glyph})[0].g;
  const double b = std::pow(4.0 / 7, 3);
  const double superellipse =
      std::pow(2, b + 1) * std::pow(std::tgamma(1 + b / 2), 2) / std::tgamma(1 + b);
  const std::array<double, 4> areas{pi, 0.81 + 0.63, 2, superellipse};
  for (int shape = 0; shape < 4; ++shape)
  {
    const GlyphOptions options{static_cast<GlyphShape>(shape)};
    const GlyphMesh mesh(options);
    std::vector<double> points(3 * mesh.pointCount());
    std::vector<float> normals(points.size());
    mesh.place(glyph, points.data(), normals.data());
    double farthest = 0;
    for (std::size_t i = 0; i < points.size(); i += 3)
    {
      farthest = std::max(farthest, g.squaredLength(points[i] - 63.3, points[i + 1] - 60.1));
    }
    EXPECT_NEAR(farthest, 1, 1e-5) << shape;
    const Box box = Box::ofSize(side, side);
    const Spots spots =
        drawSpots({glyph}, nullptr, outlineOf(options), box, {{side, side}}, serial);
    EXPECT_NEAR(test::meanOf(spots.coverage, box) * side * side / 1000, areas[shape], 0.01)
        << shape;
  }
}

TEST(Quality, KnowsALatticeFromWhiteNoise)
{
  const MetricGrid grid = gridOf(uniform, true);
  const PlaneMetric metric(grid, 1, false);
  Ellipses lattice;
  for (int i = 0; i < 16 * 32; ++i)
  {
    lattice.push_back(*metric.at(8 * (i % 16) + 1.1, 4 * (i >> 4) + 0.7));
  }
  const Quality quality = qualityOf(lattice, grid);
  const Spectrum& ordered = quality.spectrum;
  EXPECT_NEAR(ordered.power(16, 0), 512, 0.1);
  EXPECT_NEAR(ordered.latticeOrder, 1, 1e-3);
  EXPECT_LT(ordered.lowPower, 1e-6);
  EXPECT_NEAR(qualityOf(randomEllipses(1500, metric), grid).spectrum.lowPower, 1, 0.12);

  const Crossings crossings = quality.crossings.value_or(Crossings());
  EXPECT_NEAR(crossings.density[0], 1.0 / 8, 0.0025);
  EXPECT_NEAR(crossings.density[Crossings::angles / 2], 1.0 / 4, 0.005);
  EXPECT_NEAR(crossings.majorRatio, 0.25, 0.005);
  EXPECT_NEAR(crossings.minorRatio, 0.25, 0.005);
}

} // namespace
} // namespace ft::packing
