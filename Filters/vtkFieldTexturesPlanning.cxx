// The passes of vtkFieldTexturesAlgorithm that come before any data flows: they announce the
// outputs, and ask the inputs for a piece and a time.
#include "vtkFieldTexturesAlgorithm.h"

#include "Adaptors/Datasets/Images.h"
#include "Adaptors/Parallel/Threads.h"
#include "Adaptors/Pipeline/Failure.h"
#include "Adaptors/Pipeline/Inputs.h"
#include "Adaptors/Pipeline/Requests.h"
#include "Adaptors/Pipeline/Time.h"

#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

} // namespace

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

bool vtkFieldTexturesAlgorithm::HasOtherSteps(const ft::Request& request)
{
  return request.timeStep >= 0 && !ft::isInSitu(this);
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
  vtkInformation* asked = ft::askedOutput(pass, outputs);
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
        asked->Has(Keys::UPDATE_TIME_STEP()) && this->HasOtherSteps(request)
            ? this->Engine->stepsBefore(request)
            : std::vector<int>();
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
