#pragma once

#include "Core/Runtime/Ranks.h"
#include "FieldTexturesFiltersModule.h"

#include <vtkMultiProcessController.h>

namespace ft
{

/// Talks through a controller, which must outlive it. Null if that is null, or has one rank.
std::shared_ptr<const Communicator> linkOf(vtkMultiProcessController* controller);
/// The ranks that talk so.
FIELDTEXTURESFILTERS_EXPORT Ranks ranksOf(vtkMultiProcessController* controller);

} // namespace ft
