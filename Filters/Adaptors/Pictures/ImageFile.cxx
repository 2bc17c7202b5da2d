#include "Adaptors/Pictures/ImageFile.h"

#include "Adaptors/Pictures/ImageFormats.h"
#include "Adaptors/Pictures/Tiff.h"
#include "Core/Runtime/Error.h"

#include <vtkCallbackCommand.h>
#include <vtkDataArray.h>
#include <vtkErrorCode.h>
#include <vtkExecutive.h>
#include <vtkImageData.h>
#include <vtkImageReader2.h>
#include <vtkImageReader2Collection.h>
#include <vtkImageReader2Factory.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <vtksys/SystemTools.hxx>

namespace ft
{
namespace
{

/// Null if there is none.
vtkSmartPointer<vtkImageReader2> readerFor(const std::string& path, std::FILE* file)
{
  std::array<char, 3> start{};
  const bool mayBeTga =
      std::fread(start.data(), 1, 3, file) == 3 && (start[2] == 2 || start[2] == 10);
  std::rewind(file);
  vtkNew<vtkImageReader2Collection> readers;
  vtkImageReader2Factory::GetRegisteredReaders(readers);
  readers->InitTraversal();
  while (vtkImageReader2* kind = readers->GetNextItem())
  {
    // The TGA reader prints a warning when it is merely asked about another kind of file.
    auto reader = vtk::TakeSmartPointer(kind->NewInstance());
    if ((mayBeTga || !reader->IsA("vtkTGAReader")) && reader->CanReadFile(path.c_str()) != 0)
    {
      return reader;
    }
  }
  return nullptr;
}

Raster<float> readWithVtk(const std::string& path, std::FILE* file, const SizeCheck& checkSize)
{
  const vtkSmartPointer<vtkImageReader2> reader = readerFor(path, file);
  if (!reader)
  {
    throw Unreadable("it is in no image format that VTK knows");
  }
  if (reader->IsA("vtkTGAReader"))
  {
    requireWholeTga(file);
  }
  bool complained = false;
  vtkNew<vtkCallbackCommand> listener;
  listener->SetClientData(&complained);
  listener->SetCallback(
      [](vtkObject*, unsigned long, void* flag, void*) { *static_cast<bool*>(flag) = true; });
  reader->AddObserver(vtkCommand::ErrorEvent, listener);
  reader->AddObserver(vtkCommand::WarningEvent, listener);
  reader->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, listener);
  const auto requireSuccess = [&](bool plausible) {
    if (complained || !plausible || reader->GetErrorCode() != vtkErrorCode::NoError)
    {
      throw Unreadable(
          message("the ", reader->GetDescriptiveName(), " data is damaged or truncated"));
    }
  };

  reader->SetFileName(path.c_str());
  reader->UpdateInformation();
  requireSuccess(true);
  const int* extent = reader->GetDataExtent();
  const Box box =
      Box::ofSize(extent[1] - extent[0] + 1, extent[3] - extent[2] + 1, extent[5] - extent[4] + 1);
  checkSize(box);
  reader->Update();
  vtkDataArray* values = reader->GetOutput()->GetPointData()->GetScalars();
  requireSuccess(values && values->GetNumberOfTuples() == box.count() &&
                 values->GetNumberOfComponents() <= 4);

  const int type = values->GetDataType();
  const double full = type == VTK_UNSIGNED_CHAR ? 255 : type == VTK_UNSIGNED_SHORT ? 65535 : 1;
  const int channels = values->GetNumberOfComponents();
  Raster<float> picture(box, channels);
  for (Index i = 0; i < picture.size(); ++i)
  {
    picture.begin()[i] = static_cast<float>(
        values->GetComponent(i / channels, static_cast<int>(i % channels)) / full);
  }
  return picture;
}

Raster<float> readAnyFormat(const std::string& path, const SizeCheck& checkSize)
{
  if (vtksys::SystemTools::FileIsDirectory(path))
  {
    throw Unreadable("it is a folder");
  }
  // Opening a pipe or a terminal, which have no length either, could wait for ever.
  if (vtksys::SystemTools::FileLength(path) == 0)
  {
    throw Unreadable("it is empty");
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(vtksys::SystemTools::Fopen(path, "rb"),
                                                             std::fclose);
  if (!file)
  {
    throw Unreadable(vtksys::SystemTools::GetLastSystemError());
  }
  const int first = std::fgetc(file.get());
  const int second = std::fgetc(file.get());
  const int third = std::fgetc(file.get());
  std::rewind(file.get());
  if (first == second &&
      ((first == 'I' && (third == 42 || third == 43)) || (first == 'M' && third == 0)))
  {
    return readTiff(path, checkSize);
  }
  return first == 0x89 && second == 'P'              ? readPng(file.get(), checkSize)
         : first == 0xFF && second == 0xD8           ? readJpeg(file.get(), checkSize)
         : first == 'P' && std::isdigit(second) != 0 ? readPnm(file.get(), checkSize)
                                                     : readWithVtk(path, file.get(), checkSize);
}

} // namespace

Raster<float> readImageFile(const std::string& path, const std::string& name,
                            const SizeCheck& checkSize)
{
  if (!vtksys::SystemTools::PathExists(path))
  {
    throw Error(message(name, " does not exist. Give the path of an image on the machine that runs "
                              "the filter."));
  }
  try
  {
    return readAnyFormat(path, checkSize);
  }
  catch (const Unreadable& cause)
  {
    throw Error(message(name, " cannot be read: ", cause.what(), ". Use a PNG or JPEG image."));
  }
}

} // namespace ft
