#include "vtkSteerableTextureSynthesis.h"

#include "Adaptors/SynthesisRecipe.h"
#include "Core/Field/Error.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtksys/SystemTools.hxx>

vtkStandardNewMacro(vtkSteerableTextureSynthesis);

namespace
{

enum Ports
{
  ExemplarPort = 1,
  SecondFieldPort,
  InpaintPort
};

/// A pattern is drawn at its final size, and always tiles.
ft::Ingredient patternIngredient(ft::Pattern pattern, ft::ExemplarOptions options)
{
  const auto side = static_cast<int>(std::lround(64 * std::exchange(options.scale, 1)));
  options.border =
      options.border == ft::ExemplarBorder::Auto ? ft::ExemplarBorder::Toroidal : options.border;
  return {std::make_shared<ft::Exemplar>(ft::exemplarOfPattern(pattern, side)), options};
}

ft::Ingredient fileIngredient(const std::string& path, const char* property,
                              const ft::ExemplarOptions& options)
{
  return {std::make_shared<ft::Exemplar>(ft::exemplarOfFile(path, property)), options};
}

/// `name` is a pattern's, a file's or empty. The direction in `options` is that of files.
ft::Ingredient namedIngredient(const std::string& name, const char* property,
                               const ft::ExemplarOptions& options)
{
  for (std::size_t i = 0; i < ft::patternNames.size(); ++i)
  {
    if (vtksys::SystemTools::Strucmp(name.c_str(), ft::patternNames[i]) == 0)
    {
      return patternIngredient(static_cast<ft::Pattern>(i), {options.border, 0, options.scale});
    }
  }
  return name.empty() ? ft::Ingredient() : fileIngredient(name, property, options);
}

int levelLimitOf(const ft::SynthesisRecipe& recipe)
{
  double side = recipe.mixture[0].exemplar ? 0 : ft::largestScaledExemplar;
  const auto include = [&](const ft::Ingredient& ingredient) {
    const ft::Box box = ingredient.exemplar ? ingredient.exemplar->picture.box() : ft::Box();
    const int copies = ingredient.options.border == ft::ExemplarBorder::Mirrored ? 2 : 1;
    side = std::max(side, copies * ingredient.options.scale * std::min(box.size(0), box.size(1)));
  };
  std::for_each(recipe.mixture.begin(), recipe.mixture.end(), include);
  std::for_each(recipe.singularities.begin(), recipe.singularities.end(), include);
  include(recipe.second);
  return ft::levelLimitFor(side);
}

/// Whether the bounds of a shape and of a frame meet, to within half a pixel.
bool overlaps(const ft::Shape& shape, const ft::Frame& frame)
{
  const ft::Vec3 last = ft::lastPoint(frame.lattice().box());
  for (int axis = 0; axis < 3; ++axis)
  {
    const double origin = ft::dot(frame.toWorld({}), shape.axes[axis]);
    ft::Range range{origin - frame.pixelSize() / 2, origin + frame.pixelSize() / 2};
    for (int i = 0; i < 3; ++i)
    {
      const double run = last[i] * ft::dot(frame.steps()[i], shape.axes[axis]);
      (run < 0 ? range.low : range.high) += run;
    }
    if (range.high < shape.low[axis] || range.low > shape.high[axis])
    {
      return false;
    }
  }
  return true;
}

} // namespace

struct vtkSteerableTextureSynthesis::Kept
{
  /// From the last information pass, with the exemplar files read.
  ft::SynthesisRecipe recipe;
  ft::Survey secondSurvey;
  ft::FieldSource secondSource;
  /// By time step: the last frame, and the one that it followed, to make it again from.
  std::map<int, ft::FrameMemories> frames;
};

vtkSteerableTextureSynthesis::vtkSteerableTextureSynthesis() : Cache(std::make_unique<Kept>())
{
  this->SetNumberOfInputPorts(4);
  this->Contrast = CONTRAST_NONE;
}

vtkSteerableTextureSynthesis::~vtkSteerableTextureSynthesis() = default;

