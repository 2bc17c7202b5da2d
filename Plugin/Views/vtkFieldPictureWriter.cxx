#include "vtkFieldPictureWriter.h"

#include "TextureSheet.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPNGWriter.h>
#include <vtkPolyData.h>
#include <vtkScalarsToColors.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkFieldPictureWriter);

vtkFieldPictureWriter::vtkFieldPictureWriter() = default;
vtkFieldPictureWriter::~vtkFieldPictureWriter() = default;

void vtkFieldPictureWriter::SetLookupTable(vtkScalarsToColors* colors)
{
  this->LookupTable = colors;
}

int vtkFieldPictureWriter::FillInputPortInformation(int, vtkInformation* information)
{
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  return 1;
}

vtkTypeBool vtkFieldPictureWriter::ProcessRequest(vtkInformation* request,
                                                  vtkInformationVector** inputs,
                                                  vtkInformationVector* outputs)
{
  using Keys = vtkStreamingDemandDrivenPipeline;
  if (request->Has(Keys::REQUEST_UPDATE_EXTENT()))
  {
    vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
    this->GetInputInformation()->Set(Keys::UPDATE_PIECE_NUMBER(), ranks->GetLocalProcessId());
    this->GetInputInformation()->Set(Keys::UPDATE_NUMBER_OF_PIECES(),
                                     ranks->GetNumberOfProcesses());
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkFieldPictureWriter::WriteData()
{
  auto* input = vtkImageData::SafeDownCast(this->GetInput());
  const int* whole = vtkStreamingDemandDrivenPipeline::GetWholeExtent(this->GetInputInformation());
  if (vtkStructuredData::GetDataDimension(const_cast<int*>(whole)) != 2)
  {
    vtkErrorMacro(
        "A PNG file holds only a flat texture. Set Domain to Slice, or use Save Screenshot.");
    return;
  }
  // The first two of these axes span the picture.
  const std::array axes{whole[0] < whole[1] ? 0 : 1, whole[4] < whole[5] ? 2 : 1};
  const auto flattened = [&](const int* extent) {
    return std::array{extent[2 * axes[0]],
                      extent[2 * axes[0] + 1],
                      extent[2 * axes[1]],
                      extent[2 * axes[1] + 1],
                      0,
                      0};
  };
  auto own = vtkSmartPointer<vtkImageData>::New();
  for (vtkPolyData* sheet :
       ft::sheetsOf(input, whole, {vtkDataObject::POINT, this->ArrayName}, this->ShadeImages))
  {
    own = ft::paintSheet(sheet, this->LookupTable, this->MapScalars, this->TextureStrength);
    own->SetExtent(flattened(input->GetExtent()).data());
  }

  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  std::vector<vtkSmartPointer<vtkDataObject>> pieces{own};
  if (ranks->GetNumberOfProcesses() > 1)
  {
    ranks->Gather(own, pieces, 0);
  }
  if (ranks->GetLocalProcessId() != 0)
  {
    return;
  }
  vtkNew<vtkImageData> picture;
  picture->SetExtent(flattened(whole).data());
  picture->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
  for (vtkDataObject* piece : pieces)
  {
    if (auto* image = vtkImageData::SafeDownCast(piece); image && image->GetNumberOfPoints() > 0)
    {
      picture->CopyAndCastFrom(image, image->GetExtent());
    }
  }
  vtkNew<vtkPNGWriter> file;
  file->SetFileName(this->FileName.c_str());
  file->SetInputData(picture);
  file->Write();
  this->SetErrorCode(file->GetErrorCode());
}
