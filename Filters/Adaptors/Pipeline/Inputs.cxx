#include "Adaptors/Pipeline/Inputs.h"

#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Images.h"
#include "Adaptors/Pipeline/Requests.h"
#include "Adaptors/Pipeline/Time.h"
#include "Core/Domain/Surface/SurfaceOutput.h"

#include <vtkAlgorithmOutput.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace ft
{
namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

vtkInformation* informationOf(vtkAlgorithmOutput* source)
{
  return source->GetProducer()->GetOutputInformation(source->GetIndex());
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

/// Given a cell array by its bare name, ParaView adds its means at the points. On a textured
/// surface those jump at the atlas's seams, and blur labels.
void dropPointMeans(Dataset& data, vtkDataObject* original)
{
  auto* surface = vtkDataSet::SafeDownCast(original);
  if (!surface || !findArray(data.fieldData, atlasSizeName))
  {
    return;
  }
  const auto isMean = [&](const Array& array) {
    return !array.onCells && surface->GetCellData()->HasArray(array.name.c_str()) != 0 &&
           surface->GetPointData()->HasArray(array.name.c_str()) == 0;
  };
  for (Block& block : data.blocks)
  {
    block.arrays.erase(std::remove_if(block.arrays.begin(), block.arrays.end(), isMean),
                       block.arrays.end());
  }
}

/// Shares the arrays, but none of the objects that hold them.
vtkSmartPointer<vtkDataObject> detached(vtkDataObject* data)
{
  auto copy = vtk::TakeSmartPointer(data ? data->NewInstance() : nullptr);
  if (auto* parts = vtkCompositeDataSet::SafeDownCast(data))
  {
    auto* copies = vtkCompositeDataSet::SafeDownCast(copy);
    copies->CopyStructure(parts);
    copies->GetFieldData()->ShallowCopy(parts->GetFieldData());
    const auto leaf = vtk::TakeSmartPointer(parts->NewIterator());
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
    {
      copies->SetDataSet(leaf, detached(leaf->GetCurrentDataObject()));
    }
  }
  else if (data)
  {
    copy->ShallowCopy(data);
  }
  return copy;
}

/// What has arrived from a source.
Dataset datasetFrom(vtkAlgorithmOutput* source, vtkDataObject* arrived, const std::string& version)
{
  Dataset data = datasetOf(arrived);
  dropPointMeans(data, vtkDataObject::GetData(informationOf(source)));
  data.version = version + ' ' + versionOf(vtkDataObject::GetData(informationOf(source)));
  for (const Block& block : data.blocks)
  {
    // ParaView may derive arrays on the way here.
    data.version += message(' ', block.arrays.size());
  }
  return data;
}

} // namespace

vtkAlgorithmOutput* sourceOf(vtkAlgorithm* consumer, int port)
{
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(port, 0);
  return producer->IsA("vtkPVPostFilter") ? producer->GetInputConnection(0, 0)
                                          : consumer->GetInputConnection(port, 0);
}

Input inputOf(vtkAlgorithm* consumer, int port, int touches)
{
  Input input;
  if (consumer->GetNumberOfInputConnections(port) == 0)
  {
    return input;
  }
  vtkAlgorithmOutput* source = sourceOf(consumer, port);
  // Values that change in place modify no array, only the source or this filter.
  input.version =
      message(source, ' ', touches, ' ',
              Keys::SafeDownCast(source->GetProducer()->GetExecutive())->GetPipelineMTime());
  input.read = [consumer, port, source, version = input.version] {
    return datasetFrom(source, consumer->GetInputDataObject(port, 0), version);
  };
  input.isImage = vtkImageData::SafeDownCast(consumer->GetInputDataObject(port, 0)) != nullptr;
  input.image = announcedImage(informationOf(source));
  if (vtkAlgorithm* origin =
          port == 0 ? firstToKeepGeometry(consumer)->GetInputAlgorithm(0, 0) : nullptr;
      origin && origin->IsA("vtkAnisotropicEllipseSampler") && origin->GetNumberOfOutputPorts() > 1)
  {
    input.sampleGrid = announcedImage(origin->GetOutputInformation(1));
  }
  return input;
}

Snapshot snapshotOf(vtkAlgorithm* consumer, int port, int touches, double time, const Ranks& ranks)
{
  if (consumer->GetNumberOfInputConnections(port) == 0)
  {
    return {};
  }
  vtkInformation* asked = consumer->GetInputInformation(port, 0);
  const double before =
      asked->Has(Keys::UPDATE_TIME_STEP()) ? asked->Get(Keys::UPDATE_TIME_STEP()) : time;
  PieceRequest{ranks.index(), ranks.count()}.askOf(asked);
  updateInputAt(consumer, port, time);
  Snapshot taken{inputOf(consumer, port, touches), detached(consumer->GetInputDataObject(port, 0))};
  taken.input.read = [data = datasetFrom(sourceOf(consumer, port), taken.data,
                                         taken.input.version)] { return data; };
  if (port == 0 && !announcesTruly(consumer, ranks))
  {
    taken.input.image.reset();
  }
  updateInputAt(consumer, port, before);
  return taken;
}

bool isInParaView(vtkAlgorithm* consumer)
{
  return consumer->GetNumberOfInputConnections(0) > 0 &&
         sourceOf(consumer, 0) != consumer->GetInputConnection(0, 0);
}

void updateEarly(vtkAlgorithm* consumer, const Ranks& ranks)
{
  vtkInformation* input = consumer->GetInputInformation(0, 0);
  PieceRequest{ranks.index(), ranks.count()}.askOf(input);
  if (const std::vector<double> steps = timeStepsOf(consumer); !steps.empty() && isInSitu(consumer))
  {
    input->Set(Keys::UPDATE_TIME_STEP(), steps.back());
  }
  int port = 0;
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(0, 0, port);
  producer->GetExecutive()->Update(port);
}

bool announcesTruly(vtkAlgorithm* consumer, const Ranks& ranks)
{
  // Many filters pass on their input's origin and spacing although they change them.
  vtkAlgorithm* first = firstToKeepGeometry(consumer);
  vtkAlgorithm* origin = first->GetInputAlgorithm(0, 0);
  // Others lose its direction, in what they announce or in their data too.
  const auto made = announcedImage(first->GetInputInformation(0, 0));
  const auto arriving = announcedImage(informationOf(sourceOf(consumer, 0)));
  if (!made || !arriving || !(made->axes == arriving->axes))
  {
    return false;
  }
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
