// Eigen would fit its products to the processor's caches, and so round differently on each.
#define EIGEN_NO_CPUID

#include "Core/Techniques/Synthesis/Appearance.h"

#include "Core/Runtime/Random.h"

#include <Eigen/QR>

namespace ft::synthesis
{
namespace
{

/// The tones at the taps of a grid point.
void gatherTaps(const Appearance& appearance, int x, int y, std::vector<float>& tones)
{
  tones.resize(appearance.tapOffsets.size());
  const float* centre = appearance.picture.at(x, y);
  std::transform(appearance.tapOffsets.begin(), appearance.tapOffsets.end(), tones.begin(),
                 [&](Index offset) { return centre[offset]; });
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

using Components = Eigen::Array<float, descriptorSize, 1>;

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
  Components sum = Components::Zero();
  Components squares = Components::Zero();
  for (std::ptrdiff_t i = 0; i < leafSize; ++i)
  {
    const auto values = Components::Map(descriptors[begin[i * stride]].values.data());
    sum += values;
    squares += values.square();
  }
  int best = 0;
  (float{leafSize} * squares - sum.square()).maxCoeff(&best);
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
  Components sum = Components::Zero();
  for (std::size_t i = 0; i < tones.size(); ++i)
  {
    sum += tones[i] * Components::Map(basis[i].values.data());
  }
  sum[0] = contrastFloor;
  Descriptor descriptor{};
  Components::Map(descriptor.values.data()) = sum * (1 / sum.matrix().norm());
  return descriptor;
}

Appearance::Appearance(const ScaledExemplar& exemplar, int spacing,
                       const NeighborhoodOptions& options, const Execution& execution)
  : neighborhood(options), channels(exemplar.channels()), mean(exemplar.mean())
{
  for (int axis = 0; axis < 2; ++axis)
  {
    axes[axis] = {exemplar.size(axis), exemplar.wraps(axis), std::max(1.0, spacing / 2.0)};
  }
  const auto pointsTo = [&](int axis, int tap) {
    return static_cast<int>(std::lround(static_cast<float>(tap * spacing) * axes[axis].density));
  };
  const int radius = options.size / 2;
  const Box grid = Box::ofSize(axes[0].cells + 1, axes[1].cells + 1);
  picture =
      Raster<float>(grid.grown(std::max(pointsTo(0, radius), pointsTo(1, radius)), 2), channels);
  execution.forPixels(picture.box(), [&](int x, int y, int) {
    const auto tone = exemplar.toneAt(axes[0].positionOf(x), axes[1].positionOf(y));
    std::copy_n(tone.begin(), channels, picture.at(x, y));
  });

  const Vec3& along = exemplar.direction();
  for (int v = -radius; v <= radius; ++v)
  {
    for (int u = -radius; u <= radius; ++u)
    {
      const double weight =
          neighborWeight(options, along.x * u + along.y * v, along.x * v - along.y * u);
      taps.push_back({static_cast<float>(u * spacing), static_cast<float>(v * spacing),
                      static_cast<float>(std::sqrt(std::max(weight, 1e-8)))});
      for (int c = 0; c < channels; ++c)
      {
        tapOffsets.push_back(picture.at(pointsTo(0, u), pointsTo(1, v)) - picture.at(0, 0) + c);
      }
    }
  }
}

void Appearance::findBasis()
{
  const Random random(0);
  const int size = static_cast<int>(taps.size()) * channels;
  Eigen::MatrixXf examples(size, 512);
  std::vector<float> tones;
  for (Index i = 0; i < examples.cols(); ++i)
  {
    gatherTaps(*this, random.below(2 * i, axes[0].cells), random.below(2 * i + 1, axes[1].cells),
               tones);
    weigh(*this, tones);
    examples.col(i) = Eigen::VectorXf::Map(tones.data(), size);
  }
  contrastFloor = static_cast<float>(
      std::max(1e-9, 0.5 * examples.cast<double>().norm() / std::sqrt(examples.cols())));

  basis.resize(size);
  Eigen::Map<Eigen::Matrix<float, Eigen::Dynamic, descriptorSize, Eigen::RowMajor>> components(
      basis[0].values.data(), size, descriptorSize);
  Eigen::PermutationMatrix<Eigen::Dynamic> halfTurn(size);
  Index draw = 0;
  for (int i = 0; i < size; ++i)
  {
    halfTurn.indices()[i] = size - channels - i + 2 * (i % channels);
    std::generate_n(&components(i, 1), descriptorSize - 1,
                    [&] { return random.uniform(--draw) - 0.5F; });
  }
  constexpr int iterations = 4;
  constexpr int even = firstOddComponent - 1;
  constexpr int odd = descriptorSize - firstOddComponent;
  for (int iteration = 0; iteration < iterations; ++iteration)
  {
    const Eigen::MatrixXd next = (examples * (examples.transpose() * components)).cast<double>();
    const Eigen::MatrixXd turned = halfTurn * next;
    components.middleCols(1, even) = orthonormalized((next + turned).middleCols(1, even));
    components.rightCols(odd) = orthonormalized((next - turned).rightCols(odd));
  }
}

void Appearance::describeAll(const Execution& execution)
{
  const Box grid = Box::ofSize(axes[0].cells + 1, axes[1].cells + 1);
  descriptors.resize(grid.count());
  execution.forRowsWith<std::vector<float>>(grid, [&](int y, int, std::vector<float>& tones) {
    for (int x = 0; x < grid.size(0); ++x)
    {
      gatherTaps(*this, x, y, tones);
      descriptors[grid.offset(x, y)] = describe(tones);
    }
  });
  picture = {};
}

void Appearance::index(double clearance, const Execution& execution)
{
  std::array<int, 2> first{};
  std::array<int, 2> count{};
  for (int axis = 0; axis < 2; ++axis)
  {
    margin[axis] =
        axes[axis].wraps ? 0 : std::min(static_cast<float>(clearance), axes[axis].length / 4);
    first[axis] = static_cast<int>(std::ceil(margin[axis] * axes[axis].density));
    count[axis] = std::max(1, axes[axis].cells + 1 - 2 * first[axis]);
  }
  std::size_t leafCount = 1;
  while (leafCount < 256 && static_cast<int>(leafCount) * leafSize * 3 < count[0] * count[1])
  {
    leafCount *= 2;
  }
  const int width = axes[0].cells + 1;
  const Random random(0);
  std::vector<int> points(leafCount * leafSize);
  for (Index i = 0; i < static_cast<Index>(points.size()); ++i)
  {
    points[i] = (first[1] + random.below(2 * i, count[1])) * width + first[0] +
                random.below(2 * i + 1, count[0]);
  }

  splits.resize(leafCount - 1);
  for (std::size_t nodes = 1; nodes < leafCount; nodes *= 2)
  {
    const auto size = static_cast<Index>(points.size() / nodes);
    execution.aside().forEach(static_cast<Index>(nodes), [&](Index i) {
      split(*this, nodes - 1 + i, points.begin() + i * size, points.begin() + (i + 1) * size);
    });
  }
  leaves.resize(leafCount);
  execution.forEach(static_cast<Index>(leafCount), [&](Index number) {
    Leaf& leaf = leaves[number];
    for (int i = 0; i < leafSize; ++i)
    {
      const int point = points[number * leafSize + i];
      leaf.positions[i] = {axes[0].positionOf(point % width), axes[1].positionOf(point / width)};
      for (int k = 0; k < descriptorSize; ++k)
      {
        leaf.descriptors[k][i] = descriptors[point].values[k];
      }
    }
  });
}

} // namespace ft::synthesis
