#include "Core/Synthesis/Appearance.h"

#include "Core/Field/Random.h"
#include "Core/Synthesis/Kernels.h"
#include "Core/Synthesis/Neighborhood.h"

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

/// An exemplar's tones at the grid points of an appearance and around them.
class Neighborhoods
{
public:
  Neighborhoods(const ScaledExemplar& exemplar, const Appearance& appearance,
                const Execution& execution)
  {
    const auto& axes = appearance.axes;
    const auto pointsTo = [&](int axis, float offset) {
      return static_cast<int>(std::lround(offset * axes[axis].density));
    };
    const int reach =
        std::max(pointsTo(0, appearance.taps.back().u), pointsTo(1, appearance.taps.back().v));
    tones_ = Raster<float>(Box::ofSize(axes[0].cells + 1, axes[1].cells + 1).grown(reach, 2),
                           exemplar.channels(), 0);
    const Box& box = tones_.box();
    execution.forRows(box, [&](int y, int) {
      for (int x = box.begin[0]; x < box.end[0]; ++x)
      {
        exemplar.addTone(axes[0].positionOf(x), axes[1].positionOf(y), 1, tones_.at(x, y));
      }
    });
    for (const Appearance::Tap& tap : appearance.taps)
    {
      for (int c = 0; c < exemplar.channels(); ++c)
      {
        offsets_.push_back(tones_.at(pointsTo(0, tap.u), pointsTo(1, tap.v)) - tones_.at(0, 0) + c);
      }
    }
  }

  void gather(int x, int y, std::vector<float>& tones) const
  {
    tones.resize(offsets_.size());
    const float* centre = tones_.at(x, y);
    std::transform(offsets_.begin(), offsets_.end(), tones.begin(),
                   [&](Index offset) { return centre[offset]; });
  }

private:
  Raster<float> tones_;
  std::vector<Index> offsets_;
};

/// Makes each component even or odd under a half turn, and all of them orthonormal.
void orthonormalize(std::vector<Descriptor>& basis, int channels)
{
  const auto count = static_cast<int>(basis.size());
  std::array<std::vector<double>, descriptorSize> columns;
  for (int k = 1; k < descriptorSize; ++k)
  {
    std::vector<double>& column = columns[k];
    const auto productWith = [&](const std::vector<double>& other) {
      return std::inner_product(column.begin(), column.end(), other.begin(), 0.0);
    };
    const bool odd = k >= firstOddComponent;
    for (int i = 0; i < count; ++i)
    {
      const int opposite = count - channels - i + 2 * (i % channels);
      column.push_back(basis[i].values[k] + (odd ? -1.0 : 1.0) * basis[opposite].values[k]);
    }
    const double before = productWith(column);
    for (int j = odd ? firstOddComponent : 1; j < k; ++j)
    {
      const double overlap = productWith(columns[j]);
      std::transform(column.begin(), column.end(), columns[j].begin(), column.begin(),
                     [&](double a, double b) { return a - overlap * b; });
    }
    // What is left of a dependent component is rounding noise.
    const double after = productWith(column);
    const double scale = after > 1e-10 * before ? 1 / std::sqrt(after) : 0;
    for (int i = 0; i < count; ++i)
    {
      column[i] *= scale;
      basis[i].values[k] = static_cast<float>(column[i]);
    }
  }
}

/// Finds the principal components of some neighbourhoods by subspace iteration.
void findBasis(Appearance& appearance, const Neighborhoods& neighborhoods,
               const Execution& execution)
{
  const Random random(0);
  std::vector<std::vector<float>> examples(512);
  double energy = 0;
  for (Index i = 0; i < static_cast<Index>(examples.size()); ++i)
  {
    neighborhoods.gather(random.below(2 * i, appearance.axes[0].cells),
                         random.below(2 * i + 1, appearance.axes[1].cells), examples[i]);
    weigh(appearance, examples[i]);
    energy += std::inner_product(examples[i].begin(), examples[i].end(), examples[i].begin(), 0.0);
  }
  appearance.contrastFloor = static_cast<float>(
      std::max(1e-9, 0.5 * std::sqrt(energy / static_cast<double>(examples.size()))));

  std::vector<Descriptor>& basis = appearance.basis;
  basis.resize(examples[0].size());
  Index draw = 0;
  for (Descriptor& row : basis)
  {
    std::generate(row.values.begin() + 1, row.values.end(),
                  [&] { return random.uniform(--draw) - 0.5F; });
  }
  constexpr int iterations = 4;
  for (int iteration = 0; iteration < iterations; ++iteration)
  {
    execution.checkpoint(1.0 * iteration / iterations);
    std::vector<Descriptor> next(basis.size());
    for (const std::vector<float>& example : examples)
    {
      addOuterProduct(example, project(example, basis), next);
    }
    basis = std::move(next);
    orthonormalize(basis, appearance.channels);
  }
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

Appearance analyse(const ScaledExemplar& exemplar, const NeighborhoodOptions& neighborhood,
                   int spacing, const Execution& execution)
{
  Appearance appearance;
  appearance.neighborhood = neighborhood;
  appearance.taps = tapsOf(neighborhood, spacing, exemplar.direction());
  appearance.channels = exemplar.channels();
  appearance.mean = exemplar.mean();
  for (int axis = 0; axis < 2; ++axis)
  {
    appearance.axes[axis] = {exemplar.size(axis), exemplar.wraps(axis),
                             std::max(1.0, spacing / 2.0)};
  }
  const Neighborhoods neighborhoods(exemplar, appearance, execution.stage(0, 0.1));
  findBasis(appearance, neighborhoods, execution.stage(0.1, 0.2));

  const Box grid = Box::ofSize(appearance.axes[0].cells + 1, appearance.axes[1].cells + 1);
  appearance.descriptors.resize(grid.count());
  execution.stage(0.2, 1).forEachWith<std::vector<float>>(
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
    execution.checkpoint(static_cast<double>(nodes) / static_cast<double>(leaves));
    const auto size = static_cast<std::ptrdiff_t>(points.size() / nodes);
    auto begin = points.begin();
    for (std::size_t i = 0; i < nodes; ++i, begin += size)
    {
      split(appearance, nodes - 1 + i, begin, begin + size);
    }
  }
  appearance.leaves.resize(leaves);
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    Appearance::Leaf& leaf = appearance.leaves[i / leafSize];
    leaf.positions[i % leafSize] = {axes[0].positionOf(points[i] % width),
                                    axes[1].positionOf(points[i] / width)};
    for (int k = 0; k < descriptorSize; ++k)
    {
      leaf.descriptors[k][i % leafSize] = appearance.descriptors[points[i]].values[k];
    }
  }
}

} // namespace ft::synthesis
