#include "vtkSMTrueColorDisplayProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionProxy.h>

vtkStandardNewMacro(vtkSMTrueColorDisplayProxy);

bool vtkSMTrueColorDisplayProxy::ShowsTrueColor()
{
  const char* name = vtkSMPropertyHelper(this, "ColorArrayName").GetInputArrayNameToProcess();
  return name && std::string(name) == "Color" &&
         vtkSMPropertyHelper(this, "MapScalars").GetAsInt() == 0;
}

void vtkSMTrueColorDisplayProxy::ViewUpdated(vtkSMProxy* view)
{
  this->Superclass::ViewUpdated(view);
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (!colors || !this->ShowsTrueColor() || vtkSMPropertyHelper(this, "Visibility").GetAsInt() == 0)
  {
    return;
  }
  vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view);
  if (!this->ExplainColors(colors, legend) && legend)
  {
    vtkSMPropertyHelper(legend, "Visibility").Set(0);
  }
  if (legend)
  {
    legend->UpdateVTKObjects();
  }
}
