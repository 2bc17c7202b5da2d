#pragma once

#include <string>
#include <vector>

class vtkSMProxy;

/// ParaView gives all arrays of one name the same colour map. But every texture has a `Magnitude`,
/// and one range and title cannot serve a speed and a magnetic field.
namespace ft
{

std::vector<vtkSMProxy*> displaysUsing(vtkSMProxy* colors);

/// The title for the legend of a display that is coloured by Magnitude or PrincipalValue. It is
/// empty for any other array, and until the filter has run.
std::string quantityShownBy(vtkSMProxy* display);

/// If another display shows another quantity through this one's colour map, gives this one the map
/// of its own quantity. Returns whether it did. The first field keeps the map named after the
/// array.
bool takeOwnColorMap(vtkSMProxy* display);

} // namespace ft
