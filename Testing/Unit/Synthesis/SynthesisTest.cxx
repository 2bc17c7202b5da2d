#include "Core/Techniques/Synthesis/Synthesis.h"
#include "Core/Grid/Patterns.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Synthesis/ExemplarScan.h"
#include "Core/Techniques/Synthesis/Mixing.h"
#include "Core/Techniques/Synthesis/Neighborhood.h"
#include "Core/Techniques/Synthesis/Operators.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

const Execution& serial = Execution::serial();
const SynthesisOptions exhaustive{SynthesisSearch::Exhaustive};

Raster<float> drawn(const Box& box, const std::function<double(int, int)>& tone)
{
  Raster<float> picture(box);
  serial.forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      picture(x, y, z) = static_cast<float>(tone(x, y));
    }
  });
  return picture;
}

double wave(double position) { return 0.5 + 0.4 * std::sin(2 * pi * position / 8); }

ScaledExemplar waves(const ExemplarOptions& options = {})
{
  return {drawn(Box::ofSize(32, 32), [](int, int y) { return wave(y); }), options, serial};
}

ScaledExemplar pattern(Pattern which)
{
  return {makePattern(which), {ExemplarBorder::Toroidal}, serial};
}

Raster<float> made(const ScaledExemplar& exemplar, const Steering& steering,
                   const SynthesisOptions& options = {}, const Raster<float>* known = nullptr,
                   FrameMemory* memory = nullptr)
{
  return synthesize({exemplar, steering, steering.field.box(), options, known, memory}, serial);
}

/// The mean over 16-pixel tiles of the amplitude of a plane wave, in cycles per pixel.
double amplitude(const Raster<float>& image, const Vec3& frequency)
{
  const std::vector<Box> tiles = image.box().split(16);
  double total = 0;
  for (const Box& tile : tiles)
  {
    std::complex<double> sum;
    serial.forRows(tile, [&](int y, int z) {
      for (int x = tile.begin[0]; x < tile.end[0]; ++x)
      {
        sum += (image(x, y, z) - 0.5) *
               std::polar(2.0, 2 * pi * dot(frequency, {1.0 * x, 1.0 * y, 1.0 * z}));
      }
    });
    total += std::abs(sum) / static_cast<double>(tile.count());
  }
  return total / static_cast<double>(tiles.size());
}

const Lattice square{{64, 64, 1}};
const Vec3 oblique{0.8, 0.6};
const Vec3 acrossOblique{-0.6 / 8, 0.8 / 8};

TEST(Synthesis, AUniformFieldTurnsAWave)
{
  const Field field = sampleField(square, uniformFlow(oblique));
  for (SynthesisOptions options : {SynthesisOptions(), exhaustive})
  {
    for (const Weighting weighting :
         {Weighting::Square, Weighting::Circular, Weighting::Elliptical, Weighting::Blobs})
    {
      options.neighborhood.weighting = weighting;
      options.neighborhood.bilateralRange = weighting == Weighting::Circular ? 0.5 : 0;
      EXPECT_NEAR(amplitude(made(waves(), {field}, options), acrossOblique), 0.4, 0.04);
    }
  }
  for (const ExemplarBorder border : {ExemplarBorder::Mirrored, ExemplarBorder::Cropped})
  {
    EXPECT_GT(amplitude(made(waves({border}), {field}), acrossOblique), 0.3);
  }
}

TEST(Synthesis, TheSampleMatrixTurnsScalesShearsAndQuantizes)
{
  const Field field = sampleField(square, uniformFlow(oblique));
  const Raster<float> two(square.box(), 1, 2);
  const Raster<float> half(square.box(), 1, 0.5);
  const ScaledExemplar upright = waves({ExemplarBorder::Auto, 90});
  for (SynthesisOptions options : {SynthesisOptions(), exhaustive})
  {
    EXPECT_GT(amplitude(made(upright, {field}, options), 0.125 * oblique), 0.35);
    EXPECT_GT(amplitude(made(waves(), {field, &two}, options), 0.5 * acrossOblique), 0.33);
    EXPECT_GT(amplitude(made(upright, {field, nullptr, &half}, options),
                        0.125 * oblique - 0.5 * acrossOblique),
              0.25);
    options.angleSteps = 4;
    EXPECT_GT(amplitude(made(waves(), {field}, options), {0, 0.125}), 0.35);
  }
  EXPECT_GT(amplitude(made(waves({ExemplarBorder::Auto, 0, 2}), {field}), 0.5 * acrossOblique),
            0.35);
}

