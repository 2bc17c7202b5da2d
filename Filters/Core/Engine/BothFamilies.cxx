#include "Core/Engine/BothFamilies.h"

#include "Core/Data/Quantities.h"

namespace ft
{

FieldChoice familyOf(FieldChoice tensor, int family)
{
  tensor.type = family == 0 ? FieldType::TensorMajor : FieldType::TensorMinor;
  return tensor;
}

std::array<const Field*, 2> bothFields(FieldSource& source)
{
  return {&source.field(familyOf(source.choice(), 0)), &source.field(familyOf(source.choice(), 1))};
}

std::array<float, 2> higherOnTop(const std::array<float, 2>& covers,
                                 const std::array<float, 2>& heights)
{
  const float minorOnTop = std::clamp((1 + heights[1] - heights[0]) / 2, 0.0F, 1.0F);
  const float both = covers[0] * covers[1];
  return {covers[0] - minorOnTop * both, covers[1] - (1 - minorOnTop) * both};
}

Texture dyeBySign(const TextureRequest& request,
                  const std::function<FamilyMarks(int x, int y)>& marksAt)
{
  constexpr float ground = 0.13F;
  constexpr float unloaded = 0.55F;
  // A family's dye runs from none to full between these shares of the dominant eigenvalue.
  constexpr float faint = 0.01F;
  constexpr float full = 0.1F;

  const auto fields = bothFields(request.source);
  Texture texture{Raster<float>(request.box, 1, 0.5F)};
  Raster<std::uint8_t> colors(request.box, 3, 128);
  request.execution.aside().forPixels(request.box, [&](int x, int y, int) {
    if (fields[0]->valid(x, y) == 0)
    {
      return;
    }
    const FamilyMarks marks = marksAt(x, y);
    const float dominant = std::max(fields[0]->magnitude(x, y), fields[1]->magnitude(x, y));
    std::array<float, 3> color{};
    color.fill(marks.glow + ground * (1 - marks.shares[0] - marks.shares[1]));
    float tone = 0.5F;
    for (int i = 0; i < 2; ++i)
    {
      const float load = dominant > 0 ? fields[i]->principalValue(x, y) / dominant : 0;
      const float dye = std::clamp((std::abs(load) - faint) / (full - faint), 0.0F, 1.0F);
      const float seen = marks.shares[i] * marks.lights[i];
      for (int c = 0; c < 3; ++c)
      {
        const float hue = static_cast<float>(signColors[load < 0 ? 1 : 0][c]) / 255;
        color[c] += seen * (unloaded + dye * (hue - unloaded));
      }
      tone += seen * dye * (load < 0 ? -0.5F : 0.5F);
    }
    texture.values(x, y) = std::clamp(tone, 0.0F, 1.0F);
    std::transform(color.begin(), color.end(), colors.at(x, y), toByte);
  });
  texture.arrays = {Array::of("Color", std::move(colors))};
  texture.colorsShowSigns = true;
  return texture;
}

void dyeMarkedStrands(const TextureRequest& request, Texture& weave, float gain)
{
  const auto fields = bothFields(request.source);
  Texture dyed = dyeBySign(request, [&](int x, int y) {
    const float* rgb = weave.values.at(x, y);
    const float dominant = std::max(fields[0]->magnitude(x, y), fields[1]->magnitude(x, y));
    FamilyMarks marks;
    for (int i = 0; i < 2 && !std::isnan(rgb[0]); ++i)
    {
      marks.shares[i] = std::clamp(gain * (rgb[i] - rgb[2]), 0.0F, 1.0F);
      marks.lights[i] = dominant > 0 ? 0.55F + 0.45F * fields[i]->magnitude(x, y) / dominant : 1;
      marks.glow = rgb[2];
    }
    return marks;
  });
  dyed.valid = std::move(weave.valid);
  dyed.drivers = std::move(weave.drivers);
  weave = std::move(dyed);
}

} // namespace ft
