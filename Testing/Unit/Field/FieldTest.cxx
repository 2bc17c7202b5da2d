#include "Core/Domain/LatticeDomain.h"
#include "Core/Domain/Tracer.h"
#include "Core/Grid/Blur.h"
#include "Core/Grid/Contrast.h"
#include "Core/Grid/Tensor.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/RadixSort.h"
#include "Core/Runtime/Random.h"
#include "Core/Runtime/Threads.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

#include <atomic>
#include <set>
#include <thread>

namespace ft::test
{
namespace
{

Raster<float> gaussianImage(const Box& box)
{
  Raster<float> image(box);
  for (Index i = 0; i < image.size(); ++i)
  {
    image.begin()[i] = Random(1).gaussian(i);
  }
  return image;
}

TEST(Execution, RunsEveryTaskOnce)
{
  std::vector<std::atomic<int>> visits(1000);
  threaded(3).forEach(1000, [&](Index i) { ++visits[i]; });
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), 1000);
}

TEST(Execution, StartsAWorkerOnItsOwnThirdAndThenOnWhatIsLeft)
{
  Host host;
  host.workers = 3;
  host.runWorkers = [](int count, const std::function<void(int)>& work) { work(count - 1); };
  std::vector<Index> order;
  Execution(host).forEach(9, [&](Index i) { order.push_back(i); });
  EXPECT_EQ(order, (std::vector<Index>{6, 7, 8, 0, 1, 2, 3, 4, 5}));
}

TEST(Team, KeepsEachWorkerOnOneThread)
{
  const Team team;
  std::array<std::set<std::thread::id>, 4> threads;
  for (int loop = 0; loop < 30; ++loop)
  {
    const int count = 2 + loop % 3;
    std::atomic<int> arrived{0};
    team.host(count).runWorkers(count, [&](int worker) {
      threads[worker].insert(std::this_thread::get_id());
      for (++arrived; arrived < count;)
      {
        std::this_thread::yield();
      }
    });
    EXPECT_EQ(arrived, count);
  }
  for (const auto& ids : threads)
  {
    EXPECT_EQ(ids.size(), 1U);
  }
}

TEST(Execution, CarriesAnExceptionOutOfAWorker)
{
  EXPECT_THROW(threaded(3).forEach(
                   100, [](Index i) { requireRange("Task", static_cast<double>(i), 0, 50); }),
               Error);
}

TEST(Execution, StopsOnAbortAndReportsWithinItsStage)
{
  Host host;
  double reported = 0;
  host.reportProgress = [&](double share) {
    reported = share;
    return false;
  };
  int done = 0;
  const auto slowTask = [&](Index) {
    ++done;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  };
  EXPECT_THROW(Execution(host).step(5, 10).forEach(1000, slowTask), Aborted);
  EXPECT_LT(done, 20);
  EXPECT_NEAR(reported, 0.5 + 0.1 * done / 1000, 1e-9);
}

TEST(RadixSort, EqualsAStableSort)
{
  using Item = std::array<std::uint64_t, 2>;
  for (const auto& [count, bits] : {std::pair{0, 8}, {1, 1}, {500, 5}, {50000, 12}, {40001, 47}})
  {
    UnsetVector<Item> items;
    for (int i = 0; i < count; ++i)
    {
      items.push_back({Random(bits).bits(i) >> (64 - bits), items.size()});
    }
    UnsetVector<Item> expected = items;
    std::sort(expected.begin(), expected.end());
    radixSort(
        items, bits, [](const Item& item) { return item[0]; }, threaded(3));
    EXPECT_EQ(items, expected);
  }
}

TEST(Memory, RefusesWhatCannotFitAndNamesTheProperty)
{
  EXPECT_NO_THROW(requireMemory(64e6, "Resolution"));
  try
  {
    requireMemory(1e18, "Resolution");
    FAIL();
  }
  catch (const Error& error)
  {
    EXPECT_NE(std::string(error.what()).find("Resolution"), std::string::npos);
  }
}

TEST(Random, GaussianHasTheNormalMomentsAndTails)
{
  const Raster<float> image = gaussianImage(Box::ofSize(400, 400));
  EXPECT_NEAR(meanOf(image, image.box()), 0, 0.01);
  EXPECT_NEAR(deviationOf(image, image.box()), 1, 0.01);
  EXPECT_NEAR(static_cast<double>(
                  std::count_if(image.begin(), image.end(), [](float v) { return v > 2; })) /
                  160000,
              0.02275, 0.002);
}

TEST(Contrast, StretchAndEqualizeFollowTheNormalDistribution)
{
  const Raster<float> image = gaussianImage(Box::ofSize(400, 400));
  Histogram histogram(rangeOf(image, image.box(), threaded(2)));
  histogram.add(image, image.box(), threaded(2));
  Raster<float> probes(Box::ofSize(3, 1));
  const auto map = [&](Contrast contrast) {
    std::copy_n(std::array{1.0F, 10.0F, noValue}.begin(), 3, probes.begin());
    ToneCurve(contrast, histogram).apply(probes, 0, Execution());
  };
  map(Contrast::Stretch);
  EXPECT_NEAR(probes(0, 0), 0.5 + 1 / (2 * 2.576), 0.005);
  EXPECT_EQ(probes(1, 0), 1);
  EXPECT_EQ(probes(2, 0), 0.5);
  map(Contrast::Equalize);
  EXPECT_NEAR(probes(0, 0), 0.8413, 0.005);
}

