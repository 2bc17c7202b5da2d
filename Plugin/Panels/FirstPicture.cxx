#include "Panels.h"
#include "Proxies.h"
#include "vtkFieldDrivenAlgorithm.h"

#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqInteractivePropertyWidget.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <vtkCamera.h>
#include <vtkMath.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMTrace.h>

#include <QPointer>

#include <array>

namespace ft
{
namespace
{

/// Whether the chosen array is a vector or a tensor, or a component that has its partners.
bool hasDirections(vtkSMProxy* filter)
{
  vtkSMPropertyHelper field(filter, "Field");
  vtkPVDataSetAttributesInformation* arrays =
      inputInformation(filter)->GetAttributeInformation(field.GetInputArrayAssociation());
  vtkPVArrayInformation* array =
      arrays ? arrays->GetArrayInformation(field.GetInputArrayNameToProcess()) : nullptr;
  if (!array || array->GetDataType() == VTK_UNSIGNED_CHAR)
  {
    return false;
  }
  std::vector<std::string> names(arrays->GetNumberOfArrays());
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    names[i] = arrays->GetArrayInformation(static_cast<int>(i))->GetName();
  }
  const auto among = [&](const std::vector<std::string>& others) {
    return vtkFieldDrivenAlgorithm::GetFieldLikelihood(array->GetName(), 1, array->GetDataType(),
                                                       -1, others);
  };
  return array->GetNumberOfComponents() > 1 || among(names) > among({});
}

void faceSlice(vtkSMProxy* filter, pqView* shownIn)
{
  auto* view = qobject_cast<pqRenderView*>(shownIn);
  if (!view || !filter->GetProperty("Plane") ||
      vtkSMPropertyHelper(filter, "InputIsSolid").GetAsInt() == 0 ||
      vtkSMPropertyHelper(filter, "Domain").GetAsInt() != 0)
  {
    return;
  }
  // Seen face on, the plane's widget would cover the picture and catch every drag.
  for (auto* widget : pqCoreUtilities::mainWidget()->findChildren<pqInteractivePropertyWidget*>())
  {
    if (widget->proxy() == vtkSMPropertyHelper(filter, "Plane").GetAsProxy())
    {
      widget->setWidgetVisible(false);
    }
  }
  std::vector<double> n =
      vtkSMPropertyHelper(vtkSMPropertyHelper(filter, "Plane").GetAsProxy(), "Normal")
          .GetDoubleArray();
  vtkMath::Normalize(n.data());
  if (std::abs(vtkMath::Dot(
          n.data(), view->getRenderViewProxy()->GetActiveCamera()->GetDirectionOfProjection())) <
      0.99)
  {
    // From the side on which the axes rise to the right and upwards.
    const bool level = std::abs(n[2]) > 0.7;
    const double sign = (level ? n[2] : n[0] - n[1]) > 0 ? -1 : 1;
    view->resetViewDirection(sign * n[0], sign * n[1], sign * n[2], 0, level ? 1 : 0,
                             level ? 0 : 1);
  }
}

class Watcher : public QObject
{
public:
  explicit Watcher(pqPipelineFilter* filter) : QObject(filter), filter_(filter)
  {
    afterUpdates(filter->getProxy(), this, [this] { look(); });
  }

private:
  void look()
  {
    const bool failed = !textOf(filter_->getProxy(), "LastError").empty();
    for (pqView* view : filter_->getViews())
    {
      pqDataRepresentation* input = filter_->getInput("Input", 0)->getRepresentation(view);
      if (failed && input && !input->isVisible())
      {
        standIns_ << input;
        input->setVisible(true);
        view->render();
      }
      if (!failed && !std::exchange(shown_, true))
      {
        faceSlice(filter_->getProxy(), view);
      }
    }
    while (!failed && !standIns_.empty())
    {
      if (pqDataRepresentation* input = standIns_.takeLast())
      {
        input->setVisible(false);
        input->renderViewEventually();
      }
    }
  }

  pqPipelineFilter* filter_;
  bool shown_ = false;
  /// The input's displays that an error has brought back.
  QList<QPointer<pqDataRepresentation>> standIns_;
};

} // namespace

void watchNewFilter(pqPipelineSource* source)
{
  vtkSMProxy* proxy = source->getProxy();
  auto* filter = qobject_cast<pqPipelineFilter*>(source);
  if (!filter || !proxy->GetProperty("LastError"))
  {
    return;
  }
  if (vtkPVXMLElement* start = proxy->GetHints()->FindNestedElementByName("StartForField");
      start && hasDirections(proxy))
  {
    // A script that makes this filter starts from the plain defaults.
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
    for (unsigned int i = 0; i < start->GetNumberOfNestedElements(); ++i)
    {
      vtkPVXMLElement* setting = start->GetNestedElement(i);
      vtkSMPropertyHelper(proxy, setting->GetAttribute("name"))
          .Set(QString(setting->GetAttribute("value")).toDouble());
    }
    proxy->UpdateVTKObjects();
  }
  new Watcher(filter);
}

} // namespace ft
