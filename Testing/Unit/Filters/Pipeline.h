#pragma once

#include "Core/Grid/Raster.h"
#include "Support/Fields.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include <string>

class vtkAlgorithm;

namespace ft::test
{

/// An image with unit spacing and the point vectors "v".
vtkSmartPointer<vtkImageData> flowImage(const Lattice& lattice, const Flow& flow);

/// A point array of an image, at the image's point indices.
Raster<float> rasterOf(vtkImageData* image, const char* name = "Texture");

struct Messages
{
  std::vector<std::string> errors;
  std::vector<std::string> warnings;
};

/// Updates a filter and returns what it reported.
Messages run(vtkAlgorithm* filter);

/// Whether there is exactly one message, and it contains `word`.
bool onlyMentions(const std::vector<std::string>& messages, const std::string& word);

} // namespace ft::test
