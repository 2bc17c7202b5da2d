#include "vtkFieldTexturesAlgorithm.h"

#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Images.h"
#include "Adaptors/Datasets/Ranges.h"
#include "Adaptors/Parallel/Controller.h"
#include "Adaptors/Parallel/Threads.h"
#include "Adaptors/Pictures/ImageFile.h"
#include "Adaptors/Pipeline/Failure.h"
#include "Adaptors/Pipeline/Inputs.h"
#include "Adaptors/Pipeline/Outputs.h"
#include "Adaptors/Pipeline/Requests.h"
#include "Adaptors/Pipeline/Time.h"
#include "Core/Field/VectorTargets.h"

#include <vtkCommand.h>
#include <vtkFieldData.h>
#include <vtkInformationVector.h>
#include <vtkOutputWindow.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <iostream>
#include <set>
#include <utility>

namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

vtkInformation* askedOutput(vtkInformation* pass, vtkInformationVector* outputs)
{
  return outputs->GetInformationObject(std::max(0, pass->Get(vtkExecutive::FROM_OUTPUT_PORT())));
}

/// Tells the filter's observers of TextEvent, or else the output window.
void say(vtkAlgorithm* filter, std::string text)
{
  if (filter->HasObserver(vtkCommand::TextEvent))
  {
    filter->InvokeEvent(vtkCommand::TextEvent, text.data());
    return;
  }
  text = ft::message(filter->GetClassName(), ": ", text, '\n');
  vtkOutputWindow* window = vtkOutputWindow::GetInstance();
  if (std::string(window->GetClassName()) != "vtkOutputWindow" ||
      window->GetDisplayMode() == vtkOutputWindow::NEVER)
  {
    vtkOutputWindowDisplayText(text.c_str());
    return;
  }
  // The plain window would mix it into the program's own standard output. A ParaView server
  // forwards the event to its client.
  std::cerr << text;
  window->InvokeEvent(vtkCommand::TextEvent, text.data());
}

} // namespace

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
  request.lastRunSucceeded = this->Succeeded;

  vtkInformation* asked = askedOutput(pass, outputs);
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
  if (const std::vector<double> steps = ft::timeStepsOf(this); !steps.empty())
  {
    request.times = steps;
    request.timeSteps = static_cast<int>(steps.size());
    request.timeStep = ft::stepAt(steps, request.time.value_or(steps[0]));
  }
  return request;
}

// Filters downstream choose their own kind of output from this one's, so a plan cannot wait for the
// information pass.
int vtkFieldTexturesAlgorithm::RequestDataObject(vtkInformation* pass, vtkInformationVector**,
                                                 vtkInformationVector* outputs)
{
  if (!this->Engine->choosesOutputKind())
  {
    return 1;
  }
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    if (this->GetNumberOfInputConnections(port) > 0)
    {
      this->GetInputAlgorithm(port, 0)->UpdateInformation();
    }
  }
  this->MakePlan(pass, outputs);
  const bool surface = this->Engine->outputPorts()[0] == ft::PortKind::Mesh;
  vtkInformation* output = outputs->GetInformationObject(0);
  if (surface && !vtkPolyData::GetData(output))
  {
    output->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPolyData>());
    output->Remove(Keys::UPDATE_EXTENT());
  }
  else if (!surface && !vtkImageData::GetData(output))
  {
    output->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkImageData>());
  }
  return 1;
}

int vtkFieldTexturesAlgorithm::RequestInformation(vtkInformation* pass, vtkInformationVector**,
                                                  vtkInformationVector* outputs)
{
  this->MakePlan(pass, outputs);
  return 1;
}

