#include "Core/Engine/PreparedField.h"

#include <algorithm>

namespace ft
{
namespace
{

void warnOfStillWalls(const Field& field, const Execution& execution)
{
  Index known = 0;
  Index still = 0;
  for (Index i = 0; i < field.valid.size(); ++i)
  {
    known += field.valid.begin()[i];
    still += field.valid.begin()[i] != 0 && !field.hasDirection(i) ? 1 : 0;
  }
  if (10 * still > known)
  {
    execution.warn(message(
        "The field has no direction along ", 100 * still / known, "% of the surface. ",
        field.undirected ? "It is zero or isotropic there."
                         : "Velocity is zero on a no-slip wall: choose the wall shear stress as "
                           "Field, or use a surface just off the wall.",
        " If zero stands for no data, set FillValue to 0."));
  }
}

} // namespace

void warnIfBlank(const FieldSource& source, const Raster<std::uint8_t>& valid, const Field* field)
{
  const auto anyIn = [&](const auto& values) {
    return source.ranks().any(
        std::any_of(values.begin(), values.end(), [](auto value) { return value != 0; }));
  };
  const Execution& execution = source.options().execution;
  if (!anyIn(valid))
  {
    const int step = source.options().timeStep;
    execution.warn(
        message(source.geometry().empty()
                    ? "The result is blank, because the input has no data at this time step."
                    : "The result is blank, because all of the data is missing or masked here. "
                      "Check the time step, Plane, Mask and FillValue.",
                step < 0 ? "" : message(" (At time step ", step, ".)")));
  }
  else if (field && source.frame().sites() && !source.options().onSlices)
  {
    warnOfStillWalls(*field, execution);
  }
  else if (field && !anyIn(field->direction))
  {
    execution.warn("The result is blank, because the field has no direction anywhere: it is zero, "
                   "isotropic, or normal to the plane. Choose another Field or Plane.");
  }
}

} // namespace ft
