#include "Core/Interpret/Table.h"
#include "Core/Measure/PointLattice.h"
#include "Core/Measure/Triangulate.h"
#include "Core/Runtime/Random.h"
#include "Support/Fields.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

/// Random points in the unit square or cube.
std::vector<Vec3> scattered(Index count, int dimension)
{
  const Random random(3);
  std::vector<Vec3> points(count);
  for (Index i = 0; i < count; ++i)
  {
    points[i] = {random.uniform(3 * i), random.uniform(3 * i + 1),
                 dimension == 3 ? random.uniform(3 * i + 2) : 0};
  }
  return points;
}

/// The nodes of a grid in a random order.
std::vector<Vec3> nodesOf(const std::vector<double>& xs, const std::vector<double>& ys)
{
  const Random random(4);
  std::vector<Vec3> points;
  for (const double y : ys)
  {
    for (const double x : xs)
    {
      points.push_back({x, y});
      const auto count = static_cast<int>(points.size());
      std::swap(points.back(), points[random.below(count, count)]);
    }
  }
  return points;
}

/// Expects that every point is on its node, and returns how many nodes have none.
Index emptyNodes(const PointLattice& lattice, const std::vector<Vec3>& points)
{
  const std::size_t width = lattice.lines[0].size();
  EXPECT_EQ(lattice.pointAt.size(), width * lattice.lines[1].size());
  std::size_t placed = 0;
  for (std::size_t node = 0; node < lattice.pointAt.size(); ++node)
  {
    if (const Index id = lattice.pointAt[node]; id >= 0)
    {
      const Vec3 place{lattice.lines[0][node % width], lattice.lines[1][node / width]};
      EXPECT_LT(norm(points[id] - place), 1e-6);
      ++placed;
    }
  }
  EXPECT_EQ(placed + lattice.repeats.size(), points.size());
  return static_cast<Index>(lattice.pointAt.size() - placed);
}

const std::vector<double> evenLines{-1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5};

TEST(FindingALattice, TakesPointsInAnyOrderWithHolesAndRepeats)
{
  std::vector<Vec3> points = nodesOf(evenLines, {10, 13, 16, 19, 22, 25});
  points.resize(points.size() - 5);
  points.push_back(points[7]);
  const PointLattice lattice = findLattice(points, 2, 0, 5, threaded(2)).value();
  EXPECT_TRUE(lattice.even);
  EXPECT_EQ(emptyNodes(lattice, points), 5);
  EXPECT_EQ(lattice.repeats, (std::vector<std::array<Index, 2>>{{7, 43}}));
}

TEST(FindingALattice, KeepsUnevenLines)
{
  const std::vector<double> graded{0, 1, 2.3, 4.1, 6.6, 9.9};
  const std::vector<Vec3> points = nodesOf(evenLines, graded);
  const PointLattice lattice = findLattice(points, 2, 0, 5, threaded(2)).value();
  EXPECT_FALSE(lattice.even);
  EXPECT_EQ(emptyNodes(lattice, points), 0);
}

TEST(FindingALattice, LeavesAWideGapEmptyUnlessGapWidthIsZero)
{
  const std::vector<Vec3> points = nodesOf(evenLines, {0, 1, 2.1, 3.3, 40.7, 41.6, 42.9, 44});
  const PointLattice open = findLattice(points, 2, 0, 5, threaded(2)).value();
  EXPECT_GE(emptyNodes(open, points), 8);
  EXPECT_TRUE(std::any_of(open.lines[1].begin(), open.lines[1].end(),
                          [](double y) { return y > 3.4 && y < 40.6; }));
  EXPECT_EQ(emptyNodes(findLattice(points, 2, 0, 0, threaded(2)).value(), points), 0);
}

TEST(FindingALattice, RefusesScatteredPoints)
{
  EXPECT_FALSE(findLattice(scattered(200, 2), 2, 0, 5, threaded(2)));
}

/// A triangle or a tetrahedron.
struct Simplex
{
  Simplex(const std::vector<Vec3>& points, const Triangulation& mesh, std::size_t first,
          int dimension)
  {
    const auto corner = [&](int i) { return points[mesh.points[mesh.corners[first + i]]]; };
    const Vec3 a = corner(1) - corner(0);
    const Vec3 b = corner(2) - corner(0);
    const Vec3 c = dimension == 3 ? corner(3) - corner(0) : Vec3{0, 0, 1};
    const double determinant = dot(a, cross(b, c));
    const Vec3 offset = (0.5 / determinant) * (dot(a, a) * cross(b, c) + dot(b, b) * cross(c, a) +
                                               (dimension == 3 ? dot(c, c) : 0) * cross(a, b));
    centre = corner(0) + offset;
    radius = norm(offset);
    size = std::abs(determinant) / (dimension == 3 ? 6 : 2);
  }

