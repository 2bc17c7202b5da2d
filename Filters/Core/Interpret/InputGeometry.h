#pragma once

#include "Core/Geometry/ImageGeometry.h"

#include <optional>

namespace ft
{

/// The region that an input fills. It does not depend on how the input is split among ranks.
struct InputGeometry
{
  bool empty() const { return dimension == 0; }
  bool curved() const { return dimension == 2 && flatAxis < 0; }
  int thinnestAxis() const;

  /// 2 or 3: the dimension of the cells that count. 0 if none has area.
  int dimension = 0;
  /// The bounds along three orthonormal axes.
  Axes axes = worldAxes;
  Vec3 low;
  Vec3 high;
  /// The axis across which the input is flat or one cell thick; -1 if it is solid or curved.
  int flatAxis = -1;
  /// The width of equal cells that would fill the bounds.
  double cellSize = 0;
  /// That of the finer cells on a graded mesh, and otherwise `cellSize`; see fineCellWidth().
  double typicalCell = 0;
  /// Set if the input is one image.
  std::optional<ImageGeometry> image;
  /// It is curved, and lies on a sphere around the origin.
  bool globe = false;
  /// All points lie on straight grid lines.
  bool straightGrid = false;
  /// Set if z counts levels, in other units than x and y: the one to show by default.
  std::optional<double> level;
  /// Cells wider than this along x run around the back of a map; 0 if there is no seam.
  double seamSpan = 0;
  /// The distance around that map; 0 if there is no seam.
  double seamPeriod = 0;
  /// The cells that are of an unknown kind, or have a point that is not finite.
  Index unreadCells = 0;
};

/// Throws if the geometry is singular.
InputGeometry geometryOfImage(const ImageGeometry& image);

/// Sets both widths to the one that this many equal cells would have.
void setCellSize(InputGeometry& geometry, Index cells);

/// `geometry`, or an empty one if it has no extent in two directions.
InputGeometry withArea(const InputGeometry& geometry);

} // namespace ft
