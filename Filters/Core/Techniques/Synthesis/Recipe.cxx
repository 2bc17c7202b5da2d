#include "Core/Techniques/Synthesis/Recipe.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Synthesis/Operators.h"
#include "Core/Techniques/Topology/Singularities.h"

namespace ft
{

bool SynthesisRecipe::marksSingularities() const
{
  return std::any_of(singularities.begin(), singularities.end(),
                     [](const Ingredient& ingredient) { return ingredient.exemplar != nullptr; });
}

int SynthesisRecipe::layerCount() const
{
  const auto marked = std::count_if(singularities.begin(), singularities.end(),
                                    [](const Ingredient& one) { return one.exemplar != nullptr; });
  return static_cast<int>(mixture.size() + marked) + (weaves ? 3 : 0);
}

std::vector<const Driver*> SynthesisRecipe::drivers() const
{
  std::vector<const Driver*> active;
  for (const Driver* driver :
       {&scale, &shear, &blur, &emboss, &contrast, &brightness, &color, &mix})
  {
    if (driver->active() && (driver != &mix || mixture.size() > 1))
    {
      active.push_back(driver);
    }
  }
  return active;
}

Box SynthesisRecipe::toneBox(const Lattice& lattice, const Box& piece) const
{
  return lattice.halo(piece, operatorReach(smoothing, largestBlur(), emboss.active()));
}

Box SynthesisRecipe::fieldBox(const Lattice& lattice, const Box& piece) const
{
  // Each frame would widen the halo of the one before it.
  if (temporal || inpaints)
  {
    return lattice.box();
  }
  const Box tones = toneBox(lattice, piece);

  // Curvature reads one pixel further.
  const Box box = lattice.halo(synthesisFieldBox(lattice, tones, options), 1);
  const Box points =
      marksSingularities()
          ? lattice.halo(tones, static_cast<int>(singularityRadius) + 1 + singularityReach({}))
          : box;
  return points.contains(box) ? points : box;
}

} // namespace ft
