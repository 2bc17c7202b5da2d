// The Fast method, after Stalling and Hege (1995). The lattice is cut into fixed tiles. In each,
// streamlines start from pixels that no line has reached yet, are convolved along their whole
// length, and leave their values in the pixels that they pass. Tiles overlap and fade into each
// other, so their edges do not show, and a tile depends only on the lattice, so pieces agree.

#include "Core/Techniques/Convolution/LineFilter.h"
#include "Core/Techniques/Convolution/Tiles.h"

#include <numeric>

namespace ft::lic
{
namespace
{

/// Calls `visit(i)` once for each i below `count`, each far from those just before it.
template <class Visit> void forScattered(Index count, const Visit& visit)
{
  auto step = static_cast<Index>(0.6180339887 * static_cast<double>(count));
  while (std::gcd(step, count) != 1)
  {
    ++step;
  }
  for (Index i = 0, pixel = 0; i < count; ++i, pixel += pixel + step < count ? step : step - count)
  {
    visit(pixel);
  }
}

/// Consecutive pixels of a canvas, with their texture and lengths as in a Window.
struct CanvasRow
{
  const float* sums;
  const Window::Cell* cells;
  const float* colors;
  Index plane;
  const float* lengths;
  /// The tile's share in a pixel is the product of these two.
  const float* shares;
  float rowShare;
  int count;
};

/// Turns the sums of those pixels into what the tile adds to the image.
template <int Channels> void resolveRow(CanvasRow row, float* __restrict values)
{
  for (Index i = 0; i < row.count; ++i)
  {
    const float* sums = row.sums + (Channels + 1) * i;
    // Depositing a line blurs a little, so lines under a pixel long fade to the unconvolved
    // texture.
    const float given = row.lengths[i];
    const float length = given < 1 ? given : 1;
    const float weight = sums[Channels];
    const float convolved = length * (weight > 0 ? 1.0F : 0.0F);
    const float share = row.rowShare * row.shares[i];
    for (int c = 0; c < Channels; ++c)
    {
      const float mean = sums[c] / (weight + (weight > 0 ? 0.0F : 1.0F));
      const float plain = c == 0 ? row.cells[i].tone : row.colors[(c - 1) * row.plane + i];
      values[Channels * i + c] = share * (convolved * mean + (1 - convolved) * plain);
    }
  }
}

class TileRenderer
{
public:
  /// What a tile adds to the pixels of its extent, until the next call; null if the pass computes
  /// none of them.
  const Raster<float>* render(const Pass& pass, const LineFilter& filter, const Tile& tile)
  {
    if (!markWanted(pass, tile.extent))
    {
      return nullptr;
    }
    window_.load(tile.extent, pass);
    stride_ = pass.texture.channels() + 1;
    canvas_.box = grid_;
    for (int axis = 0; axis < 3; ++axis)
    {
      canvas_.box.begin[axis] -= window_.box.begin[axis];
      canvas_.box.end[axis] -= window_.box.begin[axis];
    }
    canvas_.sums.assign(grid_.count() * stride_, 0);
    drawLines(pass, filter);
    resolve(pass, tile);
    return &values_;
  }

private:
  bool markWanted(const Pass& pass, const Box& extent)
  {
    const Lattice& lattice = pass.field.lattice;
    grid_ = extent.grown(1, lattice.dimension());
    wanted_.assign(grid_.count(), 0);
    Index count = 0;
    Execution::serial().forRows(extent, [&](int y, int z) {
      const Index row = pass.field.box().offset(0, lattice.wrap(1, y), lattice.wrap(2, z));
      forRuns(lattice, extent.begin[0], extent.end[0], [&](int x, int column, int length) {
        const Pixel ahead = rowAhead(lattice, extent, {column, y, z});
        pass.field.magnitude.prefetch(ahead, length);
        pass.field.direction.prefetch(ahead, length);
        count += pass.flagComputed(row + column, length, &wanted_[grid_.offset(x, y, z)]);
      });
    });
    return count > 0;
  }

