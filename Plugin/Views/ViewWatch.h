#pragma once

#include "Core/Domain/View.h"

#include <vtkWeakPointer.h>

#include <array>
#include <functional>
#include <vector>

class vtkMatrix4x4;
class vtkObject;
class vtkRenderWindowInteractor;
class vtkSMRenderViewProxy;

namespace ft
{

/// What a display needs to know of its render view, on the client: what it sees, whether it is
/// taking a screenshot, and whether the user's hand is on it. It also lends its timer.
class ViewWatch
{
public:
  ViewWatch(vtkSMRenderViewProxy* view, std::function<void()> onTimer);
  ~ViewWatch();
  ViewWatch(const ViewWatch&) = delete;
  void operator=(const ViewWatch&) = delete;

  /// Null once it has gone.
  vtkSMRenderViewProxy* view() const;
  /// To be called before each render.
  void noteRender();

  /// The whole picture, even while one tile of it is rendered. `placement` leads from the data to
  /// the world.
  View sight(vtkMatrix4x4* placement) const;
  bool isCapturing() const;
  /// A large screenshot begins with a small render that nobody sees.
  bool isRehearsing() const;

  /// Replaces the last such call. Nothing happens without an event loop, as in most scripts.
  void callIn(int milliseconds);

  /// Set by the mouse and the keys.
  bool movedByHand = false;

private:
  void observe(vtkObject* subject, unsigned long event);
  void onEvent(vtkObject* subject, unsigned long event, void* data);
  void stopTimer();
  std::array<int, 2> size() const;

  vtkWeakPointer<vtkSMRenderViewProxy> view_;
  vtkWeakPointer<vtkRenderWindowInteractor> interactor_;
  std::function<void()> onTimer_;
  int timer_ = 0;
  /// The view's height, but for the changes that a screenshot makes.
  int pageHeight_;
  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> observers_;
};

/// Whether two views show the same, whatever their clipping ranges.
bool isSameSight(const View& one, const View& other);

} // namespace ft
