#include "Core/Techniques/Glyphs/SolidMesh.h"

namespace ft::packing
{
namespace
{

/// A superquadric's exponents come in this many steps, from nearly 0 to 1.
constexpr int levels = 5;
/// The variants for stresses of both signs follow those.
constexpr int firstMixed = 2 * levels * levels;

double exponentOf(int level) { return std::max(0.1, 1.0 * level / (levels - 1)); }

} // namespace

SolidMesh::Curve SolidMesh::superellipse(int steps, double turn, double exponent)
{
  Curve curve;
  for (int i = 0; i <= steps; ++i)
  {
    // Rounding error on an axis would grow large under small powers.
    const auto power = [](double value, double by) {
      return std::copysign(std::pow(std::max(std::abs(value), 1e-9), by), value);
    };
    const Vec3 round{std::cos(turn * i / steps), std::sin(turn * i / steps)};
    const auto at = [&](double value) {
      return std::abs(value) < 1e-9 ? 0 : power(value, exponent);
    };
    curve.push_back({{at(round.x), at(round.y)},
                     normalized({power(round.x, 2 - exponent), power(round.y, 2 - exponent)})});
  }
  return curve;
}

SolidMesh::Curve SolidMesh::creased(const std::vector<Vec3>& corners)
{
  Curve curve;
  for (std::size_t i = 1; i < corners.size(); ++i)
  {
    const Vec3 along = normalized(corners[i] - corners[i - 1]);
    curve.insert(curve.end(),
                 {{corners[i - 1], {along.y, -along.x}}, {corners[i], {along.y, -along.x}}});
  }
  return curve;
}

void SolidMesh::addVariant(const Curve& profile, const Curve& ring, bool aboutZ)
{
  const std::size_t first = points.size();
  const auto turned = [=](const Vec3& of, const Vec3& around) {
    return aboutZ ? Vec3{of.y * around.x, of.y * around.y, of.x}
                  : Vec3{of.x, of.y * around.x, of.y * around.y};
  };
  double reach = 0;
  for (const Knot& level : profile)
  {
    for (const Knot& knot : ring)
    {
      points.push_back(turned(level.at, knot.at));
      normals.push_back(normalized(
          turned({level.normal.x * dot(knot.at, knot.normal), level.normal.y}, knot.normal)));
      reach = std::max(reach, norm(points.back()));
    }
  }
  std::for_each(points.begin() + static_cast<Index>(first), points.end(),
                [&](Vec3& point) { point = (1 / reach) * point; });

  pointCount_ = static_cast<int>(points.size() - first);
  const auto around = static_cast<int>(ring.size());
  for (int i = 0; i < pointCount_ - around && first == 0; ++i)
  {
    if (i % around < around - 1 && !(profile[i / around].at == profile[i / around + 1].at) &&
        !(ring[i % around].at == ring[i % around + 1].at))
    {
      polygons_.push_back({i, i + around, i + around + 1, i + 1});
    }
  }
}

SolidMesh::SolidMesh(const GlyphOptions& options) : options_(options)
{
  const int quarter = std::max(1, options.segments / 8);
  const auto ring = [&](double exponent) { return superellipse(4 * quarter, 2 * pi, exponent); };
  const auto arc = [&](double exponent) { return superellipse(2 * quarter, pi, exponent); };
  const Curve can = creased({{1, 0}, {1, 1}, {-1, 1}, {-1, 0}});
  switch (options.shape)
  {
    case GlyphShape::Auto:
    case GlyphShape::Ellipse:
      addVariant(arc(1), ring(1), false);
      break;
    case GlyphShape::Arrow:
    {
      addVariant(creased({{1, 0}, {0.1, 0.9}, {0.1, 0.3}, {-0.95, 0.3}, {-0.95, 0}}), ring(1),
                 false);
      // A ball stands for no direction. It shares the arrow's quadrilaterals, which skip each
      // crease, so it repeats its knots there too.
      const Curve ball = superellipse(4, pi, 1);
      addVariant({ball[0], ball[1], ball[1], ball[2], ball[2], ball[3], ball[3], ball[4]}, ring(1),
                 false);
      break;
    }
    case GlyphShape::Rectangle:
      addVariant(can, creased({{1, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}), false);
      break;
    case GlyphShape::Cylinder:
      addVariant(can, ring(1), false);
      addVariant(can, ring(1), true);
      break;
    case GlyphShape::Superquadric:
      for (int i = 0; i < firstMixed; ++i)
      {
        addVariant(arc(exponentOf(i % levels)), ring(exponentOf(i / levels % levels)),
                   i >= levels * levels);
      }
      addVariant(arc(3), ring(1), false);
      addVariant(arc(3), ring(1), true);
  }
}

// Kindlmann (2004), with Westin's measures; and for both signs the concave shapes of Schultz and
// Kindlmann (2010).
int SolidMesh::variantOf(const Glyph& glyph) const
{
  const Vec3 lengths{norm(glyph.major), norm(glyph.medium), norm(glyph.minor)};
  const double sum = std::max(lengths.x + lengths.y + lengths.z, 1e-300);
  const double linear = std::clamp((lengths.x - lengths.y) / sum, 0.0, 1.0);
  const double planar = std::clamp(2 * (lengths.y - lengths.z) / sum, 0.0, 1.0);
  const auto level = [&](double measure) {
    return static_cast<int>(std::lround((levels - 1) * std::pow(1 - measure, options_.sharpness)));
  };
  const int flat = planar > linear ? 1 : 0;
  switch (options_.shape)
  {
    case GlyphShape::Arrow:
      return glyph.pointed ? 0 : 1;
    case GlyphShape::Cylinder:
      return flat;
    case GlyphShape::Superquadric:
      // The spike lies along the axis whose sign the others do not share.
      return glyph.negatives % 3 != 0 ? firstMixed + (glyph.negatives == 1 ? 1 : 0)
                                      : (flat * levels + level(std::min(linear, planar))) * levels +
                                            level(std::max(linear, planar));
    default:
      return 0;
  }
}

Axes SolidMesh::axesOf(const Glyph& glyph) const
{
  const double size =
      options_.scale * (options_.shape == GlyphShape::Arrow && !glyph.pointed ? 0.3 : 1);
  const double hand = dot(cross(glyph.major, glyph.medium), glyph.minor) < 0 ? -1 : 1;
  const double width =
      size * (options_.shape == GlyphShape::Arrow && glyph.pointed ? arrowWidth(glyph) : 1);
  return {size * glyph.major, width * glyph.medium, hand * width * glyph.minor};
}

void SolidMesh::place(const Glyph& glyph, double* positions, float* directions) const
{
  const Axes axes = axesOf(glyph);
  const Axes across{cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])};
  for (Index i = Index{variantOf(glyph)} * pointCount_, end = i + pointCount_; i < end; ++i)
  {
    const Vec3 position = glyph.centre + combine(axes, points[i]);
    const Vec3 normal = normalized(combine(across, normals[i]));
    for (int axis = 0; axis < 3; ++axis)
    {
      *positions++ = position[axis];
      *directions++ = isFinite(normal) ? static_cast<float>(normal[axis]) : 0;
    }
  }
}

} // namespace ft::packing
