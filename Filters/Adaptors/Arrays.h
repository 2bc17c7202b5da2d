#pragma once

#include "Core/Field/Raster.h"
#include "Core/Field/Vec3.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkPointData;
class vtkPolyData;

namespace ft
{

/// With unset values.
vtkSmartPointer<vtkDataArray> newArray(int dataType, const char* name, int components,
                                       Index tuples);

/// Hands a raster's storage to VTK without a copy.
vtkSmartPointer<vtkDataArray> toArray(Raster<float> values, const char* name);
vtkSmartPointer<vtkDataArray> toArray(Raster<int> values, const char* name);
vtkSmartPointer<vtkDataArray> toArray(Raster<std::uint8_t> values, const char* name);
vtkSmartPointer<vtkDataArray> toArray(const std::vector<Vec3>& vectors, const char* name);

/// Adds vtkValidPointMask, and blanks the points without data so that ParaView draws holes.
void addValidMask(Raster<std::uint8_t> valid, vtkPointData* pointData);

/// Gives `output` these points, each as a vertex cell.
void setVertices(const std::vector<Vec3>& positions, vtkPolyData* output);

} // namespace ft
