#include "Core/Techniques/Topology/TriangleCells.h"

#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Runtime/Groups.h"

#include <unordered_map>

namespace ft
{

TriangleCells::TriangleCells(const SurfaceMesh& mesh, Raster<float> vectors, bool ofLines,
                             const Execution& execution)
  : mesh_(mesh), vectors_(std::move(vectors)), ofLines_(ofLines)
{
  execution.forItems(Index{3} * mesh.size(), 16384, [&](int corner) {
    const Vec3 given = vectorAt(corner);
    const Complex along =
        ofLines ? std::sqrt(Complex(given.x, given.y)) : Complex(given.x, given.y);
    const Axes axes = mesh.tangentAxes({corner / 3, worldAxes[corner % 3]});
    const Complex flat =
        norm(given) * inTriangle(combine(axes, {along.real(), along.imag()}), corner / 3);
    atCorner(vectors_, corner)[0] = toFloat(flat.real());
    atCorner(vectors_, corner)[1] = toFloat(flat.imag());
  });
}

TriangleCells::Complex TriangleCells::inTriangle(const Vec3& direction, int triangle) const
{
  const Vec3 flat = project(mesh_.flatAxes(triangle), direction);
  const Complex unit = Complex(flat.x, flat.y) / std::max(norm({flat.x, flat.y}), 1e-300);
  return ofLines_ ? unit * unit : unit;
}

Vec3 TriangleCells::vectorAt(int corner) const
{
  return {atCorner(vectors_, corner)[0], atCorner(vectors_, corner)[1]};
}

Zero TriangleCells::zeroAt(const SurfacePoint& place, int winding) const
{
  return {mesh_.position(place), winding, mesh_.longestEdge(place.triangle), place};
}

SurfacePoint TriangleCells::zeroIn(int triangle) const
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

SurfacePoint TriangleCells::leastOn(int edge) const
{
  const double share = shareAlong(vectorAt(nextCorner(edge)), vectorAt(previousCorner(edge)), {});
  return {edge / 3, (1 - share) * worldAxes[nextCorner(edge) % 3] +
                        share * worldAxes[previousCorner(edge) % 3]};
}

Zeros TriangleCells::countWindings(const Execution& execution) const
{
  // By corner: the angle of its vector, and that which a vector along the opposite edge would have.
  std::vector<float> angles(mesh_.corners.size());
  std::vector<float> edgeAngles(angles.size());
  // By triangle: whether it has data, and vanishes at one corner at most.
  std::vector<std::uint8_t> usable(mesh_.size());
  forTriangles(mesh_, execution.step(0, 2), [&](int triangle) {
    int zeros = 0;
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      const float* vector = atCorner(vectors_, corner);
      zeros += std::isnan(vector[0]) ? 2 : vectorAt(corner) == Vec3{} ? 1 : 0;
      angles[corner] = std::atan2(vector[1], vector[0]);
      const Vec3 edge = mesh_.corner(previousCorner(corner)) - mesh_.corner(nextCorner(corner));
      edgeAngles[corner] = static_cast<float>(std::arg(inTriangle(edge, triangle)));
    }
    usable[triangle] = zeros < 2 ? 1 : 0;
  });

  const double factor = ofLines_ ? 2 : 1;
  const auto turnBetween = [&](int from, int to, double unfolding) {
    return std::remainder(1.0 * angles[to] - angles[from] + unfolding, 2 * pi);
  };
  const auto turnAlong = [&](int edge) {
    return turnBetween(nextCorner(edge), previousCorner(edge), 0);
  };
  Zeros found{{}, true};
  const auto add = [&](double turn, const auto& locate) {
    if (const int winding = static_cast<int>(std::lround(turn / (2 * pi))))
    {
      found.all.push_back(zeroAt(locate(), winding));
    }
  };
  // The corners around each point, and the turn along the way round it.
  Groups fans(angles.size());
  std::vector<double> turns(angles.size());
  for (int edge = 0; edge < 3 * mesh_.size(); ++edge)
  {
    if (edge % 65536 == 0)
    {
      execution.step(1, 2).checkpoint(edge / (3.0 * mesh_.size()));
    }
    const int twin = mesh_.twins[edge];
    const int from = nextCorner(edge);
    const int to = previousCorner(edge);
    turns[edge] -= factor * mesh_.angleAt(edge);
    if (edge % 3 == 0 && usable[edge / 3] != 0)
    {
      add(turnAlong(edge) + turnAlong(edge + 1) + turnAlong(edge + 2),
          [&] { return zeroIn(edge / 3); });
    }
    if (twin < 0 || usable[edge / 3] == 0 || usable[twin / 3] == 0 ||
        mesh_.corners[from] == mesh_.corners[nextCorner(twin)])
    {
      found.closed = false;
      turns[from] = turns[to] = NAN;
    }
    else if (twin > edge)
    {
      const double unfolding = edgeAngles[edge] - edgeAngles[twin] - factor * pi;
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
      add(turns[corner] + factor * 2 * pi, [&] {
        return SurfacePoint{corner / 3, worldAxes[corner % 3]};
      });
    }
  }
  return found;
}

