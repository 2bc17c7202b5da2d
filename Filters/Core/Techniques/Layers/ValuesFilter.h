#pragma once

#include "Core/Engine/FieldFilter.h"

namespace ft
{

/// One quantity of a field in a plane, as an image, for a host that does the colouring itself.
class ValuesFilter : public FieldFilter
{
public:
  /// All but Array give Magnitude too, and for a tensor PrincipalValue, with their titles.
  enum class Source
  {
    Magnitude,
    Array, ///< under its own name
    Curl,  ///< this and Divergence need even pixels, so a mapping must be linear
    Divergence,
    Anisotropy ///< the fractional anisotropy of the whole tensor
  };

  ValuesFilter();

  Outputs run(const Request& request) override;

  Source shown = Source::Magnitude;
  ArrayChoice array;

private:
  /// It tells the plane's Axes and Bounds among the values in use, as a Mapping counts them.
  Plan makePlan(const Request& request) override;
};

} // namespace ft
