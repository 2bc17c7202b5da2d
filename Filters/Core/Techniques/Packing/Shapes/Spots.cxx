#include "Core/Techniques/Packing/Shapes/Spots.h"

#include "Core/Grid/Rasterizer.h"
#include "Core/Runtime/Memory.h"
#include "Core/Techniques/Packing/Search/BoxTree.h"

namespace ft::packing
{

namespace
{

BoxTree treeOf(const std::vector<Glyph>& glyphs, double scale, const Domain& domain,
               const Execution& execution)
{
  Ellipses centres;
  UnsetVector<Rect> boxes;
  centres.reserve(glyphs.size());
  boxes.reserve(glyphs.size());
  for (const Glyph& g : glyphs)
  {
    centres.emplace_back(g.centre.x, g.centre.y, Metric());
    boxes.push_back({g.centre.x, g.centre.y, scale * std::hypot(g.major.x, g.minor.x),
                     scale * std::hypot(g.major.y, g.minor.y)});
  }
  BoxTree tree(centres, domain, execution);
  tree.refit(boxes, execution);
  return tree;
}

} // namespace

std::vector<Vec3> circlePoints(int count)
{
  std::vector<Vec3> points(count);
  for (int i = 0; i < count; ++i)
  {
    // Rounding error on an axis would grow large under a superquadric's small powers.
    const auto snapped = [](double value) { return std::abs(value) < 1e-12 ? 0 : value; };
    points[i] = {snapped(std::cos(2 * pi * i / count)), snapped(std::sin(2 * pi * i / count))};
  }
  return points;
}

Spots drawSpots(const std::vector<Glyph>& glyphs, const std::uint8_t* colors,
                const SpotOutline& outline, const Box& box, const Domain& domain,
                const Execution& execution)
{
  requireMemory(8.0 * static_cast<double>(box.count()), "Resolution");
  const BoxTree tree = treeOf(glyphs, outline.reach, domain, execution.aside());
  Spots spots{Raster<float>(box), Raster<std::uint8_t>(colors != nullptr ? box : Box{}, 4)};
  const bool crowded = sizeOf(glyphs) > box.count() / 4;
  const std::vector<Box> tiles = box.split(crowded ? 16 : 64);
  execution.forEach(sizeOf(tiles), [&](Index index) {
    const Box& tile = tiles[index];
    BoxTree::Hits hits;
    tree.find(Rect::between(tile.begin[0] - 1, tile.begin[1] - 1, tile.end[0], tile.end[1]), 1,
              hits);
    PolygonRasterizer rasterizer(tile);
    std::vector<std::array<float, 4>> sums(tile.count());
    std::vector<Vec3> polygon;
    for (const BoxTree::Hit& hit : hits)
    {
      const Glyph& glyph = glyphs[hit.index];
      outline.corners(glyph, polygon);
      for (Vec3& p : polygon)
      {
        p = Vec3{hit.x - tile.begin[0], hit.y - tile.begin[1]} + p.x * glyph.major +
            p.y * glyph.minor;
      }
      rasterizer.paint(polygon, [&](int pixel, float share) {
        for (int c = 0; c < 3 && colors != nullptr; ++c)
        {
          sums[pixel][c] += share * static_cast<float>(colors[3 * Index{hit.index} + c]);
        }
        sums[pixel][3] += share;
      });
    }
    Execution::serial().forPixels(tile, [&](int x, int y, int) {
      const std::array<float, 4>& sum = sums[tile.offset(x, y)];
      spots.coverage(x, y) = sum[3] > 0.9999F ? 1 : sum[3];
      for (int c = 0; c < 4 && colors != nullptr; ++c)
      {
        spots.colors.at(x, y)[c] =
            toByte(c < 3 ? sum[c] / (255 * std::max(sum[3], 1e-6F)) : sum[3]);
      }
    });
  });
  return spots;
}

} // namespace ft::packing