Zeros TriangleCells::findZeros(double mergeDistance, const Execution& execution) const
{
  Zeros found = countWindings(execution);
  // The zeros in the triangles around each point. A limit keeps a pole from taking quadratic time.
  std::unordered_map<int, std::vector<int>> around;
  for (int i = 0; i < 3 * static_cast<int>(found.all.size()); ++i)
  {
    std::vector<int>& list = around[mesh_.corners[3 * found.all[i / 3].place.triangle + i % 3]];
    if (list.size() < 32)
    {
      list.push_back(i / 3);
    }
  }
  const auto listNear = [&](const Zero& zero, double, std::vector<int>& near) {
    for (int i = 0; i < 3; ++i)
    {
      const std::vector<int>& list = around.at(mesh_.corners[3 * zero.place.triangle + i]);
      near.insert(near.end(), list.begin(), list.end());
    }
    std::sort(near.begin(), near.end());
    near.erase(std::unique(near.begin(), near.end()), near.end());
  };
  const auto moved = [&](const Zero& zero, const Vec3& offset) {
    const Vec3 normal = mesh_.flatAxes(zero.place.triangle)[2];
    return zeroAt(mesh_.walk(zero.place, offset - dot(offset, normal) * normal).end, zero.winding);
  };
  found.all = joinZeros(found.all, mergeDistance, listNear, moved, execution.aside());
  return found;
}

std::optional<CriticalPoint> TriangleCells::classify(const Zero& zero,
                                                     const Criteria& criteria) const
{
  // Zeros that cancel come from the jumps between triangles.
  if (zero.winding == 0)
  {
    return std::nullopt;
  }
  // On a very coarse mesh, wide differences would reach round the whole body.
  const double pixel = std::min(zero.cell, 0.03 * std::sqrt(mesh_.area)) / 2;
  // As far as classifyZero() reads, with two pixels to a cell.
  const int reach = std::abs(zero.winding) > 1 ? 6 : 5;
  const Lattice lattice{{2 * reach + 1, 2 * reach + 1, 1}};
  VectorSampler patch{Raster<float>(lattice.box(), 2), lattice, {{pixel, 0}, {0, pixel}}};
  const Axes axes = mesh_.flatAxes(zero.place.triangle);
  Execution::serial().forPixels(lattice.box(), [&](int x, int y, int) {
    const Vec3 offset = combine(axes, {pixel * (x - reach), pixel * (y - reach)});
    const auto [end, heading, blocked] = mesh_.walk(zero.place, offset);
    const int first = 3 * end.triangle;
    const Vec3 there =
        combine({vectorAt(first), vectorAt(first + 1), vectorAt(first + 2)}, end.weights);
    const Complex back = offset == Vec3{} ? 1
                                          : inTriangle(offset, zero.place.triangle) *
                                                std::conj(inTriangle(heading, end.triangle));
    const Complex value = blocked ? Complex(NAN, NAN) : back * Complex(there.x, there.y);
    patch.vectors.at(x, y)[0] = toFloat(value.real());
    patch.vectors.at(x, y)[1] = toFloat(value.imag());
  });
  const std::optional<CriticalPoint> point =
      classifyZero(patch, {{1.0 * reach, 1.0 * reach}, zero.winding, 2}, criteria);
  // Facets break a curve of zeros into points, along which the field hardly changes.
  const Matrix2 j = point.value_or(CriticalPoint()).jacobian;
  const double gain = dot(j.x, j.x) + dot(j.y, j.y);
  return std::abs(j.determinant()) < 0.003 * gain && std::abs(zero.winding) < 2 ? std::nullopt
                                                                                : point;
}

} // namespace ft
