#include "Core/Techniques/Glyphs/Glyphs.h"

#include "Core/Runtime/Error.h"

#include <numeric>

namespace ft::packing
{
namespace
{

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

} // namespace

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
    case GlyphShape::Auto:
    case GlyphShape::Ellipse:
      outline_ = circlePoints(options.segments);
      break;
    case GlyphShape::Superquadric:
      outline_ = circlePoints(options.segments / 4 * 4);
      ring_ = circlePoints(options.segments / 8 * 4);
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
  const double width = options_.shape == GlyphShape::Arrow ? arrowWidth(glyph) : 1;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    points[i].y *= width;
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

SpotOutline outlineOf(GlyphOptions options)
{
  options.segments = SpotOutline::segments;
  return {[mesh = GlyphMesh(options)](const Glyph& glyph, std::vector<Vec3>& points) {
            mesh.outline(glyph, points);
          },
          options.scale};
}

} // namespace ft::packing
