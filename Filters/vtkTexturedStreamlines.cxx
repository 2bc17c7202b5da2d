#include "vtkTexturedStreamlines.h"

#include "Adaptors/Exemplar.h"
#include "Adaptors/Texture.h"
#include "Core/Field/Error.h"
#include "Core/Field/Interpolation.h"
#include "Core/Streamlines/Placement.h"
#include "Core/Streamlines/Ribbons.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkTexturedStreamlines);

namespace lines = ft::streamlines;

namespace
{

constexpr double degree = ft::pi / 180;

lines::Material materialFrom(const ft::Exemplar& exemplar, const ft::Execution& execution)
{
  return {lines::Swatch(exemplar.picture, exemplar.tiles, execution)};
}

bool hasAnyData(const ft::Field& field)
{
  return std::find(field.valid.begin(), field.valid.end(), 1) != field.valid.end();
}

/// 1 where either field has data.
ft::Raster<std::uint8_t> eitherValid(const ft::Field& first, const ft::Field& second,
                                     const ft::Box& box, const ft::Execution& execution)
{
  if (hasAnyData(first) && hasAnyData(second) &&
      std::equal(first.valid.begin(), first.valid.end(), second.valid.begin(),
                 [](int a, int b) { return a * b == 0; }))
  {
    throw ft::Error("Field and SecondField do not overlap, so there is nothing to weave. Choose "
                    "arrays that cover the same region.");
  }
  ft::Raster<std::uint8_t> valid = first.valid.crop(box);
  execution.forRows(box, [&](int y, int) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      valid(x, y) |= second.valid(x, y);
    }
  });
  return valid;
}

} // namespace

vtkTexturedStreamlines::vtkTexturedStreamlines()
{
  this->SetNumberOfInputPorts(2);
  this->Contrast = CONTRAST_NONE;
}

int vtkTexturedStreamlines::FillInputPortInformation(int port, vtkInformation* information)
{
  return port == 1 ? AcceptOptionalImage(information) : AcceptDataSets(information);
}

ft::FrameOptions vtkTexturedStreamlines::GetFrameOptions()
{
  ft::FrameOptions options = this->Superclass::GetFrameOptions();
  options.squarePixels = true;
  return options;
}

// Each line's place depends on all those before it.
ft::Box vtkTexturedStreamlines::GetFieldBox(const ft::Lattice& lattice, const ft::Box&)
{
  return lattice.box();
}

void vtkTexturedStreamlines::CheckProperties(const ft::Lattice& lattice)
{
  lines::validate(this->GetPlacement(false), lattice);
  ft::requireRange("Thickness", this->Thickness, 0.01, 2);
  ft::requireRange("Outline", this->Outline, 0, 1);
  ft::choice("Pattern", this->Pattern, ft::Pattern::Bricks);
  ft::choice("SecondPattern", this->SecondPattern, ft::Pattern::Bricks);
  ft::requireRange("ExemplarDirection", this->ExemplarDirection, -360, 360);
  ft::requireRange("TextureScale", this->TextureScale, 0.01, 100);
  ft::requireRange("GapTone", this->GapTone, 0, 1);
  ft::requireRange("Weave", this->Weave, WEAVE_NONE, WEAVE_SECOND_FIELD);
  ft::requireRange("WeaveAngle", this->WeaveAngle, -360, 360);
  if (ft::choice("SecondFieldType", this->SecondFieldType, CONTOUR) == COMPONENTS)
  {
    throw ft::Error("SecondFieldType cannot be Components. Join the scalars into a vector first, "
                    "with Merge Vector Components.");
  }
  for (int i = 0; i < 3; ++i)
  {
    ft::requireRange("ScaleFactors", this->ScaleFactors[i % 2], 0.01, 100);
    ft::requireRange("StrandColor", this->StrandColor[i], 0, 1);
    ft::requireRange("SecondStrandColor", this->SecondStrandColor[i], 0, 1);
  }
}

lines::PlacementOptions vtkTexturedStreamlines::GetPlacement(bool second) const
{
  return {this->Spacing, this->ClosestApproach,
          second && this->Weave == WEAVE_ANGLE ? this->WeaveAngle * degree : 0,
          second ? ~this->Seed : this->Seed};
}

