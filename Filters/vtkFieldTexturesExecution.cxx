// The data pass of vtkFieldTexturesAlgorithm: it runs the engine, and reports notes and failures.
#include "vtkFieldTexturesAlgorithm.h"

#include "Adaptors/Background/Anticipated.h"
#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Ranges.h"
#include "Adaptors/Parallel/Threads.h"
#include "Adaptors/Pipeline/Failure.h"
#include "Adaptors/Pipeline/Outputs.h"
#include "Adaptors/Pipeline/Time.h"
#include "Core/Engine/Filter.h"

#include <vtkCommand.h>
#include <vtkExecutive.h>
#include <vtkFieldData.h>
#include <vtkInformationVector.h>
#include <vtkOutputWindow.h>

#include <iostream>
#include <set>
#include <utility>

namespace
{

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

// Earlier steps are fetched here, and not through the executive's CONTINUE_EXECUTING, because that
// loop never ends if an input fails within it.
void vtkFieldTexturesAlgorithm::Execute(ft::Request request, vtkInformationVector* outputs)
{
  if (const auto ahead = std::move(this->Ahead);
      ahead && ahead->suits(this->GetEngine<ft::FieldFilter>(), request))
  {
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    {
      vtkDataObject::GetData(outputs, port)->ShallowCopy(ahead->outputs[port]);
    }
    return;
  }
  if (ft::Input& input = request.inputs[0]; this->PartialInput)
  {
    input.read = [whole = input.image->points, read = input.read] {
      ft::Dataset data = read();
      data.wholeImage = whole;
      return data;
    };
  }
  bool moved = false;
  const auto seek = [&](int step) {
    ft::updateInputsAt(this, step < 0 ? this->GetInputTime(request) : request.times[step]);
    moved = true;
    return request.inputs;
  };
  ft::Outputs results = this->HasOtherSteps(request) ? this->Engine->runInTime(request, seek)
                                                     : this->Engine->run(request);
  // The executive passed on the field data of whichever step came first.
  for (int port = 0; port < this->GetNumberOfOutputPorts() && moved && request.inputs[0]; ++port)
  {
    vtkDataObject::GetData(outputs, port)
        ->GetFieldData()
        ->ShallowCopy(this->GetInputDataObject(0, 0)->GetFieldData());
  }
  for (std::size_t port = 0; port < results.size(); ++port)
  {
    vtkDataObject* output = vtkDataObject::GetData(outputs, static_cast<int>(port));
    ft::writeOutput(std::move(results[port]), output);
    if (this->GetExecutive()->IsA("vtkPVCompositeDataPipeline"))
    {
      ft::noteRanges(output, request.execution.aside());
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
    host.reportPhase = [this](const char* name) { this->SetProgressText(*name ? name : nullptr); };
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
