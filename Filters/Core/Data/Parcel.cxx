#include "Core/Data/Parcel.h"

#include <algorithm>
#include <string_view>

namespace ft
{
namespace
{

enum class Contents
{
  Image,
  Points,
  Cells
};

/// Cells of any kind, as another rank has cut them up.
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

struct Writer
{
  template <class T> void put(const T& value) { putRaw(&value, sizeof value); }
  template <class T> void put(const std::vector<T>& list)
  {
    put(list.size());
    putRaw(list.data(), list.size() * sizeof(T));
  }
  void put(const std::string& text)
  {
    put(text.size());
    bytes += text;
  }

  void put(const Arrays& arrays)
  {
    put(arrays.size());
    for (const Array& given : arrays)
    {
      const Array array =
          given.isPacked() ? given : given.take(given.tuples, [](Index row) { return row; });
      put(array.name);
      put(std::array<Index, 6>{static_cast<int>(array.type), array.components, array.onCells,
                               static_cast<int>(array.role), array.hostType, array.tuples});
      put(array.componentNames.size());
      for (const std::string& name : array.componentNames)
      {
        put(name);
      }
      const bool text = array.type == ValueType::Text;
      for (Index i = 0; text && i < array.tuples * array.components; ++i)
      {
        put(array.values<std::string>()[i]);
      }
      putRaw(array.data, text ? 0 : array.tuples * array.tupleStride);
    }
  }

  void putRaw(const void* data, std::size_t size)
  {
    bytes.append(std::string_view(static_cast<const char*>(data), size));
  }

  std::string& bytes;
};

/// Undoes a Writer.
struct Reader
{
  template <class T> T get()
  {
    T value;
    getRaw(&value, sizeof value);
    return value;
  }
  template <class T> std::vector<T> list()
  {
    std::vector<T> values(get<std::size_t>());
    getRaw(values.data(), values.size() * sizeof(T));
    return values;
  }
  std::string text()
  {
    const std::vector<char> letters = list<char>();
    return {letters.begin(), letters.end()};
  }

  Arrays arrays()
  {
    Arrays all(get<std::size_t>());
    for (Array& array : all)
    {
      const std::string name = text();
      const auto [type, components, onCells, role, hostType, tuples] = get<std::array<Index, 6>>();
      array = Array::allocate({name, static_cast<ValueType>(type), static_cast<int>(components),
                               onCells != 0, static_cast<Role>(role), static_cast<int>(hostType)},
                              tuples);
      array.componentNames.resize(get<std::size_t>());
      std::generate(array.componentNames.begin(), array.componentNames.end(),
                    [&] { return text(); });
      if (array.type == ValueType::Text)
      {
        std::generate_n(array.values<std::string>(), tuples * components, [&] { return text(); });
      }
      else
      {
        getRaw(array.values<void>(), tuples * array.tupleStride);
      }
    }
    return all;
  }

  void getRaw(void* data, std::size_t size)
  {
    std::copy_n(rest.data(), size, static_cast<char*>(data));
    rest.remove_prefix(size);
  }

  std::string_view rest;
};

} // namespace

void packImage(const Block& part, std::string& parcel)
{
  Writer writer{parcel};
  writer.put(Contents::Image);
  writer.put(*part.image);
  writer.put(part.arrays);
}

void packPoints(const Block& block, std::string& parcel)
{
  std::vector<Vec3> points(block.size(false));
  for (Index id = 0; id < block.size(false); ++id)
  {
    points[id] = block.mesh->point(id);
  }
  Writer writer{parcel};
  writer.put(Contents::Points);
  writer.put(points);
  writer.put(block.arrays);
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
  Arrays arrays;
  for (const Array& array : block.arrays)
  {
    if (block.find(array))
    {
      arrays.push_back(array.take(array.onCells ? cells : usedPoints));
    }
  }
  Writer writer{parcel};
  writer.put(Contents::Cells);
  writer.put(block.level);
  writer.put(mesh.positions);
  writer.put(mesh.starts);
  writer.put(mesh.numbers);
  writer.put(block.mesh->hasHigherOrderCells());
  writer.put(mesh.shapes.size());
  for (const CellParts& shape : mesh.shapes)
  {
    writer.put(shape.simplices);
    writer.put(shape.fans);
    writer.put(shape.mayBeConcave);
    writer.put(shape.terms);
  }
  writer.put(arrays);
}

Blocks unpack(std::vector<std::string> parcels)
{
  Blocks blocks;
  for (std::string& parcel : parcels)
  {
    for (Reader reader{parcel}; !reader.rest.empty();)
    {
      Block& block = blocks.emplace_back();
      const auto contents = reader.get<Contents>();
      if (contents == Contents::Image)
      {
        block = Block::ofImage(reader.get<ImageGeometry>(), {});
      }
      else if (contents == Contents::Points)
      {
        block.mesh = uniformMesh(Array::of("Points", reader.list<Vec3>()));
      }
      else
      {
        block.level = reader.get<int>();
        const auto mesh = std::make_shared<ParcelMesh>();
        mesh->positions = reader.list<Vec3>();
        mesh->starts = reader.list<Index>();
        mesh->numbers = reader.list<int>();
        mesh->higherOrder = reader.get<bool>();
        mesh->shapes.resize(reader.get<std::size_t>());
        for (CellParts& shape : mesh->shapes)
        {
          shape = {reader.list<int>(), reader.list<int>(), reader.get<bool>(),
                   reader.list<CellParts::Term>()};
        }
        block.mesh = mesh;
      }
      block.arrays = reader.arrays();
    }
    std::string().swap(parcel);
  }
  return blocks;
}

} // namespace ft
