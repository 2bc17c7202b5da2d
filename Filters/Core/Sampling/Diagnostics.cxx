#include "Core/Sampling/Diagnostics.h"

#include "Core/Field/Error.h"

namespace ft
{
namespace
{

using Tuples = std::vector<std::vector<double>>;

Tuples sampleTuples(const Resampling& job, const Execution& execution)
{
  Index total = 0;
  for (const Block& block : job.blocks)
  {
    total += block.size(job.channels.onCells());
  }
  const Index stride = (total / 8192) | 1;
  const int components = job.channels.components();
  Tuples tuples;
  for (const Block& block : job.blocks)
  {
    const ChannelReader reader(block, job.channels, execution);
    const Index count =
        reader.complete() ? (block.size(job.channels.onCells()) + stride - 1) / stride : 0;
    std::vector<double> values(count * components);
    reader.read(0, stride, count, values.data());
    for (auto tuple = values.begin(); tuple != values.end(); tuple += components)
    {
      if (!std::isnan(*tuple))
      {
        tuples.emplace_back(tuple, tuple + components);
      }
    }
  }
  return tuples;
}

/// A large value that repeats exactly, far beyond all others; 0 if there is none.
double likelyFillValue(const Tuples& tuples)
{
  double extreme = 0;
  for (const auto& tuple : tuples)
  {
    for (const double value : tuple)
    {
      extreme = std::abs(value) > std::abs(extreme) ? value : extreme;
    }
  }
  std::size_t repeats = 0;
  double others = 0;
  for (const auto& tuple : tuples)
  {
    repeats += std::find(tuple.begin(), tuple.end(), extreme) != tuple.end() ? 1 : 0;
    for (const double value : tuple)
    {
      others = value == extreme ? others : std::max(others, std::abs(value));
    }
  }
  const bool allNines = extreme == -999 || extreme == -9999 || extreme == -99999;
  const bool standsOut = std::abs(extreme) >= 999 && others > 0 &&
                         others * 20 < std::abs(extreme) && repeats < tuples.size();
  return repeats >= 3 && (standsOut || (allNines && others * 2 < -extreme)) ? extreme : 0;
}

/// The share of nonzero tensors that have a clearly negative eigenvalue.
double indefiniteShare(const Tuples& tuples, TensorOrder order)
{
  double indefinite = 0;
  double counted = 0;
  for (const auto& tuple : tuples)
  {
    const Eigensystem eigen =
        eigensystem(unpackTensor(tuple.data(), static_cast<int>(tuple.size()), order));
    counted += eigen.major > eigen.minor ? 1 : 0;
    indefinite += eigen.minor < -1e-4 * std::abs(eigen.major) ? 1 : 0;
  }
  return counted > 0 ? indefinite / counted : 0;
}

bool isSymmetric(const std::vector<double>& tuple)
{
  const int side = tuple.size() == 4 ? 2 : 3;
  double largest = 0;
  double skew = 0;
  for (int i = 0; i < side * side; ++i)
  {
    largest = std::max(largest, std::abs(tuple[i]));
    skew = std::max(skew, std::abs(tuple[i] - tuple[i % side * side + i / side]));
  }
  return skew <= 1e-4 * largest;
}

void diagnoseTensors(const Tuples& tuples, const std::string& name, TensorOrder order,
                     const Execution& execution)
{
  if (tuples[0].size() == 4 || tuples[0].size() == 9)
  {
    if (!std::all_of(tuples.begin(), tuples.end(), isSymmetric))
    {
      execution.warn(
          message("The tensor \"", name, "\" is not symmetric. Its symmetric part is used."));
    }
    return;
  }
  if (indefiniteShare(tuples, order) < 0.1)
  {
    return;
  }
  const std::array<const char*, 4> names{"VTK", "Upper Triangle", "Lower Triangle", "Voigt"};
  for (int other = 0; other < 4; ++other)
  {
    // Measured tensors hold a few indefinite ones in any order.
    if (indefiniteShare(tuples, static_cast<TensorOrder>(other)) < 0.02)
    {
      execution.warn(message(
          "The tensor \"", name,
          "\" is indefinite in the order given, but positive definite in the order ", names[other],
          ". If it is a diffusion tensor or a metric, set TensorOrder to that."));
      return;
    }
  }
}

} // namespace

void diagnose(const Resampling& job, const FieldChoice& choice, const Execution& execution)
{
  const Tuples tuples = sampleTuples(job, execution.stage(0, 0));
  if (tuples.empty())
  {
    return;
  }
  const std::string& name = job.channels.arrays[0].name;
  if (const double fill = likelyFillValue(tuples); fill != 0)
  {
    execution.warn(message("\"", name, "\" holds ", fill,
                           " at many points. If that stands for missing data, set FillValue to ",
                           fill, "."));
  }
  if (choice.isTensor())
  {
    diagnoseTensors(tuples, name, choice.order, execution);
  }
  const auto beyondRadians = [](const std::vector<double>& angle) {
    return std::abs(angle[0]) > 45;
  };
  if (choice.type == FieldType::Angle && choice.angleUnits == AngleUnits::Radians &&
      std::any_of(tuples.begin(), tuples.end(), beyondRadians))
  {
    execution.warn(message(
        "\"", name, "\" holds large angles. If they are degrees, set AngleUnits to Degrees."));
  }
}

} // namespace ft
