// The Fast method. The lattice is cut into fixed tiles. In each, streamlines start from pixels that
// no line has reached yet, are convolved along their whole length, and leave their values in the
// pixels that they pass. Tiles overlap and fade into each other, so their edges do not show, and a
// tile depends only on the lattice, so pieces agree.

#include "Core/Convolution/LineFilter.h"

#include <numeric>

namespace ft::lic
{
namespace
{

/// A pixel with less weight than this starts a streamline.
constexpr float enoughWeight = 0.6F;

/// How far a tile reaches into its neighbours.
int overlapOf(const Lattice& lattice) { return lattice.dimension() == 3 ? 2 : 4; }

struct Tile
{
  Box core;
  /// The core with the overlap. It may lie past a periodic border.
  Box extent;
};

/// The tiles' intervals on one axis that have a part in the pixels from `begin` to `end`.
std::vector<std::pair<int, int>> intervalsOn(const Lattice& lattice, int axis, int begin, int end)
{
  const Index size = lattice.size[axis];
  const int side = lattice.dimension() == 3 ? 64 : 256;
  const Index count = (size + side - 1) / side;
  const int overlap = overlapOf(lattice);
  std::vector<std::pair<int, int>> intervals;
  for (Index i = 0; i < count; ++i)
  {
    const auto low = static_cast<int>(i * size / count);
    const auto high = static_cast<int>((i + 1) * size / count);
    const auto touches = [&](Index shift) {
      return low - overlap + shift < end && high + overlap + shift > begin;
    };
    if (touches(0) || (lattice.periodic[axis] && (touches(size) || touches(-size))))
    {
      intervals.emplace_back(low, high);
    }
  }
  return intervals;
}

std::vector<Tile> tilesFor(const Lattice& lattice, const Box& box)
{
  std::vector<Tile> tiles;
  for (const auto& z : intervalsOn(lattice, 2, box.begin[2], box.end[2]))
  {
    for (const auto& y : intervalsOn(lattice, 1, box.begin[1], box.end[1]))
    {
      for (const auto& x : intervalsOn(lattice, 0, box.begin[0], box.end[0]))
      {
        const Box core{{x.first, y.first, z.first}, {x.second, y.second, z.second}};
        tiles.push_back(
            {core, lattice.clipped(core.grown(overlapOf(lattice), lattice.dimension()))});
      }
    }
  }
  return tiles;
}

/// A tile's share in the pixels of its extent, along one axis. Neighbours' shares add up to one.
std::vector<float> sharesOn(const Tile& tile, int axis, const Lattice& lattice)
{
  const int fade = 2 * overlapOf(lattice);
  const auto risen = [&](int distance) {
    return std::clamp((static_cast<float>(distance) + 0.5F) / static_cast<float>(fade), 0.0F, 1.0F);
  };
  std::vector<float> shares;
  for (int i = tile.extent.begin[axis]; i < tile.extent.end[axis]; ++i)
  {
    const float entered =
        tile.extent.begin[axis] < tile.core.begin[axis] ? risen(i - tile.extent.begin[axis]) : 1;
    const float left =
        tile.extent.end[axis] > tile.core.end[axis] ? risen(i + fade - tile.extent.end[axis]) : 0;
    shares.push_back(entered - left);
  }
  return shares;
}

/// What a tile adds to a pixel that another tile owns.
struct Spill
{
  float* target;
  float value;
};

class TileRenderer
{
public:
  void render(const Pass& pass, const LineFilter& filter, const Tile& tile, Raster<float>& result,
              std::vector<Spill>& spills)
  {
    if (!markWanted(pass, tile.extent))
    {
      return;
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
    resolve(pass, tile, result, spills);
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
        count += flagComputed(pass, row + column, length, &wanted_[grid_.offset(x, y, z)]);
      });
    });
    return count > 0;
  }

  void drawLines(const Pass& pass, const LineFilter& filter)
  {
    const int dimension = pass.field.lattice.dimension();
    reach_ = (dimension == 3 ? 32 : 64) + std::min(filter.radius() / 4 * 2, 64);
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

    // Golden-ratio strides visit every pixel once, each far from those just before it.
    const Index count = grid_.count();
    auto step = static_cast<Index>(0.6180339887 * static_cast<double>(count));
    while (std::gcd(step, count) != 1)
    {
      ++step;
    }
    int seeds = 0;
    const float* weights = canvas_.sums.data() + stride_ - 1;
    for (Index i = 0, pixel = 0; i < count;
         ++i, pixel += pixel + step < count ? step : step - count)
    {
      if (weights[pixel * stride_] >= enoughWeight || wanted_[pixel] == 0)
      {
        continue;
      }
      const std::array<Index, 3> at{pixel % grid_.size(0), pixel / grid_.size(0) % grid_.size(1),
                                    pixel / (Index{grid_.size(0)} * grid_.size(1))};
      for (int axis = 0; axis < dimension; ++axis)
      {
        // Spare lanes in the last batch repeat its last seed.
        std::fill_n(&batch_.position[axis][batch_.seedRow * lanes + seeds], lanes - seeds,
                    static_cast<float>(at[axis] + canvas_.box.begin[axis]));
      }
      seeds = (seeds + 1) % lanes;
      if (seeds == 0)
      {
        drawBatch(pass, filter);
      }
    }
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

  void resolve(const Pass& pass, const Tile& tile, Raster<float>& result,
               std::vector<Spill>& spills)
  {
    const Lattice& lattice = pass.field.lattice;
    const Box& extent = tile.extent;
    const std::array shares{sharesOn(tile, 0, lattice), sharesOn(tile, 1, lattice),
                            sharesOn(tile, 2, lattice)};
    const int channels = stride_ - 1;
    const std::vector<float> fullLengths(extent.size(0), static_cast<float>(pass.options.length));
    values_.resize(Index{extent.size(0)} * channels);
    const Box& box = result.box();
    Execution::serial().forRows(extent, [&](int y, int z) {
      const Pixel row{box.begin[0], lattice.wrap(1, y), lattice.wrap(2, z)};
      if (!box.contains(row[0], row[1], row[2]))
      {
        return;
      }
      const int first = extent.begin[0];
      const Index source = window_.offset(first, y, z);
      resolveRow({&canvas_.sums[grid_.offset(first, y, z) * stride_], &window_.texture[source],
                  window_.box.count(),
                  window_.lengths.empty() ? fullLengths.data() : &window_.lengths[source],
                  shares[0].data(), shares[1][y - extent.begin[1]] * shares[2][z - extent.begin[2]],
                  extent.size(0)},
                 channels, values_.data());

      const auto put = [&](int begin, int end, bool owned) {
        forRuns(lattice, begin, end, [&](int x, int column, int length) {
          const int low = std::max(column, box.begin[0]);
          const int count = (std::min(column + length, box.end[0]) - low) * channels;
          if (count <= 0)
          {
            return;
          }
          const float* from = &values_[Index{x - first + low - column} * channels];
          float* to = result.at(low, row[1], row[2]);
          std::copy_n(from, owned ? count : 0, to);
          for (int i = 0; i < count && !owned; ++i)
          {
            spills.push_back({to + i, from[i]});
          }
        });
      };
      const Box& core = tile.core;
      put(first, core.begin[0], false);
      put(core.begin[0], core.end[0], core.contains(core.begin[0], y, z));
      put(core.end[0], extent.end[0], false);
    });
  }

  Window window_;
  LineBatch batch_;
  Canvas canvas_;
  /// The canvas in lattice coordinates, and which of its pixels the pass computes.
  Box grid_;
  std::vector<std::uint8_t> wanted_;
  std::vector<float> values_;
  int stride_ = 0;
  /// How far from its seed a line leaves values.
  int reach_ = 0;
};

} // namespace

