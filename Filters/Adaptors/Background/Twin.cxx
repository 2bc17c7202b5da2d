#include "Adaptors/Background/Twin.h"

#include "Adaptors/Background/Anticipated.h"
#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Ranges.h"
#include "Adaptors/Parallel/Threads.h"
#include "Adaptors/Pictures/ImageFile.h"
#include "Adaptors/Pipeline/Inputs.h"
#include "Adaptors/Pipeline/Time.h"
#include "Core/Domain/Surface/ScreenOutput.h"
#include "vtkTextureAlgorithm.h"

#include <vtkAlgorithmOutput.h>
#include <vtkDataObjectTypes.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkFieldData.h>

namespace ft
{

/// What is wanted of a run: the texture in a view, or all outputs under other settings.
struct Twin::Order
{
  Job& job;
  const View* view = nullptr;
  const FieldFilter::ViewSettings* settings = nullptr;
};

struct Twin::Made
{
  bool empty() const { return !(outputs[0].image || outputs[0].points.tuples > 0); }

  /// An output as VTK's pipeline would hand it on.
  vtkSmartPointer<vtkDataObject> take(std::size_t port)
  {
    auto data = vtk::TakeSmartPointer(
        vtkDataObjectTypes::NewDataObject(kinds[port] == PortKind::Image  ? VTK_IMAGE_DATA
                                          : kinds[port] == PortKind::Mesh ? VTK_POLY_DATA
                                                                          : VTK_TABLE));
    if (input)
    {
      data->GetFieldData()->ShallowCopy(input->GetFieldData());
    }
    writeOutput(std::move(outputs[port]), data);
    return data;
  }

