#include "Core/Runtime/Error.h"
#include "Core/Techniques/PUPs/Clusters.h"
#include "Core/Techniques/PUPs/Layers.h"
#include "Core/Techniques/PUPs/PlacePoints.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

namespace ft::pups
{
namespace
{

using test::sameBits;
const Execution& serial = Execution::serial();

const Lattice open{{90, 70, 1}};
const Lattice torus{{128, 128, 1}, {true, true, false}};
const Lattice oblongTorus{{90, 50, 1}, {true, true, false}};
const Lattice cylinder{{70, 66, 1}, {true, false, false}};
const std::array<Lattice, 4> lattices{open, torus, oblongTorus, cylinder};

Recipe recipeFor(Preset preset, double radius)
{
  Recipe recipe;
  recipe.radius = radius;
  return complete(recipe, preset);
}

ControlNet netOn(const Lattice& lattice, double radius)
{
  return triangulate(poissonDisk(lattice, {radius, radius}, Random(1), serial), lattice, serial);
}

/// Eqs. 1, 2 and 4 as printed, for the point's copy at `centre`.
double directWeight(const Layer& layer, int point, const Vec3& centre, const Vec3& u,
                    const RenderOptions& options)
{
  double weight = 1;
  for (const Edge& edge : layer.net.edgesOf(point))
  {
    const Vec3 axis = options.axisLength * layer.net.axis(point, edge);
    const double p = std::clamp(dot(u - centre, axis) / dot(axis, axis), 0.0, 1.0);
    weight *= (1 - p) * (1 - p) * (1 + 2 * p);
  }
  if (layer.orientations.empty() || weight == 0)
  {
    return weight;
  }
  const double eta = dot(normalized(u - centre), layer.orientations[point]);
  const double k = options.orientationStrength * (layer.undirected ? 2 * eta * eta - 1 : eta);
  return std::pow(weight, k >= 0 ? 1 - k : 1 / (1 + k));
}

struct Direct
{
  double value = 0;
  int winner = 0;
};

/// Eq. 3 over all points and their nearest copies.
Direct evaluate(const Layer& layer, const Vec3& u, const RenderOptions& options, int channel = 0)
{
  const auto& periodic = layer.net.lattice.periodic;
  Direct direct;
  double total = 0;
  double highest = 0;
  for (int point = 0; point < layer.net.size(); ++point)
  {
    for (int copy = 0; copy < 9; ++copy)
    {
      const Edge which{point, std::int8_t(copy % 3 - 1), std::int8_t(copy / 3 - 1)};
      if ((which.periodsX == 0 || periodic[0]) && (which.periodsY == 0 || periodic[1]))
      {
        const double weight = directWeight(layer, point, layer.net.position(which), u, options);
        total += weight;
        direct.value += weight * layer.values.at(point, 0)[channel];
        direct.winner = weight > highest ? point : direct.winner;
        highest = std::max(highest, weight);
      }
    }
  }
  direct.value /= total;
  return direct;
}

template <class Visit> void forSomePixels(const Lattice& lattice, int count, const Visit& visit)
{
  for (int i = 0; i < count; ++i)
  {
    visit(Random(1).below(i, lattice.size[0]), Random(2).below(i, lattice.size[1]));
  }
}

/// The number of connected pieces that each label has.
std::map<int, int> piecesOf(const ControlNet& net, const Labels& labels)
{
  std::map<int, int> pieces;
  std::set<int> seen;
  for (int start = 0; start < net.size(); ++start)
  {
    std::vector<int> waiting(seen.insert(start).second ? 1 : 0, start);
    pieces[labels[start]] += static_cast<int>(waiting.size());
    for (std::size_t i = 0; i < waiting.size(); ++i)
    {
      for (const Edge& edge : net.edgesOf(waiting[i]))
      {
        if (labels[edge.to] == labels[start] && seen.insert(edge.to).second)
        {
          waiting.push_back(edge.to);
        }
      }
    }
  }
  return pieces;
}

Index countOf(const Labels& labels, int label)
{
  return std::count(labels.begin(), labels.end(), label);
}

TEST(PUPsRender, EqualsADirectEvaluation)
{
  for (const Lattice& lattice : lattices)
  {
    for (const auto& [axisLength, strength] : {std::pair{1.0, 0.0}, {0.6, 0.5}, {2.0, 0.9}})
    {
      Recipe recipe = recipeFor(Preset::Noise, 8);
      recipe.orientation = Orientation::Random;
      recipe.colored = true;
      recipe.rendering = {Mode::Interpolate, axisLength, strength};
      auto layers = makeLayers(lattice, recipe, {}, serial);
      layers[0].undirected = lattice.size == cylinder.size;
      const Image smooth = render(layers, lattice.box(), recipe.rendering, serial);
      recipe.rendering.mode = Mode::Cellular;
      const Image cells = render(layers, lattice.box(), recipe.rendering, serial);
      forSomePixels(lattice, 100, [&](int x, int y) {
        const Direct direct = evaluate(layers[0], {1.0 * x, 1.0 * y}, recipe.rendering, x % 3);
        EXPECT_NEAR(smooth.values.at(x, y)[x % 3], direct.value, 1e-4);
        EXPECT_EQ(cells.labels(x, y), direct.winner);
      });
    }
  }
}

TEST(PUPsRender, TakesTheControlValuesAndReproducesAConstant)
{
  // The hub's 600 axes make its weight underflow.
  Drivers drivers;
  for (int i = 0; i < 600; ++i)
  {
    drivers.points.push_back(
        snapped({45 + 30 * std::cos(i * pi / 300), 35 + 30 * std::sin(i * pi / 300)}, open));
  }
  const std::vector<Vec3> onPixels{{45, 35}, {0, 0}, {89, 3}, {2, 60}, {5, 61}};
  drivers.points.insert(drivers.points.begin(), onPixels.begin(), onPixels.end());
  Recipe recipe = recipeFor(Preset::Noise, 0);
  recipe.placement = PointPlacement::InputPoints;
  recipe.orientation = Orientation::Constant;
  recipe.rendering.orientationStrength = 1;
  auto layers = makeLayers(open, recipe, drivers, serial);
  const Image image = render(layers, open.box(), recipe.rendering, serial);
  for (int i = 0; i < 5; ++i)
  {
    EXPECT_NEAR(image.values(int(onPixels[i].x), int(onPixels[i].y)), layers[0].values(i, 0), 1e-6);
  }
  std::fill(layers[0].values.begin(), layers[0].values.end(), 1.0F);
  EXPECT_EQ(test::largestDifference(render(layers, open.box(), recipe.rendering, serial).values,
                                    Raster<float>(open.box(), 1, 1)),
            0);
}

TEST(PUPsRender, TheGradientIsContinuous)
{
  // A quarter of the step gives a sixteenth of the second difference; at a crease, a quarter.
  Recipe recipe = recipeFor(Preset::Noise, 20);
  const auto layers = makeLayers(open, recipe, {}, serial);
  const auto largestBend = [&](int zoom) {
    recipe.rendering.pitch = 1.0 / zoom;
    const Box box = Box::ofSize(80 * zoom, 60 * zoom);
    const Raster<float> v = render(layers, box, recipe.rendering, serial).values;
    float largest = 0;
    for (int y = 1; y < box.end[1] - 1; ++y)
    {
      for (int x = 1; x < box.end[0] - 1; ++x)
      {
        largest = std::max({largest, std::abs(v(x - 1, y) - 2 * v(x, y) + v(x + 1, y)),
                            std::abs(v(x, y - 1) - 2 * v(x, y) + v(x, y + 1))});
      }
    }
    return largest;
  };
  EXPECT_GT(largestBend(2) / largestBend(8), 13);
}

TEST(PUPsRender, AntialiasingGivesTheShareOfAPixelThatACellCovers)
{
  const Recipe recipe = recipeFor(Preset::Cow, 9);
  const auto layers = makeLayers(open, recipe, {}, serial);
  const Image image = render(layers, open.box(), recipe.rendering, serial);
  int mixed = 0;
  forSomePixels(open, 150, [&](int x, int y) {
    double share = 0;
    for (int i = 0; i < 64; ++i)
    {
      const Vec3 u{x + (i % 8 - 3.5) / 8, y + ((i >> 3) - 3.5) / 8};
      share += layers[0].labels[evaluate(layers[0], u, recipe.rendering).winner] / 64.0;
    }
    EXPECT_NEAR(image.values(x, y), share, 0.13);
    mixed += share > 0.2 && share < 0.8 ? 1 : 0;
  });
  EXPECT_GT(mixed, 3);
}

TEST(PUPsRender, LongCellsAlongAFieldAreAntialiasedThoughFewPointsAreTried)
{
  Recipe recipe = recipeFor(Preset::Cow, 5);
  recipe.orientation = Orientation::Constant;
  recipe.direction = {0.8, 0.6, 0};
  recipe.rendering.axisLength = 3;
  recipe.rendering.orientationStrength = 1;
  auto layers = makeLayers(open, recipe, {}, serial);
  layers[0].undirected = true;
  const Image smooth = render(layers, open.box(), recipe.rendering, serial);
  recipe.rendering.antialias = false;
  const Image jagged = render(layers, open.box(), recipe.rendering, serial);
  double error = 0;
  double jaggedError = 0;
  forSomePixels(open, 200, [&](int x, int y) {
    double share = 0;
    for (int i = 0; i < 36; ++i)
    {
      const int row = i / 6;
      const Vec3 u{x + (i % 6 - 2.5) / 6, y + (row - 2.5) / 6};
      share += layers[0].labels[evaluate(layers[0], u, recipe.rendering).winner] / 36.0;
    }
    error += std::abs(smooth.values(x, y) - share) / 200;
    jaggedError += std::abs(jagged.values(x, y) - share) / 200;
  });
  EXPECT_LT(error, 0.03);
  EXPECT_LT(error, jaggedError / 3);
}

TEST(PUPsRender, OctavesAreFoldedAndSummed)
{
  const Recipe recipe = recipeFor(Preset::Turbulence, 24);
  const auto layers = makeLayers(open, recipe, {}, serial);
  ASSERT_EQ(layers.size(), 4U);
  EXPECT_NEAR(1.0 * layers[3].net.size() / layers[2].net.size(), 3.5, 0.5);
  const Image image = render(layers, open.box(), recipe.rendering, serial);
  forSomePixels(open, 40, [&](int x, int y) {
    double sum = 0;
    for (int i = 0; i < 4; ++i)
    {
      sum += 2 * std::abs(evaluate(layers[i], {1.0 * x, 1.0 * y}, {}).value - 0.5) / (1 << i);
    }
    EXPECT_NEAR(image.values(x, y), sum, 1e-4);
  });
}

TEST(PUPsRender, ATiledTextureHasNoSeam)
{
  for (const Lattice& lattice : {torus, oblongTorus})
  {
    // The largest radius leaves one point, whose neighbours are its own copies.
    for (const double radius : {6, 40, 1000})
    {
      const Recipe recipe = recipeFor(Preset::MultiscaleNoise, radius);
      const auto layers = makeLayers(lattice, recipe, {}, serial);
      const Image tile = render(layers, lattice.box(), recipe.rendering, serial);
      const Image wider = render(layers, lattice.box().grown(9, 2), recipe.rendering, serial);
      forSomePixels({{lattice.size[0] + 18, lattice.size[1] + 18, 1}}, 2000, [&](int x, int y) {
        EXPECT_NEAR(wider.values(x - 9, y - 9),
                    tile.values(lattice.wrap(0, x - 9), lattice.wrap(1, y - 9)), 1e-4);
      });
    }
  }
}

TEST(PUPsRender, BitsDependOnNeitherThreadsNorTargetNorBox)
{
  const Lattice lattice{{330, 140, 1}, {false, true, false}};
  for (const Preset preset : {Preset::Fractal, Preset::GroupedCells, Preset::ProgressiveGiraffe})
  {
    Recipe recipe = recipeFor(preset, preset == Preset::ProgressiveGiraffe ? 60 : 6);
    recipe.orientation = Orientation::Radial;
    const Image whole =
        render(makeLayers(lattice, recipe, {}, serial), lattice.box(), recipe.rendering, serial);
    const auto layers = makeLayers(lattice, recipe, {}, test::threaded(3));
    test::forVectorTargets([&](const std::string& target) {
      const Image part =
          render(layers, {{61, 0, 0}, {131, 63, 1}}, recipe.rendering, test::threaded(3));
      EXPECT_TRUE(sameBits(part.values, whole.values)) << target;
      EXPECT_TRUE(sameBits(part.labels, whole.labels)) << target;
    });
  }
}

TEST(PUPsNet, IsDelaunayOnEveryKindOfLattice)
{
  for (const Lattice& lattice : lattices)
  {
    // In a square grid, every circle passes through four points.
    std::vector<Vec3> grid;
    for (const Box& cell : lattice.box().split(8))
    {
      grid.push_back({1.0 * cell.begin[0], 1.0 * cell.begin[1]});
    }
    for (const ControlNet& net : {netOn(lattice, 5), triangulate(grid, lattice, serial)})
    {
      if (lattice.periodic[1])
      {
        EXPECT_EQ(net.edges.size(), 6U * net.size()) << "Euler's formula on a torus";
      }
      // A pair is linked if no other point is in or on the circle that has it as a diameter.
      for (int a = 0; a < net.size(); a += 7)
      {
        for (int b = 0; b < net.size(); ++b)
        {
          const auto square = [&](int i, int j) { return std::pow(net.distance(i, j), 2); };
          bool empty = a != b;
          for (int c = 0; c < net.size() && empty; ++c)
          {
            empty = c == a || c == b || square(a, c) + square(b, c) > square(a, b) + 1e-6;
          }
          const auto edges = net.edgesOf(a);
          EXPECT_TRUE(!empty || std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
            return edge.to == b && std::abs(norm(net.axis(a, edge)) - net.distance(a, b)) < 1e-9;
          }));
        }
      }
    }
  }
}

