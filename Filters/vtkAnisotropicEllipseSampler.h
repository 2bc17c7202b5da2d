/**
 * @class vtkAnisotropicEllipseSampler
 * @brief Packs a plane with disjoint ellipses whose size and shape follow a field.
 *
 * After Feng, Hotz, Hamann and Joy, "Anisotropic Noise Samples". Output 0 is vertices with the
 * semi-axes MajorAxis and MinorAxis, and output 1 the metric as an image. See
 * docs/packed-glyphs.md.
 */
#ifndef vtkAnisotropicEllipseSampler_h
#define vtkAnisotropicEllipseSampler_h

#include "vtkFieldDrivenAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkAnisotropicEllipseSampler : public vtkFieldDrivenAlgorithm
{
public:
  static vtkAnisotropicEllipseSampler* New();
  vtkTypeMacro(vtkAnisotropicEllipseSampler, vtkFieldDrivenAlgorithm);

  enum Centroids
  {
    CENTROID_AUTO,
    CENTROID_METRIC,
    CENTROID_AREA
  };

  enum MetricTypes
  {
    METRIC_AUTO,
    METRIC_METRIC,
    METRIC_TENSOR,
    METRIC_STRESS,
    METRIC_VECTOR,
    METRIC_SCALAR,
    METRIC_IMAGE,
    METRIC_STRESS_MAGNITUDE
  };
  enum Traversals
  {
    RANDOM,
    HILBERT,
    SCAN_LINE
  };

  /// How the field shapes an ellipse. METRIC_AUTO goes by the array: see the manual.
  ftPropertyMacro(MetricType, int);

  ///@{
  /// The number of ellipses, met within 3%, unless Scale is positive. Scale multiplies the
  /// semi-axes that the metric type gives, to yield world units.
  ftPropertyMacro(NumberOfSamples, int);
  ftPropertyMacro(Scale, double);
  ///@}

  /// For METRIC_TENSOR: semi-axes are the eigenvalues to this power. The paper has 0.25.
  ftPropertyMacro(Exponent, double);

  /// For stress, vectors and images: how far the strongest values stretch an ellipse.
  ftPropertyMacro(Elongation, double);

  ///@{
  /// Limits on the ratio of an ellipse's axes, and of the largest mean radius to the smallest.
  ftPropertyMacro(MaxAnisotropy, double);
  ftPropertyMacro(MaxSizeRatio, double);
  ///@}

  ///@{
  /// The paper's first step: the jittered candidates for each sample, and their order.
  ftPropertyMacro(CandidateDensity, double);
  ftPropertyMacro(Traversal, int);
  ///@}

  /// Goes on adding ellipses until hardly a gap has room for one.
  ftSwitchMacro(FillGaps);

  /// The share of the domain to cover, up to 0.8. 0 takes what the candidates give.
  ftPropertyMacro(TargetCoverage, double);

  /// Keeps whole ellipses, and not only their centres, clear of borders and holes.
  ftSwitchMacro(KeepInside);

  ///@{
  /// The relaxation; see vtkAnisotropicLloydRelax.
  ftPropertyMacro(RelaxIterations, int);
  ftSwitchMacro(PreventOverlap);
  ftPropertyMacro(Tolerance, double);
  ftPropertyMacro(Centroid, int);
  ///@}

  /// Adds the input's arrays to the metric image too. The samples always have them.
  ftSwitchMacro(PassArrays);

  ///@{
  /// Lets the ellipses drift along pathlines; see docs/motion.md. A scale of 1 is the true speed,
  /// and 0 chooses one.
  ftSwitchMacro(Advect);
  ftPropertyMacro(AdvectionScale, double);
  ///@}

  /// Leaves out tensors with a lower fractional anisotropy. -1 leaves out none, except in
  /// vtkPackedGlyphs.
  ftPropertyMacro(MinAnisotropy, double);

  /// The same for vectors with a lower magnitude.
  ftPropertyMacro(MinMagnitude, double);

  /// On a surface, hands that on with the samples, so that their glyphs are drawn on it.
  ftSwitchMacro(ShowPart);

  /// In a plane or on a surface, gives each sample the ellipsoid of the whole tensor.
  ftSwitchMacro(WholeTensor);

protected:
  vtkAnisotropicEllipseSampler();
  using vtkFieldDrivenAlgorithm::vtkFieldDrivenAlgorithm;
};

#endif
