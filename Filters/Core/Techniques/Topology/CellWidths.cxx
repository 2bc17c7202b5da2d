#include "Core/Techniques/Topology/CellWidths.h"

#include "Core/Resample/Cells/Footprint.h"

#include <atomic>

namespace ft
{
namespace
{

/// The geometric mean of the two image steps that lie most nearly in the plane.
double imageCellWidth(const ImageGeometry& image, const Frame& frame)
{
  std::array<Vec3, 3> steps{};
  for (int axis = 0; axis < 3; ++axis)
  {
    steps[axis] = frame.vectorToLattice(image.steps()[axis]);
  }
  std::sort(steps.begin(), steps.end(), [](const Vec3& a, const Vec3& b) {
    return std::abs(normalized(a).z) < std::abs(normalized(b).z);
  });
  return std::round(16 * std::sqrt(norm(steps[0]) * norm(steps[1]))) / 16;
}

} // namespace

std::function<double(const Vec3&)> cellWidths(const FieldSource& source, double widest,
                                              const Execution& execution)
{
  const Frame& frame = source.frame();
  if (source.geometry().image)
  {
    const double width = std::min(widest, imageCellWidth(*source.geometry().image, frame));
    return [width](const Vec3&) { return width; };
  }

  // For each square of four pixels a side, the narrowest cell that touches it.
  const Box bins = Box::ofSize(frame.lattice().size[0] / 4 + 1, frame.lattice().size[1] / 4 + 1);
  const auto bin = [bins](int axis, double position) {
    return static_cast<int>(std::clamp(position / 4, 0.0, bins.end[axis] - 1.0));
  };
  const auto widths = std::make_shared<std::vector<std::atomic<float>>>(bins.count());
  std::fill(widths->begin(), widths->end(), static_cast<float>(widest));
  const auto add = [&](const Range& x, const Range& y, float width) {
    for (int row = bin(1, y.low); row <= bin(1, y.high); ++row)
    {
      for (int column = bin(0, x.low); column <= bin(0, x.high); ++column)
      {
        std::atomic<float>& least = (*widths)[bins.offset(column, row)];
        float seen = least;
        while (width < seen && !least.compare_exchange_weak(seen, width))
        {
        }
      }
    }
  };

  const bool solid = source.geometry().flatAxis < 0;
  const auto blocks = static_cast<Index>(source.blocks().size());
  for (Index index = 0; index < blocks; ++index)
  {
    const Block& block = source.blocks()[index];
    forSolidCells(block, execution.step(index, blocks), [&](Index, Index, int, CellIds points) {
      Spans spans;
      for (const Index id : points)
      {
        include(spans, frame.toLattice(block.mesh->point(id)));
      }
      const auto& [x, y, z] = spans;
      const double width = std::sqrt((x.high - x.low) * (y.high - y.low));
      // A cell between pixels is left out, because other ranks do not send those.
      if (width > 0 && width < widest &&
          !pixelsWithin({x, y, Range{0, 0}}, 0, frame.lattice().box()).empty() &&
          (!solid || (z.low < 1e-6 && z.high > -1e-6)))
      {
        add(x, y, static_cast<float>(width));
      }
    });
  }
  return [=](const Vec3& p) { return (*widths)[bins.offset(bin(0, p.x), bin(1, p.y))].load(); };
}

} // namespace ft