/// How often the circle of a triangle holds the far corner of the one beside it.
int flawedEdges(const ControlNet& net)
{
  int flaws = 0;
  for (int point = 0; point < net.size(); ++point)
  {
    const ControlNet::Edges edges = net.edgesOf(point);
    for (int i = 0; i < edges.count; ++i)
    {
      const auto axis = [&](int k) { return net.axis(point, edges.first[(i + k) % edges.count]); };
      const Vec3 a = axis(0);
      const Vec3 b = axis(1);
      const Vec3 c = axis(2);
      const double inside =
          dot(a, a) * cross(b, c).z + dot(b, b) * cross(c, a).z + dot(c, c) * cross(a, b).z;
      flaws += cross(a, b).z > 0 && cross(b, c).z > 0 && inside < -1e-6 ? 1 : 0;
    }
  }
  return flaws;
}

TEST(PUPsNet, IsDelaunayWhereItIsMadeInBlocks)
{
  const Random random(3);
  for (const Lattice& lattice : {open, torus, oblongTorus})
  {
    // Scattered points around a lake, with a square grid in one corner and a crowd in another.
    std::vector<Vec3> points;
    for (int i = 0; i < 90000; ++i)
    {
      const Vec3 share{random.uniform(2 * i), random.uniform(2 * i + 1)};
      const Vec3 p{share.x * (lattice.size[0] - 1), share.y * (lattice.size[1] - 1)};
      const Vec3 gridded{std::round(4 * p.x) / 4, std::round(4 * p.y) / 4};
      if (norm(share - Vec3{0.6, 0.5}) > 0.08)
      {
        points.push_back(snapped(i % 2 == 0                         ? 0.1 * p
                                 : std::min(share.x, share.y) > 0.6 ? gridded
                                                                    : p,
                                 lattice));
      }
    }
    const Vec3 far{lattice.size[0] - 0.5, lattice.size[1] - 0.5};
    points.insert(points.end(), {{-0.25, -0.25}, {far.x, -0.25}, far, {-0.25, far.y}});
    std::transform(points.begin(), points.end(), points.begin(),
                   [&](const Vec3& p) { return snapped(p, lattice); });
    mergeDuplicates(points, serial);
    const ControlNet net = triangulate(points, lattice, test::threaded(2));
    EXPECT_EQ(flawedEdges(net), 0);
    EXPECT_EQ(net.edges.size() / 2, 3U * net.size() - (lattice.periodic[0] ? 0 : 3 + 4))
        << "Euler's formula on a torus, or within four corners";
  }
}

