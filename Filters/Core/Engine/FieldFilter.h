#pragma once

#include "Core/Engine/Filter.h"
#include "Core/Engine/Motion/Motion.h"
#include "Core/Engine/Needs.h"
#include "Core/Engine/PreparedField.h"

#include <set>

namespace ft
{

/// What a filter takes of a solid input.
enum class DomainKind
{
  Slice,
  Volume,
  Surface,
  ThreeSlices ///< at right angles to each other, as one surface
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

/// Where a filter will work, as far as that is known before any data flows.
struct FieldPlan
{
  /// Whether it works on a surface, in a volume, or in a plane in which z varies.
  bool leavesXYPlane() const
  {
    return domain != Form::Plane || frame.steps()[0].z != 0 || frame.steps()[1].z != 0;
  }

  Needs needs;
  InputGeometry geometry;
  Form domain = Form::Plane;
  /// Its extent holds for every time step. On a surface only its resolution counts.
  Frame frame;
  /// The request's, if the technique makes a texture or the view has a mapping.
  std::optional<View> view;
  /// Region, unless a view takes its place.
  Bounds region{};
};

/// Base of the filters that read a field from input 0 onto a plane, a surface or a volume.
///
/// A technique names its `domains_` when it is constructed. In makePlan() it gives its Needs to
/// planField(), and in run() it gets a PreparedField from prepare(). This class calls nothing of
/// the technique's.
class FieldFilter : public Filter
{
public:
  std::optional<Box> inputPoints(const Request& request) override;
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
  std::optional<ViewSettings> settingsFor(const View& view) const;

  /// Those of the last run, for View::scales.
  std::shared_ptr<const Scales> scales() const { return source_.scales(); }
  /// For a host whose axes stretch y by this factor, before the first plan; see joinPoints().
  void stretchJoining(double factor) { measured_.stretch = factor; }

  /// As of the last plan().
  const FieldPlan& planned() const { return planned_; }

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

  /// Adds the properties Advect and AdvectionScale.
  void offerAdvect(const Lifespan& lifespan);

  /// Collective: chooses the domain and the frame, which for most inputs means reading them.
  /// Throws if the technique cannot work there.
  const FieldPlan& planField(const Request& request, Needs needs);
  /// Collective, while planning: whether the input has points, but no cells with an area.
  bool hasOnlyPoints(const Request& request);

  /// Collective. A technique that makes pieces gets the field that its piece needs. Any other, and
  /// any on a surface, gets the whole field where piece 0 is made. There is nothing to do if the
  /// result is empty: on other ranks, without a surface, or if the step only serves Advect.
  std::optional<PreparedField> prepare(const Request& request);

  /// Whether the present or the last run shows both families of a tensor's eigenvectors.
  bool showsBothFamilies() const { return bothFamilies_; }

  /// Adds the field data by which a view can zoom out again, and a texture's lines; see Wires.h.
  void addDomainBounds(Output& output) const;
  /// Adds what the field has been taken for to the values in use.
  void tellChoice(const FieldSource& source);

  /// Where the technique can work.
  std::set<Form> domains_{Form::Plane};

private:
  FrameOptions frameOptions() const;
  /// Collective: measures the input at the step that it is at.
  void measureEarly(const Request& request, InputUse use);
  /// Throws unless the technique and its settings suit that domain.
  void requireDomain(Form domain, bool curved) const;
  std::string epoch(const Request& request) const;

  /// Collective: measures the input, and returns the options that open the whole frame.
  SourceOptions settle(const Request& request);
  /// Collective: tells whether the field is a stress, and settles which families are shown.
  void settleTensor(const Request& request, SourceOptions& options);
  /// Collective: narrows those to the surface's sites. False where there is no surface to work on.
  bool settleSurface(const Request& request, SourceOptions& options);
  /// The planes that cut the measured input; none unless that is a solid.
  std::vector<Section> slices() const;
  /// Collective.
  Arrays makeWires(const Request& request);

  FieldPlan planned_;
  Arrays wires_;
  /// What its geometry was measured from; empty if the host told it.
  std::string plannedFrom_;
  bool hadPoints_ = false;
  bool carriesAtlas_ = false;
  bool stress_ = false;
  bool bothFamilies_ = false;
  MeasuredInput measured_;
  FieldSource source_;
  std::string openedEpoch_;
  Motion motion_;
};

} // namespace ft
