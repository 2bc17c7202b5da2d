#include "vtkFieldPictureWriter.h"

#include "TextureSheet.h"

#include <vtkErrorCode.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPNGWriter.h>
#include <vtkPolyData.h>
#include <vtkScalarsToColors.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>

#include <filesystem>
#include <fstream>

namespace
{

/// A failure, such as a full disk, leaves the old file as it was.
std::error_code replaceFile(const std::string& name, vtkUnsignedCharArray* bytes)
{
  namespace fs = std::filesystem;
  std::error_code failure;
  const fs::path target = fs::weakly_canonical(fs::u8path(name), failure);
  if (failure)
  {
    return failure;
  }
  const fs::path scratch = fs::path(target).concat(".fieldtextures-part");
  std::ofstream file(scratch, std::ios::binary);
  file.write(reinterpret_cast<const char*>(bytes->GetPointer(0)), bytes->GetNumberOfValues());
  file.close();
  if (file)
  {
    fs::rename(scratch, target, failure);
  }
  else
  {
    failure.assign(errno != 0 ? errno : EIO, std::generic_category());
  }
  std::error_code ignored;
  fs::remove(scratch, ignored);
  return failure;
}

} // namespace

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
  vtkNew<vtkPNGWriter> encoder;
  encoder->WriteToMemoryOn();
  encoder->SetInputData(picture);
  encoder->Write();
  if (const std::error_code failure = replaceFile(this->FileName, encoder->GetResult()))
  {
    this->SetErrorCode(vtkErrorCode::UnknownError);
    vtkErrorMacro("Cannot write " << this->FileName << ": " << failure.message() << ".");
  }
}
