// Textures that are drawn for a view, against rays that are cast in closed form.
#include "Core/Domain/Surface/ScreenOutput.h"
#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Techniques/Convolution/LicFilter.h"
#include "Core/Techniques/Layers/LayersFilter.h"
#include "Core/Techniques/Lines/StreamlinesFilter.h"
#include "Core/Techniques/PUPs/PupsFilter.h"
#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"
#include "Core/Techniques/Synthesis/SynthesisFilter.h"
#include "Support/Datasets.h"
#include "Support/Measures.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

/// A camera in perspective, with y upwards. Its picture is half as high as the target is far.
struct Eye
{
  /// Right, up and ahead.
  Axes axes() const
  {
    const Vec3 ahead = normalized(target - place);
    const Vec3 right = normalized(cross(ahead, {0, 1, 0}));
    return {right, cross(right, ahead), ahead};
  }

  View view(int magnification = 1) const
  {
    View made{magnification * side, magnification * side, 1.0 * magnification};
    const auto [right, up, ahead] = axes();
    const std::array rows{4 * right, 4 * up, ahead, ahead};
    for (std::size_t i = 0; i < 4; ++i)
    {
      const std::array row{rows[i].x, rows[i].y, rows[i].z, -dot(rows[i], place)};
      std::copy(row.begin(), row.end(), &made.camera[4 * i]);
    }
    made.camera[11] -= 0.02 * norm(target - place);
    return made;
  }

  Vec3 ray(double x, double y) const
  {
    return normalized(
        combine(axes(), {((x + 0.5) / side - 0.5) / 2, ((y + 0.5) / side - 0.5) / 2, 1}));
  }
  /// Where a pixel's ray meets the plane z = 0, and the unit sphere.
  Vec3 onFloor(double x, double y) const { return place - (place.z / ray(x, y).z) * ray(x, y); }
  Vec3 onBall(double x, double y) const
  {
    const double along = -dot(place, ray(x, y));
    return place + (along - std::sqrt(along * along - dot(place, place) + 1)) * ray(x, y);
  }

  Vec3 place;
  Vec3 target;
  int side = 192;
};

const Lattice square{{33, 33, 1}};

Dataset soupWith(const std::vector<Vec3>& corners, const Flow& flow)
{
  Block block = triangleSoup(corners);
  block.arrays.push_back(vectorsOn(*block.mesh, flow));
  return Dataset::of(block);
}

Vec3 swirl(const Vec3& p) { return cross({0.3, 1, 0.2}, p); }

/// A rectangle at a height, from one x to another.
std::vector<Vec3> plate(double left, double right, double z, double reach = 1)
{
  const Vec3 a{left, -reach, z};
  const Vec3 c{right, reach, z};
  return {a, {right, -reach, z}, c, a, c, {left, reach, z}};
}

/// With a far wall, which makes the input a curved surface.
std::vector<Vec3> scene(std::vector<Vec3> corners, const std::vector<Vec3>& more = {})
{
  corners.insert(corners.end(), more.begin(), more.end());
  corners.insert(corners.end(), {{9, 0, -9}, {9, 1, -9}, {9, 0, -8}});
  return corners;
}

Output seenIn(const View& view, Filter& filter, const Dataset& data, int threads = 1)
{
  Request request;
  request.view = view;
  request.execution = threaded(threads);
  return apply(filter, {data}, request)[0];
}

