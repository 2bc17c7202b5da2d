#include "vtkFieldDrivenAlgorithm.h"

#include "Adaptors/FieldDecoding.h"
#include "Adaptors/FieldSource.h"
#include "Adaptors/Pipeline.h"
#include "Adaptors/Update.h"
#include "Core/Field/Error.h"

#include <vtkInformation.h>
#include <vtkPlane.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Keys = vtkStreamingDemandDrivenPipeline;

struct vtkFieldDrivenAlgorithm::State
{
  vtkSmartPointer<vtkPlane> plane;

  ft::Shape announcedShape;
  /// What announcedShape was surveyed from; empty if the pipeline told it.
  std::string announcedFrom;
  std::array<double, 7> defaultPlane{};
  ft::Frame announced;
  ft::Frame frame;
  /// The input's whole extent, when only a part of it was requested.
  std::optional<ft::Box> wholeImage;

  ft::Survey survey;
  ft::FieldSource source;
  std::string openedEpoch;
};

vtkFieldDrivenAlgorithm::vtkFieldDrivenAlgorithm()
  : FillValue(ft::netcdfFill), Internal(std::make_unique<State>())
{
}

vtkFieldDrivenAlgorithm::~vtkFieldDrivenAlgorithm() = default;

void vtkFieldDrivenAlgorithm::SetPlane(vtkPlane* plane)
{
  if (plane != this->Internal->plane)
  {
    this->Internal->plane = plane;
    this->Modified();
  }
}

vtkPlane* vtkFieldDrivenAlgorithm::GetPlane() const { return this->Internal->plane; }

const double* vtkFieldDrivenAlgorithm::GetDefaultPlane()
{
  State& state = *this->Internal;
  const auto [origin, normal] = ft::defaultPlane(state.announcedShape);
  state.defaultPlane = {origin.x,
                        origin.y,
                        origin.z,
                        normal.x,
                        normal.y,
                        normal.z,
                        state.announcedShape.flatAxis < 0 ? 1.0 : 0.0};
  return state.defaultPlane.data();
}

int vtkFieldDrivenAlgorithm::GetFieldLikelihood(const char* name, int components, int dataType,
                                                int attribute)
{
  return ft::ArrayInfo{name ? name : "", false, components, dataType, attribute}.fieldLikelihood();
}

vtkMTimeType vtkFieldDrivenAlgorithm::GetMTime()
{
  return std::max(this->Superclass::GetMTime(),
                  this->GetPlane() ? this->GetPlane()->GetMTime() : 0);
}

int vtkFieldDrivenAlgorithm::FillInputPortInformation(int, vtkInformation* information)
{
  return AcceptDataSets(information);
}

ft::InputUse vtkFieldDrivenAlgorithm::GetInputUse() { return ft::InputUse::Field; }

ft::FrameOptions vtkFieldDrivenAlgorithm::GetFrameOptions()
{
  ft::FrameOptions options;
  if (vtkPlane* plane = this->GetPlane())
  {
    // Through its function, which in ParaView also holds the panel's Offset.
    std::array<double, 3> origin{};
    plane->GetOrigin(origin.data());
    const ft::Vec3 normal = ft::toVec3(plane->FunctionGradient(origin.data()));
    const double excess = plane->FunctionValue(origin.data()) / ft::dot(normal, normal);
    options.plane = ft::Plane{ft::toVec3(origin.data()) - excess * normal, normal};
  }
  options.resolution = this->Resolution;
  options.squarePixels = true;
  options.periodic = {this->Periodic[0] != 0, this->Periodic[1] != 0, this->Periodic[2] != 0};
  return options;
}

ft::FieldChoice vtkFieldDrivenAlgorithm::GetFieldChoice()
{
  ft::requireRange("GradientBlur", this->GradientBlur, 0, 256);
  ft::FieldChoice choice;
  choice.array = this->GetArrayChoice(FIELD_ARRAY, "Field");
  choice.components = {this->GetArrayChoice(COMPONENT_X_ARRAY, "ComponentX"),
                       this->GetArrayChoice(COMPONENT_Y_ARRAY, "ComponentY"),
                       this->GetArrayChoice(COMPONENT_Z_ARRAY, "ComponentZ")};
  choice.type = ft::choice("FieldType", this->FieldType, ft::FieldType::Contour);
  choice.degrees = ft::choice("AngleUnits", this->AngleUnits, DEGREES) == DEGREES;
  choice.order = ft::choice("TensorOrder", this->TensorOrder, ft::TensorOrder::Voigt);
  choice.blur = this->GradientBlur;
  return choice;
}

const ft::Frame& vtkFieldDrivenAlgorithm::GetFrame() const { return this->Internal->frame; }

// The extent must be announced before the data pass, but only the data tells a mesh's shape. The
// first time step decides, so that a frame does not depend on the steps that were visited before
// it.
void vtkFieldDrivenAlgorithm::SurveyFirstStep(const ft::Update& update)
{
  State& state = *this->Internal;
  const ft::FieldChoice field = this->GetFieldChoice();
  const std::string from =
      ft::message(this->GetInputVersion(), ' ', static_cast<int>(this->GetInputUse()),
                  this->FieldType, field.array.name, ' ', field.components[0].name);
  if (!update.ranks.any(from != state.announcedFrom))
  {
    return;
  }
  state.announcedFrom.clear();
  this->UpdateInputEarly(update);
  state.survey.update(update.input(0), this->GetInputUse(), field, std::nullopt, update.ranks,
                      update.execution, ft::producedData(this, 0));
  state.announcedShape = state.survey.shape();
  state.announcedFrom = from;
}

