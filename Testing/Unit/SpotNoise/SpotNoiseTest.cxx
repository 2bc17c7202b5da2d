#include "Core/Techniques/SpotNoise/SpotNoise.h"

#include "Core/Grid/Fourier.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

constexpr std::array shapes{SpotShape::Line,  SpotShape::Ellipse,  SpotShape::Rectangle,
                            SpotShape::Cross, SpotShape::Gaussian, SpotShape::Image};

/// A lopsided picture: a plane that rises along x and y.
const Raster<float>& slopePicture()
{
  static const Raster<float> picture = [] {
    Raster<float> slope(Box::ofSize(4, 2));
    std::copy_n(std::array{0.0F, 1.0F, 2.0F, 3.0F, 2.0F, 3.0F, 4.0F, 5.0F}.begin(), 8,
                slope.begin());
    return slope;
  }();
  return picture;
}

SpotNoiseOptions optionsFor(SpotMethod method, SpotShape shape, double along, double across)
{
  return {method, shape, {along, across}, &slopePicture()};
}

Raster<float> render(const Field& field, const SpotNoiseOptions& options)
{
  return spotNoise(LatticeDomain(field.lattice), field, field.lattice.box(), options,
                   Execution::serial());
}

/// The weights as docs/spot-noise.md defines them, worked out slowly.
struct SlowSpot
{
  /// The pixel's overlap with the chord through the middle of the part of its row that is reached.
  double solidWeight(int i, int j) const
  {
    const bool ellipse = shape == SpotShape::Ellipse;
    const double a = ellipse ? size[0] : size[0] / 2;
    const double b = ellipse ? size[1] : size[1] / 2;
    const auto norm = [&](double p, double q) {
      return ellipse ? std::hypot(p, q) : std::max(std::abs(p), std::abs(q));
    };
    const double height =
        ellipse ? norm(a * axis.y, b * axis.x) : std::abs(a * axis.y) + std::abs(b * axis.x);
    const double bottom = std::clamp(j - 0.5, -height, height);
    const double top = std::clamp(j + 0.5, -height, height);
    const double y = (bottom + top) / 2;
    constexpr int samples = 400;
    int inside = 0;
    for (int k = 0; k < samples && top > bottom; ++k)
    {
      const double x = i - 0.5 + (k + 0.5) / samples;
      inside += norm((x * axis.x + y * axis.y) / a, (y * axis.x - x * axis.y) / b) <= 1 ? 1 : 0;
    }
    return (top - bottom) * inside / samples;
  }

  double weight(int i, int j) const
  {
    const double u = i * axis.x + j * axis.y;
    const double v = j * axis.x - i * axis.y;
    const auto bar = [&](double width, double height) {
      return std::clamp((width + 1) / 2 - std::abs(u), 0.0, 1.0) *
             std::clamp((height + 1) / 2 - std::abs(v), 0.0, 1.0);
    };
    const double bell = std::exp(-2 * (std::pow(u / size[0], 2) + std::pow(v / size[1], 2)));
    switch (shape)
    {
      case SpotShape::Line:
        return bar(size[0], 1);
      case SpotShape::Cross:
        return std::max(bar(size[0], 1), bar(1, size[1]));
      case SpotShape::Gaussian:
        return std::max(0.0, bell - std::exp(-4.5)) / (1 - std::exp(-4.5));
      case SpotShape::Image:
        return bar(size[0], size[1]) * (std::clamp(4 * u / size[0] + 1.5, 0.0, 3.0) +
                                        2 * std::clamp(2 * v / size[1] + 0.5, 0.0, 1.0));
      default:
        return solidWeight(i, j);
    }
  }

  SpotShape shape;
  std::array<double, 2> size;
  Vec3 axis;
};

/// Smooth on the left, where lanes share their loads, and random on the right, where they cannot.
Vec3 mixedFlow(const Vec3& p)
{
  const double angle = p.x < 32 ? 0.02 * p.x + 0.26 * p.y
                                : 7 * Random(3).uniform(static_cast<Index>(p.x + 1000 * p.y));
  return {std::cos(angle), std::sin(angle)};
}

