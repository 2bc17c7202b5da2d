#include "Sharpener.h"

#include "Proxies.h"
#include "vtkFieldTextureRepresentation.h"
#include "vtkSharpTextureRepresentation.h"

#include <vtkClientServerStream.h>
#include <vtkPVDataInformation.h>
#include <vtkPVRenderView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>

namespace ft
{
namespace
{

/// In milliseconds: longer than the pause between two notches of a wheel.
constexpr int restTime = 250;
constexpr int pollingTime = 15;

bool isSet(vtkSMProxy* proxy, const char* property)
{
  return vtkSMPropertyHelper(proxy, property, true).GetAsInt() != 0;
}

} // namespace

Sharpener::Sharpener(vtkSMProxy* display, vtkSMProxy* texture, vtkSMRenderViewProxy* view)
  : display_(display), texture_(texture), watch_(view, [this] { onTimer(); })
{
}

vtkFieldTextureRepresentation* Sharpener::whole() const
{
  return vtkFieldTextureRepresentation::SafeDownCast(texture_->GetClientSideObject());
}

double Sharpener::time() const
{
  return vtkSMPropertyHelper(watch_.view(), "ViewTime").GetAsDouble();
}

template <class... Arguments>
void Sharpener::call(unsigned int where, const char* method, const Arguments&... arguments) const
{
  using Stream = vtkClientServerStream;
  Stream stream;
  stream << Stream::Invoke << VTKOBJECT(texture_) << "GetSharp" << Stream::End;
  ((stream << Stream::Invoke << Stream::LastResult << method) << ... << arguments) << Stream::End;
  texture_->GetSession()->ExecuteStream(where, stream);
}

Sharpener::Scene Sharpener::scene() const
{
  vtkSMRenderViewProxy* view = watch_.view();
  vtkPVDataInformation* data = inputInformation(display_);
  // One camera's picture holds nothing for a second eye, a reflection, or the back of a glassy
  // surface.
  const bool wanted = whole()->GetVisibility() && isSet(texture_, "Sharpen") && data &&
                      !isSet(view, "StereoRender") && !isSet(view, "EnableOSPRay") &&
                      (data->DataSetTypeIsA("vtkImageData") ||
                       vtkSMPropertyHelper(texture_, "Opacity").GetAsDouble() >= 1);
  const View seen = watch_.sight(whole()->GetPlacement());
  return {seen, whole()->GetSharp()->GetVersion(), wanted && std::min(seen.width, seen.height) > 1};
}

void Sharpener::follow()
{
  watch_.noteRender();
  if (watch_.isCapturing() ? watch_.isRehearsing() : watch_.movedByHand)
  {
    return;
  }
  for (vtkSMProxy* filter : followersOf(display_))
  {
    if (const auto fit = fitFor(filter, watch_.sight(whole()->GetPlacement())))
    {
      applyFit(filter, *fit);
    }
  }
}

void Sharpener::sharpen(bool interactive)
{
  // The view is about to do the same. It may find that the picture has changed.
  watch_.view()->Update();
  const Scene now = scene();
  if (interactive || !(now == pending_))
  {
    abandon();
  }
  const bool due = now.wanted && !(now == made_);
  if (!interactive && due && watch_.isCapturing() && !watch_.isRehearsing())
  {
    if (state_ != State::Sharpening)
    {
      beginSharpening();
    }
    collect(true);
  }
  if (!interactive && state_ == State::Settled &&
      (due || watch_.movedByHand || watch_.isCapturing()))
  {
    awaitRest(now);
  }
  if (const bool shown = !interactive && hasPicture_ && now == made_;
      shown != whole()->GetSharp()->GetShown())
  {
    call(vtkPVSession::CLIENT_AND_SERVERS, "SetShown", shown ? 1 : 0);
  }
}

void Sharpener::abandon()
{
  if (state_ == State::Following || state_ == State::Sharpening)
  {
    call(vtkPVSession::DATA_SERVER, "Cancel");
  }
  state_ = State::Settled;
}

void Sharpener::onTimer()
{
  if (state_ == State::Settled || !inputOf(display_) || !isSet(display_, "Visibility"))
  {
    abandon();
    return;
  }
  // ParaView lets events through in the middle of long updates.
  if (texture_->GetSession()->GetPendingProgress() || watch_.isCapturing())
  {
    watch_.callIn(restTime);
    return;
  }
  // A change that no render has followed yet.
  if (whole()->GetVisibility() && whole()->GetNeedsUpdate())
  {
    abandon();
    return;
  }
  if (const Scene now = scene(); !(now == pending_))
  {
    awaitRest(now);
    return;
  }
  // Following takes far longer, so the sharp picture does not wait for it.
  if (state_ == State::AwaitsRest && pending_.wanted && !(pending_ == made_))
  {
    beginSharpening();
  }
  else if (state_ == State::AwaitsRest && !beginFollowing())
  {
    state_ = State::Settled;
    return;
  }
  const bool followed = state_ == State::Following;
  if (!collect(false))
  {
    watch_.callIn(pollingTime);
  }
  else if (followed || hasPicture_)
  {
    watch_.view()->StillRender();
  }
  else if (watch_.movedByHand)
  {
    awaitRest(pending_);
  }
}

void Sharpener::awaitRest(const Scene& scene)
{
  abandon();
  state_ = State::AwaitsRest;
  pending_ = scene;
  watch_.callIn(restTime);
}

bool Sharpener::beginFollowing()
{
  const std::vector<vtkSMProxy*> followers = followersOf(display_);
  for (auto filter = followers.rbegin(); watch_.movedByHand && filter != followers.rend(); ++filter)
  {
    if (const auto fit = fitFor(*filter, pending_.view))
    {
      call(vtkPVSession::DATA_SERVER, "Anticipate", VTKOBJECT(*filter),
           vtkClientServerStream::InsertArray(fit->data(), 7), time());
      state_ = State::Following;
      return true;
    }
  }
  watch_.movedByHand = false;
  return false;
}

void Sharpener::beginSharpening()
{
  // What lies before the near plane hides nothing, and the render would only now place that.
  vtkPVRenderView::SafeDownCast(watch_.view()->GetClientSideObject())->ResetCameraClippingRange();
  pending_ = scene();
  const View& view = pending_.view;
  call(vtkPVSession::DATA_SERVER, "Start",
       vtkClientServerStream::InsertArray(view.camera.data(), 16), view.width, view.height,
       view.magnification, time());
  state_ = State::Sharpening;
}

bool Sharpener::collect(bool patient)
{
  using Sharp = vtkSharpTextureRepresentation;
  call(vtkPVSession::DATA_SERVER, "Serve", patient ? 1 : 0);
  int outcome = Sharp::NOTHING;
  texture_->GetSession()->GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, &outcome);
  if (outcome == Sharp::BUSY)
  {
    return false;
  }
  if (std::exchange(state_, State::Settled) == State::Following)
  {
    // The next render sets the filter's properties, and finds the result at hand.
    watch_.movedByHand = false;
    return true;
  }
  made_ = pending_;
  hasPicture_ = outcome == Sharp::READY;
  if (hasPicture_)
  {
    call(vtkPVSession::CLIENT_AND_SERVERS, "Collect");
    static_cast<vtkSMProxy*>(watch_.view())->MarkDirty(display_);
  }
  return true;
}

} // namespace ft
