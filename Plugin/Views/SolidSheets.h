#pragma once

#include "TextureSheet.h"

class vtkActor;
class vtkCamera;

/// The sheets that only a solid's textures have.
namespace ft
{

/// The array Streaks of a piece of a sparse volume; null for any other texture.
vtkDataArray* streaksOf(vtkDataSet* texture);
/// The skins of its streaks, with a pixel for each point if they are coloured.
Sheets streakSheetsOf(vtkDataSet* volume, const ColorArray& array);

/// The field array of a sheet that is not lit, so that it keeps the legend's colours.
constexpr const char* slicesMark = "Slices";
/// Gives it to a texture's sheets, if the domain Three Slices has made that.
void markSlices(vtkDataSet* texture, const Sheets& sheets);

/// A sheet of lines each for a texture's slice edges and its solid's outline, if it has them.
Sheets wireSheetsOf(vtkDataSet* texture, bool edges, bool outline);
bool isWires(vtkDataSet* sheet);
/// Null for any other sheet.
vtkSmartPointer<vtkActor> wireActorOf(vtkPolyData* sheet);
/// Leaves an outline's actor with the lines that a camera should see. Ignores other actors.
void turnOutline(vtkActor* actor, vtkCamera* camera);

} // namespace ft
