#include "Core/Domain/Surface/SolidNoise.h"

namespace ft
{
namespace
{

/// Blends random values on a grid of unit pitch. The result has the same variance everywhere, which
/// is that of a uniform number in [-0.5, 0.5].
float valueNoise(const Random& random, const Vec3& p, bool smooth)
{
  std::array<Index, 3> cell{};
  std::array<std::array<float, 2>, 3> weights{};
  float energy = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    cell[axis] = static_cast<Index>(std::floor(p[axis]));
    const auto t = static_cast<float>(p[axis] - static_cast<double>(cell[axis]));
    const float far = smooth ? t * t * (3 - 2 * t) : t;
    weights[axis] = {1 - far, far};
    energy *= (1 - far) * (1 - far) + far * far;
  }
  float sum = 0;
  for (int i = 0; i < 4; ++i)
  {
    const Index row = cellNumber(cell[0], cell[1] + (i & 1), cell[2] + (i >> 1));
    sum += weights[1][i & 1] * weights[2][i >> 1] *
           (weights[0][0] * random.uniform(row) + weights[0][1] * random.uniform(row + 1));
  }
  return (sum - 0.5F) / std::sqrt(energy);
}

/// One upright cylinder per cell of a jittered grid, so that the surface cuts discs of one size.
float spotsAt(const Random& random, const Vec3& position, const Vec3& normal,
              const NoiseOptions& options)
{
  const double radius = options.spotSize / 2;
  const double pitch = radius * std::cbrt(2 * pi / options.spotDensity);
  const double reach = std::hypot(radius, radius + 0.5) / pitch;
  const Vec3 p = (1 / pitch) * position;
  Box cells;
  for (int axis = 0; axis < 3; ++axis)
  {
    cells.begin[axis] = static_cast<int>(std::floor(p[axis] - reach));
    cells.end[axis] = static_cast<int>(std::floor(p[axis] + reach)) + 1;
  }
  double value = 0;
  for (Index i = 0; i < cells.count(); ++i)
  {
    const auto [x, y, z] = cells.pixelAt(i);
    const Random cell = random.stream(cellNumber(x, y, z));
    const Vec3 offset =
        pitch *
        (Vec3{1.0 * x + cell.uniform(0), 1.0 * y + cell.uniform(1), 1.0 * z + cell.uniform(2)} - p);
    const double height = dot(offset, normal);
    value = std::abs(height) < radius
                ? std::max(value, radius + 0.5 - norm(offset - height * normal))
                : value;
  }
  return static_cast<float>(value);
}

} // namespace

Vec3 noiseOrigin(const Atlas& atlas)
{
  const double block = atlas.texel() * (1 << 24);
  const Vec3& low = atlas.mesh().low;
  return block *
         Vec3{std::trunc(low.x / block), std::trunc(low.y / block), std::trunc(low.z / block)};
}

float solidNoiseAt(const Random& random, const Vec3& position, const Vec3& normal,
                   const NoiseOptions& options)
{
  // The contrast is that of filtered noise in the plane.
  constexpr float headroom = 0.45F;
  constexpr int octaves = 7;
  const Vec3 p = project(noiseAxes, position);
  float sum = 0;
  switch (options.type)
  {
    case NoiseType::White:
      return 0.5F + 0.75F * valueNoise(random, p, false);
    case NoiseType::Butterworth:
      return 0.5F + headroom * valueNoise(random, 2 * options.cutoff * p, true);
    case NoiseType::Pink:
      for (int octave = 0; octave < octaves; ++octave)
      {
        sum += valueNoise(random.stream(octave), (1 / options.magnification / (1 << octave)) * p,
                          true);
      }
      return 0.5F + headroom / std::sqrt(float{octaves}) * sum;
    default:
      return std::min(spotsAt(random, p, project(noiseAxes, normalized(normal)), options), 1.0F);
  }
}

Raster<float> solidNoise(const Atlas& atlas, const NoiseOptions& options,
                         const Execution& execution)
{
  const SurfaceMesh& mesh = atlas.mesh();
  const Random random(options.seed);
  const Vec3 origin = noiseOrigin(atlas);
  Raster<float> noise(atlas.box(), 1, 0.5F);
  atlas.forEach(execution, [&](int x, int y, const SurfacePoint& point) {
    const Vec3 normal = options.type == NoiseType::Spots ? mesh.tangentAxes(point)[2] : Vec3{};
    noise(x, y) =
        std::clamp(solidNoiseAt(random, (1 / atlas.texel()) * (mesh.position(point) - origin),
                                normal, options),
                   0.0F, 1.0F);
  });
  return noise;
}

} // namespace ft
