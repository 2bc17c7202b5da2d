#include "Core/Techniques/Packing/Glyphs.h"

#include "Core/Grid/Rasterizer.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/BoxTree.h"

#include <numeric>

namespace ft::packing
{
namespace
{

std::vector<Vec3> circle(int count)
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

double signedPower(double value, double exponent)
{
  return std::copysign(std::pow(std::abs(value), exponent), value);
}

/// 1 for a circle, and towards 0 for a box.
double roundness(const Glyph& glyph, double sharpness)
{
  const double major = norm(glyph.major);
  const double minor = norm(glyph.minor);
  const double ratio = major > 0 ? std::min(1.0, 2 * minor / (major + minor)) : 1;
  return std::max(0.1, std::pow(ratio, sharpness));
}

/// A point of the unit circle, moved to the superellipse that touches that circle from inside.
Vec3 onSuperellipse(const Vec3& point, double roundness)
{
  return std::pow(2, (roundness - 1) / 2) *
         Vec3{signedPower(point.x, roundness), signedPower(point.y, roundness)};
}

template <class T> void write(const Vec3& vector, T*& to)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    *to++ = static_cast<T>(vector[axis]);
  }
}

Vec3 normalOf(const Glyph& glyph)
{
  const Vec3 normal = normalized(cross(normalized(glyph.major), normalized(glyph.minor)));
  return normal == Vec3{} ? Vec3{0, 0, 1} : normal;
}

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

void validate(const GlyphOptions& options)
{
  requireRange("GlyphScale", options.scale, 0.01, 10);
  requireRange("Sharpness", options.sharpness, 0, 20);
  requireRange("Segments", options.segments, 8, 256);
}

Ellipse ellipseOf(const Glyph& glyph)
{
  const Vec3& a = glyph.major;
  const Vec3& b = glyph.minor;
  const double area = std::abs(cross(a, b).z);
  const auto entry = [&](double product) { return static_cast<float>(product / (area * area)); };
  return {
      glyph.centre.x,
      glyph.centre.y,
      {entry(a.y * a.y + b.y * b.y), entry(a.x * a.x + b.x * b.x), entry(-a.x * a.y - b.x * b.y)}};
}

Ellipses ellipsesOf(const std::vector<Glyph>& glyphs)
{
  Ellipses ellipses;
  for (const Glyph& glyph : glyphs)
  {
    const double area = std::abs(cross(glyph.major, glyph.minor).z);
    if (area > 1e-12 &&
        dot(glyph.major, glyph.major) + dot(glyph.minor, glyph.minor) < 10 * anisotropyLimit * area)
    {
      ellipses.push_back(ellipseOf(glyph));
    }
  }
  return ellipses;
}

GlyphMesh::GlyphMesh(const GlyphOptions& options) : options_(options)
{
  const double side = std::sqrt(0.5);
  switch (options.shape)
  {
    case GlyphShape::Arrow:
      outline_ = {{1, 0},        {0.1, 0.9},  {0.1, 0.3}, {-0.95, 0.3},
                  {-0.95, -0.3}, {0.1, -0.3}, {0.1, -0.9}};
      polygons_ = {{0, 1, 2}, {0, 2, 5}, {0, 5, 6}, {2, 3, 4, 5}};
      break;
    case GlyphShape::Cylinder:
    case GlyphShape::Rectangle:
      outline_ = {{side, side}, {-side, side}, {-side, -side}, {side, -side}};
      break;
    case GlyphShape::Ellipse:
      outline_ = circle(options.segments);
      break;
    case GlyphShape::Superquadric:
      outline_ = circle(options.segments / 4 * 4);
      ring_ = circle(options.segments / 8 * 4);
  }
  // A superquadric is the upper half of its outline, turned about the major axis.
  const auto around = static_cast<int>(ring_.size());
  const auto along = static_cast<int>(outline_.size()) / 2;
  pointCount_ = around > 0 ? (along + 1) * around : static_cast<int>(outline_.size());
  for (int i = 0; i < along * around; ++i)
  {
    const int next = i - i % around + (i + 1) % around;
    polygons_.push_back({i, i + around, next + around, next});
  }
  if (polygons_.empty())
  {
    std::vector<int>& whole = polygons_.emplace_back(pointCount_);
    std::iota(whole.begin(), whole.end(), 0);
  }
}

