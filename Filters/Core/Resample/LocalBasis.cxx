#include "Core/Resample/LocalBasis.h"

#include "Core/Interpret/Map.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

/// The mean directions of a quadrilateral's two pairs of edges, and its normal.
Axes edgesOf(const Mesh& mesh, const std::array<Index, 4>& corners, double seamPeriod)
{
  const auto edge = [&](int from, int to) {
    Vec3 step = mesh.point(corners[to]) - mesh.point(corners[from]);
    step.x = seamPeriod > 0 ? std::remainder(step.x, seamPeriod) : step.x;
    return step;
  };
  const Vec3 u = normalized(edge(0, 1) + edge(3, 2));
  const Vec3 v = normalized(edge(0, 3) + edge(1, 2));
  return {u, v, normalized(cross(u, v))};
}

// They lie on the cells, because a cell needs nothing from another rank's piece.
void addAxes(Block& block, std::function<Axes(Index cell)> edgesAt)
{
  const ArrayInfo info{gridAxesName, ValueType::Float32, 9, true};
  Array axes{info, block.size(true)};
  axes.reader = [edgesAt = std::move(edgesAt)](Index first, Index stride, Index count, double* rows,
                                               int width) {
    for (Index i = 0; i < count; ++i)
    {
      const Axes edges = edgesAt(first + i * stride);
      for (int c = 0; c < 9; ++c)
      {
        // Rounded as they are when they travel to another rank.
        rows[i * width + c] = static_cast<float>(edges[c / 3][c % 3]);
      }
    }
  };
  block.arrays.push_back(std::move(axes));
}

} // namespace

void addGridAxes(Blocks& blocks, double seamPeriod)
{
  for (Block& block : blocks)
  {
    if (block.curvilinear)
    {
      const Box points = *block.curvilinear;
      const std::array<Index, 3> strides{1, points.size(0), Index{points.size(0)} * points.size(1)};
      const int u = points.size(0) > 1 ? 0 : 1;
      const int v = u == 0 && points.size(1) > 1 ? 1 : 2;
      addAxes(block, [=, mesh = block.mesh, cells = cellsAmong(points)](Index cell) {
        const Pixel at = cells.pixelAt(cell);
        const Index first = points.offset(at[0], at[1], at[2]);
        Axes axes = edgesOf(
            *mesh, {first, first + strides[u], first + strides[u] + strides[v], first + strides[v]},
            seamPeriod);
        if (v == 1 && points.size(2) > 1)
        {
          axes[2] = normalized(mesh->point(first + strides[2]) - mesh->point(first));
        }
        return axes;
      });
    }
    else if (block.hasStraightGrid)
    {
      const Axes steps = block.image ? block.image->steps() : worldAxes;
      addAxes(block, [axes = Axes{normalized(steps[0]), normalized(steps[1]),
                                  normalized(steps[2])}](Index) { return axes; });
    }
  }
}

void addClosingAxes(Blocks& closure, double seamPeriod)
{
  for (Block& block : closure)
  {
    addAxes(block, [=, mesh = block.mesh](Index cell) {
      // Such a cell starts at the grid's first column, which follows the last.
      const PointIds ids = mesh->cellReader()->points(cell);
      return edgesOf(*mesh, {ids[1], ids[0], ids[3], ids[2]}, seamPeriod);
    });
  }
}

LocalBasis::LocalBasis(const Resampling& job, const BasisChoice& basis, const Execution& execution)
  : job_(job), basis_(basis)
{
  if (basis.kind == Basis::Grid)
  {
    Channels channels;
    channels.arrays = {*job.gridAxes};
    requireMemory(36.0 * static_cast<double>(job.box.count()), "Resolution");
    gridAxes_ =
        resampleToRaster({job.blocks, job.geometry, channels, job.frame, job.box}, execution);
  }
}

LocalBasis::AtPixel LocalBasis::at(int x, int y, int z) const
{
  return at(basis_, job_.placeOf ? job_.placeOf(x, y) : job_.frame.worldAt(x, y, z),
            gridAxes_.empty() ? nullptr : gridAxes_.at(x, y, z));
}

LocalBasis::AtPixel LocalBasis::at(const BasisChoice& basis, const Vec3& world, const float* lines)
{
  const double width = basis.onMap ? widthOfDegree(world.y) : 1;
  if (basis.kind == Basis::Grid)
  {
    const auto line = [&](const float* along) {
      return normalized({width * along[0], along[1], along[2]});
    };
    return {{line(lines), line(lines + 3), std::isnan(lines[0]) ? Vec3{NAN} : line(lines + 6)},
            1 / width};
  }
  if (basis.onMap)
  {
    return {worldAxes, 1 / width};
  }
  const Vec3 offset = world - basis.origin;
  const Vec3 around = normalized(cross(basis.axis, offset));
  const Vec3 up = normalized(offset);
  switch (basis.kind)
  {
    case Basis::Cylindrical:
      return {{cross(around, basis.axis), around, basis.axis}};
    case Basis::Spherical:
      return {{up, cross(around, up), around}};
    default:
      return {{around, cross(up, around), up}};
  }
}

} // namespace ft
