#include "vtkSteerableTextureSynthesis.h"

#include "Core/Techniques/Synthesis/SynthesisFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSteerableTextureSynthesis);

vtkSteerableTextureSynthesis::vtkSteerableTextureSynthesis()
  : Superclass(std::make_unique<ft::SynthesisFilter>())
{
}

void vtkSteerableTextureSynthesis::AddExemplar(const char* patternOrFile)
{
  if (patternOrFile && *patternOrFile != '\0')
  {
    this->GetEngine<ft::SynthesisFilter>().moreExemplars.emplace_back(patternOrFile);
    this->SettingChanged();
  }
}

void vtkSteerableTextureSynthesis::RemoveAllExemplars()
{
  if (!this->GetEngine<ft::SynthesisFilter>().moreExemplars.empty())
  {
    this->GetEngine<ft::SynthesisFilter>().moreExemplars.clear();
    this->SettingChanged();
  }
}
