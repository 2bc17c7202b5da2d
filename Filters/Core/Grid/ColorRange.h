#pragma once

#include "Core/Grid/Distribution.h"

#include <string>

/// The range that colours span by default, in every front end.
namespace ft
{

/// Collective: the bulk of the values and a margin at each end, so that a few outliers do not
/// flatten the colours. It is their `whole` range unless that is over a third wider.
Range colorRange(const Distribution& values, const Range& whole);

/// What a legend's title ends in if the data go beyond its colours, or if its range is `held` while
/// the data change.
std::string rangeNote(const Range& data, bool held);

} // namespace ft
