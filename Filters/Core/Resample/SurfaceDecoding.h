#pragma once

#include "Core/Grid/Field.h"
#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

/// FieldDecoding.h for a frame on a surface, whose triangles are the job's blocks. Vectors and
/// tensors are projected into the surface, and given along SurfaceMesh::tangentAxes().
namespace ft
{

Field decodeSurfaceField(const Resampling& job, const FieldChoice& choice,
                         const Execution& execution);

/// Gives rows of xx, yy and xy.
void resampleSurfaceTensors(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
                            const Execution& execution);

} // namespace ft
