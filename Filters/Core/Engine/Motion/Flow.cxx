#include "Core/Engine/Motion/Flow.h"

namespace ft
{

Flow::Flow(FlowNodes nodes, Velocities velocities, const Clock& clock)
  : nodes_(std::move(nodes)), velocities_(std::move(velocities)), clock_(clock)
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

Flow::Birth Flow::birthAt(int phase) const
{
  const double generation = std::floor((std::floor(now_) - phase) / clock_.ticks);
  const double born = generation * clock_.ticks + phase;
  return {clock_.loops ? 0 : static_cast<Index>(generation), (now_ - born) / clock_.ticks,
          static_cast<int>(born - std::floor(now_)) + clock_.ticks - 1};
}

template <class Nodes>
void Flow::readVelocity(const Nodes& nodes, Particle& particle, const Moment& moment)
{
  const Stencil stencil = nodes.around(particle);
  std::array<float, 4> sum{};
  for (int step = 0; step < 2 && moment.steps[step]; ++step)
  {
    for (int i = 0; i < 4; ++i)
    {
      const float* node = moment.steps[step] + 4 * stencil.nodes[i];
      const float weight = moment.weights[step] * stencil.shares[i];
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

Vec3 Flow::offsetOf(const Particle& particle, double duration) const
{
  // An outlier would fling it beyond any bounds.
  const double fastest = 8 * clock_.peak;
  const double squared = dot(particle.velocity, particle.velocity);
  const double slowing = squared > fastest * fastest ? fastest / std::sqrt(squared) : 1;
  return (duration * clock_.scale * slowing) * particle.velocity;
}

template <int Count> void Flow::carry(Particle* particles, int from, int to) const
{
  const bool forwards = from < to;
  const auto carryAmong = [&](const auto& nodes) {
    std::array<Particle, Count> halfway;
    for (int i = from; i != to; i += forwards ? 1 : -1)
    {
      const Leg& leg = legs_[forwards ? i : i - 1];
      const double duration = forwards ? leg.duration : -leg.duration;
      for (int m = 0; m < Count; ++m)
      {
        readVelocity(nodes, particles[m], forwards ? leg.start : leg.end);
        halfway[m] = particles[m];
        nodes.shift(halfway[m], offsetOf(particles[m], duration / 2));
      }
      for (int m = 0; m < Count; ++m)
      {
        readVelocity(nodes, halfway[m], leg.middle);
        particles[m].velocity = halfway[m].velocity;
        nodes.shift(particles[m], offsetOf(particles[m], duration));
      }
    }
  };
  std::visit(carryAmong, nodes_);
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
  const auto changeAt = [&](const auto& nodes, const Pixel& pixel) {
    Particle particle = nodes.particleAt(pixel);
    readVelocity(nodes, particle, then);
    const Vec3 before = particle.velocity;
    readVelocity(nodes, particle, now);
    return nodes.components(particle, particle.velocity - before);
  };
  execution.forPixels(field.box(), [&](int x, int y, int) {
    const auto changeHere = [&](const auto& nodes) { return changeAt(nodes, {x, y, 0}); };
    const Vec3 change = field.valid(x, y) != 0 ? std::visit(changeHere, nodes_) : Vec3{};
    const double rate = rates.magnitude(x, y);
    const Vec3 velocity = rate * field.directionAt(x, y) + Vec3{change.x, change.y};
    const Vec3 direction = normalized(velocity);
    result.direction.at(x, y)[0] = static_cast<float>(direction.x);
    result.direction.at(x, y)[1] = static_cast<float>(direction.y);
    result.magnitude(x, y) =
        toFloat(norm(velocity) * (rate > 0 ? field.magnitude(x, y) / rate : 1));
  });
  return result;
}

} // namespace ft