  void drawLines(const Pass& pass, const LineFilter& filter)
  {
    const int dimension = pass.field.lattice.dimension();
    reach_ = (dimension == 3 ? 24 : 64) + std::min(filter.radius() / 4 * 2, 64);
    batch_.seedRow = reach_ + filter.radius() + 2;
    const Index size = Index{2 * batch_.seedRow + 1} * lanes;
    for (int axis = 0; axis < dimension; ++axis)
    {
      batch_.position[axis].resize(size);
    }
    for (int c = 0; c < stride_; ++c)
    {
      batch_.samples[c].resize(size);
      batch_.sums[c].resize(size);
    }

    // A pixel starts a new line unless earlier ones have left this much weight in it. In a volume a
    // sample is spread over twice as many pixels, so less is enough.
    const float enough = dimension == 3 ? 0.1F : 0.6F;
    const float* weights = canvas_.sums.data() + stride_ - 1;
    int seeds = 0;
    forScattered(grid_.count(), [&](Index pixel) {
      if (weights[pixel * stride_] >= enough || wanted_[pixel] == 0)
      {
        return;
      }
      const Pixel at = canvas_.box.pixelAt(pixel);
      for (int axis = 0; axis < dimension; ++axis)
      {
        // Spare lanes in the last batch repeat its last seed.
        std::fill_n(&batch_.position[axis][batch_.seedRow * lanes + seeds], lanes - seeds,
                    static_cast<float>(at[axis]));
      }
      seeds = (seeds + 1) % lanes;
      if (seeds == 0)
      {
        drawBatch(pass, filter);
      }
    });
    if (seeds > 0)
    {
      drawBatch(pass, filter);
    }
  }

  void drawBatch(const Pass& pass, const LineFilter& filter)
  {
    traceLines(window_, pass, reach_ + filter.radius(), batch_);
    const int first = std::max(batch_.firstRow, batch_.seedRow - reach_);
    const int last = std::min(batch_.lastRow, batch_.seedRow + reach_);
    filter.apply(window_, first, last, batch_);
    depositLines(batch_, pass, first, last, reach_, canvas_);
  }

  void resolve(const Pass& pass, const Tile& tile)
  {
    const Lattice& lattice = pass.field.lattice;
    const Box& extent = tile.extent;
    const std::array shares{sharesOn(tile, 0, lattice), sharesOn(tile, 1, lattice),
                            sharesOn(tile, 2, lattice)};
    const int channels = stride_ - 1;
    const std::vector<float> fullLengths(extent.size(0), static_cast<float>(pass.options.length));
    values_ = {};
    values_ = Raster<float>(extent, channels);
    Execution::serial().forRows(extent, [&](int y, int z) {
      const int first = extent.begin[0];
      const Index source = window_.offset(first, y, z);
      (channels == 1
           ? resolveRow<1>
           : resolveRow<3>)({&canvas_.sums[grid_.offset(first, y, z) * stride_],
                             &window_.cells[source],
                             channels > 1 ? &window_.colors[source] : nullptr, window_.box.count(),
                             window_.lengths.empty() ? fullLengths.data()
                                                     : &window_.lengths[source],
                             shares[0].data(),
                             shares[1][y - extent.begin[1]] * shares[2][z - extent.begin[2]],
                             extent.size(0)},
                            values_.at(first, y, z));
    });
  }

  Window window_;
  LineBatch batch_;
  Canvas canvas_;
  /// The canvas in lattice coordinates, and which of its pixels the pass computes.
  Box grid_;
  std::vector<std::uint8_t> wanted_;
  Raster<float> values_;
  int stride_ = 0;
  /// How far from its seed a line leaves values.
  int reach_ = 0;
};

} // namespace

void convolveSharing(const Pass& pass, Raster<float>& result, const Execution& execution)
{
  Mosaic mosaic(pass.field.lattice, result, pass.ranks);
  Window::requireRoom(mosaic.tiles()[0].extent, pass, execution);
  const LineFilter filter(pass);
  execution.forEachWith<TileRenderer>(
      static_cast<Index>(mosaic.tiles().size()), [&](Index i, TileRenderer& renderer) {
        if (const auto* values =
                mosaic.isOwn(i) ? renderer.render(pass, filter, mosaic.tiles()[i]) : nullptr)
        {
          mosaic.lay(i, *values);
        }
      });
  mosaic.finish(execution.aside());
}

} // namespace ft::lic
