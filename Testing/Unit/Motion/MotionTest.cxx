#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Engine/Motion/Flow.h"
#include "Core/Engine/Motion/MovedCorners.h"
#include "Core/Engine/Motion/Timeline.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

/// So small a plane has a node at each pixel. The tests count positions from its middle.
constexpr Box pixels{{0, 0, 0}, {81, 81, 1}};
PlaneNodes plane() { return PlaneNodes(Frame({pixels}, {})); }
constexpr Vec3 middle{40, 40};

void setVelocity(float* node, const Vec3& velocity)
{
  for (int c = 0; c < 4; ++c)
  {
    node[c] = c < 3 ? static_cast<float>(velocity[c]) : 1;
  }
}

Raster<float> velocitiesOf(const std::function<Vec3(const Vec3&)>& velocityAt)
{
  Raster<float> nodes(pixels, 4);
  Execution::serial().forRows(nodes.box(), [&](int y, int) {
    for (int x = 0; x < nodes.box().size(0); ++x)
    {
      setVelocity(nodes.at(x, y), velocityAt(Vec3{1.0 * x, 1.0 * y} - middle));
    }
  });
  return nodes;
}

Raster<float> rotation(double rate)
{
  return velocitiesOf([=](const Vec3& p) { return rate * Vec3{-p.y, p.x}; });
}

/// For pathlines that run from time 0 to 1. That time falls on a tick, so the last leg is empty and
/// the others share the whole way.
ft::Flow::Clock unitTime(int ticks)
{
  ft::Flow::Clock clock;
  clock.time = clock.start = 1;
  clock.life = ticks / (ticks - 1.0);
  clock.ticks = ticks;
  clock.peak = 100;
  return clock;
}

Vec3 carried(const ft::Flow& flow, const Vec3& start)
{
  Particle particle{middle + start};
  flow.carry(particle, 0, flow.clock().ticks);
  return particle.position - middle;
}

TEST(Pathlines, FollowARotationThatSpeedsUpWithAnErrorOfSecondOrder)
{
  // The rate is 1 + 2 t, so the angle after one unit of time is 2.
  const Raster<float> first = rotation(1);
  const Raster<float> last = rotation(3);
  const auto error = [&](int ticks) {
    const ft::Flow flow(plane(), {{0, &first}, {1, &last}}, unitTime(ticks));
    return norm(carried(flow, {20, 0}) - 20 * Vec3{std::cos(2), std::sin(2)});
  };
  EXPECT_LT(error(48), 0.02);
  EXPECT_NEAR(error(24) / error(48), std::pow(47.0 / 23, 2), 0.3);
}

TEST(Pathlines, DifferFromStreamlinesInAWindThatTurns)
{
  const Raster<float> east = velocitiesOf([](const Vec3&) { return Vec3{10, 0}; });
  const Raster<float> north = velocitiesOf([](const Vec3&) { return Vec3{0, 30}; });
  const ft::Flow flow(plane(), {{0, &east}, {1, &north}}, unitTime(6));
  Particle particle{{1, 2}};
  flow.carry(particle, 0, 6);
  EXPECT_LT(norm(particle.position - Vec3{6, 17}), 1e-3);
  flow.carry(particle, 6, 0);
  EXPECT_LT(norm(particle.position - Vec3{1, 2}), 1e-3);
}

TEST(Pathlines, TakeTheOtherStepWhereOneHasNoData)
{
  const Raster<float> wind = velocitiesOf([](const Vec3&) { return Vec3{10, -4}; });
  const Raster<float> none(pixels, 4, 0);
  const ft::Flow flow(plane(), {{0, &none}, {1, &wind}}, unitTime(6));
  EXPECT_LT(norm(carried(flow, {}) - Vec3{10, -4}), 1e-3);
}

