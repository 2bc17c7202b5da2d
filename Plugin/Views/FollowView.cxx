#include "Proxies.h"

#include <vtkCamera.h>
#include <vtkClientServerStream.h>
#include <vtkMatrix4x4.h>
#include <vtkPVSession.h>
#include <vtkRenderWindow.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>

namespace ft
{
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

void followView(vtkSMProxy* display, vtkMatrix4x4* toWorld, vtkSMProxy* view,
                std::array<double, 16>& camera)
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
    vtkMatrix4x4* toClip = renderView->GetActiveCamera()->GetCompositeProjectionTransformMatrix(
        1.0 * size[0] / size[1], -1, 1);
    vtkMatrix4x4::Multiply4x4(toClip->GetData(), toWorld->GetData(), camera.data());
  }
  // Only the plugin's own filters are sure to leave their input where it lies.
  for (vtkSMProxy* filter = inputOf(display); filter && filter->GetProperty("ValuesInUse");
       filter = inputOf(filter))
  {
    if (filter->GetProperty("FollowView") &&
        vtkSMPropertyHelper(filter, "FollowView").GetAsInt() != 0)
    {
      fitTo(filter, camera, size[0] * tiles[0], size[1] * tiles[1]);
    }
  }
}

} // namespace ft
