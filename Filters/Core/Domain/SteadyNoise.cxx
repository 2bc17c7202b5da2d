#include "Core/Domain/SteadyNoise.h"

#include "Core/Domain/Surface/SolidNoise.h"

namespace ft
{
namespace
{

/// In pixels: the larger cubes, where they have just begun to show.
constexpr double widest = 3.2;

/// The two sizes of cubes for one width of pixel.
class CubePair
{
public:
  CubePair(double pixel, const Random& random) : random_(random)
  {
    const double late = 2 * std::frexp(widest * pixel, &level_) - 1;
    perUnit_ = std::ldexp(4.0, -level_);
    weights_ = {static_cast<float>(std::sqrt(1 - late)), static_cast<float>(std::sqrt(late))};
  }

  /// With the variance of a uniform number from -0.5 to 0.5.
  float at(const Vec3& position) const
  {
    float sum = 0;
    for (int i = 0; i < 2; ++i)
    {
      // Each size is shifted, so that their faces do not coincide.
      const double shift = 0.3 * (level_ + i);
      const auto cube = [&](double along) {
        return static_cast<Index>(std::floor(along * perUnit_ * (i == 0 ? 1 : 0.5) + shift));
      };
      const Index number = cellNumber(cube(position.x), cube(position.y), cube(position.z));
      sum +=
          weights_[i] * (random_.uniform(number ^ (level_ + i) * (Index{0x5bd1e995} << 20)) - 0.5F);
    }
    return sum;
  }

private:
  Random random_;
  int level_ = 0;
  double perUnit_;
  std::array<float, 2> weights_{};
};

} // namespace

Raster<float> steadyNoise(const Frame& frame, const Box& box, double magnification, int seed,
                          const Execution& execution)
{
  const Random random(seed);
  const Random finer = random.stream(1);
  // A mapped picture has no one scale in the world, so its noise lies on the page. No zoom needs
  // hiding there, so the cubes have one size, that of a plain pixel, and little finer grain.
  const bool onPage = frame.mapped() != nullptr;
  const auto detail = static_cast<float>(
      (onPage ? 0.6 : 1.5) * std::sqrt(std::max(0.0, 1 - 1 / (magnification * magnification))));
  const float gain = 0.7F / std::sqrt(1 + detail * detail);
  const Atlas* atlas = frame.atlas();
  const CubePair flat(onPage ? 2 / widest : magnification * frame.pixelSize(), random);
  Raster<float> noise(box);
  execution.forPixels(box, [&](int x, int y, int) {
    const SurfacePoint point = atlas ? atlas->at(x, y) : SurfacePoint();
    if (atlas && !point)
    {
      noise(x, y) = 0.5F;
      return;
    }
    const Vec3 world = point    ? atlas->mesh().position(point)
                       : onPage ? 1 / magnification * Vec3{x + 0.5, y + 0.5}
                                : frame.toWorld({1.0 * x, 1.0 * y});
    const CubePair cubes =
        point ? CubePair(magnification * atlas->screen()->view().pixelWidth(world), random) : flat;
    const float own = finer.uniform(frame.lattice().box().offset(x, y)) - 0.5F;
    noise(x, y) = 0.5F + gain * (cubes.at(project(noiseAxes, world)) + detail * own);
  });
  return noise;
}

} // namespace ft