TEST(Synthesis, RampsRiseDownstream)
{
  for (const double sign : {-1, 1})
  {
    const Raster<float> image =
        made(pattern(Pattern::Ramps), {sampleField(square, uniformFlow({0, sign}))});
    double cubes = 0;
    for (Index i = 64; i < image.size(); ++i)
    {
      cubes += std::pow(image.begin()[i] - image.begin()[i - 64], 3);
    }
    EXPECT_LT(sign * cubes, -3);
  }
}

TEST(Synthesis, BendingKeepsRingsRound)
{
  const Lattice lattice{{96, 96, 1}};
  const Field field = sampleField(lattice, circularFlow(lattice));
  const ScaledExemplar exemplar = pattern(Pattern::Stripes);
  SynthesisOptions options = exhaustive;
  options.extent = NeighborhoodExtent::Causal;
  EXPECT_LT(orientationError(made(exemplar, {field}, options), field), 2);
  options.bend = false;
  EXPECT_GT(orientationError(made(exemplar, {field}, options), field), 3);
}

TEST(Synthesis, PiecesThreadsAndTargetsGiveTheSameBits)
{
  const ScaledExemplar exemplar = pattern(Pattern::Bricks);
  SynthesisOptions options;
  options.levels = 3;
  options.passes = 1;
  for (const Lattice& lattice :
       {Lattice{{150, 131, 1}}, Lattice{{150, 133, 1}, {true, true, false}}, Lattice{{9, 10, 140}}})
  {
    const Flow flow = [&](const Vec3& p) {
      return p.x + p.y == 140
                 ? Vec3{noValue}
                 : cellularFlow(lattice)(p) + Vec3{0.3 * std::sin(p.z / 9), 0, p.z / 200};
    };
    const Raster<float> whole = made(exemplar, {sampleField(lattice, flow)}, options);
    const Box middle =
        lattice.dimension() == 3 ? Box{{0, 0, 61}, {9, 10, 70}} : Box{{61, 55, 0}, {80, 72, 1}};
    for (const Box& piece : {middle, Box::ofSize(5, 9)})
    {
      const Field part = sampleField(lattice, synthesisFieldBox(lattice, piece, options), flow);
      EXPECT_TRUE(lattice.periodic[0] || part.box().count() < lattice.box().count() * 2 / 3);
      forVectorTargets([&](const std::string& name) {
        EXPECT_TRUE(sameBits(synthesize({exemplar, {part}, piece, options}, threaded(3)), whole))
            << name;
      });
    }
  }
  const Lattice small{{20, 20, 1}};
  const Field field = sampleField(small, circularFlow(small));
  const Raster<float> scanned = made(waves(), {field}, exhaustive);
  forVectorTargets([&](const std::string& name) {
    EXPECT_TRUE(sameBits(made(waves(), {field}, exhaustive), scanned)) << name;
  });
}

TEST(Synthesis, APeriodicTextureHasNoSeam)
{
  const Field field = sampleField({{67, 64, 1}, {true, false, false}}, uniformFlow({1, 0}));
  const Raster<float> image = made(pattern(Pattern::Stripes), {field});
  const Raster<float> step =
      drawn(Box::ofSize(1, 64), [&](int, int y) { return image(0, y) - image(66, y); });
  EXPECT_LT(deviationOf(step, step.box()), 0.03);
}

