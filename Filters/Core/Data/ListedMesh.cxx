#include "Core/Data/ListedMesh.h"

#include <algorithm>

namespace ft
{
namespace
{

constexpr int lineType = 3;
constexpr int quadType = 9;
constexpr int hexahedronType = 12;

struct CellType
{
  int dimension = unknownDimension;
  std::size_t points = 0;
  CellParts parts;
};

/// By VTK's number: empty, vertex, vertices, line, polyline, triangle, strip, polygon, pixel,
/// quadrilateral, tetrahedron, voxel, hexahedron, wedge and pyramid. The last entry stands for all
/// others.
const CellType& cellType(int number)
{
  static const std::array<CellType, 16> types{
      {{0},
       {0},
       {0},
       {1},
       {1},
       {2, 3, {{0, 1, 2}}},
       {},
       {},
       {2, 4, {{}, {4, 0, 1, 3, 2}}},
       {2, 4, {{}, {4, 0, 1, 2, 3}}},
       {3, 4, {{0, 1, 2, 3}}},
       {3, 8, {{}, {4, 2, 0, 4, 6, 4, 1, 3, 7, 5, 4, 0, 1, 5, 4,
                    4, 3, 2, 6, 7, 4, 1, 0, 2, 3, 4, 4, 5, 7, 6}}},
       {3, 8, {{}, {4, 0, 4, 7, 3, 4, 1, 2, 6, 5, 4, 0, 1, 5, 4,
                    4, 3, 7, 6, 2, 4, 0, 3, 2, 1, 4, 4, 5, 6, 7}}},
       {3, 6, {{}, {3, 0, 1, 2, 3, 3, 5, 4, 4, 0, 3, 4, 1, 4, 1, 4, 5, 2, 4, 2, 5, 3, 0}}},
       {3, 5, {{}, {4, 0, 3, 2, 1, 3, 0, 1, 4, 3, 1, 2, 4, 3, 2, 3, 4, 3, 3, 0, 4}}}}};
  return types[std::clamp(number, 0, 15)];
}

class TypedMesh : public Mesh
{
public:
  using TypeOf = std::function<int(Index cell)>;
  using FindPoints = std::function<void(Index cell, PointIds& ids)>;

  TypedMesh(Array points, Index cells, TypeOf typeOf, FindPoints findPoints)
    : points_(std::move(points)), cells_(cells), typeOf_(std::move(typeOf)),
      findPoints_(std::move(findPoints))
  {
  }

  Index pointCount() const override { return points_.tuples; }
  Index cellCount() const override { return cells_; }
  Vec3 point(Index id) const override { return points_.vectorAt(id); }
  std::unique_ptr<CellReader> cellReader() const override
  {
    return std::make_unique<Reader>(*this);
  }

private:
  struct Reader : CellReader
  {
    explicit Reader(const TypedMesh& from) : mesh(from) {}

    int dimension(Index cell) override { return cellType(mesh.typeOf_(cell)).dimension; }
    const PointIds& points(Index cell) override
    {
      mesh.findPoints_(cell, ids);
      return ids;
    }
    const CellParts& parts(Index cell, int) override
    {
      const CellType& type = cellType(mesh.typeOf_(cell));
      mesh.findPoints_(cell, counted);
      return counted.size() >= type.points ? type.parts : cellType(0).parts;
    }

    const TypedMesh& mesh;
    PointIds ids;
    PointIds counted;
  };

  Array points_;
  Index cells_;
  TypeOf typeOf_;
  FindPoints findPoints_;
};

} // namespace

std::shared_ptr<const Mesh> listedMesh(Array points, Array types, Array offsets, Array ids)
{
  const Index count = types.tuples;
  return std::make_shared<TypedMesh>(
      std::move(points), count,
      [types = std::move(types)](Index cell) { return static_cast<int>(types.at(cell)); },
      [offsets = std::move(offsets), ids = std::move(ids)](Index cell, PointIds& found) {
        std::array<double, 2> ends{};
        offsets.read(cell, 1, 2, ends.data(), 1);
        thread_local std::vector<double> row;
        row.resize(static_cast<std::size_t>(ends[1] - ends[0]));
        ids.read(static_cast<Index>(ends[0]), 1, static_cast<Index>(row.size()), row.data(), 1);
        found.assign(row.begin(), row.end());
      });
}

std::shared_ptr<const Mesh> curvilinearMesh(const Box& box, Array points)
{
  // From a cell's first point to each of its points, which go round each face.
  PointIds offsets{0};
  Index stride = 1;
  for (int axis = 0; axis < 3; stride *= box.size(axis++))
  {
    for (std::size_t i = 0, count = offsets.size(); i < count && box.size(axis) > 1; ++i)
    {
      offsets.push_back(offsets[count == 2 ? 1 - i : i] + stride);
    }
  }
  const int type = offsets.size() == 8 ? hexahedronType : offsets.size() == 4 ? quadType : lineType;
  const Box cells = cellsAmong(box);
  return std::make_shared<TypedMesh>(
      std::move(points), cells.count(), [type](Index) { return type; },
      [=](Index cell, PointIds& found) {
        const Pixel at = cells.pixelAt(cell);
        found = offsets;
        for (Index& id : found)
        {
          id += box.offset(at[0], at[1], at[2]);
        }
      });
}

} // namespace ft
