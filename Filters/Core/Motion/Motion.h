#pragma once

#include "Core/Engine/Request.h"
#include "Core/Motion/Flow.h"
#include "Core/Sampling/FieldSource.h"

namespace ft
{

/// How long what a flow carries may live. Longer is steadier, but distorts more and needs more
/// steps.
struct Lifespan
{
  /// How far a fast mote goes in the loop of a steady field, and at most in a changing one.
  double loopPixels;
  double mostPixels;
  int mostSteps;
};

/// The window of time steps behind a filter with Advect; see docs/motion.md.
///
/// After each reset, the first step that it sees sets the scales, and is taken as steady.
class Motion
{
public:
  /// The frames of a steady field's loop, which takes one unit of time.
  std::vector<double> loopTimes() const;
  /// As Filter::stepsBefore(). `reference` is the step that sets the scales.
  std::vector<int> stepsBefore(const Request& request, const std::string& epoch, int reference);

  /// On every rank, at the start of each run.
  void begin(const Request& request, const std::string& epoch);
  /// Collective: takes the step's velocities, and gives `source` the field of the instant.
  void follow(const Request& request, const MeasuredInput& input, FieldSource& source);

  /// Whether a run only adds its step to the window, and needs no result.
  bool onlyRecords(const Request& request) const { return request.preparatory && !setsScales_; }
  /// As of the last follow().
  const Flow* flow() const { return flow_ ? &*flow_ : nullptr; }

  /// AdvectionScale; 0 chooses one.
  double scale = 0;
  Lifespan lifespan{};

private:
  /// The first and the last step that a frame may depend on.
  std::array<int, 2> window(const Request& request) const;
  Raster<float> readVelocities(const MeasuredInput& input, const FieldSource& source);
  Flow::Clock clockFor(const Request& request, bool onMap) const;

  std::string epoch_;
  bool setsScales_ = false;
  double peak_ = 0;
  /// By step. Ranks that make no result hold empty rasters, so that all ask for the same steps.
  std::map<int, Raster<float>> steps_;
  FlowNodes nodes_;
  FieldSource coarse_;
  std::optional<Flow> flow_;
};

} // namespace ft
