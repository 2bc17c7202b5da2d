#pragma once

#include "Core/Domain/View.h"

#include <array>
#include <optional>
#include <vector>

class vtkSMProxy;

/// FollowView, which keeps a filter's Region and Resolution at what a view shows.
namespace ft
{

/// The six bounds, and then the resolution.
using ViewFit = std::array<double, 7>;

/// The filters at or above a display's input that have FollowView on, the nearest first.
std::vector<vtkSMProxy*> followersOf(vtkSMProxy* display);

/// Nothing if the filter has these settings already, or is out of sight.
std::optional<ViewFit> fitFor(vtkSMProxy* filter, const View& view);

/// The filter gets its own settings back when FollowView is turned off, even in another session.
void applyFit(vtkSMProxy* filter, const ViewFit& fit);

/// For a filter from a state file. One that does not tell its own settings gets the defaults back.
void resumeFollowing(vtkSMProxy* filter);

} // namespace ft