TEST(PUPsPlacement, DisksKeepTheirDistanceAndFollowTheDensity)
{
  const ControlNet net = netOn(torus, 4);
  for (int point = 0; point < net.size(); ++point)
  {
    for (const Edge& edge : net.edgesOf(point))
    {
      EXPECT_GT(norm(net.axis(point, edge)), 4 - 2 / stepsPerPixel);
    }
  }
  // Dart throwing saturates at 0.697 points per squared radius.
  EXPECT_NEAR(net.size() * 16.0 / (128 * 128), 0.66, 0.04);

  const auto points = poissonDisk({{400, 300, 1}}, {9, 3, [](const Vec3& p) { return p.x > 200; }},
                                  Random(0), serial);
  const double dense =
      std::count_if(points.begin(), points.end(), [](const Vec3& p) { return p.x > 200; });
  EXPECT_NEAR(dense / (points.size() - dense), 9, 1);
  EXPECT_THROW(makeLayers({{100000, 100000, 1}}, recipeFor(Preset::Fractal, 20), {}, serial),
               Error);
}

TEST(PUPsPlacement, GiraffeSpotsAreWholeAndApart)
{
  const ControlNet centres = netOn(torus, 30);
  Spots spots = spaceGiraffe(centres, Random(0), serial);
  EXPECT_EQ(countOf(spots.labels, black) - countOf(spots.labels, white), centres.size());
  EXPECT_NEAR(1.0 * countOf(spots.labels, white) / centres.size(), 15, 3);
  const ControlNet net = triangulate(spots.points, torus, serial);
  EXPECT_NEAR(piecesOf(net, spots.labels)[black], centres.size(), 2);
}

