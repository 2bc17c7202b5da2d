#pragma once

#include "Core/Data/Output.h"
#include "FieldTexturesFiltersModule.h"

#include <vtkDataObject.h>

namespace ft
{

/// Borrows a dataset or a table, or the leaves of a composite one. The result has no version.
FIELDTEXTURESFILTERS_EXPORT Dataset datasetOf(vtkDataObject* input);

/// Changes whenever `input` is made anew, or a part of it is modified.
std::string versionOf(vtkDataObject* input);

/// Moves Core's result into an empty image, polydata or table.
void writeOutput(Output result, vtkDataObject* output);

} // namespace ft
