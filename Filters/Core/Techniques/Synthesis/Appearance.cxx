// Eigen would fit its products to the processor's caches, and so round differently on each.
#define EIGEN_NO_CPUID

#include "Core/Techniques/Synthesis/Appearance.h"

#include "Core/Runtime/Random.h"
#include "Core/Techniques/Synthesis/Neighborhood.h"

#include <Eigen/QR>

#include <numeric>

namespace ft::synthesis
{
namespace
{

std::vector<Appearance::Tap> tapsOf(const NeighborhoodOptions& neighborhood, int spacing,
                                    double direction)
{
  const double c = std::cos(direction);
  const double s = std::sin(direction);
  const int radius = neighborhood.size / 2;
  std::vector<Appearance::Tap> taps;
  for (int v = -radius; v <= radius; ++v)
  {
    for (int u = -radius; u <= radius; ++u)
    {
      const double weight = neighborWeight(neighborhood, c * u + s * v, c * v - s * u);
      taps.push_back({static_cast<float>(u * spacing), static_cast<float>(v * spacing),
                      static_cast<float>(std::sqrt(std::max(weight, 1e-8)))});
    }
  }
  return taps;
}

/// Centres and weights the tones at the taps. Missing ones become zero.
void weigh(const Appearance& appearance, std::vector<float>& tones)
{
  const int channels = appearance.channels;
  const float centre = luminance(&tones[appearance.taps.size() / 2 * channels], channels);
  const bool bilateral = appearance.neighborhood.bilateralRange > 0 && !std::isnan(centre);
  float* tone = tones.data();
  for (const Appearance::Tap& tap : appearance.taps)
  {
    const float weight =
        bilateral ? tap.rootWeight * std::sqrt(similarityWeight(appearance.neighborhood,
                                                                luminance(tone, channels) - centre))
                  : tap.rootWeight;
    for (int c = 0; c < channels; ++c, ++tone)
    {
      *tone = std::isnan(*tone) ? 0 : weight * (*tone - appearance.mean[c]);
    }
  }
}

/// The sum of `tones[i]` times `basis[i]`, for an odd number of tones.
Descriptor project(const std::vector<float>& tones, const std::vector<Descriptor>& basis)
{
  using Components = Eigen::Array<float, descriptorSize, 1>;
  const auto term = [&](std::size_t i) {
    return tones[i] * Components::Map(basis[i].values.data());
  };
  Components even = term(0);
  Components odd = Components::Zero();
  for (std::size_t i = 1; i < tones.size(); i += 2)
  {
    odd += term(i);
    even += term(i + 1);
  }
  Descriptor descriptor{};
  Components::Map(descriptor.values.data()) = even + odd;
  return descriptor;
}

/// Orthonormal columns with the same span. A column that depends on those before it becomes zero.
Eigen::MatrixXf orthonormalized(const Eigen::MatrixXd& columns)
{
  const Eigen::HouseholderQR<Eigen::MatrixXd> qr(columns);
  Eigen::MatrixXd kept = Eigen::MatrixXd::Zero(columns.rows(), columns.cols());
  for (Index k = 0; k < columns.cols(); ++k)
  {
    const double independent = qr.matrixQR()(k, k);
    kept(k, k) =
        std::abs(independent) > 1e-5 * columns.col(k).norm() ? std::copysign(1, independent) : 0;
  }
  kept.applyOnTheLeft(qr.householderQ());
  return kept.cast<float>();
}

using GridPoints = std::vector<int>::iterator;

/// Splits the grid points from `begin` to `end` at the median of their most varied component.
void split(Appearance& appearance, std::size_t node, GridPoints begin, GridPoints end)
{
  const std::vector<Descriptor>& descriptors = appearance.descriptors;
  const std::ptrdiff_t stride = (end - begin) / leafSize;
  Descriptor sum{};
  Descriptor squares{};
  for (std::ptrdiff_t i = 0; i < leafSize; ++i)
  {
    for (int k = 0; k < descriptorSize; ++k)
    {
      const float value = descriptors[begin[i * stride]].values[k];
      sum.values[k] += value;
      squares.values[k] += value * value;
    }
  }
  int best = 0;
  const auto spread = [&](int k) {
    return leafSize * squares.values[k] - sum.values[k] * sum.values[k];
  };
  for (int k = 1; k < descriptorSize; ++k)
  {
    best = spread(k) > spread(best) ? k : best;
  }
  const auto middle = begin + (end - begin) / 2;
  std::nth_element(begin, middle, end, [&](int a, int b) {
    return descriptors[a].values[best] < descriptors[b].values[best];
  });
  appearance.splits[node] = {best, descriptors[*middle].values[best]};
}

} // namespace

Descriptor Appearance::describe(std::vector<float>& tones) const
{
  weigh(*this, tones);
  Descriptor descriptor = project(tones, basis);
  descriptor.values[0] = contrastFloor;
  const float scale =
      1 / std::sqrt(std::inner_product(descriptor.values.begin(), descriptor.values.end(),
                                       descriptor.values.begin(), 0.0F));
  for (float& value : descriptor.values)
  {
    value *= scale;
  }
  return descriptor;
}

Analysis::Neighborhoods::Neighborhoods(const ScaledExemplar& exemplar, const Appearance& appearance,
                                       const Execution& execution)
{
  const auto& axes = appearance.axes;
  const auto pointsTo = [&](int axis, float offset) {
    return static_cast<int>(std::lround(offset * axes[axis].density));
  };
  const int reach =
      std::max(pointsTo(0, appearance.taps.back().u), pointsTo(1, appearance.taps.back().v));
  picture = Raster<float>(Box::ofSize(axes[0].cells + 1, axes[1].cells + 1).grown(reach, 2),
                          exemplar.channels(), 0);
  const Box& box = picture.box();
  execution.forPixels(box, [&](int x, int y, int) {
    exemplar.addTone(axes[0].positionOf(x), axes[1].positionOf(y), 1, picture.at(x, y));
  });
  for (const Appearance::Tap& tap : appearance.taps)
  {
    for (int c = 0; c < exemplar.channels(); ++c)
    {
      offsets.push_back(picture.at(pointsTo(0, tap.u), pointsTo(1, tap.v)) - picture.at(0, 0) + c);
    }
  }
}

void Analysis::Neighborhoods::gather(int x, int y, std::vector<float>& tones) const
{
  tones.resize(offsets.size());
  const float* centre = picture.at(x, y);
  std::transform(offsets.begin(), offsets.end(), tones.begin(),
                 [&](Index offset) { return centre[offset]; });
}

/// Finds the principal components of some neighbourhoods by subspace iteration. Those before
/// firstOddComponent are even under a half turn, and the rest are odd.
void Analysis::findBasis(Appearance& appearance, const Neighborhoods& neighborhoods)
{
  const Random random(0);
  const int channels = appearance.channels;
  const int size = static_cast<int>(appearance.taps.size()) * channels;
  Eigen::MatrixXf examples(size, 512);
  std::vector<float> tones;
  for (Index i = 0; i < examples.cols(); ++i)
  {
    neighborhoods.gather(random.below(2 * i, appearance.axes[0].cells),
                         random.below(2 * i + 1, appearance.axes[1].cells), tones);
    weigh(appearance, tones);
    examples.col(i) = Eigen::VectorXf::Map(tones.data(), size);
  }
  appearance.contrastFloor = static_cast<float>(
      std::max(1e-9, 0.5 * examples.cast<double>().norm() / std::sqrt(examples.cols())));

  appearance.basis.resize(size);
  Eigen::Map<Eigen::Matrix<float, Eigen::Dynamic, descriptorSize, Eigen::RowMajor>> basis(
      appearance.basis[0].values.data(), size, descriptorSize);
  Eigen::PermutationMatrix<Eigen::Dynamic> halfTurn(size);
  Index draw = 0;
  for (int i = 0; i < size; ++i)
  {
    halfTurn.indices()[i] = size - channels - i + 2 * (i % channels);
    std::generate_n(&basis(i, 1), descriptorSize - 1,
                    [&] { return random.uniform(--draw) - 0.5F; });
  }
  constexpr int iterations = 4;
  constexpr int even = firstOddComponent - 1;
  constexpr int odd = descriptorSize - firstOddComponent;
  for (int iteration = 0; iteration < iterations; ++iteration)
  {
    const Eigen::MatrixXd next = (examples * (examples.transpose() * basis)).cast<double>();
    const Eigen::MatrixXd turned = halfTurn * next;
    basis.middleCols(1, even) = orthonormalized((next + turned).middleCols(1, even));
    basis.rightCols(odd) = orthonormalized((next - turned).rightCols(odd));
  }
}

Analysis::Analysis(const std::vector<const ScaledExemplar*>& exemplars,
                   const NeighborhoodOptions& neighborhood, const Execution& execution)
{
  const auto count = static_cast<int>(exemplars.size());
  for (int i = 0; i < count; ++i)
  {
    const ScaledExemplar& exemplar = *exemplars[i];
    const int spacing = 1 << i;
    Appearance& appearance = appearances_.emplace_back();
    appearance.neighborhood = neighborhood;
    appearance.taps = tapsOf(neighborhood, spacing, exemplar.direction());
    appearance.channels = exemplar.channels();
    appearance.mean = exemplar.mean();
    for (int axis = 0; axis < 2; ++axis)
    {
      appearance.axes[axis] = {exemplar.size(axis), exemplar.wraps(axis),
                               std::max(1.0, spacing / 2.0)};
    }
    neighborhoods_.emplace_back(exemplar, appearance, execution.aside());
  }
  execution.forEach(count, [&](Index i) { findBasis(appearances_[i], neighborhoods_[i]); });
}

Appearance Analysis::take(int i, const Execution& execution)
{
  Appearance appearance = std::move(appearances_[i]);
  const Neighborhoods neighborhoods = std::move(neighborhoods_[i]);
  const Box grid = Box::ofSize(appearance.axes[0].cells + 1, appearance.axes[1].cells + 1);
  appearance.descriptors.resize(grid.count());
  execution.forEachWith<std::vector<float>>(
      grid.size(1), [&](Index row, std::vector<float>& tones) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < grid.size(0); ++x)
        {
          neighborhoods.gather(x, y, tones);
          appearance.descriptors[grid.offset(x, y)] = appearance.describe(tones);
        }
      });
  return appearance;
}

