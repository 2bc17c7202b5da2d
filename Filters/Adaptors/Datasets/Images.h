#pragma once

#include "Core/Engine/Filter.h"

#include <vtkImageData.h>
#include <vtkInformation.h>

namespace ft
{

using Extent = std::array<int, 6>;

Box boxOfExtent(const int* extent);
Extent extentOfBox(const Box& box);

ImageGeometry geometryOf(vtkImageData* image);
void setGeometry(const ImageGeometry& geometry, vtkImageData* image);

/// The image that the pipeline announces for a connection, if it does.
std::optional<ImageGeometry> announcedImage(vtkInformation* information);
void announce(const PlannedImage& image, vtkInformation* information);

} // namespace ft