  /// Of the circle or the sphere through its corners.
  Vec3 centre;
  double radius;
  /// Its area or volume.
  double size;
};

/// The points must span the unit square or cube.
void expectDelaunay(const std::vector<Vec3>& points, int dimension)
{
  const Triangulation mesh = triangulate(points, dimension, threaded(2));
  EXPECT_EQ(mesh.points.size(), points.size());
  double total = 0;
  for (std::size_t first = 0; first < mesh.corners.size(); first += dimension + 1)
  {
    const Simplex simplex(points, mesh, first, dimension);
    total += simplex.size;
    for (const Vec3& point : points)
    {
      ASSERT_GT(norm(point - simplex.centre), simplex.radius * (1 - 1e-4));
    }
  }
  // In space, thin tetrahedra on the hull may be left out.
  EXPECT_LT(total, 1 + 1e-6);
  EXPECT_GT(total, dimension == 2 ? 1 - 1e-6 : 0.9);
}

TEST(Triangulating, FillsTheHullAndLeavesEveryCircumcircleEmpty)
{
  for (const int dimension : {2, 3})
  {
    SCOPED_TRACE(dimension);
    std::vector<Vec3> points = scattered(200, dimension);
    for (int i = 0; i < 1 << dimension; ++i)
    {
      points.push_back({1.0 * (i & 1), 1.0 * (i >> 1 & 1), 1.0 * (i >> 2)});
    }
    expectDelaunay(points, dimension);
  }
}

TEST(Triangulating, SurvivesAGridWhereEveryCircleHasFourPoints)
{
  const std::vector<double> lines{0, 0.25, 0.5, 0.75, 1};
  expectDelaunay(nodesOf(lines, lines), 2);
}

TEST(Triangulating, IgnoresTheOrderOfThePointsAndListsRepeats)
{
  std::vector<Vec3> points = scattered(50, 2);
  const Triangulation forwards = triangulate(points, 2, Execution::serial());
  std::reverse(points.begin(), points.end());
  points.push_back(points[9]);
  const Triangulation backwards = triangulate(points, 2, Execution::serial());
  EXPECT_EQ(backwards.corners, forwards.corners);
  EXPECT_EQ(backwards.repeats, (std::vector<std::array<Index, 2>>{{9, 50}}));
}

TEST(PositionColumns, AreFoundByTheirNames)
{
  using Kind = PositionColumns::Kind;
  struct Case
  {
    std::vector<std::string> columns;
    ColumnChoice names;
    Kind kind;
  };
  for (const Case& each : std::vector<Case>{
           {{"u", "v", "Y mm", "X mm"}, {"X mm", "Y mm"}, Kind::Cartesian},
           {{"Points:0", "Points:1", "Points:2", "p"},
            {"Points:0", "Points:1", "Points:2"},
            Kind::Cartesian},
           {{"x", "y+", "y", "z0"}, {"x", "y"}, Kind::Cartesian},
           {{"Latitude", "Longitude", "depth"}, {"Longitude", "Latitude", "depth"}, Kind::Map},
           {{"r", "theta", "phi"}, {"r", "theta"}, Kind::Polar},
           {{"r", "theta", "phi", "B_theta", "B_phi"}, {"r", "theta", "phi"}, Kind::Spherical},
           {{"pressure", "u", "v"}, {}, Kind::Cartesian}})
  {
    const PositionColumns found = findPositionColumns(each.columns, {"Auto", "Auto", "Auto"});
    EXPECT_EQ(found.names, each.names);
    EXPECT_EQ(found.kind, each.kind) << each.columns[0];
  }
}

TEST(PositionColumns, PlaceTheRowsOfATableAndAChoiceOutranksAName)
{
  const auto column = [](const char* name, double value) {
    return Array::of(name, std::vector{0.0, value});
  };
  const auto secondRow = [](Arrays columns, const ColumnChoice& chosen) {
    const Dataset table = Dataset::of(Block::ofTable(std::move(columns), 2));
    return placeRows(table, chosen).blocks.at(0).mesh->point(1);
  };
  const Arrays columns{column("y", 2), column("x", 1), column("east", 7)};
  EXPECT_TRUE(secondRow(columns, {}) == (Vec3{1, 2, 0}));
  EXPECT_TRUE(secondRow(columns, {"east"}) == (Vec3{7, 2, 0}));
  EXPECT_THROW(secondRow(columns, {"absent"}), Error);
  EXPECT_THROW(secondRow({column("u", 1), column("v", 2)}, {}), Error);
}

} // namespace
} // namespace ft::test
