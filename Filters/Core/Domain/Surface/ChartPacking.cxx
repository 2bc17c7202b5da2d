#include "Core/Domain/Surface/ChartPacking.h"

#include "Core/Runtime/Random.h"

#include <cmath>
#include <numeric>
#include <optional>

namespace ft
{
namespace
{

class Skyline
{
public:
  explicit Skyline(int height) : free_(height), gaps_(height) {}

  int width() const { return *std::max_element(free_.begin(), free_.end()); }

  ChartPlace add(const Outline& outline, const Random& random)
  {
    const auto height = static_cast<int>(outline.rows.size());
    if (const std::optional<ChartPlace> place = fillGap(outline, random.stream(0)))
    {
      return *place;
    }
    for (const int turned : {0, 1})
    {
      lefts_[turned].resize(height);
      for (int y = 0; y < height; ++y)
      {
        lefts_[turned][y] = edges(outline, y, turned != 0).first;
      }
    }
    // Some rows from all over the atlas are tried, and then those around the best.
    constexpr int tries = 96;
    const int rows = static_cast<int>(free_.size()) - height + 1;
    const int stride = rows / tries + 1;
    best_ = {};
    cost_ = INFINITY;
    consider(0);
    consider(rows - 1);
    for (int y = random.below(0, stride); y < rows; y += stride)
    {
      consider(y);
    }
    for (int y = std::max(0, best_.y - stride), end = std::min(rows, best_.y + stride); y < end;
         ++y)
    {
      consider(y);
    }
    for (int y = 0; y < height; ++y)
    {
      int& free = free_[best_.y + y];
      const auto [first, last] = edges(outline, y, best_.turned);
      keepGap(best_.y + y, {free, best_.x + first});
      free = std::max(free, best_.x + last + 1);
    }
    return best_;
  }

private:
  /// Free texels in a row, from the first up to the second.
  using Gap = std::pair<int, int>;

  void keepGap(int y, const Gap& gap)
  {
    if (gap.second - gap.first > 3)
    {
      gaps_[y].push_back(gap);
    }
  }

  /// Tries some of the gaps that earlier charts have left.
  std::optional<ChartPlace> fillGap(const Outline& outline, const Random& random)
  {
    const auto height = static_cast<int>(outline.rows.size());
    for (int i = 0; i < 3 * 200; i += 3)
    {
      ChartPlace place{0, random.below(i, static_cast<int>(gaps_.size()) - height + 1), i % 2 == 0};
      const std::vector<Gap>& middle = gaps_[place.y + height / 2];
      if (middle.empty())
      {
        continue;
      }
      const Gap& tried = middle[random.below(i + 1, static_cast<int>(middle.size()))];
      const auto [first, last] = edges(outline, height / 2, place.turned);
      const int slack = tried.second - tried.first - (last - first + 1);
      if (slack < 0)
      {
        continue;
      }
      place.x = tried.first - first + std::min(slack, 1 + random.below(i + 2, height / 2 + 1));
      const auto gapAt = [&](int y) {
        const Gap row = edges(outline, y, place.turned);
        return std::find_if(
            gaps_[place.y + y].begin(), gaps_[place.y + y].end(), [&](const Gap& gap) {
              return gap.first <= place.x + row.first && place.x + row.second < gap.second;
            });
      };
      int y = 0;
      while (y < height && gapAt(y) != gaps_[place.y + y].end())
      {
        ++y;
      }
      if (y < height || place.x < 0)
      {
        continue;
      }
      for (y = 0; y < height; ++y)
      {
        const Gap gap = *gapAt(y);
        gaps_[place.y + y].erase(gapAt(y));
        keepGap(place.y + y, {gap.first, place.x + edges(outline, y, place.turned).first});
        keepGap(place.y + y, {place.x + edges(outline, y, place.turned).second + 1, gap.second});
      }
      return place;
    }
    return std::nullopt;
  }

  static std::pair<int, int> edges(const Outline& outline, int y, bool turned)
  {
    const auto [first, last] = outline.rows[turned ? outline.rows.size() - 1 - y : y];
    return turned ? std::pair(outline.width - 1 - last, outline.width - 1 - first)
                  : std::pair(first, last);
  }

  void consider(int y)
  {
    for (const int turned : {0, 1})
    {
      const std::vector<int>& lefts = lefts_[turned];
      int x = 0;
      Index sum = 0;
      for (std::size_t i = 0; i < lefts.size(); ++i)
      {
        x = std::max(x, free_[y + i] - lefts[i]);
        sum += free_[y + i] - lefts[i];
      }
      const double gap = x - static_cast<double>(sum) / static_cast<double>(lefts.size());
      if (const double cost = x + 4 * gap; cost < cost_)
      {
        cost_ = cost;
        best_ = {x, y, turned != 0};
      }
    }
  }

  /// By row: the first texel to the right of all charts.
  std::vector<int> free_;
  std::vector<std::vector<Gap>> gaps_;
  std::array<std::vector<int>, 2> lefts_;
  ChartPlace best_;
  double cost_ = 0;
};

} // namespace

Box packCharts(const std::vector<Outline>& outlines, std::vector<ChartPlace>& places,
               const Execution& execution)
{
  double area = 0;
  double widest = 1;
  std::size_t tallest = 2;
  for (const Outline& outline : outlines)
  {
    tallest = std::max(tallest, outline.rows.size());
    widest = std::max<double>(widest, outline.width);
    for (const auto& [first, last] : outline.rows)
    {
      area += std::max(0, last - first + 1);
    }
  }
  std::vector<int> order(outlines.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return outlines[a].width * outlines[a].rows.size() >
           outlines[b].width * outlines[b].rows.size();
  });

  // A few large charts fit well only at some heights, and are quick to try at several.
  const double square = std::min(std::sqrt(1.2 * area), 1.2 * area / widest);
  Box best;
  std::vector<ChartPlace> tried(outlines.size());
  for (int attempt = 0; attempt < (outlines.size() < 300 ? 8 : 1); ++attempt)
  {
    const int height = static_cast<int>(std::max<double>(tallest, square * (1 - 0.06 * attempt)));
    Skyline skyline(height);
    int used = 2;
    for (std::size_t i = 0; i < order.size(); ++i)
    {
      const Outline& outline = outlines[order[i]];
      tried[order[i]] = skyline.add(outline, Random(static_cast<Index>(i)));
      used = std::max(used, tried[order[i]].y + static_cast<int>(outline.rows.size()));
      execution.checkpoint(attempt > 0 ? 1 : 1.0 * i / order.size());
    }
    if (const Box box = Box::ofSize(std::max(skyline.width(), 2), used);
        best.empty() || box.count() < best.count())
    {
      best = box;
      places = tried;
    }
  }
  return best;
}

} // namespace ft
