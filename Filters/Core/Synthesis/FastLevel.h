#pragma once

#include "Core/Field/Random.h"
#include "Core/Synthesis/NodeGrid.h"
#include "Core/Synthesis/Searches.h"

namespace ft::synthesis
{

/// Makes one level of the Fast search: gives each node a position in the exemplar.
class FastLevel
{
public:
  /// `previous` is the same level of the frame before, and `known` the picture to inpaint, blurred
  /// as the appearance is. Either may be null.
  FastLevel(const Job& job, const Appearance& appearance, NodeGrid& grid, const NodeGrid* previous,
            const Raster<float>* known);

  /// Sets every node. It takes its source from the `parents`, which are null at the coarsest level,
  /// or from the previous frame or the known picture; otherwise it stays unset.
  void inherit(const NodeGrid* parents, const Execution& execution);

  /// Gives a random source to the unset nodes whose indices are multiples of `every`.
  void scatter(int every, const Execution& execution);

  /// Reconciles each node with its neighbours. In n passes a change travels up to 2n + 1 nodes.
  void correct(const Execution& execution);

private:
  Node inheritedNode(const Pixel& pixel, const Candidates& candidates, Node node) const;
  bool touchesUnknown(const Pixel& pixel) const;
  Descriptor knownDescriptor(const Pixel& pixel, const Placement& placement) const;
  Source continued(const Node& from, const Placement& to, float dx, float dy, float dz) const;
  float weightOf(const Node& from, const Placement& to, float dx, float dy) const;
  void addPrevious(const Pixel& index, const Placement& placement, Candidates& candidates) const;
  void correctRow(int y, int z, int first, const NodeGrid& otherRows);

  const Job& job_;
  const Field& field_;
  const Appearance& appearance_;
  NodeGrid& grid_;
  const NodeGrid* previous_;
  const Raster<float>* known_;
  /// The weight of a neighbour across the field, and of a diagonal one, against one along it.
  float acrossWeight_ = 1;
  float diagonalWeight_ = 1;
  float previousWeight_;
};

} // namespace ft::synthesis