int vtkSteerableTextureSynthesis::FillInputPortInformation(int port, vtkInformation* information)
{
  if (port == SecondFieldPort)
  {
    information->Set(INPUT_IS_OPTIONAL(), 1);
  }
  return port == ExemplarPort || port == InpaintPort ? AcceptOptionalImage(information)
                                                     : AcceptDataSets(information);
}

void vtkSteerableTextureSynthesis::AddExemplar(const char* patternOrFile)
{
  if (patternOrFile && *patternOrFile != '\0')
  {
    this->MoreExemplars.emplace_back(patternOrFile);
    this->Modified();
  }
}

void vtkSteerableTextureSynthesis::RemoveAllExemplars()
{
  if (!this->MoreExemplars.empty())
  {
    this->MoreExemplars.clear();
    this->Modified();
  }
}

ft::SynthesisOptions vtkSteerableTextureSynthesis::GetOptions() const
{
  ft::SynthesisOptions options;
  options.search = ft::choice("Search", this->Search, ft::SynthesisSearch::Exhaustive);
  options.neighborhood = {this->NeighborhoodSize,
                          ft::choice("Weighting", this->Weighting, ft::Weighting::Blobs),
                          this->Elongation, this->BlobAngle, this->BilateralRange};
  options.levels = this->Levels;
  options.passes = this->Passes;
  options.angleSteps = this->AngleSteps;
  options.bend = this->Bend;
  options.temporalWeight = this->TemporalWeight;
  options.seed = this->Seed;
  options.causal = ft::choice("Neighborhood", this->Neighborhood, CAUSAL) == CAUSAL;
  options.epsilon = this->Epsilon;
  options.earlyExit = this->EarlyExit;
  return options;
}

ft::Driver vtkSteerableTextureSynthesis::GetDriver(const char* byProperty, int by,
                                                   const char* arrayProperty, int array,
                                                   const double* range)
{
  return {ft::choice(byProperty, by, ft::Driver::Curvature),
          this->GetArrayChoice(array, arrayProperty),
          {range ? range[0] : 0, range ? range[1] : 1}};
}

void vtkSteerableTextureSynthesis::ReadOperators(ft::SynthesisRecipe& recipe)
{
  recipe.scale =
      this->GetDriver("ScaleBy", this->ScaleBy, "ScaleArray", SCALE_ARRAY, this->ScaleRange);
  recipe.scale.geometric = true;
  recipe.scale.steps = this->ScaleSteps;
  recipe.shear =
      this->GetDriver("ShearBy", this->ShearBy, "ShearArray", SHEAR_ARRAY, this->ShearRange);
  recipe.brightness = this->GetDriver("BrightnessBy", this->BrightnessBy, "BrightnessArray",
                                      BRIGHTNESS_ARRAY, this->BrightnessRange);
  recipe.contrast = this->GetDriver("ContrastBy", this->ContrastBy, "ContrastArray", CONTRAST_ARRAY,
                                    this->ContrastRange);
  recipe.blur = this->GetDriver("BlurBy", this->BlurBy, "BlurArray", BLUR_ARRAY, this->BlurRange);
  recipe.emboss =
      this->GetDriver("EmbossBy", this->EmbossBy, "EmbossArray", EMBOSS_ARRAY, this->EmbossRange);
  recipe.color = this->GetDriver("ColorBy", this->ColorBy, "ColorArray", COLOR_ARRAY, nullptr);
  recipe.colors = {ft::toVec3(this->LowColor), ft::toVec3(this->HighColor)};
  recipe.smoothing = this->Smoothing;
  recipe.mix = this->GetDriver("MixBy", this->MixBy, "MixArray", MIX_ARRAY, nullptr);
  recipe.mix.quantity = recipe.mix.active() ? recipe.mix.quantity : ft::Driver::Magnitude;
  recipe.blend = ft::choice("Mixing", this->Mixing, BLEND) == BLEND;
}

