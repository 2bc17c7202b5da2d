#include "Core/Grid/Blur.h"
#include "Core/Grid/Noise.h"
#include "Core/Techniques/Layers/Compose.h"
#include "Core/Techniques/Layers/Derivatives.h"
#include "Core/Techniques/Layers/Highlight.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

using namespace layers;

class Layers : public testing::Test
{
protected:
  Layers()
  {
    for (int i = 0; i < ramp.size(); ++i)
    {
      ramp(i % 301, i / 301) = static_cast<float>(i % 301) / 300;
    }
    composition.texture = &noise;
  }

  LayeredImage result() const { return compose(composition, grid.box(), Execution()); }

  /// Compares the green of one row with `expected(x, texture, ramp)`.
  void expectGreen(const std::function<double(int, double, double)>& expected) const
  {
    const LayeredImage image = result();
    for (int x = 0; x < grid.size[0]; ++x)
    {
      ASSERT_NEAR(image.colors.at(x, 7)[1], expected(x, noise(x, 7), ramp(x, 7)), 1e-3) << x;
    }
  }

  const Lattice grid{{301, 20, 1}};
  Raster<float> noise = makeNoise(grid, grid.box(), {}, Execution());
  Raster<float> ramp{grid.box()};
  Composition composition;
};

TEST_F(Layers, ColoursMixByOpacityAndBrightnessMultipliesThemByTheTexture)
{
  EXPECT_NEAR(colorOf(ColorMap::Viridis, 0)[2], 0.329, 0.003);
  EXPECT_NEAR(colorOf(ColorMap::Viridis, 1)[1], 0.906, 0.003);
  composition.textureStrength = 0;
  composition.layers = {{Effect::Color, &ramp}, {Effect::Brightness, &noise}};
  expectGreen([](int, double t, double r) { return t * colorOf(ColorMap::Viridis, r)[1]; });

  composition.layers.push_back({Effect::Color, &ramp, {0, 2}, true, 0.25, ColorMap::Plasma});
  expectGreen([](int, double t, double r) {
    return t * (0.75 * colorOf(ColorMap::Viridis, r)[1] +
                0.25 * colorOf(ColorMap::Plasma, 1 - r / 2)[1]);
  });
}

TEST_F(Layers, BrightnessAndContrastFollowTheirOpacity)
{
  composition.layers = {{Effect::Brightness, &ramp, {0, 1}, false, 0.5}};
  expectGreen([](int, double t, double r) { return t * (0.5 + 0.5 * r); });
  composition.layers = {{Effect::Contrast, &ramp}};
  expectGreen([](int, double t, double r) { return 0.5 + (t - 0.5) * r; });
  composition.layers[0].opacity = 0;
  expectGreen([](int, double t, double) { return t; });
}

TEST_F(Layers, BlurGrowsFromNoneToItsFullWidth)
{
  composition.layers = {{Effect::Blur, &ramp}};
  for (const double width : {1, 2, 4})
  {
    composition.blurred.push_back(gaussianBlur(noise, grid, grid.box(), width, Execution()));
  }
  const LayeredImage image = result();
  for (const int x : {0, 75, 150, 300})
  {
    const auto expected = gaussianBlur(noise, grid, grid.box(), x / 75.0, Execution());
    EXPECT_NEAR(image.colors.at(x, 9)[0], expected(x, 9), 1e-5);
  }
}

TEST_F(Layers, ASlopeIsLitByLambertsLaw)
{
  const Raster<float> rise = slopes(ramp, grid, grid.box(), 0, Execution());
  composition.layers = {{Effect::Bump, &rise, {0, 1}, false, 1, {}, 150}};
  composition.lightAngle = 0;
  expectGreen([](int, double t, double) { return t * 0.5 / std::sqrt(1.25); });
  composition.lightAngle = pi;
  expectGreen([](int, double t, double) { return std::min(1.0, t * 1.5 / std::sqrt(1.25)); });
}

TEST_F(Layers, TheBackgroundShowsThroughAndInHoles)
{
  const Raster<float> ground(grid.box(), 1, 0.2F);
  noise(5, 3) = noValue;
  EXPECT_EQ(result().valid(5, 3), 0);
  composition.background = &ground;
  composition.textureOpacity = 0.5;
  EXPECT_EQ(result().valid(5, 3), 1);
  EXPECT_EQ(result().colors(5, 3), 0.2F);
  expectGreen([](int, double t, double) { return 0.1 + t / 2; });
  composition.blend = Blend::Multiply;
  expectGreen([](int, double t, double) { return 0.1 + 0.1 * t; });
  composition.blend = Blend::Clouds;
  composition.layers = {{Effect::Opacity, &ramp}};
  expectGreen([](int, double t, double r) { return 0.2 + 0.8 * t * r / 2; });
}

TEST_F(Layers, AHighlightKeepsItsInsideAndFadesTheRest)
{
  const Raster<float> weights = highlightWeights(LatticeDomain(grid), Frame(), grid.box(),
                                                 {Region::None, {}, 40}, {{100, 7}}, Execution());
  EXPECT_EQ(weights(140, 7), 1);
  EXPECT_NEAR(weights(55, 7), 0.5, 1e-6);
  EXPECT_EQ(weights(150, 7), 0);
  composition.highlight = &weights;
  composition.highlightStrength = 1;
  expectGreen([&](int x, double t, double) { return t + (1 - weights(x, 7)) * 0.7 * (1 - t); });
}

TEST(Derivatives, ALinearFieldHasItsCurlAndDivergenceInWorldUnits)
{
  const Lattice lattice{{12, 10, 8}};
  Embedding embedding;
  for (int axis = 0; axis < 3; ++axis)
  {
    embedding.steps[axis][axis] = 0.5;
    embedding.duals[axis][axis] = 2;
  }
  const Flow flow = [](const Vec3& p) { return Vec3{p.x - 2 * p.y, 3 * p.y + p.x, 4 * p.y - p.z}; };
  const auto expectAll = [](const Raster<float>& values, double expected) {
    for (const float value : values)
    {
      ASSERT_NEAR(value, expected, 1e-3);
    }
  };
  const Field solid = sampleField(lattice, flow);
  expectAll(divergence(solid, embedding, lattice.box(), 0, Execution()), 6);
  expectAll(curl(solid, embedding, lattice.box(), 1, Execution()), 10);

  const Field flat = sampleField({{12, 10, 1}}, [&](const Vec3& p) {
    return Vec3{flow(p).x, flow(p).y};
  });
  expectAll(divergence(flat, embedding, flat.box(), 2, Execution()), 8);
  expectAll(curl(flat, embedding, flat.box(), 0, Execution()), 6);
}

} // namespace
} // namespace ft::test
