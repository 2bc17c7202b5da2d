#include "Core/Techniques/Lines/Placement.h"
#include "Support/Fields.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

using SurfaceLine = streamlines::Streamline<SurfacePoint>;

/// A surface with 128 texels along its longest side, and the part of a flow that is tangent to it.
struct FlowOnSurface
{
  FlowOnSurface(const std::vector<Vec3>& corners, const Flow& flow)
    : atlas(makeAtlas(std::make_shared<SurfaceMesh>(Blocks{triangleSoup(corners)}, Execution()),
                      {128}, Execution())),
      domain(*atlas)
  {
    field = sampleField({atlas->box().end}, [&](const Vec3& texel) {
      const std::optional<SurfacePoint> place = domain.placeNear(texel);
      const Vec3 along = place ? project(domain.axes(*place), flow(world(*place))) : Vec3{noValue};
      return Vec3{along.x, along.y};
    });
  }

  Vec3 world(const SurfacePoint& place) const { return atlas->mesh().position(place); }
  double inPixels(double length) const { return length / atlas->texel(); }
  std::vector<SurfaceLine> lines(const streamlines::PlacementOptions& options) const
  {
    return streamlines::placeStreamlines(domain, field, options, Execution());
  }

  std::shared_ptr<const Atlas> atlas;
  SurfaceDomain domain;
  Field field;
};

/// Oblique, so that the flow follows neither the triangles nor the charts.
const Vec3 spinAxis = normalized({1, 2, 3});
Vec3 spin(const Vec3& position) { return cross(spinAxis, position); }
double latitudeOf(const Vec3& position) { return std::asin(dot(spinAxis, normalized(position))); }

void expectCirclesOfLatitude(const FlowOnSurface& ball)
{
  constexpr double spacing = 10;
  std::vector<double> latitudes;
  for (const SurfaceLine& line : ball.lines({spacing}))
  {
    const double latitude = latitudes.emplace_back(latitudeOf(ball.world(line.points[0].place)));
    for (const auto& [place, tangent, arc] : line.points)
    {
      const Vec3 position = ball.world(place);
      ASSERT_NEAR(norm(position), 1, 0.002);
      ASSERT_NEAR(ball.inPixels(latitudeOf(position) - latitude), 0, 0.1);
      const double agreement = dot(tangent, normalized(spin(position)));
      ASSERT_GT(ball.field.undirected ? std::abs(agreement) : agreement, 0.995);
    }
    EXPECT_TRUE(line.closed);
    EXPECT_LT(norm(ball.domain.offset(line.points[0].place, line.points.back().place)), 0.01);
    EXPECT_NEAR(line.length(), ball.inPixels(2 * pi * std::cos(latitude)), 0.6);
  }
  ASSERT_GE(latitudes.size(), 2U);
  std::sort(latitudes.begin(), latitudes.end());
  for (std::size_t i = 1; i < latitudes.size(); ++i)
  {
    EXPECT_NEAR(ball.inPixels(latitudes[i] - latitudes[i - 1]), spacing, 0.2);
  }
  // A circle nearer to a pole than 0.4 spacings is too tight to be kept.
  EXPECT_LT(ball.inPixels(pi / 2 + latitudes.front()), 1.4 * spacing);
  EXPECT_LT(ball.inPixels(pi / 2 - latitudes.back()), 1.4 * spacing);
}

TEST(SurfaceLines, ARigidRotationGivesEvenlySpacedCirclesOfLatitude)
{
  expectCirclesOfLatitude({sphereCorners(32), spin});
}

TEST(SurfaceLines, TheSignsOfALineFieldDoNotMatter)
{
  FlowOnSurface ball(sphereCorners(32), [](const Vec3& p) {
    return std::copysign(1, std::sin(900 * p.x + 700 * p.y)) * spin(p);
  });
  ball.field.undirected = true;
  expectCirclesOfLatitude(ball);
}