/// An array of an output as the view's pixels show it, from the nearest point of an image.
Raster<float> pictureOf(const Output& output, const Eye& eye, const char* name = "Texture",
                        int component = 0)
{
  // In field data, the last of a name counts.
  const Arrays arrays =
      output.image ? output.arrays : Arrays(output.fieldData.rbegin(), output.fieldData.rend());
  const Array& array = *findArray(arrays, name);
  Raster<float> picture(Box::ofSize(eye.side, eye.side));
  const Frame frame = output.image ? Frame(*output.image, {}) : Frame();
  const Box box = output.image ? frame.lattice().box() : picture.box();
  Execution::serial().forPixels(picture.box(), [&](int x, int y, int) {
    const Vec3 at = output.image ? frame.toLattice(eye.onFloor(x, y)) : Vec3{1.0 * x, 1.0 * y};
    const auto u = static_cast<int>(std::lround(at.x));
    const auto v = static_cast<int>(std::lround(at.y));
    picture(x, y) = box.contains(u, v) ? toFloat(array.at(box.offset(u, v), component)) : noValue;
  });
  return picture;
}

template <class Technique> Raster<float> shot(Eye eye, const Dataset& data, int magnification = 1)
{
  Technique filter;
  if constexpr (std::is_same_v<Technique, PupsFilter>)
  {
    // Its default is a share of the picture, which is less than a pixel of so small a one.
    filter.recipe.radius = 3;
  }
  const Output output = seenIn(eye.view(magnification), filter, data);
  eye.side *= magnification;
  return pictureOf(output, eye);
}

/// Of the two values that `pair(x, y)` gives for the pixels in a box.
template <class Pair> double correlation(const Box& box, const Pair& pair)
{
  Raster<float> a(box);
  Raster<float> b(box);
  Raster<float> product(box);
  Execution::serial().forPixels(box, [&](int x, int y, int) {
    std::tie(a(x, y), b(x, y)) = pair(x, y);
    product(x, y) = a(x, y) * b(x, y);
  });
  return (meanOf(product, box) - meanOf(a, box) * meanOf(b, box)) /
         (deviationOf(a, box) * deviationOf(b, box));
}

double alikeAt(const Raster<float>& picture, int dx, int dy)
{
  return correlation(picture.box().grown(-32, 2), [&](int x, int y) {
    return std::pair(picture(x, y), picture(x + dx, y + dy));
  });
}

/// The step in tone between neighbours, over the contrast. White noise scores 2.
double finenessOf(const Raster<float>& picture)
{
  return std::sqrt(4 - 2 * alikeAt(picture, 1, 0) - 2 * alikeAt(picture, 0, 1));
}

double flatFineness()
{
  LicFilter lic;
  lic.input.resolution = 256;
  return finenessOf(rasterOf(apply(lic, {flowDataset(square, cellularFlow(square))})[0]));
}

Raster<float> shrunk(const Raster<float>& picture, int factor)
{
  Raster<float> small(Box::ofSize(picture.box().size(0) / factor, picture.box().size(1) / factor));
  Execution::serial().forPixels(small.box(), [&](int x, int y, int) {
    small(x, y) = toFloat(
        meanOf(picture, {{factor * x, factor * y, 0}, {factor * (x + 1), factor * (y + 1), 1}}));
  });
  return small;
}

double likeness(const Raster<float>& a, const Raster<float>& b)
{
  return correlation(a.box(), [&](int x, int y) { return std::pair(a(x, y), b(x, y)); });
}

TEST(View, APlaneThatFacesTheCameraHasAPointUnderEachPixelAtAnyZoom)
{
  for (const double distance : {30.0, 0.37, 1e-4})
  {
    const Eye eye{{13.21, 17.03, distance}, {13.21, 17.03, 0}};
    LicFilter lic;
    const Output image = seenIn(eye.view(), lic, flowDataset(square, uniformFlow({2, 1})));
    EXPECT_LT(image.image->points.count(), 1.1 * eye.side * eye.side);
    for (const int pixel : {0, 77, eye.side - 1})
    {
      const Vec3 at = Frame(*image.image, {}).toLattice(eye.onFloor(pixel, pixel));
      EXPECT_LT(norm(at - Vec3{std::round(at.x), std::round(at.y)}), 0.01) << distance;
    }
    const Raster<float> picture = pictureOf(image, eye);
    EXPECT_GT(finenessOf(picture), 0.8 * flatFineness());
    EXPECT_LT(orientationError(picture, sampleField({picture.box().end}, uniformFlow({2, 1}))), 2);
  }
}

