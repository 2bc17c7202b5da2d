#include "Core/Techniques/Convolution/Window.h"

namespace ft::lic
{
namespace
{

/// Packs `count` unit vectors with the first channel of their texture. In a volume their third
/// components go to `z`. A zero vector gets the tone NaN.
template <int Dimension, int Channels>
void packCells(const float* __restrict directions, const float* __restrict texture, Index count,
               Window::Cell* __restrict cells, float* __restrict z)
{
  // The bias makes truncation round to nearest.
  const auto biased = [](float component) {
    return static_cast<std::int32_t>(component * Window::directionUnit + 32768.5F) - 32768;
  };
  for (Index i = 0; i < count; ++i)
  {
    const std::int32_t packed = biased(directions[Dimension * i + 1]) * 65536 +
                                (biased(directions[Dimension * i]) & 0xFFFF);
    const std::int32_t rise = Dimension == 3 ? biased(directions[Dimension * i + 2]) : 0;
    const float tone = texture[Channels * i];
    std::memcpy(&cells[i].xy, &packed, sizeof packed);
    cells[i].tone = (packed | rise) == 0 ? noValue : tone;
    if (Dimension == 3)
    {
      z[i] = static_cast<float>(rise);
    }
  }
}

} // namespace

void Window::requireRoom(const Box& tile, const Pass& pass, const Execution& execution)
{
  const Lattice& lattice = pass.field.lattice;
  double bytes = 4.0 * (3 + pass.texture.channels()) * execution.workers();
  for (int axis = 0; axis < lattice.dimension(); ++axis)
  {
    const int side = tile.size(axis) + 2 * reachOf(pass.options);
    bytes *= (lattice.periodic[axis] ? side : std::min(side, lattice.size[axis])) + 2 * wall;
  }
  requireMemory(bytes, "Length");
}

void Window::load(const Box& tile, const Pass& pass)
{
  const Field& field = pass.field;
  const Lattice& lattice = field.lattice;
  const int dimension = lattice.dimension();
  const int channels = pass.texture.channels();
  const Box open = lattice.clipped(tile.grown(reachOf(pass.options), dimension));
  box = open.grown(wall, dimension);
  const Index count = box.count();
  // Only the wall is cleared, as all that lies within is overwritten.
  cells.resize(count);
  Execution::serial().forRows(box, [&](int y, int z) {
    Cell* row = &cells[box.offset(box.begin[0], y, z)];
    std::fill_n(row, open.contains(open.begin[0], y, z) ? wall : box.size(0), Cell());
    std::fill_n(row + box.size(0) - wall, wall, Cell());
  });
  const auto pack = dimension == 2 ? (channels == 1 ? packCells<2, 1> : packCells<2, 3>)
                                   : (channels == 1 ? packCells<3, 1> : packCells<3, 3>);
  directionZ.assign(dimension == 3 ? count : 0, 0);
  colors.assign(count * (channels - 1), noValue);
  lengths.assign(pass.options.fullLengthMagnitude > 0 ? count : 0, 0);

  Execution::serial().forRows(open, [&](int y, int z) {
    forRuns(lattice, open.begin[0], open.end[0], [&](int x, int column, int run) {
      const Pixel from{column, lattice.wrap(1, y), lattice.wrap(2, z)};
      const Index first = field.box().offset(from[0], from[1], from[2]);
      const Index at = box.offset(x, y, z);
      const float* texture = pass.texture.at(from[0], from[1], from[2]);
      const Pixel ahead = rowAhead(lattice, open, {column, y, z});
      pass.texture.prefetch(ahead, run);
      field.direction.prefetch(ahead, run);
      for (int c = 1; c < channels; ++c)
      {
        for (int i = 0; i < run; ++i)
        {
          colors[(c - 1) * count + at + i] = texture[i * channels + c];
        }
      }
      pack(field.direction.begin() + first * dimension, texture, run, &cells[at],
           dimension == 3 ? &directionZ[at] : nullptr);
      for (int i = 0; i < run && !lengths.empty(); ++i)
      {
        lengths[at + i] = pass.lengthAt(first + i);
      }
    });
  });
}

} // namespace ft::lic
