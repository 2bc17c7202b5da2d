#include "Core/Synthesis/Recipe.h"

#include "Core/Field/Error.h"
#include "Core/Sampling/Singularities.h"
#include "Core/Synthesis/Operators.h"

namespace ft
{
namespace
{

/// A turn of this radius, in pixels, counts as half of the greatest curvature.
constexpr double middleRadius = 50;

using Share = std::function<double(int x, int y, int z)>;

Share shareOfCoordinate(const Frame& frame, int axis)
{
  Range range{0, 0};
  for (int i = 0; i < 3; ++i)
  {
    const double run = frame.steps()[i][axis] * (frame.lattice().size[i] - 1);
    (run < 0 ? range.low : range.high) += run;
  }
  return [&frame, axis, range](int x, int y, int z) {
    return range.share(frame.vectorToWorld({1.0 * x, 1.0 * y, 1.0 * z})[axis]);
  };
}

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
      return shareOfCoordinate(source.frame(), driver.quantity - Driver::X);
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
  execution.forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      double share = shareAt(x, y, z);
      if (driver.steps > 0)
      {
        share =
            driver.steps > 1 ? std::round(share * (driver.steps - 1)) / (driver.steps - 1) : 0.5;
      }
      amounts(x, y, z) = static_cast<float>(driver.geometric ? low * std::pow(high / low, share)
                                                             : low + share * (high - low));
    }
  });
  return amounts;
}

void SynthesisRecipe::validate(const Lattice& lattice) const
{
  ft::validate(options);
  if (marksSingularities() && lattice.dimension() == 3)
  {
    throw Error("Singularities are found only in a plane. Set Domain to Slice, or clear "
                "SaddleExemplar and the other singularity exemplars.");
  }
  if (inpaintMask && !inpaints)
  {
    throw Error("InpaintMask needs a picture to mend. Connect InpaintImage, or clear InpaintMask.");
  }
}

bool SynthesisRecipe::marksSingularities() const
{
  return std::any_of(singularities.begin(), singularities.end(),
                     [](const Ingredient& ingredient) { return ingredient.exemplar != nullptr; });
}

int SynthesisRecipe::layerCount() const
{
  const auto marked = std::count_if(singularities.begin(), singularities.end(),
                                    [](const Ingredient& one) { return one.exemplar != nullptr; });
  return static_cast<int>(mixture.size() + marked) + (weaves ? 3 : 0);
}

int SynthesisRecipe::driverCount() const
{
  const std::array drivers{&scale, &shear, &blur, &emboss, &contrast, &brightness, &color};
  return static_cast<int>(std::count_if(drivers.begin(), drivers.end(),
                                        [](const Driver* driver) { return driver->active(); }));
}

Box SynthesisRecipe::toneBox(const Lattice& lattice, const Box& piece) const
{
  return lattice.halo(piece, operatorReach(smoothing, largestBlur(), emboss.active()));
}

Box SynthesisRecipe::fieldBox(const Lattice& lattice, const Box& piece) const
{
  // Each frame would widen the halo of the one before it.
  if (temporal || inpaints)
  {
    return lattice.box();
  }
  const Box tones = toneBox(lattice, piece);

  // Curvature reads one pixel further.
  const Box box = lattice.halo(synthesisFieldBox(lattice, tones, options), 1);
  const Box points =
      marksSingularities()
          ? lattice.halo(tones, static_cast<int>(singularityRadius) + 1 + singularityReach({}))
          : box;
  return points.contains(box) ? points : box;
}

} // namespace ft
