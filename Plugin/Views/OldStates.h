#pragma once

class vtkPVXMLElement;
class vtkSMProxy;
class vtkSMProxyLocator;

namespace ft
{

/// All that the plugin does for the state files of earlier releases. A property that a display's
/// `state` lacks would start at today's default; this gives it the value that keeps the old look.
void migrateDisplay(vtkSMProxy* display, vtkPVXMLElement* state, vtkSMProxyLocator* locator);

} // namespace ft
