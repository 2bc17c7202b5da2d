#pragma once

#include "Core/Techniques/Packing/Shapes/Ellipse.h"

namespace ft::packing
{

/// An ellipse that may own some probes, with its centre relative to the middle of their tile.
struct Site
{
  float x;
  float y;
  Metric g;
};

/// Points at which the Voronoi diagram is evaluated, and what is found there.
struct Probes
{
  static constexpr int count = 128;

  std::array<float, count> x{};
  std::array<float, count> y{};
  /// An index into the sites, and the squared distance in that site's metric (eq. 6).
  std::array<int, count> owner{};
  std::array<float, count> squaredDistance{};
  /// The greatest squared distance.
  float farthest = 0;
  /// The rectangle, as left, bottom, right and top, in which a further site could screen a probe
  /// from its owner.
  std::array<float, 4> exposed{};
};

/// Gives each probe to the site that is nearest in its own metric, among those that no other site
/// screens from the probe (eq. 9). A site screens if it lies in the circle that has the probe and
/// the other site at the ends of a diameter. That keeps a long ellipse from owning land beyond its
/// neighbours. A probe inside a site's own ellipse is never screened from it. There must be a site.
void findOwners(const std::vector<Site>& sites, Probes& probes);

} // namespace ft::packing
