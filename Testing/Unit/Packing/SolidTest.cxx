// Ellipsoids, checked against points on their surfaces and against known volumes.
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Relaxation/RelaxPoints.h"
#include "Core/Techniques/Packing/Relaxation/Scatter.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

#include <cstring>

namespace ft::packing
{
namespace
{

constexpr int edge = 24;

using SolidPacker = Packer<SolidMetric>;

MetricGrid solidMetricOf(const std::function<PrincipalAxes(const Pixel&)>& shapeAt,
                         bool periodic = false)
{
  const Lattice lattice{{edge + 1, edge + 1, edge + 1}, {periodic, periodic, periodic}};
  return makeMetricGrid({shapeAt, lattice}, {100, {0.01, 100}}, nullptr, Execution::serial());
}

PrincipalAxes twisting(const Pixel& point)
{
  const double c = std::cos(0.06 * point[2]);
  const double s = std::sin(0.06 * point[2]);
  return {{2, 1.3, 1}, {Vec3{c, s}, Vec3{-s, c}, worldAxes[2]}};
}

/// Points on an ellipsoid's surface, along a spiral.
std::vector<Vec3> skinOf(const Ellipsoid& ellipsoid, int count = 600)
{
  const Glyph glyph = glyphOf(ellipsoid);
  std::vector<Vec3> points(count);
  for (int i = 0; i < count; ++i)
  {
    const double height = (2 * i + 1.0) / count - 1;
    const double radius = std::sqrt(1 - height * height);
    points[i] = glyph.centre + height * glyph.major +
                radius * std::cos(2.39996 * i) * glyph.medium +
                radius * std::sin(2.39996 * i) * glyph.minor;
  }
  return points;
}

/// The least squared distance, in b's metric, of some points from b's centre.
double depthIn(const Ellipsoid& b, const std::vector<Vec3>& points, const Vec3& shift = {})
{
  const Tensor3 metric = inverse(b.shape);
  double least = 1e300;
  for (const Vec3& point : points)
  {
    least = std::min(least, quadraticForm(metric, point + shift - b.centre));
  }
  return least;
}

int slowSolidOverlaps(const Ellipsoids& all, bool periodic = false)
{
  int count = 0;
  for (const Ellipsoid& a : all)
  {
    const std::vector<Vec3> skin = skinOf(a);
    for (const Ellipsoid* b = all.data(); b != &a; ++b)
    {
      const Vec3 apart = a.centre - b->centre;
      const auto back = [&](double d) { return periodic ? -edge * std::round(d / edge) : 0; };
      const Vec3 shift{back(apart.x), back(apart.y), back(apart.z)};
      count += norm(apart + shift) < 2 * (a.radius + b->radius) && depthIn(*b, skin, shift) < 1;
    }
  }
  return count;
}

double filledShareOf(const Ellipsoids& all)
{
  double sum = 0;
  for (const Ellipsoid& one : all)
  {
    const Glyph glyph = glyphOf(one);
    sum += 4 * pi / 3 * norm(glyph.major) * norm(glyph.medium) * norm(glyph.minor);
  }
  return sum / (edge * edge * edge);
}

Ellipsoids scattered(int count, const MetricGrid& grid, double scale)
{
  Ellipsoids all;
  for (int i = 0; i < count; ++i)
  {
    const Random random(i);
    all.push_back(*SolidMetric(grid, scale, false)
                       .at(edge * Vec3{random.uniform(0), random.uniform(1), random.uniform(2)}));
  }
  return all;
}

TEST(Ellipsoids, OverlapAgreesWithDenseSurfaces)
{
  int overlapping = 0;
  for (int i = 0; i < 300; ++i)
  {
    const auto draw = [&](int which) {
      const Random random = Random(i).stream(which);
      const auto u = [&](int k) { return random.uniform(k); };
      const Axes axes = planeAxes(normalized({u(0) - 0.5, u(1) - 0.5, u(2) - 0.5}), worldAxes);
      return Ellipsoid(4 * Vec3{u(3), u(4), u(5)},
                       tensorOf({0.4 + u(6), 0.4 + u(7), 1 + 5 * u(8)}, axes));
    };
    const Ellipsoid a = draw(0);
    const Ellipsoid b = draw(1);
    const double depth = std::min(depthIn(b, skinOf(a, 3000)), depthIn(a, skinOf(b, 3000)));
    if (std::abs(depth - 1) > 0.05)
    {
      ASSERT_EQ(overlap(a, b, b.centre - a.centre, 1), depth < 1) << i;
      overlapping += depth < 1;
    }
  }
  EXPECT_GT(overlapping, 60);
  EXPECT_LT(overlapping, 240);
}

TEST(Ellipsoids, AreDrawnWithTheirVolume)
{
  const Lattice lattice{{edge + 1, edge + 1, edge + 1}};
  const Raster<float> filled =
      drawEllipsoids(ellipsoidsOf({{{12.2, 11.7, 12.4}, {6, 8}, {0, 0, 4}, true, {-4, 3}}}),
                     lattice, Execution::serial());
  double sum = 0;
  for (const float share : filled)
  {
    sum += share;
  }
  EXPECT_NEAR(sum / (4 * pi / 3 * 10 * 5 * 4), 1, 0.02);
}

TEST(SolidPacker, MeetsAnyCountWithoutOverlaps)
{
  const MetricGrid metric = solidMetricOf(twisting);
  for (const int count : {1, 7, 40, 500})
  {
    const Ellipsoids packed =
        packCount(SolidPacker(metric, {}), count, Execution::serial()).samples;
    EXPECT_NEAR(packed.size(), count, 0.03 * count);
    EXPECT_EQ(slowSolidOverlaps(packed), 0) << count;
  }
}

TEST(SolidPacker, FillsItsTargetAcrossPeriodicWalls)
{
  const MetricGrid metric = solidMetricOf([](const Pixel&) { return twisting({0, 0, 9}); }, true);
  const auto packed = packCount(SolidPacker(metric, {{}, true, 0.5}), 400, Execution::serial());
  EXPECT_NEAR(filledShareOf(packed.samples), 0.51, 0.015);
  EXPECT_NEAR(packed.coverage, filledShareOf(packed.samples), 1e-6);
  EXPECT_EQ(slowSolidOverlaps(packed.samples, true), 0);
}

TEST(SolidPacker, StaysInsideTheWallsAndOutOfHoles)
{
  const Vec3 middle{12, 12, 12};
  const MetricGrid metric = solidMetricOf([&](const Pixel& p) {
    return norm(firstPoint({p, p}) - middle) < 7 ? PrincipalAxes{{noValue}, {}} : twisting(p);
  });
  const auto packed = SolidPacker(metric, {}).pack({0.9}, Execution::serial());
  EXPECT_GT(packed.samples.size(), 400U);
  for (const Ellipsoid& one : packed.samples)
  {
    for (const Vec3& point : skinOf(one, 100))
    {
      const Vec3 out = point - middle;
      ASSERT_LE(std::max({std::abs(out.x), std::abs(out.y), std::abs(out.z)}), 12);
      // The hole is known to within a voxel.
      ASSERT_GT(norm(out), 6);
    }
  }
}

TEST(SolidPacker, BitsDoNotDependOnThreads)
{
  const MetricGrid metric = solidMetricOf(twisting);
  const Ellipsoids expected = SolidPacker(metric, {}).pack({0.7}, Execution::serial()).samples;
  const Ellipsoids actual = SolidPacker(metric, {}).pack({0.7}, test::threaded(3)).samples;
  ASSERT_GT(expected.size(), 1024U);
  ASSERT_EQ(actual.size(), expected.size());
  EXPECT_EQ(std::memcmp(actual.data(), expected.data(), sizeof(Ellipsoid) * actual.size()), 0);
}

TEST(PixelVoronoi, GivesEachVoxelToTheNearestEllipsoidAcrossPeriodicBorders)
{
  const MetricGrid metric = solidMetricOf(twisting, true);
  const Ellipsoids all = scattered(60, metric, 1);
  const auto volume = LatticeDomain::betweenPoints(metric.lattice);
  const PixelVoronoi cells(volume, all, 3, test::threaded(3));
  int owned = 0;
  Execution::serial().forPixels(metric.lattice.box(), [&](int x, int y, int z) {
    std::vector<double> squares;
    for (const Ellipsoid& one : all)
    {
      const Vec3 apart = Vec3{1.0 * x, 1.0 * y, 1.0 * z} - one.centre;
      squares.push_back(quadraticForm(inverse(one.shape),
                                      {std::remainder(apart.x, edge), std::remainder(apart.y, edge),
                                       std::remainder(apart.z, edge)}));
    }
    const int owner = cells.ownerOf(volume.offsetOf(x, y, z));
    owned += owner >= 0 ? 1 : 0;
    ASSERT_NEAR(owner >= 0 ? squares[owner] : 9,
                std::min(*std::min_element(squares.begin(), squares.end()), 9.0), 1e-4);
  });
  EXPECT_GT(owned, metric.lattice.box().count() / 2);
}

TEST(Spectrum, OfACubicLatticeHasItsPeaksAtTheLatticesFrequencies)
{
  std::vector<Vec3> centres;
  Execution::serial().forPixels(Box::ofSize(5, 6, 7), [&](int x, int y, int z) {
    centres.push_back({x / 5.0, y / 6.0, z / 7.0});
  });
  const Spectrum spectrum = spectrumOf({centres}, {1, 1, 1}, {}, Execution::serial());
  Execution::serial().forPixels(spectrum.power.box(), [&](int x, int y, int z) {
    const bool peak = x % 5 == 0 && y % 6 == 0 && z % 7 == 0 && (x != 0 || y != 0 || z != 0);
    ASSERT_NEAR(spectrum.power(x, y, z), peak ? 210 : 0, 0.01) << x << ' ' << y << ' ' << z;
  });
  EXPECT_NEAR(spectrum.principalFrequency, std::cbrt(210), 1e-9);
  EXPECT_NEAR(spectrum.latticeOrder, 1, 1e-4);
}

TEST(SolidQuality, SeesRelaxationPartAndEvenOutRandomPoints)
{
  const MetricGrid metric = solidMetricOf([](const Pixel&) { return twisting({}); }, true);
  const Raster<float> everywhere(metric.lattice.box(), 1, 0);
  Ellipsoids all = scattered(500, metric, 0.9);
  const Region region{metric.lattice, metric.domain, everywhere};
  const Quality before = measureQuality(all, region, Execution::serial());
  EXPECT_NEAR(before.overlaps / slowSolidOverlaps(all, true), 1, 0.03);
  EXPECT_NEAR(before.spectrum.lowPower, 1, 0.25);

  std::vector<Vec3> centres(all.size());
  std::transform(all.begin(), all.end(), centres.begin(), SolidMetric::placeOf);
  all = relaxPoints<SolidMetric>(centres, metric, 0.9, {}, Execution::serial()).samples;
  const Quality after = measureQuality(all, region, Execution::serial());
  EXPECT_EQ(after.count, 500);
  EXPECT_EQ(slowSolidOverlaps(all, true), 0);
  EXPECT_EQ(after.overlaps, 0);
  EXPECT_NEAR(after.coverage, filledShareOf(all), 1e-3);
  EXPECT_LT(after.spectrum.lowPower, 0.5 * before.spectrum.lowPower);
}

TEST(Relax, EightEllipsoidsSettleInTheOctantsAndStop)
{
  const MetricGrid grid = solidMetricOf([](const Pixel&) {
    return PrincipalAxes{{1, 1, 1}, worldAxes};
  });
  const SolidMetric metric(grid, 2, true);
  Ellipsoids all;
  for (int i = 0; i < 8; ++i)
  {
    all.push_back(*metric.at(corner({3, 4, 3.5}, {9, 11, 10}, i)));
  }
  EXPECT_LT(relax(all, metric, {200, true, 0.05}, Execution::serial()).iterations, 100);
  for (int i = 0; i < 8; ++i)
  {
    // Cells are 12 voxels across.
    EXPECT_LT(norm(all[i].centre - corner({6, 6, 6}, {18, 18, 18}, i)), 1.2) << i;
  }
}

TEST(Relax, OnlyTheGuardKeepsEllipsoidsApart)
{
  const MetricGrid grid = solidMetricOf(twisting);
  const auto packed = packCount(SolidPacker(grid, {{}, true, 0.5}), 400, Execution::serial());
  for (const bool guarded : {true, false})
  {
    Ellipsoids all = packed.samples;
    relax(all, SolidMetric(grid, packed.sizing.scale, true), {6, guarded}, test::threaded(3));
    EXPECT_EQ(slowSolidOverlaps(all) == 0, guarded);
  }
}

} // namespace
} // namespace ft::packing
