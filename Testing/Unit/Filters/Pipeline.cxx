#include "Filters/Pipeline.h"

#include <vtkAlgorithm.h>
#include <vtkCallbackCommand.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>

namespace ft::test
{

vtkSmartPointer<vtkImageData> flowImage(const Lattice& lattice, const Flow& flow)
{
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(lattice.size.data());
  vtkNew<vtkDoubleArray> vectors;
  vectors->SetName("v");
  vectors->SetNumberOfComponents(3);
  Execution::serial().forRows(lattice.box(), [&](int y, int z) {
    for (int x = 0; x < lattice.size[0]; ++x)
    {
      const Vec3 v = flow({1.0 * x, 1.0 * y, 1.0 * z});
      vectors->InsertNextTuple3(v.x, v.y, v.z);
    }
  });
  image->GetPointData()->SetVectors(vectors);
  return image;
}

Raster<float> rasterOf(vtkImageData* image, const char* name)
{
  vtkDataArray* array = image->GetPointData()->GetArray(name);
  if (!array)
  {
    throw std::runtime_error(std::string("The image has no array ") + name);
  }
  const int* e = image->GetExtent();
  Raster<float> raster({{e[0], e[2], e[4]}, {e[1] + 1, e[3] + 1, e[5] + 1}},
                       array->GetNumberOfComponents());
  for (Index i = 0; i < raster.size(); ++i)
  {
    raster.begin()[i] = static_cast<float>(
        array->GetComponent(i / raster.channels(), static_cast<int>(i % raster.channels())));
  }
  return raster;
}

Messages run(vtkAlgorithm* filter)
{
  Messages messages;
  vtkNew<vtkCallbackCommand> listener;
  listener->SetClientData(&messages);
  listener->SetCallback([](vtkObject*, unsigned long event, void* heard, void* text) {
    auto& all = *static_cast<Messages*>(heard);
    (event == vtkCommand::ErrorEvent ? all.errors : all.warnings)
        .emplace_back(static_cast<const char*>(text));
  });
  filter->AddObserver(vtkCommand::ErrorEvent, listener);
  filter->AddObserver(vtkCommand::WarningEvent, listener);
  filter->UpdateWholeExtent();
  filter->RemoveObserver(listener);
  return messages;
}

bool onlyMentions(const std::vector<std::string>& messages, const std::string& word)
{
  return messages.size() == 1 && messages[0].find(word) != std::string::npos;
}

} // namespace ft::test
