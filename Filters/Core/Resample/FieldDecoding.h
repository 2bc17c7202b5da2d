#pragma once

#include "Core/Grid/Field.h"
#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

namespace ft
{

/// These take a resolved choice whose basis is settled, and a job whose channels hold its arrays
/// and no conversion.

Field decodeField(const Resampling& job, const FieldChoice& choice, const Execution& execution);

/// The tensor in the plane as xx, yy and xy, along unit vectors on the lattice's axes.
Raster<float> decodeTensors(const Resampling& job, const FieldChoice& choice,
                            const Execution& execution);

/// One number per pixel: a scalar, a colour's luminance in [0, 1], or else the tuple's length.
Raster<float> decodeScalars(const Resampling& job, const Execution& execution);

/// How many pixels around its box decodeField() may read.
int decodingMargin(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame);

} // namespace ft
