#pragma once

#include "Core/Techniques/Synthesis/Appearance.h"

/// The loops that are compiled for each instruction set. All sets give the same bits.
namespace ft::synthesis
{

/// The sum of `tones[i]` times `basis[i]`.
Descriptor project(const std::vector<float>& tones, const std::vector<Descriptor>& basis);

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
