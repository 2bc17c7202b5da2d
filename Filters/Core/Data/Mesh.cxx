#include "Core/Data/Mesh.h"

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

class ImageMesh : public Mesh
{
public:
  explicit ImageMesh(const ImageGeometry& image) : image_(image), cells_(cellsAmong(image.points))
  {
  }

  Index pointCount() const override { return image_.points.count(); }
  Index cellCount() const override { return cells_.count(); }
  Vec3 point(Index id) const override
  {
    const Pixel at = image_.points.pixelAt(id);
    return image_.toWorld({1.0 * at[0], 1.0 * at[1], 1.0 * at[2]});
  }

  std::unique_ptr<CellReader> cellReader() const override
  {
    // From a cell's first point to each of its points.
    PointIds offsets{0};
    Index stride = 1;
    int dimension = 0;
    for (int axis = 0; axis < 3; stride *= image_.points.size(axis++))
    {
      for (int i = 0; i < 1 << dimension && image_.points.size(axis) > 1; ++i)
      {
        offsets.push_back(offsets[i] + stride);
      }
      dimension += image_.points.size(axis) > 1 ? 1 : 0;
    }
    CellParts parts;
    parts.fans = dimension == 2 ? std::vector{4, 0, 1, 3, 2}
                                : std::vector{4, 2, 0, 4, 6, 4, 1, 3, 7, 5, 4, 0, 1, 5, 4,
                                              4, 3, 2, 6, 7, 4, 1, 0, 2, 3, 4, 4, 5, 7, 6};
    return gridCells(image_.points, offsets, dimension, parts);
  }

private:
  ImageGeometry image_;
  Box cells_;
};

class RectilinearMesh : public ImageMesh
{
public:
  RectilinearMesh(const Box& points, GridLines lines)
    : ImageMesh({points}), points_(points), lines_(std::move(lines))
  {
  }

  Vec3 point(Index id) const override
  {
    const Pixel at = points_.pixelAt(id);
    return {lines_[0][at[0]], lines_[1][at[1]], lines_[2][at[2]]};
  }

private:
  Box points_;
  GridLines lines_;
};

class ArrayMesh : public Mesh
{
public:
  using MakeReader = std::function<std::unique_ptr<CellReader>()>;

  ArrayMesh(Array points, Index cells, MakeReader makeReader)
    : points_(std::move(points)), cells_(cells), makeReader_(std::move(makeReader))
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
  std::unique_ptr<CellReader> cellReader() const override { return makeReader_(); }

private:
  Array points_;
  Index cells_;
  MakeReader makeReader_;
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

std::unique_ptr<CellReader> gridCells(const Box& points, PointIds offsets, int dimension,
                                      CellParts parts)
{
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
  return std::make_unique<LikeCells>(dimension, std::move(parts), find);
}

std::shared_ptr<const Mesh> arrayMesh(Array points, Index cells,
                                      std::function<std::unique_ptr<CellReader>()> makeReader)
{
  return std::make_shared<ArrayMesh>(std::move(points), cells, std::move(makeReader));
}

std::shared_ptr<const Mesh> imageMesh(const ImageGeometry& image)
{
  return std::make_shared<ImageMesh>(image);
}

std::shared_ptr<const Mesh> rectilinearMesh(GridLines lines)
{
  const auto size = [&](int axis) { return static_cast<int>(lines[axis].size()); };
  const Box points = Box::ofSize(size(0), size(1), size(2));
  return std::make_shared<RectilinearMesh>(points, std::move(lines));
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
  return arrayMesh(std::move(points), count, [cells = std::move(cells), dimension, parts] {
    return std::make_unique<LikeCells>(
        dimension, parts,
        [&cells, rows = std::vector<double>()](Index first, Index length, PointIds& ids) mutable {
          rows.resize(length * cells.components);
          cells.read(first, 1, length, rows.data(), cells.components);
          ids.assign(rows.begin(), rows.end());
        });
  });
}

} // namespace ft
