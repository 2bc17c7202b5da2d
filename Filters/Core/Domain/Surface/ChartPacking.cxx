#include "Core/Domain/Surface/ChartPacking.h"

#include "Core/Runtime/Random.h"

#include <cmath>
#include <numeric>

namespace ft
{
namespace
{

/// The right-hand edge of all the charts so far, against which the next one comes to rest.
class Skyline
{
public:
  explicit Skyline(int height) : free_(height) {}

  int width() const { return *std::max_element(free_.begin(), free_.end()); }

  ChartPlace add(const Outline& outline, const Random& random)
  {
    const auto height = static_cast<int>(outline.rows.size());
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
      free = std::max(free, best_.x + edges(outline, y, best_.turned).second + 1);
    }
    return best_;
  }

private:
  /// The first and the last texel in a row of an outline.
  static std::pair<int, int> edges(const Outline& outline, int y, bool turned)
  {
    const auto [first, last] = outline.rows[turned ? outline.rows.size() - 1 - y : y];
    return turned ? std::pair(outline.width - 1 - last, outline.width - 1 - first)
                  : std::pair(first, last);
  }

  /// Tries the chart with its first row at `y`, and keeps the place if it is the best so far.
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
  /// By row of the chart being added: its first texel, as it is and turned.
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
