#pragma once

#include "Core/Field/Execution.h"
#include "Core/Field/Ranks.h"

namespace ft
{

/// A host that runs workers on vtkSMPTools. It borrows the STDThread back end when the process has
/// chosen none, and shares a machine's cores among its ranks.
Host threadedHost(const Ranks& ranks);

} // namespace ft
