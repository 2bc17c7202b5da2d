#include "vtkSMFieldPictureWriterProxy.h"

#include "Proxies.h"

#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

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

void vtkSMFieldPictureWriterProxy::UpdatePipeline()
{
  this->CopyColoring();
  this->Superclass::UpdatePipeline();
}

void vtkSMFieldPictureWriterProxy::UpdatePipeline(double time)
{
  this->CopyColoring();
  this->Superclass::UpdatePipeline(time);
}
