#include "ReaderPath.h"

#include <vtkPVPluginTracker.h>
#include <vtkPythonInterpreter.h>

#include <vtksys/SystemTools.hxx>

#include <string>

namespace ft
{

void addReaderToPythonPath()
{
  using Tools = vtksys::SystemTools;
  vtkPVPluginTracker* plugins = vtkPVPluginTracker::GetInstance();
  for (unsigned int i = 0; i < plugins->GetNumberOfPlugins(); ++i)
  {
    if (plugins->GetPluginLoaded(i) && plugins->GetPluginName(i) == std::string("FieldTextures"))
    {
      const std::string file = Tools::GetRealPath(plugins->GetPluginFileName(i));
      vtkPythonInterpreter::PrependPythonPath((Tools::GetFilenamePath(file) + "/python").c_str());
    }
  }
}

} // namespace ft