  Outputs outputs;
  std::vector<PortKind> kinds;
  /// What port 0 held.
  vtkSmartPointer<vtkDataObject> input;
};

vtkFieldTexturesAlgorithm* Twin::sourceOfTexture(vtkAlgorithm* consumer)
{
  vtkAlgorithmOutput* source =
      consumer->GetNumberOfInputConnections(0) > 0 ? sourceOf(consumer, 0) : nullptr;
  vtkFieldTexturesAlgorithm* filter = source && source->GetIndex() == 0
                                          ? vtkTextureAlgorithm::SafeDownCast(source->GetProducer())
                                          : nullptr;
  // Layers over a texture that is given could only magnify it.
  return filter && filter->Succeeded &&
                 filter->GetEngine<FieldFilter>().planned().domain != Form::Volume &&
                 (!filter->IsA("vtkTextureLayers") || sourceOfTexture(filter))
             ? filter
             : nullptr;
}

std::optional<Failure> Twin::attempt(Job& job, const std::function<void(const Request&)>& work)
{
  std::optional<Failure> failure;
  // Telling the other ranks of a failure throws in turn once the job has been cancelled.
  const std::optional<Failure> cancelled = guarded(Ranks(), [&] {
    Request request;
    request.ranks = job.ranks();
    failure = guarded(request.ranks, [&] {
      const Team team;
      Host host = hostFor(request.ranks, team);
      host.reportProgress = [&](double) { return !job.cancelled(); };
      request.execution = Execution(host);
      work(request);
    });
  });
  return cancelled ? cancelled : failure;
}

std::optional<Failure> Twin::draw(Job& job, vtkFieldTexturesAlgorithm* filter, double time,
                                  const View& view, const Use& use)
{
  return attempt(job, [&](Request request) {
    request.time = time;
    Made made = make(filter, {job, &view}, request);
    if (!made.empty())
    {
      made.outputs[0] = fitToView(std::move(made.outputs[0]), view, request.execution.aside());
    }
    use(made.empty() ? nullptr : made.take(0));
  });
}

std::optional<Failure> Twin::anticipate(Job& job, vtkFieldTexturesAlgorithm* filter, double time,
                                        const FieldFilter::ViewSettings& settings, const Use& use)
{
  return attempt(job, [&](Request request) {
    request.time = time;
    Made made = make(filter, {job, nullptr, &settings}, request);
    ahead_ = std::make_shared<Anticipated>(Anticipated{settings, time});
    for (std::size_t port = 0; port < made.outputs.size(); ++port)
    {
      noteRanges(ahead_->outputs.emplace_back(made.take(port)), request.execution.aside());
    }
    use(ahead_->outputs[0]);
  });
}

// The engines change places, because this one knows the result's scales and legend.
void Twin::handOver(vtkFieldTexturesAlgorithm* filter)
{
  engine_->properties().assign(filter->Engine->properties());
  std::swap(engine_, filter->Engine);
  filter->Ahead = std::move(ahead_);
}

void Twin::imitate(vtkFieldTexturesAlgorithm* filter, const Order& order, Request& request)
{
  if (std::exchange(kind_, filter->GetClassName()) != filter->GetClassName())
  {
    engine_ = std::move(vtk::TakeSmartPointer(filter->NewInstance())->Engine);
  }
  const FieldFilter& original = filter->GetEngine<FieldFilter>();
  InputSettings& input = static_cast<FieldFilter&>(*engine_).input;
  engine_->properties().assign(original.properties());
  input.plane = original.input.plane;
  request.version =
      message(vtkDemandDrivenPipeline::SafeDownCast(filter->GetExecutive())->GetPipelineMTime());
  placeInTime(filter, request);
  request.displayed = isInParaView(filter);
  request.readPicture = readImageFile;
  request.view.reset();
  if (order.settings)
  {
    input.region = order.settings->region;
    input.resolution = order.settings->resolution;
    request.version += message(" run ", ++runs_);
    return;
  }
  request.view = *order.view;
  request.view->scales = original.scales();
  // The view takes the place of the region that follows it.
  input.region = std::exchange(input.followsView, false) ? Bounds() : input.region;
}

Twin::Made Twin::make(vtkFieldTexturesAlgorithm* filter, const Order& order, Request request)
{
  const Request given = request;
  vtkFieldTexturesAlgorithm* below = nullptr;
  bool otherSteps = false;
  order.job.onMainThread([&] {
    imitate(filter, order, request);
    below = order.view && filter->IsA("vtkTextureLayers") ? sourceOfTexture(filter) : nullptr;
    otherSteps = filter->HasOtherSteps(request);
  });
  feeder_ = !below ? nullptr : feeder_ ? std::move(feeder_) : std::make_unique<Twin>();
  request.lastRunSucceeded = std::exchange(succeeded_, false);
  request.firstPiece = request.ranks.isRoot();
  if (!request.firstPiece)
  {
    request.choosePiece = [](const Frame&) { return ImagePiece(); };
  }

  const auto inputsAt = [&](double time) {
    std::vector<Snapshot> ports(engine_->inputPorts().size());
    order.job.onMainThread([&] {
      for (int port = below ? 1 : 0; port < filter->GetNumberOfInputPorts(); ++port)
      {
        ports[port] = snapshotOf(filter, port, filter->Touches, time, given.ranks);
      }
    });
    if (below)
    {
      Request earlier = given.during(given.execution.aside());
      earlier.time = time;
      Made under = feeder_->make(below, order, earlier);
      const vtkSmartPointer<vtkDataObject> texture = under.empty() ? nullptr : under.take(0);
      if (!given.ranks.any(texture != nullptr))
      {
        throw Aborted();
      }
      Dataset data = datasetOf(texture);
      // Ranks without a part of it must still agree on what it is.
      data.kind = given.ranks.any(data.kind == Dataset::Kind::Image) ? Dataset::Kind::Image
                                                                     : Dataset::Kind::Mesh;
      data.version = message("run ", ++runs_);
      ports[0] = {Input::of(data), texture};
      ports[0].input.image = given.ranks.count() == 1 ? ports[0].input.image : std::nullopt;
    }
    return ports;
  };
  const std::vector<Snapshot> present = inputsAt(
      request.timeStep >= 0 && engine_->movesBetweenSteps() ? request.times[request.timeStep]
                                                            : *request.time);
  std::vector<Snapshot> other;
  const auto seek = [&](int step) {
    other = step < 0 ? present : inputsAt(request.times[step]);
    std::vector<Input> inputs;
    inputs.reserve(other.size());
    for (const Snapshot& port : other)
    {
      inputs.push_back(port.input);
    }
    return inputs;
  };
  request.inputs = seek(-1);
  engine_->plan(request.during(request.execution.aside()));
  Made made{otherSteps ? engine_->runInTime(request, seek) : engine_->run(request),
            engine_->outputPorts(), present[0].data};
  made.outputs.resize(made.kinds.size());
  succeeded_ = true;
  return made;
}

} // namespace ft
