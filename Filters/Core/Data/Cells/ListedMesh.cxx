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
  CurvedCells curved{degrees, weights};
};

class ListedCells : public TypedCells
{
public:
  ListedCells(const Mesh& mesh, CellLists& lists) : TypedCells(mesh, lists.curved), lists_(lists) {}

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

} // namespace

std::shared_ptr<const Mesh> listedMesh(Array points, const Array& types, Array offsets, Array ids,
                                       CellDetails details)
{
  std::vector<std::uint8_t> numbers(types.tuples);
  Array::borrow("", numbers.data(), types.tuples).copyTuples(0, types, 0, types.tuples);
  const bool higherOrder = std::any_of(numbers.begin(), numbers.end(), isOfHigherOrder);
  const std::shared_ptr<CellLists> lists(
      new CellLists{std::move(details), std::move(numbers), std::move(offsets), std::move(ids)});
  const auto makeReader = [lists](const Mesh& mesh) {
    return std::make_unique<ListedCells>(mesh, *lists);
  };
  return arrayMesh(std::move(points), types.tuples, makeReader, higherOrder);
}

} // namespace ft
