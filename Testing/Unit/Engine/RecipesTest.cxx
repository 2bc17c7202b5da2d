// Every technique from plain arrays to its finished picture, with no host but the defaults.
#include "Core/Techniques/Convolution/LicFilter.h"
#include "Core/Techniques/Glyphs/GlyphsFilter.h"
#include "Core/Techniques/Layers/LayersFilter.h"
#include "Core/Techniques/Lines/StreamlinesFilter.h"
#include "Core/Techniques/PUPs/PupsFilter.h"
#include "Core/Techniques/Packing/QualityFilter.h"
#include "Core/Techniques/Packing/RelaxFilter.h"
#include "Core/Techniques/Packing/SamplerFilter.h"
#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"
#include "Core/Techniques/Synthesis/SynthesisFilter.h"
#include "Core/Techniques/Topology/SingularitiesFilter.h"
#include "Support/Datasets.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

const Lattice coarse{{33, 33, 1}};
const Lattice fine{{257, 257, 1}};

Output textureOf(TextureFilter& filter,
                 const Dataset& data = flowDataset(coarse, cellularFlow(coarse)))
{
  filter.input.resolution = fine.size[0];
  return apply(filter, {data})[0];
}

template <class Technique> double streakError()
{
  Technique filter;
  const Raster<float> texture = rasterOf(textureOf(filter));
  const Range tones = rangeOf(texture, fine.box(), Execution::serial());
  EXPECT_TRUE(tones.low >= 0 && tones.high <= 1 && tones.high - tones.low > 0.7);
  return orientationError(texture, sampleField(fine, cellularFlow(fine)));
}

TEST(Recipes, StreaksFollowTheField)
{
  EXPECT_LT(streakError<LicFilter>(), 4);
  EXPECT_LT(streakError<SpotNoiseFilter>(), 6);
  EXPECT_LT(streakError<SynthesisFilter>(), 6);
  EXPECT_LT(streakError<StreamlinesFilter>(), 6);
}

TEST(Recipes, PupsTakeTheValuesOfTheirControlPoints)
{
  const std::vector<Vec3> points{{0, 0}, {256, 0}, {0, 256}, {256, 256}, {100, 60}};
  const std::vector<float> greys{0.1F, 0.3F, 0.5F, 0.7F, 0.9F};
  PupsFilter filter;
  filter.contrast = Contrast::None;
  filter.drivers.values.name = "grey";
  const Raster<float> texture = rasterOf(textureOf(
      filter, Dataset::of({uniformMesh(Array::of("Points", points)), {Array::of("grey", greys)}})));
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    EXPECT_NEAR(texture(static_cast<int>(points[i].x), static_cast<int>(points[i].y)), greys[i],
                1e-3);
  }
}

TEST(Recipes, LayersColourATextureByItsSpeed)
{
  LicFilter lic;
  const Output texture =
      textureOf(lic, flowDataset(coarse, [](const Vec3& p) { return Vec3{1 + p.y}; }));
  LayersFilter layers;
  layers.textureStrength = 0;
  const Raster<float> colors = rasterOf(apply(layers, {texture.asDataset()})[0], "Color");

  EXPECT_EQ(layers.legend().title, "v magnitude");
  EXPECT_NEAR(layers.legend().colors.front(), 1, 1e-3);
  for (const int y : {0, 128, 256})
  {
    for (int c = 0; c < 3; ++c)
    {
      EXPECT_NEAR(colors.at(40, y)[c],
                  255 * layers::colorOf(layers::ColorMap::Viridis, y / 256.0)[c], 1);
    }
  }
}

TEST(Recipes, SamplesAreRelaxedDrawnAndMeasured)
{
  SamplerFilter sampler;
  sampler.input.resolution = 129;
  sampler.count = 200;
  const Outputs packed = apply(sampler, {flowDataset(coarse, uniformFlow({0, 2}))});
  RelaxFilter relax;
  const Dataset samples =
      apply(relax, {packed[0].asDataset(), packed[1].asDataset()})[0].asDataset();
  const Block& points = samples.blocks.at(0);
  EXPECT_NEAR(static_cast<double>(points.size(false)), 200, 6);

  double area = 0;
  for (Index i = 0; i < points.size(false); ++i)
  {
    const Vec3 major = findArray(points.arrays, majorAxisName)->vectorAt(i);
    EXPECT_NEAR(normalized(major).y, 1, 1e-6);
    area += pi * norm(major) * norm(findArray(points.arrays, minorAxisName)->vectorAt(i));
  }
  GlyphsFilter glyphs;
  glyphs.resolution = 257;
  glyphs.drawing.glyphs.shape = packing::GlyphShape::Ellipse;
  EXPECT_NEAR(meanOf(rasterOf(apply(glyphs, {samples})[1]), fine.box()), area / (32 * 32), 0.01);
  QualityFilter quality;
  quality.resolution = 129;
  EXPECT_EQ(findArray(apply(quality, {samples})[0].arrays, "OverlapCount")->at(0), 0);
}

