#include "Core/Techniques/Glyphs/Instances.h"

#include <Eigen/Geometry>

namespace ft::instances
{

void add(const std::vector<packing::Glyph>& glyphs, const packing::SolidMesh& mesh, Output& output)
{
  std::vector<Vec3> centres;
  std::vector<float> turns;
  std::vector<Vec3> stretches;
  std::vector<int> variants;
  for (const packing::Glyph& glyph : glyphs)
  {
    const Axes axes = mesh.axesOf(glyph);
    Eigen::Matrix3d rotation;
    for (int i = 0; i < 9; ++i)
    {
      rotation(i % 3, i / 3) = normalized(axes[i / 3])[i % 3];
    }
    const Eigen::Quaternionf q = Eigen::Quaterniond(rotation).normalized().cast<float>();
    centres.push_back(glyph.centre);
    turns.insert(turns.end(), {q.w(), q.x(), q.y(), q.z()});
    stretches.push_back({norm(axes[0]), norm(axes[1]), norm(axes[2])});
    variants.push_back(mesh.variantOf(glyph));
  }
  output.setVertices(centres);
  output.add(Array::of(turn, turns, 4));
  output.add(Array::of(stretch, stretches));
  output.add(Array::of(variant, variants));

  std::vector<int> corners;
  for (const std::vector<int>& polygon : mesh.polygons())
  {
    corners.insert(corners.end(), polygon.begin(), polygon.end());
  }
  output.fieldData.insert(output.fieldData.end(),
                          {Array::of(points, mesh.points), Array::of(normals, mesh.normals),
                           Array::of(quads, corners, 4)});
}

} // namespace ft::instances
