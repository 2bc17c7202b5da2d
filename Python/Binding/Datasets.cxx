#include "Binding.h"

#include "Core/Data/Cells/ListedMesh.h"
#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Runtime/Error.h"

#ifdef FIELDTEXTURES_VTK
#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Pictures/ImageFile.h"
#endif

#include <atomic>

namespace ft
{
namespace
{

using Objects = std::vector<nb::object>;
using Triple = std::array<double, 3>;

Array borrow(Borrowed& self, const std::string& name, const Objects& parts, int axes)
{
  self.owners.insert(self.owners.end(), parts.begin(), parts.end());
  return viewOf(name, parts, axes);
}

void addBlock(Borrowed& self, Block block)
{
  const Dataset::Kind kind = Dataset::of(block).kind;
  self.data.kind = self.data.blocks.empty() && self.data.kind != Dataset::Kind::Composite
                       ? kind
                       : Dataset::Kind::Composite;
  self.data.blocks.push_back(std::move(block));
}

Box boxOf(const Pixel& first, const Pixel& size)
{
  return {first, {first[0] + size[0], first[1] + size[1], first[2] + size[2]}};
}

nb::dict describe(const Output& output)
{
  nb::dict result;
  nb::dict arrays;
  nb::dict cellArrays;
  nb::dict fieldData;
  nb::dict roles;
  for (const Array& array : output.arrays)
  {
    (array.onCells ? cellArrays : arrays)[array.name.c_str()] = toNumPy(array);
    if (!array.onCells)
    {
      roles[array.name.c_str()] = static_cast<int>(array.role);
    }
  }
  for (const Array& entry : output.fieldData)
  {
    fieldData[entry.name.c_str()] = toNumPy(entry);
  }
  result["arrays"] = arrays;
  result["cell_arrays"] = cellArrays;
  result["field_data"] = fieldData;
  result["roles"] = roles;
  result["image"] = output.image;
  if (output.points.data)
  {
    result["points"] = toNumPy(output.points);
    result["cell_kind"] = static_cast<int>(output.cells.kind);
    result["cell_ids"] = output.cells.ids.data ? toNumPy(output.cells.ids) : nb::none();
    result["cell_offsets"] = output.cells.offsets.data ? toNumPy(output.cells.offsets) : nb::none();
  }
  return result;
}

Triple tripleOf(const Vec3& v) { return {v.x, v.y, v.z}; }

} // namespace

Borrowed::Borrowed()
{
  static std::atomic<Index> made{0};
  data.version = message("dataset ", ++made);
}

Raster<float> readPicture(const std::string& path, const std::string& name,
                          const SizeCheck& checkSize)
{
#ifdef FIELDTEXTURES_VTK
  return readImageFile(path, name, checkSize);
#else
  const nb::gil_scoped_acquire lock;
  const nb::module_ pictures = nb::module_::import_("fieldtextures.formats.pictures");
  const auto size = nb::cast<std::array<int, 2>>(pictures.attr("size_of")(path, name));
  checkSize(Box::ofSize(size[0], size[1]));
  const nb::object tones = pictures.attr("tones_of")(path, name);
  const Array view = viewOf(name, {tones}, 2);
  const auto shape = nb::cast<std::array<int, 3>>(tones.attr("shape"));
  Raster<float> picture(Box::ofSize(shape[1], shape[0]), view.components);
  Array::borrow(name, picture.begin(), view.tuples, view.components)
      .copyTuples(0, view, 0, view.tuples);
  return picture;
#endif
}

void bindDatasets(nb::module_& module)
{
  nb::class_<ImageGeometry>(module, "ImageGeometry")
      .def("__init__",
           [](ImageGeometry* self, const Pixel& first, const Pixel& size, const Triple& origin,
              const Triple& spacing, const std::array<Triple, 3>& axes) {
             new (self) ImageGeometry{
                 boxOf(first, size),
                 toVec3(origin.data()),
                 toVec3(spacing.data()),
                 {toVec3(axes[0].data()), toVec3(axes[1].data()), toVec3(axes[2].data())}};
           })
      .def_prop_ro("first", [](const ImageGeometry& self) { return self.points.begin; })
      .def_prop_ro("size",
                   [](const ImageGeometry& self) {
                     return Pixel{self.points.size(0), self.points.size(1), self.points.size(2)};
                   })
      .def_prop_ro("origin", [](const ImageGeometry& self) { return tripleOf(self.origin); })
      .def_prop_ro("spacing", [](const ImageGeometry& self) { return tripleOf(self.spacing); })
      .def_prop_ro("axes", [](const ImageGeometry& self) {
        return std::array{tripleOf(self.axes[0]), tripleOf(self.axes[1]), tripleOf(self.axes[2])};
      });

  nb::class_<Borrowed> dataset(module, "Dataset");
  dataset.def(nb::init<>())
      .def("make_composite", [](Borrowed& self) { self.data.kind = Dataset::Kind::Composite; })
      .def("add_image",
           [](Borrowed& self, const ImageGeometry& image) {
             addBlock(self, Block::ofImage(image, {}));
           })
      .def("add_rectilinear",
           [](Borrowed& self, GridLines lines) {
             addBlock(self, {rectilinearMesh(std::move(lines)), {}, {}, {}, true});
           })
      .def("add_curvilinear",
           [](Borrowed& self, const Pixel& first, const Pixel& size, const Objects& points,
              int axes) {
             const Box box = boxOf(first, size);
             addBlock(self,
                      {curvilinearMesh(box, borrow(self, "Points", points, axes)), {}, {}, box});
           })
      .def("add_points",
           [](Borrowed& self, const Objects& points) {
             addBlock(self, {uniformMesh(borrow(self, "Points", points, 1))});
           })
      .def("add_cells",
           [](Borrowed& self, const nb::object& points, const nb::object& types,
              const nb::object& offsets, const nb::object& ids, const nb::dict& details) {
             const auto view = [&](const nb::object& list) { return borrow(self, "", {list}, 1); };
             const auto detail = [&](const char* name) {
               return details.contains(name) ? view(details[name]) : Array();
             };
             addBlock(self,
                      {listedMesh(borrow(self, "Points", {points}, 1), view(types), view(offsets),
                                  view(ids),
                                  {detail("face_offsets"), detail("face_spans"), detail("face_ids"),
                                   detail("degrees"), detail("weights")})});
           })
      .def("add_table",
           [](Borrowed& self, Index rows) { addBlock(self, Block::ofTable({}, rows)); })
      .def("set_level",
           [](Borrowed& self, int level) {
             self.data.blocks.at(self.data.blocks.size() - 1).level = level;
           })
      .def(
          "add_array",
          [](Borrowed& self, const std::string& name, const Objects& parts, int axes, bool onCells,
             int role, const std::vector<std::string>& componentNames) {
            Array array = borrow(self, name, parts, axes);
            array.componentNames = componentNames;
            array.onCells = onCells;
            array.role = static_cast<Role>(role);
            self.data.blocks.at(self.data.blocks.size() - 1).arrays.push_back(std::move(array));
          },
          nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
          nb::arg() = std::vector<std::string>())
      .def("add_field_data",
           [](Borrowed& self, const std::string& name, const nb::object& values) {
             self.data.fieldData.push_back(borrow(self, name, {values}, 1));
           })
      .def("array_names", [](const Borrowed& self) {
        std::vector<std::string> names;
        for (const Block& block : self.data.blocks)
        {
          for (const Array& array : block.arrays)
          {
            names.push_back(array.name);
          }
        }
        for (const Array& array : atlasAmong(self.data.fieldData).value_or(Block()).arrays)
        {
          names.push_back(array.name);
        }
        return names;
      });

#ifdef FIELDTEXTURES_VTK
  dataset.def("take_vtk", [](Borrowed& self, const nb::object& data, std::uintptr_t address) {
    const std::string version = self.data.version;
    self.data =
        datasetOf(reinterpret_cast<vtkDataObject*>(address)); // NOLINT(performance-no-int-to-ptr)
    self.data.version = version;
    self.owners.push_back(data);
  });
#endif

  nb::class_<Output>(module, "Output")
      .def("describe", describe)
      .def("as_dataset", [](const Output& self) {
        Borrowed result;
        const std::string version = result.data.version;
        result.data = self.image || self.points.data ? self.asDataset() : Dataset();
        result.data.version = version;
        return result;
      });
}

} // namespace ft
