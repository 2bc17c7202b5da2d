#include "Core/Interpret/Stress.h"

#include "Core/Grid/Statistics.h"
#include "Core/Interpret/Name.h"

#include <numeric>

namespace ft
{
namespace
{

bool isNamedAsStress(const std::string& array)
{
  const Name name(array);
  // A Reynolds stress is a covariance, and its positive values are no tension.
  return name.contains({"stress", "strain"}) && !name.contains({"reynolds", "turb"});
}

/// Sylvester's criterion, with room for rounding, for a tensor whose largest entry is `size`.
bool hasNegativeEigenvalue(Tensor3 tensor, double size)
{
  for (std::size_t i = 0; i < tensor.size(); ++i)
  {
    tensor[i] = tensor[i] / size + (i < 3 ? 1e-4 : 0);
  }
  return tensor[0] < 0 || adjugate(tensor)[2] < 0 || determinant(tensor) < 0;
}

} // namespace

bool isStress(const FieldChoice& resolved, const Channels& channels, const Blocks& blocks,
              const Ranks& ranks, const Execution& execution)
{
  if (isNamedAsStress(channels.arrays[0].name))
  {
    return true;
  }
  std::vector<Index> total{0};
  for (const Block& block : blocks)
  {
    total[0] += block.size(channels.onCells());
  }
  ranks.sum(total);
  const Index stride = (total[0] >> 17) | 1;
  const int width = channels.components();
  const TensorTuples tensorAt = tensorTuples(resolved, channels.arrays);

  // The sizes of all tensors, and of those with a negative eigenvalue.
  std::array sizes{Histogram::logarithmic(), Histogram::logarithmic()};
  for (const Block& block : blocks)
  {
    const ChannelReader reader(block, channels, execution);
    const Index count =
        reader.complete() ? (block.size(channels.onCells()) + stride - 1) / stride : 0;
    const Box box = Box::ofSize(static_cast<int>(count), 1);
    std::array found{Raster<float>(box, 1, 0), Raster<float>(box, 1, 0)};
    execution.forRanges(count, 1024, [&](Index begin, Index end) {
      std::vector<double> tuples((end - begin) * width);
      reader.read(begin * stride, stride, end - begin, tuples.data());
      for (Index i = begin; i < end; ++i)
      {
        const double* tuple = &tuples[(i - begin) * width];
        // One number in every entry is a fill value.
        if (!std::isnan(tuple[0]) && std::count(tuple, tuple + width, tuple[0]) < width)
        {
          const Tensor3 tensor = tensorAt(tuple);
          const auto [low, high] = std::minmax_element(tensor.begin(), tensor.end());
          const double size = std::max(-*low, *high);
          found[0].begin()[i] = toFloat(size);
          found[1].begin()[i] = hasNegativeEigenvalue(tensor, size) ? toFloat(size) : 0;
        }
      }
    });
    sizes[0].add(found[0], box, execution);
    sizes[1].add(found[1], box, execution);
  }
  ranks.sum(sizes[0].counts());
  ranks.sum(sizes[1].counts());

  // Measured diffusion tensors hold a few indefinite ones, and many among the small ones of the
  // background. So those below a fiftieth of the peak do not count.
  const auto countFrom = [&](int which, Index bin) {
    const std::vector<Index>& counts = sizes[which].counts();
    return std::accumulate(counts.begin() + bin, counts.end(), Index{0});
  };
  Histogram floor = Histogram::logarithmic();
  const Box one = Box::ofSize(1, 1);
  floor.add(Raster<float>(one, 1, toFloat(sizes[0].quantile(0.99) / 50)), one, execution);
  const Index first =
      std::max_element(floor.counts().begin(), floor.counts().end()) - floor.counts().begin();
  return 20 * countFrom(1, first) > countFrom(0, first);
}

} // namespace ft
