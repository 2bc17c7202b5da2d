/**
 * @class vtkSampleAlgorithm
 * @brief Base of the filters that take samples with MajorAxis and MinorAxis, and draw an image.
 *
 * The image covers the domain in which the samples were made or, if that is unknown, their bounds.
 */
#ifndef vtkSampleAlgorithm_h
#define vtkSampleAlgorithm_h

#include "vtkFieldTexturesAlgorithm.h"

#include <memory>

namespace ft
{
class Frame;
struct Samples;
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkSampleAlgorithm : public vtkFieldTexturesAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkSampleAlgorithm, vtkFieldTexturesAlgorithm);

  ///@{
  /// Points along the image's longest side. -1 gives 1024, and 0 the sampler's grid.
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);
  ///@}

protected:
  vtkSampleAlgorithm();
  ~vtkSampleAlgorithm() override;

  /// Announces the image on output 1. Overrides call this too.
  void Announce(const ft::Update& update) override;
  int FillInputPortInformation(int port, vtkInformation* information) override;

  /// Collective: all samples where piece 0 is made, and none elsewhere.
  ft::Samples GatherSamples(const ft::Update& update);

private:
  ft::Samples Survey(const ft::Update& update, const ft::Frame* announced) const;

  int Resolution = -1;

  struct State;
  std::unique_ptr<State> Internal;
};

#endif
