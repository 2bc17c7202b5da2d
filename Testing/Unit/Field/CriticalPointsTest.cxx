#include "Core/Runtime/Random.h"
#include "Core/Techniques/Topology/Singularities.h"
#include "Core/Techniques/Topology/SquareCells.h"
#include "Support/Fields.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

using Type = CriticalType;
using Points = std::vector<CriticalPoint>;

const Lattice grid{{41, 37, 1}};
/// On a corner, on either kind of edge, and inside a cell.
const std::array<Vec3, 5> places{{{20, 18}, {20.5, 18}, {20, 18.25}, {20.5, 18.5}, {20.3, 17.9}}};

SquareCells cellsOf(const Field& field, const Box& box, const Matrix2& toPlane = {})
{
  return {{vectorsOf(field, toPlane, Execution()), field.lattice, toPlane}, box};
}

Points around(const Vec3& centre, const Flow& flow, bool lines = false, const Matrix2& toPlane = {})
{
  Field field = sampleField(grid, [&](const Vec3& p) { return flow(p - centre); });
  field.undirected = lines;
  return findCriticalPoints(cellsOf(field, grid.box(), toPlane), {lines}, Execution());
}

void expectOne(const Flow& flow, Type type, double index, bool lines = false)
{
  for (const Vec3& centre : places)
  {
    const Points points = around(centre, flow, lines);
    ASSERT_EQ(points.size(), 1U) << nameOf(type) << " at " << centre.x << ", " << centre.y;
    EXPECT_STREQ(nameOf(points[0].type), nameOf(type)) << centre.x << ", " << centre.y;
    EXPECT_EQ(points[0].index, index);
    EXPECT_LT(norm(points[0].position - centre), lines || type == Type::HigherOrder ? 0.6 : 1e-5);
  }
}

Flow linear(double a, double b, double c, double d)
{
  return [=](const Vec3& p) { return Matrix2{{a, c}, {b, d}} * p; };
}

Flow winding(double turns, int power)
{
  return [=](const Vec3& p) {
    const double angle = turns * std::atan2(p.y, p.x) + 0.3;
    return std::pow(norm(p), power) * Vec3{std::cos(angle), std::sin(angle)};
  };
}

TEST(CriticalPoints, LinearFieldsGiveOnePointOfTheirType)
{
  expectOne(linear(1, 0, 0, -2), Type::Saddle, -1);
  expectOne(linear(0, 1, 1, 0), Type::Saddle, -1);
  expectOne(linear(1, -3, 2, -1), Type::Center, 1);
  expectOne(linear(-1, 0, 0, -1), Type::AttractingNode, 1);
  expectOne(linear(1, 1, 0, 1), Type::RepellingNode, 1);
  expectOne(linear(1, 0, 0, 1e-3), Type::RepellingNode, 1);
  expectOne(linear(-0.05, -1, 1, -0.05), Type::AttractingFocus, 1);
  expectOne(linear(1e-30, -2e-30, 2e-30, 1e-30), Type::RepellingFocus, 1);
}

TEST(CriticalPoints, EigenvaluesAreInWorldUnits)
{
  const Matrix2 toPlane = pixelToPlane({Vec3{0, 0.5, 0}, Vec3{0, 0, 0.5}, Vec3{1, 0, 0}});
  const Points points = around(places[4], linear(1, -2, 2, 1), false, toPlane);
  ASSERT_EQ(points.size(), 1U);
  EXPECT_LT(std::abs(points[0].eigenvalues[0] - std::complex<double>(2, 4)), 1e-4);
  EXPECT_LT(std::abs(points[0].eigenvalues[1] - std::complex<double>(2, -4)), 1e-4);
}

TEST(CriticalPoints, HigherOrderPointsComeOutWhole)
{
  expectOne(winding(2, 2), Type::HigherOrder, 2);
  expectOne(winding(-2, 2), Type::HigherOrder, -2);
  expectOne(winding(3, 3), Type::HigherOrder, 3);
  expectOne([](const Vec3& p) { return Vec3{p.x * p.x * p.x, p.y}; }, Type::HigherOrder, 1);
  const Points fold = around(places[0], [](const Vec3& p) { return Vec3{-p.x * p.x, p.y}; });
  ASSERT_EQ(fold.size(), 1U);
  EXPECT_EQ(fold[0].type, Type::HigherOrder);
  EXPECT_EQ(fold[0].index, 0);
}

