#include "Core/Packing/BoxTree.h"

#include "Core/Packing/Hilbert.h"

#include <queue>
#include <tuple>

namespace ft::packing
{
namespace
{

constexpr Index boxesPerTask = 8192;

/// A float that is not below `value`.
float roundedUp(double value) { return static_cast<float>(value * (1 + 1e-6)); }

} // namespace

struct BoxTree::Query
{
  Rect rect;
  double reach;
  /// Boxes before this place on the curve are passed over.
  Index from;
  /// Receives the boxes found, with their places on the curve for indices.
  std::vector<Hit>& hits;
  std::size_t enough = SIZE_MAX;
  Periods periods{};
};

BoxTree::BoxTree(const Ellipses& ellipses, const Domain& domain, const Execution& execution)
  : domain_(domain), order_(hilbertOrder(ellipses, domain, execution.stage(0, 0.7)))
{
  levels_.emplace_back(ellipses.size());
  do
  {
    levels_.emplace_back((levels_.back().size() + fanOut - 1) / fanOut);
  } while (levels_.back().size() > 1);
  refit(ellipses, execution.stage(0.7, 1));
}

BoxTree::Node BoxTree::enclosing(const Node* begin, const Node* end)
{
  Node all = *begin;
  double left = all.x;
  double right = all.x;
  double bottom = all.y;
  double top = all.y;
  for (const Node* node = begin; node != end; ++node)
  {
    left = std::min(left, node->x - node->spanX);
    right = std::max(right, node->x + node->spanX);
    bottom = std::min(bottom, node->y - node->spanY);
    top = std::max(top, node->y + node->spanY);
    all.halfWidth = std::max(all.halfWidth, node->halfWidth);
    all.halfHeight = std::max(all.halfHeight, node->halfHeight);
  }
  const Rect span = Rect::between(left, bottom, right, top);
  return {span.x,        span.y,        roundedUp(span.halfWidth), roundedUp(span.halfHeight),
          all.halfWidth, all.halfHeight};
}

void BoxTree::refit(const std::function<Rect(int)>& boxOf, const Execution& execution)
{
  const auto enclose = [&](std::size_t level, Index begin, Index end) {
    const Node* below = levels_[level - 1].data();
    for (Index i = begin; i < end; i += fanOut)
    {
      levels_[level][i / fanOut] = enclosing(below + i, below + std::min(end, i + fanOut));
    }
  };
  execution.forRanges(sizeOf(order_), boxesPerTask, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
    {
      const Rect box = boxOf(order_[i]);
      levels_[0][i] = {box.x, box.y, 0, 0, roundedUp(box.halfWidth), roundedUp(box.halfHeight)};
    }
    enclose(1, begin, end);
  });
  for (std::size_t level = 2; level < levels_.size(); ++level)
  {
    enclose(level, 0, sizeOf(levels_[level - 1]));
  }
}

void BoxTree::refit(const Ellipses& ellipses, const Execution& execution, double growth)
{
  refit([&](int index) { return Rect::around(ellipses[index], growth); }, execution);
}

inline BoxTree::Hit BoxTree::hitAt(Index place, Periods periods) const
{
  const Node& node = levels_[0][place];
  return {node.x + periods[0] * domain_.size[0],
          node.y + periods[1] * domain_.size[1],
          node.halfWidth,
          node.halfHeight,
          static_cast<int>(place),
          periods};
}

void BoxTree::descend(const Query& query, int level, Index first) const
{
  const Node* nodes = levels_[level].data() + first;
  const auto count = static_cast<int>(std::min<Index>(fanOut, sizeOf(levels_[level]) - first));
  const Rect& rect = query.rect;
  // Listing the children before visiting them spares a mispredicted branch for each.
  std::array<int, fanOut> met{};
  int meeting = 0;
  for (auto i = static_cast<int>(std::max<Index>(0, (query.from >> (3 * level)) - first));
       i < count; ++i)
  {
    const Node& node = nodes[i];
    met[meeting] = i;
    meeting += std::max(std::abs(node.x - rect.x) -
                            (rect.halfWidth + node.spanX + query.reach * node.halfWidth),
                        std::abs(node.y - rect.y) -
                            (rect.halfHeight + node.spanY + query.reach * node.halfHeight)) <= 0;
  }
  for (int i = 0; i < meeting && level == 0; ++i)
  {
    query.hits.push_back(hitAt(first + met[i], query.periods));
  }
  for (int i = 0; i < meeting && level > 0 && query.hits.size() < query.enough; ++i)
  {
    descend(query, level - 1, (first + met[i]) * fanOut);
  }
}