void vtkSteerableTextureSynthesis::ReadExemplars(ft::SynthesisRecipe& recipe)
{
  ft::requireRange("ExemplarDirection", this->ExemplarDirection, -360, 360);
  ft::requireRange("ExemplarScale", this->ExemplarScale, 0.125, 8);
  ft::requireRange("The length of MoreExemplars", static_cast<double>(this->MoreExemplars.size()),
                   0, 32);
  const ft::Pattern pattern = ft::choice("Pattern", this->Pattern, ft::Pattern::Bricks);
  const ft::ExemplarOptions options{ft::choice("Border", this->Border, ft::ExemplarBorder::Cropped),
                                    this->ExemplarDirection, this->ExemplarScale};
  recipe.mixture = {
      this->GetNumberOfInputConnections(ExemplarPort) > 0 ? ft::Ingredient{nullptr, options}
      : this->ExemplarFile.empty()                        ? patternIngredient(pattern, options)
                                   : fileIngredient(this->ExemplarFile, "ExemplarFile", options)};
  for (const std::string& name : this->MoreExemplars)
  {
    recipe.mixture.push_back(namedIngredient(name, "MoreExemplars", options));
  }
  recipe.singularities = {
      namedIngredient(this->SaddleExemplar, "SaddleExemplar", options),
      namedIngredient(this->CenterExemplar, "CenterExemplar", options),
      namedIngredient(this->AttractingNodeExemplar, "AttractingNodeExemplar", options),
      namedIngredient(this->RepellingNodeExemplar, "RepellingNodeExemplar", options),
      namedIngredient(this->AttractingFocusExemplar, "AttractingFocusExemplar", options),
      namedIngredient(this->RepellingFocusExemplar, "RepellingFocusExemplar", options),
      namedIngredient(this->HigherOrderExemplar, "HigherOrderExemplar", options),
      namedIngredient(this->WedgeExemplar, "WedgeExemplar", options),
      namedIngredient(this->TrisectorExemplar, "TrisectorExemplar", options)};
  recipe.second = namedIngredient(this->SecondExemplar, "SecondExemplar", options);
  recipe.options.levelLimit = levelLimitOf(recipe);
}

void vtkSteerableTextureSynthesis::CheckProperties(const ft::Lattice& lattice)
{
  if (ft::choice("SecondFieldType", this->SecondFieldType, CONTOUR) == COMPONENTS)
  {
    throw ft::Error("SecondFieldType cannot be Components. Join them into a vector first.");
  }
  ft::SynthesisRecipe recipe;
  recipe.options = this->GetOptions();
  recipe.temporal = this->TemporalCoherence;
  recipe.singularityRadius = this->SingularityRadius;
  recipe.weaves = this->GetNumberOfInputConnections(SecondFieldPort) > 0 ||
                  this->WeaveEigenvectors ||
                  this->GetArrayChoice(SECOND_FIELD_ARRAY, "SecondField");
  recipe.strandSpacing = this->StrandSpacing;
  recipe.strandWidth = this->StrandWidth;
  recipe.strandColors = {ft::toVec3(this->StrandColor), ft::toVec3(this->SecondStrandColor)};
  recipe.inpaints = this->GetNumberOfInputConnections(InpaintPort) > 0;
  recipe.inpaintMask = this->GetArrayChoice(INPAINT_MASK_ARRAY, "InpaintMask");
  this->ReadOperators(recipe);
  this->ReadExemplars(recipe);
  recipe.validate(lattice);
  this->Cache->recipe = std::move(recipe);
  this->Cache->frames.clear();
}

ft::Box vtkSteerableTextureSynthesis::GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece)
{
  return this->Cache->recipe.fieldBox(lattice, piece);
}

bool vtkSteerableTextureSynthesis::UsesWholeField()
{
  const ft::SynthesisRecipe& recipe = this->Cache->recipe;
  return recipe.layerCount() > 1 || recipe.driverCount() > 0;
}

double vtkSteerableTextureSynthesis::GetBytesPerPixel()
{
  const ft::SynthesisRecipe& recipe = this->Cache->recipe;
  const int nodes = this->Levels == 1 ? 64 : 20;
  return 36 + nodes * (recipe.temporal ? 3 * recipe.layerCount() : 1) + 12 * recipe.driverCount() +
         (recipe.layerCount() > 1 ? 24 : 0) + (recipe.weaves ? 36 : 0) + (recipe.inpaints ? 72 : 0);
}