TEST(Histogram, LogarithmicQuantilesHoldAtAnyScale)
{
  for (const float scale : {1e-30F, 1.0F, 1e30F})
  {
    Raster<float> ramp(Box::ofSize(1000, 1));
    for (int i = 0; i < 1000; ++i)
    {
      ramp(i, 0) = scale * static_cast<float>(i + 1);
    }
    Histogram histogram = Histogram::logarithmic();
    histogram.add(ramp, ramp.box(), Execution());
    EXPECT_NEAR(histogram.quantile(0.9) / scale, 900, 5);
  }
}

TEST(Blur, DampsAWaveByTheGaussiansTransformAndPiecesAgree)
{
  const Lattice lattice{{64, 40, 1}, {true, false, false}};
  Raster<float> wave(lattice.box());
  for (Index i = 0; i < wave.size(); ++i)
  {
    wave.begin()[i] = static_cast<float>(std::cos(2 * pi * static_cast<double>(i) / 16));
  }
  const Raster<float> blurred = gaussianBlur(wave, lattice, lattice.box(), 2, threaded(2));
  EXPECT_NEAR(blurred(0, 0), std::exp(-0.5 * std::pow(2 * 2 * pi / 16, 2)), 0.005);

  const Box piece{{50, 10, 0}, {64, 20, 1}};
  EXPECT_TRUE(sameBits(
      gaussianBlur(wave.crop(lattice.halo(piece, blurRadius(2))), lattice, piece, 2, Execution()),
      blurred));
}

TEST(Blur, HolesNeitherSpreadNorDarken)
{
  const Lattice lattice{{20, 20, 1}};
  Raster<float> image(lattice.box(), 1, 3);
  image(10, 10) = noValue;
  EXPECT_LT(largestDifference(gaussianBlur(image, lattice, lattice.box(), 3, Execution()), image),
            1e-5);
}

TEST(Streamline, StaysOnACircleAndStopsAtMissingData)
{
  const Lattice lattice{{101, 101, 1}};
  Field field = sampleField(lattice, circularFlow(lattice));
  std::vector<Vec3> line;
  traceStreamline(LatticeDomain(field.lattice), field, {80, 50}, 1, 94, line);
  ASSERT_EQ(line.size(), 94U);
  EXPECT_LT(norm(line.back() - Vec3{50 + 30 * std::cos(94.0 / 30), 50 + 30 * std::sin(94.0 / 30)}),
            0.05);

  field.valid(50, 80) = 0;
  line.clear();
  traceStreamline(LatticeDomain(field.lattice), field, {80, 50}, 1, 94, line);
  EXPECT_EQ(line.size(), 46U);
}

TEST(Tensor, EveryOrderUnpacksToTheSameTensor)
{
  const Tensor3 expected{1, 2, 3, 4, 5, 6};
  EXPECT_EQ(unpackTensor(std::array{1., 4., 6., 2., 5., 3.}.data(), 6, TensorOrder::Upper),
            expected);
  EXPECT_EQ(unpackTensor(std::array{1., 4., 2., 6., 5., 3.}.data(), 6, TensorOrder::Lower),
            expected);
  EXPECT_EQ(unpackTensor(std::array{1., 2., 3., 5., 6., 4.}.data(), 6, TensorOrder::Voigt),
            expected);
  EXPECT_EQ(unpackTensor(std::array{1., 1., 2., 3., 4., 5., 6.}.data(), 7, TensorOrder::VTK),
            expected);
  EXPECT_EQ(
      unpackTensor(std::array{1., 3., 6., 5., 2., 5., 6., 5., 3.}.data(), 9, TensorOrder::VTK),
      expected);
}

TEST(Tensor, EigenvectorsOfATurnedDiagonal)
{
  const double c = std::cos(2.0);
  const double s = std::sin(2.0);
  const Tensor3 tensor{8 * c * c - 2 * s * s, 8 * s * s - 2 * c * c, 1, 10 * c * s, 0, 0};
  for (const Eigensystem& eigen :
       {eigensystem(tensor), eigensystem(tensor[0], tensor[1], tensor[3])})
  {
    EXPECT_NEAR(eigen.major, 8, 1e-9);
    EXPECT_NEAR(eigen.minor, -2, 1e-9);
    EXPECT_NEAR(std::abs(dot(eigen.majorAxis, {c, s})), 1, 1e-9);
    EXPECT_NEAR(std::abs(dot(eigen.minorAxis, {-s, c})), 1, 1e-9);
  }
  EXPECT_EQ(eigensystem(3, 3, 0).majorAxis, Vec3{});
}

} // namespace
} // namespace ft::test
