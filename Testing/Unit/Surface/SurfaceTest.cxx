#include "Core/Domain/Surface/Atlas.h"
#include "Core/Domain/Surface/Clip.h"
#include "Core/Runtime/Random.h"
#include "Support/Fields.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

std::shared_ptr<const SurfaceMesh> meshOf(const std::vector<Vec3>& corners)
{
  return std::make_shared<SurfaceMesh>(Blocks{triangleSoup(corners)}, threaded(2));
}

/// The point of a convex mesh around the origin that lies in a direction from there.
SurfacePoint pointTowards(const SurfaceMesh& mesh, const Vec3& direction)
{
  for (int triangle = 0; triangle < mesh.size(); ++triangle)
  {
    const Axes p = mesh.cornersOf(triangle);
    const Vec3 w{dot(direction, cross(p[1], p[2])), dot(direction, cross(p[2], p[0])),
                 dot(direction, cross(p[0], p[1]))};
    if (w.x >= 0 && w.y >= 0 && w.z >= 0)
    {
      return {triangle, (1 / (w.x + w.y + w.z)) * w};
    }
  }
  throw std::logic_error("The mesh has a hole, or is wound inwards.");
}

TEST(Welding, LooseTrianglesBecomeOneClosedSurfaceThatFacesOutwards)
{
  std::vector<Vec3> corners = cubeCorners(3);
  const Random random(1);
  for (Index i = 0; i < static_cast<Index>(corners.size()); ++i)
  {
    // As much as single precision would move it.
    corners[i][static_cast<int>(i % 3)] += 2e-7 * (random.uniform(i) - 0.5);
  }
  corners.insert(corners.end(), {corners[0], corners[1], corners[1]});
  const auto mesh = meshOf(corners);
  EXPECT_EQ(mesh->size(), 108);
  EXPECT_EQ(mesh->points.size(), 4U * 4 * 4 - 2 * 2 * 2);
  EXPECT_NEAR(mesh->area, 24, 1e-5);
  for (int edge = 0; edge < 3 * mesh->size(); ++edge)
  {
    const int twin = mesh->twins[edge];
    ASSERT_GE(twin, 0);
    EXPECT_EQ(mesh->twins[twin], edge);
    EXPECT_EQ(mesh->corners[nextCorner(edge)], mesh->corners[previousCorner(twin)]);
    EXPECT_NEAR(dot(normalized(mesh->areaVector(edge / 3)), mesh->corner(edge)), 1, 1e-5);
  }
}

TEST(Welding, SheetsThatAreMerelyCloseStayApart)
{
  const auto mesh =
      meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1e-4}, {1, 0, 1e-4}, {0, 1, 1e-4}});
  EXPECT_EQ(mesh->points.size(), 6U);
  EXPECT_EQ(mesh->twins, std::vector<int>(6, -1));
}

TEST(Welding, TheOrderAndThePartitionOfTheInputDoNotMatter)
{
  const std::vector<Vec3> corners = sphereCorners(4);
  const auto middle = corners.begin() + 99;
  const SurfaceMesh parts(
      {triangleSoup({middle, corners.end()}), triangleSoup({corners.begin(), middle})},
      Execution::serial());
  const auto whole = meshOf(corners);
  EXPECT_TRUE(parts.points == whole->points);
  EXPECT_EQ(parts.corners, whole->corners);
  EXPECT_EQ(parts.twins, whole->twins);
}

TEST(Walking, OnACubeIsAStraightLineInItsNet)
{
  const auto cube = meshOf(cubeCorners(3));
  const SurfacePoint start = pointTowards(*cube, {0.1, -0.45, 1});

  // From the top, 0.9 along x reaches the edge, and the other 0.7 lead down the side.
  const SurfaceMesh::Walk over = cube->walk(start, {1.6, 1.2, 0});
  EXPECT_FALSE(over.blocked);
  EXPECT_LT(norm(cube->position(over.end) - Vec3{1, 0.75, 0.3}), 1e-6);
  EXPECT_LT(norm(over.heading - Vec3{0, 0.6, -0.8}), 1e-6);

  const SurfaceMesh::Walk round = cube->walk(start, {8, 0.5, 0});
  EXPECT_LT(norm(cube->position(round.end) - Vec3{0.1, 0.05, 1}), 1e-6);
}

TEST(Walking, OnASphereFollowsAGreatCircle)
{
  const auto sphere = meshOf(sphereCorners(24));
  for (int i = 0; i < 12; ++i)
  {
    const Vec3 from = normalized({std::cos(i), std::sin(2.3 * i), 0.2 * i - 1.05});
    const SurfacePoint start = pointTowards(*sphere, from);
    const Vec3 heading = normalized(cross(sphere->areaVector(start.triangle), {0.3, 0.5, 0.8}));
    const Vec3 tangent = normalized(heading - dot(heading, from) * from);
    const SurfaceMesh::Walk walk = sphere->walk(start, 2.5 * heading);
    EXPECT_LT(norm(sphere->position(walk.end) - std::cos(2.5) * from - std::sin(2.5) * tangent),
              0.03)
        << i;
  }
}