TEST(SpotNoise, ConvolutionEqualsTheDirectSumForEveryShape)
{
  const Lattice lattice{{53, 25, 1}};
  const Field field = sampleField(lattice, mixedFlow);
  Raster<float> scales(lattice.box(), 2);
  for (Index i = 0; i < scales.size(); ++i)
  {
    scales.begin()[i] = 0.8F + 0.2F * std::sin(0.05F * static_cast<float>(i + 40 * (i % 2)));
  }
  for (const SpotShape shape : shapes)
  {
    SpotNoiseOptions options = optionsFor(SpotMethod::Convolution, shape, 7.5, 4);
    options.scales = &scales;
    const bool circular = shape != SpotShape::Rectangle && shape != SpotShape::Cross;
    options.borders = circular ? SpotBorders::Circular : SpotBorders::Linear;
    options.mean = 0.1;
    const Raster<float> normalized = render(field, options);
    options.normalize = false;
    const Raster<float> raw = render(field, options);
    const Raster<float> noise = whiteSpotNoise(lattice, lattice.box(), options, Execution());
    for (int pixel = 0; pixel < lattice.box().count(); pixel += 23)
    {
      const int x = pixel % 53;
      const int y = pixel / 53;
      const SlowSpot spot{
          shape, {7.5 * scales(x, y), 4 * scales.at(x, y)[1]}, field.directionAt(x, y)};
      double sum = 0;
      double area = 0;
      double energy = 0;
      for (int tap = 0; tap < 25 * 25; ++tap)
      {
        const int i = tap % 25 - 12;
        const int j = tap / 25 - 12;
        const double weight = spot.weight(i, j);
        energy += weight * weight;
        if (circular || lattice.box().contains(x - i, y - j))
        {
          sum += weight * noise(wrapIndex(x - i, 53), wrapIndex(y - j, 25));
          area += weight;
        }
      }
      ASSERT_NEAR(raw(x, y), sum, 3e-3) << "shape " << static_cast<int>(shape);
      ASSERT_NEAR(normalized(x, y), (sum - 0.1 * area) / 0.2 / std::sqrt(energy), 5e-3);
    }
  }
}

TEST(SpotNoise, UnitNoiseGivesTheSpotsArea)
{
  const Lattice lattice{{64, 64, 1}};
  const Field circling = sampleField(lattice, circularFlow(lattice));
  // Splatted along circles, straight spots would carry some of their weight out of the picture.
  const Field straight = sampleField(lattice, uniformFlow({0.8, 0.6}));
  const std::array areas{20.0,        pi * 20 * 6, 20.0 * 6, 20.0 + 6 - 1, 0.9494 * pi / 2 * 20 * 6,
                         2.5 * 20 * 6};
  for (const SpotMethod method : {SpotMethod::Convolution, SpotMethod::Fourier, SpotMethod::Splat})
  {
    for (const SpotShape shape : shapes)
    {
      SpotNoiseOptions options = optionsFor(method, shape, 20, 6);
      options.normalize = false;
      options.mean = 1;
      options.deviation = 0;
      options.density = 4;
      const Field& field = method == SpotMethod::Splat ? straight : circling;
      const double perPixel = method == SpotMethod::Splat ? options.density : 1;
      EXPECT_NEAR(meanOf(render(field, options), lattice.box()) / perPixel /
                      areas[static_cast<int>(shape)],
                  1, method == SpotMethod::Splat ? 0.03 : 0.02)
          << static_cast<int>(method) << ' ' << static_cast<int>(shape);
    }
  }
}