bool vtkFieldDrivenAlgorithm::InputHasShape(const ft::Update& update)
{
  this->SurveyFirstStep(update);
  return !this->Internal->announcedShape.empty();
}

void vtkFieldDrivenAlgorithm::Announce(const ft::Update& update)
{
  State& state = *this->Internal;
  this->GetFieldChoice();
  ft::requireRange("Domain", this->Domain, SLICE, VOLUME);
  const ft::FrameOptions options = this->GetFrameOptions();
  state.announced = state.frame = ft::makeFrame(options);
  if (update.connections(0) == 0)
  {
    state.announcedShape = {};
    return;
  }

  // Many filters pass on their input's origin and spacing although they change them.
  vtkInformation* originOutput = nullptr;
  vtkAlgorithm* origin = ft::imageOrigin(this, originOutput);
  // An image handed over on each rank announces only that rank's extent.
  const bool handedOver = origin->IsA("vtkTrivialProducer") && update.ranks.count() > 1;
  const bool reliable = (origin->GetNumberOfInputPorts() == 0 && !handedOver) ||
                        vtkFieldTexturesAlgorithm::SafeDownCast(origin);
  const auto image = ft::ImageGeometry::announcedIn(update.inputs[0]->GetInformationObject(0));
  if (image && reliable && this->GetInputUse() != ft::InputUse::Points)
  {
    state.announcedFrom.clear();
    state.announcedShape = ft::shapeOfImage(*image);
  }
  else
  {
    this->SurveyFirstStep(update);
  }

  if (!state.announcedShape.empty())
  {
    state.announced = state.frame = ft::makeFrame(state.announcedShape, options);
  }
  else if (update.timeSteps.size() < 2)
  {
    throw ft::Error(this->GetInputUse() == ft::InputUse::Points
                        ? "The input has fewer than three points, or they are collinear. Connect "
                          "points that span an area."
                        : "The input is empty, or has only points and lines. Connect an image or a "
                          "mesh with area or volume.");
  }
}

void vtkFieldDrivenAlgorithm::RequestPixels(const ft::Update& update, const ft::Box* pixels)
{
  State& state = *this->Internal;
  state.wholeImage.reset();
  if (!pixels || !state.announcedShape.image || !state.announcedFrom.empty())
  {
    return;
  }
  vtkInformation* originOutput = nullptr;
  ft::imageOrigin(this, originOutput);
  if (!originOutput->Has(CAN_PRODUCE_SUB_EXTENT()))
  {
    return;
  }

  const ft::ImageGeometry& image = *state.announcedShape.image;
  const int margin =
      ft::decodingMargin(this->GetFieldChoice(), state.announcedShape, state.announced);
  const ft::Box points =
      ft::pointsUnder(image, state.announced, state.announced.lattice().halo(*pixels, margin));
  if (points.empty())
  {
    return;
  }
  vtkInformation* input = update.inputs[0]->GetInformationObject(0);
  ft::PieceRequest().askOf(input);
  input->Set(Keys::UPDATE_EXTENT(), ft::extentOfBox(points).data(), 6);
  state.wholeImage = image.points;
}

std::string vtkFieldDrivenAlgorithm::GetEpoch(const ft::Update& update)
{
  const bool timed =
      update.request->Has(Keys::UPDATE_TIME_STEP()) && !(this->LockScales && update.timeStep >= 0);
  return ft::message(std::hexfloat, this->GetPipelineMTime(), ' ', update.ranks.count(), ' ',
                     timed ? update.request->Get(Keys::UPDATE_TIME_STEP()) : 0, ' ',
                     this->LockScales ? -1 : update.timeStep);
}

std::vector<int> vtkFieldDrivenAlgorithm::GetPreparatorySteps(const ft::Update& update)
{
  const int locked =
      std::clamp(this->LockTimeStep, 0, static_cast<int>(update.timeSteps.size()) - 1);
  const bool known =
      this->Internal->openedEpoch == this->GetEpoch(update) && this->LastUpdateSucceeded();
  const bool needed = this->LockScales && locked != update.timeStep && !known;
  return needed ? std::vector<int>{locked} : std::vector<int>();
}

ft::View vtkFieldDrivenAlgorithm::SettleView(const ft::Update& update)
{
  State& state = *this->Internal;
  ft::View view;
  view.field = this->GetFieldChoice();
  state.survey.update(update.input(0), this->GetInputUse(), view.field, state.wholeImage,
                      update.ranks, update.execution.stage(0, 0.02), ft::producedData(this, 0));
  const ft::Shape& shape = state.survey.shape();
  view.frame = state.frame = shape.empty()
                                 ? state.announced
                                 : ft::makeFrame(shape, this->GetFrameOptions(), &state.announced);
  view.box = view.owned = view.frame.lattice().box();
  view.mask = this->GetArrayChoice(MASK_ARRAY, "Mask");
  view.maskThreshold = this->MaskThreshold;
  view.fillValue = this->FillValue;
  view.epoch = this->GetEpoch(update);
  view.ranks = update.ranks;
  view.execution = update.execution.stage(0.02, 0.25);
  return view;
}

ft::FieldSource& vtkFieldDrivenAlgorithm::Open(const ft::View& view)
{
  State& state = *this->Internal;
  state.source.open(state.survey, view);
  state.openedEpoch = view.epoch;
  return state.source;
}

ft::FieldSource* vtkFieldDrivenAlgorithm::OpenWhole(const ft::Update& update)
{
  ft::View view = this->SettleView(update);
  view.box = view.owned = update.firstPiece ? view.box : ft::Box();
  ft::FieldSource& source = this->Open(view);
  source.leaveRanks();
  return update.firstPiece ? &source : nullptr;
}
