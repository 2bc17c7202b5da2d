#include "Core/Data/Parcel.h"

#include <algorithm>
#include <string_view>

namespace ft
{
namespace
{

/// Points, and cells of any kind as another rank has cut them up.
struct ParcelMesh : Mesh
{
  class Reader : public CellReader
  {
  public:
    explicit Reader(const ParcelMesh& mesh) : mesh_(mesh) {}

    int dimension(Index cell) override { return *numbersOf(cell); }
    const CellParts& parts(Index cell, int) override { return mesh_.shapes[numbersOf(cell)[1]]; }
    const PointIds& points(Index cell) override
    {
      ids_.assign(numbersOf(cell) + 2, numbersOf(cell + 1));
      return ids_;
    }

  private:
    const int* numbersOf(Index cell) const { return mesh_.numbers.data() + mesh_.starts[cell]; }

    const ParcelMesh& mesh_;
    PointIds ids_;
  };

  Index pointCount() const override { return static_cast<Index>(positions.size()); }
  Index cellCount() const override { return static_cast<Index>(starts.size()) - 1; }
  Vec3 point(Index id) const override { return positions[id]; }
  bool hasHigherOrderCells() const override { return higherOrder; }
  std::unique_ptr<CellReader> cellReader() const override
  {
    return std::make_unique<Reader>(*this);
  }

  std::vector<Vec3> positions;
  std::vector<Index> starts{0};
  /// For each cell its dimension, its place among the `shapes`, and its points.
  std::vector<int> numbers;
  std::vector<CellParts> shapes;
  bool higherOrder = false;
};

/// Carries values into a parcel, or out of one. So a single list of members serves both ways.
class Carrier
{
public:
  explicit Carrier(std::string* written) : written_(written) {}
  explicit Carrier(std::string_view unread) : unread_(unread) {}

  bool isDone() const { return unread_.empty(); }

  template <class... T> void operator()(T&... values) { (carry(values), ...); }

private:
  template <class T> void carry(T& value) { carryAll(&value, 1); }
  void carry(std::string& text) { carryList(text); }
  template <class T> void carry(std::vector<T>& list) { carryList(list); }
  void carry(CellParts& parts)
  {
    (*this)(parts.simplices, parts.fans, parts.mayBeConcave, parts.terms);
  }
  void carry(ParcelMesh& mesh)
  {
    (*this)(mesh.positions, mesh.starts, mesh.numbers, mesh.shapes, mesh.higherOrder);
  }

  void carry(Array& array)
  {
    (*this)(array.name, array.type, array.components, array.onCells, array.role, array.hostType,
            array.componentNames, array.tuples);
    if (!array.isPacked())
    {
      array = written_ ? array.take(array.tuples, [](Index row) { return row; })
                       : Array::allocate(array, array.tuples);
    }
    array.type == ValueType::Text
        ? carryAll(array.values<std::string>(), array.tuples * array.components)
        : carryAll(array.values<char>(), array.tuples * array.tupleStride);
  }

  template <class List> void carryList(List& list)
  {
    std::size_t size = list.size();
    carry(size);
    list.resize(size);
    carryAll(list.data(), size);
  }

  template <class T> void carryAll(T* values, std::size_t count)
  {
    if constexpr (!std::is_trivially_copyable_v<T>)
    {
      std::for_each(values, values + count, [&](T& value) { carry(value); });
    }
    else if (written_)
    {
      *written_ += std::string_view(reinterpret_cast<const char*>(values), count * sizeof(T));
    }
    else
    {
      std::copy_n(unread_.data(), count * sizeof(T), reinterpret_cast<char*>(values));
      unread_.remove_prefix(count * sizeof(T));
    }
  }

  std::string* written_ = nullptr;
  std::string_view unread_;
};

} // namespace

void packBlock(Block block, std::string& parcel)
{
  ParcelMesh mesh;
  mesh.positions.resize(block.image ? 0 : block.size(false));
  block.mesh->pointsFrom(0, mesh.pointCount(), mesh.positions.data());
  Carrier write(&parcel);
  write(block.image, block.level, mesh, block.arrays);
}

void packCells(const Block& block, const std::vector<Index>& cells, int divisions,
               std::string& parcel)
{
  ParcelMesh mesh;
  std::vector<Index> usedPoints;
  std::vector<Index> newIds(block.size(false), -1);
  const std::unique_ptr<CellReader> reader = block.mesh->cellReader();
  for (const Index cell : cells)
  {
    // Most cells are cut up like one of the last few.
    const CellParts& parts = reader->parts(cell, divisions);
    const auto recent =
        mesh.shapes.end() - std::min<Index>(8, static_cast<Index>(mesh.shapes.size()));
    const auto shape = std::find(recent, mesh.shapes.end(), parts) - mesh.shapes.begin();
    if (shape == static_cast<Index>(mesh.shapes.size()))
    {
      mesh.shapes.push_back(parts);
    }
    mesh.numbers.insert(mesh.numbers.end(), {reader->dimension(cell), static_cast<int>(shape)});
    const PointIds& ids = reader->points(cell);
    for (const Index id : ids)
    {
      if (newIds[id] < 0)
      {
        newIds[id] = static_cast<Index>(usedPoints.size());
        usedPoints.push_back(id);
        mesh.positions.push_back(block.mesh->point(id));
      }
      mesh.numbers.push_back(static_cast<int>(newIds[id]));
    }
    mesh.starts.push_back(static_cast<Index>(mesh.numbers.size()));
  }
  Block part;
  part.level = block.level;
  for (const Array& array : block.arrays)
  {
    if (block.find(array))
    {
      part.arrays.push_back(array.take(array.onCells ? cells : usedPoints));
    }
  }
  mesh.higherOrder = block.mesh->hasHigherOrderCells();
  Carrier write(&parcel);
  write(part.image, part.level, mesh, part.arrays);
}

Blocks unpack(std::vector<std::string> parcels)
{
  Blocks blocks;
  for (std::string& parcel : parcels)
  {
    for (Carrier read(parcel); !read.isDone();)
    {
      Block& block = blocks.emplace_back();
      const auto mesh = std::make_shared<ParcelMesh>();
      read(block.image, block.level, *mesh, block.arrays);
      block.mesh = block.image ? imageMesh(*block.image) : mesh;
      block.hasStraightGrid = block.image.has_value();
    }
    std::string().swap(parcel);
  }
  return blocks;
}

Arrays gatherArrays(Arrays own, const Ranks& ranks)
{
  std::string parcel;
  Carrier write(&parcel);
  for (Array& array : own)
  {
    write(array);
  }
  parcel = ranks.allGather(parcel);
  Arrays all;
  for (Carrier read(parcel); !read.isDone();)
  {
    read(all.emplace_back());
  }
  return all;
}

} // namespace ft
