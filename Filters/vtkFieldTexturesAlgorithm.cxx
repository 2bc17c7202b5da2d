#include "vtkFieldTexturesAlgorithm.h"

#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Images.h"
#include "Adaptors/Parallel/Controller.h"
#include "Adaptors/Parallel/Threads.h"
#include "Adaptors/Pictures/ImageFile.h"
#include "Adaptors/Pipeline/Inputs.h"
#include "Adaptors/Pipeline/Outputs.h"
#include "Adaptors/Pipeline/Requests.h"
#include "Core/Field/VectorTargets.h"

#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <set>

namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

/// Runs `work` on every rank. If any fails, returns its message, which is empty for an abort.
template <class Work> std::optional<std::string> guarded(const ft::Ranks& ranks, const Work& work)
{
  std::string text;
  try
  {
    work();
    ranks.agree();
    return std::nullopt;
  }
  catch (const ft::RemoteFailure& failure)
  {
    return failure.what();
  }
  catch (const ft::Aborted&)
  {
    text.clear();
  }
  catch (const std::bad_alloc&)
  {
    text = "Memory ran out. Reduce Resolution, or the number of samples or points.";
  }
  catch (const std::exception& error)
  {
    text = error.what();
  }
  catch (...)
  {
    text = "An unknown error ended the update.";
  }
  ranks.announceFailure(text);
  return text;
}

vtkInformation* askedOutput(vtkInformation* pass, vtkInformationVector* outputs)
{
  return outputs->GetInformationObject(std::max(0, pass->Get(vtkExecutive::FROM_OUTPUT_PORT())));
}

} // namespace

vtkFieldTexturesAlgorithm::vtkFieldTexturesAlgorithm(std::unique_ptr<ft::Filter> engine)
  : Engine(std::move(engine)), Controller(vtkMultiProcessController::GetGlobalController())
{
  this->SetNumberOfInputPorts(static_cast<int>(this->Engine->inputPorts().size()));
  this->SetNumberOfOutputPorts(static_cast<int>(this->Engine->outputPorts().size()));
}

vtkFieldTexturesAlgorithm::~vtkFieldTexturesAlgorithm() = default;