void index(Appearance& appearance, double margin, const Execution& execution)
{
  const auto& axes = appearance.axes;
  std::array<int, 2> first{};
  std::array<int, 2> count{};
  for (int axis = 0; axis < 2; ++axis)
  {
    appearance.margin[axis] =
        axes[axis].wraps ? 0 : std::min(static_cast<float>(margin), axes[axis].length / 4);
    first[axis] = static_cast<int>(std::ceil(appearance.margin[axis] * axes[axis].density));
    count[axis] = std::max(1, axes[axis].cells + 1 - 2 * first[axis]);
  }
  std::size_t leaves = 1;
  while (leaves < 256 && static_cast<int>(leaves) * leafSize * 3 < count[0] * count[1])
  {
    leaves *= 2;
  }
  const int width = axes[0].cells + 1;
  const Random random(0);
  std::vector<int> points(leaves * leafSize);
  for (Index i = 0; i < static_cast<Index>(points.size()); ++i)
  {
    points[i] = (first[1] + random.below(2 * i, count[1])) * width + first[0] +
                random.below(2 * i + 1, count[0]);
  }

  appearance.splits.resize(leaves - 1);
  for (std::size_t nodes = 1; nodes < leaves; nodes *= 2)
  {
    const auto size = static_cast<Index>(points.size() / nodes);
    execution.aside().forEach(static_cast<Index>(nodes), [&](Index i) {
      split(appearance, nodes - 1 + i, points.begin() + i * size, points.begin() + (i + 1) * size);
    });
  }
  appearance.leaves.resize(leaves);
  execution.forEach(static_cast<Index>(leaves), [&](Index number) {
    Appearance::Leaf& leaf = appearance.leaves[number];
    for (int i = 0; i < leafSize; ++i)
    {
      const int point = points[number * leafSize + i];
      leaf.positions[i] = {axes[0].positionOf(point % width), axes[1].positionOf(point / width)};
      for (int k = 0; k < descriptorSize; ++k)
      {
        leaf.descriptors[k][i] = appearance.descriptors[point].values[k];
      }
    }
  });
}

} // namespace ft::synthesis
