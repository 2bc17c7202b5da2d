#include "vtkSMViewFollowingDisplayProxy.h"

#include "GlyphLooks.h"
#include "Proxies.h"
#include "Sharpener.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSourceProxy.h>

#include <utility>

vtkStandardNewMacro(vtkSMViewFollowingDisplayProxy);

vtkSMViewFollowingDisplayProxy::vtkSMViewFollowingDisplayProxy() = default;
vtkSMViewFollowingDisplayProxy::~vtkSMViewFollowingDisplayProxy() = default;

void vtkSMViewFollowingDisplayProxy::PrepareRender(vtkSMProxy* view)
{
  if (this->Sharpener)
  {
    this->Sharpener->follow();
  }
  this->FitRepresentation(view);
}

void vtkSMViewFollowingDisplayProxy::FitRepresentation(vtkSMProxy* view)
{
  const std::string name = this->GetXMLName();
  auto* source = vtkSMSourceProxy::SafeDownCast(ft::inputOf(this));
  if (!source || (name != "FieldSampleDisplay" && name != "FieldGlyphDisplay"))
  {
    return;
  }
  // The view is about to do the same.
  source->UpdatePipeline(vtkSMPropertyHelper(view, "ViewTime").GetAsDouble());
  ft::makePartGrey(this);
  const bool solid = ft::showsSolidGlyphs(this);
  const std::string usual = name == "FieldSampleDisplay" ? "Glyphs" : "Surface";
  const std::string shown = ft::textOf(this, "Representation");
  if (std::exchange(this->WasSolid, solid) != solid &&
      (solid ? shown == usual || shown == "Ellipses" : shown == "Solid Glyphs"))
  {
    vtkSMPropertyHelper(this, "Representation").Set(solid ? "Solid Glyphs" : usual.c_str());
    ft::lightGlyphs(this, solid);
    this->UpdateVTKObjects();
  }
}

void vtkSMViewFollowingDisplayProxy::OnRender(vtkObject* view, unsigned long, void* interactive)
{
  if (!interactive || vtkSMPropertyHelper(this, "Visibility").GetAsInt() == 0)
  {
    return;
  }
  const bool still = *static_cast<int*>(interactive) == 0;
  if (still)
  {
    this->PrepareRender(vtkSMProxy::SafeDownCast(view));
  }
  if (this->Sharpener)
  {
    this->Sharpener->sharpen(!still);
  }
}

void vtkSMViewFollowingDisplayProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy)
{
  this->Superclass::AddConsumer(property, proxy);
  if (vtkSMViewProxy::SafeDownCast(proxy) && this->RenderObserver == 0)
  {
    this->RenderObserver =
        proxy->AddObserver(vtkCommand::StartEvent, this, &vtkSMViewFollowingDisplayProxy::OnRender);
    if (auto* view = vtkSMRenderViewProxy::SafeDownCast(proxy))
    {
      this->Sharpener = std::make_unique<ft::Sharpener>(
          this, this->GetSubProxy("FieldTextureRepresentation"), view);
    }
  }
}

void vtkSMViewFollowingDisplayProxy::RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy)
{
  if (vtkSMViewProxy::SafeDownCast(proxy) && this->RenderObserver != 0)
  {
    proxy->RemoveObserver(std::exchange(this->RenderObserver, 0));
    this->Sharpener.reset();
  }
  this->Superclass::RemoveConsumer(property, proxy);
}
