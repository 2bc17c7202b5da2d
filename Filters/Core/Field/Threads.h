#pragma once

#include "Core/Field/Execution.h"

namespace ft
{

/// A host that starts threads of its own for each loop, and so shares no state with any other.
Host threadedHost(int workers);

} // namespace ft
