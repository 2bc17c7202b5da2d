#include "Core/Techniques/Topology/Zeros.h"

namespace ft
{

std::vector<Zero> joinZeros(const std::vector<Zero>& zeros, double mergeDistance,
                            const ListNear& listNear,
                            const std::function<Zero(const Zero&, const Vec3& offset)>& moved,
                            const Execution& execution)
{
  // A zero's leader is the first of those that it joins, which may be itself.
  std::vector<int> leaders(zeros.size());
  execution.forRanges(static_cast<Index>(zeros.size()), 1024, [&](Index begin, Index end) {
    std::vector<int> near;
    for (auto i = static_cast<int>(begin); i < end; ++i)
    {
      const auto distanceTo = [&](int j) { return norm(zeros[j].position - zeros[i].position); };
      // Zeros that differ only by rounding are always joined.
      const double radius = std::max(mergeDistance, 3e-4) * zeros[i].cell;
      near.clear();
      listNear(zeros[i], radius, near);
      int winding = 0;
      for (const int j : near)
      {
        winding += distanceTo(j) <= radius ? zeros[j].winding : 0;
      }
      const double joining = std::abs(winding) > 1 ? radius : radius / 3;
      leaders[i] = i;
      for (const int j : near)
      {
        leaders[i] = j < leaders[i] && distanceTo(j) <= joining ? j : leaders[i];
      }
    }
  });

  // A cluster is named by the leader of a zero's leader. Longer chains would let distant zeros
  // change the result, so that pieces would differ from the whole.
  struct Cluster
  {
    Vec3 offsets;
    int winding = 0;
    int count = 0;
  };
  std::vector<Cluster> clusters(zeros.size());
  for (std::size_t i = 0; i < zeros.size(); ++i)
  {
    const int first = leaders[leaders[i]];
    Cluster& cluster = clusters[first];
    cluster = {cluster.offsets + (zeros[i].position - zeros[first].position),
               cluster.winding + zeros[i].winding, cluster.count + 1};
  }
  std::vector<Zero> joined;
  for (std::size_t i = 0; i < zeros.size(); ++i)
  {
    execution.checkpoint(1);
    if (const Cluster& cluster = clusters[i]; cluster.count > 0)
    {
      joined.push_back(moved(zeros[i], (1.0 / cluster.count) * cluster.offsets));
      joined.back().winding = cluster.winding;
    }
  }
  return joined;
}

} // namespace ft
