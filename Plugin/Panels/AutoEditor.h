#pragma once

#include <QWidget>

#include <vector>

class QCheckBox;
class QLabel;
class pqLineEdit;
class vtkPVXMLElement;
class vtkSMProperty;
class vtkSMProxy;

namespace ft
{

/// A switch, beside either the values in use or a field for each of a property's numbers. The
/// fields always hold the true numbers, so a property widget links to them alone.
class AutoEditor : public QWidget
{
public:
  AutoEditor(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent);

  QCheckBox* automatic;
  std::vector<pqLineEdit*> fields;

private:
  void choose(bool on);
  void followFields();
  void display();

  vtkSMProxy* filter_;
  const char* name_;
  vtkPVXMLElement* hint_;
  QLabel* inUse_;
  bool choosing_ = false;
};

} // namespace ft
