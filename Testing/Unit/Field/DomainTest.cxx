#include "Core/Domain/Domain.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

#include <set>

namespace ft::test
{
namespace
{

std::shared_ptr<const Atlas> cubeAtlas()
{
  const auto mesh =
      std::make_shared<SurfaceMesh>(Blocks{triangleSoup(cubeCorners(2))}, Execution());
  return makeAtlas(mesh, {65}, Execution());
}

/// The pixels of a disc or a ball, which must each be visited once.
template <class Domain>
std::set<Index> pixelsWithin(const Domain& domain, const typename Domain::Place& centre,
                             double radius)
{
  std::set<Index> pixels;
  typename Domain::Scratch scratch;
  domain.forPixelsAround(centre, domain.axes(centre), {radius, radius, radius}, scratch,
                         [&](Index pixel, const Vec3& local) {
                           EXPECT_TRUE(norm(local) >= radius || pixels.insert(pixel).second);
                         });
  return pixels;
}

TEST(Domain, ALatticeWrapsOnItsPeriodicAxesAndBlocksOnTheOthers)
{
  const Lattice band{{41, 31, 1}, {true, false, false}};
  const LatticeDomain pixels(band);
  const LatticeDomain points = LatticeDomain::betweenPoints(band);
  EXPECT_EQ(pixels.area(), 41 * 31);
  EXPECT_EQ(points.area(), 40 * 30);
  EXPECT_EQ(pixels.offset({1, 1}, {39, 29}), (Vec3{-3, 28}));
  EXPECT_EQ(points.offset({1, 1}, {39, 29}), (Vec3{-2, 28}));
  EXPECT_FALSE(pixels.step({1, 1}, {-5, -1.25}).blocked);
  EXPECT_TRUE(points.step({1, 1}, {-5, -1.25}).blocked);
  EXPECT_EQ(pixels.pixelAt({-4, -3}), (Pixel{37, 0, 0}));
}

TEST(Domain, ThePixelsAroundAPlaceFillADiscOrABall)
{
  const LatticeDomain band({{41, 31, 1}, {true, false, false}});
  EXPECT_NEAR(pixelsWithin(band, {0.3, 15.2}, 10).size(), pi * 100, 6);
  EXPECT_NEAR(pixelsWithin(band, {0.3, -0.5}, 10).size(), pi * 50, 6);
  const LatticeDomain volume(Lattice{{30, 30, 30}});
  EXPECT_NEAR(pixelsWithin(volume, {15.3, 14.1, 15.4}, 10).size(), 4 * pi * 1000 / 3, 30);
}

TEST(Domain, AStepCarriesAVectorOverACrease)
{
  const std::shared_ptr<const Atlas> atlas = cubeAtlas();
  const SurfaceDomain cube(*atlas);
  int tried = 0;
  for (int i = 0; i < 100; ++i)
  {
    const SurfacePoint start = cube.randomPlace(Random(i));
    if (cube.normal(start).x > 0.5)
    {
      // A quarter of the way round the cube, whose side is 64 texels.
      const Vec3 from = cube.position(start);
      const SurfaceDomain::Step step = cube.step(start, {0, 64, 0});
      EXPECT_LT(norm(cube.position(step.place) - Vec3{-from.y, 32, from.z}), 1e-6);
      EXPECT_LT(norm(step.carry({0, 1, 2}) - Vec3{-1, 0, 2}), 1e-6);
      EXPECT_LT(norm(step.carryBack({-1, 0, 2}) - Vec3{0, 1, 2}), 1e-6);
      ++tried;
    }
  }
  EXPECT_GT(tried, 5);
}

TEST(Domain, RandomPlacesAreUniformByArea)
{
  // Two triangles, of which the one with x < 0 has a tenth of the area.
  const Block triangles =
      triangleSoup({{0, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, 0, 0}, {9, 0, 0}, {0, 1, 0}});
  const auto atlas =
      makeAtlas(std::make_shared<SurfaceMesh>(Blocks{triangles}, Execution()), {101}, Execution());
  const SurfaceDomain domain(*atlas);
  EXPECT_NEAR(domain.area(), 500, 1e-6);
  Vec3 mean;
  for (int i = 0; i < 10000; ++i)
  {
    mean = mean + 1e-4 * domain.position(domain.randomPlace(Random(i)));
  }
  EXPECT_LT(norm(mean - Vec3{80.0 / 3, 10.0 / 3}), 0.7);
}

} // namespace
} // namespace ft::test