TEST(SurfaceLines, AQuarterTurnGivesMeridiansThatKeepApartAndLeaveNoVoid)
{
  const FlowOnSurface ball(sphereCorners(32), spin);
  std::vector<Vec3> earlier;
  const auto distanceToEarlier = [&](const Vec3& position) {
    double least = 9;
    for (const Vec3& other : earlier)
    {
      least = std::min(least, norm(other - position));
    }
    return ball.inPixels(least);
  };
  for (const SurfaceLine& line : ball.lines({12, 0.5, pi / 2}))
  {
    const Vec3 east = normalized(spin(ball.world(line.points[line.seed].place)));
    for (const auto& point : line.points)
    {
      ASSERT_NEAR(ball.inPixels(dot(east, ball.world(point.place))), 0, 0.3);
      ASSERT_GT(distanceToEarlier(ball.world(point.place)), 5.99);
    }
    // Seen from outside, north lies anticlockwise from east.
    EXPECT_GT(dot(line.points[line.seed].tangent, spinAxis), 0);
    for (const auto& point : line.points)
    {
      earlier.push_back(ball.world(point.place));
    }
  }
  for (const Vec3& probe : sphereCorners(6))
  {
    ASSERT_LT(distanceToEarlier(probe), 1.2 * 12);
  }
}

TEST(SurfaceLines, LinesCrossTheCreasesOfACube)
{
  // Its four sides, without the top and the bottom.
  const std::vector<Vec3> all = cubeCorners(3);
  std::vector<Vec3> sides;
  for (auto corner = all.begin(); corner != all.end(); corner += 3)
  {
    if (corner[0].z != corner[1].z || corner[0].z != corner[2].z)
    {
      sides.insert(sides.end(), corner, corner + 3);
    }
  }
  const FlowOnSurface cube(sides, [](const Vec3& p) { return Vec3{-p.y, p.x}; });
  const std::vector<SurfaceLine> lines = cube.lines({16});
  EXPECT_NEAR(static_cast<double>(lines.size()), 127.0 / 16, 1);
  for (const SurfaceLine& line : lines)
  {
    EXPECT_TRUE(line.closed);
    EXPECT_NEAR(line.length(), cube.inPixels(8), 1);
  }
}

TEST(SurfaceLines, SheetsThatAreMerelyNearGetLinesOfTheirOwn)
{
  // Two squares that face away from each other, a texel apart.
  const std::vector<Vec3> corners{{0, 0, 0.008}, {1, 0, 0.008}, {1, 1, 0.008}, {0, 0, 0.008},
                                  {1, 1, 0.008}, {0, 1, 0.008}, {0, 0, 0},     {1, 1, 0},
                                  {1, 0, 0},     {0, 0, 0},     {0, 1, 0},     {1, 1, 0}};
  const FlowOnSurface plate(corners, uniformFlow({1, 0}));
  std::array<double, 2> counts{};
  for (const SurfaceLine& line : plate.lines({16}))
  {
    counts[plate.world(line.points[0].place).z > 0.004 ? 1 : 0] += 1;
    EXPECT_TRUE(line.cut[0] && line.cut[1]);
    EXPECT_NEAR(line.length(), 127, 1);
  }
  EXPECT_NEAR(counts[0], 127.0 / 16, 1);
  EXPECT_NEAR(counts[1], 127.0 / 16, 1);
}

TEST(SurfaceLines, TheMidpointRuleGoesRoundTheSphereAtUnitSpeed)
{
  const FlowOnSurface ball(sphereCorners(32), spin);
  for (int i = 0; i < 8; ++i)
  {
    const SurfacePoint start = ball.domain.randomPlace(Random(i));
    const Vec3 from = ball.world(start);
    std::vector<SurfacePoint> line;
    traceStreamline(ball.domain, ball.field, start, -1, 100, line);
    ASSERT_EQ(line.size(), 100U);
    const double angle = -100 / ball.inPixels(norm(spin(from)));
    const Vec3 centre = dot(from, spinAxis) * spinAxis;
    const Vec3 expected = centre + std::cos(angle) * (from - centre) + std::sin(angle) * spin(from);
    EXPECT_LT(ball.inPixels(norm(ball.world(line.back()) - expected)), 0.3);
  }
}

} // namespace
} // namespace ft::test
