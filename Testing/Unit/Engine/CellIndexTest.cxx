#include "Core/Resample/Cells/Footprint.h"
#include "Core/Runtime/Random.h"
#include "Support/Fields.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

/// Small tetrahedra in no order, crowded towards one corner of the unit cube.
Block scatteredTetrahedra(int count)
{
  const Random random(3);
  std::vector<Vec3> points;
  std::vector<int> ids;
  const auto place = [&](Index i) {
    return Vec3{random.uniform(3 * i), random.uniform(3 * i + 1), random.uniform(3 * i + 2)};
  };
  for (int i = 0; i < 4 * count; ++i)
  {
    const Vec3 centre = place(-1 - i / 4);
    points.push_back(Vec3{centre.x * centre.x, centre.y, centre.z * centre.z} + 0.02 * place(i));
    ids.push_back(i);
  }
  return {uniformMesh(Array::of("Points", points), Array::of("Cells", ids, 4), 3)};
}

TEST(CellIndex, ASliceReadsFewCellsAndMissesNone)
{
  constexpr int count = 60000;
  const Block plain = scatteredTetrahedra(count);
  Block indexed = plain;
  indexed.index = std::make_shared<CellIndex>();
  InputGeometry geometry;
  geometry.dimension = 3;
  geometry.high = {1.02, 1.02, 1.02};
  for (const double height : {0.1, 0.5, 0.9})
  {
    FrameOptions options;
    options.plane = Plane{{0.5, 0.5, height}, {0.1, 0.2, 1}};
    const Frame frame = makeFrame(geometry, options);
    const Box box = frame.lattice().box();
    const auto cellsOf = [&](const Block& block) {
      std::vector<Index> cells;
      for (const auto& run : Footprint(block, geometry, frame).cellsNear(box, 0, threaded(2)))
      {
        std::transform(run.begin(), run.end(), std::back_inserter(cells),
                       [](const Footprint::Mark& mark) { return mark.cell; });
      }
      return cells;
    };
    EXPECT_GT(cellsOf(plain).size(), 100);
    EXPECT_EQ(cellsOf(indexed), cellsOf(plain));

    const CellIndex::Choice isRead =
        Footprint(indexed, geometry, frame)
            .cellsReaching({Range{0, 1.0 * box.end[0]}, {0, 1.0 * box.end[1]}, {0, 0}},
                           threaded(2));
    int read = 0;
    for (int cell = 0; cell < count; ++cell)
    {
      read += isRead(cell) ? 1 : 0;
    }
    EXPECT_LT(read, count / 4);
  }
}

} // namespace
} // namespace ft::test
