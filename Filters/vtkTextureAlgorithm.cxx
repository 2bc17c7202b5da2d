#include "vtkTextureAlgorithm.h"

#include "Adaptors/Pipeline.h"
#include "Adaptors/Texture.h"
#include "Core/Field/Contrast.h"
#include "Core/Field/Error.h"

#include <vtkInformation.h>
#include <vtkPointData.h>

namespace
{

/// A rank without pixels renders one anyway, to stay in step with the others.
ft::Box boxToRender(const ft::ImagePiece& piece)
{
  return piece.box.empty() ? ft::Box::ofSize(1, 1) : piece.box;
}

/// `forParts(visit)` calls `visit(values, part)` on this rank's share of the whole image.
template <class ForParts>
ft::ToneCurve measureTones(ft::Contrast contrast, const ft::Ranks& ranks,
                           const ft::Execution& execution, const ForParts& forParts)
{
  ft::Range range;
  forParts([&](const ft::Raster<float>& values, const ft::Box& part) {
    range.include(ft::rangeOf(values, part, execution));
  });
  ft::Histogram histogram(ranks.combine(range));
  forParts([&](const ft::Raster<float>& values, const ft::Box& part) {
    histogram.add(values, part, execution);
  });
  ranks.sum(histogram.counts());
  return {contrast, histogram};
}

void addTones(ft::Raster<float> values, vtkPointData* pointData, const ft::Execution& execution)
{
  if (values.channels() == 3)
  {
    ft::Raster<float> grey(values.box());
    ft::Raster<std::uint8_t> color(values.box(), 3);
    execution.forRanges(grey.size(), 1 << 15, [&](ft::Index begin, ft::Index end) {
      const float* from = values.begin();
      for (ft::Index i = begin; i < end; ++i)
      {
        const float* pixel = from + 3 * i;
        grey.begin()[i] =
            std::min(ft::luminance(pixel, 3), std::max(pixel[0], std::max(pixel[1], pixel[2])));
      }
      std::transform(from + 3 * begin, from + 3 * end, color.begin() + 3 * begin, ft::toByte);
      // Otherwise both forms of the image would be held at once.
      ft::discardBytes(values.begin() + 3 * begin, 3 * sizeof(float) * (end - begin));
    });
    pointData->AddArray(ft::toArray(std::move(color), "Color"));
    values = std::move(grey);
  }
  pointData->SetScalars(ft::toArray(std::move(values), "Texture"));
}

} // namespace

