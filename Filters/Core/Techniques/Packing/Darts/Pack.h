#pragma once

#include "Core/Techniques/Packing/Darts/Darts.h"

namespace ft::packing
{

struct PackOptions
{
  DartOptions darts;
  /// Whole ellipses, and not only their centres, stay clear of borders and holes.
  bool keepInside = true;
  /// The share of the domain to cover; 0 takes what the darts give.
  double targetCoverage = 0;
};

void validate(const PackOptions& options);

/// What fixes the number of ellipses.
struct Sizing
{
  /// The factor on the size of the metric's ellipses. 0 stands for no packing at all.
  double scale = 0;
  /// The share of the ellipses to keep, the first placed first. It is below 1 only where no scale
  /// gives the wanted number.
  double keptShare = 1;
};

struct Packing
{
  Ellipses ellipses;
  Sizing sizing;
  /// Measured only for a target coverage.
  double coverage = 0;
};

/// Throws if a scale would give this many ellipses, and that is too many.
void requireCountInRange(double count);

/// Disjoint ellipses of the given size. Throws if there would be too many.
Packing pack(const MetricGrid& grid, const Sizing& sizing, const PackOptions& options,
             const Execution& execution);

/// The same with the sizing that gives `count` ellipses to within 3%, if the domain can hold them.
Packing packCount(const MetricGrid& grid, int count, const PackOptions& options,
                  const Execution& execution);

} // namespace ft::packing
