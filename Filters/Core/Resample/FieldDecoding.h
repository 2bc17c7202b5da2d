#pragma once

#include "Core/Grid/Field.h"
#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

/// Decoding makes a field of an input's arrays, in three steps:
///
/// 1. FieldTuples reads each tuple as a vector or a tensor.
/// 2. Those are interpolated at the pixels, and given along the domain's axes there. Only this
///    step differs between a lattice and a surface.
/// 3. A vector is split into its direction and length, and a tensor gives an eigenvector and its
///    eigenvalue.
///
/// The functions take a resolved choice whose basis is settled, and a job whose channels hold its
/// arrays and no conversion.
namespace ft
{

Field decodeField(const Resampling& job, const FieldChoice& choice, const Execution& execution);

/// The tensor in the plane as xx, yy and xy, along unit vectors on the lattice's axes.
Raster<float> decodeTensors(const Resampling& job, const FieldChoice& choice,
                            const Execution& execution);

/// One number per pixel: a scalar, a colour's luminance in [0, 1], or else the tuple's length.
Raster<float> decodeScalars(const Resampling& job, const Execution& execution);

/// Step 2 for a frame on a surface, whose triangles are the job's blocks. It gives rows of vectors
/// along SurfaceMesh::tangentAxes(), or of tensors as xx, yy and xy.
void decodeOnSurface(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
                     const Execution& execution);

/// How many pixels around its box decodeField() may read.
int decodingMargin(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame);

} // namespace ft
