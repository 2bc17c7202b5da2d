#include "Core/Techniques/Convolution/Lic.h"
#include "Core/Grid/Noise.h"
#include "Core/Runtime/Random.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

constexpr std::array allMethods{LicMethod::Fast, LicMethod::CellWalk, LicMethod::Dda};
constexpr std::array allShapes{KernelShape::Box, KernelShape::Triangle, KernelShape::Hanning,
                               KernelShape::Ramp, KernelShape::Ripple};

Raster<float> noiseFor(const Field& field, NoiseType type = NoiseType::White)
{
  return makeNoise(field.lattice, field.box(), {type, 0.08}, Execution());
}

Raster<float> lic(const Field& field, const LicOptions& options, NoiseType type = NoiseType::White)
{
  return lineIntegralConvolution(LatticeDomain(field.lattice), field, noiseFor(field, type),
                                 field.box(), options, threaded(2))
      .values;
}

/// The kernels as the paper and the manual define them, for t in [-1, 1].
double weightAt(const KernelOptions& kernel, double t)
{
  const double hanning = (1 + std::cos(pi * t)) / 2;
  const std::array weights{1.0, 1 - std::abs(t), hanning, 1 - t,
                           hanning * (1 + std::cos(pi * kernel.cycles * t + kernel.phase)) / 2};
  return weights[static_cast<int>(kernel.shape)];
}

/// Eq. 4, by the midpoint rule.
double weightBetween(const LicOptions& options, double from, double to)
{
  double sum = 0;
  for (int i = 0; i < 16; ++i)
  {
    sum += weightAt(options.kernel, (from + (to - from) * (i + 0.5) / 16) / options.length);
  }
  return sum * std::abs(to - from) / 16;
}

/// Eqs. 1 to 6 for one pixel, in double precision, for fields without singularities.
double directCellWalk(const Field& field, const Raster<float>& texture, const Pixel& pixel,
                      const LicOptions& options)
{
  double sum = 0;
  double weight = 0;
  for (const double sign : {1.0, -1.0})
  {
    Vec3 p{pixel[0] + 0.5, pixel[1] + 0.5, pixel[2] + 0.5};
    for (double s = 0; s < options.length;)
    {
      const Pixel cell{static_cast<int>(std::floor(p.x)), static_cast<int>(std::floor(p.y)),
                       static_cast<int>(std::floor(p.z))};
      if (!field.box().contains(cell[0], cell[1], cell[2]))
      {
        break;
      }
      const Vec3 v = sign * field.directionAt(cell[0], cell[1], cell[2]);
      double step = 10;
      for (int axis = 0; axis < 3; ++axis)
      {
        if (std::abs(v[axis]) >= std::sin(3 * pi / 180))
        {
          step = std::min(step, (cell[axis] + (v[axis] > 0 ? 1 : 0) - p[axis]) / v[axis]);
        }
      }
      step += 1e-4;
      const double h = weightBetween(options, sign * s, sign * std::min(s + step, options.length));
      sum += h * texture(cell[0], cell[1], cell[2]);
      weight += h;
      s += step;
      p = p + step * v;
    }
  }
  return sum / (options.fixedNormalization ? 2 * options.length : weight);
}

/// The share of pixels that differ from the direct evaluation. A few lines graze a cell's corner.
double shareOffThePaper(const Field& field, const LicOptions& options, double tolerance)
{
  const Raster<float> noise = noiseFor(field);
  const Raster<float> image = lic(field, options);
  double off = 0;
  Execution::serial().forRows(field.box(), [&](int y, int z) {
    for (int x = 0; x < field.box().end[0]; ++x)
    {
      off += std::abs(image(x, y, z) - directCellWalk(field, noise, {x, y, z}, options)) < tolerance
                 ? 0
                 : 1;
    }
  });
  return off / static_cast<double>(image.size());
}

