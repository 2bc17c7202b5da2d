#include "Adaptors/Pipeline.h"

#include "Adaptors/Arrays.h"

#include <vtkAlgorithm.h>
#include <vtkExtentTranslator.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace ft
{

using Keys = vtkStreamingDemandDrivenPipeline;

namespace
{

bool feedsImagingFilter(vtkInformation* output)
{
  vtkExecutive** consumers = vtkExecutive::CONSUMERS()->GetExecutives(output);
  return vtkImageData::GetData(output) &&
         std::any_of(consumers, consumers + vtkExecutive::CONSUMERS()->Length(output),
                     [](vtkExecutive* consumer) {
                       return consumer->GetAlgorithm()->IsA("vtkImageAlgorithm") ||
                              (consumer->GetNumberOfOutputPorts() > 0 &&
                               feedsImagingFilter(consumer->GetOutputInformation(0)));
                     });
}

} // namespace

void discardOutput(vtkInformation* output)
{
  vtkDataObject::GetData(output)->Initialize();
  const std::optional<ImageGeometry> geometry = ImageGeometry::announcedIn(output);
  if (geometry && output->Has(Keys::UPDATE_EXTENT()) && feedsImagingFilter(output))
  {
    const Box points =
        geometry->points.intersection(boxOfExtent(output->Get(Keys::UPDATE_EXTENT())));
    requireMemory(6.0 * static_cast<double>(points.count()), "Resolution");
    vtkImageData* image = vtkImageData::GetData(output);
    geometry->applyTo(image, points);
    image->GetPointData()->SetScalars(toArray(Raster<float>(points, 1, 0), "Texture"));
    addValidMask(Raster<std::uint8_t>(points, 1, 0), image->GetPointData());
  }
}

void markComplete(vtkInformation* output)
{
  if (vtkImageData* image = vtkImageData::GetData(output);
      image && output->Has(Keys::UPDATE_EXTENT()))
  {
    image->GetInformation()->Set(vtkDataObject::ALL_PIECES_EXTENT(),
                                 output->Get(Keys::UPDATE_EXTENT()), 6);
  }
}

PieceRequest PieceRequest::of(vtkInformation* output)
{
  return {std::max(0, output->Get(Keys::UPDATE_PIECE_NUMBER())),
          std::max(1, output->Get(Keys::UPDATE_NUMBER_OF_PIECES())),
          std::clamp(output->Get(Keys::UPDATE_NUMBER_OF_GHOST_LEVELS()), 0, 1024)};
}

void PieceRequest::askOf(vtkInformation* input) const
{
  input->Set(Keys::UPDATE_PIECE_NUMBER(), index);
  input->Set(Keys::UPDATE_NUMBER_OF_PIECES(), count);
  input->Set(Keys::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  input->Remove(Keys::EXACT_EXTENT());
  input->Remove(Keys::UPDATE_EXTENT());
  if (input->Has(Keys::WHOLE_EXTENT()))
  {
    input->Set(Keys::UPDATE_EXTENT(), input->Get(Keys::WHOLE_EXTENT()), 6);
  }
}

ImagePiece imagePiece(vtkInformation* output, const Frame& frame, bool collective)
{
  const Box& whole = frame.image().points;
  const int* asked = output->Get(Keys::UPDATE_EXTENT());
  // Ranks need the whole image between them to agree on its contrast.
  const Box wanted = collective || !asked ? whole : whole.intersection(boxOfExtent(asked));
  const PieceRequest request = PieceRequest::of(output);
  Extent extent = extentOfBox(wanted);
  if (request.count > 1 && !wanted.empty())
  {
    Extent all = extent;
    vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(request.index, request.count, 0,
                                                           all.data(), extent.data(),
                                                           vtkExtentTranslator::BLOCK_MODE, 0);
  }
  const Lattice& lattice = frame.lattice();
  ImagePiece piece;
  piece.core = piece.owned = frame.toLatticeBox(boxOfExtent(extent.data()));
  piece.box = piece.core.grown(request.count > 1 ? request.ghostLevels : 0, lattice.dimension())
                  .intersection(lattice.box());
  for (int axis = 0; axis < 3 && collective; ++axis)
  {
    piece.owned.end[axis] -= piece.core.end[axis] < lattice.size[axis] ? 1 : 0;
  }
  piece.streaming = !collective && !(piece.core == lattice.box());
  return piece;
}

vtkDataObject* producedData(vtkAlgorithm* consumer, int port)
{
  if (consumer->GetNumberOfInputConnections(port) == 0)
  {
    return nullptr;
  }
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(port, 0);
  return producer->IsA("vtkPVPostFilter") ? producer->GetInputDataObject(0, 0)
                                          : consumer->GetInputDataObject(port, 0);
}

std::vector<double> timeStepsOf(vtkInformation* information)
{
  const double* steps = information ? information->Get(Keys::TIME_STEPS()) : nullptr;
  return steps ? std::vector<double>(steps, steps + information->Length(Keys::TIME_STEPS()))
               : std::vector<double>();
}

vtkAlgorithm* imageOrigin(vtkAlgorithm* consumer, vtkInformation*& information)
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
  information = consumer->GetInputInformation(0, 0);
  return consumer->GetInputAlgorithm(0, 0);
}

} // namespace ft