TEST(Synthesis, TheSignsOfALineFieldDoNotMatter)
{
  const Lattice lattice{{128, 128, 1}};
  Field field = sampleField(lattice, circularFlow(lattice));
  field.undirected = true;
  const ScaledExemplar exemplar = pattern(Pattern::Streamlets);
  const Raster<float> image = made(exemplar, {field});
  EXPECT_LT(orientationError(image, field), 5);
  for (Index i = 0; i < field.direction.size(); ++i)
  {
    field.direction.begin()[i] *= Random(1).below(i / 2, 2) == 0 ? -1 : 1;
  }
  EXPECT_TRUE(sameBits(made(exemplar, {field}), image));
}

TEST(Synthesis, InpaintingContinuesTheWaveAroundTheHole)
{
  const Field field = sampleField(square, uniformFlow(oblique));
  const Box hole{{15, 17, 0}, {47, 45, 1}};
  const auto truth = [](int x, int y) { return wave(0.8 * y - 0.6 * x + 3); };
  const Raster<float> known = drawn(
      square.box(), [&](int x, int y) { return hole.contains(x, y) ? noValue : truth(x, y); });
  for (const SynthesisOptions& options : {SynthesisOptions(), exhaustive})
  {
    const Raster<float> image = made(waves(), {field}, options, &known);
    const Raster<float> error =
        drawn(hole, [&](int x, int y) { return image(x, y) - truth(x, y); });
    EXPECT_LT(deviationOf(error, hole), 0.1);
  }
}

TEST(Synthesis, TheSlicesOfAVolumeAreCoherent)
{
  const Field field = sampleField({{32, 32, 8}}, uniformFlow(oblique));
  for (const SynthesisOptions& options : {SynthesisOptions(), exhaustive})
  {
    EXPECT_GT(amplitude(made(waves(), {field}, options), acrossOblique), 0.35);
  }
}

TEST(Synthesis, AFrameHoldsToTheOneBefore)
{
  const Field field = sampleField(square, uniformFlow(oblique));
  for (SynthesisOptions options : {SynthesisOptions(), exhaustive})
  {
    FrameMemory memory;
    const Raster<float> first = made(waves(), {field}, options, nullptr, &memory);
    const auto change = [&](const Raster<float>& next) {
      return deviationOf(drawn(field.box(), [&](int x, int y) { return next(x, y) - first(x, y); }),
                         field.box());
    };
    options.seed = 1;
    EXPECT_LT(change(made(waves(), {field}, options, nullptr, &memory)),
              0.5 * change(made(waves(), {field}, options)));
  }
}

TEST(Synthesis, TinyGridsAndExemplarsGiveTonesOfTheExemplar)
{
  const ScaledExemplar tiny(makePattern(Pattern::Bricks, 8), {ExemplarBorder::Cropped, 30, 0.125},
                            serial);
  for (SynthesisOptions options : {SynthesisOptions(), exhaustive})
  {
    for (const Lattice& lattice : {Lattice{{1, 1, 1}, {true, true, true}}, Lattice{{9, 1, 1}},
                                   Lattice{{2, 3, 2}, {true, true, true}}})
    {
      options.levels = lattice.size[0] == 2 ? 1 : 8;
      options.neighborhood.size = lattice.size[0] == 2 ? 3 : 25;
      for (const float tone : made(tiny, {sampleField(lattice, uniformFlow({1, 0, 1}))}, options))
      {
        EXPECT_TRUE(tone >= 0.29F && tone <= 0.91F) << tone;
      }
    }
  }
}

TEST(ExemplarScan, AgreesWithADirectSearch)
{
  const Raster<float> noise =
      drawn(Box::ofSize(70, 9), [](int x, int y) { return Random(y).uniform(x); });
  synthesis::ExemplarScan scan(ScaledExemplar(noise, {ExemplarBorder::Toroidal}, serial), nullptr,
                               1, 2, 1, serial);
  const std::array<float, 2> wanted{0.2F, 0.7F};
  const Raster<float> distances = drawn(noise.box(), [&](int x, int y) {
    return 3 * std::pow(noise((x + 69) % 70, y) - 0.2, 2) +
           std::pow(noise((x + 2) % 70, (y + 8) % 9) - 0.7, 2);
  });
  const auto chosen = [&](double epsilon, double earlyExit, float chance) {
    SynthesisOptions options;
    options.epsilon = epsilon;
    options.earlyExit = earlyExit;
    float tone = 0;
    scan.add(-1, 0, wanted.data(), 3, false);
    scan.add(2, -1, &wanted[1], 1, false);
    scan.copyBest(options, chance, &tone);
    return distances.begin() + (std::find(noise.begin(), noise.end(), tone) - noise.begin());
  };
  const float* least = std::min_element(distances.begin(), distances.end());
  EXPECT_EQ(chosen(0, 0, 0.5F), least);
  EXPECT_EQ(chosen(0, 0.1, 0.5F), std::find_if(distances.begin(), distances.end(),
                                               [](float d) { return d / 4 <= 0.01F; }));
  EXPECT_NE(chosen(10, 0, 0), chosen(10, 0, 0.99F));
  EXPECT_LE(std::max(*chosen(10, 0, 0), *chosen(10, 0, 0.99F)), 11 * *least);
}

