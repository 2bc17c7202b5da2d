#include "Core/Techniques/Synthesis/SynthesisFilter.h"

#include "Core/Engine/BothFamilies.h"
#include "Core/Geometry/Spans.h"
#include "Core/Techniques/Topology/Singularities.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ft
{
namespace
{

constexpr int secondFieldPort = 2;
constexpr int inpaintPort = 3;

/// SaddleExemplar, AttractingNodeExemplar and so on.
std::string exemplarProperty(int type)
{
  std::string name = nameOf(static_cast<CriticalType>(type));
  name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
  return name + "Exemplar";
}

/// A pattern is drawn at its final size, and always tiles.
Ingredient patternIngredient(Pattern pattern, ExemplarOptions options)
{
  const auto side = static_cast<int>(std::lround(64 * std::exchange(options.scale, 1)));
  options.border =
      options.border == ExemplarBorder::Auto ? ExemplarBorder::Toroidal : options.border;
  return {std::make_shared<Exemplar>(exemplarOfPattern(pattern, side)), options};
}

/// A limit that allows all the levels that the recipe's largest exemplar can use.
int levelLimitOf(const SynthesisRecipe& recipe)
{
  double side = recipe.mixture[0].exemplar ? 0 : largestScaledExemplar;
  const auto include = [&](const Ingredient& ingredient) {
    const Box box = ingredient.exemplar ? ingredient.exemplar->picture.box() : Box();
    const int copies = ingredient.options.border == ExemplarBorder::Mirrored ? 2 : 1;
    side = std::max(side, copies * ingredient.options.scale * std::min(box.size(0), box.size(1)));
  };
  std::for_each(recipe.mixture.begin(), recipe.mixture.end(), include);
  for (const auto& marked : recipe.singularities)
  {
    include(marked.second);
  }
  include(recipe.second);
  return side >= 512 ? 7 : side >= 256 ? 6 : 5;
}

/// The drivers of the active operators, and of the mixture if it has several exemplars.
std::vector<const Driver*> driversOf(const SynthesisRecipe& recipe)
{
  std::vector<const Driver*> active;
  for (const Driver* driver : {&recipe.scale, &recipe.shear, &recipe.blur, &recipe.emboss,
                               &recipe.contrast, &recipe.brightness, &recipe.color, &recipe.mix})
  {
    if (driver == &recipe.mix ? recipe.mixture.size() > 1 : driver->active())
    {
      active.push_back(driver);
    }
  }
  return active;
}

/// The pixels of the field that `piece` depends on.
Box fieldBoxOf(const SynthesisRecipe& recipe, const Lattice& lattice, const Box& piece)
{
  // Each frame would widen the halo of the one before it.
  if (recipe.temporal || recipe.inpaints)
  {
    return lattice.box();
  }
  const Box tones = recipe.toneBox(lattice, piece);
  // Curvature reads one pixel further.
  const Box box = lattice.halo(synthesisFieldBox(lattice, tones, recipe.options), 1);
  const Box points =
      lattice.halo(tones, static_cast<int>(recipe.singularityRadius) + 1 + singularityReach({}));
  return !recipe.singularities.empty() && points.contains(box) ? points : box;
}

/// Whether the bounds of an input and of a frame meet, to within half a pixel.
bool overlaps(const InputGeometry& geometry, const Frame& frame)
{
  const Spans bounds = boundsOfBox({}, lastPoint(frame.lattice().box()), [&](const Vec3& corner) {
    return project(geometry.axes, frame.toWorld(corner));
  });
  const double slack = frame.pixelSize() / 2;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (bounds[axis].high + slack < geometry.low[axis] ||
        bounds[axis].low - slack > geometry.high[axis])
    {
      return false;
    }
  }
  return true;
}

} // namespace

