#pragma once

#include "Following.h"
#include "ViewWatch.h"

class vtkFieldTextureRepresentation;
class vtkSMProxy;

namespace ft
{

/// On the client: keeps one display's texture made for its view, and carries out FollowView.
///
/// A render that finds the camera or the picture changed shows the whole picture, and waits for a
/// rest. The data server then works in the background, and a timer collects the result. Any change
/// meanwhile cancels the work. A screenshot waits for it instead.
class Sharpener
{
public:
  /// `texture` is the proxy of the display's vtkFieldTextureRepresentation.
  Sharpener(vtkSMProxy* display, vtkSMProxy* texture, vtkSMRenderViewProxy* view);

  /// These come in this order before each render of the visible display; the first only if that is
  /// a still one.
  void follow();
  void sharpen(bool interactive);

private:
  enum class State
  {
    Settled,
    AwaitsRest,
    Following,
    Sharpening
  };

  /// What a sharp picture is good for.
  struct Scene
  {
    bool operator==(const Scene& other) const
    {
      return isSameSight(view, other.view) && version == other.version && wanted == other.wanted;
    }

    View view;
    int version = -1;
    bool wanted = false;
  };

  vtkFieldTextureRepresentation* whole() const;
  Scene scene() const;
  double time() const;
  /// Calls a method of the vtkSharpTextureRepresentation in some of the processes.
  template <class... Arguments>
  void call(unsigned int where, const char* method, const Arguments&... arguments) const;

  void awaitRest(const Scene& scene);
  void onTimer();
  /// Returns false if no filter needs to follow.
  bool beginFollowing();
  void beginSharpening();
  /// Returns whether the job has ended.
  bool collect(bool patient);
  void abandon();

  vtkSMProxy* display_;
  vtkSMProxy* texture_;
  ViewWatch watch_;
  State state_ = State::Settled;
  /// What the state is about; and what has last been made, which may have come to nothing.
  Scene pending_;
  Scene made_;
  bool hasPicture_ = false;
};

} // namespace ft
