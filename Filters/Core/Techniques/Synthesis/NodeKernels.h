#pragma once

#include "Core/Techniques/Synthesis/Appearance.h"
#include "Core/Techniques/Synthesis/NodeGrid.h"
#include "Core/Techniques/Synthesis/ToneRestorer.h"

/// The loops of the Fast search. A vector holds one node or pixel in each lane, and all instruction
/// sets give the same bits.
namespace ft::synthesis
{

/// How a neighbour proposes the position in the exemplar that would continue its own patch.
struct Proposing
{
  bool undirected = false;
  bool bend = false;
  /// The weight of a neighbour across the field, and of a diagonal one, against one along it.
  float acrossWeight = 1;
  float diagonalWeight = 1;
};

/// The nodes of one row that `own` links to, from `begin` up to `end`. No two of them are
/// neighbours, so they can be changed at the same time.
struct NodeRun
{
  NodeRow<float> row;
  const LinkSeries& own;
  int begin;
  int end;
  /// The nodes that propose to them.
  const LinkedRows& others;
  /// A row to prefetch, because it is needed soon. It may be empty.
  NodeRow<const float> ahead{};
};

/// Gives each unset or free node that has a proposal the position that looks most like their
/// weighted mean: one of them, or one from the index if that is much closer, then moved by a
/// fraction of a pixel.
void reconcile(const Appearance& appearance, const Proposing& proposing, const NodeRun& run);

/// For a run of one node: the position closest to `descriptor`, among the proposals and all of the
/// index.
Source findClosest(const Appearance& appearance, const Proposing& proposing, const NodeRun& run,
                   const Descriptor& descriptor);

/// The tones of a series of pixels, `step` apart, from the patches of the nodes around them.
void blendPatches(const ScaledExemplar& exemplar, const ToneRestorer& restorer,
                  const LinkedRows& rows, int count, int step, float* tones);

} // namespace ft::synthesis
