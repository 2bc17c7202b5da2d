#pragma once

#include "Core/Techniques/Synthesis/DistanceKernel.h"
#include "Core/Techniques/Synthesis/Synthesis.h"

namespace ft::synthesis
{

/// Compares a neighbourhood with that of every pixel of an exemplar, at one level of the pyramid.
///
/// The exemplar is kept at 4 x 4 shifts by a quarter of a pixel. So a tap at any offset reads one
/// plain row, as it would from a turned copy, and the memory does not grow with the sample matrix.
class ExemplarScan
{
public:
  /// Pixels are `spacing` apart. Taps lie within `radius` each way, before a map lengthens
  /// them by up to `stretch`. `coarser` is the next level's exemplar, or null.
  ExemplarScan(const ScaledExemplar& exemplar, const ScaledExemplar* coarser, int spacing,
               int radius, double stretch, const Execution& execution);

  /// Adds a term to the distance: a match should have `tone` at the offset (u, v), in the exemplar
  /// or in the coarser one.
  void add(float u, float v, const float* tone, float weight, bool coarse);

  /// Writes the tone of the best match, and forgets the terms. `chance`, in [0, 1), picks among
  /// those that are as good.
  void copyBest(const SynthesisOptions& options, float chance, float* tone);

private:
  const float* tonesAt(float u, float v, int channel, bool coarse) const;

  int channels_;
  /// The pixels that may be taken.
  Box matches_;
  int padding_;
  /// One slice for each shift, channel and exemplar.
  Raster<float> shifts_;
  std::vector<DistanceTerm> terms_;
  float totalWeight_ = 0;
  Raster<float> distances_;
  std::vector<float> rowLeast_;
  std::vector<Index> places_;
};

} // namespace ft::synthesis
