#include "Core/Techniques/Topology/TriangleField.h"

#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Runtime/Groups.h"

#include <map>

namespace ft
{
namespace
{

class WindingCounter
{
public:
  WindingCounter(const TriangleField& field, const Execution& execution)
    : field_(field), mesh_(field.mesh), factor_(field.ofLines ? 2 : 1),
      angles_(mesh_.corners.size()), edgeAngles_(angles_.size()), usable_(mesh_.size())
  {
    forTriangles(mesh_, execution, [&](int triangle) {
      int zeros = 0;
      for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
      {
        const std::complex<float> value = field.values[corner];
        zeros += std::isnan(value.real()) ? 2 : value == 0.0F ? 1 : 0;
        angles_[corner] = std::arg(value);
        edgeAngles_[corner] = static_cast<float>(std::arg(field.of(
            mesh_.corner(previousCorner(corner)) - mesh_.corner(nextCorner(corner)), triangle)));
      }
      usable_[triangle] = zeros < 2 ? 1 : 0;
    });
  }

  SurfaceZeros count(const Execution& execution) const
  {
    SurfaceZeros found;
    const auto add = [&](double turn, const auto& locate) {
      if (const int winding = static_cast<int>(std::lround(turn / (2 * pi))))
      {
        found.zeros.push_back({locate(), winding});
      }
    };
    // The corners around each point, and the turn along the way round it.
    Groups fans(angles_.size());
    std::vector<double> turns(angles_.size());
    for (int edge = 0; edge < 3 * mesh_.size(); ++edge)
    {
      if (edge % 65536 == 0)
      {
        execution.checkpoint(edge / (3.0 * mesh_.size()));
      }
      const int twin = mesh_.twins[edge];
      const int from = nextCorner(edge);
      const int to = previousCorner(edge);
      turns[edge] -= factor_ * mesh_.angleAt(edge);
      if (edge % 3 == 0 && usable_[edge / 3] != 0)
      {
        add(turnAlong(edge) + turnAlong(edge + 1) + turnAlong(edge + 2),
            [&] { return zeroIn(edge / 3); });
      }
      if (twin < 0 || usable_[edge / 3] == 0 || usable_[twin / 3] == 0 ||
          mesh_.corners[from] == mesh_.corners[nextCorner(twin)])
      {
        found.closed = false;
        turns[from] = turns[to] = NAN;
      }
      else if (twin > edge)
      {
        const double unfolding = edgeAngles_[edge] - edgeAngles_[twin] - factor_ * pi;
        const double atStart = turnBetween(from, previousCorner(twin), unfolding);
        const double atEnd = turnBetween(to, nextCorner(twin), unfolding);
        add(atStart - atEnd - turnAlong(edge) - turnAlong(twin), [&] { return leastOn(edge); });
        turns[from] -= atStart;
        turns[to] += atEnd;
        fans.join(from, previousCorner(twin));
        fans.join(to, nextCorner(twin));
      }
    }
    for (int corner = 3 * mesh_.size() - 1; corner >= 0; --corner)
    {
      if (const int first = fans.of(corner); first < corner)
      {
        turns[first] += turns[corner];
      }
      else if (!std::isnan(turns[corner]))
      {
        add(turns[corner] + factor_ * 2 * pi, [&] {
          return SurfacePoint{corner / 3, worldAxes[corner % 3]};
        });
      }
    }
    return found;
  }

private:
  double turnBetween(int from, int to, double unfolding) const
  {
    return std::remainder(1.0 * angles_[to] - angles_[from] + unfolding, 2 * pi);
  }
  double turnAlong(int edge) const
  {
    return turnBetween(nextCorner(edge), previousCorner(edge), 0);
  }

  Vec3 vectorAt(int corner) const
  {
    return {field_.values[corner].real(), field_.values[corner].imag()};
  }

  SurfacePoint zeroIn(int triangle) const
  {
    Vec3 weights;
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      weights[corner % 3] =
          std::abs(cross(vectorAt(nextCorner(corner)), vectorAt(previousCorner(corner))).z);
    }
    const double total = weights.x + weights.y + weights.z;
    return {triangle, total > 0 ? (1 / total) * weights : equalWeights};
  }

  SurfacePoint leastOn(int edge) const
  {
    const double share = shareAlong(vectorAt(nextCorner(edge)), vectorAt(previousCorner(edge)), {});
    return {edge / 3, (1 - share) * worldAxes[nextCorner(edge) % 3] +
                          share * worldAxes[previousCorner(edge) % 3]};
  }

  const TriangleField& field_;
  const SurfaceMesh& mesh_;
  double factor_;
  /// By corner: the angle of its value, and that which a value along the opposite edge would have.
  std::vector<float> angles_;
  std::vector<float> edgeAngles_;
  std::vector<std::uint8_t> usable_;
};

std::vector<SurfaceZero> mergedZeros(const SurfaceMesh& mesh, const std::vector<SurfaceZero>& zeros,
                                     double mergeDistance)
{
  Groups groups(zeros.size());
  std::multimap<int, int> atPoint;
  for (int i = 0; i < static_cast<int>(zeros.size()); ++i)
  {
    const SurfacePoint& own = zeros[i].point;
    for (int corner = 3 * own.triangle; corner < 3 * own.triangle + 3; ++corner)
    {
      auto other = atPoint.emplace(mesh.corners[corner], i);
      // A limit, so that the many triangles at a pole do not take quadratic time.
      for (int tries = 32;
           tries > 0 && other != atPoint.begin() && (--other)->first == mesh.corners[corner];
           --tries)
      {
        const SurfaceZero& near = zeros[other->second];
        const double radius = mergeDistance * mesh.longestEdge(own.triangle) /
                              (near.winding * zeros[i].winding > 0 ? 1 : 3);
        if (norm(mesh.position(own) - mesh.position(near.point)) <=
            std::max(radius, 1e-4 * mesh.longestEdge(own.triangle)))
        {
          groups.join(i, other->second);
        }
      }
    }
  }
  std::map<int, std::vector<SurfaceZero>> members;
  for (int i = 0; i < static_cast<int>(zeros.size()); ++i)
  {
    members[groups.of(i)].push_back(zeros[i]);
  }
  std::vector<SurfaceZero> merged;
  for (const auto& [first, group] : members)
  {
    SurfaceZero whole{group[0].point};
    Vec3 shift;
    for (const SurfaceZero& zero : group)
    {
      whole.winding += zero.winding;
      shift = shift + (1.0 / static_cast<double>(group.size())) *
                          (mesh.position(zero.point) - mesh.position(whole.point));
    }
    const Vec3 normal = mesh.flatAxes(whole.point.triangle)[2];
    if (whole.winding != 0)
    {
      merged.push_back(
          {mesh.walk(whole.point, shift - dot(shift, normal) * normal).end, whole.winding});
    }
  }
  return merged;
}

} // namespace

SurfaceZeros findSurfaceZeros(const TriangleField& field, double mergeDistance,
                              const Execution& execution)
{
  SurfaceZeros found = WindingCounter(field, execution.step(0, 2)).count(execution.step(1, 2));
  found.zeros = mergedZeros(field.mesh, found.zeros, mergeDistance);
  return found;
}

} // namespace ft
