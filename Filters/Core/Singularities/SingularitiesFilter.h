#pragma once

#include "Core/Engine/FieldFilter.h"
#include "Core/Sampling/Singularities.h"

namespace ft
{

/// The critical points of a field in a plane, as vertices; see docs/field-singularities.md. The
/// automatic resolution keeps an image's own grid.
class SingularitiesFilter : public FieldFilter
{
public:
  SingularitiesFilter();

  Outputs run(const Request& request) override;

  SingularityOptions search;

protected:
  FrameOptions frameOptions() const override;
};

} // namespace ft
