#include "Core/Domain/Surface/SurfaceOutput.h"

#include "Core/Data/Holes.h"
#include "Core/Data/Quantities.h"
#include "Core/Grid/Shading.h"
#include "Core/Runtime/Error.h"

#include <cstring>

namespace ft
{
namespace
{

Arrays joinedArrays(const Blocks& blocks)
{
  Arrays arrays;
  for (const Block& block : blocks)
  {
    for (const Array& array : block.arrays)
    {
      // VTK's own flags and ids would not hold for the new points and cells.
      if (!findArray(arrays, array.name, array.onCells) && array.role != Role::GlobalIds &&
          (array.name.rfind("vtk", 0) != 0 || array.name == validMaskName))
      {
        arrays.push_back(joinedArray(blocks, array));
      }
    }
  }
  return arrays;
}

/// Makes a vertex of the corners that agree in wedge, data and texture coordinates. Returns one
/// corner of each.
std::vector<int> findVertices(const Atlas& atlas, const Arrays& arrays, Index* vertexOf)
{
  // By value, so that the copies of a point in several blocks or ranks become one again.
  const auto haveSameData = [&](int a, int b) {
    return a == b || std::all_of(arrays.begin(), arrays.end(), [=](const Array& array) {
             const char* bytes = array.values<char>();
             return array.onCells ||
                    std::memcmp(bytes + a * array.tupleStride, bytes + b * array.tupleStride,
                                array.tupleStride) == 0;
           });
  };
  const SurfaceMesh& mesh = atlas.mesh();
  const std::vector<Uv>& uv = atlas.layout().corners;
  std::vector<int> firsts;
  // Each wedge's vertices as a chain.
  std::vector<int> latest(mesh.normals.size(), -1);
  std::vector<int> earlier;
  for (int corner = 0; corner < 3 * mesh.size(); ++corner)
  {
    int& head = latest[mesh.wedges[corner]];
    int vertex = head;
    // A pole may have thousands, and a copy too many does no harm.
    for (int tries = 8;
         vertex >= 0 && !(haveSameData(mesh.nodes[firsts[vertex]], mesh.nodes[corner]) &&
                          uv[firsts[vertex]] == uv[corner]);)
    {
      vertex = --tries > 0 ? earlier[vertex] : -1;
    }
    if (vertex < 0)
    {
      vertex = static_cast<int>(firsts.size());
      firsts.push_back(corner);
      earlier.push_back(std::exchange(head, vertex));
    }
    vertexOf[corner] = vertex;
  }
  return firsts;
}

} // namespace

Output wrapOnSurface(Output image, const Atlas& atlas, const Blocks& triangles,
                     const Arrays& atCorners, const Execution& execution)
{
  const SurfaceMesh& mesh = atlas.mesh();
  Output output;
  output.setTriangles(Array::allocate({"", ValueType::Int64}, Index{3} * mesh.size()));
  output.arrays = joinedArrays(triangles);
  const std::vector<int> firsts =
      findVertices(atlas, output.arrays, output.cells.ids.values<Index>());
  const auto count = static_cast<Index>(firsts.size());
  for (Array& array : output.arrays)
  {
    const auto rowOf = [&](Index i) {
      return array.onCells ? mesh.cells[i] : mesh.nodes[firsts[i]];
    };
    array = array.take(array.onCells ? mesh.size() : count, rowOf, execution.aside());
    // Viewers would paint active scalars over the texture.
    array.role =
        array.role == Role::Vectors || array.role == Role::Tensors ? array.role : Role::None;
  }

  const Box& box = atlas.box();
  const Box list = Box::ofSize(static_cast<int>(count), 1);
  Raster<double> points(list, 3);
  Raster<float> normals(list, 3), coordinates(list, 2);
  execution.forItems(count, 16384, [&](int i) {
    const Uv& uv = atlas.layout().corners[firsts[i]];
    for (int axis = 0; axis < 3; ++axis)
    {
      points.at(i, 0)[axis] = mesh.corner(firsts[i])[axis];
      normals.at(i, 0)[axis] = static_cast<float>(mesh.normals[mesh.wedges[firsts[i]]][axis]);
    }
    coordinates.at(i, 0)[0] = static_cast<float>((uv.x + 0.5) / box.size(0));
    coordinates.at(i, 0)[1] = static_cast<float>((uv.y + 0.5) / box.size(1));
  });
  output.points = Array::of("Points", std::move(points));
  output.add(Array::of("Normals", std::move(normals)), Role::Normals);
  output.add(Array::of(coordinatesName, std::move(coordinates)), Role::TextureCoordinates);
  for (const Array& texels : image.arrays)
  {
    if (const Array* given = findArray(atCorners, texels.name); given && isQuantity(texels.name))
    {
      output.add(given->take(
          count, [&](Index i) { return firsts[i]; }, execution.aside()));
    }
    else if (isQuantity(texels.name))
    {
      Raster<float> values(list);
      execution.aside().forItems(count, 16384, [&](Index i) {
        values.begin()[i] = atlas.interpolate(atlas.layout().corners[firsts[i]], [&](Index texel) {
          return texels.values<float>()[texel];
        });
      });
      output.add(Array::of(texels.name, std::move(values)));
    }
  }

  Raster<std::uint8_t> coverage(box);
  execution.aside().forItems(box.count(), 1 << 16,
                             [&](Index texel) { coverage.begin()[texel] = atlas.kind(texel); });
  // The empty arrays remove an earlier filter's from the field data.
  output.fieldData = {Array::of(atlasSizeName, std::vector{box.size(0), box.size(1)}),
                      Array::of(atlasCoverageName, std::move(coverage)),
                      Array::of("Color", std::vector<std::uint8_t>()),
                      Array::of(arrowMarksName, std::vector<std::uint8_t>()),
                      Array::of(principalValueName, std::vector<float>())};
  for (Arrays* arrays : {&image.fieldData, &image.arrays})
  {
    std::copy_if(std::make_move_iterator(arrays->begin()), std::make_move_iterator(arrays->end()),
                 std::back_inserter(output.fieldData),
                 [](const Array& array) { return array.name != ghostName; });
  }
  return output;
}

std::optional<Block> atlasAmong(const Arrays& fieldData)
{
  const Array* size = findArray(fieldData, atlasSizeName);
  const auto isSide = [&](int i) { return size->at(i) >= 2 && size->at(i) <= 65536; };
  if (!size || size->tuples != 2 || !isSide(0) || !isSide(1))
  {
    return std::nullopt;
  }
  ImageGeometry image;
  image.points = Box::ofSize(static_cast<int>(size->at(0)), static_cast<int>(size->at(1)));
  Arrays arrays;
  std::copy_if(
      fieldData.begin(), fieldData.end(), std::back_inserter(arrays), [&](const Array& array) {
        return array.tuples == image.points.count() &&
               (array.name == "Texture" || array.name == "Color" || array.name == arrowMarksName ||
                isQuantity(array.name) || array.name == validMaskName);
      });
  return findArray(arrays, "Texture") ? std::optional(Block::ofImage(image, arrays)) : std::nullopt;
}

std::shared_ptr<const Atlas> givenAtlas(const std::shared_ptr<const SurfaceMesh>& mesh,
                                        const Blocks& triangles, const Box& box,
                                        const Execution& execution)
{
  const Array* first = triangles[0].find({coordinatesName, ValueType::Float32, 2});
  if (!first)
  {
    throw Error("The surface has lost its texture coordinates, TCoords. Keep that array.");
  }
  const Array given = joinedArray(triangles, *first);
  Layout layout{box, std::vector<Uv>(mesh->nodes.size())};
  std::transform(mesh->nodes.begin(), mesh->nodes.end(), layout.corners.begin(), [&](int node) {
    const auto along = [&](int axis) {
      const double at = given.at(node, axis) * box.size(axis) - 0.5;
      return static_cast<float>(at > 0 ? std::min(at, box.size(axis) - 1.0) : 0);
    };
    return Uv{along(0), along(1)};
  });
  double area = 0;
  for (int t = 0; t < mesh->size(); ++t)
  {
    const Axes flat = layout.cornersOf(t);
    area += std::abs(cross(flat[1] - flat[0], flat[2] - flat[0]).z) / 2;
  }
  layout.texel = std::sqrt(mesh->area / std::max(area, 1.0));
  requireMemory(56.0 * static_cast<double>(box.count()), "Resolution");
  auto atlas = std::make_shared<const Atlas>(mesh, std::move(layout), execution);
  const Raster<int>& owners = atlas->triangles();
  if (area >
      1.05 * static_cast<double>(owners.size() - std::count(owners.begin(), owners.end(), -1)))
  {
    throw Error("Parts of the surface share their texels, as after Reflect. Add the layers first, "
                "or make the texture afterwards.");
  }
  return atlas;
}

} // namespace ft
