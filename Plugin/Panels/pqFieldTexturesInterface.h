#pragma once

#include <pqPropertyWidgetInterface.h>

#include <QObject>

/// The plugin's part in ParaView's GUI. It acts on these hints in a property's XML:
///
/// - `<Auto value= text= start= box=>` gives it a switch that stands for `value`, by default 0.
///   Turned off, the property starts at the value in use, or else at `start`. `box` adds a widget.
/// - `<Axes/>` gives it a check box for each axis.
/// - `<Unit text=>` puts a unit before its value.
/// - `<OnlyIf in_use= values=>` hides it if the last update has used another value for that name.
class pqFieldTexturesInterface : public QObject, public pqPropertyWidgetInterface
{
  Q_OBJECT
  Q_INTERFACES(pqPropertyWidgetInterface)

public:
  explicit pqFieldTexturesInterface(QObject* parent);

  pqPropertyWidget* createWidgetForProperty(vtkSMProxy* proxy, vtkSMProperty* property,
                                            QWidget* parent) override;
  void createDefaultWidgetDecorators(pqPropertyWidget* widget) override;
};
