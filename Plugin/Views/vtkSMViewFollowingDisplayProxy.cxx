#include "vtkSMViewFollowingDisplayProxy.h"

#include "GlyphLooks.h"
#include "Proxies.h"
#include "vtkFieldTextureRepresentation.h"

#include <vtkCamera.h>
#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkPVSession.h>
#include <vtkRenderWindow.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>
#include <vtkSMSourceProxy.h>

#include <utility>

vtkStandardNewMacro(vtkSMViewFollowingDisplayProxy);

namespace
{

void fitTo(vtkSMProxy* filter, const std::array<double, 16>& matrix, int width, int height)
{
  // Not through a property, which would have the view fetch the unchanged result again.
  using Stream = vtkClientServerStream;
  Stream question;
  question << Stream::Invoke << VTKOBJECT(filter) << "GetSettingsForView"
           << Stream::InsertArray(matrix.data(), 16) << width << height << Stream::End;
  filter->GetSession()->ExecuteStream(vtkPVSession::DATA_SERVER_ROOT, question);
  std::array<double, 7> settings{};
  if (filter->GetSession()
          ->GetLastResult(vtkPVSession::DATA_SERVER_ROOT)
          .GetArgument(0, 0, settings.data(), 7) &&
      settings[6] > 0)
  {
    vtkSMPropertyHelper(filter, "Region").Set(settings.data(), 6);
    vtkSMPropertyHelper(filter, "Resolution").Set(static_cast<int>(settings[6]));
    filter->UpdateVTKObjects();
  }
}

} // namespace

void vtkSMViewFollowingDisplayProxy::PrepareRender(vtkSMProxy* view)
{
  this->FollowView(view);
  this->FitRepresentation(view);
}

void vtkSMViewFollowingDisplayProxy::FollowView(vtkSMProxy* view)
{
  auto* renderView = vtkSMRenderViewProxy::SafeDownCast(view);
  if (!renderView)
  {
    return;
  }
  const std::vector<int> size = vtkSMPropertyHelper(view, "ViewSize").GetIntArray();
  const int* tiles = renderView->GetRenderWindow()->GetTileScale();
  // Each tile of a large screenshot has a camera of its own.
  if (tiles[0] * tiles[1] == 1)
  {
    auto* texture = vtkFieldTextureRepresentation::SafeDownCast(
        this->GetSubProxy("FieldTextureRepresentation")->GetClientSideObject());
    vtkMatrix4x4* toClip = renderView->GetActiveCamera()->GetCompositeProjectionTransformMatrix(
        1.0 * size[0] / size[1], -1, 1);
    vtkMatrix4x4::Multiply4x4(toClip->GetData(), texture->GetPlacement()->GetData(),
                              this->Camera.data());
  }
  // Only the plugin's own filters are sure to leave their input where it lies.
  for (vtkSMProxy* filter = ft::inputOf(this); filter && filter->GetProperty("ValuesInUse");
       filter = ft::inputOf(filter))
  {
    if (filter->GetProperty("FollowView") &&
        vtkSMPropertyHelper(filter, "FollowView").GetAsInt() != 0)
    {
      fitTo(filter, this->Camera, size[0] * tiles[0], size[1] * tiles[1]);
    }
  }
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
  if (interactive && *static_cast<int*>(interactive) == 0 &&
      vtkSMPropertyHelper(this, "Visibility").GetAsInt() != 0)
  {
    this->PrepareRender(vtkSMProxy::SafeDownCast(view));
  }
}

void vtkSMViewFollowingDisplayProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy)
{
  this->Superclass::AddConsumer(property, proxy);
  if (vtkSMViewProxy::SafeDownCast(proxy) && this->RenderObserver == 0)
  {
    this->RenderObserver =
        proxy->AddObserver(vtkCommand::StartEvent, this, &vtkSMViewFollowingDisplayProxy::OnRender);
  }
}

void vtkSMViewFollowingDisplayProxy::RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy)
{
  if (vtkSMViewProxy::SafeDownCast(proxy) && this->RenderObserver != 0)
  {
    proxy->RemoveObserver(std::exchange(this->RenderObserver, 0));
  }
  this->Superclass::RemoveConsumer(property, proxy);
}
