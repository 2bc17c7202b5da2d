#include "Core/Techniques/Packing/Shapes/Glyph.h"

#include "Core/Grid/Tensor.h"

namespace ft::packing
{

Axes2 axesOf(const Metric& metric)
{
  const Eigensystem eigen = eigensystem(metric.xx, metric.yy, metric.xy);
  return {1 / std::sqrt(eigen.minor), 1 / std::sqrt(eigen.major),
          eigen.minorAxis == Vec3{} ? Vec3{1, 0} : eigen.minorAxis};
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

} // namespace ft::packing