lines::RibbonOptions vtkTexturedStreamlines::GetRibbonOptions(ft::FieldSource& source)
{
  lines::RibbonOptions options{this->Spacing * this->Thickness, this->Outline, this->RandomOffsets,
                               this->Seed, static_cast<float>(this->GapTone)};
  const ft::ArrayChoice array = this->GetArrayChoice(SCALE_ARRAY, "ScaleArray");
  if (array || this->ScaleByMagnitude)
  {
    const ft::Range range =
        array ? source.range(array) : ft::Range{0, source.typicalPeakMagnitude()};
    const ft::Raster<float>& values = array ? source.scalars(array) : source.field().magnitude;
    options.scaleAt = [this, range, &values, &source](const ft::Vec3& position) {
      float value = 0;
      ft::interpolate(values, source.lattice(), position, &value);
      const double share = std::isfinite(value) ? range.share(value) : 0.5;
      return this->ScaleFactors[0] + share * (this->ScaleFactors[1] - this->ScaleFactors[0]);
    };
  }
  return options;
}

ft::FieldChoice vtkTexturedStreamlines::GetSecondChoice(const ft::FieldSource& source)
{
  ft::FieldChoice choice = source.choice();
  if (this->Weave == WEAVE_SECOND_FIELD && !source.shape().empty())
  {
    choice.array = this->GetArrayChoice(SECOND_FIELD_ARRAY, "SecondField");
    choice.components = {};
    choice.type = static_cast<ft::FieldType>(this->SecondFieldType);
    source.catalog().require(choice.array);
  }
  return choice;
}

lines::Strand vtkTexturedStreamlines::MakeStrand(const ft::TextureRequest& request, bool second)
{
  const ft::Execution reading = request.execution.stage(0, 0.1);
  vtkDataObject* image = second ? nullptr : request.update.input(1);
  const std::string& file = second ? this->SecondExemplarFile : this->ExemplarFile;
  lines::Material material =
      image ? materialFrom(ft::exemplarOfInput(image, "Exemplar", request.update.ranks, reading),
                           reading)
      : !file.empty()
          ? materialFrom(ft::exemplarOfFile(file, second ? "SecondExemplarFile" : "ExemplarFile"),
                         reading)
          : lines::materialOf(
                static_cast<ft::Pattern>(second ? this->SecondPattern : this->Pattern),
                this->Spacing * this->Thickness, reading);
  material.scale *= this->TextureScale;
  material.direction = second ? 0 : this->ExemplarDirection * degree;
  if (this->Weave != WEAVE_NONE && !material.swatch.colored())
  {
    std::copy_n(second ? this->SecondStrandColor : this->StrandColor, 3, material.tint.begin());
  }
  ft::FieldSource& source = request.source;
  return {
      lines::placeStreamlines(second ? source.field(this->GetSecondChoice(source)) : source.field(),
                              this->GetPlacement(second), request.execution.stage(0.1, 1)),
      std::move(material)};
}

ft::Texture vtkTexturedStreamlines::Render(const ft::TextureRequest& request)
{
  ft::FieldSource& source = request.source;
  const lines::RibbonOptions options = this->GetRibbonOptions(source);
  ft::Texture texture;
  texture.neutral = options.background;
  texture.valid = this->Weave == WEAVE_SECOND_FIELD
                      ? eitherValid(source.field(), source.field(this->GetSecondChoice(source)),
                                    request.box, request.execution.stage(0, 0))
                      : source.field().valid.crop(request.box);

  std::vector<lines::Strand> strands;
  const int count = this->Weave == WEAVE_NONE ? 1 : 2;
  strands.reserve(count);
  for (int i = 0; i < count; ++i)
  {
    strands.push_back(this->MakeStrand(
        {request.update, source, request.box, request.execution.stage(0, 0.4).step(i, count)},
        i == 1));
  }
  lines::RibbonImage image = lines::drawRibbons(strands, source.lattice(), request.box, options,
                                                request.execution.stage(0.4, 1));
  texture.values = std::move(image.values);
  if (this->TransparentGaps)
  {
    std::transform(texture.valid.begin(), texture.valid.end(), image.covered.begin(),
                   texture.valid.begin(), std::bit_and<>());
  }
  return texture;
}
