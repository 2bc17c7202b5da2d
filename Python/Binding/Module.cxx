// The module fieldtextures._core. Its Python side is described in _core.pyi.
#include "Binding.h"

#include "Core/Interpret/NamedParts.h"
#include "Core/Interpret/Naming.h"
#include "Core/Interpret/Table.h"
#include "Core/Interpret/Vocabulary.h"
#include "Core/Runtime/Error.h"

#include <nanobind/stl/pair.h>

namespace ft
{
namespace
{

using Names = std::vector<std::string>;

void bindNaming(nb::module_& module)
{
  module.def("likelihood", [](const std::string& name, const Names& scalars) {
    return static_cast<int>(fieldLikelihood({name}, scalarsNamed(scalars)));
  });
  module.def("parts", [](const std::string& name, const Names& scalars) {
    const ArrayInfo first{name};
    const std::vector<ArrayInfo> all = scalarsNamed(scalars);
    Names names;
    for (const ArrayInfo* part : partsStartingAt(first, all).arrays)
    {
      if (part)
      {
        names.push_back(part->name);
      }
    }
    return names;
  });
  nb::enum_<MapEvidence>(module, "MapEvidence", nb::is_arithmetic())
      .value("NONE", MapEvidence::None)
      .value("MENTIONED", MapEvidence::Mentioned)
      .value("DIRECTION", MapEvidence::Direction)
      .value("MODEL", MapEvidence::Model)
      .value("PLAIN", MapEvidence::Plain);
  module.def("map_evidence", [](const std::string& name, const std::string& axis) {
    return mapEvidence(name, axis == "X" ? MapAxis::Longitude : MapAxis::Latitude);
  });
  module.def("counterparts", counterparts);
  module.def("points_east", [](const std::string& name) { return pointsEast(Name(name)); });
  module.def("positions", [](const Names& columns) {
    const auto [names, kind] = findPositionColumns(columns, {});
    return std::pair(names, std::string(std::array{"Cartesian", "Map", "Polar",
                                                   "Polar"}[static_cast<int>(kind)]));
  });
}

} // namespace
} // namespace ft

NB_MODULE(_core, module) // NOLINT(performance-unnecessary-value-param)
{
  // Objects that a script still holds when it ends are no leak.
  nanobind::set_leak_warnings(false);
  const nanobind::exception<ft::Error> error(module, "Error", PyExc_ValueError);
  ft::bindNaming(module);
  ft::bindColors(module);
  ft::bindDatasets(module);
  ft::bindViews(module);
  ft::bindFilters(module);
}
