#include "Core/Grid/Noise.h"

#include "Core/Grid/Rasterizer.h"
#include "Core/Grid/RowKernels.h"
#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Error.h"

#include <cmath>

namespace ft
{
namespace
{

/// A grid of random values, some pixels apart, with a whole number of cells around a periodic axis.
class CoarseGrid
{
public:
  CoarseGrid(const Lattice& lattice, double pitch, const Random& random)
    : lattice_(lattice), random_(random)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      cells_[axis] = std::max(1, static_cast<int>(std::lround(lattice.size[axis] / pitch)));
      pitch_[axis] = lattice.periodic[axis] ? 1.0 * lattice.size[axis] / cells_[axis] : pitch;
    }
  }

  double pitch(int axis) const { return pitch_[axis]; }

  /// The cells under `box`, and `margin` more around them.
  Box cellsUnder(const Box& box, int margin) const
  {
    Box cells = Box::ofSize(1, 1);
    for (int axis = 0; axis < lattice_.dimension(); ++axis)
    {
      cells.begin[axis] = static_cast<int>(box.begin[axis] / pitch_[axis]) - margin;
      cells.end[axis] = static_cast<int>((box.end[axis] - 1) / pitch_[axis]) + 1 + margin;
    }
    return cells;
  }

  Random randomAt(const Pixel& cell) const
  {
    Index key = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      key = key * (1 << 20) +
            (lattice_.periodic[axis] ? wrapIndex(cell[axis], cells_[axis]) : cell[axis]);
    }
    return random_.stream(key);
  }

  /// Uniform in [-0.5, 0.5).
  Raster<float> values(const Box& cells, const Execution& execution) const
  {
    Raster<float> result(cells);
    execution.forRows(cells, [&](int y, int z) {
      for (int x = cells.begin[0]; x < cells.end[0]; ++x)
      {
        result(x, y, z) = randomAt({x, y, z}).uniform(0) - 0.5F;
      }
    });
    return result;
  }

private:
  Lattice lattice_;
  Random random_;
  Pixel cells_{};
  std::array<double, 3> pitch_{};
};

/// The first of four cells, and their Catmull-Rom weights, at a position in cells.
std::pair<int, std::array<float, 4>> cubicTaps(double position)
{
  const int cell = static_cast<int>(position);
  const auto t = static_cast<float>(position - cell);
  const float s = 1 - t;
  return {cell - 1,
          {-0.5F * t * s * s, 1 + t * t * (1.5F * t - 2.5F), 1 + s * s * (1.5F * s - 2.5F),
           -0.5F * s * t * t}};
}

/// Adds the smooth interpolant of `coarse`, which covers grid.cellsUnder(image.box(), 2).
void addUpsampled(const Raster<float>& coarse, const CoarseGrid& grid, float gain,
                  Raster<float>& image, const Execution& execution)
{
  const Box& box = image.box();
  const Box& cells = coarse.box();
  const bool solid = cells.size(2) > 1;
  std::vector<std::pair<int, std::array<float, 4>>> columns;
  for (int x = box.begin[0]; x < box.end[0]; ++x)
  {
    columns.push_back(cubicTaps(x / grid.pitch(0)));
  }
  execution.forRows(box, [&](int y, int z) {
    const auto [firstY, weightY] = cubicTaps(y / grid.pitch(1));
    const auto [firstZ, weightZ] = cubicTaps(z / grid.pitch(2));
    std::vector<float> line(cells.size(0));
    for (int tap = 0; tap < (solid ? 16 : 4); ++tap)
    {
      const float weight = gain * weightY[tap % 4] * (solid ? weightZ[tap / 4] : 1);
      const float* row = coarse.at(cells.begin[0], firstY + tap % 4, solid ? firstZ + tap / 4 : 0);
      for (std::size_t i = 0; i < line.size(); ++i)
      {
        line[i] += weight * row[i];
      }
    }
    float* pixel = image.at(box.begin[0], y, z);
    for (const auto& [first, weight] : columns)
    {
      const float* v = &line[first - cells.begin[0]];
      *pixel++ += weight[0] * v[0] + weight[1] * v[1] + weight[2] * v[2] + weight[3] * v[3];
    }
  });
}

/// The impulse response of 1 / sqrt(1 + (f / cutoff)^8), cut to `radius` and scaled to unit energy.
Raster<float> butterworthKernel(double cutoff, int radius, int dimension)
{
  constexpr int samples = 16; // per axis, from 0 to half a cycle per pixel
  Raster<float> kernel(Box::ofSize(1, 1).grown(radius, dimension), 1, 0);
  const Box& box = kernel.box();
  const auto frequency = [](int sample) { return (sample + 0.5) / (2 * samples); };
  Raster<double> wave(Box::ofSize(radius + 1, samples));
  for (int i = 0; i < wave.size(); ++i)
  {
    wave.begin()[i] = std::cos(2 * pi * (i % (radius + 1)) * frequency(i / (radius + 1)));
  }
  Execution::serial().forRows(
      Box::ofSize(1, samples, dimension == 3 ? samples : 1), [&](int v, int w) {
        for (int u = 0; u < samples; ++u)
        {
          const double f = norm({frequency(u), frequency(v), dimension == 3 ? frequency(w) : 0});
          const double response = 1 / std::sqrt(1 + std::pow(f / cutoff, 8));
          Execution::serial().forRows(box, [&](int y, int z) {
            for (int x = -radius; x <= radius; ++x)
            {
              kernel(x, y, z) += static_cast<float>(response * wave(std::abs(x), u) *
                                                    wave(std::abs(y), v) * wave(std::abs(z), w));
            }
          });
        }
      });
  float energy = 0;
  for (const float tap : kernel)
  {
    energy += tap * tap;
  }
  for (float& tap : kernel)
  {
    tap /= std::sqrt(energy);
  }
  return kernel;
}

