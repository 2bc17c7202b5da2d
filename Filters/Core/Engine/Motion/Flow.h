#pragma once

#include "Core/Domain/Surface/Atlas.h"

#include <map>

namespace ft
{

/// Where a flow's velocities are held: at the nodes of a coarse grid over a plane's pixels, or at
/// the corners of a surface's triangles.
struct FlowNodes
{
  /// Pixels from one node to the next, and the pixel of the first.
  Vec3 pitch;
  Vec3 first;
  Lattice grid;
  /// The world width of a pixel.
  double pixel = 1;
  /// Null in a plane.
  const Atlas* atlas = nullptr;
};

/// By time: at each node a velocity in pixels per unit of time and then 1, or zeros without data.
using Velocities = std::map<double, const Raster<float>*>;

/// Something that drifts with a flow.
struct Particle
{
  /// In pixels: of the lattice, or on a surface from noiseOrigin() along the world's axes.
  Vec3 position;
  /// On a surface, until it drifts over an open border.
  SurfacePoint place;
  /// The last that it met. It keeps that where there is no data.
  Vec3 velocity;
};

/// The pathlines that end at one instant, as far back as anything lives that they carry.
///
/// Nothing is kept from frame to frame. What is in a frame was born at a tick of a fixed clock, and
/// is traced from there by the midpoint rule, tick by tick. So a frame does not depend on those
/// made before it.
class Flow
{
public:
  struct Clock
  {
    double time = 0;
    /// The time of tick 0.
    double start = 0;
    double life = 1;
    /// In a life; a multiple of 3.
    int ticks = 3;
    /// Each life is the same as the last.
    bool loops = false;
    /// The factor on velocities, and their typical peak without it.
    double scale = 1;
    double peak = 0;
  };

  /// The latest birth of something that is born again at the end of each life.
  struct Birth
  {
    /// Counts the lives.
    Index generation;
    /// From 0 to 1.
    double age;
    /// The first leg of its path; see carry().
    int leg;
  };

  Flow(const FlowNodes& nodes, Velocities velocities, const Clock& clock);

  const Clock& clock() const { return clock_; }
  const Atlas* atlas() const { return nodes_.atlas; }
  /// In a plane: the pixels between the nodes that hold its velocities.
  double pitch() const { return nodes_.pitch.x; }
  /// How many pixels a fast particle goes in its life.
  double travel() const { return clock_.peak * clock_.scale * clock_.life; }

  Particle particleAt(const SurfacePoint& place) const;
  /// For what is born at the ticks `phase`, `phase` + ticks, and so on.
  Birth birthAt(int phase) const;

  /// Takes a particle from the start of leg `from` to that of leg `to`, forwards or backwards. The
  /// leg with the number `ticks` starts now.
  void carry(Particle& particle, int from, int to) const { carry<1>(&particle, from, to); }
  /// The same for 1 or `flock` particles. A flock is faster, because no step waits for the last.
  template <int Count> void carry(Particle* particles, int from, int to) const;
  static constexpr int flock = 8;

  /// A field of the step at `time`, changed by as much as the flow has since. `rates` is the same
  /// field with the magnitudes by which things move.
  Field atInstant(const Field& field, const Field& rates, double time,
                  const Execution& execution) const;

private:
  /// The steps around a time.
  struct Moment
  {
    std::array<const float*, 2> steps{};
    std::array<float, 2> weights{};
  };

  struct Leg
  {
    double duration;
    Moment start, middle, end;
  };

  Moment momentAt(double time) const;
  /// Leaves the particle's velocity as it is where there is no data.
  void feel(Particle& particle, const Moment& moment) const;
  void move(Particle& particle, double duration) const;

  FlowNodes nodes_;
  Velocities velocities_;
  Clock clock_;
  Vec3 origin_;
  /// The clock's reading in ticks.
  double now_ = 0;
  std::vector<Leg> legs_;
};

} // namespace ft
