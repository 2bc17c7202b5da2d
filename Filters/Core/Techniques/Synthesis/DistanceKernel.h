#pragma once

#include "Core/Runtime/Box.h"

#include <vector>

/// The inner loop of the Exhaustive search. All instruction sets give the same bits.
namespace ft::synthesis
{

/// One term of the distance between an output neighbourhood and those of an exemplar.
struct DistanceTerm
{
  /// The exemplar's tone at this term's offset, for the first position tried.
  const float* tones;
  float tone;
  float weight;
};

/// Rows are read and written in whole blocks of this many values.
constexpr int rowBlock = 64;

/// Sets `distances[i]`, for i below `count`, to the sum over the terms of the weighted square of
/// `tones[offset + i] - tone`. Returns the least.
float rowDistances(const std::vector<DistanceTerm>& terms, Index offset, int count,
                   float* distances);

} // namespace ft::synthesis