void vtkFieldTexturesAlgorithm::MakePlan(vtkInformation* pass, vtkInformationVector* outputs)
{
  this->UsesFiles = false;
  ft::Request request = this->MakeRequest(pass, outputs);
  if (ft::Input& input = request.inputs[0])
  {
    input.image = ft::announcesTruly(this, request.ranks) ? input.image : std::nullopt;
    input.read = [&, read = input.read] {
      ft::updateEarly(this, request.ranks);
      return read();
    };
  }
  // A flag that an earlier update has left set is no request to this one.
  const bool stale = this->GetAbortExecute() != 0 && !this->PlanAborted;
  ft::Plan plan;
  const std::optional<ft::Failure> failure = ft::guarded(request.ranks, [&] {
    const ft::Team team;
    ft::Host host = ft::hostFor(request.ranks, team);
    host.reportProgress = [&](double) {
      this->UpdateProgress(0);
      return stale || this->GetAbortExecute() == 0;
    };
    request.execution = ft::Execution(host);
    plan = this->Engine->plan(request);
  });
  this->PlanError = failure ? failure->text : "";
  this->PlanAborted = failure && failure->text.empty();

  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkInformation* output = outputs->GetInformationObject(port);
    output->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
    output->Remove(Keys::WHOLE_EXTENT());
    ft::announceTime(this, output, this->Engine->loopTimes());
    if (vtkImageData::GetData(output))
    {
      ft::announce(failure ? ft::PlannedImage() : plan[port], output);
    }
  }
}

std::vector<int> vtkFieldTexturesAlgorithm::GetStepsBefore(const ft::Request& request)
{
  return request.timeStep < 0 || ft::isInSitu(this) ? std::vector<int>()
                                                    : this->Engine->stepsBefore(request);
}

// Readers differ in the step that they give for a time between two.
double vtkFieldTexturesAlgorithm::GetInputTime(const ft::Request& request) const
{
  return request.timeStep >= 0 && (!request.time || this->Engine->movesBetweenSteps())
             ? request.times[request.timeStep]
             : request.time.value_or(0);
}

int vtkFieldTexturesAlgorithm::RequestUpdateExtent(vtkInformation* pass,
                                                   vtkInformationVector** inputs,
                                                   vtkInformationVector* outputs)
{
  const ft::Request request = this->MakeRequest(pass, outputs);
  vtkInformation* asked = askedOutput(pass, outputs);
  const ft::PieceRequest piece =
      request.ranks.count() > 1 ? ft::PieceRequest::of(asked) : ft::PieceRequest();
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    if (request.inputs[port])
    {
      piece.askOf(inputs[port]->GetInformationObject(0));
    }
  }
  this->PartialInput = false;
  if (!this->PlanError.empty() || this->PlanAborted)
  {
    return 1;
  }

  // What fails here fails again in the data pass, which reports it.
  ft::guarded(ft::Ranks(), [&] {
    const std::optional<ft::Box> points = this->Engine->inputPoints(request);
    this->PartialInput = points && ft::askForPoints(this, *points);
    // The step that is needed first is the one to read now.
    const std::vector<int> before =
        asked->Has(Keys::UPDATE_TIME_STEP()) ? this->GetStepsBefore(request) : std::vector<int>();
    if (!before.empty())
    {
      ft::askForTime(this, request.times[before[0]]);
    }
    else if (asked->Has(Keys::UPDATE_TIME_STEP()))
    {
      ft::askForTime(this, this->GetInputTime(request));
    }
  });
  return 1;
}

