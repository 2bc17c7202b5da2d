#include "Core/Motion/Motion.h"

#include "Core/Field/Error.h"

#include <algorithm>

namespace ft
{
namespace
{

/// How far a fast mote goes from frame to frame, where that is ours to choose.
constexpr double pixelsPerStep = 8;
constexpr double pixelsPerLoopFrame = 8.0 / 3;

double meanStep(const Request& request)
{
  return (request.times.back() - request.times[0]) / (request.timeSteps - 1);
}

bool isSeries(const Request& request) { return request.timeSteps > 1 && meanStep(request) > 0; }

FieldChoice withRates(const FieldSource& source)
{
  FieldChoice choice = source.choice();
  choice.mapRates = source.basisOf(choice).onMap;
  return choice;
}

/// Around the frame's window, with room for the paths that lead into it.
FlowNodes nodesOver(const Frame& frame)
{
  const Box box = frame.lattice().halo(frame.window(), 128);
  const double pitch = std::clamp(std::max(box.size(0), box.size(1)) / 256.0, 1.0, 1e4);
  FlowNodes nodes{{}, firstPoint(box), frame.lattice(), frame.pixelSize()};
  for (int axis = 0; axis < 2; ++axis)
  {
    const int open = nodes.grid.periodic[axis] ? 0 : 1;
    nodes.grid.size[axis] = std::max(2, static_cast<int>(box.size(axis) / pitch));
    nodes.pitch[axis] = 1.0 * (box.size(axis) - open) / (nodes.grid.size[axis] - open);
  }
  return nodes;
}

Frame frameOf(const FlowNodes& nodes, const Frame& fine, bool solid)
{
  const Axes& steps = fine.steps();
  Frame frame(ImageGeometry{nodes.grid.box(),
                            fine.toWorld(nodes.first),
                            {nodes.pitch.x * norm(steps[0]), nodes.pitch.y * norm(steps[1]),
                             norm(steps[2])},
                            {normalized(steps[0]), normalized(steps[1]), normalized(steps[2])}},
              nodes.grid.periodic);
  if (solid)
  {
    frame.usePlanarXY();
  }
  return frame;
}

/// Lends each node without data a trace of its neighbours', for the pixels between them.
void reachIntoHoles(Raster<float>& velocities)
{
  const Box& box = velocities.box();
  for (Index i = 0; i < box.count(); ++i)
  {
    const auto [x, y, z] = box.pixelAt(i);
    float* node = velocities.at(x, y);
    for (int k = node[3] == 0 ? 0 : 9; k < 9; ++k)
    {
      const float* other = box.contains(x + k % 3 - 1, y + k / 3 - 1)
                               ? velocities.at(x + k % 3 - 1, y + k / 3 - 1)
                               : node;
      for (int c = 0; c < 4 && other[3] == 1; ++c)
      {
        node[c] += 1e-3F * other[c];
      }
    }
  }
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

std::array<int, 2> Motion::window(const Request& request) const
{
  const int step = request.timeStep;
  if (!isSeries(request))
  {
    return {step, step};
  }
  const std::vector<double>& times = request.times;
  // Steps may crowd in places.
  int first = step;
  while (first > std::max(0, step - 2 * lifespan.mostSteps) &&
         times[step] - times[first] < (lifespan.mostSteps - 1e-6) * meanStep(request))
  {
    --first;
  }
  return {first, std::min(step + (request.time > times[step] ? 1 : 0), request.timeSteps - 1)};
}

std::vector<int> Motion::stepsBefore(const Request& request, const std::string& epoch,
                                     int reference)
{
  std::vector<int> missing;
  if (epoch != epoch_ || !request.lastRunSucceeded)
  {
    epoch_.clear();
    steps_.clear();
    missing.push_back(reference);
  }
  const auto [first, last] = window(request);
  for (int step = first; step <= last; ++step)
  {
    if (step != request.timeStep && steps_.count(step) == 0 &&
        (step != reference || !epoch_.empty()))
    {
      missing.push_back(step);
    }
  }
  return isSeries(request) ? missing : std::vector<int>();
}

void Motion::begin(const Request& request, const std::string& epoch)
{
  flow_.reset();
  setsScales_ = std::exchange(epoch_, epoch) != epoch;
  const auto [first, last] = window(request);
  if (setsScales_)
  {
    steps_.clear();
    peak_ = 0;
  }
  else if (!request.preparatory)
  {
    steps_.erase(steps_.begin(), steps_.lower_bound(first));
    steps_.erase(steps_.upper_bound(last), steps_.end());
  }
  steps_[request.timeStep] = {};
}

Raster<float> Motion::readVelocities(const MeasuredInput& input, const FieldSource& source)
{
  const Frame& frame = source.frame();
  const Atlas* atlas = frame.atlas();
  nodes_ = atlas ? FlowNodes{{}, {}, {}, atlas->texel(), atlas} : nodesOver(frame);
  SourceOptions options = source.options();
  options.frame = atlas ? Frame(cornerSites(atlas->sharedMesh()), source.geometry())
                        : frameOf(nodes_, frame, source.geometry().flatAxis < 0);
  options.box = options.owned = options.frame.lattice().box();
  options.streaming = false;
  options.execution = options.execution.stage(0, 0);
  coarse_.open(input, options);
  const Field& field = coarse_.field(withRates(source));
  if (field.undirected)
  {
    throw Error("Advect needs a vector field, and this one has no sign. Choose a velocity as "
                "Field, or turn Advect off.");
  }
  Raster<float> velocities(options.box, 4, 0);
  options.execution.forRows(options.box, [&](int y, int) {
    for (int x = 0; x < options.box.end[0]; ++x)
    {
      const SurfacePoint corner = atlas ? options.frame.sites()->at(x, y) : SurfacePoint();
      const Vec3 heading = field.directionAt(x, y);
      const Vec3 perPixel =
          corner ? (1 / atlas->texel()) * combine(atlas->mesh().tangentAxes(corner), heading)
                 : frame.vectorToLattice(normalized(options.frame.vectorToWorld(heading)));
      float* node = velocities.at(x, y);
      for (int c = 0; c < (atlas ? 3 : 2); ++c)
      {
        node[c] = static_cast<float>(std::clamp(field.magnitude(x, y) * perPixel[c], -1e36, 1e36));
      }
      node[3] = field.valid(x, y);
    }
  });
  if (!atlas)
  {
    reachIntoHoles(velocities);
  }
  return velocities;
}

Flow::Clock Motion::clockFor(const Request& request, bool onMap) const
{
  Flow::Clock clock{
      request.time.value_or(request.timeSteps > 0 ? request.times[request.timeStep] : 0)};
  clock.peak = peak_;
  clock.loops = !isSeries(request);
  const double peak = peak_ > 0 ? peak_ : 1;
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

void Motion::follow(const Request& request, const MeasuredInput& input, FieldSource& source)
{
  const Raster<float>& current = steps_[request.timeStep] = readVelocities(input, source);
  peak_ = setsScales_ ? peakOf(current) : peak_;
  if (onlyRecords(request))
  {
    return;
  }
  if (request.preparatory && !(peak_ > 0))
  {
    throw Error(
        message("Advect takes its scales from step ", request.timeStep,
                ", where nothing moves. Turn LockScales on, and choose another LockTimeStep."));
  }

  Flow::Clock clock = clockFor(request, source.basisOf(source.choice()).kind == Basis::Geographic);
  Velocities velocities;
  for (const auto& [step, values] : steps_)
  {
    // A surface whose triangles change has no past.
    if (values.box() == current.box())
    {
      velocities[clock.loops ? 0 : request.times[step]] = &values;
    }
  }
  clock.time = request.preparatory ? clock.start : clock.time;
  flow_.emplace(nodes_, std::move(velocities), clock);

  if (!request.preparatory && scale == 0)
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
  if (!clock.loops && !request.preparatory && window(request)[1] > request.timeStep)
  {
    source.replaceField(flow_->atInstant(source.field(), source.field(withRates(source)),
                                         request.times[request.timeStep],
                                         source.options().execution.stage(1, 1)));
  }
}

} // namespace ft
