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
  using FindPoints = std::function<void(Index cell, PointIds& ids)>;

  LikeCells(int dimension, CellParts parts, FindPoints findPoints)
    : dimension_(dimension), parts_(std::move(parts)), findPoints_(std::move(findPoints))
  {
  }

  int dimension(Index) override { return dimension_; }
  const CellParts& parts(Index, int) override { return parts_; }
  const PointIds& points(Index cell) override
  {
    findPoints_(cell, ids_);
    return ids_;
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
    return std::make_unique<LikeCells>(dimension, parts,
                                       [this, offsets](Index cell, PointIds& ids) {
                                         const Pixel at = cells_.pixelAt(cell);
                                         ids = offsets;
                                         for (Index& id : ids)
                                         {
                                           id += image_.points.offset(at[0], at[1], at[2]);
                                         }
                                       });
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

class UniformMesh : public Mesh
{
public:
  UniformMesh(Array points, Array cells, int dimension)
    : points_(std::move(points)), cells_(std::move(cells)), dimension_(dimension)
  {
  }

  Index pointCount() const override { return points_.tuples; }
  Index cellCount() const override { return cells_.tuples; }
  Vec3 point(Index id) const override { return points_.vectorAt(id); }

  std::unique_ptr<CellReader> cellReader() const override
  {
    std::vector<int> corners(cells_.components);
    std::iota(corners.begin(), corners.end(), 0);
    CellParts parts;
    if (cells_.components == dimension_ + 1)
    {
      parts.simplices = corners;
    }
    else
    {
      parts.fans = corners;
      parts.fans.insert(parts.fans.begin(), cells_.components);
    }
    return std::make_unique<LikeCells>(
        dimension_, parts,
        [this, row = std::vector<double>(corners.size())](Index cell, PointIds& ids) mutable {
          cells_.read(cell, 1, 1, row.data(), cells_.components);
          ids.assign(row.begin(), row.end());
        });
  }

private:
  Array points_;
  Array cells_;
  int dimension_;
};

} // namespace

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
  return std::make_shared<UniformMesh>(std::move(points), std::move(cells), dimension);
}

} // namespace ft
