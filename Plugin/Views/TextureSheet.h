#pragma once

#include <vtkSmartPointer.h>

#include <functional>
#include <string>
#include <vector>

class vtkDataArray;
class vtkDataSet;
class vtkImageData;
class vtkMapper;
class vtkMultiBlockDataSet;
class vtkPointData;
class vtkPolyData;
class vtkScalarsToColors;

/// A sheet is polygons with texture coordinates, and with the pixels in their field data. It
/// travels to the rendering process like any geometry. Without texture coordinates, it has one
/// pixel for each point.
namespace ft
{

using Sheets = std::vector<vtkSmartPointer<vtkPolyData>>;

/// The names of a sheet's field data. All but the first are optional.
namespace sheet
{
/// The pixels' width and height.
constexpr const char* size = "Size";
/// What the colour map is applied to.
constexpr const char* values = "Values";
/// The texture that shades those colours, as bytes of grey, or of colour if there are no values.
constexpr const char* tones = "Tones";
/// Arrows to lay over the result; see Shading.h.
constexpr const char* marks = "ArrowMarks";
constexpr const char* valid = "vtkValidPointMask";
/// A mark: a sharp picture can take its place.
constexpr const char* standIn = "StandIn";
} // namespace sheet

/// Collective: this rank's sheets as blocks of a whole on which all ranks agree.
vtkSmartPointer<vtkMultiBlockDataSet> blocksOf(const Sheets& own);

/// The array that the user colours by.
struct ColorArray
{
  /// Whether it is a texture already, which needs no shading.
  bool isTexture() const { return name == "Texture" || name == "Color"; }

  int association = 0;
  std::string name;
};

/// A flat image gives one sheet of one quadrilateral. A volume gives those of its faces and
/// mid-planes that lie in this piece; the latter show through holes.
Sheets sheetsOf(vtkImageData* piece, const int* wholeExtent, const ColorArray& array, bool shaded);

/// A surface that carries an atlas gives one sheet, or one for each copy that Reflect has made.
Sheets surfaceSheetsOf(vtkDataSet* surface, const ColorArray& array);

/// For an image that Clip or Warp has turned into polygons: gives `plain` their points' arrays as
/// pixels, and drops the holes.
void takePixelsFromPoints(vtkPolyData* polygons, const ColorArray& array, vtkPolyData* plain);

/// Whether these are vertices with three semi-axes.
bool isSolidGlyphs(vtkDataSet* data);
/// Such vertices give a sheet of vertices, with the glyphs' shapes in its field data.
vtkSmartPointer<vtkPolyData> glyphSheetOf(vtkDataSet* samples, const ColorArray& array);
/// A mapper that draws those shapes as instances; null for any other sheet.
vtkSmartPointer<vtkMapper> instanceMapperOf(vtkPolyData* sheet);

/// Gives a sheet a field array that only tells something by being there.
void addMark(vtkPolyData* sheet, const char* name);

/// Sets a sheet's size to one row, with a pixel for each of its points.
void addPixelPerPoint(vtkPolyData* sheet);

/// Gives a sheet its values, tones, marks and mask. `take` makes each from a point array, under a
/// new name.
void addPixels(vtkPointData* arrays, const ColorArray& color, bool shaded,
               const std::function<vtkSmartPointer<vtkDataArray>(vtkDataArray*, const char*)>& take,
               vtkPolyData* target);

vtkSmartPointer<vtkDataArray> renamed(vtkDataArray* array, const char* name);

/// Whether all of a sheet's polygons lie in one plane.
bool isFlat(vtkPolyData* sheet);

/// 1 if a sheet is a ball whose polygons face outwards, -1 if they face inwards, and otherwise 0.
int ballFacing(vtkPolyData* sheet);

/// The `tones` for a texture's array. Values outside 0 to 1 are stretched to fit.
vtkSmartPointer<vtkDataArray> tonesOf(vtkDataArray* texture);

/// A sheet's pixels as RGBA; null if it has none. `strength` says how far tones shade colours.
vtkSmartPointer<vtkImageData> paintSheet(vtkPolyData* sheet, vtkScalarsToColors* colors,
                                         bool mapScalars, double strength);

} // namespace ft
