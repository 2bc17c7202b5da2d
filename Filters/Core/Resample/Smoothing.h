#pragma once

#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

namespace ft
{

/// The standard deviation of FieldSmoothing's blur, in pixels.
double smoothingSigma(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame);

/// How many pixels around its box resampleSmoothed() reads.
int smoothingReach(double sigma);

/// resample() on a lattice, with a Gaussian blur of all channels. Holes stay as they are, and carry
/// no weight. The blur is made on a lattice with about four points to `sigma`, so that its cost
/// does not grow as a view zooms in.
void resampleSmoothed(const Resampling& job, double sigma, const RowSink& sink,
                      const Execution& execution);

} // namespace ft
