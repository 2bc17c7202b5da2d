/**
 * @class vtkAnisotropicLloydRelax
 * @brief Evens out any points by Lloyd's method in an anisotropic metric.
 *
 * After section IV-B of Feng, Hotz, Hamann and Joy, "Anisotropic Noise Samples". Input 0 is the
 * points, and input 1 an image of the metric g, such as vtkAnisotropicEllipseSampler's output 1,
 * or the surface that the points lie on.
 * Output 0 is the moved points with their semi-axes, and output 1 an image of their Voronoi cells.
 * See docs/packed-glyphs.md.
 */
#ifndef vtkAnisotropicLloydRelax_h
#define vtkAnisotropicLloydRelax_h

#include "vtkFieldTexturesAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkAnisotropicLloydRelax : public vtkFieldTexturesAlgorithm
{
public:
  static vtkAnisotropicLloydRelax* New();
  vtkTypeMacro(vtkAnisotropicLloydRelax, vtkFieldTexturesAlgorithm);

  enum Centroids
  {
    CENTROID_AUTO,
    CENTROID_METRIC,
    CENTROID_AREA
  };

  void SetMetricConnection(vtkAlgorithmOutput* metric) { this->SetInputConnection(1, metric); }
  void SetMetricData(vtkDataObject* metric) { this->SetInputDataObject(1, metric); }

  /// The metric image's array. By default Metric, or else the first that can be a tensor.
  ftArrayMacro(MetricArray);

  ///@{
  /// The most steps to take. They end early when no point moves by Tolerance times its radius.
  ftPropertyMacro(Iterations, int);
  ftPropertyMacro(Tolerance, double);
  ///@}

  /// CENTROID_METRIC is the paper's eq. 13. CENTROID_AREA weighs a cell's points equally, which
  /// keeps a packing's coverage even. CENTROID_AUTO takes the latter for a packing that is kept
  /// disjoint.
  ftPropertyMacro(Centroid, int);

  /// Shortens moves so that an ellipse that overlaps no other never starts to.
  ftSwitchMacro(PreventOverlap);

  /// Inserts ellipses and pushes all apart until they cover this share, up to 0.8. 0 is off.
  ftPropertyMacro(TargetCoverage, double);

  /// Multiplies the metric's semi-axes. 0 fits them to the number of points.
  ftPropertyMacro(Scale, double);

  /// Keeps whole ellipses, and not only their centres, from crossing borders and holes.
  ftSwitchMacro(KeepInside);

  /// The axes along which the domain wraps around, besides those that the sampler was given.
  ftVector3Macro(Periodic, int);

  /// Points along the Voronoi image's longest side. -1 gives 1024, and 0 the metric's own grid.
  ftPropertyMacro(Resolution, int);

protected:
  vtkAnisotropicLloydRelax();
};

#endif
