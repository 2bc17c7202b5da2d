#include "Core/Techniques/Synthesis/NodeKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Synthesis/PlacementKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{

template <bool Quantizes>
void placeAll(PlacementMatrix matrix, const Pixel& first, int spacing, const NodeRow<float>& row)
{
  using Row = NodeRow<float>;
  constexpr int together = 64;
  std::array<std::array<double, together>, 5> poses;
  std::array<std::array<float, together>, Row::Sources> planes;
  for (int begin = 0; begin < row.length; begin += together)
  {
    const int count = std::min(together, row.length - begin);
    for (int i = 0; i < count; ++i)
    {
      const Pose pose = matrix.poseAt(first[0] + (begin + i) * spacing, first[1], first[2]);
      const bool placed = !(pose.direction == Vec3{});
      poses[0][i] = pose.direction.x;
      poses[1][i] = pose.direction.y;
      poses[2][i] = pose.direction.z;
      poses[3][i] = placed ? pose.shrink : 0;
      poses[4][i] = placed ? pose.shear : 0;
      row.plane(Row::States)[begin + i] = placed ? Node::Unset : Node::Absent;
    }
    // The compiler makes vectors of this loop for each target.
    for (int i = 0; i < count; ++i)
    {
      const Placement placement =
          matrix.of<Quantizes>({{poses[0][i], poses[1][i], poses[2][i]}, poses[3][i], poses[4][i]});
      planes[Row::Heading][i] = placement.heading[0];
      planes[Row::Heading + 1][i] = placement.heading[1];
      for (int axis = 0; axis < 3; ++axis)
      {
        planes[Row::U + axis][i] = placement.u[axis];
        planes[Row::V + axis][i] = placement.v[axis];
      }
    }
    for (int plane = 0; plane < Row::Sources; ++plane)
    {
      std::copy_n(planes[plane].begin(), count, row.plane(plane) + begin);
    }
  }
}

void placeNodes(const PlacementMatrix& matrix, const Pixel& first, int spacing,
                const NodeRow<float>& row)
{
  (matrix.quantizes() ? placeAll<true> : placeAll<false>)(matrix, first, spacing, row);
}

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::synthesis
{

HWY_EXPORT(placeNodes);

void placeNodes(const PlacementMatrix& matrix, const Pixel& first, int spacing,
                const NodeRow<float>& row)
{
  HWY_DYNAMIC_DISPATCH(placeNodes)(matrix, first, spacing, row);
}

} // namespace ft::synthesis
#endif
