#include "Core/Engine/FieldFilter.h"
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

#include <algorithm>
#include <array>

namespace ft
{
namespace
{

int domainOf(vtkSMProxy* filter) { return vtkSMPropertyHelper(filter, "Domain", true).GetAsInt(); }

/// Turns the camera to a solid's texture: face on to a slice, and at a slant to what has depth.
void faceTexture(vtkSMProxy* filter, pqView* shownIn)
{
  auto* view = qobject_cast<pqRenderView*>(shownIn);
  const auto domain = static_cast<DomainKind>(domainOf(filter));
  if (!view || !filter->GetProperty("Plane") ||
      vtkSMPropertyHelper(filter, "InputIsSolid").GetAsInt() == 0 || domain == DomainKind::Surface)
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
  const double* ahead = view->getRenderViewProxy()->GetActiveCamera()->GetDirectionOfProjection();
  if (domain != DomainKind::Slice)
  {
    // A camera that the user has turned stays.
    if (std::max({std::abs(ahead[0]), std::abs(ahead[1]), std::abs(ahead[2])}) > 0.999)
    {
      view->resetViewDirection(-0.5, 0.75, -0.43, 0, 0, 1);
    }
    return;
  }
  std::vector<double> n =
      vtkSMPropertyHelper(vtkSMPropertyHelper(filter, "Plane").GetAsProxy(), "Normal")
          .GetDoubleArray();
  vtkMath::Normalize(n.data());
  if (std::abs(vtkMath::Dot(n.data(), ahead)) < 0.99)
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
      if (const int domain = domainOf(filter_->getProxy());
          !failed && std::exchange(shownDomain_, domain) != domain)
      {
        faceTexture(filter_->getProxy(), view);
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
  int shownDomain_ = -1;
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
