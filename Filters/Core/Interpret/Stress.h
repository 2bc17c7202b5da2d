#pragma once

#include "Core/Interpret/Channels.h"
#include "Core/Interpret/FieldChoice.h"

namespace ft
{

/// Collective: whether a tensor is a stress or a strain, whose eigenvalues have signs that matter,
/// as opposed to a diffusion tensor or a metric. Its name tells, or else its negative eigenvalues.
/// `channels` holds the arrays of the `resolved` choice.
bool isStress(const FieldChoice& resolved, const Channels& channels, const Blocks& blocks,
              const Ranks& ranks, const Execution& execution);

} // namespace ft
