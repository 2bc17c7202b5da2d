#pragma once

#include "Core/Runtime/Random.h"
#include "Core/Techniques/Synthesis/NodeKernels.h"
#include "Core/Techniques/Synthesis/Searches.h"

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
  /// The links from the even or from the odd nodes of a row to those before, at and after them.
  using Beside = std::array<LinkSeries, 3>;

  void pin(const NodeRun& run, int y, int z);
  bool touchesUnknown(const Pixel& pixel) const;
  Descriptor knownDescriptor(const Pixel& pixel, const ExemplarMap& map) const;
  void addPrevious(const LinkSeries& own, int y, int z, LinkedRows& rows) const;
  void correctRow(int y, int z, int parity, const NodeGrid& otherRows);
  bool wrapsWithOddCount(int axis) const;
  int firstOf(int parity) const
  {
    return grid_.box().begin[0] + (grid_.box().begin[0] + parity) % 2;
  }

  const Job& job_;
  const Field& field_;
  const Appearance& appearance_;
  NodeGrid& grid_;
  const NodeGrid* previous_;
  const Raster<float>* known_;
  SampleMatrix matrix_;
  Proposing proposing_;
  std::array<Beside, 2> beside_;
  float previousWeight_;
};

} // namespace ft::synthesis