TEST(Lic, CellWalkEqualsThePapersEquations)
{
  const Flow bend = [](const Vec3& p) {
    return Vec3{1, 0.6 + 0.4 * std::sin(p.x / 5 + p.y / 7), 0};
  };
  const Field field = sampleField({{40, 30, 1}}, bend);
  for (const KernelShape shape : allShapes)
  {
    EXPECT_LT(shareOffThePaper(field, {LicMethod::CellWalk, 7.3, {shape, 1.1, 1}}, 1e-3), 0.005)
        << static_cast<int>(shape);
  }
  EXPECT_LT(shareOffThePaper(field, {LicMethod::CellWalk, 7.3, {}, 1, true}, 1e-3), 0.005);
  const Field solid = sampleField({{14, 12, 10}}, [&](const Vec3& p) {
    return bend(p) + Vec3{0, 0, -0.7};
  });
  EXPECT_LT(shareOffThePaper(solid, {LicMethod::CellWalk, 5}, 1e-3), 0.005);
}

TEST(Lic, EveryMethodIsAPlainConvolutionInAUniformFlow)
{
  const Field field = sampleField({{300, 6, 1}}, uniformFlow({-2, 0}));
  for (const LicMethod method : allMethods)
  {
    for (const KernelShape shape : allShapes)
    {
      EXPECT_EQ(shareOffThePaper(field, {method, 9.7, {shape, 2, 3}},
                                 method == LicMethod::Fast ? 0.03 : 2e-3),
                0)
          << static_cast<int>(shape);
    }
    EXPECT_EQ(shareOffThePaper(field, {method, 9.7, {}, 1, true}, 1e-3), 0);
  }
}

TEST(Lic, CellWalkEndsAtASingularityButNotAtAShallowCrossing)
{
  const Lattice lattice{{40, 40, 1}};
  const auto covered = [&](double slope) {
    const Field field = sampleField(lattice, [=](const Vec3& p) {
      return Vec3{1, p.y < 20 ? slope : -slope};
    });
    return lineIntegralConvolution(LatticeDomain(field.lattice), field,
                                   Raster<float>(lattice.box(), 1, 1), lattice.box(),
                                   {LicMethod::CellWalk, 18, {}, 1, true}, Execution())
        .values(20, 19);
  };
  EXPECT_NEAR(covered(std::tan(2.5 * pi / 180)), 1, 1e-4);
  EXPECT_NEAR(covered(std::tan(30 * pi / 180)), (18 + 1) / 36.0, 1e-3);
}

TEST(Lic, FastAgreesWithCellWalk)
{
  const Lattice lattice{{300, 300, 1}};
  const Field field = sampleField(lattice, cellularFlow(lattice));
  for (const double fullLength : {0.0, 1.0})
  {
    LicOptions options{LicMethod::Fast, 20, {KernelShape::Ramp}, 1, false, fullLength};
    Raster<float> difference = lic(field, options, NoiseType::Butterworth);
    options.method = LicMethod::CellWalk;
    const Raster<float> paper = lic(field, options, NoiseType::Butterworth);
    std::transform(difference.begin(), difference.end(), paper.begin(), difference.begin(),
                   std::minus<>());
    const Box inner = lattice.box().grown(-2, 2);
    EXPECT_LT(deviationOf(difference, inner), 0.15 * deviationOf(paper, inner));
  }
}

TEST(Lic, StreaksFollowTheCellularFlow)
{
  const Lattice lattice{{512, 512, 1}};
  const Field field = sampleField(lattice, cellularFlow(lattice));
  EXPECT_LE(orientationError(lic(field, {}), field), 1.7);
  EXPECT_LE(orientationError(lic(field, {LicMethod::CellWalk}), field), 1.7);
  EXPECT_LE(orientationError(lic(field, {LicMethod::Fast, 20, {}, 2}), field), 0.9);
}

