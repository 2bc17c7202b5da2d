#include "pqFieldTexturesInterface.h"

#include "Panels.h"
#include "Proxies.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqPropertyWidget.h>
#include <pqPropertyWidgetDecorator.h>
#include <pqServerManagerModel.h>
#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QBoxLayout>
#include <QLabel>

namespace ft
{

vtkPVXMLElement* hintOf(vtkSMProperty* property, const char* name)
{
  return property && property->GetHints() ? property->GetHints()->FindNestedElementByName(name)
                                          : nullptr;
}

QStringList valuesInUse(vtkSMProxy* filter, const char* name)
{
  for (const QString& line : QString::fromStdString(textOf(filter, "ValuesInUse")).split('\n'))
  {
    if (const QStringList words = line.split(' '); words[0] == name)
    {
      return words.mid(1);
    }
  }
  return {};
}

void afterUpdates(vtkSMProxy* filter, QObject* owner, const std::function<void()>& act)
{
  if (auto* source =
          pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
              filter))
  {
    // Queued, because the signal comes in the middle of a view's update.
    QObject::connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), owner,
                     act, Qt::QueuedConnection);
  }
}

namespace
{

class OnlyIf : public pqPropertyWidgetDecorator
{
public:
  OnlyIf(vtkPVXMLElement* hint, pqPropertyWidget* widget)
    : pqPropertyWidgetDecorator(hint, widget), name_(hint->GetAttributeOrEmpty("in_use")),
      choice_(widget->proxy()->GetProperty(name_))
  {
    afterUpdates(widget->proxy(), this, [this] { Q_EMIT visibilityChanged(); });
    if (choice_)
    {
      pqCoreUtilities::connect(choice_, vtkCommand::UncheckedPropertyModifiedEvent, this,
                               SIGNAL(visibilityChanged()));
    }
  }

  bool canShowWidget(bool) const override
  {
    // A choice other than Auto counts at once, before Apply.
    const int chosen = choice_ && choice_->IsA("vtkSMIntVectorProperty")
                           ? vtkSMUncheckedPropertyHelper(choice_).GetAsInt()
                           : 0;
    const QStringList used = chosen != 0 ? QStringList{QString::number(chosen)}
                                         : valuesInUse(parentWidget()->proxy(), name_);
    return used.empty() ||
           QString(xml()->GetAttributeOrEmpty("values")).split(' ').contains(used[0]);
  }

private:
  const char* name_;
  vtkSMProperty* choice_;
};

} // namespace
} // namespace ft

pqFieldTexturesInterface::pqFieldTexturesInterface(QObject* parent) : QObject(parent)
{
  // Scripts and state files do not come this way, and so keep their look.
  connect(pqApplicationCore::instance()->getObjectBuilder(), &pqObjectBuilder::filterCreated, this,
          ft::watchNewFilter);
}

pqPropertyWidget* pqFieldTexturesInterface::createWidgetForProperty(vtkSMProxy* proxy,
                                                                    vtkSMProperty* property,
                                                                    QWidget* parent)
{
  return !proxy->GetProperty("ValuesInUse") ? nullptr
         : ft::hintOf(property, "Auto")     ? ft::makeAutoWidget(proxy, property, parent)
         : ft::hintOf(property, "Axes")     ? ft::makeAxesWidget(proxy, property, parent)
                                            : nullptr;
}

void pqFieldTexturesInterface::createDefaultWidgetDecorators(pqPropertyWidget* widget)
{
  if (!widget->proxy() || !widget->proxy()->GetProperty("ValuesInUse"))
  {
    return;
  }
  auto* row = qobject_cast<QBoxLayout*>(widget->layout());
  if (vtkPVXMLElement* unit = ft::hintOf(widget->property(), "Unit"); unit && row)
  {
    // Not in the label, which makes the name in pvpython; nor last, where a narrow panel ends.
    row->insertWidget(0,
                      new QLabel(QString("(%1) ").arg(unit->GetAttributeOrEmpty("text")), widget));
  }
  if (vtkPVXMLElement* condition = ft::hintOf(widget->property(), "OnlyIf"))
  {
    new ft::OnlyIf(condition, widget);
  }
}
