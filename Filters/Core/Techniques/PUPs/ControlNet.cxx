#include "Core/Techniques/PUPs/ControlNet.h"

#include "Core/Geometry/Periodic.h"
#include "Core/Geometry/Spans.h"
#include "Core/Runtime/RadixSort.h"

namespace ft::pups
{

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

std::vector<int> Merged::firstOf(const std::vector<int>& list) const
{
  std::vector<int> firsts(starts.size() - 1);
  std::transform(starts.begin(), starts.end() - 1, firsts.begin(),
                 [&](int start) { return list[old[start]]; });
  return firsts;
}

Merged mergeDuplicates(std::vector<Vec3>& points, const Execution& execution)
{
  Spans span = boundsOf(points.data(), points.size());
  include(span, Vec3{}); // There may be no points.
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
  Merged merged;
  for (int i = 0; i < static_cast<int>(order.size()); ++i)
  {
    countStep();
    if (i == 0 || order[i].key != order[i - 1].key)
    {
      distinct.push_back(points[order[i].old]);
      merged.starts.push_back(i);
    }
    merged.old.push_back(order[i].old);
  }
  merged.starts.push_back(static_cast<int>(order.size()));
  points = std::move(distinct);
  return merged;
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
