#include "vtkFieldTexturesAlgorithm.h"

#include "Adaptors/Blocks.h"
#include "Adaptors/Pipeline.h"
#include "Adaptors/Threads.h"
#include "Adaptors/Update.h"
#include "Core/Field/Error.h"
#include "Core/Field/VectorTargets.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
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

template <class Visit> void forConnections(const ft::Update& update, const Visit& visit)
{
  for (int port = 0; port < update.inputPorts; ++port)
  {
    for (int i = 0; i < update.connections(port); ++i)
    {
      visit(update.inputs[port]->GetInformationObject(i));
    }
  }
}

} // namespace

vtkFieldTexturesAlgorithm::vtkFieldTexturesAlgorithm()
  : Controller(vtkMultiProcessController::GetGlobalController())
{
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

void vtkFieldTexturesAlgorithm::Announce(const ft::Update&) {}

void vtkFieldTexturesAlgorithm::AdjustInputRequests(const ft::Update&) {}

std::vector<int> vtkFieldTexturesAlgorithm::GetPreparatorySteps(const ft::Update&) { return {}; }

ft::ArrayChoice vtkFieldTexturesAlgorithm::GetArrayChoice(int index, const char* property)
{
  vtkInformation* information = this->GetInputArrayInformation(index);
  const char* name = information->Get(vtkDataObject::FIELD_NAME());
  // ParaView sends the entry of an optional list that stands for no array.
  return {name && std::string(name) != "None" ? name : "",
          information->Get(vtkDataObject::FIELD_ASSOCIATION()) ==
              vtkDataObject::FIELD_ASSOCIATION_CELLS,
          property};
}

void vtkFieldTexturesAlgorithm::SetArrayChoice(int index, const char* name, int port)
{
  this->SetInputArrayToProcess(index, port, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS,
                               name ? name : "");
}

int vtkFieldTexturesAlgorithm::AcceptDataSets(vtkInformation* portInformation)
{
  portInformation->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  portInformation->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkFieldTexturesAlgorithm::AcceptOptionalImage(vtkInformation* portInformation)
{
  portInformation->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  portInformation->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

vtkMTimeType vtkFieldTexturesAlgorithm::GetPipelineMTime()
{
  auto* executive = vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive());
  return executive ? executive->GetPipelineMTime() : this->GetMTime();
}

void vtkFieldTexturesAlgorithm::UpdateInputEarly(const ft::Update& update)
{
  vtkInformation* input = update.inputs[0]->GetInformationObject(0);
  ft::PieceRequest{update.ranks.index(), update.ranks.count()}.askOf(input);
  if (!update.timeSteps.empty())
  {
    input->Set(Keys::UPDATE_TIME_STEP(), update.timeSteps[0]);
  }
  int port = 0;
  vtkAlgorithm* producer = this->GetInputAlgorithm(0, 0, port);
  producer->GetExecutive()->Update(port);
}

std::string vtkFieldTexturesAlgorithm::GetInputVersion()
{
  auto* upstream = Keys::SafeDownCast(this->GetInputExecutive(0, 0));
  return ft::message(this->GetInputConnection(0, 0), ' ', upstream->GetPipelineMTime());
}

ft::Update vtkFieldTexturesAlgorithm::MakeUpdate(vtkInformation* request,
                                                 vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs)
{
  ft::Update update;
  update.inputPorts = this->GetNumberOfInputPorts();
  update.inputs = inputs;
  update.outputs = outputs;
  update.request =
      outputs->GetInformationObject(std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT())));
  const ft::PieceRequest piece = ft::PieceRequest::of(update.request);
  update.firstPiece = piece.index == 0;
  if (this->Controller && (piece.count == this->Controller->GetNumberOfProcesses() ||
                           request->Has(Keys::REQUEST_INFORMATION())))
  {
    update.ranks = ft::Ranks(this->Controller);
  }

  update.timeSteps =
      ft::timeStepsOf(update.connections(0) > 0 ? inputs[0]->GetInformationObject(0) : nullptr);
  if (!update.timeSteps.empty())
  {
    const auto& steps = update.timeSteps;
    const double time = update.request->Has(Keys::UPDATE_TIME_STEP())
                            ? update.request->Get(Keys::UPDATE_TIME_STEP())
                            : steps[0];
    const double slack = 1e-9 * (steps.back() - steps[0]);
    update.timeStep =
        std::max(0, static_cast<int>(std::upper_bound(steps.begin(), steps.end(), time + slack) -
                                     steps.begin()) -
                        1);
  }
  return update;
}

