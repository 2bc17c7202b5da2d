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
};

} // namespace ft
