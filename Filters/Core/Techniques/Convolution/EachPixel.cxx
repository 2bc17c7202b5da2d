#include "Core/Techniques/Convolution/VectorKernels.h"

namespace ft::lic
{
namespace
{

/// The paper's sum table, which keeps trigonometry out of the innermost loop.
KernelTable tabulate(const Kernel& kernel)
{
  constexpr int steps = 8192;
  KernelTable table;
  for (int i = 0; i <= steps + 1 && !kernel.isBox(); ++i)
  {
    table.push_back(static_cast<float>(kernel.integral(std::min(1.0, 2.0 * i / steps - 1))));
  }
  return table;
}

void convolveTile(const Pass& pass, const KernelTable& table, const Box& tile, Window& window,
                  Raster<float>& result)
{
  PixelBatch batch;
  std::array<float*, lanes> targets{};
  int filled = 0;
  bool loaded = false;
  const auto flush = [&] {
    std::fill(batch.offsets.begin() + filled, batch.offsets.end(), batch.offsets[0]);
    std::fill(batch.lengths.begin() + filled, batch.lengths.end(), batch.lengths[0]);
    walkPixels(window, pass, table, batch);
    for (int c = 0; c < result.channels(); ++c)
    {
      for (int lane = 0; lane < filled; ++lane)
      {
        targets[lane][c] = batch.results[c][lane];
      }
    }
    filled = 0;
  };
  Execution::serial().forPixels(tile, [&](int x, int y, int z) {
    const Index pixel = pass.field.box().offset(x, y, z);
    if (!pass.computes(pixel))
    {
      return;
    }
    if (!std::exchange(loaded, true))
    {
      window.load(tile, pass);
    }
    batch.offsets[filled] = window.offset(x, y, z);
    batch.lengths[filled] = std::max(pass.lengthAt(pixel), 1e-3F);
    targets[filled] = result.at(x, y, z);
    if (++filled == lanes)
    {
      flush();
    }
  });
  if (filled > 0)
  {
    flush();
  }
}

} // namespace

void convolveEachPixel(const Pass& pass, Raster<float>& result, const Execution& execution)
{
  const Box& box = result.box();
  const KernelTable table = tabulate(pass.kernel);
  const int side = pass.field.lattice.dimension() == 3 ? 32 : pass.options.length > 200 ? 64 : 128;
  const std::vector<Box> tiles = box.split(side);
  Window::requireRoom(tiles[0], pass, execution);
  execution.forEachWith<Window>(static_cast<Index>(tiles.size()), [&](Index tile, Window& window) {
    convolveTile(pass, table, tiles[tile], window, result);
  });
}

} // namespace ft::lic