std::vector<int> vtkSteerableTextureSynthesis::GetPreparatorySteps(const ft::Update& update)
{
  if (!this->TemporalCoherence)
  {
    return this->Superclass::GetPreparatorySteps(update);
  }
  // Locked scales must be known before the first frame, even if this step is the locked one.
  ft::Update other = update;
  other.timeStep = static_cast<int>(update.timeSteps.size());
  std::vector<int> steps = this->Superclass::GetPreparatorySteps(other);

  auto& frames = this->Cache->frames;
  if (!steps.empty() || !this->LastUpdateSucceeded())
  {
    frames.clear();
  }
  frames.erase(frames.lower_bound(update.timeStep), frames.end());
  for (int step = frames.empty() ? 0 : frames.rbegin()->first + 1; step < update.timeStep; ++step)
  {
    steps.push_back(step);
  }
  return steps;
}

const ft::Field& vtkSteerableTextureSynthesis::OpenSecondField(const ft::TextureRequest& request)
{
  ft::FieldChoice choice = request.source.choice();
  const ft::ArrayChoice array = this->GetArrayChoice(SECOND_FIELD_ARRAY, "SecondField");
  vtkDataObject* input = request.update.input(SecondFieldPort);
  if (!input && !array)
  {
    const bool tensor =
        request.source.field().undirected && choice.type != ft::FieldType::Undirected;
    if (!tensor && !request.source.shape().empty())
    {
      throw ft::Error("WeaveEigenvectors needs a tensor. Choose one as Field, or set FieldType to "
                      "Tensor Major.");
    }
    choice.type = choice.type == ft::FieldType::TensorMinor ? ft::FieldType::TensorMajor
                                                            : ft::FieldType::TensorMinor;
    return request.source.field(choice);
  }
  choice.type = static_cast<ft::FieldType>(this->SecondFieldType);
  choice.array = array;
  if (!input)
  {
    return request.source.field(choice);
  }

  const ft::ArrayChoice own = this->GetArrayChoice(SECOND_INPUT_FIELD_ARRAY, "SecondInputField");
  choice.array = own || !array ? own : array;
  ft::View view = this->SettleView(request.update);
  view.box = request.source.box();
  view.field = choice;
  view.mask = {};
  view.execution = request.execution.stage(0, 0);
  Kept& kept = *this->Cache;
  kept.secondSurvey.update(input, ft::InputUse::Field, choice, std::nullopt, view.ranks,
                           view.execution);
  if (!kept.secondSurvey.shape().empty() && !overlaps(kept.secondSurvey.shape(), view.frame))
  {
    throw ft::Error("The grids of Input and SecondInput do not overlap. Move one onto the other, "
                    "as Transform does, or remove SecondInput.");
  }
  kept.secondSource.open(kept.secondSurvey, view);
  return kept.secondSource.field();
}

ft::Texture vtkSteerableTextureSynthesis::Render(const ft::TextureRequest& request)
{
  const ft::Update& update = request.update;
  const ft::SynthesisRecipe& recipe = this->Cache->recipe;
  ft::SynthesisInputs inputs;
  ft::Exemplar exemplar;
  if (update.input(ExemplarPort))
  {
    exemplar = ft::exemplarOfInput(update.input(ExemplarPort), "Exemplar", update.ranks,
                                   request.execution.stage(0, 0));
    inputs.exemplar = &exemplar;
  }
  inputs.secondField = recipe.weaves ? &this->OpenSecondField(request) : nullptr;
  inputs.picture = update.input(InpaintPort);
  auto& frames = this->Cache->frames;
  const auto before = frames.find(update.timeStep - 1);
  inputs.previous = before != frames.end() ? &before->second : nullptr;

  ft::SynthesizedFrame frame = ft::renderRecipe(recipe, inputs, request);
  // A step that is visited out of turn, for its scales, is no part of the sequence.
  if (recipe.temporal && (inputs.previous || update.timeStep == 0))
  {
    frames.erase(frames.begin(), frames.lower_bound(update.timeStep - 1));
    frames[update.timeStep] = std::move(frame.memories);
  }
  return std::move(frame.texture);
}
