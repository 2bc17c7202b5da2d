#include "Core/Techniques/Lines/Weave.h"

#include "Core/Geometry/Periodic.h"
#include "Core/Geometry/PointGrid.h"
#include "Core/Grid/Interpolation.h"

#include <tuple>

namespace ft::streamlines
{
namespace
{

/// One line's passage through a crossing.
struct Passage
{
  double arc = 0;
  std::size_t crossing = 0;

  bool operator<(const Passage& other) const
  {
    return std::tie(arc, crossing) < std::tie(other.arc, other.crossing);
  }
};

struct Crossings
{
  std::size_t count = 0;
  /// By set and by line, in order along it.
  std::array<std::vector<std::vector<Passage>>, 2> passages;
};

/// The part of a line from one of its points to the next.
struct Segment
{
  std::size_t line;
  const LinePoint* from;
};

double longestStep(const std::vector<Line>& lines)
{
  double longest = 1;
  for (const Line& line : lines)
  {
    for (std::size_t i = 1; i < line.points.size(); ++i)
    {
      longest = std::max(longest, norm(line.points[i].place - line.points[i - 1].place));
    }
  }
  return longest;
}

template <class Visit>
void forSegments(const std::vector<Line>& lines, const Execution& execution, const Visit& visit)
{
  for (std::size_t line = 0; line < lines.size(); ++line)
  {
    execution.checkpoint(static_cast<double>(line) / static_cast<double>(lines.size()));
    for (std::size_t i = 0; i + 1 < lines[line].points.size(); ++i)
    {
      visit(Segment{line, &lines[line].points[i]});
    }
  }
}

Crossings findCrossings(const std::vector<Line>& warp, const std::vector<Line>& weft,
                        const Lattice& lattice, const Execution& execution)
{
  const double reach = longestStep(warp) + longestStep(weft);
  PointGrid<Segment> grid(lattice, reach);
  forSegments(weft, execution.aside(),
              [&](const Segment& segment) { grid.add(segment.from->place, segment); });

  Crossings crossings;
  crossings.passages[0].resize(warp.size());
  crossings.passages[1].resize(weft.size());
  forSegments(warp, execution, [&](const Segment& own) {
    const LinePoint* a = own.from;
    grid.anyNear(a->place, reach, [&](const Segment& other) {
      const LinePoint* b = other.from;
      const Vec3 alongA = a[1].place - a->place;
      const Vec3 alongB = b[1].place - b->place;
      const Vec3 between = shortest(lattice, b->place - a->place);
      const double area = cross(alongA, alongB).z;
      const double s = cross(between, alongB).z / area;
      const double t = cross(between, alongA).z / area;
      if (s >= 0 && s < 1 && t >= 0 && t < 1)
      {
        crossings.passages[0][own.line].push_back(
            {a->arc + s * (a[1].arc - a->arc), crossings.count});
        crossings.passages[1][other.line].push_back(
            {b->arc + t * (b[1].arc - b->arc), crossings.count++});
      }
      return false;
    });
  });
  for (auto& lines : crossings.passages)
  {
    for (std::vector<Passage>& passages : lines)
    {
      std::sort(passages.begin(), passages.end());
    }
  }
  return crossings;
}

/// 1 for each crossing at which the warp lies on top, else -1. Neighbours differ where they can.
std::vector<int> alternate(const Crossings& crossings)
{
  // The crossings before and after each one, on both its lines. At a line's end it lists itself.
  std::vector<std::array<std::size_t, 4>> neighbours(crossings.count);
  for (std::size_t set = 0; set < 2; ++set)
  {
    for (const std::vector<Passage>& line : crossings.passages[set])
    {
      for (std::size_t i = 0; i < line.size(); ++i)
      {
        neighbours[line[i].crossing][2 * set] = line[i > 0 ? i - 1 : i].crossing;
        neighbours[line[i].crossing][2 * set + 1] = line[std::min(i + 1, line.size() - 1)].crossing;
      }
    }
  }
  std::vector<int> top(crossings.count, 0);
  std::vector<std::size_t> queue;
  for (std::size_t first = 0, done = 0; first < crossings.count; ++first)
  {
    if (top[first] == 0)
    {
      top[first] = 1;
      queue.push_back(first);
    }
    for (; done < queue.size(); ++done)
    {
      for (const std::size_t next : neighbours[queue[done]])
      {
        if (top[next] == 0)
        {
          top[next] = -top[queue[done]];
          queue.push_back(next);
        }
      }
    }
  }
  return top;
}

std::vector<float> heightsAlong(const Line& line, std::vector<Passage> passages,
                                const std::vector<int>& top, int sign)
{
  std::vector<float> heights(line.points.size(), 1);
  if (passages.empty())
  {
    return heights;
  }
  const Passage first = passages.front();
  const Passage last = passages.back();
  passages.insert(passages.begin(),
                  {last.arc - line.length() - 1e-6, (line.closed ? last : first).crossing});
  passages.push_back({first.arc + line.length() + 1e-6, (line.closed ? first : last).crossing});
  auto after = passages.begin() + 1;
  for (std::size_t i = 0; i < heights.size(); ++i)
  {
    const double arc = line.points[i].arc;
    after = std::find_if(after, passages.end() - 1, [&](const Passage& p) { return p.arc > arc; });
    const Passage& before = after[-1];
    const double t = (arc - before.arc) / (after->arc - before.arc);
    const double rise = top[after->crossing] - top[before.crossing];
    heights[i] = static_cast<float>(sign * (top[before.crossing] + rise * smoothStep(t)));
  }
  return heights;
}

} // namespace

std::array<Heights, 2> interlace(const std::vector<Line>& warp, const std::vector<Line>& weft,
                                 const Lattice& lattice, const Execution& execution)
{
  const Crossings crossings = findCrossings(warp, weft, lattice, execution);
  const std::vector<int> top = alternate(crossings);
  std::array<Heights, 2> heights;
  for (int set = 0; set < 2; ++set)
  {
    const std::vector<Line>& lines = set == 0 ? warp : weft;
    heights[set].resize(lines.size());
    execution.aside().forEach(static_cast<Index>(lines.size()), [&](Index i) {
      heights[set][i] = heightsAlong(lines[i], crossings.passages[set][i], top, set == 0 ? 1 : -1);
    });
  }
  return heights;
}

} // namespace ft::streamlines
