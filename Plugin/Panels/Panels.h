#pragma once

#include <QStringList>

#include <functional>

class QObject;
class QWidget;
class pqPipelineSource;
class pqPropertyWidget;
class vtkPVXMLElement;
class vtkSMProperty;
class vtkSMProxy;

namespace ft
{

/// Null if the property has no such hint.
vtkPVXMLElement* hintOf(vtkSMProperty* property, const char* name);

/// What a filter has last taken for `name`; empty if that is not known.
QStringList valuesInUse(vtkSMProxy* filter, const char* name);

/// Calls `act` after each update of the filter, for as long as `owner` lives.
void afterUpdates(vtkSMProxy* filter, QObject* owner, const std::function<void()>& act);

/// For the hints Auto and Axes.
pqPropertyWidget* makeAutoWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent);
pqPropertyWidget* makeAxesWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent);

/// Sees to it that a filter from the menu gives a useful first picture.
void watchNewFilter(pqPipelineSource* filter);

} // namespace ft
