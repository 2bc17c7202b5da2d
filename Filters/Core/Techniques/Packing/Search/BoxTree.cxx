#include "Core/Techniques/Packing/Search/BoxTree.h"

#include "Core/Geometry/Hilbert.h"

namespace ft::packing
{
namespace
{

constexpr int groupsPerTask = 512;

/// One box of a BoxGroup.
struct Node
{
  Rect bounds() const { return {x, y, double{spanX} + halfWidth, double{spanY} + halfHeight}; }

  double x;
  double y;
  float spanX;
  float spanY;
  float halfWidth;
  float halfHeight;
};

Node nodeAt(const UnsetVector<BoxGroup>& level, std::size_t place)
{
  const BoxGroup& group = level[place / BoxGroup::size];
  const std::size_t i = place % BoxGroup::size;
  return {group.x[i],     group.y[i],         group.spanX[i],
          group.spanY[i], group.halfWidth[i], group.halfHeight[i]};
}

void put(const Node& node, UnsetVector<BoxGroup>& level, std::size_t place)
{
  BoxGroup& group = level[place / BoxGroup::size];
  const std::size_t i = place % BoxGroup::size;
  group.x[i] = node.x;
  group.y[i] = node.y;
  group.spanX[i] = node.spanX;
  group.spanY[i] = node.spanY;
  group.halfWidth[i] = node.halfWidth;
  group.halfHeight[i] = node.halfHeight;
}

/// A float that is not below `value`.
float roundedUp(double value) { return static_cast<float>(value * (1 + 1e-6)); }

} // namespace

std::vector<int> hilbertOrder(const Ellipses& ellipses, const Domain& domain,
                              const Execution& execution)
{
  const auto centreOf = [&](Index i) { return Vec3{ellipses[i].x, ellipses[i].y}; };
  return ft::hilbertOrder(sizeOf(ellipses), centreOf, domain.longerSide(), execution);
}

BoxTree::BoxTree(const Ellipses& ellipses, const Domain& domain, const Execution& execution)
  : domain_(domain), order_(hilbertOrder(ellipses, domain, execution))
{
  for (int level = 0; level < 2 || countOn(level - 1) > 1; ++level)
  {
    UnsetVector<BoxGroup>& groups = levels_.emplace_back(countOn(level + 1));
    if (!groups.empty())
    {
      groups.back() = {};
      groups.back().x.fill(std::numeric_limits<double>::quiet_NaN());
    }
  }
  refit(ellipses, execution.aside());
}

int BoxTree::countOn(int level) const
{
  return static_cast<int>((sizeOf(order_) + (Index{1} << 3 * level) - 1) >> 3 * level);
}

void BoxTree::enclose(int level, int place)
{
  const BoxGroup& below = levels_[level - 1][place];
  double left = below.x[0];
  double right = left;
  double bottom = below.y[0];
  double top = bottom;
  float halfWidth = 0;
  float halfHeight = 0;
  for (int i = 0; i < std::min(fanOut, countOn(level - 1) - place * fanOut); ++i)
  {
    left = std::min(left, below.x[i] - below.spanX[i]);
    right = std::max(right, below.x[i] + below.spanX[i]);
    bottom = std::min(bottom, below.y[i] - below.spanY[i]);
    top = std::max(top, below.y[i] + below.spanY[i]);
    halfWidth = std::max(halfWidth, below.halfWidth[i]);
    halfHeight = std::max(halfHeight, below.halfHeight[i]);
  }
  const Rect span = Rect::between(left, bottom, right, top);
  put({span.x, span.y, roundedUp(span.halfWidth), roundedUp(span.halfHeight), halfWidth,
       halfHeight},
      levels_[level], place);
}

template <class BoxOf> void BoxTree::fit(const BoxOf& boxOf, const Execution& execution)
{
  execution.forItems(countOn(1), groupsPerTask, [&](int group) {
    for (int i = group * fanOut; i < std::min((group + 1) * fanOut, countOn(0)); ++i)
    {
      const Rect box = boxOf(order_[i]);
      put({box.x, box.y, 0, 0, roundedUp(box.halfWidth), roundedUp(box.halfHeight)}, levels_[0], i);
    }
    enclose(1, group);
  });
  for (int level = 2; level <= rootLevel(); ++level)
  {
    for (int place = 0; place < countOn(level); ++place)
    {
      enclose(level, place);
    }
  }
}

void BoxTree::refit(const UnsetVector<Rect>& boxes, const Execution& execution)
{
  fit([&](int index) { return boxes[index]; }, execution);
}

void BoxTree::refit(const Ellipses& ellipses, const Execution& execution, double growth)
{
  fit([&](int index) { return Rect::around(ellipses[index], growth); }, execution);
}

template <class Visit>
bool BoxTree::descend(const BoxQuery& query, int level, const int* groups, int count, int lowest,
                      const Visit& visit) const
{
  BoxList met;
  listBoxes(levels_, level, lowest, groups, count, query, met);
  bool goesOn = met.level > lowest || visit(met.places.data(), met.count);
  for (int i = 0; met.level > lowest && goesOn && i < met.count; i += BoxList::together)
  {
    goesOn = descend(query, met.level - 1, &met.places[i],
                     std::min(BoxList::together, met.count - i), lowest, visit);
  }
  return goesOn;
}

template <class Visit>
void BoxTree::search(const BoxQuery& query, int lowest, const Visit& visit) const
{
  if (order_.empty())
  {
    return;
  }
  const Node root = nodeAt(levels_.back(), 0);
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
      const Periods periods{static_cast<std::int16_t>(i), static_cast<std::int16_t>(j)};
      const int first = 0;
      const Rect shifted{rect.x - i * domain_.size[0], rect.y - j * domain_.size[1], rect.halfWidth,
                         rect.halfHeight};
      descend({shifted, query.reach, query.from}, std::max(lowest, rootLevel() - 1), &first, 1,
              lowest, [&](const int* places, int count) { return visit(places, count, periods); });
    }
  }
}

