#include "Core/Engine/Motion/Flow.h"

#include "Core/Domain/Surface/SolidNoise.h"

namespace ft
{

Flow::Flow(const FlowNodes& nodes, Velocities velocities, const Clock& clock)
  : nodes_(nodes), velocities_(std::move(velocities)), clock_(clock),
    origin_(nodes.atlas ? noiseOrigin(*nodes.atlas) : Vec3{})
{
  // Generations must fit whole numbers, however late the time.
  const double lives = std::clamp((clock.time - clock.start) / clock.life, -1e12, 1e12);
  now_ = clock.ticks * (clock.loops ? lives - std::floor(lives) : lives);
  const double tick = clock.life / clock.ticks;
  for (int i = 0; i < clock.ticks; ++i)
  {
    const double from = std::floor(now_) - clock.ticks + 1 + i - now_;
    const double to = std::min(from + 1, 0.0);
    const auto at = [&](double ticks) { return momentAt(clock.time + ticks * tick); };
    legs_.push_back({(to - from) * tick, at(from), at((from + to) / 2), at(to)});
  }
}

Flow::Moment Flow::momentAt(double time) const
{
  const auto after = velocities_.upper_bound(time);
  if (after == velocities_.begin() || after == velocities_.end())
  {
    return velocities_.empty()
               ? Moment()
               : Moment{{(after == velocities_.end() ? std::prev(after) : after)->second->begin()},
                        {1}};
  }
  const auto before = std::prev(after);
  // Neither weight is 0, so that one step stands in where the other has no data.
  const auto share =
      std::clamp(static_cast<float>((time - before->first) / (after->first - before->first)), 1e-6F,
                 1 - 1e-6F);
  return {{before->second->begin(), time > before->first ? after->second->begin() : nullptr},
          {1 - share, share}};
}

Particle Flow::particleAt(const SurfacePoint& place) const
{
  return {(1 / atlas()->texel()) * (atlas()->mesh().position(place) - origin_), place};
}

Flow::Birth Flow::birthAt(int phase) const
{
  const double generation = std::floor((std::floor(now_) - phase) / clock_.ticks);
  const double born = generation * clock_.ticks + phase;
  return {clock_.loops ? 0 : static_cast<Index>(generation), (now_ - born) / clock_.ticks,
          static_cast<int>(born - std::floor(now_)) + clock_.ticks - 1};
}

void Flow::readVelocity(Particle& particle, const Moment& moment) const
{
  std::array<Index, 4> nodes{};
  std::array<float, 4> shares{};
  if (!atlas())
  {
    std::array<std::array<int, 2>, 2> at{};
    std::array<float, 2> far{};
    for (int axis = 0; axis < 2; ++axis)
    {
      const int size = nodes_.grid.size[axis];
      const double place = (particle.position[axis] - nodes_.first[axis]) / nodes_.pitch[axis];
      const double inside = nodes_.grid.periodic[axis] ? place - size * std::floor(place / size)
                                                       : std::clamp(place, 0.0, size - 1.0);
      const int below = std::min(static_cast<int>(inside), size - 1);
      at[axis] = {below, below + 1 < size ? below + 1 : 0};
      far[axis] = static_cast<float>(inside - below);
    }
    for (int i = 0; i < 4; ++i)
    {
      nodes[i] = Index{at[1][i >> 1]} * nodes_.grid.size[0] + at[0][i & 1];
      shares[i] = (i & 1 ? far[0] : 1 - far[0]) * (i >> 1 ? far[1] : 1 - far[1]);
    }
  }
  for (int i = 0; i < 3 && particle.place; ++i)
  {
    nodes[i] = Index{3} * particle.place.triangle + i;
    shares[i] = static_cast<float>(particle.place.weights[i]);
  }
  std::array<float, 4> sum{};
  for (int step = 0; step < 2 && moment.steps[step]; ++step)
  {
    for (int i = 0; i < 4; ++i)
    {
      const float* node = moment.steps[step] + 4 * nodes[i];
      const float weight = moment.weights[step] * shares[i];
      for (int c = 0; c < 4; ++c)
      {
        sum[c] += weight * node[c];
      }
    }
  }
  if (sum[3] > 0)
  {
    particle.velocity = (1.0 / sum[3]) * Vec3{sum[0], sum[1], sum[2]};
  }
}

void Flow::move(Particle& particle, double duration) const
{
  // An outlier would fling it beyond any bounds.
  const double fastest = 8 * clock_.peak;
  const double squared = dot(particle.velocity, particle.velocity);
  const Vec3 offset =
      (duration * clock_.scale * (squared > fastest * fastest ? fastest / std::sqrt(squared) : 1)) *
      particle.velocity;
  if (!particle.place)
  {
    particle.position = particle.position + offset;
    return;
  }
  const Vec3 area = atlas()->mesh().areaVector(particle.place.triangle);
  const Vec3 along = offset - (dot(offset, area) / dot(area, area)) * area;
  const auto [end, heading, blocked] =
      atlas()->mesh().walk(particle.place, atlas()->texel() * along);
  particle.position = blocked ? particle.position + along : particleAt(end).position;
  particle.place = blocked ? SurfacePoint() : end;
}

template <int Count> void Flow::carry(Particle* particles, int from, int to) const
{
  std::array<Particle, Count> halfway;
  const bool forwards = from < to;
  for (int i = from; i != to; i += forwards ? 1 : -1)
  {
    const Leg& leg = legs_[forwards ? i : i - 1];
    const double duration = forwards ? leg.duration : -leg.duration;
    for (int m = 0; m < Count; ++m)
    {
      readVelocity(particles[m], forwards ? leg.start : leg.end);
    }
    for (int m = 0; m < Count; ++m)
    {
      halfway[m] = particles[m];
      move(halfway[m], duration / 2);
    }
    for (Particle& particle : halfway)
    {
      readVelocity(particle, leg.middle);
    }
    for (int m = 0; m < Count; ++m)
    {
      particles[m].velocity = halfway[m].velocity;
      move(particles[m], duration);
    }
  }
}

template void Flow::carry<1>(Particle*, int, int) const;
template void Flow::carry<Flow::batch>(Particle*, int, int) const;

Field Flow::atInstant(const Field& field, const Field& rates, double time,
                      const Execution& execution) const
{
  const Moment then = momentAt(time);
  const Moment now = momentAt(clock_.time);
  Field result(field.lattice, field.box());
  result.projected = field.projected;
  result.valid = field.valid.clone();
  execution.forPixels(field.box(), [&](int x, int y, int) {
    Vec3 change;
    if (field.valid(x, y) != 0)
    {
      Particle particle = atlas() ? Particle{{}, atlas()->at(x, y)} : Particle{{1.0 * x, 1.0 * y}};
      readVelocity(particle, then);
      change = -1 * particle.velocity;
      readVelocity(particle, now);
      change = change + particle.velocity;
      change =
          particle.place ? project(atlas()->mesh().tangentAxes(particle.place), change) : change;
    }
    const double rate = rates.magnitude(x, y);
    const Vec3 velocity = rate * field.directionAt(x, y) + nodes_.pixel * Vec3{change.x, change.y};
    const Vec3 direction = normalized(velocity);
    result.direction.at(x, y)[0] = static_cast<float>(direction.x);
    result.direction.at(x, y)[1] = static_cast<float>(direction.y);
    result.magnitude(x, y) =
        toFloat(norm(velocity) * (rate > 0 ? field.magnitude(x, y) / rate : 1));
  });
  return result;
}

} // namespace ft
