#include "Core/Data/Distribute.h"
#include "Core/Grid/Distribution.h"
#include "Core/Measure/Measure.h"
#include "Core/Resample/Resample.h"
#include "Core/Resample/VectorKernel.h"
#include "Support/Datasets.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

TEST(Array, ReadsBorrowedValuesOfAnyStrides)
{
  // Two components kept apart, and read backwards.
  std::array<std::int16_t, 6> values{1, 2, 3, -10, -20, -30};
  Array array = Array::borrow("a", &values[2], 3, 2);
  array.tupleStride = -2;
  array.componentStride = 6;
  values[0] = 7;

  std::array<double, 4> rows{};
  array.read(0, 2, 2, rows.data(), 2);
  EXPECT_EQ(rows, (std::array<double, 4>{3, -30, 7, -10}));
  const Array taken = array.take({1});
  EXPECT_EQ(taken.values<std::int16_t>()[1], -20);
  EXPECT_FALSE(array.release());
}

TEST(Mesh, VoxelsAndTetrahedraGiveALinearFieldExactly)
{
  const Flow flow = [](const Vec3& p) { return Vec3{1 + 2 * p.x - 3 * p.y + 5 * p.z}; };
  const auto voxels = imageMesh({Box::ofSize(3, 4, 5), {}, {1, 0.5, 0.25}});
  const auto tetrahedron = uniformMesh(
      Array::of("Points", std::vector<Vec3>{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 0, 2}}),
      Array::of("Cells", std::vector{0, 1, 2, 3}, 4), 3);
  for (const auto& mesh : {voxels, tetrahedron})
  {
    const Blocks blocks{{mesh, {vectorsOn(*mesh, flow)}}};
    const InputGeometry geometry = geometryOfCells(blocks, {}, Execution::serial());
    const Frame frame = makeFrame(geometry, {true, std::nullopt, 11});
    const Box box = frame.lattice().box();
    const Raster<float> values = resampleToRaster(
        {blocks, geometry, {{blocks[0].arrays[0]}}, frame, box}, Execution::serial());
    Execution::serial().forRows(box, [&](int y, int z) {
      for (int x = 0; x < box.size(0); ++x)
      {
        const bool inside = mesh == voxels || x + y + z <= 10;
        EXPECT_EQ(std::isnan(values(x, y, z)), !inside);
        EXPECT_FALSE(
            std::abs(values(x, y, z) - flow(frame.toWorld({1.0 * x, 1.0 * y, 1.0 * z})).x) > 1e-5);
      }
    });
  }
}

TEST(VectorKernel, VectorsOfAnySizeKeepTheirDirection)
{
  constexpr int count = 11;
  const std::array<double, count> sizes{1,     1e300,  1e-300, 1e120, 1e-120, 1e60,
                                        1e-60, 1e-320, 2,      0,     NAN};
  std::vector<double> tuples;
  for (const double size : sizes)
  {
    tuples.insert(tuples.end(), {3 * size, -4 * size});
  }
  forVectorTargets([&](const std::string& target) {
    std::array<float, 2 * count> direction{};
    std::array<float, count> magnitude{};
    std::array<std::uint8_t, count> valid{};
    EXPECT_FALSE(splitVectors(
        {tuples.data(), 2, count, direction.data(), 2, magnitude.data(), valid.data()}, worldAxes));
    for (int i = 0; i < count; ++i)
    {
      const bool points = sizes[i] > 0;
      EXPECT_FLOAT_EQ(direction[2 * i], points ? 0.6F : 0) << target << ' ' << sizes[i];
      EXPECT_FLOAT_EQ(direction[2 * i + 1], points ? -0.8F : 0) << target << ' ' << sizes[i];
      EXPECT_FLOAT_EQ(magnitude[i], points ? toFloat(5 * sizes[i]) : 0)
          << target << ' ' << sizes[i];
      EXPECT_EQ(valid[i], std::isnan(sizes[i]) ? 0 : 1) << target << ' ' << sizes[i];
    }
  });
}

TEST(Distribute, GathersPointsWithTheArraysThatAllHave)
{
  onRanks(3, [](const Ranks& ranks) {
    const int i = ranks.index();
    const std::int64_t large = (std::int64_t{1} << 60) + i;
    const Block own{uniformMesh(Array::of("Points", std::vector<Vec3>{{1.0 * i}, {-1}})),
                    {Array::of("id", std::vector{large, large}),
                     Array::of("name", std::vector<std::string>{std::to_string(i), ""}),
                     Array::of(ghostName, std::vector<std::uint8_t>{0, duplicateFlag}),
                     Array::of("only " + std::to_string(i), std::vector{1, 2})}};
    const Block all = gatherPoints(i == 1 ? Blocks{} : Blocks{own}, ranks);
    ASSERT_EQ(all.size(false), i == 0 ? 2 : 0);
    if (i == 0)
    {
      EXPECT_EQ(all.mesh->point(1).x, 2);
      EXPECT_EQ(findArray(all.arrays, "id")->values<std::int64_t>()[1], large + 2);
      EXPECT_EQ(findArray(all.arrays, "name")->values<std::string>()[1], "2");
      EXPECT_EQ(findArray(all.arrays, "only 0"), nullptr);
    }
  });
}

TEST(Distribution, ASpikeSetsNoScale)
{
  Raster<float> values(Box::ofSize(10001, 1));
  for (int x = 0; x <= 10000; ++x)
  {
    values(x, 0) = x == 5000 ? 1e9F : static_cast<float>(x) / 100;
  }
  const Distribution distribution(values, Execution::serial());
  const Range bulk = distribution.bulk(distribution.range()).value_or(Range());
  EXPECT_NEAR(bulk.low, 1, 0.2);
  EXPECT_NEAR(bulk.high, 99, 0.2);
  EXPECT_NEAR(distribution.typicalPeak(), 99, 0.5);
}

} // namespace
} // namespace ft::test