void vtkFieldTexturesAlgorithm::SetController(vtkMultiProcessController* controller)
{
  if (controller != this->Controller)
  {
    this->Controller = controller;
    this->Modified();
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
  return !guarded(ft::Ranks(), [&] { ft::useVectorTarget(name ? name : ""); });
}

void* vtkFieldTexturesAlgorithm::FindProperty(const char* name, const std::type_info& type,
                                              std::size_t count)
{
  return this->Engine->properties().find(name, type, count);
}

void vtkFieldTexturesAlgorithm::StoreBytes(void* property, const void* values, std::size_t bytes)
{
  if (std::memcmp(property, values, bytes) != 0)
  {
    std::memcpy(property, values, bytes);
    this->Modified();
  }
}

void vtkFieldTexturesAlgorithm::StoreText(const char* name, const char* text)
{
  if (std::string& property = *this->LocateProperty<std::string>(name, 1);
      property != (text ? text : ""))
  {
    property = text ? text : "";
    this->Modified();
  }
}

void vtkFieldTexturesAlgorithm::SetArrayChoice(const char* name, const char* array)
{
  const auto& entries = this->Engine->properties().arrays();
  for (std::size_t i = 0; i < entries.size(); ++i)
  {
    if (std::strcmp(entries[i].choice->property, name) == 0)
    {
      this->SetInputArrayToProcess(static_cast<int>(i), entries[i].port, 0,
                                   vtkDataObject::FIELD_ASSOCIATION_POINTS, array ? array : "");
    }
  }
}

void vtkFieldTexturesAlgorithm::PassSettings()
{
  int index = 0;
  for (const auto& entry : this->Engine->properties().arrays())
  {
    vtkInformation* information = this->GetInputArrayInformation(index++);
    const char* name = information->Get(vtkDataObject::FIELD_NAME());
    // ParaView sends the entry of an optional list that stands for no array.
    entry.choice->name = name && std::string(name) != "None" ? name : "";
    entry.choice->preferCells = information->Get(vtkDataObject::FIELD_ASSOCIATION()) ==
                                vtkDataObject::FIELD_ASSOCIATION_CELLS;
  }
}

int vtkFieldTexturesAlgorithm::FillInputPortInformation(int port, vtkInformation* information)
{
  const auto [kind, optional] = this->Engine->inputPorts()[port];
  information->Set(INPUT_REQUIRED_DATA_TYPE(),
                   kind == ft::PortKind::Image ? "vtkImageData" : "vtkDataSet");
  if (kind == ft::PortKind::Mesh)
  {
    information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  }
  information->Set(INPUT_IS_OPTIONAL(), optional ? 1 : 0);
  return 1;
}

int vtkFieldTexturesAlgorithm::FillOutputPortInformation(int port, vtkInformation* information)
{
  const ft::PortKind kind = this->Engine->outputPorts()[port];
  information->Set(vtkDataObject::DATA_TYPE_NAME(), kind == ft::PortKind::Image  ? "vtkImageData"
                                                    : kind == ft::PortKind::Mesh ? "vtkPolyData"
                                                                                 : "vtkTable");
  return 1;
}

std::vector<double> vtkFieldTexturesAlgorithm::GetTimeSteps()
{
  return ft::timeStepsOf(this->GetNumberOfInputConnections(0) > 0 ? this->GetInputInformation(0, 0)
                                                                  : nullptr);
}

ft::Request vtkFieldTexturesAlgorithm::MakeRequest(vtkInformation* pass,
                                                   vtkInformationVector* outputs)
{
  this->PassSettings();
  ft::Request request;
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    request.inputs.push_back(ft::inputOf(this, port));
  }
  auto* executive = vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive());
  request.version = ft::message(executive ? executive->GetPipelineMTime() : this->GetMTime());
  request.readPicture = ft::readImageFile;
  request.lastRunSucceeded = this->Succeeded;

  vtkInformation* asked = askedOutput(pass, outputs);
  const ft::PieceRequest piece = ft::PieceRequest::of(asked);
  if (this->Controller && (piece.count == this->Controller->GetNumberOfProcesses() ||
                           pass->Has(Keys::REQUEST_INFORMATION())))
  {
    request.ranks = ft::ranksOf(this->Controller);
  }
  request.firstPiece = piece.index == 0;
  request.choosePiece = [asked, collective = request.ranks.count() > 1](const ft::Frame& frame) {
    return ft::imagePiece(asked, frame, collective);
  };

  if (asked->Has(Keys::UPDATE_TIME_STEP()))
  {
    request.time = asked->Get(Keys::UPDATE_TIME_STEP());
  }
  if (const std::vector<double> steps = this->GetTimeSteps(); !steps.empty())
  {
    request.timeSteps = static_cast<int>(steps.size());
    request.timeStep = ft::stepAt(steps, request.time.value_or(steps[0]));
  }
  return request;
}

int vtkFieldTexturesAlgorithm::RequestInformation(vtkInformation* pass, vtkInformationVector**,
                                                  vtkInformationVector* outputs)
{
  this->PreparedSteps = 0;
  ft::Request request = this->MakeRequest(pass, outputs);
  if (ft::Input& input = request.inputs[0])
  {
    input.image = ft::announcesTruly(this, request.ranks) ? input.image : std::nullopt;
    input.read = [&, read = input.read] {
      ft::updateEarly(this, request.ranks);
      return read();
    };
  }
  ft::Plan plan;
  this->PlanError = guarded(request.ranks, [&] {
                      request.execution = ft::Execution(ft::threadedHost(request.ranks));
                      plan = this->Engine->plan(request);
                    }).value_or("");

  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkInformation* output = outputs->GetInformationObject(port);
    output->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
    output->Remove(Keys::WHOLE_EXTENT());
    if (vtkImageData::GetData(output))
    {
      ft::announce(this->PlanError.empty() ? plan[port] : ft::PlannedImage(), output);
    }
  }
  return 1;
}