void BoxTree::search(Query query) const
{
  query.hits.clear();
  if (order_.empty())
  {
    return;
  }
  const Node& root = levels_.back()[0];
  const Rect rect = query.rect;
  // The copies of the whole tree that can reach the rectangle, and are not behind nearer ones.
  const auto copies = [&](int axis, double offset, double reach) {
    const auto limited = [](double periods) {
      return static_cast<int>(std::clamp(periods, -3., 3.));
    };
    return domain_.periodic[axis]
               ? std::pair{limited(std::ceil((offset - reach) / domain_.size[axis])),
                           limited(std::floor((offset + reach) / domain_.size[axis]))}
               : std::pair{0, 0};
  };
  const auto [left, right] =
      copies(0, rect.x - root.x, rect.halfWidth + root.spanX + query.reach * root.halfWidth);
  const auto [bottom, top] =
      copies(1, rect.y - root.y, rect.halfHeight + root.spanY + query.reach * root.halfHeight);
  for (int j = bottom; j <= top; ++j)
  {
    for (int i = left; i <= right; ++i)
    {
      query.periods = {static_cast<std::int16_t>(i), static_cast<std::int16_t>(j)};
      query.rect.x = rect.x - i * domain_.size[0];
      query.rect.y = rect.y - j * domain_.size[1];
      descend(query, static_cast<int>(levels_.size()) - 2, 0);
    }
  }
}

void BoxTree::find(const Rect& rect, double reach, std::vector<Hit>& hits, std::size_t enough) const
{
  search({rect, reach, 0, hits, enough});
  for (Hit& hit : hits)
  {
    hit.index = order_[hit.index];
  }
}

void BoxTree::nearest(double x, double y, std::size_t count, std::vector<Hit>& hits) const
{
  // The least squared distance, the level, the place and the copy of a node.
  using Entry = std::tuple<double, int, Index, Periods>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto offer = [&](int level, Index place, Periods periods) {
    const Node& node = levels_[level][place];
    const double dx =
        std::max(0.0, std::abs(node.x + periods[0] * domain_.size[0] - x) - node.spanX);
    const double dy =
        std::max(0.0, std::abs(node.y + periods[1] * domain_.size[1] - y) - node.spanY);
    open.emplace(dx * dx + dy * dy, level, place, periods);
  };
  for (int copy = 0; copy < 9 && !order_.empty(); ++copy)
  {
    const Periods periods{static_cast<std::int16_t>(copy % 3 - 1),
                          static_cast<std::int16_t>(copy / 3 - 1)};
    if ((periods[0] == 0 || domain_.periodic[0]) && (periods[1] == 0 || domain_.periodic[1]))
    {
      offer(static_cast<int>(levels_.size()) - 1, 0, periods);
    }
  }
  for (hits.clear(); hits.size() < count && !open.empty();)
  {
    const auto [distance, level, place, periods] = open.top();
    open.pop();
    if (level == 0)
    {
      hits.emplace_back(hitAt(place, periods)).index = order_[place];
      continue;
    }
    for (Index i = place * fanOut; i < std::min((place + 1) * fanOut, sizeOf(levels_[level - 1]));
         ++i)
    {
      offer(level - 1, i, periods);
    }
  }
}

Batches<Pair> BoxTree::pairs(const std::function<void(std::vector<Pair>&)>& sift,
                             const Execution& execution,
                             const std::vector<std::uint8_t>& exempt) const
{
  const auto isExempt = [&](Index place) { return !exempt.empty() && exempt[order_[place]] != 0; };
  const auto task = [&](Index begin, Index end, std::vector<Pair>& kept) {
    std::vector<Hit> hits;
    std::vector<int> met;
    std::vector<Pair> found;
    for (Index group = begin; group < end; ++group)
    {
      const Node& all = levels_[1][group];
      const Index first = group * fanOut;
      const Index last = std::min(first + fanOut, sizeOf(order_));
      if (!exempt.empty() &&
          std::all_of(&order_[first], &order_[last - 1] + 1, [&](int i) { return exempt[i] != 0; }))
      {
        continue;
      }
      // An exempt box looks for nobody, so the others must look behind them too.
      search({{all.x, all.y, double{all.spanX} + all.halfWidth, double{all.spanY} + all.halfHeight},
              1,
              exempt.empty() ? first + 1 : 0,
              hits});
      met.resize(hits.size() + 1);
      found.clear();
      for (Index i = first; i < last; ++i)
      {
        const Node box = levels_[0][i];
        int meeting = 0;
        for (int k = 0; k < sizeOf(hits) && !isExempt(i); ++k)
        {
          const Hit& hit = hits[k];
          met[meeting] = k;
          const double gap = std::max(std::abs(hit.x - box.x) - (hit.halfWidth + box.halfWidth),
                                      std::abs(hit.y - box.y) - (hit.halfHeight + box.halfHeight));
          meeting += (static_cast<int>(hit.index > i) | static_cast<int>(isExempt(hit.index))) &
                     static_cast<int>(gap <= 0);
        }
        for (int k = 0; k < meeting; ++k)
        {
          found.push_back({order_[i], order_[hits[met[k]].index], hits[met[k]].periods});
        }
      }
      sift(found);
      kept.insert(kept.end(), found.begin(), found.end());
    }
  };
  return produce<Pair>(execution, sizeOf(levels_[1]), 64, task);
}

} // namespace ft::packing
