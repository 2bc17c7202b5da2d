#include "Core/Data/Cells/ListedMesh.h"

#include "Core/Data/Cells/TypedCells.h"

#include <algorithm>

namespace ft
{
namespace
{

struct CellLists : CellDetails
{
  std::vector<std::uint8_t> types;
  Array offsets;
  Array ids;
};

class ListedCells : public TypedCells
{
public:
  ListedCells(const Mesh& mesh, CurvedCells& curved, const CellLists& lists)
    : TypedCells(mesh, curved), lists_(lists)
  {
  }

private:
  using Span = std::pair<Index, Index>;

  std::uint8_t typeOf(Index cell) const override { return lists_.types[cell]; }

  Index sizeOf(Index cell) const override
  {
    const auto [begin, end] = spanOf(lists_.offsets, cell);
    return end - begin;
  }

  void listPoints(Index cell, PointIds& ids) override
  {
    ids.clear();
    append(lists_.ids, spanOf(lists_.offsets, cell), ids);
  }

  void listFaces(Index cell, PointIds& faces) override
  {
    const auto [first, last] =
        cell + 1 < lists_.faceOffsets.tuples ? spanOf(lists_.faceOffsets, cell) : Span();
    for (Index face = first; face < last; ++face)
    {
      const Vec3 span = lists_.faceSpans.vectorAt(face);
      faces.push_back(static_cast<Index>(span.y - span.x));
      append(lists_.faceIds, {static_cast<Index>(span.x), static_cast<Index>(span.y)}, faces);
    }
  }

  static Span spanOf(const Array& offsets, Index cell)
  {
    std::array<double, 2> ends{};
    offsets.read(cell, 1, 2, ends.data(), 1);
    return {static_cast<Index>(ends[0]), static_cast<Index>(ends[1])};
  }

  void append(const Array& list, const Span& span, PointIds& ids)
  {
    row_.resize(span.second - span.first);
    list.read(span.first, 1, span.second - span.first, row_.data(), 1);
    ids.insert(ids.end(), row_.begin(), row_.end());
  }

  const CellLists& lists_;
  std::vector<double> row_;
};

class ListedMesh : public Mesh
{
public:
  ListedMesh(Array points, CellLists lists)
    : cloud_(uniformMesh(std::move(points))), lists_(std::move(lists)),
      isCurved_(std::any_of(lists_.types.begin(), lists_.types.end(), isOfHigherOrder)),
      curved_{lists_.degrees, lists_.weights}
  {
  }

  Index pointCount() const override { return cloud_->pointCount(); }
  Index cellCount() const override { return static_cast<Index>(lists_.types.size()); }
  Vec3 point(Index id) const override { return cloud_->point(id); }
  void pointsFrom(Index first, Index count, Vec3* positions) const override
  {
    cloud_->pointsFrom(first, count, positions);
  }
  bool hasHigherOrderCells() const override { return isCurved_; }
  std::unique_ptr<CellReader> cellReader() const override
  {
    return std::make_unique<ListedCells>(*this, curved_, lists_);
  }

private:
  std::shared_ptr<const Mesh> cloud_;
  CellLists lists_;
  bool isCurved_;
  mutable CurvedCells curved_;
};

} // namespace

std::shared_ptr<const Mesh> listedMesh(Array points, const Array& types, Array offsets, Array ids,
                                       CellDetails details)
{
  std::vector<std::uint8_t> numbers(types.tuples);
  Array::borrow("", numbers.data(), types.tuples).copyTuples(0, types, 0, types.tuples);
  return std::make_shared<ListedMesh>(
      std::move(points),
      CellLists{std::move(details), std::move(numbers), std::move(offsets), std::move(ids)});
}

std::shared_ptr<const Mesh> curvilinearMesh(const Box& box, Array points)
{
  return arrayMesh(std::move(points), cellsAmong(box).count(),
                   [box] { return curvilinearCells(box); });
}

std::unique_ptr<CellReader> curvilinearCells(const Box& box)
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
  const CellType& type = cellTypes()[offsets.size() == 8   ? hexahedronCell
                                     : offsets.size() == 4 ? quadCell
                                                           : lineCell];
  return gridCells(box, offsets, type.dimension, type.parts);
}

} // namespace ft