// Earlier steps are fetched here, and not through the executive's CONTINUE_EXECUTING, because that
// loop never ends if an input fails within it.
void vtkFieldTexturesAlgorithm::Execute(ft::Request request, vtkInformationVector* outputs)
{
  if (ft::Input& input = request.inputs[0]; this->PartialInput)
  {
    input.read = [whole = input.image->points, read = input.read] {
      ft::Dataset data = read();
      data.wholeImage = whole;
      return data;
    };
  }
  const std::vector<int> before = this->GetStepsBefore(request);
  const auto runs = static_cast<ft::Index>(before.size()) + 1;
  for (ft::Index i = 0; i + 1 < runs; ++i)
  {
    ft::Request earlier = request;
    earlier.preparatory = true;
    earlier.timeStep = before[i];
    earlier.execution = request.execution.step(i, runs);
    ft::updateInputsAt(this, request.times[before[i]]);
    this->Engine->run(earlier);
  }
  if (!before.empty())
  {
    ft::updateInputsAt(this, this->GetInputTime(request));
    // The executive passed on the field data of whichever step came first.
    for (int port = 0; port < this->GetNumberOfOutputPorts() && request.inputs[0]; ++port)
    {
      vtkDataObject::GetData(outputs, port)
          ->GetFieldData()
          ->ShallowCopy(this->GetInputDataObject(0, 0)->GetFieldData());
    }
  }

  request.execution = request.execution.step(runs - 1, runs);
  ft::Outputs results = this->Engine->run(request);
  for (std::size_t port = 0; port < results.size(); ++port)
  {
    vtkDataObject* output = vtkDataObject::GetData(outputs, static_cast<int>(port));
    ft::writeOutput(std::move(results[port]), output);
    if (this->GetExecutive()->IsA("vtkPVCompositeDataPipeline"))
    {
      ft::noteRanges(output, request.execution.stage(1, 1));
    }
  }
}

void vtkFieldTexturesAlgorithm::Report(const ft::Failure& failure, const ft::Request& request)
{
  const std::string previous = std::exchange(this->LastError, failure.text);
  if (failure.text.empty())
  {
    this->SetAbortOutput(true);
    // That alone would not repeat the information pass.
    this->RetryAt = std::exchange(this->PlanAborted, false) ? this->GetMTime() : 0;
    return;
  }
  if (request.timeSteps > 1 && this->PlanError.empty())
  {
    this->LastError += ft::message(" (At time ", request.times[request.timeStep], ".)");
  }
  if (request.ranks.isRoot() && !(this->Retrying && this->LastError == previous))
  {
    vtkErrorMacro(<< this->LastError);
  }
  this->RetryAt = request.ranks.any(this->UsesFiles || failure.ofMemory) ? this->GetMTime() : 0;
}

int vtkFieldTexturesAlgorithm::RequestData(vtkInformation* pass, vtkInformationVector**,
                                           vtkInformationVector* outputs)
{
  ft::Request request = this->MakeRequest(pass, outputs);
  std::set<std::string> warnings;
  const std::vector<std::string> lastNotes = std::exchange(this->Notes, {});
  request.note = [&](const std::string& text) {
    const auto isIn = [&](const std::vector<std::string>& notes) {
      return std::find(notes.begin(), notes.end(), text) != notes.end();
    };
    if (request.ranks.isRoot() && !isIn(lastNotes) && !isIn(this->Notes))
    {
      say(this, text);
    }
    this->Notes.push_back(text);
  };

  const std::optional<ft::Failure> failure = ft::guarded(request.ranks, [&] {
    if (this->PlanAborted)
    {
      throw ft::Aborted();
    }
    if (!this->PlanError.empty())
    {
      throw ft::Error(this->PlanError);
    }
    const ft::Team team;
    ft::Host host = ft::hostFor(request.ranks, team);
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
    request.execution = ft::Execution(host);
    this->Execute(request, outputs);
  });

  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkInformation* output = outputs->GetInformationObject(port);
    if (failure)
    {
      ft::guarded(ft::Ranks(), [&] { ft::discardOutput(output); });
    }
    ft::markComplete(output);
    if (request.time && this->Engine->movesBetweenSteps())
    {
      vtkDataObject::GetData(output)->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(),
                                                            *request.time);
    }
  }
  this->Succeeded = !failure;
  if (failure)
  {
    this->Report(*failure, request);
  }
  else
  {
    this->LastError.clear();
  }
  this->Retrying = false;
  // Returning 0 would make the executive add a second, vaguer error.
  return 1;
}
