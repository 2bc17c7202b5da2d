#pragma once

#include "Core/Synthesis/Appearance.h"

/// The loops that are compiled for each instruction set. All sets give the same bits.
namespace ft::synthesis
{

/// The sum of `tones[i]` times `basis[i]`.
Descriptor project(const std::vector<float>& tones, const std::vector<Descriptor>& basis);

/// A position in the exemplar for an output pixel.
struct Source
{
  float u;
  float v;
  /// 1, or -1 if the exemplar lies against the placement's heading, as an undirected field allows.
  float sign;
};

/// The positions in the exemplar at which a pixel would continue each of its neighbours' patches.
struct Candidates
{
  void add(const Source& source, float weight)
  {
    sources[count] = source;
    weights[count++] = weight;
  }

  static constexpr int capacity = 12;
  std::array<Source, capacity> sources;
  std::array<float, capacity> weights;
  int count = 0;
};

/// The position that looks most like the candidates' weighted mean: one of them, or one from the
/// index if that is much closer, then moved by a fraction of a pixel. There must be a candidate.
Source reconcile(const Appearance& appearance, const Candidates& candidates);

/// The position that is closest to `descriptor`, among the candidates and all of the index.
Source findClosest(const Appearance& appearance, const Candidates& candidates,
                   const Descriptor& descriptor);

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