SynthesisFilter::SynthesisFilter()
{
  domains_ = {Form::Plane, Form::Volume};
  inputPorts_.insert(inputPorts_.end(), {{PortKind::Mesh, true}, optionalImage});
  strandColors = {Vec3{1, 0.8, 0.4}, Vec3{0.25, 0.55, 1}};

  properties_.addArray("SecondField", secondField);
  addDriver("MixArray", recipe.mix);
  addDriver("ScaleArray", recipe.scale, {smallestScale, 8});
  addDriver("ShearArray", recipe.shear, {-largestShear, largestShear});
  addDriver("BrightnessArray", recipe.brightness, {-1, 1});
  addDriver("ContrastArray", recipe.contrast, {0, 16});
  addDriver("BlurArray", recipe.blur, {0, 32});
  addDriver("EmbossArray", recipe.emboss, {0, 1});
  addDriver("ColorArray", recipe.color);
  properties_.addArray("SecondInputField", secondInputField);
  properties_.addArray("InpaintMask", recipe.inpaintMask);

  SynthesisOptions& options = recipe.options;
  properties_.add("ExemplarScale", exemplarOptions.scale, {0.125, 8});
  properties_.add("Border", exemplarOptions.border, ExemplarBorder::Cropped);
  properties_.add("Search", options.search, SynthesisSearch::Exhaustive);
  properties_.add("Levels", options.levels, {0, 8});
  properties_.add("Passes", options.passes, {1, 16});
  properties_.add("Neighborhood", options.extent, NeighborhoodExtent::Causal);
  properties_.add("Epsilon", options.epsilon, {0, 10});
  properties_.add("EarlyExit", options.earlyExit, {0, 1});
  properties_.add("NeighborhoodSize", options.neighborhood.size, {3, 25});
  properties_.add("Weighting", options.neighborhood.weighting, Weighting::Blobs);
  properties_.add("Elongation", options.neighborhood.elongation, {1, 8});
  properties_.add("BlobAngle", options.neighborhood.blobAngle, {-360, 360});
  properties_.add("BilateralRange", options.neighborhood.bilateralRange, {0, 100});
  properties_.add("AngleSteps", options.angleSteps, {0, 3600});
  properties_.add("ScaleSteps", recipe.scale.steps, {0, 1024});
  properties_.add("Bend", options.bend);
  properties_.add("LowColor", recipe.colors[0], {0, 1});
  properties_.add("HighColor", recipe.colors[1], {0, 1});
  properties_.add("Smoothing", recipe.smoothing, {0, 64});
  properties_.add("MoreExemplars", moreExemplars);
  properties_.add("Mixing", recipe.mixing, Mixing::Blend);
  properties_.add("SingularityRadius", recipe.singularityRadius, {1, 4096});
  properties_.add("WeaveEigenvectors", weaveEigenvectors);
  properties_.add("SecondExemplar", secondExemplar);
  properties_.add("StrandSpacing", recipe.strandSpacing, {4, 128});
  properties_.add("StrandWidth", recipe.strandWidth, {0.1, 0.95});
  properties_.add("TemporalCoherence", recipe.temporal);
  properties_.add("TemporalWeight", options.temporalWeight, {0, 100});
  properties_.inPixels(
      {"ExemplarScale", "BlurRange", "Smoothing", "SingularityRadius", "StrandSpacing"});
  for (int type = 0; type < criticalTypeCount; ++type)
  {
    properties_.add(exemplarProperty(type), singularityExemplars[type]);
  }
}

/// Adds XArray, XBy and, if there are limits, XRange.
void SynthesisFilter::addDriver(const char* array, Driver& driver, const Range& limits)
{
  const std::string name(array, std::string(array).rfind("Array"));
  properties_.addArray(array, driver.array);
  properties_.add(name + "By", driver.quantity, Driver::Curvature);
  if (!limits.empty())
  {
    properties_.add(name + "Range", driver.range, limits);
  }
}