TEST(Pathlines, FollowTheRotationOfASphere)
{
  const auto sphere =
      std::make_shared<SurfaceMesh>(Blocks{triangleSoup(sphereCorners(12))}, Execution::serial());
  const auto atlas = makeAtlas(sphere, {32}, Execution::serial());
  Raster<float> velocities = cornerRaster(*sphere, 4);
  for (int corner = 0; corner < 3 * sphere->size(); ++corner)
  {
    setVelocity(atCorner(velocities, corner),
                (1 / atlas->texel()) * cross({0, 0, 1}, sphere->corner(corner)));
  }
  const ft::Flow flow(SurfaceNodes(*atlas), {{0, &velocities}}, unitTime(24));
  for (int triangle = 0; triangle < sphere->size(); triangle += 37)
  {
    Particle particle = flow.particleAt({triangle, equalWeights});
    const Vec3 p = sphere->position(particle.place);
    flow.carry(particle, 0, 24);
    ASSERT_TRUE(particle.place);
    const Vec3 turned{p.x * std::cos(1) - p.y * std::sin(1), p.x * std::sin(1) + p.y * std::cos(1),
                      p.z};
    EXPECT_LT(norm(sphere->position(particle.place) - turned), 0.02) << triangle;
  }
}

/// The first step, and the two around `time`, in a series with steps at the times 0 to 19.
std::array<int, 3> stepsFor(double time, std::set<int> gaps = {})
{
  Request request;
  for (; request.timeSteps < 20; ++request.timeSteps)
  {
    request.times.push_back(request.timeSteps);
  }
  request.timeStep = static_cast<int>(time);
  request.time = time;
  const Timeline::Span span = Timeline{std::move(gaps)}.spanOf(request, 3);
  return {span.first, span.before, span.after};
}

TEST(Timeline, ReachesBackOneLifeAndForwardOnlyBetweenSteps)
{
  EXPECT_EQ(stepsFor(10), (std::array{7, 10, 10}));
  EXPECT_EQ(stepsFor(10.5), (std::array{7, 10, 11}));
  EXPECT_EQ(stepsFor(1.5), (std::array{0, 1, 2}));
  EXPECT_EQ(stepsFor(19.5), (std::array{16, 19, 19}));
}

TEST(Timeline, BridgesGapsOfUpToFourStepsThatHaveDataOnBothSides)
{
  EXPECT_EQ(stepsFor(10, {10}), (std::array{6, 9, 11}));
  EXPECT_EQ(stepsFor(8.5, {9, 10}), (std::array{5, 8, 11}));
  EXPECT_EQ(stepsFor(10, {9, 10, 11, 12}), (std::array{5, 8, 13}));
  EXPECT_EQ(stepsFor(10, {8, 9, 10, 11, 12}), (std::array{7, 10, 10}));
  EXPECT_EQ(stepsFor(0, {0}), (std::array{0, 0, 0}));
  EXPECT_EQ(stepsFor(19, {19}), (std::array{16, 19, 19}));
}

TEST(MovedCorners, ValuesStayWithTheirCornersUnlessTheCellsChange)
{
  const auto moved = [](const Vec3& p) { return Vec3{3 - p.y, 2 * p.z, p.x}; };
  const auto meshOf = [](const std::vector<Vec3>& corners) {
    return SurfaceMesh({triangleSoup(corners)}, Execution::serial());
  };
  std::vector<Vec3> corners = sphereCorners(3);
  const SurfaceMesh before = meshOf(corners);
  std::transform(corners.begin(), corners.end(), corners.begin(), moved);
  const SurfaceMesh after = meshOf(corners);
  ASSERT_NE(before.cells, after.cells);

  // Each corner holds where it is going, and its cell, which tells it from others at that point.
  Raster<float> values = cornerRaster(before, 4);
  for (int corner = 0; corner < 3 * before.size(); ++corner)
  {
    setVelocity(atCorner(values, corner), moved(before.corner(corner)));
    atCorner(values, corner)[3] = static_cast<float>(before.cells[corner / 3]);
  }
  const Raster<float> result = atMovedCorners(values, before, after);
  ASSERT_FALSE(result.empty());
  for (int corner = 0; corner < 3 * after.size(); ++corner)
  {
    const float* value = atCorner(result, corner);
    EXPECT_LT(norm(Vec3{value[0], value[1], value[2]} - after.corner(corner)), 1e-6);
    EXPECT_EQ(value[3], static_cast<float>(after.cells[corner / 3]));
  }

  EXPECT_TRUE(atMovedCorners(values, before, meshOf(sphereCorners(2))).empty());
  EXPECT_TRUE(atMovedCorners(values, before, meshOf(sphereCorners(4))).empty());
}

} // namespace
} // namespace ft::test