int vtkFieldTexturesAlgorithm::RequestInformation(vtkInformation* request,
                                                  vtkInformationVector** inputs,
                                                  vtkInformationVector* outputs)
{
  const auto announceNothing = [&] {
    for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
    {
      vtkInformation* information = outputs->GetInformationObject(port);
      information->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
      information->Remove(Keys::WHOLE_EXTENT());
      if (vtkImageData::GetData(information))
      {
        ft::ImageGeometry().announce(information);
      }
    }
  };
  announceNothing();
  this->PreparedSteps = 0;
  ft::Update update = this->MakeUpdate(request, inputs, outputs);
  // An error waits for the data pass, so that it appears once, and only when the user asks for a
  // result.
  this->AnnounceError = guarded(update.ranks, [&] {
                          update.execution = ft::Execution(ft::threadedHost(update.ranks));
                          this->Announce(update);
                        }).value_or("");
  if (!this->AnnounceError.empty())
  {
    announceNothing();
  }
  return 1;
}

int vtkFieldTexturesAlgorithm::RequestUpdateExtent(vtkInformation* request,
                                                   vtkInformationVector** inputs,
                                                   vtkInformationVector* outputs)
{
  const ft::Update update = this->MakeUpdate(request, inputs, outputs);
  const ft::PieceRequest piece =
      update.ranks.count() > 1 ? ft::PieceRequest::of(update.request) : ft::PieceRequest();
  forConnections(update, [&](vtkInformation* input) { piece.askOf(input); });
  if (this->PreparedSteps == 0)
  {
    this->PreparatorySteps.clear();
  }
  if (!this->AnnounceError.empty())
  {
    return 1;
  }

  // What fails here fails again in the data pass, which reports it.
  guarded(ft::Ranks(), [&] {
    if (this->PreparedSteps == 0 && update.timeStep >= 0)
    {
      this->PreparatorySteps = this->GetPreparatorySteps(update);
    }
    this->AdjustInputRequests(update);
  });
  const bool preparing = this->PreparedSteps < this->PreparatorySteps.size();
  if (preparing || (update.timeStep >= 0 && !update.request->Has(Keys::UPDATE_TIME_STEP())))
  {
    const double time =
        update.timeSteps[preparing ? this->PreparatorySteps[this->PreparedSteps] : update.timeStep];
    forConnections(update,
                   [&](vtkInformation* input) { input->Set(Keys::UPDATE_TIME_STEP(), time); });
  }
  return 1;
}

int vtkFieldTexturesAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                           vtkInformationVector* outputs)
{
  ft::Update update = this->MakeUpdate(request, inputs, outputs);
  update.preparatory = this->PreparedSteps < this->PreparatorySteps.size();
  update.timeStep =
      update.preparatory ? this->PreparatorySteps[this->PreparedSteps] : update.timeStep;

  std::set<std::string> warnings;
  const std::optional<std::string> failure = guarded(update.ranks, [&] {
    if (!this->AnnounceError.empty())
    {
      throw ft::Error(this->AnnounceError);
    }
    ft::Host host = ft::threadedHost(update.ranks);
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
    update.execution =
        ft::Execution(host).step(static_cast<ft::Index>(this->PreparedSteps),
                                 static_cast<ft::Index>(this->PreparatorySteps.size()) + 1);
    this->Execute(update);
  });
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    vtkInformation* output = outputs->GetInformationObject(port);
    if (failure || update.preparatory)
    {
      guarded(ft::Ranks(), [&] { ft::discardOutput(output); });
    }
    ft::markComplete(output);
  }

  this->PreparedSteps = update.preparatory && !failure ? this->PreparedSteps + 1 : 0;
  if (this->PreparedSteps > 0)
  {
    request->Set(Keys::CONTINUE_EXECUTING(), 1);
  }
  else
  {
    request->Remove(Keys::CONTINUE_EXECUTING());
  }

  this->Succeeded = !failure;
  this->LastError = failure.value_or("");
  if (failure && failure->empty())
  {
    this->SetAbortOutput(true);
  }
  else if (failure)
  {
    if (update.timeSteps.size() > 1 && this->AnnounceError.empty())
    {
      this->LastError += ft::message(" (At time ", update.timeSteps[update.timeStep], ".)");
    }
    if (update.ranks.isRoot())
    {
      vtkErrorMacro(<< this->LastError);
    }
  }
  // Returning 0 would make the executive add a second, vaguer error.
  return 1;
}
