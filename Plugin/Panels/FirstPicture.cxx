#include "Panels.h"
#include "Proxies.h"

#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqInteractivePropertyWidget.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <vtkCamera.h>
#include <vtkMath.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>

#include <QPointer>

#include <array>

namespace ft
{
namespace
{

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
  new Watcher(filter);
}

} // namespace ft
