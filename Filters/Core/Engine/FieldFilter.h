#pragma once

#include "Core/Domain/Sight.h"
#include "Core/Engine/Filter.h"
#include "Core/Engine/Motion/Motion.h"

#include <set>

namespace ft
{

/// What a filter takes of a solid input.
enum class DomainKind
{
  Slice,
  Volume,
  Surface
};

/// The properties of docs/inputs.md.
struct InputSettings
{
  FieldChoice field;
  MissingData missing;
  double gapWidth = MeasuredInput().gapWidth;
  DomainKind domain = DomainKind::Slice;
  /// See FrameOptions.
  std::optional<Plane> plane;
  Bounds region{};
  /// A host keeps the region and the resolution at what its view shows.
  bool followsView = false;
  int resolution = automaticResolution;
  std::array<int, 3> periodic{};
  int seed = 0;
  /// Takes all scales that depend on the data from one time step.
  bool lockScales = false;
  int lockTimeStep = 0;
  /// Only for the techniques that offer it.
  bool advect = false;
};

/// Under FollowView: the field array with the whole input's bounds, to which a view can zoom out.
constexpr const char* domainBoundsName = "DomainBounds";

/// Base of the filters that read a field from input 0 onto a regular grid or a surface.
class FieldFilter : public Filter
{
public:
  std::vector<int> stepsBefore(const Request& request) override;
  bool movesBetweenSteps() const override { return input.advect; }
  std::vector<double> loopTimes() const override
  {
    return input.advect ? motion_.loopTimes() : std::vector<double>();
  }

  struct ViewSettings
  {
    Bounds region;
    int resolution;
  };

  /// What shows the part that a camera sees, at the camera's resolution. Nothing for a volume, or
  /// if no part is in view. A surface is known only after a run, and only to the root.
  std::optional<ViewSettings> settingsFor(const Camera& camera) const;

  /// Of the input as of the last plan().
  const InputGeometry& plannedGeometry() const { return plannedGeometry_; }
  /// Whether that plan works on a surface.
  bool onSurface() const { return onSurface_; }

  /// Whether it works on a surface, in a volume, or in a plane in which z varies.
  bool leavesXYPlane() const
  {
    return onSurface_ || frame_.lattice().dimension() == 3 || frame_.steps()[0].z != 0 ||
           frame_.steps()[1].z != 0;
  }

  InputSettings input;

protected:
  FieldFilter();

  int stepShown(const Request& request) const override
  {
    return input.advect ? motion_.stepShown(request) : request.timeStep;
  }
  bool needsOtherSteps(const Request& request) override
  {
    return input.advect && motion_.needsOtherSteps(request);
  }
  /// The steps that LockScales takes the scales from.
  virtual std::vector<int> lockedSteps(const Request& request) const;

  /// It may depend on settings, but not on data.
  virtual InputUse inputUse() const { return InputUse::Field; }
  /// By default a slice with square pixels, whatever the domain's kind.
  virtual FrameOptions frameOptions() const;
  /// Whether the output gets all of the input's arrays.
  virtual bool passesArrays() const { return true; }

  bool hasForm(Form form) const { return forms_.count(form) > 0; }
  /// How many texels past a region's edge the surface form reads.
  virtual int surfaceMargin() const { return 0; }
  /// Whether the settings and the planned geometry call for that form.
  virtual bool wantsSurface() const
  {
    return input.domain == DomainKind::Surface || plannedGeometry_.curved();
  }
  /// Where on a surface the input is read; by default, at the texels of a new atlas.
  virtual std::shared_ptr<const Sites> sitesOn(MeasuredInput& measured, Surface& surface,
                                               const Execution& execution);
  /// Whether the input, as last measured for a plan, is a surface with a texture.
  bool carriesAtlas() const { return carriesAtlas_ && !plannedFrom_.empty(); }

  /// Works out the frame, which for most inputs means reading them. Overrides call this first.
  Plan makePlan(const Request& request) override;
  /// Collective, while planning: the input at the step that it is at, as the present inputUse()
  /// sees it.
  const InputGeometry& measureEarly(const Request& request);
  /// Whether any rank had points in that step.
  bool hadPoints() const { return hadPoints_; }

  /// The frame as last planned or settled. Its extent holds for every time step.
  const Frame& frame() const { return frame_; }
  /// For inputPoints(): those that resampling `pixels` reads.
  std::optional<Box> pointsUnder(const Box& pixels) const;

  /// Collective: measures the input, and returns options for the whole lattice to narrow and open.
  SourceOptions settle(const Request& request);
  /// Collective.
  FieldSource& open(const Request& request, const SourceOptions& options);
  /// Collective, for filters whose result is not distributed: gathers the whole field where piece 0
  /// is made. Elsewhere, or for a surface without area, it returns null, and the filter has nothing
  /// to do.
  FieldSource* openWhole(const Request& request);

  /// Collective, after openWhole() in a plane: the same input on another frame.
  FieldSource openAlso(const Request& request, const Frame& other) const;
  /// As of the last settle().
  const MeasuredInput& measured() const { return measured_; }

  /// Adds the properties Advect and AdvectionScale.
  void offerAdvect(const Lifespan& lifespan);
  /// After open(): null without Advect.
  const Flow* flow() const { return input.advect ? motion_.flow() : nullptr; }
  /// After open(): whether this run needs no result, because it only shows Advect another step.
  bool onlyRecords() const { return input.advect && motion_.onlyRecords(); }

  void addDomainBounds(Output& output) const;
  /// Adds what the field has been taken for to the values in use.
  void tellChoice(const FieldSource& source);

  /// Collective: warns if nothing in `valid` has data, or nothing in the optional `field` a
  /// direction.
  static void warnIfBlank(const FieldSource& source, const Raster<std::uint8_t>& valid,
                          const Field* field);

  /// The domains that the technique works on besides a plane. Its constructor sets them.
  std::set<Form> forms_;

private:
  std::string epoch(const Request& request) const;
  FieldSource* openSurface(const Request& request);

  InputGeometry plannedGeometry_;
  /// What that was measured from; empty if the host told it.
  std::string plannedFrom_;
  bool hadPoints_ = false;
  bool carriesAtlas_ = false;
  bool onSurface_ = false;
  /// The length that the resolution spans on a surface; 0 for all of it.
  double surfaceSpan_ = 0;
  Frame plannedFrame_;
  Frame frame_;
  MeasuredInput measured_;
  FieldSource source_;
  std::string openedEpoch_;
  Motion motion_;
};

} // namespace ft
