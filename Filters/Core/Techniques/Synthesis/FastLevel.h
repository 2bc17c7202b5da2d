#pragma once

#include "Core/Techniques/Synthesis/Appearance.h"
#include "Core/Techniques/Synthesis/NodeGrid.h"
#include "Core/Techniques/Synthesis/Synthesis.h"

namespace ft::synthesis
{

/// What the nodes of a level may take their first sources from. Each may be null.
struct Precedents
{
  /// The next coarser level.
  const NodeGrid* parents;
  /// The same level of the frame before.
  const NodeGrid* previous;
  /// The picture to inpaint, blurred as the appearance is.
  const Raster<float>* known;
};

/// Makes one level of the Fast search: gives each node a position in the exemplar. In n passes a
/// change travels up to 2n + 1 nodes.
void solveLevel(const SynthesisJob& job, const Appearance& appearance, const Precedents& from,
                int passes, NodeGrid& grid, const Execution& execution);

/// The job's pixels, blended from the patches of the nodes around each.
Raster<float> blendPatches(const SynthesisJob& job, const NodeGrid& grid,
                           const Execution& execution);

} // namespace ft::synthesis
