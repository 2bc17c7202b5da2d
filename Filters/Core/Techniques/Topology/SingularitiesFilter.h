#pragma once

#include "Core/Engine/FieldFilter.h"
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
  Plan makePlan(const Request& request) override;

private:
  /// `whole` is false for a fine part of the plane, which may well be blank.
  std::vector<CriticalPoint> findInPlane(FieldSource& source, bool whole,
                                         const Execution& execution) const;
  Output findOnSurface(FieldSource& corners, const Execution& execution) const;
};

} // namespace ft
