#include "Adaptors/Pipeline/Inputs.h"

#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Images.h"
#include "Adaptors/Pipeline/Requests.h"

#include <vtkAlgorithmOutput.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace ft
{
namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

/// The data on an input port as its source made it. ParaView puts a filter before every port that
/// copies the data at each update, which would look like a change.
vtkDataObject* producedData(vtkAlgorithm* consumer, int port)
{
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(port, 0);
  return producer->IsA("vtkPVPostFilter") ? producer->GetInputDataObject(0, 0)
                                          : consumer->GetInputDataObject(port, 0);
}

/// Walks upstream through the filters that keep an image's geometry and work on any extent. The
/// result's own input 0 is where the geometry comes from.
vtkAlgorithm* firstToKeepGeometry(vtkAlgorithm* consumer)
{
  const auto passesThrough = [](vtkAlgorithm* filter) {
    return filter->GetNumberOfInputPorts() > 0 && filter->GetTotalNumberOfInputConnections() == 1 &&
           filter->GetNumberOfInputConnections(0) == 1 &&
           (filter->IsA("vtkPVPostFilter") || filter->IsA("vtkArrayCalculator") ||
            filter->IsA("vtkPassSelectedArrays") || filter->IsA("vtkThreadedImageAlgorithm"));
  };
  while (passesThrough(consumer->GetInputAlgorithm(0, 0)))
  {
    consumer = consumer->GetInputAlgorithm(0, 0);
  }
  return consumer;
}

} // namespace

Input inputOf(vtkAlgorithm* consumer, int port)
{
  Input input;
  if (consumer->GetNumberOfInputConnections(port) == 0)
  {
    return input;
  }
  input.read = [consumer, port] {
    Dataset data = datasetOf(consumer->GetInputDataObject(port, 0));
    data.version = versionOf(producedData(consumer, port));
    for (const Block& block : data.blocks)
    {
      // ParaView may derive arrays on the way here.
      data.version += message(' ', block.arrays.size());
    }
    return data;
  };
  input.version =
      message(consumer->GetInputConnection(port, 0), ' ',
              Keys::SafeDownCast(consumer->GetInputExecutive(port, 0))->GetPipelineMTime());
  input.isImage = vtkImageData::SafeDownCast(consumer->GetInputDataObject(port, 0)) != nullptr;
  input.image = announcedImage(consumer->GetInputInformation(port, 0));
  if (vtkAlgorithm* origin =
          port == 0 ? firstToKeepGeometry(consumer)->GetInputAlgorithm(0, 0) : nullptr;
      origin && origin->IsA("vtkAnisotropicEllipseSampler"))
  {
    input.sampleGrid = announcedImage(origin->GetOutputInformation(1));
  }
  return input;
}

void updateEarly(vtkAlgorithm* consumer, const Ranks& ranks)
{
  vtkInformation* input = consumer->GetInputInformation(0, 0);
  PieceRequest{ranks.index(), ranks.count()}.askOf(input);
  if (const std::vector<double> steps = timeStepsOf(input); !steps.empty())
  {
    input->Set(Keys::UPDATE_TIME_STEP(), steps[0]);
  }
  int port = 0;
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(0, 0, port);
  producer->GetExecutive()->Update(port);
}

bool announcesTruly(vtkAlgorithm* consumer, const Ranks& ranks)
{
  // Many filters pass on their input's origin and spacing although they change them.
  vtkAlgorithm* origin = firstToKeepGeometry(consumer)->GetInputAlgorithm(0, 0);
  // An image handed over on each rank announces only that rank's extent.
  const bool handedOver = origin->IsA("vtkTrivialProducer") && ranks.count() > 1;
  return (origin->GetNumberOfInputPorts() == 0 && !handedOver) ||
         origin->IsA("vtkFieldTexturesAlgorithm");
}

bool askForPoints(vtkAlgorithm* consumer, const Box& points)
{
  if (!firstToKeepGeometry(consumer)->GetInputInformation(0, 0)->Has(
          vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT()))
  {
    return false;
  }
  vtkInformation* input = consumer->GetInputInformation(0, 0);
  PieceRequest().askOf(input);
  input->Set(Keys::UPDATE_EXTENT(), extentOfBox(points).data(), 6);
  return true;
}

} // namespace ft
