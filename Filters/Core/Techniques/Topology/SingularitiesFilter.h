#pragma once

#include "Core/Engine/FieldFilter.h"
#include "Core/Techniques/Topology/FineWindows.h"
#include "Core/Techniques/Topology/Singularities.h"

namespace ft
{

/// The critical points of a field in a plane or on a surface, as vertices; see
/// docs/field-singularities.md. The automatic resolution keeps an image's own grid.
class SingularitiesFilter : public FieldFilter
{
public:
  SingularitiesFilter();

  Outputs run(const Request& request) override;

  SingularityOptions search;

protected:
  FrameOptions frameOptions() const override;
  std::shared_ptr<const Sites> sitesOn(MeasuredInput& measured, Surface& surface,
                                       const Execution& execution) override;

private:
  /// Collective: where a mesh is searched again, at the default Resolution.
  std::vector<FineWindow> windowsToRefine(const Request& request) const;
  std::vector<CriticalPoint> findInPlane(FieldSource& source, const Execution& execution) const;
  Output findOnSurface(FieldSource& corners, const Execution& execution) const;
};

} // namespace ft
