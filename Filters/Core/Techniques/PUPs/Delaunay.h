#pragma once

#include "Core/Runtime/LargeVector.h"
#include "Core/Techniques/PUPs/ControlNet.h"

namespace ft::pups
{

/// A vertex to triangulate. Its coordinates are whole numbers of at most 29 bits.
struct Site
{
  double x = 0;
  double y = 0;
  /// The control point, and how many periods away this copy of it lies.
  Edge identity;
};

/// An edge of the graph, listed for one of its two ends.
struct Link
{
  int from = 0;
  Edge edge;
};

/// Each task that finds edges has a list of its own.
using Links = std::vector<std::vector<Link>>;

/// The Delaunay edges of distinct sites. Edges between two copies are left out.
Links delaunayLinks(const LargeVector<Site>& sites, const Execution& execution);

} // namespace ft::pups
