#include "Core/Data/Mesh.h"

#include "Core/Data/Cells/CellTypes.h"

#include <numeric>

namespace ft
{
namespace
{

/// For meshes whose cells differ only in their points.
class LikeCells : public CellReader
{
public:
  /// Lists the points of `count` cells, one after the other.
  using FindPoints = std::function<void(Index first, Index count, PointIds& ids)>;

  LikeCells(int dimension, CellParts parts, FindPoints findPoints)
    : dimension_(dimension), parts_(std::move(parts)), findPoints_(std::move(findPoints))
  {
  }

  int dimension(Index) override { return dimension_; }
  const CellParts& parts(Index, int) override { return parts_; }
  const PointIds& points(Index cell) override
  {
    findPoints_(cell, 1, ids_);
    return ids_;
  }
  CellSeries series(Index first, Index most) override
  {
    findPoints_(first, most, ids_);
    return {most, dimension_, ids_.size() / most, ids_.data()};
  }

private:
  int dimension_;
  CellParts parts_;
  FindPoints findPoints_;
  PointIds ids_;
};

/// A grid whose lines are straight. `placeOf` gives the position of a point from its indices.
template <class PlaceOf> class StraightMesh : public Mesh
{
public:
  StraightMesh(const Box& points, PlaceOf placeOf) : points_(points), placeOf_(std::move(placeOf))
  {
  }

  Index pointCount() const override { return points_.count(); }
  Index cellCount() const override { return cellsAmong(points_).count(); }
  Vec3 point(Index id) const override { return placeOf_(points_.pixelAt(id)); }
  std::unique_ptr<CellReader> cellReader() const override { return gridCells(points_, true); }

private:
  Box points_;
  PlaceOf placeOf_;
};

class ArrayMesh : public Mesh
{
public:
  ArrayMesh(Array points, Index cells, MakeCellReader makeReader, bool higherOrder)
    : points_(std::move(points)), cells_(cells), makeReader_(std::move(makeReader)),
      higherOrder_(higherOrder)
  {
  }

  Index pointCount() const override { return points_.tuples; }
  Index cellCount() const override { return cells_; }
  Vec3 point(Index id) const override { return points_.vectorAt(id); }
  void pointsFrom(Index first, Index count, Vec3* positions) const override
  {
    std::fill_n(positions, count, Vec3());
    points_.read(first, 1, count, reinterpret_cast<double*>(positions), 3);
  }
  bool hasHigherOrderCells() const override { return higherOrder_; }
  std::unique_ptr<CellReader> cellReader() const override { return makeReader_(*this); }

private:
  Array points_;
  Index cells_;
  MakeCellReader makeReader_;
  bool higherOrder_;
};

} // namespace

CellSeries CellReader::series(Index first, Index)
{
  const int own = dimension(first);
  if (own < 2)
  {
    return {1, own};
  }
  const PointIds& ids = points(first);
  return {1, own, ids.size(), ids.data()};
}

const std::vector<int>& CellReader::faces(Index cell)
{
  const CellParts& pieces = parts(cell, 1);
  faces_ = pieces.fans;
  for (auto at = pieces.simplices.begin(); pieces.simplices.end() - at >= 4; at += 4)
  {
    faces_.insert(faces_.end(), {3, at[0], at[2], at[1], 3, at[0], at[1], at[3], 3, at[1], at[2],
                                 at[3], 3, at[0], at[3], at[2]});
  }
  return faces_;
}

std::unique_ptr<CellReader> gridCells(const Box& points, bool straight)
{
  // From a cell's first point to each of its points. Those of a bent cell go round each face.
  PointIds offsets{0};
  Index stride = 1;
  int dimension = 0;
  for (int axis = 0; axis < 3; stride *= points.size(axis++))
  {
    for (int i = 0; i < 1 << dimension && points.size(axis) > 1; ++i)
    {
      offsets.push_back(offsets[dimension == 1 && !straight ? 1 - i : i] + stride);
    }
    dimension += points.size(axis) > 1 ? 1 : 0;
  }
  const auto find = [points, cells = cellsAmong(points),
                     offsets = std::move(offsets)](Index first, Index count, PointIds& ids) {
    ids.resize(count * offsets.size());
    for (auto id = ids.begin(); id != ids.end();)
    {
      // Along a row, a cell's first point follows that of the cell before.
      const Pixel at = cells.pixelAt(first);
      Index corner = points.offset(at[0], at[1], at[2]);
      for (int x = at[0]; x < cells.end[0] && id != ids.end(); ++x, ++first, ++corner)
      {
        id = std::transform(offsets.begin(), offsets.end(), id,
                            [=](Index offset) { return corner + offset; });
      }
    }
  };
  const CellNumber type =
      dimension == 3 ? (straight ? voxelCell : hexahedronCell) : (straight ? pixelCell : quadCell);
  return std::make_unique<LikeCells>(dimension,
                                     dimension < 2 ? CellParts() : cellTypes()[type].parts, find);
}

std::shared_ptr<const Mesh> arrayMesh(Array points, Index cells, MakeCellReader makeReader,
                                      bool higherOrder)
{
  return std::make_shared<ArrayMesh>(std::move(points), cells, std::move(makeReader), higherOrder);
}

std::shared_ptr<const Mesh> curvilinearMesh(const Box& box, Array points)
{
  return arrayMesh(std::move(points), cellsAmong(box).count(),
                   [box](const Mesh&) { return gridCells(box, false); });
}

std::shared_ptr<const Mesh> imageMesh(const ImageGeometry& image)
{
  const auto placeOf = [image](const Pixel& at) {
    return image.toWorld({1.0 * at[0], 1.0 * at[1], 1.0 * at[2]});
  };
  return std::make_shared<StraightMesh<decltype(placeOf)>>(image.points, placeOf);
}

std::shared_ptr<const Mesh> rectilinearMesh(GridLines lines)
{
  const auto size = [&](int axis) { return static_cast<int>(lines[axis].size()); };
  const Box points = Box::ofSize(size(0), size(1), size(2));
  const auto placeOf = [lines = std::move(lines)](const Pixel& at) {
    return Vec3{lines[0][at[0]], lines[1][at[1]], lines[2][at[2]]};
  };
  return std::make_shared<StraightMesh<decltype(placeOf)>>(points, placeOf);
}

std::shared_ptr<const Mesh> uniformMesh(Array points, Array cells, int dimension)
{
  std::vector<int> corners(cells.components);
  std::iota(corners.begin(), corners.end(), 0);
  CellParts parts;
  if (cells.components == dimension + 1)
  {
    parts.simplices = corners;
  }
  else
  {
    parts.fans = corners;
    parts.fans.insert(parts.fans.begin(), cells.components);
  }
  const Index count = cells.tuples;
  return arrayMesh(std::move(points), count,
                   [cells = std::move(cells), dimension, parts](const Mesh&) {
                     return std::make_unique<LikeCells>(
                         dimension, parts,
                         [&cells, rows = std::vector<double>()](Index first, Index length,
                                                                PointIds& ids) mutable {
                           rows.resize(length * cells.components);
                           cells.read(first, 1, length, rows.data(), cells.components);
                           ids.assign(rows.begin(), rows.end());
                         });
                   });
}

} // namespace ft