int vtkTextureAlgorithm::FillOutputPortInformation(int, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

ft::Box vtkTextureAlgorithm::GetFieldBox(const ft::Lattice&, const ft::Box& piece) { return piece; }

bool vtkTextureAlgorithm::HasVolumeForm() { return false; }

bool vtkTextureAlgorithm::UsesWholeField() { return true; }

double vtkTextureAlgorithm::GetBytesPerPixel() { return 24; }

ft::FrameOptions vtkTextureAlgorithm::GetFrameOptions()
{
  ft::FrameOptions options = this->Superclass::GetFrameOptions();
  options.volume = this->Domain == VOLUME;
  options.squarePixels = false;
  return options;
}

void vtkTextureAlgorithm::Announce(const ft::Update& update)
{
  ft::choice("Contrast", this->Contrast, ft::Contrast::Equalize);
  this->Superclass::Announce(update);
  if (this->GetFrame().lattice().dimension() == 3 && !this->HasVolumeForm())
  {
    throw ft::Error("This technique has no 3D form. Set Domain to Slice.");
  }
  this->CheckProperties(this->GetFrame().lattice());
  this->GetFrame().image().announce(update.outputs->GetInformationObject(0));
}

void vtkTextureAlgorithm::AdjustInputRequests(const ft::Update& update)
{
  const ft::ImagePiece piece =
      ft::imagePiece(update.request, this->GetFrame(), update.ranks.count() > 1);
  const ft::Box pixels = this->GetFieldBox(this->GetFrame().lattice(), boxToRender(piece));
  const bool partial = piece.streaming ? this->Contrast == CONTRAST_NONE && !this->UsesWholeField()
                                       : update.ranks.count() > 1;
  this->RequestPixels(update, partial ? &pixels : nullptr);
}

ft::Texture vtkTextureAlgorithm::RenderMasked(const ft::TextureRequest& request)
{
  const ft::Field* field =
      this->GetInputUse() == ft::InputUse::Field ? &request.source.field() : nullptr;
  ft::Texture texture = this->Render(request);
  if (texture.valid.empty())
  {
    texture.valid = (field ? field->valid : request.source.coverage()).crop(request.box);
  }
  const int channels = texture.values.channels();
  request.execution.stage(1, 1).forRanges(
      texture.valid.size(), 1 << 18, [&](ft::Index begin, ft::Index end) {
        const std::uint8_t* flags = texture.valid.begin();
        for (const std::uint8_t* hole = std::find(flags + begin, flags + end, 0);
             hole != flags + end; hole = std::find(hole + 1, flags + end, 0))
        {
          std::fill_n(texture.values.begin() + (hole - flags) * channels, channels, ft::noValue);
        }
      });
  return texture;
}

void vtkTextureAlgorithm::Execute(const ft::Update& update)
{
  ft::View view = this->SettleView(update);
  const ft::Lattice& lattice = view.frame.lattice();
  const ft::ImagePiece piece = ft::imagePiece(update.request, view.frame, update.ranks.count() > 1);
  const auto reach = [&](const ft::Box& part) { return this->GetFieldBox(lattice, part); };
  const ft::Box box = boxToRender(piece);
  view.box = reach(box);
  view.owned = piece.owned;
  view.streaming = piece.streaming;
  ft::FieldSource& source = this->Open(view);
  ft::requireMemory(this->GetBytesPerPixel() * static_cast<double>(view.box.count()) -
                        source.keptBytes(),
                    "Resolution");

  const ft::Execution finishing = update.execution.stage(0.92, 1);
  const auto contrast = static_cast<ft::Contrast>(this->Contrast);
  const auto toneCurve = [&](const ft::Execution& execution, const auto& forParts) {
    return contrast == ft::Contrast::None ? ft::ToneCurve() : source.remembered("tones", [&] {
      return measureTones(contrast, update.ranks, execution, forParts);
    });
  };
  if (piece.streaming)
  {
    // Measured first, while this piece takes up no memory.
    toneCurve(view.execution, [&](const auto& visit) {
      source.forWhole(reach, [&](ft::FieldSource& window, const ft::Box& part) {
        visit(this->RenderMasked({update, window, part, view.execution}).values, part);
      });
    });
  }
  ft::Texture texture =
      this->RenderMasked({update, source, box, update.execution.stage(0.25, 0.92)});
  toneCurve(finishing.stage(0, 0.2), [&](const auto& visit) {
    visit(texture.values, piece.owned);
  }).apply(texture.values, texture.neutral, finishing.stage(0.2, 0.4));

  auto* output = update.output<vtkImageData>(0);
  view.frame.image().applyTo(output, view.frame.toImageBox(box));
  vtkPointData* pointData = output->GetPointData();
  addTones(std::move(texture.values), pointData, finishing.stage(0.4, 0.5));
  for (const auto& array : texture.arrays)
  {
    pointData->AddArray(array);
  }
  if (!pointData->HasArray("Magnitude"))
  {
    pointData->AddArray(ft::toArray(this->GetInputUse() == ft::InputUse::Field
                                        ? source.field().magnitude.crop(box)
                                        : ft::Raster<float>(box, 1, 0),
                                    "Magnitude"));
  }
  ft::addValidMask(std::move(texture.valid), pointData);
  // The pipeline has passed it on if the input is itself a texture.
  if (!output->GetFieldData()->HasArray(ft::sourceCellSizeName))
  {
    const auto cellSize = ft::newArray(VTK_DOUBLE, ft::sourceCellSizeName, 1, 1);
    cellSize->SetTuple1(0, source.shape().cellSize);
    output->GetFieldData()->AddArray(cellSize);
  }
  if (this->PassArrays && !update.preparatory)
  {
    source.passArrays(box, pointData, finishing.stage(0.5, 1));
  }

  if (piece.box.empty())
  {
    output->Initialize();
  }
  else if (!(piece.core == piece.box))
  {
    output->GenerateGhostArray(ft::extentOfBox(view.frame.toImageBox(piece.core)).data());
  }
}
