#include "vtkPUPsTexture.h"

#include "Core/Techniques/PUPs/PupsFilter.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkPUPsTexture);

vtkPUPsTexture::vtkPUPsTexture() : Superclass(std::make_unique<ft::PupsFilter>()) {}

vtkPolyData* vtkPUPsTexture::GetGraphOutput()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(1));
}
