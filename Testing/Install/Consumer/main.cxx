#include <vtkFloatArray.h>
#include <vtkLineIntegralConvolution.h>
#include <vtkNew.h>
#include <vtkPointData.h>

int main()
{
  vtkNew<vtkFloatArray> vectors;
  vectors->SetName("velocity");
  vectors->SetNumberOfComponents(2);
  for (const double y : {-1, 1})
  {
    for (const double x : {-1, 1})
    {
      vectors->InsertNextTuple2(-y, x);
    }
  }
  vtkNew<vtkImageData> field;
  field->SetDimensions(2, 2, 1);
  field->GetPointData()->AddArray(vectors);

  vtkNew<vtkLineIntegralConvolution> lic;
  lic->SetInputData(field);
  lic->SetField("velocity");
  lic->SetResolution(100);
  lic->Update();
  vtkImageData* texture = lic->GetOutput();
  return texture->GetNumberOfPoints() == 100 * 100 && texture->GetScalarRange()[1] == 1 ? 0 : 1;
}
