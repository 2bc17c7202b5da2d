#pragma once

#include "Core/Engine/Motion/Flow.h"
#include "Core/Engine/Motion/Timeline.h"
#include "Core/Resample/FieldSource.h"

#include <list>

namespace ft
{

/// How long what a flow carries may live. Longer is steadier, but distorts more and needs more
/// steps.
struct Lifespan
{
  /// How far a fast particle goes in the loop of a steady field, and at most in a changing one.
  double loopPixels;
  double mostPixels;
  int mostSteps;
};

/// The window of time steps behind a filter with Advect; see docs/motion.md.
///
/// After each reset it probes a few steps, each taken as steady, and the liveliest sets the scales.
class Motion
{
public:
  /// The frames of a steady field's loop, which takes one unit of time.
  std::vector<double> loopTimes() const;
  /// Filter describes these three. `survey` lists the steps that may set the scales.
  std::vector<int> stepsBefore(const Request& request, const std::string& epoch,
                               const std::vector<int>& survey);
  int stepShown(const Request& request) const { return spanOf(request).before; }
  bool needsOtherSteps(const Request& request);

  /// On every rank, at the start of each run.
  void begin(const Request& request, const std::string& epoch);
  /// Collective: takes the step's velocities, and gives `source` the field of the instant.
  void follow(const Request& request, const MeasuredInput& input, FieldSource& source);
  /// In place of follow(), for a step that has no surface.
  void recordGap(const Request& request);

  /// Whether this run needs no result: it only adds its step to the window, or finds it empty.
  bool onlyRecords() const { return onlyRecords_; }
  /// As of the last follow().
  const Flow* flow() const { return flow_ ? &*flow_ : nullptr; }

  /// AdvectionScale; 0 chooses one.
  double scale = 0;
  Lifespan lifespan{};

private:
  struct Step
  {
    /// Empty without data, and on ranks that make no result.
    Raster<float> velocities;
    /// The surface that the velocities lie on; null in a plane.
    std::shared_ptr<const SurfaceMesh> mesh;
  };

  Timeline::Span spanOf(const Request& request) const
  {
    return timeline_.spanOf(request, lifespan.mostSteps);
  }
  template <class Nodes>
  Step readStep(const Nodes& nodes, const MeasuredInput& input, const FieldSource& source);
  /// Those of the steps that this run uses, on the present step's nodes.
  Velocities velocitiesFor(const Request& request);
  Flow::Clock clockFor(const Request& request, bool onMap) const;
  void report(const Request& request, const Flow::Clock& clock) const;

  std::string epoch_;
  /// The steps that may set the scales; empty if the host shows no other steps.
  std::vector<int> survey_;
  /// How many of those are to be probed, and how many have been.
  std::size_t probes_ = 0;
  std::size_t probed_ = 0;
  bool probing_ = false;
  bool onlyRecords_ = false;
  /// The typical peak speed of the step that sets the scales, and those of all probed steps.
  double peak_ = 0;
  Range peaks_;
  Timeline timeline_;
  /// The steps that have proved empty since needsOtherSteps() was last called.
  std::vector<int> newGaps_;
  /// Every rank has the same entries, so that all ask for the same steps.
  std::map<int, Step> steps_;
  /// Earlier steps' velocities on a surface that has moved since.
  std::list<Raster<float>> moved_;
  FieldSource coarse_;
  std::optional<Flow> flow_;
};

} // namespace ft
