#include "Adaptors/Pipeline/Outputs.h"

#include "Adaptors/Datasets/Datasets.h"
#include "Adaptors/Datasets/Images.h"

#include <vtkAlgorithm.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace ft
{
namespace
{

using Keys = vtkStreamingDemandDrivenPipeline;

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
  Output masked{announcedImage(output)};
  if (masked.image && output->Has(Keys::UPDATE_EXTENT()) && feedsImagingFilter(output))
  {
    const Box points =
        masked.image->points.intersection(boxOfExtent(output->Get(Keys::UPDATE_EXTENT())));
    requireMemory(6.0 * static_cast<double>(points.count()), "Resolution");
    masked.image->points = points;
    masked.add(Array::of("Texture", Raster<float>(points, 1, 0)), Role::Scalars);
    masked.addValidMask(Raster<std::uint8_t>(points, 1, 0));
    writeOutput(std::move(masked), vtkDataObject::GetData(output));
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

} // namespace ft
