#pragma once

#include "Core/Grid/Statistics.h"
#include "Core/Runtime/Random.h"

/// Loops that touch every pixel of every picture, compiled for each instruction set. All sets give
/// the same bits.
namespace ft
{

/// Whether all values are numbers of less than this size.
bool allSmallerThan(const double* values, Index count, double limit);

/// Widens a range by the finite values.
void includeFinite(const float* values, Index count, Range& range);

/// Counts the finite values in `bins` bins that are 1 / `scale` wide and start at `low`. The outer
/// bins take what lies beyond them.
void countInBins(const float* values, Index count, double low, double scale, int bins,
                 Index* counts);

/// Applies toFloat() to each value. Returns whether any is NaN.
bool toFloats(const double* values, Index count, float* floats);

/// The uniform numbers of consecutive indices.
void drawUniform(const Random& random, Index first, Index count, float* values);

} // namespace ft
