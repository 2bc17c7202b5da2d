#pragma once

#include "Core/Engine/Request.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

namespace ft
{

/// An input port as Core sees it, with the data that the port holds when it is read. Its versions
/// change with `touches` too.
Input inputOf(vtkAlgorithm* consumer, int port, int touches);

/// An input port's data at one time, which later updates of the pipeline leave as it is.
struct Snapshot
{
  Input input;
  /// Holds the arrays that `input` borrows.
  vtkSmartPointer<vtkDataObject> data;
};

/// Outside of any pass: takes this rank's piece, and leaves the port at the time that it was at.
/// Of `ranks` it asks only their number and this one's index.
Snapshot snapshotOf(vtkAlgorithm* consumer, int port, int touches, double time, const Ranks& ranks);

/// ParaView puts a filter before every port. It copies the data at each update, which would look
/// like a change, and before VTK 9.3 it does not announce an image's direction. This looks behind
/// it.
vtkAlgorithmOutput* sourceOf(vtkAlgorithm* consumer, int port);

/// Updates this rank's piece of input 0 during the information pass, at the time that it is at.
void updateEarly(vtkAlgorithm* consumer, const Ranks& ranks);

/// Whether the geometry that is announced for input 0 is that of the whole image that will arrive.
bool announcesTruly(vtkAlgorithm* consumer, const Ranks& ranks);

/// Asks input 0 for only these points, if its source can make any extent. Returns whether it can.
bool askForPoints(vtkAlgorithm* consumer, const Box& points);

/// Whether the filter is an item of ParaView's pipeline, and so fed by another one.
bool isInParaView(vtkAlgorithm* consumer);

} // namespace ft
