#include "AutoEditor.h"

#include "Panels.h"

#include <pqDoubleLineEdit.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QCheckBox>
#include <QGridLayout>
#include <QIntValidator>
#include <QLabel>

namespace ft
{

AutoEditor::AutoEditor(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
  : QWidget(parent), automatic(new QCheckBox(this)), filter_(filter), name_(property->GetXMLName()),
    hint_(hintOf(property, "Auto")), inUse_(new QLabel(this))
{
  setObjectName("Editor");
  automatic->setObjectName("Auto");
  automatic->setText(hint_->GetAttributeOrDefault("text", "Auto"));
  inUse_->setObjectName("InUse");
  inUse_->setIndent(8);
  inUse_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->setSpacing(2);
  grid->setColumnStretch(1, 1);

  // Bounds take a row for each axis, below the switch.
  const auto count = static_cast<int>(vtkSMPropertyHelper(property).GetNumberOfElements());
  const bool bounds = count == 6;
  grid->addWidget(automatic, 0, 0, 1, bounds ? 3 : 1);
  grid->addWidget(inUse_, 0, bounds ? 3 : 1, 1, bounds ? 1 : count);
  for (int i = 0; i < count; ++i)
  {
    const bool whole = property->IsA("vtkSMIntVectorProperty") != 0;
    pqLineEdit* field =
        fields.emplace_back(whole ? new pqLineEdit(this) : new pqDoubleLineEdit(this));
    field->setObjectName(QString("Value%1").arg(i));
    if (whole)
    {
      field->setValidator(new QIntValidator(field));
    }
    if (bounds)
    {
      field->setToolTip(QString(i % 2 == 0 ? "The least %1" : "The greatest %1").arg("xyz"[i / 2]) +
                        ", in world units");
    }
    grid->addWidget(field, bounds ? 1 + i / 2 : 0, 1 + (bounds ? i % 2 : i));
    grid->setColumnStretch(1 + (bounds ? i % 2 : i), 1);
    connect(field, &QLineEdit::textChanged, this, [this] { followFields(); });
  }
  for (int axis = 0; axis < 3 && bounds; ++axis)
  {
    auto* label = new QLabel(QString("XYZ"[axis]), this);
    grid->addWidget(label, 1 + axis, 0);
    connect(automatic, &QCheckBox::toggled, label, &QWidget::setHidden);
  }
  connect(automatic, &QCheckBox::toggled, this, [this](bool on) { choose(on); });
  afterUpdates(filter, this, [this] { display(); });
  display();
}

void AutoEditor::choose(bool on)
{
  if (!std::exchange(choosing_, true))
  {
    const QStringList used = on ? QStringList() : valuesInUse(filter_, name_);
    for (int i = 0; i < static_cast<int>(fields.size()); ++i)
    {
      fields[i]->setText(used.value(i, hint_->GetAttributeOrDefault(on ? "value" : "start", "0")));
    }
    choosing_ = false;
  }
  display();
}

void AutoEditor::followFields()
{
  const double first = fields.size() % 2 == 0
                           ? fields[0]->text().toDouble()
                           : QString(hint_->GetAttributeOrDefault("value", "0")).toDouble();
  // A zero that is being typed may yet become 0.5.
  const bool on = std::all_of(fields.begin(), fields.end(), [&](pqLineEdit* field) {
    return !field->hasFocus() && field->text().toDouble() == first;
  });
  if (!std::exchange(choosing_, true))
  {
    automatic->setChecked(on);
    choosing_ = false;
  }
}

void AutoEditor::display()
{
  QStringList shown;
  for (const QString& value : fields.size() < 6 ? valuesInUse(filter_, name_) : QStringList())
  {
    shown << QString::number(value.toDouble(), 'g', 5);
  }
  inUse_->setText(shown.join(fields.size() == 2 ? " to " : ", "));
  inUse_->setVisible(automatic->isChecked());
  for (pqLineEdit* field : fields)
  {
    field->setHidden(automatic->isChecked());
  }
}

} // namespace ft
