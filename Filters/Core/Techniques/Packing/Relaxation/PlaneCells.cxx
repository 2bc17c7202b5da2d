#include "Core/Techniques/Packing/Relaxation/Cells.h"

namespace ft::packing
{

void PlaneCells::update(int iteration, const Execution& execution)
{
  // The ellipses drift slowly, so the order of the tree and the tiles serve for a while.
  if (iteration % 8 == 0)
  {
    wrapAround(ellipses_, metric_.domain());
    tree_.emplace(ellipses_, metric_.domain(), execution);
    tiles_ = makeTiles(ellipses_, metric_.domain(), tilesForRelaxing(ellipses_), execution);
  }
  else
  {
    tree_->refit(ellipses_, execution);
  }
}

SampleFlags PlaneCells::flagOverlaps(const Execution& execution) const
{
  SampleFlags flags(ellipses_.size());
  execution.forRanges(sizeOf(ellipses_), 512, [&](Index begin, Index end) {
    BoxTree::Hits hits;
    for (Index i = begin; i < end; ++i)
    {
      const auto overlaps = [&](const BoxTree::Hit& hit) {
        const Vec3 shift = Pair{0, 0, hit.periods}.shift(tree_->domain());
        return hit.index != i && contact(ellipses_[i], ellipses_[hit.index], shift, 1).overlaps();
      };
      // In a cluster, the first few neighbours settle it.
      for (std::size_t enough = 32;; enough *= 4)
      {
        tree_->find(Rect::around(ellipses_[i]), 1, hits, enough);
        flags[i] = std::any_of(hits.begin(), hits.end(), overlaps) ? 1 : 0;
        if (flags[i] != 0 || hits.size() < enough)
        {
          break;
        }
      }
    }
  });
  return flags;
}

Batches<Pair> PlaneCells::pairs(const Ellipses& to, const SampleFlags& exempt,
                                const Execution& execution)
{
  boxes_.resize(to.size());
  execution.aside().forItems(sizeOf(to), 4096, [&](Index i) {
    boxes_[i] = Rect::around(ellipses_[i], 1.02).joined(Rect::around(to[i], 1.02));
  });
  tree_->refit(boxes_, execution.aside());
  return tree_->pairs([](std::vector<Pair>&) {}, execution, exempt);
}

} // namespace ft::packing
