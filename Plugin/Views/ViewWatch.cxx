#include "ViewWatch.h"

#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkMatrix4x4.h>
#include <vtkPVRenderView.h>
#include <vtkRenderWindow.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMViewLayoutProxy.h>

#include <algorithm>
#include <utility>

namespace ft
{
namespace
{

/// ParaView tells only a view's subclasses that it is being captured.
struct CapturedView : vtkPVView
{
  static constexpr auto flag = &CapturedView::GetInCaptureScreenshot;
};

/// The proxies that are about to save screenshots or an animation of a view or a layout.
std::vector<vtkSMProxy*> photographersOf(vtkSMProxy* subject)
{
  std::vector<vtkSMProxy*> found;
  for (unsigned int i = 0; subject && i < subject->GetNumberOfConsumers(); ++i)
  {
    if (vtkSMProxy* one = subject->GetConsumerProxy(i); one && one->IsA("vtkSMSaveScreenshotProxy"))
    {
      found.push_back(one);
    }
  }
  return found;
}

} // namespace

ViewWatch::ViewWatch(vtkSMRenderViewProxy* view, std::function<void()> onTimer)
  : view_(view), onTimer_(std::move(onTimer)), pageHeight_(size()[1])
{
  observe(view->GetProperty("ViewSize"), vtkCommand::ModifiedEvent);
}

ViewWatch::~ViewWatch()
{
  stopTimer();
  for (const auto& [subject, tag] : observers_)
  {
    if (subject)
    {
      subject->RemoveObserver(tag);
    }
  }
}

vtkSMRenderViewProxy* ViewWatch::view() const { return view_; }

std::array<int, 2> ViewWatch::size() const
{
  const vtkSMPropertyHelper sides(view_, "ViewSize");
  return {std::max(sides.GetAsInt(0), 1), std::max(sides.GetAsInt(1), 1)};
}

void ViewWatch::observe(vtkObject* subject, unsigned long event)
{
  // Before the interactor's style, which renders at once.
  observers_.emplace_back(subject, subject->AddObserver(event, this, &ViewWatch::onEvent, 1));
}

void ViewWatch::noteRender()
{
  pageHeight_ = isCapturing() ? pageHeight_ : size()[1];
  if (vtkRenderWindowInteractor* now = view_->GetInteractor(); now && now != interactor_)
  {
    stopTimer();
    interactor_ = now;
    for (const auto event :
         {vtkCommand::TimerEvent, vtkCommand::MouseWheelForwardEvent,
          vtkCommand::MouseWheelBackwardEvent, vtkCommand::LeftButtonReleaseEvent,
          vtkCommand::MiddleButtonReleaseEvent, vtkCommand::RightButtonReleaseEvent,
          vtkCommand::KeyPressEvent, vtkCommand::WindowResizeEvent})
    {
      observe(now, event);
    }
  }
}

void ViewWatch::onEvent(vtkObject*, unsigned long event, void* data)
{
  if (!view_)
  {
    return;
  }
  if (event == vtkCommand::ModifiedEvent)
  {
    if (photographersOf(view_).empty() &&
        photographersOf(vtkSMViewLayoutProxy::FindLayout(view_)).empty())
    {
      pageHeight_ = size()[1];
    }
  }
  else if (event != vtkCommand::TimerEvent)
  {
    movedByHand = true;
  }
  else if (data && timer_ != 0 && *static_cast<int*>(data) == timer_)
  {
    timer_ = 0;
    onTimer_();
  }
}

View ViewWatch::sight(vtkMatrix4x4* placement) const
{
  const auto [width, height] = size();
  vtkRenderWindow* window = view_->GetRenderWindow();
  const int* tiles = window->GetTileScale();
  View seen{width * tiles[0], height * tiles[1]};
  seen.magnification = std::max(1.0, 1.0 * seen.height / pageHeight_);
  std::array<double, 16> camera{};
  vtkMatrix4x4::Multiply4x4(view_->GetActiveCamera()
                                ->GetCompositeProjectionTransformMatrix(1.0 * width / height, -1, 1)
                                ->GetData(),
                            placement->GetData(), camera.data());
  // Each tile has a camera of its own, which sees only its part of the picture.
  const double* tile = window->GetTileViewport();
  for (std::size_t i = 0; i < 8; ++i)
  {
    const std::size_t axis = i / 4;
    camera[i] = camera[i] / tiles[axis] + (tile[axis] + tile[axis + 2] - 1) * camera[12 + i % 4];
  }
  seen.camera = camera;
  return seen;
}

bool ViewWatch::isCapturing() const
{
  return (vtkPVView::SafeDownCast(view_->GetClientSideObject())->*CapturedView::flag)();
}

bool ViewWatch::isRehearsing() const
{
  const int* tiles = view_->GetRenderWindow()->GetTileScale();
  const std::vector<vtkSMProxy*> all = photographersOf(view_);
  return isCapturing() && tiles[0] * tiles[1] == 1 && !all.empty() &&
         std::all_of(all.begin(), all.end(), [&](vtkSMProxy* one) {
           const vtkSMPropertyHelper wanted(one, "ImageResolution");
           return vtkSMPropertyHelper(one, "SaveAllViews").GetAsInt() == 0 &&
                  (wanted.GetAsInt(0) >= 2 * size()[0] || wanted.GetAsInt(1) >= 2 * size()[1]);
         });
}

void ViewWatch::callIn(int milliseconds)
{
  stopTimer();
  timer_ = interactor_ ? interactor_->CreateOneShotTimer(milliseconds) : 0;
}

void ViewWatch::stopTimer()
{
  if (const int timer = std::exchange(timer_, 0); timer != 0 && interactor_)
  {
    interactor_->DestroyTimer(timer);
  }
}

bool isSameSight(const View& one, const View& other)
{
  bool same = one.width == other.width && one.height == other.height &&
              one.magnification == other.magnification;
  for (const std::size_t row : {0, 4, 12})
  {
    double size = 0;
    double change = 0;
    for (std::size_t i = row; i < row + 4; ++i)
    {
      size += std::abs(one.camera[i]) + std::abs(one.camera[12 + i % 4]);
      change += std::abs(one.camera[i] - other.camera[i]);
    }
    // The tiles' cameras agree only to their rounding.
    same = same && change <= 1e-12 * size;
  }
  return same;
}

} // namespace ft
