#pragma once

#include "Core/Engine/Motion/FlowNodes.h"

#include <map>

namespace ft
{

/// The velocities of each time step, by its time. A node has four numbers: its velocity in pixels
/// per unit of time, and a weight of 1. Without data all four are 0.
using Velocities = std::map<double, const Raster<float>*>;

/// Traces particles through a field that changes in time, for one frame of a film.
///
/// Every particle lives for the same time, and is then born again. A life is divided into equal
/// ticks, and births fall on ticks. To make a frame, a particle is traced from its birth to the
/// frame's time by the midpoint rule, one tick at a time. Nothing is kept from frame to frame, so
/// frames can be made in any order.
///
/// These are pathlines, with true speeds and a field that is interpolated in time, and they go on
/// past borders. Tracer.h has streamlines, which take steps of one length through one field.
class Flow
{
public:
  struct Clock
  {
    /// The time of the frame.
    double time = 0;
    /// The time of tick 0.
    double start = 0;
    /// How long a particle lives.
    double life = 1;
    /// The number of ticks in a life. It is a multiple of 3, so that the three layers of carried
    /// noise are born at even intervals.
    int ticks = 3;
    /// Whether each life repeats the last, so that a film of a steady flow loops.
    bool loops = false;
    /// Particles move `scale` times as fast as the data say. `peak` is a typical highest speed in
    /// the data, before that scaling.
    double scale = 1;
    double peak = 0;
  };

  /// The latest birth of something that is born again at the end of each life.
  struct Birth
  {
    /// The number of lives before this one, which is always 0 if the clock loops.
    Index generation;
    /// The share of this life that has passed, from 0 to 1.
    double age;
    /// The leg at whose start it was born; see carry().
    int leg;
  };

  Flow(FlowNodes nodes, Velocities velocities, const Clock& clock);

  const Clock& clock() const { return clock_; }
  const FlowNodes& nodes() const { return nodes_; }
  /// How many pixels a fast particle goes in its life.
  double travel() const { return clock_.peak * clock_.scale * clock_.life; }

  static Particle particleAt(const Vec3& place) { return {place}; }
  Particle particleAt(const SurfacePoint& place) const
  {
    return std::get<SurfaceNodes>(nodes_).particleAt(place);
  }
  /// The latest birth of a particle that is born at tick `phase`, and again after each life.
  Birth birthAt(int phase) const;

  /// Moves a particle from the start of leg `from` to that of leg `to`, forwards or backwards. The
  /// legs are the ticks of the last life's length of time, counted from the oldest, so the leg
  /// whose number is the clock's `ticks` starts now.
  void carry(Particle& particle, int from, int to) const { carry<1>(&particle, from, to); }
  /// The same for 1 or `batch` particles. A batch is much faster, because the steps of
  /// its particles do not wait for one another.
  template <int Count> void carry(Particle* particles, int from, int to) const;
  static constexpr int batch = 8;

  /// The field at the frame's time, which lies between two steps. It is `field`, from the step at
  /// `time`, plus the change of the flow since then. `rates` is the same field with the magnitudes
  /// by which things move.
  Field atInstant(const Field& field, const Field& rates, double time,
                  const Execution& execution) const;

private:
  /// The one or two time steps between which a time lies, with their weights.
  struct Moment
  {
    std::array<const float*, 2> steps{};
    std::array<float, 2> weights{};
  };

  /// One step of the midpoint rule.
  struct Leg
  {
    double duration;
    Moment start, middle, end;
  };

  Moment momentAt(double time) const;
  /// Interpolates the velocity at the particle. Where there is no data it keeps the one it has.
  template <class Nodes>
  static void readVelocity(const Nodes& nodes, Particle& particle, const Moment& moment);
  /// How far the particle's velocity takes it.
  Vec3 offsetOf(const Particle& particle, double duration) const;

  FlowNodes nodes_;
  Velocities velocities_;
  Clock clock_;
  /// The clock's reading in ticks.
  double now_ = 0;
  std::vector<Leg> legs_;
};

} // namespace ft
