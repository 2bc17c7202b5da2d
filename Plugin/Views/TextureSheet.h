#pragma once

#include <vtkSmartPointer.h>

#include <string>
#include <vector>

class vtkImageData;
class vtkPolyData;
class vtkScalarsToColors;

/// A sheet is one layer of an image as a single quadrilateral, with the pixels in its field data.
/// It travels to the rendering process like any geometry, and costs two triangles to draw.
namespace ft
{

/// A flat image gives one sheet. A volume gives those of its faces and mid-planes that lie in this
/// piece; the latter show through holes. Without the point array `name`, the sheets hold only
/// holes.
std::vector<vtkSmartPointer<vtkPolyData>> sheetsOf(vtkImageData* piece, const int* wholeExtent,
                                                   const std::string& name);

/// A sheet's pixels as RGBA. Without `colors`, or without values, they are white.
vtkSmartPointer<vtkImageData> paintSheet(vtkPolyData* sheet, vtkScalarsToColors* colors,
                                         bool mapScalars);

} // namespace ft
