#pragma once

#include "Core/Data/Output.h"
#include "Core/Engine/Request.h"

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace ft
{

namespace nb = nanobind;

/// A dataset, and the Python objects whose memory it borrows.
struct Borrowed
{
  Borrowed();

  Dataset data;
  std::vector<nb::object> owners;
};

/// One array over NumPy arrays of any strides, which hold one component each, or are one that has a
/// last axis of components. Their first `axes` count the tuples.
Array viewOf(const std::string& name, const std::vector<nb::object>& parts, int axes);
/// Shares the values, as rows of components; text becomes a list.
nb::object toNumPy(const Array& array);

/// Reads picture files through the VTK module, or else through formats/pictures.py.
Raster<float> readPicture(const std::string& path, const std::string& name,
                          const SizeCheck& checkSize);

void bindColors(nb::module_& module);
void bindDatasets(nb::module_& module);
void bindFilters(nb::module_& module);
void bindViews(nb::module_& module);

} // namespace ft
