#include "Core/Domain/MappedPlane.h"

#include "Core/Interpret/Map.h"

#include <numeric>

namespace ft
{
namespace
{

using NodeRuns = std::vector<MappedPlane::Run>;

double stepsOver(const MappedPlane::Run& run) { return (run.span.high - run.span.low) / run.pitch; }

double stepsOver(const NodeRuns& runs)
{
  return std::accumulate(runs.begin(), runs.end(), 0.0,
                         [](double sum, const auto& run) { return sum + stepsOver(run) + 2; });
}

/// Rising runs that meet all `needs` within a range. One is halved where that saves many nodes.
NodeRuns runsFor(const NodeRuns& needs, const Range& within)
{
  NodeRuns inside;
  MappedPlane::Run whole{{}, INFINITY};
  for (const MappedPlane::Run& need : needs)
  {
    const Range span{std::max(need.span.low, within.low), std::min(need.span.high, within.high)};
    if (!span.empty())
    {
      inside.push_back(need);
      whole.span.include(span);
      whole.pitch = std::min(whole.pitch, need.pitch);
    }
  }
  const double middle = whole.span.low / 2 + whole.span.high / 2;
  if (!(stepsOver(whole) > 128 && whole.span.low < middle && middle < whole.span.high))
  {
    return NodeRuns(inside.empty() ? 0 : 1, whole);
  }
  NodeRuns halves = runsFor(inside, {whole.span.low, middle});
  const NodeRuns upper = runsFor(inside, {middle, whole.span.high});
  halves.insert(halves.end(), upper.begin(), upper.end());
  return stepsOver(whole) < 1.4 * stepsOver(halves) + 32 ? NodeRuns{whole} : halves;
}

double nodeAt(const NodeRuns& runs, double place)
{
  const auto run = std::partition_point(runs.begin(), runs.end() - 1,
                                        [=](const auto& one) { return one.span.high < place; });
  return run->first + run->span.share(place) * (run->count - 1);
}

} // namespace

PlanePart::PlanePart(const InputGeometry& geometry, const Bounds& region, const Vec3& point,
                     const Vec3& normal)
  : axes(planeAxes(normal, worldAxes)), level(dot(axes[2], point))
{
  const InputGeometry shown = setsLimits(region) ? cropped(geometry, region) : geometry;
  for (int i = 0; i < 8; ++i)
  {
    const Vec3 place = project(axes, combine(shown.axes, corner(shown.low, shown.high, i)));
    bounds[0].include({place.x, place.x});
    bounds[1].include({place.y, place.y});
  }
  for (int axis = 0; axis < 2; ++axis)
  {
    margin[axis] = geometry.image ? 1.01 * norm(project(geometry.image->steps(), axes[axis]))
                   : circlesGlobe(geometry) ? 1.5 * geometry.cellSize
                                            : 0;
  }
}

bool PlanePart::operator==(const PlanePart& other) const
{
  const auto members = [](const PlanePart& of) {
    return std::tie(of.axes, of.level, of.bounds[0].low, of.bounds[0].high, of.bounds[1].low,
                    of.bounds[1].high, of.margin);
  };
  return members(*this) == members(other);
}

MappedPlane::MappedPlane(std::shared_ptr<const Mapping> mapping, const PlanePart& part)
  : mapping_(std::move(mapping)), part_(part), reach_(part.bounds[1]),
    positions_(mapping_->box(), 2)
{
  const Range& across = part.bounds[0];
  const double gap = mapping_->period() - (across.high - across.low);
  closes_ = mapping_->period() > 0 && gap <= part.margin.x;
  if (closes_ && mapping_->period() == 360)
  {
    reach_.include({reach_.low - part.margin.y <= -90 ? -90 : reach_.low,
                    reach_.high + part.margin.y >= 90 ? 90 : reach_.high});
  }
  const std::array<NodeRuns, 2> needs = survey();
  runs_ = {runsFor(needs[0], across), runsFor(needs[1], part.bounds[1])};
  number();

  const Box& box = mapping_->box();
  for (int y = 0; y < box.end[1]; ++y)
  {
    float* position = positions_.at(0, y);
    for (int x = 0; x < box.end[0]; ++x, position += 2)
    {
      const Vec3 place = placeAt(x, y);
      position[0] = position[1] = noValue;
      if (!std::isnan(place.x))
      {
        const double past = place.x > across.high ? (place.x - across.high) / gap : 0;
        position[0] = static_cast<float>(nodeAt(runs_[0], place.x) + past);
        position[1] = static_cast<float>(nodeAt(runs_[1], place.y));
      }
    }
  }
}

Vec3 MappedPlane::placeAt(int x, int y) const
{
  const auto& [across, up] = part_.bounds;
  const double period = mapping_->period();
  // Rounding must not cut off a pixel that lies right on the border.
  const Vec3 slack = 1e-12 * Vec3{across.high - across.low, up.high - up.low};
  Vec3 place = mapping_->placeAt(x, y);
  if (period > 0 && (place.x < across.low - slack.x || place.x > across.high + slack.x))
  {
    place.x -= period * std::floor((place.x - across.low) / period);
  }
  const bool inGap = closes_ && place.x > across.high + slack.x;
  const bool inside = place.x >= across.low - slack.x && place.y >= reach_.low - slack.y &&
                      (inGap || place.x <= across.high + slack.x) &&
                      place.y <= reach_.high + slack.y;
  return inside ? Vec3{inGap ? place.x : std::clamp(place.x, across.low, across.high),
                       std::clamp(place.y, up.low, up.high)}
                : Vec3{NAN, NAN};
}

std::array<NodeRuns, 2> MappedPlane::survey()
{
  const Range& across = part_.bounds[0];
  const double middle = across.low / 2 + across.high / 2;
  std::array<NodeRuns, 2> needs;
  // The area of some pixels, each with its position and its place.
  std::vector<std::tuple<double, Vec3, Vec3>> samples;
  for (const Box& block : mapping_->box().split(16))
  {
    // A block may hold both ends of x, and nothing between them.
    std::array<Range, 3> spans;
    Vec3 pitch;
    for (int y = block.begin[1]; y < block.end[1]; ++y)
    {
      for (int x = block.begin[0]; x < block.end[0]; ++x)
      {
        const Vec3 place = placeAt(x, y);
        if (std::isnan(place.x))
        {
          continue;
        }
        const double inside = std::min(place.x, across.high);
        spans[0].include(place.x > inside ? Range{across.low, across.low} : Range());
        spans[inside < middle ? 0 : 1].include({inside, inside});
        spans[2].include({place.y, place.y});
        if (!(pitch.x > 0 && pitch.y > 0))
        {
          const auto [right, up] = mapping_->stepsAt(x, y);
          pitch = {std::hypot(right.x, up.x), std::hypot(right.y, up.y)};
          if (const double area = std::abs(cross(right, up).z); std::isnormal(area))
          {
            samples.emplace_back(area, Vec3{1.0 * x, 1.0 * y}, place);
          }
        }
      }
    }
    for (int i = 0; i < 3; ++i)
    {
      if (!spans[i].empty())
      {
        needs[i / 2].push_back({spans[i], pitch[i / 2] > 0 ? pitch[i / 2] : INFINITY});
      }
    }
  }

  samples.resize(std::max<std::size_t>(samples.size(), 1), {1, {}, {}});
  const auto typical = samples.begin() + static_cast<Index>(samples.size() / 2);
  std::nth_element(samples.begin(), typical, samples.end(),
                   [](const auto& a, const auto& b) { return std::get<0>(a) < std::get<0>(b); });
  const auto& [area, position, place] = *typical;
  const double pixel = std::sqrt(area);
  image_ = {
      mapping_->box(), part_.toWorld(place - pixel * position), {pixel, pixel, pixel}, part_.axes};
  return needs;
}

void MappedPlane::number()
{
  // Some mappings magnify a place without limit.
  const double most = 8.0 * static_cast<double>(mapping_->box().count()) + 65536;
  std::array<double, 2> wanted{stepsOver(runs_[0]), stepsOver(runs_[1])};
  const double longest = std::max(std::sqrt(most), most / std::min(wanted[0], wanted[1]));
  for (int axis = 0; axis < 2; ++axis)
  {
    const double kept = std::min(1.0, std::min(longest, 1e6) / wanted[axis]);
    for (Run& run : runs_[axis])
    {
      run.first = nodes_.size[axis];
      run.count = std::max(2, static_cast<int>(std::ceil(kept * stepsOver(run) - 1e-3)) + 1);
      nodes_.size[axis] += run.count;
    }
  }
  nodes_.periodic[0] = closes_;
}

} // namespace ft