TEST(View, AWallIsTheMeshsOwnOutline)
{
  const Eye eye{{0.7, 0.259, 1e-3}, {0.7, 0.259, 0}};
  LicFilter lic;
  const Raster<float> picture = pictureOf(
      seenIn(eye.view(), lic, soupWith({{0, 0}, {1, 0}, {1, 0.37}}, uniformFlow({1, 0.37}))), eye,
      validMaskName);
  Execution::serial().forPixels(picture.box(), [&](int x, int y, int) {
    const Vec3 at = eye.onFloor(x, y);
    if (const double above = (at.y - 0.37 * at.x) / (0.5e-3 / eye.side); std::abs(above) > 0.05)
    {
      ASSERT_EQ(picture(x, y) == 0, above > 0) << x << ' ' << y;
    }
  });
}

TEST(View, ATiltedPlaneIsCoveredAndFine)
{
  const Eye eye{{16, 15.5, 0.4}, {16, 16, 0}};
  LicFilter lic;
  const Output image = seenIn(eye.view(), lic, flowDataset(square, uniformFlow({1, 2})));
  EXPECT_LT(image.image->points.count(), 3.2 * eye.side * eye.side);
  const Raster<float> picture = pictureOf(image, eye);
  EXPECT_NEAR(meanOf(picture, picture.box()), 0.5, 0.03);
  EXPECT_GT(finenessOf(picture), 0.8 * flatFineness());
}

TEST(View, TheFarPartOfATiltedPlaneFormsNoMoire)
{
  const Eye eye{{16, 15.2, 0.45}, {16, 16, 0}, 256};
  const Dataset data = flowDataset(square, uniformFlow({1, 0.6}));
  const Box far{{0, 176, 0}, {256, 256, 1}};
  const Field seen = sampleField({{256, 80, 1}}, [&](const Vec3& at) {
    const Vec3 p = eye.onFloor(at.x, at.y + far.begin[1]);
    return eye.view().pixelOf(p + Vec3{1e-4, 0.6e-4}) - eye.view().pixelOf(p);
  });
  const auto errorOf = [&](const Raster<float>& picture) {
    Raster<float> part(seen.box());
    std::copy_n(picture.at(0, far.begin[1]), part.size(), part.begin());
    return orientationError(part, seen);
  };
  const Raster<float> streaks = shot<LicFilter>(eye, data);
  EXPECT_LT(errorOf(streaks), 2);
  EXPECT_GT(deviationOf(streaks, far), 0.8 * deviationOf(streaks, {{}, {256, 80, 1}}));
  EXPECT_LT(errorOf(shot<StreamlinesFilter>(eye, data)), 4);
}

TEST(View, MayHoldNothing)
{
  const Eye away{{0, 0, 5}, {0.1, 0, 9}};
  for (const Dataset& data :
       {flowDataset(square, uniformFlow({1})), soupWith(sphereCorners(4), swirl)})
  {
    SpotNoiseFilter spots;
    const Output fitted = fitToView(seenIn(away.view(), spots, data), away.view(), threaded(1));
    EXPECT_LE(fitted.image ? fitted.image->points.count() : fitted.cells.ids.tuples, 4);
  }
}

template <class Technique> void expectSameSizesInPrint(const Eye& eye, const Dataset& data)
{
  const Raster<float> plain = shot<Technique>(eye, data);
  const Raster<float> print = shrunk(shot<Technique>(eye, data, 3), 3);
  for (const auto& [dx, dy] : {std::pair{3, 0}, {8, 0}, {0, 3}})
  {
    EXPECT_NEAR(alikeAt(print, dx, dy), alikeAt(plain, dx, dy), 0.2)
        << typeid(Technique).name() << ' ' << dx << ' ' << dy;
  }
}