TEST(SpotNoise, ThePowerSpectrumIsThatOfTheSpot)
{
  constexpr int side = 256;
  const Lattice lattice{{side, side, 1}};
  const Vec3 axis{0.8, 0.6};
  const Field field = sampleField(lattice, uniformFlow(axis));
  for (const SpotMethod method :
       {SpotMethod::Convolution, SpotMethod::Splat, SpotMethod::Bent, SpotMethod::Fourier})
  {
    SpotNoiseOptions options = optionsFor(method, SpotShape::Ellipse, 6, 3);
    options.normalize = false;
    options.density = 0.3;
    options.angle = std::atan2(axis.y, axis.x);
    const Raster<float> image = render(field, options);
    Raster<Complex> spectrum(lattice.box());
    std::copy(image.begin(), image.end(), spectrum.begin());
    const LineTransform fourier(side);
    for (int turn = 0; turn < 2; ++turn)
    {
      // Transforms the rows, and turns them into columns.
      const Raster<Complex> rows = spectrum.clone();
      std::vector<Complex> line(side);
      for (int y = 0; y < side; ++y)
      {
        fourier.forward(rows.at(0, y), line.data());
        for (int x = 0; x < side; ++x)
        {
          spectrum(y, x) = line[x];
        }
      }
    }
    const auto frequencyAt = [](int index) { return 2 * index > side ? index - side : index; };

    // In rings of the ellipse's Airy pattern: three in its main lobe, and its first side lobe.
    const double rate = method == SpotMethod::Splat || method == SpotMethod::Bent ? 0.3 : 1;
    std::array<double, 7> measured{};
    std::array<double, 7> expected{};
    for (int i = 1; i < side * side; ++i)
    {
      const Vec3 k =
          (2 * pi / side) * Vec3{1.0 * frequencyAt(i % side), 1.0 * frequencyAt(i / side)};
      const double radius = std::hypot(6 * dot(k, axis), 3 * cross(axis, k).z);
      if (radius < 7)
      {
        const double transform = pi * 6 * 3 * 2 * std::cyl_bessel_j(1, radius) / radius;
        const int ring = radius < 4 ? std::min(static_cast<int>(radius), 2) : 3;
        expected[ring] += rate * 0.2 * 0.2 * transform * transform;
        measured[ring] += std::norm(spectrum.begin()[i]) / (side * side);
      }
    }
    for (int ring = 0; ring < 4; ++ring)
    {
      // Smooth edges take some power from the side lobe.
      EXPECT_NEAR(measured[ring] / expected[ring], ring < 3 ? 1 : 0.88, 0.14)
          << "method " << static_cast<int>(method) << ", ring " << ring;
    }
  }
}

TEST(SpotNoise, WeightsHaveTheirDistribution)
{
  const Lattice lattice{{301, 300, 1}};
  for (const bool gaussian : {true, false})
  {
    SpotNoiseOptions options;
    options.noise = gaussian ? SpotWeights::Gaussian : SpotWeights::Uniform;
    options.normalize = false;
    options.mean = 3;
    const Raster<float> noise = whiteSpotNoise(lattice, lattice.box(), options, Execution());
    EXPECT_NEAR(meanOf(noise, lattice.box()), 3, 0.003);
    EXPECT_NEAR(deviationOf(noise, lattice.box()), 0.2, 0.002);
    const auto near =
        std::count_if(noise.begin(), noise.end(), [](float v) { return std::abs(v - 3) < 0.2; });
    EXPECT_NEAR(1.0 * near / noise.size(), gaussian ? 0.6827 : 1 / std::sqrt(3), 0.005);
  }
}

