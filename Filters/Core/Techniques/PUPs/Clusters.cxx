#include "Core/Techniques/PUPs/Clusters.h"

#include "Core/Runtime/Memory.h"

#include <deque>
#include <numeric>
#include <queue>
#include <utility>

namespace ft::pups
{
namespace
{

constexpr int unlabelled = -2;

/// Points by a cost, the lowest first.
using Frontier =
    std::priority_queue<std::pair<float, int>, std::vector<std::pair<float, int>>, std::greater<>>;

int popCheapest(Frontier& frontier)
{
  const int point = frontier.top().second;
  frontier.pop();
  return point;
}

/// Grows clusters from random unlabelled points until none is left. If they are `ringed`, the
/// unlabelled neighbours of each become noCluster.
Labels growClusters(const ControlNet& net, Traversal traversal,
                    const std::function<int(int)>& sizeOf, bool ringed, const Random& random,
                    const Execution& execution)
{
  Labels clusters(net.size(), unlabelled);
  ProgressCounter countStep(execution, 3.0 * net.size());
  std::deque<int> waiting;
  int cluster = 0;
  for (const int centre : shuffled(net.size(), random.stream(0), execution))
  {
    countStep();
    if (clusters[centre] != unlabelled)
    {
      continue;
    }
    waiting = {centre};
    for (int room = sizeOf(cluster); room > 0 && !waiting.empty();)
    {
      countStep();
      const bool deep = traversal == Traversal::DepthFirst;
      const int point = deep ? waiting.back() : waiting.front();
      deep ? waiting.pop_back() : waiting.pop_front();
      if (clusters[point] != unlabelled)
      {
        continue;
      }
      clusters[point] = cluster;
      --room;
      // A fixed first neighbour would send every cluster the same way.
      const ControlNet::Edges edges = net.edgesOf(point);
      const int start = random.below(point + 1, edges.count);
      for (int i = 0; i < edges.count; ++i)
      {
        waiting.push_back(edges.first[(start + (deep ? edges.count - i : i)) % edges.count].to);
      }
    }
    for (const int point : waiting)
    {
      clusters[point] = ringed && clusters[point] == unlabelled ? noCluster : clusters[point];
    }
    ++cluster;
  }
  return clusters;
}

/// White for the points that have an edge for which `test(point, neighbour)` holds.
template <class Test>
Labels whiteWhere(const ControlNet& net, const Execution& execution, const Test& test)
{
  Labels labels(net.size(), black);
  forEachPoint(net.size(), execution, [&](int point) {
    for (const Edge& edge : net.edgesOf(point))
    {
      labels[point] = test(point, edge.to) ? white : labels[point];
    }
  });
  return labels;
}

/// What an A* search knows of a point. It lasts from one search to the next, and so says which one
/// it belongs to.
struct PathVisit
{
  double cost = 0;
  int search = 0;
  int previous = 0;
  bool settled = false;
};

} // namespace

Labels smallGroups(const ControlNet& net, int size, const Random& random,
                   const Execution& execution)
{
  const auto sizeOf = [&](int group) { return std::max(1, size - random.below(-1 - group, 2)); };
  return growClusters(net, Traversal::BreadthFirst, sizeOf, false, random, execution);
}

Labels traversalClusters(const ControlNet& net, Traversal traversal, int size, const Random& random,
                         const Execution& execution)
{
  return growClusters(
      net, traversal, [=](int) { return size; }, true, random, execution);
}

Labels roundRobinClusters(const ControlNet& net, int count, const Random& random,
                          const Execution& execution)
{
  std::vector<int> centres = shuffled(net.size(), random, execution);
  centres.resize(std::min(count, net.size()));
  Labels clusters(net.size(), noCluster);
  std::vector<Frontier> frontiers(centres.size());
  ProgressCounter countStep(execution, net.size());
  const auto claim = [&](int cluster, int point) {
    countStep();
    clusters[point] = cluster;
    for (const Edge& edge : net.edgesOf(point))
    {
      if (clusters[edge.to] == noCluster)
      {
        frontiers[cluster].emplace(net.distance(centres[cluster], edge.to), edge.to);
      }
    }
  };
  const auto halts = [&](int cluster) {
    while (!frontiers[cluster].empty())
    {
      if (const int point = popCheapest(frontiers[cluster]); clusters[point] == noCluster)
      {
        claim(cluster, point);
        return false;
      }
    }
    return true;
  };

  std::vector<int> growing(centres.size());
  std::iota(growing.begin(), growing.end(), 0);
  for (const int cluster : growing)
  {
    claim(cluster, centres[cluster]);
  }
  while (!growing.empty())
  {
    growing.erase(std::remove_if(growing.begin(), growing.end(), halts), growing.end());
  }
  return clusters;
}

Labels clusterBorders(const ControlNet& net, const Labels& clusters, const Execution& execution)
{
  return whiteWhere(net, execution, [&](int a, int b) { return clusters[a] != clusters[b]; });
}

Labels widened(const ControlNet& net, const Labels& labels, const Execution& execution)
{
  return whiteWhere(net, execution,
                    [&](int a, int b) { return labels[a] == white || labels[b] == white; });
}

LongEdgeTest::LongEdgeTest(const ControlNet& net, double factor, const Execution& execution)
  : net_(net), halfLimits_(net.size())
{
  forEachPoint(net.size(), execution, [&](int point) {
    const ControlNet::Edges edges = net.edgesOf(point);
    for (const Edge& edge : edges)
    {
      halfLimits_[point] += 0.5 * factor * norm(net.axis(point, edge)) / edges.count;
    }
  });
}

Labels connected(const ControlNet& net, Labels labels, const LongEdgeTest* avoid,
                 const Execution& execution)
{
  std::vector<int> seeds;
  std::vector<Vec3> positions;
  for (int point = 0; point < net.size(); ++point)
  {
    if (labels[point] == white)
    {
      seeds.push_back(point);
      positions.push_back(net.points[point]);
    }
  }
  Phases phases(execution, 2);
  const ControlNet coarse =
      triangulate(std::move(positions), net.lattice, phases.next("Triangulating"));
  constexpr double longEdgeCost = 4;
  // Black points cost more, so that paths merge. Separate ones would leave few points black.
  constexpr double blackPointCost = 3;
  std::vector<PathVisit> visits(net.size());
  int search = 0;
  ProgressCounter countStep(phases.next("Finding paths"), 4.0 * net.size());
  forEdges(coarse, execution.aside(), [&](int seed, const Edge& link) {
    const int start = seeds[seed];
    const int goal = seeds[link.to];
    visits[start] = {0, ++search, start};
    Frontier frontier;
    for (frontier.emplace(0, start); !frontier.empty() && frontier.top().second != goal;)
    {
      countStep();
      const int point = popCheapest(frontier);
      if (std::exchange(visits[point].settled, true))
      {
        continue;
      }
      for (const Edge& edge : net.edgesOf(point))
      {
        const double cost =
            visits[point].cost + norm(net.axis(point, edge)) *
                                     (avoid && (*avoid)(point, edge) ? longEdgeCost : 1) *
                                     (labels[edge.to] == white ? 1 : blackPointCost);
        PathVisit& next = visits[edge.to];
        if (next.search != search || (cost < next.cost && !next.settled))
        {
          next = {cost, search, point};
          frontier.emplace(cost + net.distance(edge.to, goal), edge.to);
        }
      }
    }
    for (int point = goal; !frontier.empty() && point != start; point = visits[point].previous)
    {
      labels[point] = white;
    }
  });
  return labels;
}

std::vector<int> splitLongEdges(ControlNet& net, const Labels& labels, double factor,
                                const Execution& execution)
{
  std::vector<Vec3> points = net.points;
  std::vector<int> parents(net.size());
  std::iota(parents.begin(), parents.end(), 0);
  const LongEdgeTest isLong(net, factor, execution.aside());
  forEdges(net, execution.aside(), [&](int point, const Edge& edge) {
    if (labels[point] == white && labels[edge.to] == white && isLong(point, edge))
    {
      points.push_back(snapped(net.points[point] + 0.5 * net.axis(point, edge), net.lattice));
      parents.push_back(point);
    }
  });
  requireMemory(bytesPerPoint * static_cast<double>(points.size()),
                "Resolution, or raise Radius or LongEdgeFactor");

  // An old point comes first in its group, and so prevails over a midpoint in the same place.
  std::vector<int> origins = mergeDuplicates(points, execution.aside()).firstOf(parents);
  net = triangulate(std::move(points), net.lattice, execution);
  return origins;
}

} // namespace ft::pups