/// Filtered noise keeps this share of white noise's deviation, so that it seldom leaves [0, 1].
constexpr float headroom = 0.45F;

void addButterworth(const Lattice& lattice, const NoiseOptions& options, Raster<float>& image,
                    const Execution& execution)
{
  // A low cutoff is filtered on a coarser grid, which keeps the kernel small.
  const double pitch = std::max(1.0, 0.2 / options.cutoff);
  const int radius = 5;
  const Raster<float> kernel =
      butterworthKernel(options.cutoff * pitch, radius, lattice.dimension());
  const CoarseGrid grid(lattice, pitch, Random(options.seed));
  const Raster<float> white =
      grid.values(grid.cellsUnder(image.box(), 2 + radius), execution.step(0, 3));
  const Box cells = grid.cellsUnder(image.box(), 2);
  Raster<float> filtered(cells, 1, 0);
  execution.step(1, 3).forRows(cells, [&](int y, int z) {
    float* sum = filtered.at(cells.begin[0], y, z);
    const int length = cells.size(0);
    Execution::serial().forRows(kernel.box(), [&, length](int dy, int dz) {
      for (int dx = -radius; dx <= radius; ++dx)
      {
        const float tap = kernel(dx, dy, dz);
        const float* row = white.at(cells.begin[0] + dx, y + dy, z + dz);
        for (int i = 0; i < length; ++i)
        {
          sum[i] += tap * row[i];
        }
      }
    });
  });
  addUpsampled(filtered, grid, headroom, image, execution.step(2, 3));
}

/// Equal power in every octave is a 1/f amplitude spectrum in the plane.
void addPink(const Lattice& lattice, const NoiseOptions& options, Raster<float>& image,
             const Execution& execution)
{
  constexpr int octaves = 7;
  for (int octave = 0; octave < octaves; ++octave)
  {
    const Execution step = execution.step(octave, octaves);
    const CoarseGrid grid(lattice, std::max(1.0, options.magnification) * (1 << octave),
                          Random(options.seed).stream(octave));
    addUpsampled(grid.values(grid.cellsUnder(image.box(), 2), step.step(0, 2)), grid,
                 headroom / std::sqrt(float{octaves}), image, step.step(1, 2));
  }
}

/// One spot per cell of a jittered grid, so that spots neither clump nor leave large gaps.
void drawSpots(const Lattice& lattice, const NoiseOptions& options, Raster<float>& image,
               const Execution& execution)
{
  const bool solid = lattice.dimension() == 3;
  const double radius = options.spotSize / 2;
  const double pitch = radius * (solid ? std::cbrt(4 * pi / 3 / options.spotDensity)
                                       : std::sqrt(pi / options.spotDensity));
  const CoarseGrid grid(lattice, std::max(pitch, 1.0), Random(options.seed));
  const Box& box = image.box();
  const int margin = 1 + static_cast<int>((radius + 0.5) / std::max(pitch, 1.0));
  execution.forRows(box, [&](int y, int z) {
    const Box cells = grid.cellsUnder({{box.begin[0], y, z}, {box.end[0], y + 1, z + 1}}, margin);
    Execution::serial().forRows(cells, [&](int j, int k) {
      for (int i = cells.begin[0]; i < cells.end[0]; ++i)
      {
        const Random random = grid.randomAt({i, j, k});
        const Vec3 centre{(1.0 * i + random.uniform(0)) * grid.pitch(0),
                          (1.0 * j + random.uniform(1)) * grid.pitch(1),
                          solid ? (1.0 * k + random.uniform(2)) * grid.pitch(2) : 0};
        forDiscInRow(centre, radius + 0.5, box, y, z, [&](int x, double distance) {
          image(x, y, z) = std::max(image(x, y, z), static_cast<float>(radius + 0.5 - distance));
        });
      }
    });
  });
}

} // namespace

Raster<float> makeNoise(const Lattice& lattice, const Box& box, const NoiseOptions& options,
                        const Execution& execution)
{
  if (options.type == NoiseType::White || box.empty())
  {
    Raster<float> image(box);
    const Random random(options.seed);
    execution.forRows(box, [&](int y, int z) {
      drawUniform(random, lattice.box().offset(box.begin[0], y, z), box.size(0),
                  image.at(box.begin[0], y, z));
    });
    return image;
  }
  Raster<float> image(box, 1, options.type == NoiseType::Spots ? 0 : 0.5F);
  const auto draw = options.type == NoiseType::Spots  ? drawSpots
                    : options.type == NoiseType::Pink ? addPink
                                                      : addButterworth;
  draw(lattice, options, image, execution);
  for (float& value : image)
  {
    value = std::clamp(value, 0.0F, 1.0F);
  }
  return image;
}

Raster<float> tiled(const Raster<float>& picture, const Box& box, const Execution& execution,
                    double magnification)
{
  const auto within = [&](int at, int side) { return static_cast<int>(at / magnification) % side; };
  const Pixel& size = picture.box().end;
  Raster<float> image(box, picture.channels());
  execution.forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      std::copy_n(picture.at(within(x, size[0]), within(y, size[1]), within(z, size[2])),
                  picture.channels(), image.at(x, y, z));
    }
  });
  return image;
}

} // namespace ft