Box sharingTilesBox(const Lattice& lattice, const Box& box)
{
  Box all;
  for (int axis = 0; axis < 3 && !box.empty(); ++axis)
  {
    const auto intervals = intervalsOn(lattice, axis, box.begin[axis], box.end[axis]);
    all.begin[axis] = intervals.front().first;
    all.end[axis] = intervals.back().second;
  }
  return all.grown(overlapOf(lattice), lattice.dimension());
}

void convolveSharing(const Pass& pass, Raster<float>& result, const Execution& execution)
{
  const std::vector<Tile> tiles = tilesFor(pass.field.lattice, result.box());
  Window::requireRoom(tiles[0].extent, pass, execution);
  const LineFilter filter(pass);
  std::vector<std::vector<Spill>> spills(tiles.size());
  execution.forEachWith<TileRenderer>(static_cast<Index>(tiles.size()),
                                      [&](Index i, TileRenderer& renderer) {
                                        renderer.render(pass, filter, tiles[i], result, spills[i]);
                                        spills[i].shrink_to_fit();
                                      });
  // In tile order, so that the rounding is the same on any number of threads.
  for (const auto& list : spills)
  {
    execution.checkpoint(1);
    for (const Spill& spill : list)
    {
      *spill.target += spill.value;
    }
  }
}

} // namespace ft::lic