TEST(PUPsClusters, TraversalsKeepTheirInvariants)
{
  const ControlNet net = netOn(torus, 3);
  std::vector<Index> borders;
  for (const Traversal traversal : {Traversal::BreadthFirst, Traversal::DepthFirst})
  {
    const Labels clusters = traversalClusters(net, traversal, 20, Random(0), serial);
    EXPECT_EQ(*std::min_element(clusters.begin(), clusters.end()), noCluster);
    EXPECT_EQ(countOf(clusters, 0), 20);
    for (const auto& [cluster, pieces] : piecesOf(net, clusters))
    {
      EXPECT_TRUE(cluster == noCluster || (pieces == 1 && countOf(clusters, cluster) <= 20));
    }
    for (int point = 0; point < net.size(); ++point)
    {
      std::set<int> around{noCluster, clusters[point]};
      for (const Edge& edge : net.edgesOf(point))
      {
        around.insert(clusters[edge.to]);
      }
      EXPECT_TRUE(clusters[point] == noCluster ? around.size() > 1 : around.size() == 2);
    }
    borders.push_back(countOf(clusters, noCluster));
  }
  EXPECT_GT(borders[1], 1.15 * borders[0]) << "depth first makes thinner clusters";

  const Labels groups = smallGroups(net, 4, Random(0), serial);
  for (const auto& [group, pieces] : piecesOf(net, groups))
  {
    EXPECT_TRUE(group >= 0 && pieces == 1 && countOf(groups, group) <= 4);
  }
}