void GlyphMesh::outline(const Glyph& glyph, std::vector<Vec3>& points) const
{
  points = outline_;
  const double round = ring_.empty() ? 1 : roundness(glyph, options_.sharpness);
  const bool dot = options_.shape == GlyphShape::Arrow && !glyph.pointed;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const double angle = 2 * pi * static_cast<double>(i) / static_cast<double>(points.size());
    points[i] = options_.scale * (dot         ? 0.3 * Vec3{std::cos(angle), std::sin(angle)}
                                  : round < 1 ? onSuperellipse(points[i], round)
                                              : points[i]);
  }
}

void GlyphMesh::place(const Glyph& glyph, double* points, float* normals) const
{
  thread_local std::vector<Vec3> shape;
  outline(glyph, shape);
  const Vec3 normal = normalOf(glyph);
  if (ring_.empty())
  {
    for (const Vec3& p : shape)
    {
      write(glyph.centre + p.x * glyph.major + p.y * glyph.minor, points);
      write(normal, normals);
    }
    return;
  }
  const double exponent = 2 - roundness(glyph, options_.sharpness);
  const double width = norm(glyph.minor);
  for (std::size_t i = 0; i <= shape.size() / 2; ++i)
  {
    const Vec3 slope = normalized({signedPower(outline_[i].x, exponent) * width,
                                   signedPower(outline_[i].y, exponent) * norm(glyph.major)});
    for (const Vec3& turn : ring_)
    {
      const Vec3 outward = turn.x * normalized(glyph.minor) + turn.y * normal;
      write(glyph.centre + shape[i].x * glyph.major + shape[i].y * width * outward, points);
      write(slope.x * normalized(glyph.major) + slope.y * outward, normals);
    }
  }
}

Spots drawSpots(const std::vector<Glyph>& glyphs, const std::uint8_t* colors, GlyphOptions options,
                const Box& box, const Domain& domain, const Execution& execution)
{
  requireMemory(8.0 * static_cast<double>(box.count()), "Resolution");
  // Enough for an area within 0.2%.
  options.segments = 64;
  const GlyphMesh mesh(options);
  const BoxTree tree = treeOf(glyphs, options.scale, domain, execution.stage(0, 0.1));
  Spots spots{Raster<float>(box), Raster<std::uint8_t>(colors != nullptr ? box : Box{}, 3)};
  const bool crowded = sizeOf(glyphs) > box.count() / 4;
  const std::vector<Box> tiles = box.split(crowded ? 16 : 64);
  execution.stage(0.1, 1).forEach(sizeOf(tiles), [&](Index index) {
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
      mesh.outline(glyph, polygon);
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
    Execution::serial().forRows(tile, [&](int y, int) {
      for (int x = tile.begin[0]; x < tile.end[0]; ++x)
      {
        const std::array<float, 4>& sum = sums[tile.offset(x, y)];
        spots.coverage(x, y) = sum[3] > 0.9999F ? 1 : sum[3];
        for (int c = 0; c < 3 && colors != nullptr; ++c)
        {
          spots.colors.at(x, y)[c] = toByte(sum[c] / (255 * std::max(sum[3], 1.0F)));
        }
      }
    });
  });
  return spots;
}

std::array<std::uint8_t, 3> directionColor(const Vec3& direction)
{
  const Vec3 unit = normalized(direction);
  // White matter has a fractional anisotropy of about a half.
  const double saturation = std::min(1.0, 2 * norm(direction));
  const auto channel = [&](double value) {
    return toByte(static_cast<float>(saturation * std::abs(value) + (1 - saturation) * 0.6));
  };
  return {channel(unit.x), channel(unit.y), channel(unit.z)};
}

} // namespace ft::packing
