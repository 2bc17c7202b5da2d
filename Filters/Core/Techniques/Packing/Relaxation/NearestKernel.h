#pragma once

#include "Core/Techniques/Packing/Shapes/Ellipse.h"

namespace ft::packing
{

/// An ellipse, relative to the middle of some probes.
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
  /// Left, bottom, right and top of the places from which a site would screen an owner.
  std::array<float, 4> exposed{};
};

/// Gives each probe to the site that is nearest in its own metric, among those that no other site
/// screens from the probe (eq. 9). A site's own ellipse is never screened. There must be a site.
void findOwners(const std::vector<Site>& sites, Probes& probes);

} // namespace ft::packing
