#pragma once

#include "FieldTexturesViewsModule.h"

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

class vtkPVDataInformation;
class vtkSMProxy;

/// What displays and panels ask of ParaView's proxies.
namespace ft
{

/// Empty if there is no such property. One that only informs is fetched first.
FIELDTEXTURESVIEWS_EXPORT std::string textOf(vtkSMProxy* proxy, const char* property);

/// The proxy that feeds this one, and what it gives. Both may be null.
FIELDTEXTURESVIEWS_EXPORT vtkSMProxy* inputOf(vtkSMProxy* proxy);
FIELDTEXTURESVIEWS_EXPORT vtkPVDataInformation* inputInformation(vtkSMProxy* proxy);

/// A display of the proxy that feeds this one, a visible one if there is any; or null.
vtkSMProxy* displayOfInput(vtkSMProxy* proxy);

/// As isSolidGlyphs(), for what a display shows.
bool showsSolidGlyphs(vtkSMProxy* display);

/// The array that a display colours by; empty for a solid colour.
std::string colorArrayOf(vtkSMProxy* display);

/// Whether a colour map has only greys.
bool isGrey(vtkSMProxy* colors);

/// Makes a colour map show named categories, whose values count from 0.
using ColorKey = std::vector<std::pair<const char*, std::array<std::uint8_t, 3>>>;
void setCategories(vtkSMProxy* colors, const ColorKey& key);

} // namespace ft
