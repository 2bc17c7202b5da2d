#pragma once

#include "Core/Interpret/Channels.h"
#include "Core/Interpret/FieldChoice.h"

namespace ft
{

/// Tells the user what an open choice was taken to mean: through `note` as a rule, and as a warning
/// if a scalar has to stand in for a vector. See FieldSource::reportChoice().
void reportChoice(const FieldChoice& choice, const Catalog& catalog, int dimension,
                  bool asDirections, const std::function<void(const std::string&)>& note,
                  const Execution& execution);

/// The note on fill values that were masked unasked.
std::string describeFills(const std::vector<Fill>& fills);

} // namespace ft
