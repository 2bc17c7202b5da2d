#pragma once

#include "Adaptors/Datasets/Images.h"
#include "Core/Engine/FieldFilter.h"

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

namespace ft
{

/// The result of a filter's next update, which a Twin has made ahead of it.
struct Anticipated
{
  /// Whether it is what the filter would make now.
  bool suits(const FieldFilter& filter, const Request& request) const
  {
    const Frame& frame = filter.planned().frame;
    auto* image = vtkImageData::SafeDownCast(outputs[0]);
    return filter.input.region == settings.region &&
           filter.input.resolution == settings.resolution && request.time == time &&
           (!image || (geometryOf(image).points == frame.shownImage().points &&
                       request.piece(frame).box == frame.window()));
  }

  FieldFilter::ViewSettings settings{};
  double time = 0;
  /// One for each port.
  std::vector<vtkSmartPointer<vtkDataObject>> outputs;
};

} // namespace ft
