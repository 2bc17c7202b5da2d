#pragma once

#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

namespace ft
{

/// Warns of arrays that are probably misread: an undeclared fill value, vectors whose sign means
/// nothing, tensors in another order or not symmetric, angles in other units. It looks at an even
/// sample of the tuples.
void diagnose(const Resampling& job, const FieldChoice& choice, const Execution& execution);

} // namespace ft