TEST(Lic, ACircularFieldShowsNoSpiral)
{
  // A mirror image turns a spiral the other way, so a mirror-symmetric texture must stay symmetric.
  const Lattice lattice{{129, 129, 1}};
  const Field field = sampleField(lattice, circularFlow(lattice));
  Raster<float> texture = noiseFor(field, NoiseType::Butterworth);
  for (int y = 0; y < 64; ++y)
  {
    std::copy_n(texture.at(0, y), 129, texture.at(0, 128 - y));
  }
  for (const LicMethod method : allMethods)
  {
    const Raster<float> image =
        lineIntegralConvolution(LatticeDomain(field.lattice), field, texture.clone(), lattice.box(),
                                {method}, Execution())
            .values;
    Raster<float> asymmetry(Box::ofSize(129, 64));
    for (int i = 0; i < 129 * 64; ++i)
    {
      asymmetry(i % 129, i / 129) = image(i % 129, i / 129) - image(i % 129, 128 - i / 129);
    }
    EXPECT_LT(deviationOf(asymmetry, asymmetry.box()), 0.15 * deviationOf(image, asymmetry.box()));
  }
}

TEST(Lic, NeitherTileEdgesNorPeriodicBordersShow)
{
  const Lattice lattice{{512, 1024, 1}, {true, false, false}};
  const Raster<float> image = lic(sampleField(lattice, uniformFlow({1, 0.13})), {});
  std::vector<double> roughness(512);
  for (int i = 0; i < 512 * 1024; ++i)
  {
    roughness[i % 512] += std::abs(image(i % 512, i / 512) - image((i + 1) % 512, i / 512));
  }
  const auto [smoothest, roughest] = std::minmax_element(roughness.begin(), roughness.end());
  EXPECT_LT(*roughest / *smoothest, 1.3);
}

TEST(Lic, TheRippleMovesDownstreamAndLoops)
{
  const Lattice lattice{{101, 3, 1}};
  const Field field = sampleField(lattice, uniformFlow({1, 0}));
  const auto brightest = [&](LicMethod method, const KernelOptions& kernel) {
    Raster<float> spot(lattice.box(), 1, 0);
    spot(50, 1) = 1;
    const Raster<float> image =
        lineIntegralConvolution(LatticeDomain(field.lattice), field, std::move(spot), lattice.box(),
                                {method, 24, kernel}, Execution())
            .values;
    return std::max_element(image.at(0, 1), image.at(0, 2)) - image.at(50, 1);
  };
  for (const LicMethod method : allMethods)
  {
    // A quarter of the phase is a quarter of the 16-pixel wave.
    EXPECT_NEAR(brightest(method, {KernelShape::Ripple, pi / 2, 3}), 4, 1);
    EXPECT_EQ(brightest(method, {KernelShape::Ripple, 2 * pi, 3}), 0);
    EXPECT_GE(brightest(method, {KernelShape::Ramp}), 21);
  }
}

TEST(Lic, RandomSignsDoNotChangeALineField)
{
  const Lattice lattice{{120, 120, 1}};
  const Flow flow = circularFlow(lattice);
  Field flipped = sampleField(lattice, [&](const Vec3& p) {
    return (Random(3).below(static_cast<Index>(p.x + 120 * p.y), 2) * 2 - 1) * flow(p);
  });
  flipped.undirected = true;
  for (const LicMethod method : allMethods)
  {
    Raster<float> difference = lic(flipped, {method});
    const Raster<float> expected = lic(sampleField(lattice, flow), {method});
    std::transform(difference.begin(), difference.end(), expected.begin(), difference.begin(),
                   std::minus<>());
    EXPECT_LT(deviationOf(difference, lattice.box()), 0.005);
  }
}

