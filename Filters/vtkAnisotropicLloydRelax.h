/**
 * @class vtkAnisotropicLloydRelax
 * @brief Evens out any points by Lloyd's method in an anisotropic metric.
 *
 * After section IV-B of Feng, Hotz, Hamann and Joy, "Anisotropic Noise Samples". Input 0 is the
 * points, and input 1 an image of the metric g, such as vtkAnisotropicEllipseSampler's output 1.
 * Output 0 is the moved points with their semi-axes, and output 1 an image of their Voronoi cells.
 * See docs/packed-glyphs.md.
 */
#ifndef vtkAnisotropicLloydRelax_h
#define vtkAnisotropicLloydRelax_h

#include "vtkFieldTexturesAlgorithm.h"

#include <memory>

namespace ft
{
class FieldSource;
namespace packing
{
struct PointOptions;
}
} // namespace ft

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
  void SetMetricArray(const char* name) { this->SetArrayChoice(0, name, 1); }

  ///@{
  /// The most steps to take. They end early when no point moves by Tolerance times its radius.
  vtkSetMacro(Iterations, int);
  vtkGetMacro(Iterations, int);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  ///@}

  ///@{
  /// CENTROID_METRIC is the paper's eq. 13. CENTROID_AREA weighs a cell's points equally, which
  /// keeps a packing's coverage even. CENTROID_AUTO takes the latter for a packing that is kept
  /// disjoint.
  vtkSetMacro(Centroid, int);
  vtkGetMacro(Centroid, int);
  ///@}

  ///@{
  /// Shortens moves so that an ellipse that overlaps no other never comes to.
  vtkSetMacro(PreventOverlap, bool);
  vtkGetMacro(PreventOverlap, bool);
  vtkBooleanMacro(PreventOverlap, bool);
  ///@}

  ///@{
  /// Inserts ellipses and pushes all apart until they cover this share, up to 0.8. 0 is off.
  vtkSetMacro(TargetCoverage, double);
  vtkGetMacro(TargetCoverage, double);
  ///@}

  ///@{
  /// Multiplies the metric's semi-axes. 0 fits them to the number of points.
  vtkSetMacro(Scale, double);
  vtkGetMacro(Scale, double);
  ///@}

  ///@{
  /// Keeps whole ellipses, and not only their centres, from crossing borders and holes.
  vtkSetMacro(KeepInside, bool);
  vtkGetMacro(KeepInside, bool);
  vtkBooleanMacro(KeepInside, bool);
  ///@}

  ///@{
  /// The axes along which the domain wraps around, besides those that the sampler was given.
  vtkSetVector3Macro(Periodic, int);
  vtkGetVector3Macro(Periodic, int);
  ///@}

  ///@{
  /// Points along the Voronoi image's longest side. -1 gives 1024, and 0 the metric's own grid.
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);
  ///@}

protected:
  vtkAnisotropicLloydRelax();
  ~vtkAnisotropicLloydRelax() override;

  void Announce(const ft::Update& update) override;
  void Execute(const ft::Update& update) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;
  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  ft::packing::PointOptions GetOptions() const;
  /// Collective. Null where piece 0 is not made, or if the metric is empty.
  ft::FieldSource* OpenMetric(const ft::Update& update);

  int Iterations = 6;
  double Tolerance = 0.01;
  int Centroid = CENTROID_AUTO;
  bool PreventOverlap = true;
  double TargetCoverage = 0;
  double Scale = 1;
  bool KeepInside = true;
  int Periodic[3] = {0, 0, 0};
  int Resolution = -1;

  struct State;
  std::unique_ptr<State> Internal;
};

#endif