void SynthesisFilter::readExemplars(const Request& request)
{
  requireRange("The length of MoreExemplars", static_cast<double>(moreExemplars.size()), 0, 32);
  ExemplarOptions options = exemplarOptions;
  options.direction = exemplarDirection;
  const auto ofFile = [&](const std::string& path, const std::string& property) {
    return Ingredient{std::make_shared<Exemplar>(exemplarOfFile(path, property.c_str(), request)),
                      options};
  };
  // The direction is that of the files; a further pattern always runs along the field.
  const auto named = [&](const std::string& name, const std::string& property) {
    for (std::size_t i = 0; i < patternNames.size(); ++i)
    {
      if (boost::iequals(name, patternNames[i], std::locale::classic()))
      {
        return patternIngredient(static_cast<Pattern>(i), {options.border, 0, options.scale});
      }
    }
    return name.empty() ? Ingredient() : ofFile(name, property);
  };

  recipe.mixture = {connected(exemplarPort) ? Ingredient{nullptr, options}
                    : exemplarFile.empty()  ? patternIngredient(pattern, options)
                                            : ofFile(exemplarFile, "ExemplarFile")};
  for (const std::string& name : moreExemplars)
  {
    recipe.mixture.push_back(named(name, "MoreExemplars"));
  }
  recipe.singularities.clear();
  for (int type = 0; type < criticalTypeCount; ++type)
  {
    if (const std::string& name = singularityExemplars[type]; !name.empty())
    {
      recipe.singularities[static_cast<CriticalType>(type)] = named(name, exemplarProperty(type));
    }
  }
  recipe.second = named(secondExemplar, "SecondExemplar");
  recipe.options.levelLimit = levelLimitOf(recipe);
}

Needs SynthesisFilter::declare(const Request& request)
{
  checkSecondField();
  if (const int size = recipe.options.neighborhood.size; size % 2 == 0)
  {
    throw Error(message("NeighborhoodSize is ", size, ". Set it to an odd number."));
  }
  if (recipe.inpaintMask && !connected(inpaintPort))
  {
    throw Error("InpaintMask needs a picture to mend. Connect InpaintImage, or clear InpaintMask.");
  }
  recipe.options.seed = input.seed;
  const bool hasSecondField = connected(secondFieldPort) || secondField;
  const bool bothAsked = input.field.type == FieldType::TensorBoth;
  recipe.weaves = hasSecondField || weaveEigenvectors || bothAsked;
  recipe.strandColors = strandColors;
  recipe.inpaints = connected(inpaintPort);
  readExemplars(request);
  frames_.clear();

  Needs needs;
  needs.wantsArrows = !showsSense(pattern) && !recipe.inpaints;
  needs.families = hasSecondField ? Families::One : Families::BothIfAsked;
  if (!recipe.singularities.empty())
  {
    needs.refusals[Form::Volume] = "Singularities are found only in a plane. Set Domain to Slice, "
                                   "or clear SaddleExemplar and the other singularity exemplars.";
  }
  needs.reach = [this](const Frame& frame, const Box& piece, const Ranks&) {
    return fieldBoxOf(recipe, frame.lattice(), piece);
  };
  needs.usesWholeField = recipe.layerCount() > 1 || !driversOf(recipe).empty();
  const int nodes = recipe.options.levels == 1 ? 64 : 20;
  needs.bytesPerPixel = 36 + nodes * (recipe.temporal ? 3 * recipe.layerCount() : 1) +
                        12.0 * driversOf(recipe).size() + (recipe.layerCount() > 1 ? 24 : 0) +
                        (recipe.weaves ? 36 : 0) + (recipe.inpaints ? 72 : 0);
  return needs;
}

std::vector<int> SynthesisFilter::stepsBefore(const Request& request)
{
  if (!recipe.temporal)
  {
    return FieldFilter::stepsBefore(request);
  }
  // Locked scales must be known before the first frame, even if this step is the locked one.
  Request other = request;
  other.timeStep = request.timeSteps;
  std::vector<int> steps = FieldFilter::stepsBefore(other);
  if (!steps.empty() || !request.lastRunSucceeded)
  {
    frames_.clear();
  }
  frames_.erase(frames_.lower_bound(request.timeStep), frames_.end());
  for (int step = frames_.empty() ? 0 : frames_.rbegin()->first + 1; step < request.timeStep;
       ++step)
  {
    steps.push_back(step);
  }
  return steps;
}

