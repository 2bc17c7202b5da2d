#include "Core/Geometry/Periodic.h"
#include "Core/Techniques/Lines/Placement.h"
#include "Core/Techniques/Lines/Ribbons.h"
#include "Core/Techniques/Lines/Weave.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

#include <set>

namespace ft::test
{
namespace
{

using namespace streamlines;

const Lattice grid{{160, 140, 1}};

std::vector<Line> linesOf(const Flow& flow, const Lattice& lattice = grid,
                          const PlacementOptions& options = {})
{
  return placeStreamlines(LatticeDomain(lattice), sampleField(lattice, flow), options, Execution());
}

double distanceTo(const Line& line, const Vec3& position, const Lattice& lattice = grid)
{
  double least = 1e9;
  for (const LinePoint& point : line.points)
  {
    least = std::min(least, norm(shortest(lattice, point.place - position)));
  }
  return least;
}

Line straight(const Vec3& from, const Vec3& to)
{
  Line line{{}, false, {true, true}};
  for (int arc = 0; arc <= norm(to - from); ++arc)
  {
    line.points.push_back({from + arc * normalized(to - from), normalized(to - from), 1.0 * arc});
  }
  return line;
}

/// With a tileable picture of `tone(x)`, 16 pixels long.
Strand strandOf(std::vector<Line> lines, const std::function<double(double)>& tone)
{
  Raster<float> picture(Box::ofSize(16, 8));
  for (int i = 0; i < picture.size(); ++i)
  {
    picture(i % 16, i / 16) = static_cast<float>(tone(i % 16 + 0.5));
  }
  return {std::move(lines), {Swatch(picture, true, Execution())}};
}

Raster<float> draw(Strand strand, const RibbonOptions& options)
{
  std::vector<Strand> strands;
  strands.push_back(std::move(strand));
  return drawRibbons(strands, grid, grid.box(), options, Execution()).values;
}

double white(double) { return 1; }
double wave(double x) { return 0.5 + 0.5 * std::sin(2 * pi * x / 16); }

TEST(Placement, AUniformFlowGivesParallelLinesOneSpacingApart)
{
  std::set<double> heights;
  for (const Line& line : linesOf(uniformFlow({1, 0})))
  {
    heights.insert(line.points[0].place.y);
    EXPECT_NEAR(line.length(), 160, 1);
    EXPECT_TRUE(line.cut[0] && line.cut[1]);
  }
  EXPECT_GE(heights.size(), 8U);
  for (auto y = std::next(heights.begin()); y != heights.end(); ++y)
  {
    EXPECT_NEAR(*y - *std::prev(y), 16, 1e-9);
  }
}

TEST(Placement, CirclesCloseAndKeepTheirRadius)
{
  int closed = 0;
  for (const Line& line : linesOf(circularFlow(grid)))
  {
    const double radius = norm(line.points[0].place - Vec3{79.5, 69.5});
    EXPECT_NEAR(norm(line.points[line.points.size() / 2].place - Vec3{79.5, 69.5}), radius, 0.05);
    EXPECT_EQ(line.closed, radius < 70);
    EXPECT_TRUE(!line.closed || std::abs(line.length() - 2 * pi * radius) < 0.5);
    closed += line.closed ? 1 : 0;
  }
  EXPECT_GE(closed, 3);
}

TEST(Placement, LinesKeepApartAndLeaveNoVoidOnATorus)
{
  const Lattice torus{{160, 160, 1}, {true, true, false}};
  const auto lines = linesOf(
      [](const Vec3& p) {
        return Vec3{0.5 + std::sin(pi * p.y / 80), std::sin(pi * p.x / 80)};
      },
      torus, {10, 0.5});
  for (const Line& line : lines)
  {
    for (const Line* other = lines.data(); other != &line; ++other)
    {
      for (const LinePoint& point : line.points)
      {
        ASSERT_GT(distanceTo(*other, point.place, torus), 4.5);
      }
    }
  }
  for (const Box& probe : torus.box().split(8))
  {
    EXPECT_TRUE(std::any_of(lines.begin(), lines.end(), [&](const Line& line) {
      return distanceTo(line, {1.0 * probe.begin[0], 1.0 * probe.begin[1]}, torus) < 14;
    }));
  }
}

TEST(Placement, IslandsGetLinesAndSignsOfALineFieldDoNotMatter)
{
  Field field = sampleField(grid, [](const Vec3& p) {
    return std::abs(p.x - 80) < 30 ? Vec3{noValue} : Vec3{0, std::sin(7 * p.x + 5 * p.y) + 1e-9};
  });
  field.undirected = true;
  const auto lines = placeStreamlines(LatticeDomain(field.lattice), field, {}, Execution());
  EXPECT_GE(lines.size(), 6U);
  for (const Line& line : lines)
  {
    EXPECT_NEAR(line.length(), 140, 1);
    EXPECT_GT(std::abs(line.points[0].place.x - 80), 29);
  }
}

TEST(Weave, CrossingsAlternateLikeACheckerboard)
{
  std::vector<Line> warp;
  std::vector<Line> weft;
  for (int at = 10; at < 100; at += 20)
  {
    warp.push_back(straight({0, 1.0 * at}, {100, 1.0 * at}));
    weft.push_back(straight({1.0 * at, 0}, {1.0 * at, 100}));
  }
  const auto heights = interlace(warp, weft, grid, Execution());
  for (int i = 0; i < 5; ++i)
  {
    for (int j = 0; j < 5; ++j)
    {
      EXPECT_EQ(heights[0][j][10 + 20 * i], (i + j) % 2 == 0 ? 1 : -1);
      EXPECT_EQ(heights[1][i][10 + 20 * j], (i + j) % 2 == 0 ? -1 : 1);
    }
  }
}

TEST(Ribbons, TheOutlineIsATubeOfTheGivenWidth)
{
  const auto image = draw(strandOf({straight({0, 50}, {159, 50})}, white), {21, 1});
  for (int offset = 0; offset <= 12; ++offset)
  {
    const double expected = offset > 10 ? 0 : std::sqrt(1 - offset * offset / 121.0);
    EXPECT_NEAR(image(0, 50 + offset), expected, 1e-6);
    EXPECT_NEAR(image(80, 50 - offset), expected, 1e-6);
  }
}

TEST(Ribbons, TheExemplarRunsDownstreamAtTheLocalScale)
{
  RibbonOptions options{10, 0, false};
  options.scaleAt = [](const Vec3& p) { return 1 + p.y / 100; };
  const auto image = draw(strandOf({straight({50, 0}, {50, 139})}, wave), options);
  for (int y = 0; y < 139; ++y)
  {
    EXPECT_NEAR(image(52, y), wave(100 * std::log(1 + y / 100.0)), 0.012);
  }
}

TEST(Ribbons, OffsetsAreRandomAndLaterRibbonsDoNotOverdraw)
{
  const Line first = straight({0, 50}, {159, 50});
  const auto alone = draw(strandOf({first}, wave), {11, 0});
  const auto both = draw(strandOf({first, straight({0, 56}, {159, 56})}, wave), {11, 0});
  EXPECT_TRUE(sameBits(alone.crop({{0, 0, 0}, {160, 56, 1}}), both));
  double difference = 0;
  for (int x = 0; x < 16; ++x)
  {
    difference += std::abs(both(x, 58) - both(x, 50));
  }
  EXPECT_GT(difference, 0.5);
}

TEST(Ribbons, AWeaveHasTheSameBitsInAnyPiece)
{
  const Lattice band{grid.size, {true, false, false}};
  std::vector<Strand> strands;
  for (const double turn : {0.0, 1.0})
  {
    strands.push_back({linesOf(cellularFlow(band), band, {12, 0.5, turn}),
                       materialOf(Pattern::Arrows, 8, Execution())});
  }
  const RibbonImage whole = drawRibbons(strands, band, band.box(), {8}, Execution());
  EXPECT_GT(deviationOf(whole.values, band.box()), 0.15);
  for (const Box& piece : band.box().split(75))
  {
    EXPECT_TRUE(sameBits(drawRibbons(strands, band, piece, {8}, threaded(3)).values, whole.values));
  }
}

TEST(Swatch, APictureThatDoesNotTileLosesItsSeamAndAveragesWhenFar)
{
  Raster<float> ramp(Box::ofSize(64, 64));
  for (int i = 0; i < ramp.size(); ++i)
  {
    ramp(i % 64, i / 64) = static_cast<float>(i % 64) / 63;
  }
  const Swatch swatch(ramp, false, Execution());
  for (int x = -60; x < 60; ++x)
  {
    EXPECT_NEAR(swatch.at({x + 0.5, 3}, 1)[0], swatch.at({x + 1.5, 3}, 1)[0], 0.11);
    EXPECT_NEAR(swatch.at({x + 0.5, 3}, 500)[0], 0.5, 0.05);
  }
}

} // namespace
} // namespace ft::test
