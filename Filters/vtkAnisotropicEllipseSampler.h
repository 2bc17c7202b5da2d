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

namespace ft
{
struct MetricChoice;
namespace packing
{
struct PackOptions;
struct RelaxOptions;
} // namespace packing
} // namespace ft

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
    METRIC_IMAGE
  };
  enum Traversals
  {
    RANDOM,
    HILBERT,
    SCAN_LINE
  };

  ///@{
  /// How the field shapes an ellipse. METRIC_AUTO goes by the array: see the manual.
  vtkSetMacro(MetricType, int);
  vtkGetMacro(MetricType, int);
  ///@}

  ///@{
  /// The number of ellipses, met within 3%, unless Scale is positive. Scale multiplies the
  /// semi-axes that the metric type gives, to yield world units.
  vtkSetMacro(NumberOfSamples, int);
  vtkGetMacro(NumberOfSamples, int);
  vtkSetMacro(Scale, double);
  vtkGetMacro(Scale, double);
  ///@}

  ///@{
  /// For METRIC_TENSOR: semi-axes are the eigenvalues to this power. The paper has 0.25.
  vtkSetMacro(Exponent, double);
  vtkGetMacro(Exponent, double);
  ///@}

  ///@{
  /// For stress, vectors and images: how far the strongest values stretch an ellipse.
  vtkSetMacro(Elongation, double);
  vtkGetMacro(Elongation, double);
  ///@}

  ///@{
  /// Limits on the ratio of an ellipse's axes, and of the largest mean radius to the smallest.
  vtkSetMacro(MaxAnisotropy, double);
  vtkGetMacro(MaxAnisotropy, double);
  vtkSetMacro(MaxSizeRatio, double);
  vtkGetMacro(MaxSizeRatio, double);
  ///@}

  ///@{
  /// The paper's first step: the jittered candidates for each sample, and their order.
  vtkSetMacro(CandidateDensity, double);
  vtkGetMacro(CandidateDensity, double);
  vtkSetMacro(Traversal, int);
  vtkGetMacro(Traversal, int);
  ///@}

  ///@{
  /// Goes on adding ellipses until hardly a gap has room for one.
  vtkSetMacro(FillGaps, bool);
  vtkGetMacro(FillGaps, bool);
  vtkBooleanMacro(FillGaps, bool);
  ///@}

  ///@{
  /// The share of the domain to cover, up to 0.8. 0 takes what the candidates give.
  vtkSetMacro(TargetCoverage, double);
  vtkGetMacro(TargetCoverage, double);
  ///@}

  ///@{
  /// Keeps whole ellipses, and not only their centres, clear of borders and holes.
  vtkSetMacro(KeepInside, bool);
  vtkGetMacro(KeepInside, bool);
  vtkBooleanMacro(KeepInside, bool);
  ///@}

  ///@{
  /// The relaxation; see vtkAnisotropicLloydRelax.
  vtkSetMacro(RelaxIterations, int);
  vtkGetMacro(RelaxIterations, int);
  vtkSetMacro(PreventOverlap, bool);
  vtkGetMacro(PreventOverlap, bool);
  vtkBooleanMacro(PreventOverlap, bool);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  vtkSetMacro(Centroid, int);
  vtkGetMacro(Centroid, int);
  ///@}

  ///@{
  /// Adds the input's arrays to the metric image too. The samples always have them.
  vtkSetMacro(PassArrays, bool);
  vtkGetMacro(PassArrays, bool);
  vtkBooleanMacro(PassArrays, bool);
  ///@}

protected:
  vtkAnisotropicEllipseSampler();

  void Announce(const ft::Update& update) override;
  void Execute(const ft::Update& update) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;

private:
  ft::MetricChoice GetMetricChoice() const;
  ft::packing::PackOptions GetPackOptions() const;
  ft::packing::RelaxOptions GetRelaxOptions() const;

  int MetricType = METRIC_AUTO;
  int NumberOfSamples = 2000;
  double Scale = 0;
  double Exponent = 0.5;
  double Elongation = 3;
  double MaxAnisotropy = 8;
  double MaxSizeRatio = 10;
  double CandidateDensity = 4;
  int Traversal = RANDOM;
  bool FillGaps = true;
  double TargetCoverage = 0;
  bool KeepInside = true;
  int RelaxIterations = 6;
  bool PreventOverlap = true;
  double Tolerance = 0.01;
  int Centroid = CENTROID_AUTO;
  bool PassArrays = false;
};

#endif