void BoxTree::find(const Rect& rect, double reach, Hits& hits, std::size_t enough) const
{
  hits.clear();
  search({rect, reach}, 0, [&](const int* places, int count, Periods periods) {
    hits.resize(hits.size() + count);
    std::transform(places, places + count, hits.end() - count, [&](int place) {
      const Node node = nodeAt(levels_[0], place);
      return Hit{node.x + periods[0] * domain_.size[0],
                 node.y + periods[1] * domain_.size[1],
                 node.halfWidth,
                 node.halfHeight,
                 order_[place],
                 periods};
    });
    return hits.size() < enough;
  });
}

Batches<Pair> BoxTree::pairs(const std::function<void(std::vector<Pair>&)>& sift,
                             const Execution& execution,
                             const std::vector<std::uint8_t>& exempt) const
{
  const auto isExempt = [&](int place) { return exempt[order_[place]] != 0; };
  const auto task = [&](Index begin, Index end, std::vector<Pair>& kept) {
    std::vector<NearGroup> near;
    std::vector<int> places;
    std::vector<int> others;
    std::vector<Pair> found;
    for (auto group = static_cast<int>(begin); group < end; ++group)
    {
      const int first = group * fanOut;
      const int last = std::min(first + fanOut, countOn(0));
      if (!exempt.empty() &&
          std::all_of(&order_[first], &order_[last - 1] + 1, [&](int i) { return exempt[i] != 0; }))
      {
        continue;
      }
      // Of two boxes the earlier finds the pair. An exempt box looks for none, so if there are
      // any, the others must look at earlier places too.
      near.clear();
      search(
          {nodeAt(levels_[1], group).bounds(), 1, exempt.empty() ? first + 1 : 0}, 1,
          [&](const int* numbers, int count, Periods periods) {
            std::for_each_n(numbers, count, [&](int number) { near.push_back({number, periods}); });
            return true;
          });
      places.resize(std::max(places.size(), near.size() * fanOut * fanOut));
      others.resize(places.size());
      found.resize(listMeetings(levels_[0].data(), group, near, domain_, exempt.empty(),
                                places.data(), others.data()));
      Pair* next = found.data();
      for (std::size_t j = 0; j < found.size(); ++j)
      {
        const auto entry = static_cast<unsigned>(others[j]);
        const auto& [number, periods] = near[entry / fanOut];
        const int other = number * fanOut + static_cast<int>(entry % fanOut);
        *next = {order_[places[j]], order_[other], periods};
        next += exempt.empty() || (!isExempt(places[j]) && (other > places[j] || isExempt(other)))
                    ? 1
                    : 0;
      }
      found.resize(next - found.data());
      sift(found);
      kept.insert(kept.end(), found.begin(), found.end());
    }
  };
  return produce<Pair>(execution, countOn(1), 64, task);
}

} // namespace ft::packing
