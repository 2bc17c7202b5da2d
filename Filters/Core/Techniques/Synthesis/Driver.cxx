#include "Core/Techniques/Synthesis/Driver.h"

#include "Core/Geometry/Spans.h"
#include "Core/Techniques/Synthesis/Steering.h"

namespace ft
{
namespace
{

/// A turn of this radius, in pixels, counts as half of the greatest curvature.
constexpr double middleRadius = 50;

using Share = std::function<double(int x, int y, int z)>;

Share shareOfValues(const Raster<float>& values, const Range& range)
{
  return [&values, range](int x, int y, int z) {
    return std::isnan(values(x, y, z)) ? 0 : range.share(values(x, y, z));
  };
}

/// Where the driver's quantity lies in its range, from 0 to 1.
Share shareOf(const Driver& driver, FieldSource& source)
{
  const Field& field = source.field();
  switch (driver.quantity)
  {
    case Driver::Array:
      return shareOfValues(source.scalars(driver.array), source.range(driver.array));
    case Driver::Magnitude:
      return shareOfValues(field.magnitude, {0, source.typicalPeakMagnitude()});
    case Driver::Curvature:
      return [&field](int x, int y, int z) {
        return 1 - 1 / (1 + middleRadius * norm(curvatureAt(field, x, y, z)));
      };
    default:
      const int axis = driver.quantity - Driver::X;
      const auto toWorld = [&frame = source.frame()](const Vec3& v) {
        return frame.vectorToWorld(v);
      };
      const Range range = boundsOfBox({}, lastPoint(field.lattice.box()), toWorld)[axis];
      return [=](int x, int y, int z) {
        return range.share(toWorld({1.0 * x, 1.0 * y, 1.0 * z})[axis]);
      };
  }
}

} // namespace

Raster<float> amountsOf(const Driver& driver, FieldSource& source, const Execution& execution)
{
  if (!driver.active())
  {
    return {};
  }
  const Share shareAt = shareOf(driver, source);
  const double low = driver.range[0];
  const double high = driver.range[1];
  const Box& box = source.box();
  Raster<float> amounts(box);
  execution.forPixels(box, [&](int x, int y, int z) {
    double share = shareAt(x, y, z);
    if (driver.steps > 0)
    {
      share = driver.steps > 1 ? std::round(share * (driver.steps - 1)) / (driver.steps - 1) : 0.5;
    }
    amounts(x, y, z) = static_cast<float>(driver.geometric ? low * std::pow(high / low, share)
                                                           : low + share * (high - low));
  });
  return amounts;
}

} // namespace ft
