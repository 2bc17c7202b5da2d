// The part of FieldFilter that turns one time step of its input into a PreparedField.
#include "Core/Engine/FieldFilter.h"

#include "Core/Domain/Surface/Wires.h"
#include "Core/Interpret/Stress.h"

namespace ft
{
namespace
{

/// Collective: the fine parts of a plane, at its default Resolution. Every rank lends its cells.
std::vector<std::pair<FineWindow, FieldSource>> openFineParts(const MeasuredInput& measured,
                                                              const FieldSource& source)
{
  SourceOptions options = source.options();
  options.execution = options.execution.aside();
  // A gradient is blurred over several pixels, so finer ones would show nothing new.
  const FieldType type = resolve(options.field, measured.catalog(), 2).type;
  if (type == FieldType::Gradient || type == FieldType::Contour)
  {
    return {};
  }
  std::vector<std::pair<FineWindow, FieldSource>> parts;
  for (const FineWindow& window :
       fineWindows(measured, source.frame(), options.ranks, options.execution))
  {
    options.frame = window.frame;
    options.box = options.owned = source.box().empty() ? Box() : window.frame.lattice().box();
    FieldSource& fine = parts.emplace_back(window, source).second;
    fine.open(measured, options);
    fine.leaveRanks();
  }
  return parts;
}

} // namespace

SourceOptions FieldFilter::settle(const Request& request)
{
  if (input.advect)
  {
    motion_.begin(request, epoch(request));
  }
  measured_.gapWidth = input.gapWidth;
  Phases phases(request.execution, 2);
  measured_.update(read(request), planned_.needs.use, input.field, request.ranks,
                   phases.next("Measuring the input"));
  measured_.report(request.note, request.execution);
  const InputGeometry& geometry = measured_.geometry();
  if (geometry.unreadCells > 0)
  {
    request.execution.warn(undrawnCellsWarning(geometry.unreadCells));
  }

  const Form domain = planned_.domain;
  if (geometry.curved() && domain != Form::Surface)
  {
    requireDomain(Form::Surface, true);
    throw Error("The input is curved at only some time steps. Set Domain to Surface.");
  }

  SourceOptions options;
  options.frame = geometry.empty() || domain == Form::Surface
                      ? planned_.frame
                      : makeFrame(geometry, frameOptions(), &planned_.frame);
  if (const Plane usual = defaultPlane(geometry), plane = input.plane.value_or(usual);
      geometry.level && domain == Form::Plane && plane.origin == usual.origin &&
      plane.normal == usual.normal)
  {
    request.note(message("Showing the level z = ", *geometry.level, ". For another, move Plane."));
  }
  if (!request.preparatory)
  {
    properties_.warnOfIgnored(domain, request.execution);
  }
  if (!request.preparatory && input.advect)
  {
    properties_.warnOfIgnored(Form::Motion, request.execution);
  }
  options.box = options.owned = options.frame.window();
  valuesInUse["Scattered"] = {measured_.isScattered() ? 1.0 : 0.0};
  options.field = input.field;
  options.missing = input.missing;
  options.epoch = epoch(request);
  options.scales = planned_.view ? planned_.view->scales : nullptr;
  options.ranks = request.ranks;
  options.execution = phases.next("Resampling");
  for (const Properties::ArrayEntry& entry : properties_.arrays())
  {
    if (entry.choice != &input.missing.mask)
    {
      options.otherArrays.push_back(*entry.choice);
    }
  }
  options.allArrays = planned_.needs.passesArrays || domain == Form::Surface;
  options.note = request.note;
  options.timeStep = request.timeSteps > 1 ? request.timeStep : -1;
  settleTensor(request, options);
  return options;
}

void FieldFilter::settleTensor(const Request& request, SourceOptions& options)
{
  const Catalog& catalog = measured_.catalog();
  Channels channels{likelyArraysOf(input.field, catalog)};
  const FieldChoice resolved =
      channels.arrays.empty() ? FieldChoice() : resolve(input.field, catalog, 2);
  const bool tensor = resolved.isTensor() && planned_.needs.use == InputUse::Field;
  // Like a scale, the answer holds for all time steps that are locked together.
  if (request.ranks.any(options.epoch != openedEpoch_))
  {
    const ArrayInfo* mask = input.missing.mask ? catalog.find(input.missing.mask) : nullptr;
    channels.noData = {mask ? std::optional(*mask) : std::nullopt, input.missing.maskThreshold,
                       input.missing.fillValue};
    stress_ = tensor && isStress(resolved, channels, measured_.blocks(), request.ranks,
                                 request.execution.aside());
  }
  options.stress = stress_;

  const Families families = planned_.needs.families;
  const bool solid = planned_.domain == Form::Volume;
  FieldType& type = options.field.type;
  if (type == FieldType::Auto && tensor && stress_ && families == Families::BothOfStress && !solid)
  {
    type = FieldType::TensorBoth;
    request.note(message("Taking ", quotedNames(channels.arrays),
                         " for a stress, with tension light or orange, and compression dark or "
                         "blue. For one direction, set FieldType to Tensor Major or Minor."));
  }
  else if (type == FieldType::TensorBoth &&
           (families == Families::One || (families != Families::Whole && solid)))
  {
    type = FieldType::TensorMajor;
    request.execution.warn(
        solid ? "Tensor Both has no 3D form, so this shows the major direction. For both, set "
                "Domain to Slice or Surface."
              : "With these settings the filter follows one direction, so Tensor Both shows the "
                "major one.");
  }
  bothFamilies_ = type == FieldType::TensorBoth && families != Families::Whole;
}

bool FieldFilter::settleSurface(const Request& request, SourceOptions& options)
{
  const Needs& needs = planned_.needs;
  AtlasOptions layout{input.resolution, 0, input.followsView};
  Bounds reach = planned_.region;
  // In a view, a margin would hide what lies behind it.
  if (setsLimits(reach) && !planned_.view && !measured_.geometry().empty())
  {
    const double steps = options.box.size(0) - 1;
    const double texel = longestSide(worldBounds(cropped(measured_.geometry(), reach))) / steps;
    layout.span = steps * (input.followsView ? steadyPixel(texel) : texel);
    for (std::size_t i = 0; i < 6; i += 2)
    {
      const double margin = reach[i] < reach[i + 1] ? needs.surfaceMargin * texel : 0;
      reach[i] -= margin;
      reach[i + 1] += margin;
    }
  }
  Phases phases(options.execution, 3);
  Surface& surface = measured_.takeSurface(reach, input.missing.fillValue, request.ranks,
                                           phases.next("Making the surface"), slices());
  if (!request.firstPiece)
  {
    return false;
  }
  if (surface.mesh()->size() == 0)
  {
    if (input.advect)
    {
      motion_.recordGap(request);
    }
    if (!input.advect || !motion_.onlyRecords())
    {
      request.execution.warn(
          setsLimits(reach) ? "The result is blank, because Region holds none of the surface."
          : !slices().empty()
              ? "The result is blank, because all three slices miss the input. Move Plane into it."
              : "The result is blank, because the input has no surface at this time step.");
    }
    return false;
  }

  const Execution layingOut = phases.next("Laying out the atlas");
  std::shared_ptr<const Sites> sites;
  if (needs.sites == SurfaceSites::Corners)
  {
    sites = cornerSites(surface.mesh());
  }
  else if (const std::optional<View>& view = planned_.view)
  {
    if (needs.sites == SurfaceSites::OwnTexture &&
        !(measured_.listAtlas() == Box::ofSize(view->width, view->height)))
    {
      throw Error("The texture was not made for this view. Give its filter the same one.");
    }
    requireMemory(9.0 * view->width * view->height, "the view's size");
    sites = std::make_shared<Atlas>(surface.mesh(), *view, layingOut);
  }
  else if (needs.sites == SurfaceSites::OwnTexture)
  {
    sites = surface.ownAtlas(measured_.listAtlas(), layingOut);
  }
  else
  {
    const int own = input.resolution == automaticResolution && needs.atlasResolution
                        ? needs.atlasResolution(*surface.mesh())
                        : automaticResolution;
    sites = surface.atlas(own == automaticResolution ? layout : AtlasOptions{own}, layingOut);
  }
  options.frame = Frame(sites, measured_.geometry());
  options.onSlices = !slices().empty();
  options.box = options.owned = options.frame.lattice().box();
  options.ranks = Ranks();
  options.execution = phases.next("Resampling");
  return true;
}

std::vector<Section> FieldFilter::slices() const
{
  const InputGeometry& solid = measured_.geometry();
  if (solid.dimension < 3 || solid.flatAxis >= 0)
  {
    return {};
  }
  const Plane plane = input.plane.value_or(defaultPlane(solid));
  return planned_.domain == Form::Plane            ? std::vector{Section(plane, solid)}
         : input.domain == DomainKind::ThreeSlices ? threeSections(plane, solid)
                                                   : std::vector<Section>();
}

Arrays FieldFilter::makeWires(const Request& request)
{
  const std::vector<Section> planes = slices();
  // Layers keep their texture's lines. What has depth needs them wherever it is shown later.
  if (!planned_.needs.makesPieces || planned_.needs.sites == SurfaceSites::OwnTexture ||
      request.preparatory ||
      !(request.displayed || planes.size() > 1 || planned_.domain == Form::Volume))
  {
    return {};
  }
  const InputGeometry& solid = measured_.geometry();
  if (solid.empty() || (planes.empty() && planned_.domain != Form::Volume))
  {
    return {Array::of(sliceEdgesName, std::vector<double>()),
            Array::of(solidOutlineName, std::vector<double>())};
  }
  const SurfaceMesh& skin = measured_.skin(request.ranks, request.execution.aside());
  return {sliceEdges(skin, solid, planes, input.followsView ? Bounds() : input.region),
          solidOutline(skin)};
}

std::optional<PreparedField> FieldFilter::prepare(const Request& request)
{
  const Needs& needs = planned_.needs;
  SourceOptions options = settle(request);
  // On every rank, so that all ask for the same time steps.
  openedEpoch_ = options.epoch;
  wires_ = makeWires(request);
  if (planned_.domain == Form::Surface)
  {
    if (!settleSurface(request, options))
    {
      return std::nullopt;
    }
  }
  else if (needs.makesPieces)
  {
    const ImagePiece piece = request.piece(options.frame);
    options.box = needs.reach(options.frame, piece.boxToMake(), request.ranks);
    options.owned = piece.owned;
    options.streaming = piece.streaming;
  }
  else if (!request.firstPiece)
  {
    options.box = options.owned = Box();
  }

  source_.open(measured_, options);
  PreparedField field{source_, planned_.domain, nullptr};
  if (input.advect)
  {
    motion_.follow(request, measured_, source_);
    if (motion_.onlyRecords())
    {
      return std::nullopt;
    }
    field.flow = motion_.flow();
    valuesInUse["AdvectionScale"] = {field.flow->clock().scale};
  }
  const InputGeometry& geometry = measured_.geometry();
  if (needs.resolvesFineCells && input.resolution == automaticResolution &&
      planned_.domain == Form::Plane && !geometry.image && !geometry.empty())
  {
    field.fineParts = openFineParts(measured_, source_);
  }
  if (!needs.makesPieces)
  {
    source_.leaveRanks();
  }
  return needs.makesPieces || request.firstPiece ? std::optional(std::move(field)) : std::nullopt;
}

void FieldFilter::addDomainBounds(Output& output) const
{
  output.fieldData.insert(output.fieldData.end(), wires_.begin(), wires_.end());
  const Bounds bounds = worldBounds(measured_.geometry());
  if (input.followsView)
  {
    output.fieldData.push_back(
        Array::of(domainBoundsName, std::vector<double>(bounds.begin(), bounds.end())));
  }
}

void FieldFilter::tellChoice(const FieldSource& source)
{
  const FieldChoice resolved =
      resolve(source.choice(), source.catalog(), source.lattice().dimension());
  const BasisChoice basis = source.basisOf(input.field);
  valuesInUse["FieldType"] = {1.0 * static_cast<int>(resolved.type)};
  valuesInUse["Basis"] = {1.0 * static_cast<int>(basis.kind)};
  const bool chosen = norm(basis.axis) > 0;
  valuesInUse["BasisAxis"] = {basis.axis.x, basis.axis.y, chosen ? basis.axis.z : 1};
}

} // namespace ft