int vtkFieldTexturesAlgorithm::RequestUpdateExtent(vtkInformation* pass,
                                                   vtkInformationVector** inputs,
                                                   vtkInformationVector* outputs)
{
  const ft::Request request = this->MakeRequest(pass, outputs);
  const auto forInputs = [&](const auto& visit) {
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
    {
      if (request.inputs[port])
      {
        visit(inputs[port]->GetInformationObject(0));
      }
    }
  };
  const ft::PieceRequest piece = request.ranks.count() > 1
                                     ? ft::PieceRequest::of(askedOutput(pass, outputs))
                                     : ft::PieceRequest();
  forInputs([&](vtkInformation* input) { piece.askOf(input); });
  this->PartialInput = false;
  if (this->PreparedSteps == 0)
  {
    this->PreparatorySteps.clear();
  }
  if (!this->PlanError.empty())
  {
    return 1;
  }

  // What fails here fails again in the data pass, which reports it.
  guarded(ft::Ranks(), [&] {
    if (this->PreparedSteps == 0 && request.timeStep >= 0)
    {
      this->PreparatorySteps = this->Engine->stepsBefore(request);
    }
    const std::optional<ft::Box> points = this->Engine->inputPoints(request);
    this->PartialInput = points && ft::askForPoints(this, *points);
  });
  const bool preparing = this->PreparedSteps < this->PreparatorySteps.size();
  if (preparing || (request.timeStep >= 0 && !request.time))
  {
    const double time = this->GetTimeSteps()[preparing ? this->PreparatorySteps[this->PreparedSteps]
                                                       : request.timeStep];
    forInputs([&](vtkInformation* input) { input->Set(Keys::UPDATE_TIME_STEP(), time); });
  }
  return 1;
}

int vtkFieldTexturesAlgorithm::RequestData(vtkInformation* pass, vtkInformationVector**,
                                           vtkInformationVector* outputs)
{
  ft::Request request = this->MakeRequest(pass, outputs);
  request.preparatory = this->PreparedSteps < this->PreparatorySteps.size();
  request.timeStep =
      request.preparatory ? this->PreparatorySteps[this->PreparedSteps] : request.timeStep;
  if (ft::Input& input = request.inputs[0]; this->PartialInput)
  {
    input.read = [whole = input.image->points, read = input.read] {
      ft::Dataset data = read();
      data.wholeImage = whole;
      return data;
    };
  }

  std::set<std::string> warnings;
  const std::optional<std::string> failure = guarded(request.ranks, [&] {
    if (!this->PlanError.empty())
    {
      throw ft::Error(this->PlanError);
    }
    ft::Host host = ft::threadedHost(request.ranks);
    host.reportProgress = [this](double share) {
      this->UpdateProgress(share);
      return !this->CheckAbort();
    };
    host.warn = [&](const std::string& text) {
      if (warnings.insert(text).second)
      {
        vtkWarningMacro(<< text);
      }
    };
    request.execution =
        ft::Execution(host).step(static_cast<ft::Index>(this->PreparedSteps),
                                 static_cast<ft::Index>(this->PreparatorySteps.size()) + 1);
    ft::Outputs results = this->Engine->run(request);
    for (std::size_t port = 0; port < results.size(); ++port)
    {
      ft::writeOutput(std::move(results[port]),
                      vtkDataObject::GetData(outputs, static_cast<int>(port)));
    }
  });

  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkInformation* output = outputs->GetInformationObject(port);
    if (failure || request.preparatory)
    {
      guarded(ft::Ranks(), [&] { ft::discardOutput(output); });
    }
    ft::markComplete(output);
  }

  this->PreparedSteps = request.preparatory && !failure ? this->PreparedSteps + 1 : 0;
  if (this->PreparedSteps > 0)
  {
    pass->Set(Keys::CONTINUE_EXECUTING(), 1);
  }
  else
  {
    pass->Remove(Keys::CONTINUE_EXECUTING());
  }

  this->Succeeded = !failure;
  this->LastError = failure.value_or("");
  if (failure && failure->empty())
  {
    this->SetAbortOutput(true);
  }
  else if (failure)
  {
    if (request.timeSteps > 1 && this->PlanError.empty())
    {
      this->LastError += ft::message(" (At time ", this->GetTimeSteps()[request.timeStep], ".)");
    }
    if (request.ranks.isRoot())
    {
      vtkErrorMacro(<< this->LastError);
    }
  }
  // Returning 0 would make the executive add a second, vaguer error.
  return 1;
}