TEST(View, EveryTechniqueKeepsItsSizesInPrint)
{
  const Eye eye{{16, 16, 9}, {16, 16, 0}, 160};
  const Dataset data = flowDataset(square, uniformFlow({1}));
  expectSameSizesInPrint<LicFilter>(eye, data);
  expectSameSizesInPrint<SpotNoiseFilter>(eye, data);
  expectSameSizesInPrint<StreamlinesFilter>(eye, data);
  expectSameSizesInPrint<PupsFilter>(eye, data);
  expectSameSizesInPrint<SynthesisFilter>(eye, data);
  expectSameSizesInPrint<SpotNoiseFilter>({{0, 0, 3}, {}, 160},
                                          soupWith(scene(plate(-1, 1, 0)), uniformFlow({1})));
}

TEST(View, APrintHasTheSameStreaksAndFinerOnes)
{
  for (const auto& [eye, data] :
       {std::pair{Eye{{16, 16, 9}, {16, 16, 0}}, flowDataset(square, cellularFlow(square))},
        {Eye{{0.3, 0.4, 2.4}, {}}, soupWith(sphereCorners(24), swirl)}})
  {
    const Raster<float> print = shot<LicFilter>(eye, data, 3);
    EXPECT_GT(likeness(shrunk(print, 3), shot<LicFilter>(eye, data)), 0.4);
    EXPECT_GT(finenessOf(print), 0.8 * flatFineness());
  }
}

TEST(View, APrintMovesAsTheScreenDoes)
{
  const Eye eye{{16, 16, 9}, {16, 16, 0}, 128};
  const auto paceAt = [&](int magnification) {
    LicFilter lic;
    lic.input.advect = true;
    seenIn(eye.view(magnification), lic, flowDataset(square, uniformFlow({1})));
    return lic.valuesInUse["AdvectionScale"].at(0);
  };
  EXPECT_NEAR(paceAt(3) / paceAt(1), 1, 1e-3);
}

TEST(View, ArrowsKeepTheirShareOfThePage)
{
  const Dataset ball = soupWith(sphereCorners(12), swirl);
  const auto covered = [&](int magnification) {
    Eye eye{{0.3, 0.4, 2.4}, {}};
    LicFilter lic;
    lic.arrows = ForDisplay::On;
    const Output output = seenIn(eye.view(magnification), lic, ball);
    eye.side *= magnification;
    return shrunk(pictureOf(output, eye, arrowMarksName), magnification);
  };
  EXPECT_GT(likeness(covered(1), covered(3)), 0.9);
}

TEST(View, ColoursAndSizesMeanWhatTheyDoInTheWhole)
{
  const Dataset data = flowDataset(square, [](const Vec3& p) { return Vec3{1 + p.y * p.y}; });
  const Eye eye{{16, 4, 2}, {16, 4, 0}};
  SpotNoiseFilter spots;
  LayersFilter layers;
  spots.input.resolution = 257;
  layers.textureStrength = 0;
  const Output texture = apply(spots, {data})[0];
  const Output whole = apply(layers, {texture.asDataset()})[0];

  View view = eye.view();
  view.scales = spots.scales();
  SpotNoiseFilter spotsInView;
  const Output part = seenIn(view, spotsInView, data);
  EXPECT_EQ(spotsInView.valuesInUse["ReferenceValue"], spots.valuesInUse["ReferenceValue"]);
  const Box all = Box::ofSize(eye.side, eye.side);
  EXPECT_NEAR(deviationOf(pictureOf(part, eye), all) /
                  deviationOf(rasterOf(texture), {{0, 28, 0}, {257, 37, 1}}),
              1, 0.15);

  view.scales = layers.scales();
  LayersFilter layersInView;
  layersInView.textureStrength = 0;
  const Output colored = seenIn(view, layersInView, part.asDataset());
  for (int c = 0; c < 3; ++c)
  {
    EXPECT_LE(
        largestDifference(pictureOf(colored, eye, "Color", c), pictureOf(whole, eye, "Color", c)),
        2);
  }
}

