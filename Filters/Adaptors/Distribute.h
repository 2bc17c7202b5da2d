#pragma once

#include "Adaptors/Frame.h"
#include "Adaptors/Ranks.h"

class vtkImageData;
class vtkPolyData;

namespace ft
{

class Execution;

/// The geometry of the image whose pieces the ranks hold; nothing if none holds any.
std::optional<ImageGeometry> wholeGeometry(const Blocks& pieces, const Ranks& ranks);

/// One block that holds at least the points `wanted`, fetched from other ranks as needed.
/// No block if `wanted` is empty.
Blocks fetchImage(const Blocks& pieces, const ImageGeometry& whole, const Box& wanted,
                  const Ranks& ranks);

/// The own blocks, and the cells of other ranks that resampling `box` reads.
/// Cell data needs the cells' `neighbours` too.
Blocks fetchCells(const Blocks& blocks, const Shape& shape, const Frame& frame, const Box& box,
                  bool neighbours, const Ranks& ranks, const Execution& execution);

/// All of a distributed image, on every rank; null if it is empty.
vtkSmartPointer<vtkImageData> gatherImage(vtkDataObject* piece, const Ranks& ranks);

/// The points of all blocks and ranks, in order, as vertices with their common point arrays.
/// Ghost points are left out. Ranks other than the root get none, unless `toAll` is set.
vtkSmartPointer<vtkPolyData> gatherPoints(vtkDataObject* piece, const Ranks& ranks,
                                          bool toAll = false);

} // namespace ft