const Field& SynthesisFilter::openSecondField(const TextureRequest& request)
{
  FieldSource& source = request.source;
  FieldChoice choice = source.choice();
  if (!connected(secondFieldPort) && !secondField)
  {
    if (source.field().principalValue.empty() && !source.geometry().empty())
    {
      throw Error("WeaveEigenvectors needs a tensor. Choose one as Field, or set FieldType to "
                  "Tensor Major.");
    }
    choice.type =
        choice.type == FieldType::TensorMinor ? FieldType::TensorMajor : FieldType::TensorMinor;
    return source.field(choice);
  }

  choice.type = secondFieldType;
  choice.array = secondField;
  if (!connected(secondFieldPort))
  {
    // The first field's components would prevail over a scalar SecondField.
    choice.components = {};
    return source.field(choice);
  }

  choice.array = secondInputField || !secondField ? secondInputField : secondField;
  // The second input may have the same components, unless another array of it is chosen.
  if (choice.array &&
      std::none_of(choice.components.begin(), choice.components.end(),
                   [&](const ArrayChoice& part) { return part.name == choice.array.name; }))
  {
    choice.components = {};
  }
  SourceOptions options = source.options();
  options.field = choice;
  options.missing.mask = {};
  options.execution = request.execution.aside();
  secondInput_.gapWidth = input.gapWidth;
  secondInput_.update(read(request.run, secondFieldPort), InputUse::Field, choice, options.ranks,
                      options.execution);
  if (!secondInput_.geometry().empty() && !overlaps(secondInput_.geometry(), options.frame))
  {
    throw Error("The grids of Input and SecondInput do not overlap. Move one onto the other, "
                "as Transform does, or remove SecondInput.");
  }
  secondSource_.open(secondInput_, options);
  if (!choice.array && !secondInput_.geometry().empty())
  {
    const FieldChoice resolved =
        resolve(choice, secondSource_.catalog(), options.frame.lattice().dimension());
    options.note(message("The second strands follow \"",
                         arraysOf(resolved, secondSource_.catalog())[0].name,
                         "\" of SecondInput. For another array, set SecondInputField."));
  }
  return secondSource_.field();
}

Texture SynthesisFilter::render(const TextureRequest& request)
{
  const int step = request.run.timeStep;
  const Exemplar exemplar = connected(exemplarPort)
                                ? exemplarInput(request.during(request.execution.aside()))
                                : Exemplar();
  SynthesisInputs inputs{&exemplar};
  inputs.secondField = recipe.weaves ? &openSecondField(request) : nullptr;
  inputs.picture = recipe.inpaints ? request.image(inpaintPort) : Block();
  const auto before = frames_.find(step - 1);
  const bool follows = before != frames_.end();
  FrameMemories memories = follows ? before->second : FrameMemories();

  // Colours that the user has brought are left as they are.
  const auto isGrey = [&](const Ingredient& each) {
    return (each.exemplar ? *each.exemplar : exemplar).picture.channels() < 3;
  };
  const bool dyed = showsBothFamilies() && !recipe.inpaints && !recipe.color.active() &&
                    isGrey(recipe.second) &&
                    std::all_of(recipe.mixture.begin(), recipe.mixture.end(), isGrey);
  recipe.strandColors = dyed ? familyMarkers : strandColors;

  Texture texture = renderRecipe(recipe, inputs, memories, request);
  if (dyed)
  {
    dyeMarkedStrands(request, texture, 1.2F);
  }
  // A step that is visited out of turn, for its scales, is no part of the sequence.
  if (recipe.temporal && (follows || step == 0))
  {
    frames_.erase(frames_.begin(), frames_.lower_bound(step - 1));
    frames_[step] = std::move(memories);
  }
  for (const Driver* driver : driversOf(recipe))
  {
    if (driver->quantity == Driver::Array && driver->array)
    {
      texture.drivers.push_back(&request.source.scalars(driver->array));
    }
  }
  return texture;
}

} // namespace ft
