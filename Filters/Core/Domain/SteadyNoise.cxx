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

/// A place in the world, and the cubes for it.
using CubesAt = std::optional<std::pair<Vec3, CubePair>>;

/// `detail` weighs each pixel's own tone against that of `cubesAt(x, y)`, in a large magnification.
template <class Cubes>
Raster<float> noiseOf(const Lattice& lattice, const Box& box, double magnification, int seed,
                      const Execution& execution, const Cubes& cubesAt, double detail = 1.5)
{
  const Random finer = Random(seed).stream(1);
  const auto weight = static_cast<float>(
      detail * std::sqrt(std::max(0.0, 1 - 1 / (magnification * magnification))));
  const float gain = 0.7F / std::sqrt(1 + weight * weight);
  Raster<float> noise(box);
  execution.forPixels(box, [&](int x, int y, int) {
    const CubesAt found = cubesAt(x, y);
    const float own = weight * (finer.uniform(lattice.box().offset(x, y)) - 0.5F);
    noise(x, y) =
        0.5F + (found ? gain * (found->second.at(project(noiseAxes, found->first)) + own) : 0);
  });
  return noise;
}

CubesAt cubesInView(const View& view, const Vec3& place, const Random& random)
{
  return {{place, CubePair(view.magnification * view.pixelWidth(place), random)}};
}

} // namespace

Raster<float> steadyNoise(const Frame& frame, const Box& box, double magnification, int seed,
                          const Execution& execution)
{
  const Random random(seed);
  if (const Atlas* atlas = frame.atlas())
  {
    return noiseOf(frame.lattice(), box, magnification, seed, execution, [&](int x, int y) {
      const SurfacePoint point = atlas->at(x, y);
      return point ? cubesInView(atlas->screen()->view(), atlas->mesh().position(point), random)
                   : CubesAt();
    });
  }
  if (frame.mapped())
  {
    // A mapped picture has no one scale in the world, so its noise lies on the page. No zoom needs
    // hiding there, so the cubes have one size, that of a plain pixel, and little finer grain.
    const auto onPage = [&, cubes = CubePair(2 / widest, random)](int x, int y) {
      return CubesAt({1 / magnification * Vec3{x + 0.5, y + 0.5}, cubes});
    };
    return noiseOf(frame.lattice(), box, magnification, seed, execution, onPage, 0.6);
  }
  const CubePair cubes(magnification * frame.pixelSize(), random);
  return noiseOf(frame.lattice(), box, magnification, seed, execution, [&](int x, int y) {
    return CubesAt({frame.toWorld({1.0 * x, 1.0 * y}), cubes});
  });
}

Raster<float> steadyNoise(const Frame& frame, const TiltedPlane& plane, const View& view, int seed,
                          const Execution& execution)
{
  const Random random(seed);
  const Lattice& screen = plane.screen();
  return noiseOf(screen, screen.box(), view.magnification, seed, execution, [&](int x, int y) {
    const Vec3 at = plane.onLattice(x, y);
    return dot(at, at) < 1e14 ? cubesInView(view, frame.toWorld(at), random) : CubesAt();
  });
}

} // namespace ft
