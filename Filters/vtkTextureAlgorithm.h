/**
 * @class vtkTextureAlgorithm
 * @brief Base of the filters whose first output is a texture.
 *
 * The image has the point arrays `Texture`, `Magnitude`, `vtkValidPointMask` and, for a colour
 * result, `Color`. Any piece or extent of it has the same bits as the whole, contrast included.
 */
#ifndef vtkTextureAlgorithm_h
#define vtkTextureAlgorithm_h

#include "vtkFieldDrivenAlgorithm.h"

#include <vtkImageData.h>

namespace ft
{
struct Lattice;
struct Texture;
struct TextureRequest;
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkTextureAlgorithm : public vtkFieldDrivenAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkTextureAlgorithm, vtkFieldDrivenAlgorithm);

  enum Contrasts
  {
    CONTRAST_NONE,
    CONTRAST_STRETCH,
    CONTRAST_EQUALIZE
  };

  ///@{
  /// NONE keeps the method's raw values. STRETCH maps them linearly to [0, 1], clipping half a
  /// percent at each end. EQUALIZE flattens their histogram.
  vtkSetMacro(Contrast, int);
  vtkGetMacro(Contrast, int);
  ///@}

  ///@{
  /// Adds the input's arrays, resampled to the output.
  vtkSetMacro(PassArrays, bool);
  vtkGetMacro(PassArrays, bool);
  vtkBooleanMacro(PassArrays, bool);
  ///@}

  vtkImageData* GetOutput() { return vtkImageData::SafeDownCast(this->GetOutputDataObject(0)); }
  using vtkDataObjectAlgorithm::GetOutput;

protected:
  vtkTextureAlgorithm() = default;
  ~vtkTextureAlgorithm() override = default;

  /// Throws if a property is out of range. Runs before anything is allocated.
  virtual void CheckProperties(const ft::Lattice& lattice) = 0;

  /// The pixels of the field that `piece` depends on. By default, the piece itself.
  virtual ft::Box GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece);

  /// Makes any box of the texture, with the same bits as in the whole. Every rank calls it, so it
  /// may be collective; for a streamed image it is called more than once per update.
  virtual ft::Texture Render(const ft::TextureRequest& request) = 0;

  /// Whether the technique has a 3D form. By default not.
  virtual bool HasVolumeForm();

  /// Whether Render() asks the source for figures of the whole field. By default it may.
  virtual bool UsesWholeField();

  /// The peak memory per pixel of the field's box, the field included. By default 24 bytes.
  virtual double GetBytesPerPixel();

  ft::FrameOptions GetFrameOptions() override;
  void Announce(const ft::Update& update) override;
  void AdjustInputRequests(const ft::Update& update) override;
  void Execute(const ft::Update& update) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;

  int Contrast = CONTRAST_STRETCH;
  bool PassArrays = false;

private:
  /// Render(), with the valid flags filled in and no values outside them.
  ft::Texture RenderMasked(const ft::TextureRequest& request);
};

#endif
