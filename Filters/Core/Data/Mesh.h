#pragma once

#include "Core/Data/Array.h"
#include "Core/Geometry/ImageGeometry.h"

namespace ft
{

using PointIds = std::vector<Index>;

/// How one cell is cut up for drawing. The numbers count the cell's own points, from zero.
struct CellParts
{
  /// Triangles in a flat cell, or tetrahedra in a solid one.
  std::vector<int> simplices;
  /// Polygons to fan out from their centres, each as its size and then its corners. In a solid cell
  /// they are its faces, and the fans rise to its centre. That favours no diagonal, and neighbours
  /// agree on their common face.
  std::vector<int> fans;
};

/// Reads a mesh's cells on one thread. A result lasts until the next call of the same function.
class CellReader
{
public:
  virtual ~CellReader() = default;
  virtual int dimension(Index cell) = 0;
  virtual const PointIds& points(Index cell) = 0;
  /// For a cell with area or volume.
  virtual const CellParts& parts(Index cell) = 0;
};

/// Points and cells, which any number of threads may read.
class Mesh
{
public:
  virtual ~Mesh() = default;
  virtual Index pointCount() const = 0;
  virtual Index cellCount() const = 0;
  virtual Vec3 point(Index id) const = 0;
  virtual std::unique_ptr<CellReader> cellReader() const = 0;
};

/// The pixels or voxels of an image.
std::shared_ptr<const Mesh> imageMesh(const ImageGeometry& image);

/// Points of three components, and cells of one kind with a tuple of point ids each: triangles or
/// convex polygons in two dimensions, tetrahedra in three. Without cells it is a point cloud.
std::shared_ptr<const Mesh> uniformMesh(Array points, Array cells = {}, int dimension = 2);

} // namespace ft
