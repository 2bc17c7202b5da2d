#include "Core/Sampling/VectorKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Sampling/VectorKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

/// Plain code without branches, which the compiler vectorizes for each target.
template <int Components, int Dimension>
SplitRow split(const double* HWY_RESTRICT tuples, Index length, const Axes& planar,
               const Axes& axes, float* HWY_RESTRICT direction, float* HWY_RESTRICT magnitude)
{
  const Vec3 first = planar[0];
  const Vec3 second = planar[1];
  const Vec3 alongX = axes[0];
  const Vec3 alongY = axes[1];
  const Vec3 alongZ = axes[2];
  Index extreme = 0;
  Index projected = 0;
  for (Index i = 0; i < length; ++i)
  {
    const bool known = !std::isnan(tuples[Components * i]);
    const double given = tuples[Components * i + 1];
    const double last = tuples[Components * i + Components - 1];
    const double a = known ? tuples[Components * i] : 0;
    const double b = known ? given : 0;
    const Vec3 world = Components == 2 ? a * first + b * second : Vec3{a, b, known ? last : 0};
    const double x = dot(alongX, world);
    const double y = dot(alongY, world);
    const double z = dot(alongZ, world);
    const double squared = x * x + y * y + z * z;
    const double size = std::sqrt(Dimension == 3 ? squared : x * x + y * y);
    const double across = Dimension == 3 ? 0 : std::abs(z);
    extreme += squared < 1e70 ? 0 : 1;
    extreme += (squared > 1e-280 ? 0 : std::abs(x) + std::abs(y) + std::abs(z)) > 0 ? 1 : 0;
    projected += across > droppedShare * size ? 1 : 0;

    const bool points = size > roundingShare * across;
    const double inverse = 1 / size;
    direction[Dimension * i] = static_cast<float>(points ? inverse * x : 0);
    direction[Dimension * i + 1] = static_cast<float>(points ? inverse * y : 0);
    if (Dimension == 3)
    {
      direction[Dimension * i + 2] = static_cast<float>(points ? inverse * z : 0);
    }
    magnitude[i] = static_cast<float>(points ? size : 0);
  }
  return {extreme > 0, projected > 0};
}

template <int Components> SplitRow splitAs(VectorRow row, const Axes& planar, const Axes& axes)
{
  for (Index i = 0; i < row.length; ++i)
  {
    row.valid[i] = std::isnan(row.tuples[Components * i]) ? 0 : 1;
  }
  return (row.dimension == 2 ? split<Components, 2>
                             : split<Components, 3>)(row.tuples, row.length, planar, axes,
                                                     row.direction, row.magnitude);
}

SplitRow splitVectors(const VectorRow& row, const Axes& planar, const Axes& axes)
{
  return (row.components == 2 ? splitAs<2> : splitAs<3>)(row, planar, axes);
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(splitVectors);

SplitRow splitVectors(const VectorRow& row, const Axes& planar, const Axes& axes)
{
  return HWY_DYNAMIC_DISPATCH(splitVectors)(row, planar, axes);
}

} // namespace ft
#endif
