#include "Core/Interpret/Map.h"

namespace ft
{

bool fitsMap(const InputGeometry& geometry)
{
  const Vec3& low = geometry.low;
  const Vec3& high = geometry.high;
  // The outer cells of a map may reach a little beyond the poles.
  return !geometry.empty() && !geometry.globe && geometry.axes == worldAxes &&
         (geometry.flatAxis < 0 || geometry.flatAxis == 2) && low.x >= -365 && high.x <= 725 &&
         high.x - low.x <= 365 && low.y >= -92.6 && high.y <= 92.6;
}

bool circlesGlobe(const InputGeometry& geometry)
{
  if (!fitsMap(geometry) || geometry.curved())
  {
    return false;
  }
  const Vec3 size = geometry.high - geometry.low;
  const double step = geometry.image           ? std::abs(geometry.image->steps()[0].x)
                      : geometry.flatAxis == 2 ? 1.5 * geometry.cellSize
                                               : 6;
  const bool closes = size.x > 340 && size.x + step > 359.9 && size.x < 360.1;
  const bool polar = std::max(-geometry.low.y, geometry.high.y) > 80;
  // An array that is merely 360 values wide starts at zero, in steps of one.
  const bool plainArray =
      geometry.low.y * geometry.high.y == 0 && (!polar || (geometry.image && step == 1));
  return geometry.seamPeriod == 360 || (closes && (size.y >= 60 || polar) && !plainArray);
}

} // namespace ft
