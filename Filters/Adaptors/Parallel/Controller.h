#pragma once

#include "Core/Runtime/Ranks.h"
#include "FieldTexturesFiltersModule.h"

#include <vtkMultiProcessController.h>

namespace ft
{

/// The ranks of a controller, which must outlive them; one rank if it is null.
FIELDTEXTURESFILTERS_EXPORT Ranks ranksOf(vtkMultiProcessController* controller);

} // namespace ft
