#include "Core/Data/Cells/ListedMesh.h"
#include "Core/Measure/Measure.h"
#include "Core/Resample/Resample.h"
#include "Core/Runtime/Random.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

constexpr int side = 40;

double slope(const Vec3& at) { return 3 + 2 * at.x - 5 * at.y; }

/// A square of quadrilaterals and pairs of triangles. They grow from far below a pixel to many, and
/// some quadrilaterals are concave.
Block unevenSheet()
{
  const Random random(7);
  std::vector<Vec3> points;
  std::vector<double> slopes;
  for (int i = 0; i < (side + 1) * (side + 1); ++i)
  {
    const int x = i % (side + 1);
    const int y = i / (side + 1);
    const double shift = x % 4 == 2 && y % 4 == 2 ? 0.7 : 0;
    points.push_back({std::pow((x + shift) / side, 3), std::pow((y + shift) / side, 2)});
    slopes.push_back(slope(points.back()));
  }
  std::vector<int> types;
  std::vector<int> offsets{0};
  std::vector<int> ids;
  const auto add = [&](const std::vector<int>& corners) {
    types.push_back(corners.size() == 3 ? 5 : 9);
    ids.insert(ids.end(), corners.begin(), corners.end());
    offsets.push_back(static_cast<int>(ids.size()));
  };
  for (int cell = 0; cell < side * side; ++cell)
  {
    const int first = cell + cell / side;
    if (random.uniform(cell) < 0.7)
    {
      add({first, first + 1, first + side + 2, first + side + 1});
      continue;
    }
    add({first, first + 1, first + side + 2});
    add({first, first + side + 2, first + side + 1});
  }
  std::vector<double> numbers(types.size());
  std::generate(numbers.begin(), numbers.end(),
                [&, i = 0]() mutable { return random.uniform(--i); });
  Array onCells = Array::of("random", numbers);
  onCells.onCells = true;
  return {listedMesh(Array::of("Points", points), Array::of("Types", types),
                     Array::of("Offsets", offsets), Array::of("Ids", ids)),
          {Array::of("slope", slopes), onCells}};
}

TEST(ResampleMesh, CellsOfAnySizeGiveALinearFieldAndTheSameBitsEverywhere)
{
  const Blocks blocks{unevenSheet()};
  const InputGeometry geometry = geometryOfCells(blocks, Ranks(), Execution::serial());
  FrameOptions options;
  options.resolution = 400;
  const Frame frame = makeFrame(geometry, options);
  const Box box = frame.lattice().box();
  const auto resampled = [&](int array, const Box& part, int threads) {
    Channels channels;
    channels.arrays = {blocks[0].arrays[array]};
    return resampleToRaster({blocks, geometry, channels, frame, part}, threaded(threads));
  };
  const std::array whole{resampled(0, box, 1), resampled(1, box, 1)};
  // A pixel may lie a little outside the triangle that draws it.
  const double tolerance = 0.03 * frame.pixelSize() * std::hypot(2, 5);
  Execution::serial().forRows(box, [&](int y, int) {
    for (int x = 0; x < box.end[0]; ++x)
    {
      ASSERT_NEAR(whole[0](x, y), slope(frame.toWorld({1.0 * x, 1.0 * y})), tolerance)
          << x << ' ' << y;
      ASSERT_TRUE(whole[1](x, y) >= 0 && whole[1](x, y) <= 1) << x << ' ' << y;
    }
  });
  forVectorTargets([&](const std::string& target) {
    for (const Box& part : {box, Box{{0, 5, 0}, {133, 290, 1}}, Box{{201, 77, 0}, {400, 400, 1}}})
    {
      EXPECT_TRUE(sameBits(resampled(0, part, 2), whole[0])) << target;
      EXPECT_TRUE(sameBits(resampled(1, part, 2), whole[1])) << target;
    }
  });
}

} // namespace
} // namespace ft::test