TEST(Walking, StopsAtAnOpenBorder)
{
  std::vector<Vec3> face = cubeCorners(3);
  face.resize(face.size() / 6);
  const auto sheet = meshOf(face);
  const SurfacePoint start{0, equalWeights};
  const SurfaceMesh::Walk walk = sheet->walk(start, {0, 5, 0});
  EXPECT_TRUE(walk.blocked);
  EXPECT_LT(norm(sheet->position(walk.end) - Vec3{1, 1, sheet->position(start).z}), 1e-6);
}

class Atlases : public testing::TestWithParam<bool>
{
protected:
  const std::shared_ptr<const SurfaceMesh> mesh =
      meshOf(GetParam() ? sphereCorners(8) : cubeCorners(2));
  const std::shared_ptr<const Atlas> atlas = makeAtlas(mesh, {64}, threaded(2));
};

INSTANTIATE_TEST_SUITE_P(OfACubeAndASphere, Atlases, testing::Bool());

TEST_P(Atlases, StretchNoTexelBeyondThePromisedFactor)
{
  EXPECT_NEAR(atlas->texel(), 2.0 / 64, 0.1 / 64);
  for (int corner = 0; corner < 3 * mesh->size(); ++corner)
  {
    // Lines from a corner to the opposite edge run in all directions.
    for (const double share : {0.0, 0.25, 0.5, 0.75})
    {
      const Vec3 step = (1 - share) * worldAxes[nextCorner(corner) % 3] +
                        share * worldAxes[previousCorner(corner) % 3] - worldAxes[corner % 3];
      const double stretch = norm(combine(mesh->cornersOf(corner / 3), step)) /
                             norm(combine(atlas->layout().cornersOf(corner / 3), step)) /
                             atlas->texel();
      ASSERT_GT(stretch, 0.999);
      ASSERT_LT(stretch, 1.4);
    }
  }
}

TEST_P(Atlases, HoldEveryPlaceOfTheSurfaceInTheTexelsAroundIt)
{
  const Random random(2);
  for (Index i = 0; i < 4000; ++i)
  {
    const SurfacePoint place = pointOfTriangle(static_cast<int>(i % mesh->size()),
                                               random.uniform(2 * i), random.uniform(2 * i + 1));
    const Uv uv = atlas->uvOf(place);
    for (int corner = 0; corner < 4; ++corner)
    {
      const int x = static_cast<int>(uv.x) + corner % 2;
      const int y = static_cast<int>(uv.y) + corner / 2;
      ASSERT_TRUE(atlas->box().contains(x, y));
      const SurfacePoint held = atlas->at(x, y);
      ASSERT_TRUE(held);
      // A texel of an overlapping chart would stand for a place far away.
      ASSERT_LT(norm(mesh->position(held) - mesh->position(place)), 3 * atlas->texel());
    }
  }
  const double needed = mesh->area / (atlas->texel() * atlas->texel());
  EXPECT_LT(static_cast<double>(atlas->box().count()), 2.5 * needed);
}

TEST(Clipping, KeepsTheAreaWithinBoundsAndInterpolatesArrays)
{
  const auto linear = [](const Vec3& p) { return dot(p, {1, 2, 3}); };
  const std::vector<Vec3> corners = cubeCorners(3);
  std::vector<double> values(corners.size());
  std::transform(corners.begin(), corners.end(), values.begin(), linear);
  Block cube = triangleSoup(corners);
  cube.arrays = {Array::of("f", values)};

  const Output part = clipTriangles(cube, {0.2, 5, -0.5, 0.6, 0, 0}, NAN, threaded(2));
  // A strip 1.1 wide runs 0.8 along the top, down one side, and 0.8 along the bottom.
  EXPECT_NEAR(SurfaceMesh(part.asDataset().blocks, Execution::serial()).area, 1.1 * 3.6, 1e-5);
  const Array* found = findArray(part.arrays, "f");
  ASSERT_TRUE(found);
  for (Index id = 0; id < part.points.tuples; ++id)
  {
    const Vec3 p = part.points.vectorAt(id);
    EXPECT_TRUE(p.x > 0.2 - 1e-6 && p.y > -0.5 - 1e-6 && p.y < 0.6 + 1e-6);
    EXPECT_NEAR(found->at(id), linear(p), 1e-5);
  }
}

TEST(Clipping, BlendsNoFillValueIntoItsNeighbours)
{
  Block triangle = triangleSoup({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
  triangle.arrays = {Array::of("f", std::vector{5.0, -77.0, 5.0})};
  for (const double limit : {0.3, 0.8})
  {
    const Output part = clipTriangles(triangle, {-1, limit}, -77, Execution::serial());
    ASSERT_GE(part.points.tuples, 4);
    for (Index id = 0; id < part.points.tuples; ++id)
    {
      const double value = findArray(part.arrays, "f")->at(id);
      EXPECT_TRUE(std::abs(value - 5) < 1e-9 || value == -77 || std::isnan(value)) << value;
    }
  }
}

} // namespace
} // namespace ft::test
