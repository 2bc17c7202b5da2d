#include "Core/Resample/Diagnostics.h"

#include "Core/Interpret/FillValues.h"
#include "Core/Runtime/Error.h"

#include <atomic>

namespace ft
{
namespace
{

/// Some tuples of an input, all of which have data.
struct Tuples
{
  Index size() const { return static_cast<Index>(values.size()) / components; }
  const double* operator[](Index i) const { return &values[i * components]; }
  Tensor3 tensor(Index i, TensorOrder order) const
  {
    return unpackTensor((*this)[i], components, order);
  }

  int components;
  std::vector<double> values;
};

/// How far apart to pick among all points or all cells, so as to get about `wanted`.
Index strideFor(const Blocks& blocks, bool ofCells, Index wanted)
{
  Index total = 0;
  for (const Block& block : blocks)
  {
    total += block.size(ofCells);
  }
  return (total / wanted) | 1;
}

Tuples sampleValues(const Resampling& job, const Execution& execution)
{
  const Index stride = strideFor(job.blocks, job.channels.onCells(), 8192);
  const int width = job.channels.components();
  Tuples tuples{width};
  for (const Block& block : job.blocks)
  {
    const ChannelReader reader(block, job.channels, execution);
    const Index count =
        reader.complete() ? (block.size(job.channels.onCells()) + stride - 1) / stride : 0;
    std::vector<double> values(count * width);
    execution.forRanges(count, 1024, [&](Index begin, Index end) {
      reader.read(begin * stride, stride, end - begin, &values[begin * width]);
    });
    for (auto tuple = values.begin(); tuple != values.end(); tuple += width)
    {
      std::copy_n(tuple, std::isnan(*tuple) ? 0 : width, std::back_inserter(tuples.values));
    }
  }
  return tuples;
}

/// Tuples that lie next to each other, in pairs.
Tuples sampleNeighbours(const Resampling& job, const Execution& execution)
{
  const Index stride = strideFor(job.blocks, true, 512);
  const bool ofCells = job.channels.onCells();
  const int width = job.channels.components();
  Tuples tuples{width};
  std::vector<double> pair(2 * width);
  PointIds ids;
  const auto touches = [&](const PointIds& others) {
    return std::find_first_of(ids.begin(), ids.end(), others.begin(), others.end()) != ids.end();
  };
  for (const Block& block : job.blocks)
  {
    const ChannelReader reader(block, job.channels, execution);
    const std::unique_ptr<CellReader> cells = block.mesh->cellReader();
    for (Index cell = 0; cell + 1 < block.size(true) && reader.complete(); cell += stride)
    {
      ids = cells->points(cell);
      if (ids.size() < 3 || (ofCells && !touches(cells->points(cell + 1))))
      {
        continue;
      }
      reader.read(ofCells ? cell : ids[0], 1, 1, &pair[0]);
      reader.read(ofCells ? cell + 1 : ids[1 + tuples.size() / 2 % 2], 1, 1, &pair[width]);
      if (!std::isnan(pair[0]) && !std::isnan(pair[width]))
      {
        tuples.values.insert(tuples.values.end(), pair.begin(), pair.end());
      }
    }
  }
  return tuples;
}

/// Whether neighbours lie along one line, but often point opposite ways.
bool signsFlipAtRandom(const Tuples& neighbours)
{
  const auto unit = [&](const double* v) {
    return normalized({v[0], v[1], neighbours.components > 2 ? v[2] : 0});
  };
  int counted = 0;
  int aligned = 0;
  int opposed = 0;
  for (Index i = 0; i < neighbours.size(); i += 2)
  {
    const double cosine = dot(unit(neighbours[i]), unit(neighbours[i + 1]));
    counted += cosine != 0 ? 1 : 0;
    aligned += std::abs(cosine) > 0.8 ? 1 : 0;
    opposed += cosine < -0.8 ? 1 : 0;
  }
  return opposed >= 10 && 3 * aligned > 2 * counted && 5 * opposed > aligned;
}

/// Whether angles stay within half a turn, and several neighbours lie at its two ends.
bool wrapsAtHalfTurn(const Tuples& neighbours, AngleUnits units)
{
  const double half = units == AngleUnits::Radians ? pi : 180;
  Range all;
  int jumps = 0;
  for (Index i = 0; i < neighbours.size(); i += 2)
  {
    const auto [low, high] = std::minmax(neighbours[i][0], neighbours[i + 1][0]);
    all.include({low, high});
    jumps += high - low > 0.9 * half ? 1 : 0;
  }
  return jumps >= 3 && all.high - all.low < 1.001 * half;
}

/// A large value that repeats exactly, far beyond all others; 0 if there is none.
double likelyFillValue(const std::vector<double>& values, int components)
{
  const double extreme = *std::max_element(
      values.begin(), values.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
  const bool large = std::abs(extreme) >= 999;
  if (!large && !isCustomaryFill(extreme))
  {
    return 0;
  }
  std::size_t repeats = 0;
  for (auto tuple = values.begin(); tuple != values.end(); tuple += components)
  {
    repeats += std::count(tuple, tuple + components, extreme) > 0 ? 1 : 0;
  }
  double others = 0;
  for (const double value : values)
  {
    others = value == extreme ? others : std::max(others, std::abs(value));
  }
  const bool standsOut = large && others > 0 && others * 20 < std::abs(extreme) &&
                         repeats < values.size() / components;
  return repeats >= 3 && (standsOut || (isCustomaryFill(extreme) && others * 2 < -extreme))
             ? extreme
             : 0;
}

/// Whether these look like 16-bit numbers that a reader has scaled, fill value and all: they lie on
/// some tens of thousands of even steps, and many tuples are lowest in every component at once.
bool holdsScaledFill(const std::vector<double>& values, int components)
{
  std::vector<double> lowest(values.begin(), values.begin() + components);
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    lowest[i % components] = std::min(lowest[i % components], values[i]);
  }
  std::vector<double> others;
  for (auto tuple = values.begin(); tuple != values.end(); tuple += components)
  {
    if (!std::equal(lowest.begin(), lowest.end(), tuple))
    {
      others.push_back(*tuple - lowest[0]);
    }
  }
  if (components < 2 || values.size() / components < others.size() + 9)
  {
    return false;
  }
  std::sort(others.begin(), others.end());
  others.erase(std::unique(others.begin(), others.end()), others.end());
  double step = HUGE_VAL;
  for (std::size_t i = 1; i < others.size(); ++i)
  {
    step = std::min(step, others[i] - others[i - 1]);
  }
  const auto isOnStep = [=](double value) {
    return std::abs(std::remainder(value / step, 1)) < 0.01;
  };
  return others.size() > 100 && others.back() > 16000 * step && others.back() < 65536 * step &&
         std::all_of(others.begin(), others.end(), isOnStep);
}

/// The share of nonzero tensors that have a clearly negative eigenvalue.
double indefiniteShare(const Tuples& tuples, TensorOrder order, const Execution& execution)
{
  std::atomic<int> indefinite{0};
  std::atomic<int> counted{0};
  execution.forRanges(tuples.size(), 512, [&](Index begin, Index end) {
    std::array<int, 2> own{};
    for (Index i = begin; i < end; ++i)
    {
      const Eigensystem eigen = eigensystem(tuples.tensor(i, order));
      own[0] += eigen.major > eigen.minor ? 1 : 0;
      own[1] += eigen.minor < -1e-4 * std::abs(eigen.major) ? 1 : 0;
    }
    counted += own[0];
    indefinite += own[1];
  });
  return counted > 0 ? 1.0 * indefinite / counted : 0;
}

bool isSymmetric(const double* tuple, int side)
{
  double largest = 0;
  double skew = 0;
  for (int i = 0; i < side * side; ++i)
  {
    largest = std::max(largest, std::abs(tuple[i]));
    skew = std::max(skew, std::abs(tuple[i] - tuple[i % side * side + i / side]));
  }
  return skew <= 1e-4 * largest;
}

constexpr std::array<const char*, 4> orderNames{"VTK", "Upper Triangle", "Lower Triangle", "Voigt"};

/// How far tensors are from what a field in the right order is like.
struct Misfit
{
  /// The change in the eigenvalues between neighbours. Where a tensor turns, its components change
  /// and these do not; in a wrong order they do.
  double roughness = 0;
  /// The shear across a flat input's plane, which a planar problem has none of.
  double shear = 0;
};

Misfit misfitOf(const Tuples& neighbours, TensorOrder order, const Axes& plane)
{
  Misfit misfit;
  Eigensystem last;
  for (Index i = 0; i < neighbours.size(); ++i)
  {
    const Tensor3 tensor = neighbours.tensor(i, order);
    const Eigensystem eigen = std::isnan(tensor[0]) ? Eigensystem() : eigensystem(tensor);
    misfit.roughness +=
        i % 2 == 1 ? std::abs(eigen.major - last.major) + std::abs(eigen.minor - last.minor) : 0;
    misfit.shear += std::isnan(tensor[0]) ? 0
                                          : std::hypot(bilinearForm(tensor, plane[0], plane[2]),
                                                       bilinearForm(tensor, plane[1], plane[2]));
    last = eigen;
  }
  return misfit;
}

void warnOfSmootherOrder(const Resampling& job, TensorOrder order, const Execution& execution)
{
  const Tuples neighbours = sampleNeighbours(job, execution);
  const Axes plane = job.frame.orthonormalAxes();
  std::array<Misfit, 4> misfits;
  execution.forEach(
      4, [&](Index i) { misfits[i] = misfitOf(neighbours, static_cast<TensorOrder>(i), plane); });
  const Misfit& given = misfits[static_cast<int>(order)];
  const bool flat = job.geometry.flatAxis >= 0 && job.channels.components() > 3;
  std::string better;
  for (int other = 0; other < 4 && neighbours.size() >= 40; ++other)
  {
    const Misfit& misfit = misfits[other];
    if (misfit.roughness < 0.5 * given.roughness || (flat && misfit.shear < 1e-6 * given.shear))
    {
      better += message(better.empty() ? "" : " or ", orderNames[other]);
    }
  }
  if (!better.empty())
  {
    execution.warn(message("The tensor \"", job.channels.arrays[0].name,
                           "\" is much smoother, or lies in its plane, in the order ", better,
                           ". Check how the file stores it, and set TensorOrder."));
  }
}

void diagnoseTensors(const Resampling& job, const Tuples& tuples, TensorOrder order,
                     const Execution& execution)
{
  const std::string& name = job.channels.arrays[0].name;

  if (tuples.components == 4 || tuples.components == 9)
  {
    bool symmetric = true;
    for (Index i = 0; i < tuples.size() && symmetric; ++i)
    {
      symmetric = isSymmetric(tuples[i], tuples.components == 4 ? 2 : 3);
    }
    if (!symmetric)
    {
      execution.warn(
          message("The tensor \"", name, "\" is not symmetric. Its symmetric part is used."));
    }
    return;
  }
  const bool indefinite = indefiniteShare(tuples, order, execution) >= 0.1;
  for (int other = 0; other < 4 && indefinite; ++other)
  {
    // Measured tensors hold a few indefinite ones in any order.
    if (indefiniteShare(tuples, static_cast<TensorOrder>(other), execution) < 0.02)
    {
      execution.warn(
          message("The tensor \"", name,
                  "\" is indefinite in the order given, but positive definite in the order ",
                  orderNames[other],
                  ". If it is a diffusion tensor or a metric, set TensorOrder to that."));
      return;
    }
  }
  warnOfSmootherOrder(job, order, execution);
}

} // namespace

void diagnose(const Resampling& job, const FieldChoice& choice, const Execution& execution)
{
  const Tuples tuples = sampleValues(job, execution.aside());
  const auto& [components, values] = tuples;
  if (values.empty())
  {
    return;
  }
  const std::string& name = job.channels.arrays[0].name;
  if (const double fill = likelyFillValue(values, components); fill != 0)
  {
    execution.warn(message("\"", name, "\" holds ", fill,
                           " at many points. If that stands for missing data, set FillValue to ",
                           fill, "."));
  }
  else if (holdsScaledFill(values, components))
  {
    execution.warn(message(
        "\"", name,
        "\" seems to come from a packed file, whose fill value the reader has "
        "scaled like data. If so, open the file with Field Reader, which leaves holes there."));
  }
  if (choice.isTensor() && choice.parts.empty() && namedEntries(job.channels.arrays[0]).empty())
  {
    diagnoseTensors(job, tuples, choice.order, execution.aside());
  }
  if ((choice.type == FieldType::Vector || choice.type == FieldType::Components) &&
      signsFlipAtRandom(sampleNeighbours(job, execution.aside())))
  {
    execution.warn(message(
        "The sign of \"", name,
        "\" flips at random, so neighbours cancel. If only its line counts, as for eigenvectors or "
        "polarization, set FieldType to Undirected."));
  }
  if (choice.type == FieldType::Angle &&
      wrapsAtHalfTurn(sampleNeighbours(job, execution.aside()), choice.angleUnits))
  {
    execution.warn(message("\"", name,
                           "\" jumps by half a turn, which draws seams. If only its line "
                           "counts, as for polarization, set FieldType to Undirected Angle."));
  }
  if (choice.isAngle() && choice.angleUnits == AngleUnits::Radians &&
      std::any_of(values.begin(), values.end(), [](double angle) { return std::abs(angle) > 45; }))
  {
    execution.warn(message(
        "\"", name, "\" holds large angles. If they are degrees, set AngleUnits to Degrees."));
  }
}

} // namespace ft
