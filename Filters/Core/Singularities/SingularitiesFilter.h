#pragma once

#include "Core/Engine/FieldFilter.h"
#include "Core/Sampling/Singularities.h"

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
  bool hasSurfaceForm() const override { return true; }
  std::shared_ptr<const Sites> sitesOn(MeasuredInput& measured, Surface& surface,
                                       const Execution& execution) override;

private:
  Output findOnSurface(FieldSource& corners, const Execution& execution) const;
};

} // namespace ft