TEST(Neighborhood, WeightsAreTheGaussiansOfChapter4)
{
  NeighborhoodOptions options{9, Weighting::Elliptical, 4, 90, 0.1};
  EXPECT_DOUBLE_EQ(neighborWeight(options, 6, 0), std::exp(-0.5));
  EXPECT_DOUBLE_EQ(neighborWeight(options, 0, 1.5), std::exp(-0.5));
  options.weighting = Weighting::Blobs;
  EXPECT_NEAR(neighborWeight(options, 0, 6), (std::exp(-0.5) + std::exp(-8)) / 2, 1e-12);
  EXPECT_NEAR(similarityWeight(options, -0.2F), std::exp(-2), 1e-6);
}

TEST(Operators, MatchTheirFormulas)
{
  const Field field = sampleField(square, uniformFlow({1, 0}));
  const Box inside = square.box().grown(-16, 2);
  const auto constant = [](float amount) { return Raster<float>(square.box(), 1, amount); };
  const Raster<float> plaid =
      drawn(square.box(), [](int x, int y) { return (wave(x) + wave(y)) / 2; });
  EXPECT_LT(largestDifference(smoothedAlongFlow(plaid, field, 7, serial).crop(inside),
                              drawn(inside, [](int, int y) { return 0.25 + wave(y) / 2; })),
            1e-5);
  Raster<float> stripes = drawn(square.box(), [](int, int y) { return wave(y); });
  EXPECT_NEAR(
      amplitude(blurredBy(stripes, square, constant(1.5), 4, serial).crop(inside), {0, 0.125}),
      0.4 * std::exp(-2 * std::pow(pi * 1.5 / 8, 2)), 0.025);
  Raster<float> slope = drawn(square.box(), [](int x, int) { return 0.01 * x; });
  emboss(slope, square, constant(1), 0.5F, serial);
  EXPECT_NEAR(slope(20, 20), 0.51, 1e-5);

  adjustTones(stripes, constant(0.5F), 0.5F, constant(0.1F), serial);
  const Raster<float> colors =
      tinted(std::move(stripes), constant(0.25F), {Vec3{1, 0, 0}, Vec3{0, 0, 1}}, serial);
  EXPECT_NEAR(colors.at(20, 18)[0], 0.75 * 0.8, 1e-5);
  EXPECT_NEAR(colors.at(20, 18)[2], 0.25 * 0.8, 1e-5);
}

TEST(Mixing, StrandsPassOverAndUnderInTurn)
{
  const auto guide = [](int position) { return 0.5 + 0.5 * std::cos(pi * position / 10); };
  const Box box = square.box();
  const Raster<float> colors = interweave(
      {Strands{
           drawn(box, [&](int, int y) { return guide(y); }), Raster<float>(box, 1, 1), {1, 0, 0}},
       Strands{
           drawn(box, [&](int x, int) { return guide(x); }), Raster<float>(box, 1, 1), {0, 0, 1}}},
      0.6, serial);
  for (int i = 0; i < 16; ++i)
  {
    EXPECT_NEAR(colors(i % 4 * 10, i / 4 * 10), (i % 4 + i / 4 + 1) % 2, 1e-5);
  }
}

} // namespace
} // namespace ft::test
