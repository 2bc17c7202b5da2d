#include "vtkSpotNoiseTexture.h"

#include "Adaptors/Distribute.h"
#include "Adaptors/Picture.h"
#include "Adaptors/Texture.h"
#include "Core/Field/Error.h"
#include "Core/SpotNoise/SpotNoise.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include <atomic>

vtkStandardNewMacro(vtkSpotNoiseTexture);

namespace
{

/// Reads the values that scale the spots.
class ScaleReader
{
public:
  ScaleReader(int scaleBy, ft::ArrayChoice array, ft::Execution execution)
    : scaleBy_(scaleBy), array_(std::move(array)), execution_(std::move(execution))
  {
  }

  /// The result lasts until the next call.
  const ft::Raster<float>& operator()(ft::FieldSource& source)
  {
    return scaleBy_ == vtkSpotNoiseTexture::SCALE_BY_MAGNITUDE ? source.field().magnitude
           : scaleBy_ == vtkSpotNoiseTexture::SCALE_BY_ARRAY   ? readArray(source)
                                                               : readEigenvalues(source);
  }

private:
  const ft::Raster<float>& readArray(ft::FieldSource& source) const
  {
    const ft::Raster<float>& values = source.values(array_);
    if (values.channels() > 2)
    {
      throw ft::Error(ft::message("\"", array_.name, "\" has ", values.channels(),
                                  " components. Choose a SizeArray with 1 or 2."));
    }
    return values;
  }

  const ft::Raster<float>& readEigenvalues(ft::FieldSource& source)
  {
    const ft::FieldType type = source.choice().type;
    if (!source.shape().empty() &&
        (!source.field().undirected || type == ft::FieldType::Undirected))
    {
      throw ft::Error("The field has no eigenvalues. Choose a tensor as Field, or change "
                      "ScaleSizeBy.");
    }
    eigenvalues_ = {};
    eigenvalues_ = ft::eigenvalueScales(source.tensors(source.choice()),
                                        type == ft::FieldType::TensorMinor, execution_);
    return eigenvalues_;
  }

  int scaleBy_;
  ft::ArrayChoice array_;
  ft::Execution execution_;
  ft::Raster<float> eigenvalues_;
};

void warnOfClampedSizes(const ft::Field& field, const ft::Raster<float>& sizes, double limit,
                        const ft::Execution& execution)
{
  const ft::Box& box = sizes.box();
  std::atomic<bool> unusable = false;
  std::atomic<bool> oversized = false;
  execution.forRows(box, [&](int y, int) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      const float first = sizes(x, y);
      const float last = sizes.at(x, y)[sizes.channels() - 1];
      if (field.valid(x, y) != 0 && !(first >= 0 && last >= 0))
      {
        unusable = true;
      }
      else if (std::max(first, last) > limit)
      {
        oversized = true;
      }
    }
  });
  if (unusable)
  {
    execution.warn("SizeArray has negative or missing values. They count as 0, and show as grey.");
  }
  if (oversized)
  {
    execution.warn("SizeArray has values above ReferenceValue. Their spots are clamped to Size.");
  }
}

} // namespace

vtkSpotNoiseTexture::vtkSpotNoiseTexture() { this->SetNumberOfInputPorts(2); }

int vtkSpotNoiseTexture::FillInputPortInformation(int port, vtkInformation* information)
{
  information->Set(INPUT_IS_OPTIONAL(), 1);
  return port == 0 ? AcceptDataSets(information) : AcceptOptionalImage(information);
}

ft::InputUse vtkSpotNoiseTexture::GetInputUse()
{
  return this->Method == FOURIER ? ft::InputUse::Domain : ft::InputUse::Field;
}

ft::SpotNoiseOptions vtkSpotNoiseTexture::GetOptions() const
{
  ft::SpotNoiseOptions options;
  options.method = ft::choice("Method", this->Method, ft::SpotMethod::Fourier);
  options.shape = ft::choice("Shape", this->Shape, ft::SpotShape::Image);
  // An isotropic tensor's spot must look the same at any angle.
  options.drawWithoutDirection =
      ft::choice("ScaleSizeBy", this->ScaleSizeBy, SCALE_BY_EIGENVALUES) == SCALE_BY_EIGENVALUES &&
      this->IsScaled();
  options.size = {this->Size[0], this->Size[options.drawWithoutDirection ? 0 : 1]};
  options.gaussianNoise = ft::choice("Noise", this->Noise, GAUSSIAN_NOISE) == GAUSSIAN_NOISE;
  options.mean = this->NoiseMean;
  options.deviation = this->NoiseDeviation;
  options.seed = this->Seed;
  options.circular = ft::choice("Borders", this->Borders, LINEAR) == CIRCULAR;
  options.normalize = this->Normalize && this->Contrast != CONTRAST_NONE;
  options.density = this->Density;
  options.angle = this->Angle * ft::pi / 180;
  return options;
}

void vtkSpotNoiseTexture::CheckProperties(const ft::Lattice&)
{
  ft::validate(this->GetOptions());
  ft::requireRange("ReferenceValue", this->ReferenceValue, 0, VTK_DOUBLE_MAX);
  if (this->Method != FOURIER && this->GetNumberOfInputConnections(0) == 0)
  {
    throw ft::Error("There is no input. Connect a field, or set Method to Fourier.");
  }
}

ft::Box vtkSpotNoiseTexture::GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece)
{
  return ft::spotNoiseFieldBox(lattice, piece, this->GetOptions());
}

ft::Texture vtkSpotNoiseTexture::Render(const ft::TextureRequest& request)
{
  ft::FieldSource& source = request.source;
  const ft::Execution reading = request.execution.stage(0, 0.05);
  ft::SpotNoiseOptions options = this->GetOptions();
  ft::Raster<float> picture;
  if (this->Shape == IMAGE && request.update.input(1))
  {
    picture = ft::pictureOf(ft::gatherImage(request.update.input(1), request.update.ranks),
                            "SpotImage", reading);
    options.picture = &picture;
  }

  ScaleReader readScales(this->ScaleSizeBy, this->GetArrayChoice(SIZE_ARRAY, "SizeArray"), reading);
  if (this->IsScaled())
  {
    options.fullScale = this->UsesWholeField() ? source.typicalPeak("sizes", std::ref(readScales))
                                               : this->ReferenceValue;
    options.scales = &readScales(source);
    if (this->ScaleSizeBy == SCALE_BY_ARRAY)
    {
      // Some values lie above a percentile by definition; only absurd ones deserve a word.
      warnOfClampedSizes(source.field(), *options.scales,
                         options.fullScale * (this->UsesWholeField() ? 100 : 1.001), reading);
    }
  }

  ft::Field noField;
  noField.lattice = source.lattice();
  ft::Texture texture;
  texture.values = ft::spotNoise(this->Method == FOURIER ? noField : source.field(), request.box,
                                 options, request.execution.stage(0.05, 1));
  texture.neutral = 0;
  return texture;
}