TEST(View, ASurfaceIsDrawnAtEachPixelAtAnyZoom)
{
  const Dataset ball = soupWith(sphereCorners(48), swirl);
  for (const double height : {1.5, 0.05, 0.002})
  {
    const Vec3 target = normalized({0.5, 0.2, 1});
    const Eye eye{target + Vec3{0, 0, height}, target};
    LicFilter lic;
    const Output output = seenIn(eye.view(), lic, ball);
    const Raster<float> picture = pictureOf(output, eye);
    EXPECT_EQ(findArray(output.fieldData, "Texture")->tuples, eye.side * eye.side);
    EXPECT_GT(finenessOf(picture), 0.8 * flatFineness()) << height;
    const Field seen = sampleField({picture.box().end}, [&](const Vec3& at) {
      const Vec3 p = eye.onBall(at.x, at.y);
      return eye.view().pixelOf(p + 1e-3 * height * swirl(p)) - eye.view().pixelOf(p);
    });
    EXPECT_LT(orientationError(picture, seen), 2) << height;
    EXPECT_NEAR(pictureOf(output, eye, "Magnitude")(40, 150), norm(swirl(eye.onBall(40, 150))),
                0.005);
  }
}

TEST(View, StreaksAndSpotsKeepToTheirSheet)
{
  const Eye eye{{0, 0, 2}, {}, 400};
  // The nearer sheet lies far in front, or a tenth of a pixel.
  for (const double gap : {0.3, 2.5e-4})
  {
    const Dataset sheets = soupWith(scene(plate(-1, 1, 0), plate(0, 1, gap)), uniformFlow({1}));
    for (const Raster<float>& picture :
         {shot<LicFilter>(eye, sheets), shot<SpotNoiseFilter>(eye, sheets)})
    {
      const auto across = [&](int column) {
        return correlation({{column, 0, 0}, {column + 1, eye.side, 1}}, [&](int x, int y) {
          return std::pair(picture(x - 2, y), picture(x + 1, y));
        });
      };
      EXPECT_GT(across(150), 0.6);
      EXPECT_LT(across(200), 0.25) << gap;
    }
  }
}

TEST(View, AThinWallShowsTheSideThatFacesTheEye)
{
  // Its back is wound the other way, is twice as fast, and cuts through the front.
  std::vector<Vec3> back = plate(-1.1, 1.1, 0, 1.1);
  std::reverse(back.begin(), back.end());
  for (Vec3& corner : back)
  {
    corner.z = 1e-3 * corner.x;
  }
  const Dataset wall = soupWith(scene(plate(-1, 1, 0), back),
                                [](const Vec3& p) { return Vec3{p.z == 0 ? 1.0 : 2.0}; });
  for (const auto& [z, speed] : {std::pair{2.0, 1}, {-2.0, 2}})
  {
    const Eye eye{{0, 0, z}, {}, 64};
    LicFilter lic;
    const Raster<float> speeds = pictureOf(seenIn(eye.view(), lic, wall), eye, "Magnitude");
    EXPECT_NEAR(meanOf(speeds, speeds.box()), speed, 1e-3);
  }
}

template <class Technique> double likenessAfter(const Eye& from, const Eye& to)
{
  const Dataset ball = soupWith(sphereCorners(24), swirl);
  const Raster<float> before = shot<Technique>(from, ball);
  const Raster<float> after = shot<Technique>(to, ball);
  return correlation(before.box().grown(-48, 2), [&](int x, int y) {
    const Vec3 at = to.view().pixelOf(from.onBall(x, y));
    return std::pair(before(x, y), after(static_cast<int>(std::lround(at.x)),
                                         static_cast<int>(std::lround(at.y))));
  });
}

