#include "Adaptors/Pipeline/Time.h"

#include "Core/Runtime/Error.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <set>

namespace ft
{
namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

template <class Visit> void forInputs(vtkAlgorithm* consumer, const Visit& visit)
{
  for (int port = 0; port < consumer->GetNumberOfInputPorts(); ++port)
  {
    if (consumer->GetNumberOfInputConnections(port) > 0)
    {
      visit(port, consumer->GetInputInformation(port, 0));
    }
  }
}

std::vector<double> listIn(vtkInformation* information, vtkInformationDoubleVectorKey* key)
{
  const double* values = information->Get(key);
  return values ? std::vector<double>(values, values + information->Length(key))
                : std::vector<double>();
}

} // namespace

std::vector<double> timeStepsOf(vtkAlgorithm* consumer)
{
  std::vector<double> steps;
  forInputs(consumer, [&](int, vtkInformation* input) {
    steps = steps.empty() ? listIn(input, Keys::TIME_STEPS()) : steps;
  });
  return steps;
}

void placeInTime(vtkAlgorithm* consumer, Request& request)
{
  const std::vector<double>& steps = request.times = timeStepsOf(consumer);
  request.timeSteps = static_cast<int>(steps.size());
  request.timeStep = -1;
  if (!steps.empty())
  {
    const double time = request.time.value_or(steps[0]) + 1e-9 * (steps.back() - steps[0]);
    const auto later = std::upper_bound(steps.begin(), steps.end(), time);
    request.timeStep = std::max(0, static_cast<int>(later - steps.begin()) - 1);
  }
}

void announceTime(vtkAlgorithm* consumer, vtkInformation* output, const std::vector<double>& loop)
{
  for (vtkInformationDoubleVectorKey* key : {Keys::TIME_STEPS(), Keys::TIME_RANGE()})
  {
    std::set<double> all;
    forInputs(consumer, [&](int, vtkInformation* input) {
      const std::vector<double> times = listIn(input, key);
      all.insert(times.begin(), times.end());
    });
    output->Remove(key);
    if (!all.empty())
    {
      const std::vector<double> times = key == Keys::TIME_STEPS()
                                            ? std::vector<double>(all.begin(), all.end())
                                            : std::vector{*all.begin(), *all.rbegin()};
      output->Set(key, times.data(), static_cast<int>(times.size()));
    }
  }
  if (const double* range = output->Get(Keys::TIME_RANGE());
      !loop.empty() && !(range && range[0] < range[1]))
  {
    output->Set(Keys::TIME_STEPS(), loop.data(), static_cast<int>(loop.size()));
    output->Set(Keys::TIME_RANGE(), std::array{loop[0], loop.back()}.data(), 2);
  }
}

std::optional<double> heldTime(vtkAlgorithm* consumer)
{
  std::optional<double> time;
  forInputs(consumer, [&](int, vtkInformation* input) {
    vtkDataObject* data = vtkDataObject::GetData(input);
    if (time || !data || !input->Has(Keys::TIME_RANGE()))
    {
      return;
    }
    if (data->GetInformation()->Has(vtkDataObject::DATA_TIME_STEP()))
    {
      time = data->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP());
    }
    else if (input->Has(Keys::UPDATE_TIME_STEP()))
    {
      time = input->Get(Keys::UPDATE_TIME_STEP());
    }
  });
  return time;
}

bool isInSitu(vtkAlgorithm* consumer)
{
  while (consumer->GetNumberOfInputPorts() > 0 && consumer->GetNumberOfInputConnections(0) > 0)
  {
    consumer = consumer->GetInputAlgorithm(0, 0);
  }
  return consumer->IsA("vtkTrivialProducer") &&
         consumer->GetOutputInformation(0)->Has(Keys::TIME_STEPS());
}

void askForTime(vtkAlgorithm* consumer, double time)
{
  forInputs(consumer,
            [&](int, vtkInformation* input) { input->Set(Keys::UPDATE_TIME_STEP(), time); });
}

void updateInputAt(vtkAlgorithm* consumer, int port, double time)
{
  consumer->GetInputInformation(port, 0)->Set(Keys::UPDATE_TIME_STEP(), time);
  int output = 0;
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(port, 0, output);
  if (!producer->GetExecutive()->Update(output))
  {
    throw Error(
        message("The input cannot be read at time ", time, ", which this result depends on."));
  }
}

void updateInputsAt(vtkAlgorithm* consumer, double time)
{
  askForTime(consumer, time);
  forInputs(consumer, [&](int port, vtkInformation*) { updateInputAt(consumer, port, time); });
}

} // namespace ft
