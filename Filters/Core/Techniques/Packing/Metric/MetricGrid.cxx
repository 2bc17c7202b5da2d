#include "Core/Techniques/Packing/Metric/MetricGrid.h"

#include "Core/Runtime/Error.h"

namespace ft::packing
{

MetricGrid::MetricGrid(Raster<float> metrics, const Lattice& points, const Atlas* surface,
                       const Execution& execution)
  : values(std::move(metrics)), lattice(points),
    atlas(surface), domain{{lattice.size[0] - 1.0, lattice.size[1] - 1.0},
                           {lattice.periodic[0], lattice.periodic[1]}}
{
  if (lattice.size[0] < 2 || lattice.size[1] < 2)
  {
    throw Error("Ellipses need a flat domain with area. Connect one, or raise Resolution.");
  }
  atlas != nullptr ? measureSurface() : measureLattice(execution);
}

void MetricGrid::measureLattice(const Execution& execution)
{
  // The area, the capacity and the holes are summed by row, so that threads do not change the
  // order.
  const Box box = lattice.box();
  std::vector<Vec3> rows(box.rows());
  execution.forRows(box, [&](int y, int z) {
    const Index first = box.offset(0, y, z);
    Vec3 row;
    for (int x = 0; x < lattice.size[0]; ++x)
    {
      const double share = rootDeterminant(first + x);
      row = row + weight(0, x) * (std::isnan(share) ? Vec3{0, 0, 1} : Vec3{1, share, 0});
    }
    rows[first / lattice.size[0]] = weight(1, y) * weight(2, z) * row;
  });
  for (const Vec3& row : rows)
  {
    area += row.x;
    capacity += row.y / unitBall();
    hasHoles = hasHoles || row.z > 0;
  }
  if (hasHoles && lattice.dimension() == 2)
  {
    holesBefore =
        Raster<std::uint32_t>(Box::ofSize(lattice.size[0] + 1, lattice.size[1] + 1), 1, 0);
    for (int y = 0; y < lattice.size[1]; ++y)
    {
      std::uint32_t inRow = 0;
      for (int x = 0; x < lattice.size[0]; ++x)
      {
        inRow += std::isnan(values(x, y)) ? 1 : 0;
        holesBefore(x + 1, y + 1) = holesBefore(x + 1, y) + inRow;
      }
      execution.checkpoint(1);
    }
  }
}

void MetricGrid::measureSurface()
{
  double inside = 0;
  for (Index texel = 0; texel < atlas->box().count(); ++texel)
  {
    if (atlas->kind(texel) == Atlas::Inside)
    {
      const double share = capacityAt(texel);
      inside += 1;
      area += std::isnan(share) ? 0 : 1;
      capacity += std::isnan(share) ? 0 : share;
    }
  }
  hasHoles = area < inside;
  // The atlas squeezes the surface a little, so a texel stands for more than its own area.
  const double each = atlas->mesh().area / std::max(inside, 1.0);
  area *= each;
  capacity *= each / (atlas->texel() * atlas->texel());
}

} // namespace ft::packing
