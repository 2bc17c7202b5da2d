#include "vtkFieldTexturesAlgorithm.h"

#include "Adaptors/Parallel/Controller.h"
#include "Adaptors/Pictures/ImageFile.h"
#include "Adaptors/Pipeline/Failure.h"
#include "Adaptors/Pipeline/Inputs.h"
#include "Adaptors/Pipeline/Requests.h"
#include "Adaptors/Pipeline/Time.h"
#include "Core/Engine/Filter.h"
#include "Core/Runtime/VectorTargets.h"

#include <vtkImageData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <utility>

vtkFieldTexturesAlgorithm::vtkFieldTexturesAlgorithm(std::unique_ptr<ft::Filter> engine)
  : Engine(std::move(engine)), Controller(vtkMultiProcessController::GetGlobalController())
{
  this->SetNumberOfInputPorts(static_cast<int>(this->Engine->inputPorts().size()));
  this->SetNumberOfOutputPorts(static_cast<int>(this->Engine->outputPorts().size()));
  // Otherwise merely asking for the output would read the input, to learn its kind.
  if (this->Engine->choosesOutputKind())
  {
    this->GetOutputInformation(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkImageData>());
  }
}

vtkFieldTexturesAlgorithm::~vtkFieldTexturesAlgorithm() = default;

const char* vtkFieldTexturesAlgorithm::GetValuesInUse()
{
  this->ValuesInUse.clear();
  for (const auto& [name, values] : this->Engine->valuesInUse)
  {
    this->ValuesInUse += name;
    for (const double value : values)
    {
      this->ValuesInUse += ft::message(' ', value);
    }
    this->ValuesInUse += '\n';
  }
  return this->ValuesInUse.c_str();
}

void vtkFieldTexturesAlgorithm::SetController(vtkMultiProcessController* controller)
{
  if (controller != this->Controller)
  {
    this->Controller = controller;
    this->SettingChanged();
  }
}

vtkMultiProcessController* vtkFieldTexturesAlgorithm::GetController() const
{
  return this->Controller;
}

std::string vtkFieldTexturesAlgorithm::GetVectorTargets()
{
  std::string names;
  for (const std::string& name : ft::vectorTargets())
  {
    names += (names.empty() ? "" : " ") + name;
  }
  return names;
}

bool vtkFieldTexturesAlgorithm::UseVectorTarget(const char* name)
{
  return !ft::guarded(ft::Ranks(), [&] { ft::useVectorTarget(name ? name : ""); });
}

void vtkFieldTexturesAlgorithm::Modified()
{
  // SetInputArrayToProcess() calls this too, and is a change of a property.
  this->Touches += this->PassArrayChoices() ? 0 : 1;
  this->Superclass::Modified();
}

int vtkFieldTexturesAlgorithm::ComputePipelineMTime(vtkInformation* pass,
                                                    vtkInformationVector** inputs,
                                                    vtkInformationVector* outputs, int port,
                                                    vtkMTimeType* time)
{
  if (std::exchange(this->RetryAt, 0) == this->GetMTime())
  {
    this->Retrying = true;
    this->SettingChanged();
  }
  return this->Superclass::ComputePipelineMTime(pass, inputs, outputs, port, time);
}

int vtkFieldTexturesAlgorithm::FillInputPortInformation(int port, vtkInformation* information)
{
  const auto [kind, optional] = this->Engine->inputPorts()[port];
  information->Set(INPUT_REQUIRED_DATA_TYPE(),
                   kind == ft::PortKind::Image ? "vtkImageData" : "vtkDataSet");
  if (kind == ft::PortKind::Mesh)
  {
    information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
    information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkHyperTreeGrid");
    information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkTable");
  }
  information->Set(INPUT_IS_OPTIONAL(), optional ? 1 : 0);
  return 1;
}

int vtkFieldTexturesAlgorithm::FillOutputPortInformation(int port, vtkInformation* information)
{
  const ft::PortKind kind = this->Engine->outputPorts()[port];
  information->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 && this->Engine->choosesOutputKind()
                                                        ? "vtkDataSet"
                                                    : kind == ft::PortKind::Image ? "vtkImageData"
                                                    : kind == ft::PortKind::Mesh  ? "vtkPolyData"
                                                                                  : "vtkTable");
  return 1;
}

ft::Request vtkFieldTexturesAlgorithm::MakeRequest(vtkInformation* pass,
                                                   vtkInformationVector* outputs)
{
  using Keys = vtkStreamingDemandDrivenPipeline;
  this->PassArrayChoices();
  this->PassSettings();
  ft::Request request;
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    request.inputs.push_back(ft::inputOf(this, port, this->Touches));
  }
  auto* executive = vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive());
  request.version = ft::message(executive ? executive->GetPipelineMTime() : this->GetMTime());
  request.readPicture = [this](const auto&... arguments) {
    this->UsesFiles = true;
    return ft::readImageFile(arguments...);
  };
  request.displayed = ft::isInParaView(this);
  request.lastRunSucceeded = this->Succeeded;

  vtkInformation* asked = ft::askedOutput(pass, outputs);
  const ft::PieceRequest piece = ft::PieceRequest::of(asked);
  if (this->Controller &&
      (piece.count == this->Controller->GetNumberOfProcesses() ||
       pass->Has(Keys::REQUEST_INFORMATION()) || pass->Has(Keys::REQUEST_DATA_OBJECT())))
  {
    request.ranks = ft::ranksOf(this->Controller);
  }
  request.firstPiece = piece.index == 0;
  request.choosePiece = [asked, collective = request.ranks.count() > 1](const ft::Frame& frame) {
    return ft::imagePiece(asked, frame, collective);
  };

  // With no time asked for, it is the one that was set upstream.
  request.time = asked->Has(Keys::UPDATE_TIME_STEP()) ? asked->Get(Keys::UPDATE_TIME_STEP())
                                                      : ft::heldTime(this);
  ft::placeInTime(this, request);
  return request;
}