TEST(CriticalPoints, LineFieldsHaveWedgesAndTrisectors)
{
  expectOne(winding(0.5, 1), Type::Wedge, 0.5, true);
  expectOne(winding(-0.5, 1), Type::Trisector, -0.5, true);
  expectOne(winding(1, 1), Type::HigherOrder, 1, true);
}

TEST(CriticalPoints, CoarseIncompressibleFlowHasOnlyCentresAndSaddles)
{
  // The curl of sin(a . p) sin(b . p), with waves of about ten pixels.
  const Vec3 a{0.55, 0.21};
  const Vec3 b{-0.1, 0.37};
  const Points points = around({0.37, 0.11}, [&](const Vec3& p) {
    const Vec3 slope = std::cos(dot(a, p)) * std::sin(dot(b, p)) * a +
                       std::sin(dot(a, p)) * std::cos(dot(b, p)) * b;
    return Vec3{slope.y, -slope.x};
  });
  EXPECT_GT(points.size(), 55U);
  for (const CriticalPoint& point : points)
  {
    const bool peak = std::abs(std::sin(dot(a, point.position - Vec3{0.37, 0.11}))) > 0.5;
    EXPECT_STREQ(nameOf(point.type), peak ? "Center" : "Saddle") << point.position.x;
  }
}

TEST(CriticalPoints, RegionsCurvesAndLostVectorsGiveNone)
{
  const std::vector<Flow> flows{[](const Vec3&) { return Vec3{}; },
                                [](const Vec3& p) { return norm(p) < 6 ? Vec3{} : p; },
                                [](const Vec3& p) { return norm(p) < 3 ? Vec3{noValue} : p; },
                                [](const Vec3& p) {
                                  return (0.8 * p.y - 0.6 * p.x) * Vec3{0.8, 0.6};
                                },
                                [](const Vec3& p) {
                                  return norm(p) < 3 ? Vec3{} : (norm(p) - 12.3) * Vec3{-p.y, p.x};
                                },
                                [](const Vec3& p) {
                                  return p == Vec3{} ? p : Vec3{1, 0.1 * p.y + 0.05 * p.x};
                                }};
  for (std::size_t i = 0; i < flows.size(); ++i)
  {
    EXPECT_EQ(around(places[0], flows[i]).size(), 0U) << "flow " << i;
  }
}

TEST(CriticalPoints, PiecesAndThreadsAgreeOnPeriodicNoise)
{
  const Lattice torus{{90, 70, 1}, {true, true, false}};
  const Flow noise = [&](const Vec3& p) {
    const Index i = torus.box().offset(static_cast<int>(p.x), static_cast<int>(p.y));
    return Vec3{Random(1).gaussian(i), Random(2).gaussian(i)};
  };
  const Field field = sampleField(torus, noise);
  const SquareCells cells = cellsOf(field, torus.box());
  const Points whole = findCriticalPoints(cells, {}, Execution());
  int indices = 0;
  for (const Zero& zero : cells.findZeros(1.5, Execution()).all)
  {
    indices += zero.winding;
  }
  EXPECT_GT(whole.size(), 500U);
  EXPECT_EQ(indices, 0) << "the Poincare-Hopf theorem";

  SingularityOptions onePixelCells;
  onePixelCells.cell = 1;
  std::size_t count = 0;
  for (const Box& piece : torus.box().split(25))
  {
    const Field part =
        sampleField(torus, torus.halo(piece, singularityReach(onePixelCells)), noise);
    for (const CriticalPoint& point : findCriticalPoints(cellsOf(part, piece), {}, threaded(3)))
    {
      count += std::count_if(whole.begin(), whole.end(), [&](const CriticalPoint& other) {
        return other.position == point.position && other.type == point.type &&
               other.eigenvalues == point.eigenvalues;
      });
    }
  }
  EXPECT_EQ(count, whole.size());
}

} // namespace
} // namespace ft::test
