#pragma once

#include "Core/Engine/Request.h"

#include <vtkAlgorithm.h>

namespace ft
{

/// An input port as Core sees it, with the data that the port holds when it is read. Its versions
/// change with `touches` too.
Input inputOf(vtkAlgorithm* consumer, int port, int touches);

/// Updates this rank's piece of input 0 during the information pass, at the time that it is at.
void updateEarly(vtkAlgorithm* consumer, const Ranks& ranks);

/// Whether the geometry that is announced for input 0 is that of the whole image that will arrive.
bool announcesTruly(vtkAlgorithm* consumer, const Ranks& ranks);

/// Asks input 0 for only these points, if its source can make any extent. Returns whether it can.
bool askForPoints(vtkAlgorithm* consumer, const Box& points);

/// Whether the filter is an item of ParaView's pipeline, and so fed by another one.
bool isInParaView(vtkAlgorithm* consumer);

} // namespace ft
