#include "AutoEditor.h"
#include "Panels.h"

#include <pqInteractivePropertyWidget.h>
#include <pqLineEdit.h>
#include <vtkPVXMLElement.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyGroup.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QCheckBox>
#include <QHBoxLayout>

#include <array>

namespace ft
{
namespace
{

/// A property widget of any kind, with its parts in a row.
template <class Base> class Row : public Base
{
public:
  template <class... Arguments> explicit Row(Arguments... arguments) : Base(arguments...)
  {
    (new QHBoxLayout(this))->setContentsMargins(0, 0, 0, 0);
  }

  AutoEditor* addEditor(vtkSMProperty* property)
  {
    auto* editor = new AutoEditor(this->proxy(), property, this);
    this->layout()->addWidget(editor);
    for (std::size_t i = 0; i < editor->fields.size(); ++i)
    {
      this->addPropertyLink(editor->fields[i], "text2", SIGNAL(textChanged(const QString&)),
                            property, static_cast<int>(i));
    }
    return editor;
  }

  void addSwitch(const QString& text, vtkSMProperty* property, int index)
  {
    auto* box = new QCheckBox(text, this);
    box->setObjectName(text);
    this->layout()->addWidget(box);
    this->addPropertyLink(box, "checked", SIGNAL(toggled(bool)), property, index);
  }
};

/// Bounds, with an upright box in the view to drag them by.
class RegionWidget final : public Row<pqInteractivePropertyWidget>
{
public:
  RegionWidget(vtkSMProxy* filter, vtkSMProperty* property, vtkSMPropertyGroup* none,
               QWidget* parent)
    : Row("representations", "BoxWidgetRepresentation", filter, none, parent), none_(none),
      editor_(addEditor(property))
  {
    const std::array unit{0.0, 1.0, 0.0, 1.0, 0.0, 1.0};
    vtkSMPropertyHelper(widgetProxy(), "PlaceWidget").Set(unit.data(), 6);
    vtkSMPropertyHelper(widgetProxy(), "RotationEnabled").Set(0);
    for (pqLineEdit* field : editor_->fields)
    {
      connect(field, &QLineEdit::textChanged, this, [this] { placeBox(); });
    }
    connect(editor_->automatic, &QCheckBox::toggled, this, [this] { placeBox(); });
    connect(this, &RegionWidget::interaction, this, [this] { readBox(); });
    afterUpdates(filter, this, [this] { placeBox(); });
    placeBox();
  }

  /// ParaView too calls this, whenever it shows the panel.
  void setWidgetVisible(bool visible) override
  {
    const bool follows = proxy()->GetProperty("FollowView") &&
                         vtkSMUncheckedPropertyHelper(proxy(), "FollowView").GetAsInt() != 0;
    Row::setWidgetVisible(visible && !follows && !editor_->automatic->isChecked());
  }

private:
  void placeWidget() override {}

  void placeBox()
  {
    if (reading_)
    {
      return;
    }
    setWidgetVisible(true);
    if (!isWidgetVisible())
    {
      return;
    }
    const QStringList whole = valuesInUse(proxy(), "Region");
    std::array<double, 3> low{};
    std::array<double, 3> size{};
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto typed = [&](int end) {
        return editor_->fields[2 * axis + end]->text().toDouble();
      };
      const auto bound = [&](int end) {
        return typed(0) < typed(1) ? typed(end) : whole.value(2 * axis + end).toDouble();
      };
      low[axis] = bound(0);
      size[axis] = bound(1) - bound(0);
      flat_[axis] = size[axis] == 0;
    }
    const double thickness = 0.02 * std::max({size[0], size[1], size[2]});
    for (int axis = 0; axis < 3; ++axis)
    {
      low[axis] -= flat_[axis] ? thickness / 2 : 0;
      size[axis] += flat_[axis] ? thickness : 0;
    }
    vtkSMPropertyHelper(widgetProxy(), "Position").Set(low.data(), 3);
    vtkSMPropertyHelper(widgetProxy(), "Scale").Set(size.data(), 3);
    widgetProxy()->UpdateVTKObjects();
    render();
  }

  void readBox()
  {
    reading_ = true;
    widgetProxy()->UpdatePropertyInformation();
    const std::vector<double> low =
        vtkSMPropertyHelper(widgetProxy(), "PositionInfo").GetDoubleArray();
    const std::vector<double> size =
        vtkSMPropertyHelper(widgetProxy(), "ScaleInfo").GetDoubleArray();
    for (int i = 0; i < 6; ++i)
    {
      // Dragging must not lift the box off a flat input.
      if (!flat_[i / 2])
      {
        editor_->fields[i]->setText(QString::number(low[i / 2] + (i % 2) * size[i / 2], 'g', 12));
      }
    }
    reading_ = false;
  }

  /// An empty group. The base class wants properties to link to the box's position and scale, but
  /// Region holds bounds.
  vtkSmartPointer<vtkSMPropertyGroup> none_;
  AutoEditor* editor_;
  std::array<bool, 3> flat_{};
  bool reading_ = false;
};

} // namespace

pqPropertyWidget* makeAutoWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
{
  if (hintOf(property, "Auto")->GetAttribute("box"))
  {
    return new RegionWidget(filter, property, vtkNew<vtkSMPropertyGroup>(), parent);
  }
  auto* widget = new Row<pqPropertyWidget>(filter, parent);
  widget->addEditor(property);
  return widget;
}

pqPropertyWidget* makeAxesWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
{
  auto* widget = new Row<pqPropertyWidget>(filter, parent);
  for (int axis = 0; axis < 3; ++axis)
  {
    widget->addSwitch(QString("XYZ"[axis]), property, axis);
  }
  return widget;
}

} // namespace ft
