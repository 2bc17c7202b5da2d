/**
 * @class vtkSampleQuality
 * @brief Measures a packing: coverage, overlaps, density and power spectrum.
 *
 * After section V of Feng, Hotz, Hamann and Joy, "Anisotropic Noise Samples". Input 0 is the
 * samples. Input 1 is optional: the sampler's metric image, whose holes are then left out, or
 * the surface that the samples lie on. See docs/packed-glyphs.md for the outputs' columns.
 */
#ifndef vtkSampleQuality_h
#define vtkSampleQuality_h

#include "vtkSampleAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkSampleQuality : public vtkSampleAlgorithm
{
public:
  static vtkSampleQuality* New();
  vtkTypeMacro(vtkSampleQuality, vtkSampleAlgorithm);

  enum Outputs
  {
    SUMMARY,
    DENSITY,
    DIRECTIONAL_DENSITY,
    POWER_SPECTRUM,
    RADIAL_SPECTRUM
  };

  void SetMetricConnection(vtkAlgorithmOutput* metric) { this->SetInputConnection(1, metric); }
  void SetMetricData(vtkDataObject* metric) { this->SetInputDataObject(1, metric); }

  /// The standard deviation of the density's blur, in mean distances between samples.
  ftPropertyMacro(Blur, double);

protected:
  vtkSampleQuality();
};

#endif
