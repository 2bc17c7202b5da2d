#include "Binding.h"

#include "Core/Domain/Mapping.h"
#include "Core/Domain/Surface/Screen.h"

#include <nanobind/ndarray.h>

namespace ft
{
namespace
{

/// `function` takes and returns rows of x and y. A filter may call and drop it while the
/// interpreter is unlocked.
Mapping::Locate locating(nb::object function)
{
  const std::shared_ptr<nb::object> kept(new nb::object(std::move(function)), [](nb::object* one) {
    const nb::gil_scoped_acquire lock;
    delete one;
  });
  return [kept](std::vector<Vec3>& points) {
    std::vector<double> pairs;
    for (const Vec3& point : points)
    {
      pairs.insert(pairs.end(), {point.x, point.y});
    }
    const nb::gil_scoped_acquire lock;
    const auto places = nb::cast<nb::ndarray<const double, nb::shape<-1, 2>, nb::device::cpu>>(
        (*kept)(toNumPy(Array::of("", std::move(pairs), 2))));
    if (places.shape(0) != points.size())
    {
      throw nb::value_error("A mapping must give one place for each point.");
    }
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      points[i] = {places(i, 0), places(i, 1)};
    }
  };
}

/// For each pixel, the triangle that it shows or -1, and the normal there or zero.
nb::tuple lookAt(const View& view, const nb::object& points, const nb::object& triangles)
{
  const Blocks blocks{{uniformMesh(viewOf("", {points}, 1), viewOf("", {triangles}, 1))}};
  const Execution execution;
  const SurfaceMesh mesh(blocks, execution);
  const Screen screen(mesh, view, execution);
  Raster<int> seen = screen.draw(execution);
  Raster<float> normals(seen.box(), 3, 0.0F);
  execution.forPixels(seen.box(), [&](int x, int y, int) {
    if (int& triangle = seen(x, y); triangle >= 0)
    {
      const Vec3 normal = mesh.tangentAxes({triangle, screen.weightsAt(triangle, x, y)})[2];
      for (int axis = 0; axis < 3 && isFinite(normal); ++axis)
      {
        normals.at(x, y)[axis] = static_cast<float>(normal[axis]);
      }
      triangle = mesh.cells[triangle];
    }
  });
  return nb::make_tuple(toNumPy(Array::of("", std::move(seen))),
                        toNumPy(Array::of("", std::move(normals))));
}

} // namespace

void bindViews(nb::module_& module)
{
  nb::class_<View>(module, "View")
      .def("__init__",
           [](View* self, int width, int height, double magnification, const nb::object& locate,
              double period) {
             const auto mapping =
                 std::make_shared<const Mapping>(width, height, locating(locate), period);
             new (self) View{width, height, magnification};
             self->mapping = mapping;
           })
      .def_static("of_camera",
                  [](int width, int height, double magnification,
                     const std::array<double, 16>& camera, const std::string& colorArray) {
                    View view{width, height, magnification, camera};
                    view.colorArray.name = colorArray;
                    return view;
                  })
      .def("look_at", lookAt)
      .def_ro("width", &View::width)
      .def_ro("height", &View::height)
      .def_ro("magnification", &View::magnification);
}

} // namespace ft
