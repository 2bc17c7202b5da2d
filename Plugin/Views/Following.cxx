#include "Following.h"

#include "Core/Domain/Frame.h"
#include "Proxies.h"

#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkPVSession.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSession.h>

#include <iomanip>
#include <sstream>

namespace ft
{
namespace
{

/// A filter's annotation with its own Region and Resolution, while it follows.
constexpr const char* ownSettingsKey = "FieldTextures.BeforeFollowView";
/// Never sent. Its observer tells that the filter is being watched.
constexpr unsigned long watchedEvent = vtkCommand::UserEvent + 4711;

bool follows(vtkSMProxy* filter)
{
  return filter->GetProperty("FollowView") &&
         vtkSMPropertyHelper(filter, "FollowView").GetAsInt() != 0;
}

ViewFit fitOf(vtkSMProxy* filter)
{
  ViewFit fit{};
  vtkSMPropertyHelper(filter, "Region").Get(fit.data(), 6);
  fit[6] = vtkSMPropertyHelper(filter, "Resolution").GetAsInt();
  return fit;
}

void setFit(vtkSMProxy* filter, const ViewFit& fit)
{
  vtkSMPropertyHelper(filter, "Region").Set(fit.data(), 6);
  vtkSMPropertyHelper(filter, "Resolution").Set(static_cast<int>(fit[6]));
  filter->UpdateVTKObjects();
}

/// Observes a filter until FollowView is turned off.
class Homecoming : public vtkCommand
{
public:
  void Execute(vtkObject* caller, unsigned long, void*) override
  {
    auto* filter = static_cast<vtkSMProxy*>(caller);
    if (follows(filter))
    {
      last = fitOf(filter);
      return;
    }
    ViewFit own{};
    own[6] = automaticResolution;
    std::istringstream text(
        filter->HasAnnotation(ownSettingsKey) ? filter->GetAnnotation(ownSettingsKey) : "");
    for (double& number : own)
    {
      double read = 0;
      number = text >> read ? read : number;
    }
    // What the user has changed along with the switch stays.
    const ViewFit now = fitOf(filter);
    if (!std::equal(now.begin(), now.begin() + 6, last.begin()))
    {
      std::copy_n(now.begin(), 6, own.begin());
    }
    own[6] = now[6] != last[6] ? now[6] : own[6];
    const vtkSmartPointer<vtkCommand> alive = this;
    filter->RemoveObserver(this);
    filter->RemoveAnnotation(ownSettingsKey);
    setFit(filter, own);
  }

  ViewFit last{};
};

void awaitEndOfFollowing(vtkSMProxy* filter, const ViewFit& own)
{
  if (!follows(filter) || filter->HasObserver(watchedEvent))
  {
    return;
  }
  std::ostringstream text;
  for (const double number : own)
  {
    text << std::setprecision(17) << number << ' ';
  }
  if (!filter->HasAnnotation(ownSettingsKey))
  {
    filter->SetAnnotation(ownSettingsKey, text.str().c_str());
  }
  const auto observer = vtk::TakeSmartPointer(new Homecoming);
  observer->last = fitOf(filter);
  filter->AddObserver(vtkCommand::UpdateEvent, observer);
  filter->AddObserver(watchedEvent, observer);
}

} // namespace

std::vector<vtkSMProxy*> followersOf(vtkSMProxy* display)
{
  std::vector<vtkSMProxy*> followers;
  // Only the plugin's own filters are sure to leave their input where it lies.
  for (vtkSMProxy* filter = inputOf(display); filter && filter->GetProperty("ValuesInUse");
       filter = inputOf(filter))
  {
    if (follows(filter))
    {
      followers.push_back(filter);
    }
  }
  return followers;
}

std::optional<ViewFit> fitFor(vtkSMProxy* filter, const View& view)
{
  // Not through a property, which would have the view fetch the unchanged result again.
  using Stream = vtkClientServerStream;
  Stream question;
  question << Stream::Invoke << VTKOBJECT(filter) << "GetSettingsForView"
           << Stream::InsertArray(view.camera.data(), 16) << view.width << view.height
           << Stream::End;
  filter->GetSession()->ExecuteStream(vtkPVSession::DATA_SERVER_ROOT, question);
  ViewFit fit{};
  const bool answered = filter->GetSession()
                            ->GetLastResult(vtkPVSession::DATA_SERVER_ROOT)
                            .GetArgument(0, 0, fit.data(), 7) != 0;
  return answered && fit[6] > 0 && fit != fitOf(filter) ? std::optional(fit) : std::nullopt;
}

void applyFit(vtkSMProxy* filter, const ViewFit& fit)
{
  awaitEndOfFollowing(filter, fitOf(filter));
  setFit(filter, fit);
}

void resumeFollowing(vtkSMProxy* filter)
{
  awaitEndOfFollowing(filter, {0, 0, 0, 0, 0, 0, automaticResolution});
}

} // namespace ft
