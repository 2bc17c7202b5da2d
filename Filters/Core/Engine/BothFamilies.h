#pragma once

#include "Core/Engine/TextureFilter.h"

namespace ft
{

/// What is seen of a tensor's two families at one pixel, the major one first.
struct FamilyMarks
{
  /// The shares of the pixel that they take. The rest is ground.
  std::array<float, 2> shares{};
  /// How brightly they are lit.
  std::array<float, 2> lights{1, 1};
  /// Grey that is added to the colour.
  float glow = 0;
};

/// The choice of a tensor's major family, 0, or of its minor one, 1.
FieldChoice familyOf(FieldChoice tensor, int family);
std::array<const Field*, 2> bothFields(FieldSource& source);

/// The shares of a pixel that are left of these `covers`, if the higher mark lies on top. Marks
/// whose `heights` differ by under 1 are blended, which smooths the edge between them.
std::array<float, 2> higherOnTop(const std::array<float, 2>& covers,
                                 const std::array<float, 2>& heights);

/// The one look of FieldType::TensorBoth. Marks under tension are orange in Color and light in
/// Texture, and those under compression are blue and dark. A family that carries next to none of
/// the load has no sign to speak of, and is grey in both.
Texture dyeBySign(const TextureRequest& request,
                  const std::function<FamilyMarks(int x, int y)>& marksAt);

/// Strands that are drawn in these colours can be told apart afterwards.
constexpr std::array<Vec3, 2> familyMarkers{Vec3{1, 0, 0}, Vec3{0, 1, 0}};
/// Dyes a weave of such strands, and lights it by `gain`. Strands are of one width, so the family
/// that carries less of the load is dimmed.
void dyeMarkedStrands(const TextureRequest& request, Texture& weave, float gain);

} // namespace ft