TEST(Lic, NothingCrossesAWallOnePixelThick)
{
  const Lattice lattice{{80, 40, 1}};
  const Field field = sampleField(lattice, [](const Vec3& p) {
    return Vec3{p.x == 41 ? std::nan("") : 1, 0.3};
  });
  for (const LicMethod method : allMethods)
  {
    Raster<float> texture(lattice.box());
    for (int i = 0; i < 80 * 40; ++i)
    {
      texture(i % 80, i / 80) = i % 80 < 41 ? 0.0F : i % 80 == 41 ? noValue : 1.0F;
    }
    const LicImage image =
        lineIntegralConvolution(LatticeDomain(field.lattice), field, texture.clone(), lattice.box(),
                                {method, 20, {}, 2}, Execution());
    EXPECT_LT(largestDifference(image.values, texture), 1e-4);
    EXPECT_EQ(std::count(image.valid.begin(), image.valid.end(), 0), 40);
  }
}

TEST(Lic, ZeroLengthZeroVectorsAndTheMagnitudeWindow)
{
  const Lattice lattice{{30, 20, 1}};
  const Field field = sampleField(lattice, [](const Vec3& p) {
    return Vec3{0, std::floor(p.x / 10)};
  });
  const Raster<float> noise = noiseFor(field);
  EXPECT_TRUE(sameBits(lic(field, {LicMethod::Fast, 0}), noise));

  LicOptions options;
  EXPECT_TRUE(std::isnan(lic(field, options)(5, 5)));
  options.zeroVectors = ZeroVectorLook::Texture;
  options.passes = 2;
  EXPECT_EQ(lic(field, options)(5, 5), noise(5, 5));
  options.zeroVectors = ZeroVectorLook::Black;
  EXPECT_EQ(lic(field, options)(5, 5), 0);
  options.magnitudeWindow = {0.5, 1.5};
  const LicImage image = lineIntegralConvolution(LatticeDomain(field.lattice), field, noise.clone(),
                                                 lattice.box(), options, Execution());
  for (int x = 0; x < 30; ++x)
  {
    EXPECT_EQ(image.valid(x, 5), x / 10 == 1 ? 1 : 0);
  }
}

/// Colour, holes, two passes and a periodic axis together.
Raster<float> demandingJob(const Lattice& lattice, const Box& box, LicMethod method,
                           const Execution& execution)
{
  const LicOptions options{
      method, 6.5,   {KernelShape::Hanning},
      2,      false, method == LicMethod::Fast && lattice.dimension() == 3 ? 1.0 : 0};
  const Flow cells = cellularFlow(lattice);
  const Field field = sampleField(lattice, licFieldBox(lattice, box, options), [&](const Vec3& p) {
    return cells(p) + Vec3{0.3, norm(p - Vec3{30, 10}) < 5 ? std::nan("") : 0,
                           lattice.dimension() == 3 ? 0.4 : 0};
  });
  Raster<float> colors(Box::ofSize(17, 13, 3), lattice.dimension() == 3 ? 1 : 3);
  for (Index i = 0; i < colors.size(); ++i)
  {
    colors.begin()[i] = Random(0).uniform(i);
  }
  return lineIntegralConvolution(LatticeDomain(field.lattice), field,
                                 tiled(colors, field.box(), execution), box, options, execution)
      .values;
}

TEST(Lic, PiecesThreadsAndVectorTargetsGiveTheSameBits)
{
  for (const Lattice& lattice : {Lattice{{1100, 20, 1}, {true, true, false}}, Lattice{{270, 9, 6}}})
  {
    for (const LicMethod method : allMethods)
    {
      const Raster<float> whole = demandingJob(lattice, lattice.box(), method, threaded(3));
      for (const Box& piece : {Box{{0, 3, 0}, {40, 8, 4}},
                               Box{{lattice.size[0] / 2, 0, 0}, {lattice.size[0] / 2 + 9, 9, 5}}})
      {
        forVectorTargets([&](const std::string& target) {
          EXPECT_TRUE(sameBits(
              demandingJob(lattice, lattice.box().intersection(piece), method, Execution()), whole))
              << target << static_cast<int>(method);
        });
      }
    }
  }
}

} // namespace
} // namespace ft::test