TEST(SpotNoise, ContrastDoesNotDependOnArea)
{
  const Lattice lattice{{400, 200, 1}};
  const Field field = sampleField(lattice, cellularFlow({{200, 200, 1}}));
  Raster<float> scales(lattice.box());
  for (Index i = 0; i < scales.size(); ++i)
  {
    scales.begin()[i] = i % 400 < 200 ? 0.3F : 1;
  }
  for (const SpotMethod method : {SpotMethod::Convolution, SpotMethod::Splat})
  {
    for (const SpotShape shape : shapes)
    {
      SpotNoiseOptions options = optionsFor(method, shape, 8, 5);
      options.scales = &scales;
      options.mean = 5;
      const Raster<float> image = render(field, options);
      for (const Box& half : {Box{{10, 10, 0}, {190, 190, 1}}, Box{{210, 10, 0}, {390, 190, 1}}})
      {
        EXPECT_NEAR(meanOf(image, half), 0, 0.2);
        EXPECT_NEAR(deviationOf(image, half), 1, 0.15)
            << static_cast<int>(method) << ' ' << static_cast<int>(shape);
      }
    }
  }
}

TEST(SpotNoise, SpotsTurnWithoutJumps)
{
  const Lattice lattice{{16, 8, 1}};
  for (const SpotShape shape : shapes)
  {
    const SpotNoiseOptions options = optionsFor(SpotMethod::Convolution, shape, 15, 3);
    Raster<float> last;
    for (int step = -10; step <= 460; ++step)
    {
      const double angle = 0.2 * step * pi / 180;
      Raster<float> next =
          render(sampleField(lattice, uniformFlow({std::cos(angle), std::sin(angle)})), options);
      const double change = last.empty() ? 0 : largestDifference(next, last);
      ASSERT_GT(change, last.empty() ? -1 : 0);
      ASSERT_LT(change, 0.3) << static_cast<int>(shape) << " at step " << step;
      last = std::move(next);
    }
  }
}

TEST(SpotNoise, BentSpotsFollowCurvesThatStraightOnesCut)
{
  const Lattice lattice{{160, 160, 1}};
  const Field field = sampleField(lattice, cellularFlow(lattice));
  const auto error = [&](SpotMethod method) {
    return orientationError(render(field, optionsFor(method, SpotShape::Line, 40, 1)), field);
  };
  EXPECT_LT(error(SpotMethod::Bent), 3);
  EXPECT_GT(error(SpotMethod::Splat), 2 * error(SpotMethod::Bent));
}

TEST(SpotNoise, AnyPieceThreadCountAndVectorTargetGiveTheSameBits)
{
  const Lattice lattice{{150, 41, 1}, {false, true, false}};
  const Flow flow = [](const Vec3& p) { return p.x > 100 && p.y < 9 ? Vec3{} : mixedFlow(p); };
  const Field field = sampleField(lattice, flow);
  for (const SpotMethod method :
       {SpotMethod::Convolution, SpotMethod::Splat, SpotMethod::Bent, SpotMethod::Fourier})
  {
    for (const SpotShape shape : shapes)
    {
      const SpotNoiseOptions options = optionsFor(method, shape, 7, 2.5);
      const Raster<float> whole = render(field, options);
      forVectorTargets([&](const std::string& target) {
        for (const Box& piece : {Box{{5, 0, 0}, {42, 11, 1}}, Box{{97, 7, 0}, {150, 20, 1}}})
        {
          const Field part = sampleField(lattice, spotNoiseFieldBox(lattice, piece, options), flow);
          EXPECT_TRUE(sameBits(
              spotNoise(LatticeDomain(part.lattice), part, piece, options, threaded(3)), whole))
              << target << ' ' << static_cast<int>(method) << ' ' << static_cast<int>(shape);
        }
      });
    }
  }
}

TEST(SpotNoise, SpotsMayBeLargerThanTheImageOrVanish)
{
  const Lattice lattice{{9, 1, 1}};
  const Field field = sampleField(lattice, mixedFlow);
  for (const SpotMethod method :
       {SpotMethod::Convolution, SpotMethod::Splat, SpotMethod::Bent, SpotMethod::Fourier})
  {
    for (const SpotShape shape : shapes)
    {
      for (const double size : {1e-3, 100.0})
      {
        const Raster<float> image = render(field, optionsFor(method, shape, size, size));
        EXPECT_TRUE(std::isfinite(meanOf(image, lattice.box())));
      }
    }
  }
}

} // namespace
} // namespace ft::test
