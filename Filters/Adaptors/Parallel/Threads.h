#pragma once

#include "Core/Runtime/Ranks.h"
#include "Core/Runtime/Threads.h"
#include "FieldTexturesFiltersModule.h"

namespace ft
{

/// A host with as many threads as vtkSMPTools allows, or with all cores if the process has chosen
/// no back end. It shares a machine's cores among its ranks, and changes no setting of the process.
FIELDTEXTURESFILTERS_EXPORT Host hostFor(const Ranks& ranks, const Team& team);

} // namespace ft