TEST(View, StreaksAndSpotsStayPutAsTheCameraMoves)
{
  const Eye from{{0, 0, 2.4}, {0, 0, 1}};
  for (const Eye& to : {Eye{{0.25, 0.1, 2.37}, {0, 0, 1}}, Eye{{0, 0, 2.25}, {0.02, 0.01, 1}}})
  {
    EXPECT_GT(likenessAfter<LicFilter>(from, to), 0.45);
    EXPECT_GT(likenessAfter<SpotNoiseFilter>(from, to), 0.7);
  }
}

TEST(View, EachPixelOfAFloorInPerspectiveFindsItsOwnTexel)
{
  const Eye eye{{0, -1, 0.5}, {}};
  const View view = eye.view();
  LicFilter lic;
  const Output fitted =
      fitToView(seenIn(view, lic, soupWith(scene(plate(-50, 50, 0, 50)), uniformFlow({1}))), view,
                threaded(1));
  const Array& coordinates = *findArray(fitted.arrays, coordinatesName);
  double area = 0;
  for (Index first = 0; first < fitted.cells.ids.tuples; first += 3)
  {
    Axes world;
    Axes texels;
    for (int i = 0; i < 3; ++i)
    {
      const auto id = static_cast<Index>(fitted.cells.ids.at(first + i));
      world[i] = toVec3(fitted.points.values<double>() + 3 * id);
      texels[i] = eye.side * Vec3{coordinates.at(id, 0), coordinates.at(id, 1)} - Vec3{0.5, 0.5};
    }
    area += cross(texels[1] - texels[0], texels[2] - texels[0]).z / 2;
    ASSERT_LT(norm(view.pixelOf(combine(world, equalWeights)) - combine(texels, equalWeights)),
              0.4);
  }
  EXPECT_NEAR(area, eye.side * eye.side, 1);
}

TEST(View, LayersOnASurfaceHaveTheWholesColours)
{
  const Dataset ball = soupWith(sphereCorners(24), swirl);
  const Eye eye{{0.3, 0.4, 2}, {}};
  LicFilter lic;
  LayersFilter layers;
  lic.input.resolution = 64;
  layers.textureStrength = 0;
  apply(layers, {apply(lic, {ball})[0].asDataset()});
  const std::vector<double> range = layers.valuesInUse["Layer1Range"];

  View view = eye.view();
  const Output part = seenIn(view, lic, ball);
  view.scales = layers.scales();
  view.colorArray = {"v"};
  const Output colored = seenIn(view, layers, part.asDataset());
  EXPECT_EQ(layers.valuesInUse["Layer1Range"], range);
  EXPECT_NEAR(pictureOf(colored, eye, "v", 2)(20, 170), swirl(eye.onBall(20, 170)).z, 0.005);
  // Hidden points have their own magnitude too, of which Layers take slopes.
  const Array& magnitudes = *findArray(colored.arrays, "Magnitude");
  for (Index id = 0; id < magnitudes.tuples; id += 17)
  {
    ASSERT_NEAR(magnitudes.at(id), norm(swirl(toVec3(colored.points.values<double>() + 3 * id))),
                0.01);
  }
}

TEST(View, ThreadsChangeNoBitAndPropertiesStayAsTheyWere)
{
  const Dataset ball = soupWith(sphereCorners(12), swirl);
  const Eye eye{{0.3, 0.4, 5}, {}};
  View view = eye.view();
  view.magnification = 1.7;
  LicFilter lic;
  SpotNoiseFilter spots;
  for (Filter* filter : std::vector<Filter*>{&lic, &spots})
  {
    EXPECT_TRUE(sameBits(pictureOf(seenIn(view, *filter, ball, 1), eye),
                         pictureOf(seenIn(view, *filter, ball, 3), eye)));
  }
  EXPECT_EQ(lic.lic.length, LicFilter().lic.length);
}

} // namespace
} // namespace ft::test