/// The tensor (x - a, y - b; y - b, a - x) plus a large isotropic part has one wedge, at (a, b).
Dataset wedgeAt(const Vec3& place)
{
  std::vector<double> values;
  const auto mesh = imageMesh({coarse.box()});
  for (Index id = 0; id < mesh->pointCount(); ++id)
  {
    const Vec3 p = mesh->point(id) - place;
    values.insert(values.end(), {50 + p.x, p.y, p.y, 50 - p.x});
  }
  return Dataset::of(Block::ofImage({coarse.box()}, {Array::of("t", values, 4)}));
}

TEST(Recipes, AllFiltersMarkTheSameSingularity)
{
  const Vec3 place{10.3, 20.6};
  SingularitiesFilter finder;
  const Output found = apply(finder, {wedgeAt(place)})[0];
  ASSERT_EQ(found.points.tuples, 1);
  EXPECT_LT(norm(found.points.vectorAt(0) - place), 1e-4);

  // The middle of the pixels that marking changes, in world units.
  const auto centreOfChange = [](const Raster<float>& a, const Raster<float>& b, bool changed) {
    Vec3 sum;
    Execution::serial().forRows(fine.box(), [&](int y, int) {
      for (int x = 0; x < fine.size[0]; ++x)
      {
        sum = sum + ((a(x, y) != b(x, y)) == changed ? 1 : 0) * Vec3{x / 8.0, y / 8.0, 1};
      }
    });
    return Vec3{sum.x / sum.z, sum.y / sum.z};
  };
  SynthesisFilter synthesis;
  synthesis.passArrays = ForDisplay::On;
  const Output plain = textureOf(synthesis, wedgeAt(place));
  synthesis.singularityExemplars[static_cast<int>(CriticalType::Wedge)] = "Bricks";
  EXPECT_LT(
      norm(centreOfChange(rasterOf(plain), rasterOf(textureOf(synthesis, wedgeAt(place))), true) -
           place),
      0.03);

  LayersFilter layers;
  const Output unmarked = apply(layers, {plain.asDataset()})[0];
  layers.highlightSingularities = true;
  EXPECT_LT(norm(centreOfChange(rasterOf(unmarked), rasterOf(apply(layers, {plain.asDataset()})[0]),
                                false) -
                 place),
            0.03);
}

TEST(Recipes, PropertiesHaveNamesTypesAndLimits)
{
  LicFilter filter;
  filter.properties().setNumbers("ReferenceMagnitude", {-1});
  EXPECT_EQ(filter.referenceMagnitude, -1);
  EXPECT_THROW(textureOf(filter), Error);
  EXPECT_THROW(apply(filter, {}), Error);
}

TEST(Recipes, TrianglesSpreadOverRanksGiveTheSerialPicture)
{
  LicFilter serial;
  const Raster<float> whole =
      rasterOf(textureOf(serial, triangleDataset(coarse, cellularFlow(coarse), 0, 32)));
  onRanks(2, [&](const Ranks& ranks) {
    // The mesh is cut into rows, and the image into columns.
    const int i = ranks.index();
    const Box piece{{128 * i, 0, 0}, {128 + 129 * i, 257, 1}};
    Request request;
    request.ranks = ranks;
    request.choosePiece = [&](const Frame&) { return ImagePiece{piece, piece, piece}; };
    LicFilter filter;
    filter.input.resolution = fine.size[0];
    const Raster<float> part = rasterOf(apply(
        filter, {triangleDataset(coarse, cellularFlow(coarse), 16 * i, 16 * i + 16)}, request)[0]);
    EXPECT_TRUE(part.box() == piece && sameBits(part, whole));
  });
}

} // namespace
} // namespace ft::test
