#include "Core/Engine/FieldFilter.h"

#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Engine/Survey.h"
#include "Core/Resample/FieldDecoding.h"

#include <algorithm>

namespace ft
{
namespace
{

[[noreturn]] void refuseSurface(bool curved)
{
  throw Error(message(
      curved ? "The input is a curved surface" : "Domain is Surface",
      ", and this technique has no form for surfaces. LineIntegralConvolution, SpotNoiseTexture, "
      "AnisotropicEllipseSampler, FieldSingularities and TextureLayers have one. Use one of those, "
      "or ",
      curved ? "give this filter a plane or a solid." : "set Domain to Slice."));
}

void warnOfStillWalls(const Field& field, const Execution& execution)
{
  Index known = 0;
  Index still = 0;
  for (Index i = 0; i < field.valid.size(); ++i)
  {
    known += field.valid.begin()[i];
    still += field.valid.begin()[i] != 0 && !field.hasDirection(i) ? 1 : 0;
  }
  if (10 * still > known)
  {
    execution.warn(message(
        "The field has no direction along ", 100 * still / known, "% of the surface. ",
        field.undirected ? "It is zero or isotropic there."
                         : "Velocity is zero on a no-slip wall: choose the wall shear stress as "
                           "Field, or use a surface just off the wall.",
        " If zero stands for no data, set FillValue to 0."));
  }
}

} // namespace

FieldFilter::FieldFilter()
{
  properties_.addArray("Field", input.field.array);
  properties_.addArray("ComponentX", input.field.components[0]);
  properties_.addArray("ComponentY", input.field.components[1]);
  properties_.addArray("ComponentZ", input.field.components[2]);
  properties_.addArray("Mask", input.missing.mask);
  properties_.add("GradientBlur", input.field.blur, {0, 256});
  properties_.add("FieldType", input.field.type, FieldType::Contour);
  properties_.add("AngleUnits", input.field.angleUnits, AngleUnits::BearingFrom);
  properties_.add("Basis", input.field.basis.kind, Basis::Grid);
  properties_.add("BasisOrigin", input.field.basis.origin, {-1e150, 1e150});
  properties_.add("BasisAxis", input.field.basis.axis, {-1e150, 1e150});
  properties_.add("GapWidth", input.gapWidth, notNegative);
  properties_.add("TensorOrder", input.field.order, TensorOrder::Voigt);
  properties_.add("MaskThreshold", input.missing.maskThreshold);
  properties_.add("FillValue", input.missing.fillValue);
  properties_.add("DetectFillValue", input.missing.detectFillValue);
  properties_.add("Domain", input.domain, DomainKind::Surface);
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
  FrameOptions options;
  options.plane = input.plane;
  options.resolution = input.resolution;
  options.region = input.region;
  options.steady = input.followsView;
  options.squarePixels = true;
  options.periodic = {input.periodic[0] != 0, input.periodic[1] != 0, input.periodic[2] != 0};
  const Basis basis = input.field.basis.kind;
  options.wrapsGlobe = basis == Basis::Auto || basis == Basis::Geographic || basis == Basis::Grid;
  return options;
}

// The extent must be planned before any data flows, but only the data tells a mesh's shape. It is
// measured once, so that the extent stays while time passes and properties change.
const InputGeometry& FieldFilter::measureEarly(const Request& request)
{
  const FieldChoice& field = input.field;
  const std::string from =
      message(inputVersion(request), ' ', input.gapWidth, ' ', static_cast<int>(inputUse()),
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
    measured_.update(std::move(data), inputUse(), field, request.ranks, request.execution);
    plannedGeometry_ = measured_.geometry();
    plannedFrom_ = from;
  }
  return plannedGeometry_;
}

Plan FieldFilter::makePlan(const Request& request)
{
  plannedFrame_ = frame_ = makeFrame(frameOptions());
  const Input& given = request.inputs[0];
  if (!given || (given.image && inputUse() != InputUse::Points))
  {
    plannedFrom_.clear();
    plannedGeometry_ = given ? geometryOfImage(*given.image) : InputGeometry();
  }
  else
  {
    measureEarly(request);
  }

  onSurface_ = wantsSurface();
  if (onSurface_ && !hasForm(Form::Surface))
  {
    refuseSurface(plannedGeometry_.curved());
  }
  if (!plannedGeometry_.empty())
  {
    plannedFrame_ = frame_ = onSurface_ ? frame_ : makeFrame(plannedGeometry_, frameOptions());
  }
  else if (given && request.timeSteps < 2)
  {
    throw Error(
        inputUse() == InputUse::Points
            ? "The input has fewer than three points, or they are collinear. Connect "
              "points that span an area."
            : "The input is empty, or has only lines, or points in a row. Connect an image, or a "
              "mesh or points with area or volume.");
  }
  if (input.advect && (frame_.lattice().dimension() == 3 || inputUse() != InputUse::Field))
  {
    throw Error(inputUse() == InputUse::Field
                    ? "Advect works in a plane or on a surface. Set Domain to Slice."
                    : "Advect needs a field, which this Method does not use. Choose another.");
  }
  const Box& shown = frame_.window();
  const Bounds whole = worldBounds(plannedGeometry_);
  valuesInUse["Resolution"] = {1.0 * std::max({shown.size(0), shown.size(1), shown.size(2)})};
  valuesInUse["Region"].assign(whole.begin(),
                               plannedGeometry_.empty() ? whole.begin() : whole.end());
  valuesInUse["OnSurface"] = {onSurface_ ? 1.0 : 0.0};
  return {};
}

std::optional<Box> FieldFilter::pointsUnder(const Box& pixels) const
{
  if (!plannedGeometry_.image || !plannedFrom_.empty() || onSurface_ || input.advect)
  {
    return std::nullopt;
  }
  const int margin = decodingMargin(input.field, plannedGeometry_, plannedFrame_);
  const Box points = ft::pointsUnder(*plannedGeometry_.image, plannedFrame_,
                                     plannedFrame_.lattice().halo(pixels, margin));
  return points.empty() ? std::nullopt : std::optional(points);
}

std::string FieldFilter::epoch(const Request& request) const
{
  const bool locked = input.advect || (input.lockScales && request.timeStep >= 0);
  return message(std::hexfloat, request.version, ' ', request.ranks.count(), ' ',
                 locked ? 0 : request.time.value_or(0), ' ', locked ? -1 : request.timeStep);
}

std::vector<int> FieldFilter::lockedSteps(const Request& request) const
{
  return {std::clamp(input.lockTimeStep, 0, request.timeSteps - 1)};
}

std::vector<int> FieldFilter::stepsBefore(const Request& request)
{
  const std::vector<int> locked = lockedSteps(request);
  if (input.advect)
  {
    return motion_.stepsBefore(request, epoch(request),
                               input.lockScales ? locked : surveySteps(request.timeSteps));
  }
  const bool known = openedEpoch_ == epoch(request) && request.lastRunSucceeded;
  return input.lockScales && locked != std::vector{request.timeStep} && !known ? locked
                                                                               : std::vector<int>();
}

SourceOptions FieldFilter::settle(const Request& request)
{
  if (input.advect)
  {
    motion_.begin(request, epoch(request));
  }
  measured_.gapWidth = input.gapWidth;
  Phases phases(request.execution, 2);
  measured_.update(read(request), inputUse(), input.field, request.ranks,
                   phases.next("Measuring the input"));
  measured_.report(request.note, request.execution);
  const InputGeometry& geometry = measured_.geometry();
  if (geometry.unreadCells > 0)
  {
    request.execution.warn(undrawnCellsWarning(geometry.unreadCells));
  }

  if (geometry.curved() && !onSurface_)
  {
    hasForm(Form::Surface)
        ? throw Error("The input is curved at only some time steps. Set Domain to Surface.")
        : refuseSurface(true);
  }

  SourceOptions options;
  options.frame = frame_ = geometry.empty() || onSurface_
                               ? plannedFrame_
                               : makeFrame(geometry, frameOptions(), &plannedFrame_);
  if (const Plane usual = defaultPlane(geometry), plane = input.plane.value_or(usual);
      geometry.level && !onSurface_ && frame_.lattice().dimension() == 2 &&
      plane.origin == usual.origin && plane.normal == usual.normal)
  {
    request.note(message("Showing the level z = ", *geometry.level, ". For another, move Plane."));
  }
  for (const auto& [form, used] : {std::pair{Form::Surface, onSurface_},
                                   {Form::Volume, frame_.lattice().dimension() == 3},
                                   {Form::Motion, input.advect}})
  {
    if (used && !request.preparatory)
    {
      properties_.warnOfIgnored(form, request.execution);
    }
  }
  options.box = options.owned = frame_.window();
  valuesInUse["Scattered"] = {measured_.isScattered() ? 1.0 : 0.0};
  options.field = input.field;
  options.missing = input.missing;
  options.epoch = epoch(request);
  options.ranks = request.ranks;
  options.execution = phases.next("Resampling");
  for (const Properties::ArrayEntry& entry : properties_.arrays())
  {
    if (entry.choice != &input.missing.mask)
    {
      options.otherArrays.push_back(*entry.choice);
    }
  }
  options.allArrays = passesArrays();
  options.note = request.note;
  options.timeStep = request.timeSteps > 1 ? request.timeStep : -1;
  return options;
}

FieldSource& FieldFilter::open(const Request& request, const SourceOptions& options)
{
  source_.open(measured_, options);
  openedEpoch_ = options.epoch;
  if (input.advect)
  {
    motion_.follow(request, measured_, source_);
  }
  if (flow())
  {
    valuesInUse["AdvectionScale"] = {flow()->clock().scale};
  }
  return source_;
}

std::shared_ptr<const Sites> FieldFilter::sitesOn(MeasuredInput&, Surface& surface,
                                                  const Execution& execution)
{
  return surface.atlas({input.resolution, surfaceSpan_, input.followsView}, execution);
}

FieldSource* FieldFilter::openSurface(const Request& request)
{
  SourceOptions options = settle(request);
  Bounds reach = input.region;
  surfaceSpan_ = 0;
  if (setsLimits(reach) && !measured_.geometry().empty())
  {
    const double steps = options.box.size(0) - 1;
    const double texel = longestSide(worldBounds(cropped(measured_.geometry(), reach))) / steps;
    surfaceSpan_ = steps * (input.followsView ? steadyPixel(texel) : texel);
    for (std::size_t i = 0; i < 6; i += 2)
    {
      const double margin = reach[i] < reach[i + 1] ? surfaceMargin() * texel : 0;
      reach[i] -= margin;
      reach[i + 1] += margin;
    }
  }
  Phases phases(options.execution, 3);
  Surface& surface = measured_.takeSurface(reach, input.missing.fillValue, request.ranks,
                                           phases.next("Making the surface"));
  // So that every rank asks for the same time steps.
  openedEpoch_ = options.epoch;
  if (!request.firstPiece)
  {
    return nullptr;
  }
  if (surface.mesh()->size() == 0)
  {
    if (input.advect)
    {
      motion_.recordGap(request);
    }
    if (!onlyRecords())
    {
      request.execution.warn(
          setsLimits(reach)
              ? "The result is blank, because Region holds none of the surface."
              : "The result is blank, because the input has no surface at this time step.");
    }
    return nullptr;
  }
  options.frame = frame_ =
      Frame(sitesOn(measured_, surface, phases.next("Laying out the atlas")), measured_.geometry());
  options.box = options.owned = frame_.lattice().box();
  options.ranks = Ranks();
  options.execution = phases.next("Resampling");
  return &open(request, options);
}

FieldSource* FieldFilter::openWhole(const Request& request)
{
  if (onSurface_)
  {
    return openSurface(request);
  }
  SourceOptions options = settle(request);
  options.box = options.owned = request.firstPiece ? options.box : Box();
  open(request, options).leaveRanks();
  return request.firstPiece ? &source_ : nullptr;
}

FieldSource FieldFilter::openAlso(const Request& request, const Frame& other) const
{
  SourceOptions options = source_.options();
  options.frame = other;
  options.box = options.owned = request.firstPiece ? other.lattice().box() : Box();
  options.ranks = request.ranks;
  options.execution = options.execution.aside();
  FieldSource source = source_;
  source.open(measured_, options);
  source.leaveRanks();
  return source;
}

void FieldFilter::addDomainBounds(Output& output) const
{
  const Bounds bounds = worldBounds(measured_.geometry());
  if (input.followsView)
  {
    output.fieldData.push_back(
        Array::of(domainBoundsName, std::vector<double>(bounds.begin(), bounds.end())));
  }
}

void FieldFilter::tellChoice(const FieldSource& source)
{
  const FieldChoice resolved = resolve(input.field, source.catalog(), source.lattice().dimension());
  const BasisChoice basis = source.basisOf(input.field);
  valuesInUse["FieldType"] = {1.0 * static_cast<int>(resolved.type)};
  valuesInUse["Basis"] = {1.0 * static_cast<int>(basis.kind)};
  const bool chosen = norm(basis.axis) > 0;
  valuesInUse["BasisAxis"] = {basis.axis.x, basis.axis.y, chosen ? basis.axis.z : 1};
}

void FieldFilter::warnIfBlank(const FieldSource& source, const Raster<std::uint8_t>& valid,
                              const Field* field)
{
  const auto anyIn = [&](const auto& values) {
    return source.ranks().any(
        std::any_of(values.begin(), values.end(), [](auto value) { return value != 0; }));
  };
  const Execution& execution = source.options().execution;
  if (!anyIn(valid))
  {
    const int step = source.options().timeStep;
    execution.warn(
        message(source.geometry().empty()
                    ? "The result is blank, because the input has no data at this time step."
                    : "The result is blank, because all of the data is missing or masked here. "
                      "Check the time step, Plane, Mask and FillValue.",
                step < 0 ? "" : message(" (At time step ", step, ".)")));
  }
  else if (field && source.frame().sites())
  {
    warnOfStillWalls(*field, execution);
  }
  else if (field && !anyIn(field->direction))
  {
    execution.warn("The result is blank, because the field has no direction anywhere: it is zero, "
                   "isotropic, or normal to the plane. Choose another Field or Plane.");
  }
}

} // namespace ft
