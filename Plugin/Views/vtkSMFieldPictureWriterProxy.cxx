#include "vtkSMFieldPictureWriterProxy.h"

#include "Proxies.h"

#include <vtkObjectFactory.h>
#include <vtkSMInputProperty.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMStringVectorProperty.h>

#include <vtksys/SystemTools.hxx>

namespace
{

/// Whether a text property of this proxy, or of one that feeds it, names the file.
bool reads(vtkSMProxy* proxy, const std::string& file)
{
  const auto properties = vtk::TakeSmartPointer(proxy->NewPropertyIterator());
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next())
  {
    auto* texts = vtkSMStringVectorProperty::SafeDownCast(properties->GetProperty());
    for (unsigned int i = 0; texts && i < texts->GetNumberOfElements(); ++i)
    {
      if (texts->GetElement(i) && vtksys::SystemTools::SameFile(texts->GetElement(i), file))
      {
        return true;
      }
    }
    auto* inputs = vtkSMInputProperty::SafeDownCast(properties->GetProperty());
    for (unsigned int i = 0; inputs && i < inputs->GetNumberOfProxies(); ++i)
    {
      if (inputs->GetProxy(i) && reads(inputs->GetProxy(i), file))
      {
        return true;
      }
    }
  }
  return false;
}

} // namespace

vtkStandardNewMacro(vtkSMFieldPictureWriterProxy);

void vtkSMFieldPictureWriterProxy::CopyColoring()
{
  if (vtkSMProxy* chosen = ft::displayOfInput(this))
  {
    vtkSMPropertyHelper(this, "ColorArrayName").Set(ft::colorArrayOf(chosen).c_str());
    for (const char* name : {"LookupTable", "MapScalars", "ShadeImages", "TextureStrength"})
    {
      this->GetProperty(name)->Copy(chosen->GetProperty(name));
    }
    this->UpdateVTKObjects();
  }
}

bool vtkSMFieldPictureWriterProxy::SparesInputs()
{
  const std::string file = ft::textOf(this, "FileName");
  if (vtkSMProxy* input = ft::inputOf(this); input && reads(input, file))
  {
    vtkErrorMacro(<< file << " is an input of this texture. Choose another name for the output.");
    return false;
  }
  return true;
}

void vtkSMFieldPictureWriterProxy::UpdatePipeline()
{
  if (this->SparesInputs())
  {
    this->CopyColoring();
    this->Superclass::UpdatePipeline();
  }
}

void vtkSMFieldPictureWriterProxy::UpdatePipeline(double time)
{
  if (this->SparesInputs())
  {
    this->CopyColoring();
    this->Superclass::UpdatePipeline(time);
  }
}
