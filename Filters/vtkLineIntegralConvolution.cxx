#include "vtkLineIntegralConvolution.h"

#include "Adaptors/Distribute.h"
#include "Adaptors/Picture.h"
#include "Adaptors/Texture.h"
#include "Core/Convolution/Lic.h"
#include "Core/Field/Error.h"
#include "Core/Field/Noise.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLineIntegralConvolution);

namespace
{

ft::Raster<float> placeTexture(const ft::TextureRequest& request, int placement,
                               const ft::Execution& execution)
{
  const auto image = ft::gatherImage(request.update.input(1), request.update.ranks);
  const ft::Frame& frame = request.source.frame();
  if (placement == vtkLineIntegralConvolution::PLACE_RESAMPLE ||
      (placement == vtkLineIntegralConvolution::PLACE_AUTO && image &&
       ft::sharesWorldSpace(frame, image)))
  {
    return ft::pictureOn(frame, request.source.box(), image, "InputTexture", execution);
  }
  const ft::Raster<float> picture = ft::pictureOf(image, "InputTexture", execution.stage(0, 0.5));
  if (frame.lattice().dimension() == 3 && picture.box().size(2) == 1)
  {
    throw ft::Error(
        "A volume needs a 3D InputTexture. Connect one, remove it, or set Domain to Slice.");
  }
  return ft::tiled(picture, request.source.box(), execution.stage(0.5, 1));
}

} // namespace

vtkLineIntegralConvolution::vtkLineIntegralConvolution() { this->SetNumberOfInputPorts(2); }

int vtkLineIntegralConvolution::FillInputPortInformation(int port, vtkInformation* information)
{
  return port == 0 ? this->Superclass::FillInputPortInformation(port, information)
                   : AcceptOptionalImage(information);
}

ft::LicOptions vtkLineIntegralConvolution::GetOptions()
{
  ft::LicOptions options;
  options.method = ft::choice("Method", this->Method, ft::LicMethod::Dda);
  options.length = this->Length;
  options.kernel = {ft::choice("Kernel", this->Kernel, ft::KernelShape::Ripple), this->Phase,
                    this->Cycles};
  options.passes = this->Passes;
  options.fixedNormalization = ft::choice("Normalization", this->Normalization, FIXED) == FIXED;
  options.magnitudeWindow = {this->MagnitudeWindow[0], this->MagnitudeWindow[1] == 0
                                                           ? options.magnitudeWindow.high
                                                           : this->MagnitudeWindow[1]};
  const int zero = ft::choice("ZeroVectors", this->ZeroVectors, ZERO_HOLE);
  const bool showsTexture =
      zero == ZERO_TEXTURE || (zero == ZERO_AUTO && this->GetNumberOfInputConnections(1) > 0);
  options.zeroVectors = showsTexture         ? ft::ZeroVectorLook::Texture
                        : zero == ZERO_BLACK ? ft::ZeroVectorLook::Black
                        : zero == ZERO_HOLE  ? ft::ZeroVectorLook::Hole
                                             : ft::ZeroVectorLook::Neutral;
  return options;
}

ft::NoiseOptions vtkLineIntegralConvolution::GetNoiseOptions() const
{
  return {ft::choice("Noise", this->Noise, ft::NoiseType::Spots), this->NoiseCutoff, this->SpotSize,
          this->SpotDensity, this->Seed};
}

void vtkLineIntegralConvolution::CheckProperties(const ft::Lattice& lattice)
{
  ft::validate(this->GetOptions(), lattice);
  ft::validate(this->GetNoiseOptions());
  ft::requireRange("ReferenceMagnitude", this->ReferenceMagnitude, 0, VTK_DOUBLE_MAX);
  ft::requireRange("TexturePlacement", this->TexturePlacement, PLACE_AUTO, PLACE_RESAMPLE);
}

ft::Box vtkLineIntegralConvolution::GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece)
{
  return ft::licFieldBox(lattice, piece, this->GetOptions());
}

double vtkLineIntegralConvolution::GetBytesPerPixel()
{
  return (this->GetFrame().lattice().dimension() == 3 ? 32 : 24) +
         (this->GetNumberOfInputConnections(1) > 0 ? 18 : 0);
}

ft::Texture vtkLineIntegralConvolution::Render(const ft::TextureRequest& request)
{
  const ft::Field& field = request.source.field();
  ft::LicOptions options = this->GetOptions();
  if (this->ScaleLengthByMagnitude)
  {
    options.fullLengthMagnitude =
        this->UsesWholeField() ? request.source.typicalPeakMagnitude() : this->ReferenceMagnitude;
  }
  const ft::Execution reading = request.execution.stage(0, 0.1);
  ft::Raster<float> input =
      request.update.input(1)
          ? placeTexture(request, this->TexturePlacement, reading)
          : ft::makeNoise(field.lattice, field.box(), this->GetNoiseOptions(), reading);

  ft::LicImage image = ft::lineIntegralConvolution(field, std::move(input), request.box, options,
                                                   request.execution.stage(0.1, 1));
  ft::Texture texture;
  texture.values = std::move(image.values);
  texture.valid = std::move(image.valid);
  return texture;
}