TEST(PUPsClusters, RoundRobinEqualsTheProcedureOfFig25)
{
  const ControlNet net = netOn(open, 4);
  const std::vector<int> centres = shuffled(net.size(), Random(0), serial);
  Labels expected(net.size(), noCluster);
  for (int turn = 0; countOf(expected, noCluster) > 0; ++turn)
  {
    const int cluster = turn % 7;
    std::pair<double, int> nearest{turn < 7 ? 0 : 1e9, centres[cluster]};
    for (int point = 0; point < net.size(); ++point)
    {
      for (const Edge& edge : net.edgesOf(point))
      {
        if (expected[point] == noCluster && expected[edge.to] == cluster)
        {
          nearest = std::min(nearest, {net.distance(centres[cluster], point), point});
        }
      }
    }
    expected[nearest.second] = cluster;
  }
  EXPECT_EQ(roundRobinClusters(net, 7, Random(0), serial), expected);
  const Labels borders = clusterBorders(net, expected, serial);
  EXPECT_GT(countOf(borders, black), 0);
  EXPECT_GT(countOf(widened(net, borders, serial), white), 1.3 * countOf(borders, white));
}

TEST(PUPsClusters, WhitePointsAreConnected)
{
  for (const Lattice& lattice : lattices)
  {
    std::map<LongEdges, Index> whites;
    for (const LongEdges remedy : {LongEdges::Keep, LongEdges::Drop, LongEdges::Split})
    {
      Recipe recipe = recipeFor(Preset::ConnectedClusters, 3);
      recipe.proportion = 0.1;
      recipe.longEdges = remedy;
      const auto layers = makeLayers(lattice, recipe, {}, serial);
      EXPECT_EQ(piecesOf(layers[0].net, layers[0].labels)[white], 1);
      EXPECT_GT(countOf(layers[0].labels, black), layers[0].net.size() / 4);
      whites[remedy] = countOf(layers[0].labels, white);
    }
    EXPECT_GT(whites[LongEdges::Split], whites[LongEdges::Keep]);
    EXPECT_NE(whites[LongEdges::Drop], whites[LongEdges::Keep]);
  }
}

} // namespace
} // namespace ft::pups
