#pragma once

#include "Core/Techniques/Synthesis/Neighborhood.h"
#include "Core/Techniques/Synthesis/ScaledExemplar.h"

namespace ft::synthesis
{

constexpr int descriptorSize = 16;
/// The components from here on change sign when a neighbourhood is turned by half a turn.
constexpr int firstOddComponent = descriptorSize / 2;
constexpr int leafSize = 64;

/// A weighted neighbourhood, reduced to its principal components. Descriptors have unit length;
/// otherwise the best match for a mean of several would always be one of low contrast.
struct alignas(64) Descriptor
{
  std::array<float, descriptorSize> values;
};

/// The descriptor of every position of an exemplar at one scale, with an index for finding similar
/// ones. Construct it, and then call findBasis(), describeAll() and index() in turn.
struct Appearance
{
  /// A pixel of the neighbourhood, as an offset in the exemplar.
  struct Tap
  {
    float u;
    float v;
    float rootWeight;
  };

  /// A node of a complete binary tree, whose children are 2i + 1 and 2i + 2.
  struct Split
  {
    int component;
    float threshold;
  };

  /// Positions that look alike, with their descriptors by component.
  struct alignas(64) Leaf
  {
    std::array<std::array<float, leafSize>, descriptorSize> descriptors;
    std::array<std::array<float, 2>, leafSize> positions;
  };

  /// The exemplar is blurred to suit the `spacing` between the pixels of a neighbourhood.
  Appearance(const ScaledExemplar& exemplar, int spacing, const NeighborhoodOptions& options,
             const Execution& execution);

  /// Finds the principal components of some neighbourhoods by subspace iteration. Those before
  /// firstOddComponent are even under a half turn, and the rest are odd.
  void findBasis();
  /// Fills `descriptors`, which are large, and so should be made only when they are needed.
  void describeAll(const Execution& execution);
  /// Builds the index from the positions at least `clearance` inside.
  /// It is a k-d tree of which one leaf is searched; nanoflann's slows synthesis by up to 30%.
  void index(double clearance, const Execution& execution);

  /// The descriptor of the tones at the taps, channels innermost. A tap may have noValue.
  Descriptor describe(std::vector<float>& tones) const;

  NeighborhoodOptions neighborhood;
  /// Tap i and the i-th from the end lie on opposite sides of the centre.
  std::vector<Tap> taps;
  int channels = 1;
  std::array<float, 3> mean{};
  /// What each weighted tone adds to a descriptor.
  std::vector<Descriptor> basis;
  /// Every descriptor's first component, before scaling to unit length. It keeps that scaling from
  /// amplifying features of less contrast than this.
  float contrastFloor = 1;

  std::array<ExemplarAxis, 2> axes;
  /// The exemplar's tones at the grid points and around them, and the offsets there to the taps.
  Raster<float> picture;
  std::vector<Index> tapOffsets;
  /// One for each grid point of `axes`, by rows.
  std::vector<Descriptor> descriptors;

  /// How far a match should stay from edges that do not wrap.
  std::array<float, 2> margin{};
  std::vector<Split> splits;
  std::vector<Leaf> leaves;
};

} // namespace ft::synthesis
