#include "Core/Engine/Motion/Motion.h"

#include "Core/Engine/Motion/MovedCorners.h"
#include "Core/Runtime/Error.h"

#include <algorithm>

namespace ft
{
namespace
{

/// How far a fast particle goes from frame to frame, where that is ours to choose.
constexpr double pixelsPerStep = 8;
constexpr double pixelsPerLoopFrame = 8.0 / 3;

/// Steps whose peak speeds differ by no more than this factor count as equally lively.
constexpr double alike = 1.25;
/// So many steps are probed at first. The others are read only if one of these is half as lively as
/// another, or less.
constexpr std::size_t firstProbes = 3;

FieldChoice withRates(const FieldSource& source)
{
  FieldChoice choice = source.choice();
  choice.mapRates = source.basisOf(choice).onMap;
  return choice;
}

/// The speed that all but a twentieth of the moving nodes stay below.
double peakOf(const Raster<float>& velocities)
{
  std::vector<double> speeds;
  for (const float* node = velocities.begin(); node != velocities.end(); node += 4)
  {
    if (const double speed = norm({node[0], node[1], node[2]}); speed > 0 && node[3] == 1)
    {
      speeds.push_back(speed);
    }
  }
  const auto peak = speeds.begin() + static_cast<Index>(speeds.size() * 19 / 20);
  std::nth_element(speeds.begin(), peak, speeds.end());
  return speeds.empty() ? 0 : *peak;
}

} // namespace

std::vector<double> Motion::loopTimes() const
{
  std::vector<double> times(std::lround(lifespan.loopPixels / pixelsPerLoopFrame));
  for (std::size_t i = 0; i < times.size(); ++i)
  {
    times[i] = 1.0 * i / times.size();
  }
  return times;
}

std::vector<int> Motion::stepsBefore(const Request& request, const std::string& epoch,
                                     const std::vector<int>& survey)
{
  if (!isSeries(request))
  {
    return {};
  }
  if (epoch != epoch_ || !request.lastRunSucceeded)
  {
    epoch_.clear();
    steps_.clear();
    timeline_ = {};
    survey_ = survey;
    probes_ = std::min(firstProbes, survey.size());
    probed_ = 0;
  }
  std::vector<int> missing(survey_.begin() + static_cast<Index>(probed_),
                           survey_.begin() + static_cast<Index>(probes_));
  const auto [first, before, after] = spanOf(request);
  for (int step = first; step <= after; ++step)
  {
    if (step != before && steps_.count(step) == 0 && timeline_.gaps.count(step) == 0 &&
        std::find(missing.begin(), missing.end(), step) == missing.end())
    {
      missing.push_back(step);
    }
  }
  return missing;
}

bool Motion::needsOtherSteps(const Request& request)
{
  if (survey_.empty())
  {
    return false;
  }
  const std::vector<int> gaps = request.ranks.allGather(std::exchange(newGaps_, {}));
  timeline_.gaps.insert(gaps.begin(), gaps.end());
  // On a surface only the root has seen any speeds.
  const Range peaks = request.ranks.combine(peaks_);
  if (probes_ < survey_.size() && (peaks.high >= 2 * peaks.low))
  {
    probes_ = survey_.size();
    return true;
  }
  if (peaks.high == 0)
  {
    throw Error(
        survey_.size() == 1
            ? message("Advect takes its scales from step ", survey_[0],
                      ", where nothing moves. Choose another LockTimeStep.")
            : message("Advect has tried ", survey_.size(),
                      " steps for its scales, and found only some where nothing moves. Turn "
                      "LockScales on, and give a LockTimeStep at which something does."));
  }
  return !gaps.empty();
}

void Motion::begin(const Request& request, const std::string& epoch)
{
  flow_.reset();
  moved_.clear();
  const bool fresh = std::exchange(epoch_, epoch) != epoch;
  if (fresh)
  {
    steps_.clear();
    newGaps_.clear();
    peak_ = 0;
    peaks_ = {};
    // Without other steps, this one sets the scales.
    survey_.resize(request.preparatory ? survey_.size() : 0);
  }
  probing_ = request.preparatory ? probed_ < probes_ : fresh;
  probed_ += probing_ && request.preparatory ? 1 : 0;
  onlyRecords_ = request.preparatory;
  if (!request.preparatory)
  {
    const Timeline::Span span = spanOf(request);
    steps_.erase(steps_.begin(), steps_.lower_bound(span.first));
    steps_.erase(steps_.upper_bound(span.after), steps_.end());
  }
  steps_[request.timeStep] = {};
}

void Motion::recordGap(const Request& request)
{
  peaks_.include(probing_ ? Range{0, 0} : Range());
  if (!survey_.empty() && timeline_.gaps.count(request.timeStep) == 0)
  {
    newGaps_.push_back(request.timeStep);
    onlyRecords_ = true;
  }
}

template <class Nodes>
Motion::Step Motion::readStep(const Nodes& nodes, const MeasuredInput& input,
                              const FieldSource& source)
{
  SourceOptions options = source.options();
  options.frame = nodes.frameFor(source.geometry());
  options.box = options.owned = options.frame.lattice().box();
  options.streaming = false;
  options.execution = options.execution.aside();
  coarse_.open(input, options);
  const Field& field = coarse_.field(withRates(source));
  if (field.undirected)
  {
    throw Error("Advect needs a vector field, and this one has no sign. Choose a velocity as "
                "Field, or turn Advect off.");
  }
  Raster<float> velocities(options.box, 4);
  options.execution.forPixels(options.box, [&](int x, int y, int) {
    const Vec3 velocity = field.magnitude(x, y) * nodes.perPixel(x, y, field.directionAt(x, y));
    float* node = velocities.at(x, y);
    for (int c = 0; c < 3; ++c)
    {
      node[c] = static_cast<float>(std::clamp(velocity[c], -1e36, 1e36));
    }
    node[3] = field.valid(x, y);
  });
  nodes.fillGaps(velocities);
  const bool hasData = std::find(field.valid.begin(), field.valid.end(), 1) != field.valid.end();
  return {hasData ? std::move(velocities) : Raster<float>(), nodes.mesh()};
}

Flow::Clock Motion::clockFor(const Request& request, bool onMap) const
{
  Flow::Clock clock{
      request.time.value_or(request.timeSteps > 0 ? request.times[request.timeStep] : 0)};
  clock.peak = peak_;
  clock.loops = !isSeries(request);
  // In the pixels of a view without its magnification, so that a print moves as the screen does.
  const double peak = peak_ > 0 ? peak_ / request.magnification() : 1;
  if (clock.loops)
  {
    clock.scale = scale > 0 ? scale : lifespan.loopPixels / peak;
    // If it can, a whole number of lives fills the loop.
    const double lives = clock.scale * peak / lifespan.loopPixels;
    clock.life = 1 / (lives > 0.5 ? std::round(lives) : std::max(lives, 1e-100));
  }
  else
  {
    const double pixels = peak * meanStep(request);
    const bool suits = !onMap && pixels > pixelsPerStep / 4 && pixels < 2 * pixelsPerStep;
    clock.scale = scale > 0 ? scale : suits ? 1 : pixelsPerStep / pixels;
    clock.start = request.times[0];
    clock.life = std::min(lifespan.mostSteps * meanStep(request),
                          lifespan.mostPixels / (clock.scale * peak));
  }
  // About four pixels to a tick.
  clock.ticks = 3 * static_cast<int>(std::clamp(clock.scale * peak * clock.life / 12, 4.0, 64.0));
  return clock;
}

Velocities Motion::velocitiesFor(const Request& request)
{
  const Step& present = steps_.at(request.timeStep);
  Velocities velocities;
  for (const auto& [index, step] : steps_)
  {
    const Raster<float>* values = &step.velocities;
    if (values->empty() ||
        (index != request.timeStep && (request.preparatory || !isSeries(request))))
    {
      continue;
    }
    if (step.mesh != present.mesh)
    {
      values = &moved_.emplace_back(atMovedCorners(*values, *step.mesh, *present.mesh));
    }
    if (values->empty())
    {
      throw Error(message("Advect needs a surface that keeps its cells, and those of the steps ",
                          index, " and ", request.timeStep,
                          " differ. Resample the series onto one surface, or turn Advect off."));
    }
    velocities[isSeries(request) ? request.times[index] : 0] = values;
  }
  return velocities;
}

void Motion::report(const Request& request, const Flow::Clock& clock) const
{
  if (const auto [first, before, after] = spanOf(request); after > before + 1)
  {
    request.execution.warn(message(
        after == before + 2 ? message("Time step ", before + 1, " has")
                            : message("The time steps ", before + 1, " to ", after - 1, " have"),
        " no data. The frames from time ", request.times[before], " to ", request.times[after],
        " are interpolated between the steps ", before, " and ", after, '.'));
  }
  if (scale == 0)
  {
    request.note(
        clock.loops
            ? message(
                  "The field is steady, so the times from 0 to 1 make a loop, with AdvectionScale ",
                  clock.scale, '.')
        : clock.scale == 1
            ? std::string("Moving at the true speed. For another, set AdvectionScale.")
            : message(
                  "Moving ", pixelsPerStep,
                  " pixels a step where the flow is fast, with AdvectionScale ", clock.scale,
                  ". At 1, things move by velocity times time, in the units of the positions."));
  }
}

void Motion::follow(const Request& request, const MeasuredInput& input, FieldSource& source)
{
  const FlowNodes nodes = flowNodesOver(source.frame());
  const Step& step = steps_[request.timeStep] =
      std::visit([&](const auto& these) { return readStep(these, input, source); }, nodes);
  if (step.velocities.empty())
  {
    recordGap(request);
  }
  else if (probing_)
  {
    const double peak = peakOf(step.velocities);
    peaks_.include({peak, peak});
    if (peak > alike * peak_)
    {
      // This run goes on to its result, from which the filter remembers its scales.
      peak_ = peak;
      onlyRecords_ = false;
      source.startEpoch();
    }
  }
  if (onlyRecords_)
  {
    return;
  }

  Flow::Clock clock = clockFor(request, source.basisOf(source.choice()).kind == Basis::Geographic);
  clock.time = request.preparatory ? clock.start : clock.time;
  flow_.emplace(nodes, velocitiesFor(request), clock);
  if (request.preparatory)
  {
    return;
  }
  report(request, clock);
  if (spanOf(request).after > request.timeStep)
  {
    source.replaceField(flow_->atInstant(source.field(), source.field(withRates(source)),
                                         request.times[request.timeStep],
                                         source.options().execution.aside()));
  }
}

} // namespace ft
