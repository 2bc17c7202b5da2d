// FieldFilter's properties and its plan. Preparation.cxx has what it does in a run.
#include "Core/Engine/FieldFilter.h"

#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Engine/Survey.h"
#include "Core/Resample/FieldDecoding.h"

#include <algorithm>

namespace ft
{

FieldFilter::FieldFilter()
{
  properties_.addArray("Field", input.field.array);
  properties_.addArray("ComponentX", input.field.components[0]);
  properties_.addArray("ComponentY", input.field.components[1]);
  properties_.addArray("ComponentZ", input.field.components[2]);
  properties_.addArray("Mask", input.missing.mask);
  properties_.add("GradientBlur", input.field.blur, {0, 256});
  properties_.add("FieldType", input.field.type, FieldType::TensorBoth);
  properties_.add("Reverse", input.field.reverse, Reverse::On);
  properties_.add("FieldSmoothing", input.field.smoothing, {0, 32});
  properties_.add("AngleUnits", input.field.angleUnits, AngleUnits::BearingFrom);
  properties_.add("Basis", input.field.basis.kind, Basis::Grid);
  properties_.add("BasisOrigin", input.field.basis.origin, {-1e150, 1e150});
  properties_.add("BasisAxis", input.field.basis.axis, {-1e150, 1e150});
  properties_.add("GapWidth", input.gapWidth, notNegative);
  properties_.add("TensorOrder", input.field.order, TensorOrder::Voigt);
  properties_.add("MaskThreshold", input.missing.maskThreshold);
  properties_.add("FillValue", input.missing.fillValue);
  properties_.add("DetectFillValue", input.missing.detectFillValue);
  properties_.add("Domain", input.domain, DomainKind::ThreeSlices);
  properties_.add("Region", input.region, {-1e150, 1e150});
  properties_.add("FollowView", input.followsView);
  properties_.add("Resolution", input.resolution);
  properties_.add("Periodic", input.periodic);
  properties_.add("Seed", input.seed);
  properties_.add("LockScales", input.lockScales);
  properties_.add("LockTimeStep", input.lockTimeStep);
  properties_.ignoreIn(Form::Surface, {"Periodic", "GradientBlur"});
}

void FieldFilter::offerAdvect(const Lifespan& lifespan)
{
  motion_.lifespan = lifespan;
  properties_.add("Advect", input.advect);
  properties_.add("AdvectionScale", motion_.scale, {0, 1e100});
}

FrameOptions FieldFilter::frameOptions() const
{
  const Needs& needs = planned_.needs;
  const InputGeometry& geometry = planned_.geometry;
  FrameOptions options;
  options.volume = input.domain == DomainKind::Volume;
  options.plane = input.plane;
  const bool solid = options.volume && geometry.flatAxis < 0 && !geometry.curved();
  options.resolution = input.resolution != automaticResolution ? input.resolution
                       : solid                                 ? needs.volumeResolution
                                                               : needs.planeResolution;
  options.region = planned_.region;
  if (planned_.view && !solid)
  {
    // A texture that was made for the view has its pixels already.
    const bool keepsGrid = needs.sites == SurfaceSites::OwnTexture;
    options.resolution = keepsGrid ? 0 : automaticResolution;
    options.view = keepsGrid ? nullptr : &*planned_.view;
  }
  options.asWindow = needs.local;
  options.steady = input.followsView;
  options.squarePixels = needs.squarePixels;
  options.periodic = {input.periodic[0] != 0, input.periodic[1] != 0, input.periodic[2] != 0};
  const Basis basis = input.field.basis.kind;
  options.wrapsGlobe = basis == Basis::Auto || basis == Basis::Geographic || basis == Basis::Grid;
  return options;
}

// The extent must be planned before any data flows, but only the data tells a mesh's shape. It is
// measured once, so that the extent stays while time passes and properties change.
void FieldFilter::measureEarly(const Request& request, InputUse use)
{
  const FieldChoice& field = input.field;
  const std::string from =
      message(inputVersion(request), ' ', input.gapWidth, ' ', static_cast<int>(use),
              static_cast<int>(field.type), static_cast<int>(field.array.role), field.array.name,
              ' ', field.components[0].name);
  if (request.ranks.any(from != plannedFrom_))
  {
    plannedFrom_.clear();
    Dataset data = *read(request);
    hadPoints_ = request.ranks.any(!data.blocks.empty());
    carriesAtlas_ =
        request.ranks.any(data.kind != Dataset::Kind::Image && atlasAmong(data.fieldData));
    measured_.gapWidth = input.gapWidth;
    measured_.update(std::move(data), use, field, request.ranks, request.execution);
    planned_.geometry = measured_.geometry();
    plannedFrom_ = from;
  }
}

bool FieldFilter::hasOnlyPoints(const Request& request)
{
  measureEarly(request, InputUse::Cells);
  return planned_.geometry.empty() && hadPoints_;
}

void FieldFilter::requireDomain(Form domain, bool curved) const
{
  if (domains_.count(domain) == 0)
  {
    throw Error(
        domain == Form::Volume
            ? "This technique has no 3D form. Set Domain to Slice."
            : message(curved                                ? "The input is a curved surface"
                      : input.domain == DomainKind::Surface ? "Domain is Surface"
                                                            : "Three Slices make a surface",
                      ", and this technique has no form for surfaces. LineIntegralConvolution, "
                      "SpotNoiseTexture, "
                      "AnisotropicEllipseSampler, FieldSingularities and TextureLayers have one. "
                      "Use one of those, "
                      "or ",
                      curved ? "give this filter a plane or a solid." : "set Domain to Slice."));
  }
  if (planned_.needs.refusals.count(domain) > 0)
  {
    throw Error(planned_.needs.refusals.at(domain));
  }
}

const FieldPlan& FieldFilter::planField(const Request& request, Needs needs)
{
  const InputUse use = needs.use;
  const InputGeometry& geometry = planned_.geometry;
  const bool mapped = request.view && request.view->mapping;
  planned_.view = needs.makesPieces || mapped ? request.view : std::nullopt;
  planned_.region = planned_.view && input.followsView ? Bounds() : input.region;
  planned_.needs = std::move(needs);
  // This refuses a bad resolution before anything is read.
  planned_.frame = makeFrame(frameOptions());
  const Input& given = request.inputs[0];
  if (!given || (given.image && use != InputUse::Points))
  {
    plannedFrom_.clear();
    carriesAtlas_ = false;
    planned_.geometry = given ? geometryOfImage(*given.image) : InputGeometry();
  }
  else
  {
    measureEarly(request, use);
  }

  const bool threeSlices = input.domain == DomainKind::ThreeSlices && geometry.flatAxis < 0;
  const bool surface =
      geometry.curved() || threeSlices ||
      (planned_.needs.sites == SurfaceSites::OwnTexture ? carriesAtlas_
                                                        : input.domain == DomainKind::Surface);
  planned_.frame =
      surface || geometry.empty() ? makeFrame(frameOptions()) : makeFrame(geometry, frameOptions());
  planned_.domain = surface                                     ? Form::Surface
                    : planned_.frame.lattice().dimension() == 3 ? Form::Volume
                                                                : Form::Plane;
  requireDomain(planned_.domain, geometry.curved());
  if (mapped && planned_.domain != Form::Plane)
  {
    throw Error("A mapping shows a plane. Give a flat input, or set Domain to Slice.");
  }
  if (geometry.empty() && given && request.timeSteps < 2)
  {
    throw Error(
        use == InputUse::Points
            ? "The input has fewer than three points, or they are collinear. Connect "
              "points that span an area."
            : "The input is empty, or has only lines, or points in a row. Connect an image, or a "
              "mesh or points with area or volume.");
  }
  if (input.advect && (planned_.domain == Form::Volume || use != InputUse::Field))
  {
    throw Error(use == InputUse::Field
                    ? "Advect works in a plane or on a surface. Set Domain to Slice."
                    : "Advect needs a field, which this Method does not use. Choose another.");
  }
  const Box& shown = planned_.frame.window();
  const Bounds whole = worldBounds(geometry);
  valuesInUse["Resolution"] = {1.0 * std::max({shown.size(0), shown.size(1), shown.size(2)})};
  valuesInUse["Region"].assign(whole.begin(), geometry.empty() ? whole.begin() : whole.end());
  valuesInUse["OnSurface"] = {surface ? 1.0 : 0.0};
  return planned_;
}

std::optional<Box> FieldFilter::inputPoints(const Request& request)
{
  const auto& [needs, geometry, domain, frame, view, region] = planned_;
  if (!needs.makesPieces || !geometry.image || !plannedFrom_.empty() || domain == Form::Surface ||
      input.advect)
  {
    return std::nullopt;
  }
  const Properties::Magnified lengths(properties_, request.magnification());
  const ImagePiece piece = request.piece(frame);
  if (piece.streaming ? needs.usesWholeField : request.ranks.count() == 1)
  {
    return std::nullopt;
  }
  const Box pixels = frame.lattice().halo(needs.reach(frame, piece.boxToMake(), Ranks()),
                                          decodingMargin(input.field, geometry, frame));
  const Box points = pointsUnder(*geometry.image, frame, pixels);
  return points.empty() ? std::nullopt : std::optional(points);
}

std::string FieldFilter::epoch(const Request& request) const
{
  const bool locked = input.advect || (input.lockScales && request.timeStep >= 0);
  std::string text =
      message(std::hexfloat, request.version, ' ', request.ranks.count(), ' ',
              locked ? 0 : request.time.value_or(0), ' ', locked ? -1 : request.timeStep);
  if (const std::optional<View>& view = planned_.view)
  {
    text +=
        message(' ', view->width, ' ', view->height, ' ', view->magnification, ' ', view->mapping);
    for (const double entry : view->camera)
    {
      text += message(std::hexfloat, ' ', entry);
    }
  }
  return text;
}

std::vector<int> FieldFilter::stepsBefore(const Request& request)
{
  std::vector<int> locked{std::clamp(input.lockTimeStep, 0, request.timeSteps - 1)};
  if (input.lockTimeStep < 0 && planned_.needs.widensScales)
  {
    locked = surveySteps(request.timeSteps);
    // A moving texture upstream reads least when time runs forwards.
    std::sort(locked.begin(), locked.end());
  }
  if (input.advect)
  {
    return motion_.stepsBefore(request, epoch(request),
                               input.lockScales ? locked : surveySteps(request.timeSteps));
  }
  const bool known = (planned_.view && planned_.view->scales) ||
                     (openedEpoch_ == epoch(request) && request.lastRunSucceeded);
  return input.lockScales && locked != std::vector{request.timeStep} && !known ? locked
                                                                               : std::vector<int>();
}

} // namespace ft
