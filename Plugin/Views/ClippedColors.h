#pragma once

class vtkSMProxy;
class vtkSMPVRepresentationProxy;

/// ParaView spreads a colour map over all of an array, so that a few outliers flatten the colours.
/// These narrow it to colorRange(), and lock it, or else the next Apply would widen it again. The
/// map carries a record of this, also into a state file, which holds until its range is changed.
namespace ft
{

/// For a display that has just been rescaled. It spares a map that the user has locked, made
/// logarithmic or categorical, or that another visible display uses.
void clipOutliers(vtkSMPVRepresentationProxy* display);

/// Undoes the lock, and returns whether there was one.
bool unlockClippedColors(vtkSMProxy* display);

/// Whether the map was clipped for other data than the display has now, and would have been
/// rescaled but for the lock.
bool isClippedForOtherData(vtkSMPVRepresentationProxy* display);

/// Makes the legend in a view tell the data's range while the map is clipped, and only then.
void noteClipping(vtkSMPVRepresentationProxy* display, vtkSMProxy* view);

} // namespace ft
