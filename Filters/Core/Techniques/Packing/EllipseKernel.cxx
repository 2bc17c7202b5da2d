#include "Core/Techniques/Packing/EllipseKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Packing/EllipseKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

// The compiler makes vectors of the plain loops, provided that it does not unroll them.
HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

void readEllipses(const MetricField& metric, EllipseBatch& batch)
{
  for (int i = 0; i < EllipseBatch::size && metric.grid().hasHoles; ++i)
  {
    batch.held[i] = batch.held[i] != 0 && metric.holds(batch.x[i], batch.y[i]) ? 1 : 0;
  }
  const Raster<float>& values = metric.grid().values;
  const int columns = values.box().size(0);
  const int rows = values.box().size(1);
  EllipseBatch::Each<Index> offsets;
  EllipseBatch::Each<float> rights;
  EllipseBatch::Each<float> ups;
#pragma GCC unroll 1
  for (int i = 0; i < EllipseBatch::size; ++i)
  {
    const double x = batch.x[i];
    const double y = batch.y[i];
    const int column = std::min(static_cast<int>(batch.held[i] != 0 ? x : 0), columns - 2);
    const int row = std::min(static_cast<int>(batch.held[i] != 0 ? y : 0), rows - 2);
    offsets[i] = 3 * (Index{row} * columns + column);
    rights[i] = static_cast<float>(batch.held[i] != 0 ? x - column : 0);
    ups[i] = static_cast<float>(batch.held[i] != 0 ? y - row : 0);
  }
  for (int i = 0; i < EllipseBatch::size; i += laneCount())
  {
    std::array<Floats, 3> sum{all(0), all(0), all(0)};
    Floats total = all(0);
    const auto add = [&](Floats xx, Floats yy, Floats xy, Floats weight) HWY_ATTR {
      const Flags known = hn::Eq(xx, xx);
      sum = {sum[0] + hn::IfThenElseZero(known, weight * xx),
             sum[1] + hn::IfThenElseZero(known, weight * yy),
             sum[2] + hn::IfThenElseZero(known, weight * xy)};
      total = total + hn::IfThenElseZero(known, weight);
    };
    const Floats right = load(&rights[i]);
    for (int row = 0; row < 2; ++row)
    {
      const Floats share = row == 0 ? all(1) - load(&ups[i]) : load(&ups[i]);
      const Four first = gatherFour(values.at(0, row), &offsets[i]);
      const Four second = gatherFour(values.at(0, row) + 2, &offsets[i]);
      add(first.a, first.b, first.c, (all(1) - right) * share);
      add(second.b, second.c, second.d, right * share);
    }
    const Floats factor = all(metric.factor()) / total;
    const Flags has = hn::RebindMask(floats, hn::LoadU(ints, &batch.held[i]) > hn::Zero(ints));
    store(hn::IfThenElse(has, factor * sum[0], all(1e12F)), &batch.xx[i]);
    store(hn::IfThenElse(has, factor * sum[1], all(1e12F)), &batch.yy[i]);
    store(hn::IfThenElseZero(has, factor * sum[2]), &batch.xy[i]);
  }
#pragma GCC unroll 1
  for (int i = 0; i < EllipseBatch::size; ++i)
  {
    const Ellipse ellipse(0, 0, batch.metric(i));
    batch.halfWidth[i] = ellipse.halfWidth;
    batch.halfHeight[i] = ellipse.halfHeight;
  }
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(readEllipses);

void readEllipses(const MetricField& metric, EllipseBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(readEllipses)(metric, batch);
}

} // namespace ft::packing
#endif
