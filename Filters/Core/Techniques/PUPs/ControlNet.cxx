#include "Core/Techniques/PUPs/ControlNet.h"

#include "Core/Geometry/Periodic.h"
#include "Core/Grid/Statistics.h"
#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Runtime/RadixSort.h"
#include "Core/Techniques/PUPs/Delaunay.h"

namespace ft::pups
{
namespace
{

/// Cuts the lattice into squares about `side` pixels wide, and tells whether none is empty.
bool everySquareHoldsAPoint(const std::vector<Vec3>& points, const Lattice& lattice, double side)
{
  const int columns = static_cast<int>(std::ceil(lattice.size[0] / side));
  const int rows = static_cast<int>(std::ceil(lattice.size[1] / side));
  std::vector<char> held(Index{columns} * rows);
  for (const Vec3& point : points)
  {
    const double x = point.x * columns / lattice.size[0];
    const double y = point.y * rows / lattice.size[1];
    if (x >= 0 && y >= 0 && x < columns && y < rows)
    {
      held[static_cast<Index>(y) * columns + static_cast<Index>(x)] = 1;
    }
  }
  return std::find(held.begin(), held.end(), 0) == held.end();
}

/// No two points whose Voronoi cells meet inside the lattice are further apart than this.
double neighbourReach(const std::vector<Vec3>& points, const Lattice& lattice,
                      const Execution& execution)
{
  const auto area = static_cast<double>(lattice.box().count());
  double side = std::sqrt(area / static_cast<double>(points.size() + 1));
  while (side < std::max(lattice.size[0], lattice.size[1]) &&
         !everySquareHoldsAPoint(points, lattice, side))
  {
    side *= 2;
    execution.checkpoint(0);
  }
  return 2 * std::sqrt(2.0) * side;
}

/// The points, and their periodic copies within `reach` of the lattice.
LargeVector<Site> sitesWithCopies(const std::vector<Vec3>& points, const Lattice& lattice,
                                  double reach, const Execution& execution)
{
  const auto wanted = [&](int axis, int periods, double position) {
    return periods == 0 ||
           (lattice.periodic[axis] && position >= -reach && position <= lattice.size[axis] + reach);
  };
  LargeVector<Site> sites;
  sites.reserve(points.size() + points.size() / 8);
  ProgressCounter countStep(execution, static_cast<double>(points.size()));
  for (int point = 0; point < static_cast<int>(points.size()); ++point)
  {
    countStep();
    for (std::int8_t j = -1; j <= 1; ++j)
    {
      const double y = points[point].y + j * lattice.size[1];
      for (std::int8_t i = -1; i <= 1 && wanted(1, j, y); ++i)
      {
        const double x = points[point].x + i * lattice.size[0];
        if (wanted(0, i, x))
        {
          sites.push_back({x * stepsPerPixel, y * stepsPerPixel, {point, i, j}});
        }
      }
    }
  }
  return sites;
}

Links linksAmong(const std::vector<Vec3>& points, const Lattice& lattice,
                 const Execution& execution)
{
  const bool wraps = lattice.periodic[0] || lattice.periodic[1];
  const double reach = wraps ? neighbourReach(points, lattice, execution) : 0;
  return delaunayLinks(sitesWithCopies(points, lattice, reach, execution.aside()), execution);
}

/// A number that grows with the angle from the x axis, and is cheaper to compute.
double pseudoAngle(const Vec3& v)
{
  const double cosine = v.x / (std::abs(v.x) + std::abs(v.y));
  return v.y < 0 ? 3 + cosine : 1 - cosine;
}

void sortEdges(ControlNet& net, const Execution& execution)
{
  execution.forRanges(net.size(), 4096, [&](Index begin, Index end) {
    std::vector<std::pair<double, Edge>> around;
    for (int point = static_cast<int>(begin); point < end; ++point)
    {
      around.clear();
      for (const Edge& edge : net.edgesOf(point))
      {
        around.emplace_back(pseudoAngle(net.axis(point, edge)), edge);
      }
      std::sort(around.begin(), around.end(),
                [](const auto& a, const auto& b) { return a.first < b.first; });
      std::transform(around.begin(), around.end(), net.edges.begin() + net.firstEdge[point],
                     [](const auto& entry) { return entry.second; });
    }
  });
}

} // namespace

double ControlNet::distance(int from, int to) const
{
  return norm(shortest(lattice, points[to] - points[from]));
}

Vec3 snapped(const Vec3& position, const Lattice& lattice)
{
  Vec3 result;
  for (int axis = 0; axis < 2; ++axis)
  {
    const double exact = std::floor(position[axis] * stepsPerPixel + 0.5) / stepsPerPixel;
    const double period = lattice.size[axis];
    result[axis] = lattice.periodic[axis] ? exact - period * std::floor(exact / period) : exact;
  }
  return result;
}

std::vector<int> mergeDuplicates(std::vector<Vec3>& points, const Execution& execution)
{
  std::array<Range, 2> span{Range{0, 0}, Range{0, 0}};
  for (const Vec3& point : points)
  {
    span[0].include({point.x, point.x});
    span[1].include({point.y, point.y});
  }
  const auto stepsTo = [&](int axis, double position) {
    return static_cast<Index>((position - span[axis].low) * stepsPerPixel);
  };
  // Both coordinates in one integer, which orders by y first.
  const Index width = stepsTo(0, span[0].high) + 1;
  struct Keyed
  {
    Index key;
    int old;
  };
  UnsetVector<Keyed> order(points.size());
  forEachPoint(static_cast<int>(points.size()), execution.aside(), [&](int i) {
    order[i] = {stepsTo(1, points[i].y) * width + stepsTo(0, points[i].x), i};
  });
  radixSort(
      order, std::ilogb(width * (stepsTo(1, span[1].high) + 1)) + 1,
      [](const Keyed& keyed) { return keyed.key; }, execution);

  ProgressCounter countStep(execution.aside(), static_cast<double>(points.size()));
  std::vector<Vec3> distinct;
  distinct.reserve(points.size());
  std::vector<int> newIndex(points.size());
  for (std::size_t i = 0; i < order.size(); ++i)
  {
    countStep();
    if (i == 0 || order[i].key != order[i - 1].key)
    {
      distinct.push_back(points[order[i].old]);
    }
    newIndex[order[i].old] = static_cast<int>(distinct.size()) - 1;
  }
  points = std::move(distinct);
  return newIndex;
}

bool spanAnArea(const std::vector<Vec3>& points)
{
  if (points.size() < 3)
  {
    return false;
  }
  const auto furthestFrom = [&](const Vec3& from) {
    return *std::max_element(points.begin(), points.end(), [&](const Vec3& a, const Vec3& b) {
      return dot(a - from, a - from) < dot(b - from, b - from);
    });
  };
  const Vec3 end = furthestFrom(points[0]);
  const Vec3 along = normalized(furthestFrom(end) - end);
  return std::any_of(points.begin(), points.end(), [&](const Vec3& point) {
    return std::abs(cross(along, point - end).z) > 4 / stepsPerPixel;
  });
}

ControlNet triangulate(std::vector<Vec3> points, const Lattice& lattice, const Execution& execution)
{
  const Links links = linksAmong(points, lattice, execution);
  ControlNet net{lattice, std::move(points)};
  ProgressCounter countStep(execution.aside(), 6.0 * net.size());

  countingSort(net.size(), net.firstEdge, net.edges, [&](const auto& add) {
    for (const std::vector<Link>& part : links)
    {
      for (const auto& [from, edge] : part)
      {
        countStep();
        add(from, edge);
        add(edge.to, Edge{from, static_cast<std::int8_t>(-edge.periodsX),
                          static_cast<std::int8_t>(-edge.periodsY)});
      }
    }
  });
  sortEdges(net, execution.aside());
  return net;
}

std::vector<int> shuffled(int count, const Random& random, const Execution& execution)
{
  std::vector<int> order(count);
  ProgressCounter countStep(execution.aside(), count);
  for (int i = 0; i < count; ++i)
  {
    countStep();
    order[i] = i;
    std::swap(order[i], order[random.below(i, i + 1)]);
  }
  return order;
}

} // namespace ft::pups
