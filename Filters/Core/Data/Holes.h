#pragma once

#include "Core/Data/Dataset.h"

/// How an output's arrays say that a value is missing. A zero would pass for data.
namespace ft
{

/// NaN for floats, and mid-grey for colours. Other integers get 0, and need a mask beside them.
double holeValue(const ArrayInfo& array);

/// The same kind of array, with a type that needs no mask: integers other than colours become
/// floats that hold them.
ArrayInfo fitForHoles(ArrayInfo array);

/// A packed copy whose type is fitForHoles().
Array copyFitForHoles(const Array& array);

/// Writes holeValue() to `count` tuples of an array that Core has made.
void makeHoles(const Array& array, Index first, Index count);

/// One array of all the blocks in turn, with holes where a block lacks it.
Array joinedArray(const Blocks& blocks, const Array& like);

} // namespace ft
