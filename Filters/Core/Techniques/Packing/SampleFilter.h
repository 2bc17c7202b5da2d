#pragma once

#include "Core/Engine/Filter.h"
#include "Core/Resample/MeasuredInput.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{

/// What a SampleFilter works on.
struct Samples
{
  /// In world space.
  std::vector<packing::Glyph> glyphs;
  /// See carriedArrays().
  Arrays arrays;
  /// Of the output image, and the samples' domain in its lattice.
  Frame frame;
  packing::Domain domain;
  /// They lie in no one plane, so that no image shows them.
  bool curved = false;
  /// They have a medium axis. Unless they were packed in a plane, the frame is then a volume.
  bool solid = false;
  /// The input's, lent for this run.
  Arrays fieldData{};
};

/// Collective: measures `surface`, and makes an atlas of it for `count` samples, unless
/// `resolution` is positive. Null where piece 0 is not made, or if there is no area.
std::shared_ptr<const Atlas> atlasForSamples(MeasuredInput& measured, const Dataset& surface,
                                             Index count, int resolution, const Request& request,
                                             const Execution& execution);

/// Base of the filters that take points with MajorAxis and MinorAxis, and draw an image on
/// output 1. It covers the domain in which the samples were made or, if that is unknown, their
/// bounds.
class SampleFilter : public Filter
{
public:
  /// 0 takes the sampler's grid.
  int resolution = automaticResolution;

protected:
  SampleFilter() { properties_.add("Resolution", resolution); }

  Plan makePlan(const Request& request) override;
  const Frame& plannedFrame() const { return plannedFrame_; }
  /// Collective: all samples where piece 0 is made, and none elsewhere.
  Samples gatherSamples(const Request& request) const;

private:
  Samples readSamples(const Request& request, const Frame* planned) const;

  Frame plannedFrame_;
  /// What that was worked out from.
  std::string plannedFrom_;
};

} // namespace ft
