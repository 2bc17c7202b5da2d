#include "Binding.h"

#include "Core/Domain/Mapping.h"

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
      .def_ro("width", &View::width)
      .def_ro("height", &View::height)
      .def_ro("magnification", &View::magnification);
}

} // namespace ft
