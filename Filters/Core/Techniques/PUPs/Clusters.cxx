#include "Core/Techniques/PUPs/Clusters.h"

#include "Core/Runtime/Memory.h"
#include "Core/Runtime/ProgressCounter.h"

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

/// A* search, with storage that lasts from one path to the next.
class PathFinder
{
public:
  PathFinder(const ControlNet& net, const LongEdgeTest* avoid, const Execution& execution)
    : net_(net), avoid_(avoid), visits_(net.size()), countStep_(execution, 4.0 * net.size())
  {
  }

  void whitenPath(int from, int to, Labels& labels)
  {
    ++search_;
    frontier_ = {};
    frontier_.emplace(0, from);
    visits_[from] = {0, search_, from, false};
    while (!frontier_.empty())
    {
      countStep_();
      int point = popCheapest(frontier_);
      if (point == to)
      {
        for (; point != from; point = visits_[point].previous)
        {
          labels[point] = white;
        }
        return;
      }
      expand(point, to, labels);
    }
  }

private:
  struct Visit
  {
    double cost = 0;
    int search = 0;
    int previous = 0;
    bool settled = false;
  };

  void expand(int point, int goal, const Labels& labels)
  {
    constexpr double longEdgeCost = 4;
    // Black points cost more, so that paths merge. Separate ones would leave few points black.
    constexpr double blackPointCost = 3;
    if (std::exchange(visits_[point].settled, true))
    {
      return;
    }
    for (const Edge& edge : net_.edgesOf(point))
    {
      const double cost =
          visits_[point].cost + norm(net_.axis(point, edge)) *
                                    (avoid_ && (*avoid_)(point, edge) ? longEdgeCost : 1) *
                                    (labels[edge.to] == white ? 1 : blackPointCost);
      Visit& next = visits_[edge.to];
      if (next.search != search_ || (cost < next.cost && !next.settled))
      {
        next = {cost, search_, point, false};
        frontier_.emplace(cost + net_.distance(edge.to, goal), edge.to);
      }
    }
  }

  const ControlNet& net_;
  const LongEdgeTest* avoid_;
  std::vector<Visit> visits_;
  Frontier frontier_;
  int search_ = 0;
  ProgressCounter countStep_;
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
  PathFinder finder(net, avoid, phases.next("Finding paths"));
  for (int seed = 0; seed < coarse.size(); ++seed)
  {
    for (const Edge& edge : coarse.edgesOf(seed))
    {
      if (edge.to > seed)
      {
        finder.whitenPath(seeds[seed], seeds[edge.to], labels);
      }
    }
  }
  return labels;
}

std::vector<int> splitLongEdges(ControlNet& net, const Labels& labels, double factor,
                                const Execution& execution)
{
  std::vector<Vec3> points = net.points;
  std::vector<int> parents(net.size());
  std::iota(parents.begin(), parents.end(), 0);
  const LongEdgeTest isLong(net, factor, execution.aside());
  ProgressCounter countStep(execution.aside(), net.size());
  for (int point = 0; point < net.size(); ++point)
  {
    countStep();
    for (const Edge& edge : net.edgesOf(point))
    {
      if (edge.to > point && labels[point] == white && labels[edge.to] == white &&
          isLong(point, edge))
      {
        points.push_back(snapped(net.points[point] + 0.5 * net.axis(point, edge), net.lattice));
        parents.push_back(point);
      }
    }
  }
  requireMemory(bytesPerPoint * static_cast<double>(points.size()),
                "Resolution, or raise Radius or LongEdgeFactor");

  const std::vector<int> newIndex = mergeDuplicates(points, execution.aside());
  std::vector<int> origins(points.size());
  // Backwards, so that an old point prevails over a midpoint in the same place.
  for (auto old = static_cast<Index>(parents.size()) - 1; old >= 0; --old)
  {
    origins[newIndex[old]] = parents[old];
  }
  net = triangulate(std::move(points), net.lattice, execution);
  return origins;
}

} // namespace ft::pups
