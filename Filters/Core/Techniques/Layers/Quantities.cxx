#include "Core/Techniques/Layers/Quantities.h"

#include "Core/Data/Quantities.h"
#include "Core/Data/Streaks.h"
#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Grid/ColorRange.h"
#include "Core/Grid/Shading.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/Layers/Derivatives.h"
#include "Core/Techniques/Layers/OnSurface.h"

namespace ft::layers
{
namespace
{

bool belongsToTexture(const std::string& name)
{
  return name == "Texture" || name == "Color" || name == streaksName || name == arrowMarksName ||
         isQuantity(name);
}

/// A mapped frame must be even.
Embedding embeddingOf(const Frame& frame, bool onMap)
{
  const Axes steps = frame.stepsAt(0, 0);
  return {steps, dualAxes(steps), cross(frame.planarAxes()[0], frame.planarAxes()[1]),
          onMap ? std::optional(frame.worldAt(0, 0)) : std::nullopt};
}

/// A part of some values, without those between a volume's streaks.
Raster<float> withinStreaks(const Raster<float>& values, const Box& part, FieldSource& source)
{
  Raster<float> shown = values.crop(part);
  const Raster<float> streaks = source.scalars({streaksName}).crop(part);
  std::transform(shown.begin(), shown.end(), streaks.begin(), shown.begin(),
                 [](float value, float streak) { return isInStreak(streak) ? value : noValue; });
  return shown;
}

/// The field of which a quantity is a derivative.
const Field& vectorsFor(const Quantity& quantity, FieldSource& source, const FieldChoice& choice)
{
  const Field& field = source.field(choice);
  if (field.undirected)
  {
    throw Error(message(quantity.title(),
                        " needs vectors, but Field is a tensor or has no sign. "
                        "Choose another Field, or another source for the layer."));
  }
  return field;
}

} // namespace

std::string Quantity::title() const
{
  constexpr std::array<const char*, 7> names{"",           "",        "Magnitude", "Curl",
                                             "Divergence", "Texture", "Highlight"};
  return source == Source::Array ? array.name : names[static_cast<int>(source)];
}

ArrayChoice pictureArray(const Catalog& catalog)
{
  const auto rank = [](const ArrayInfo& array) {
    return array.name == "Color" && array.isColor() ? 3
           : array.name == "Texture"                ? 2
           : array.role == Role::Scalars            ? 1
                                                    : 0;
  };
  const auto& arrays = catalog.arrays();
  const auto best =
      std::max_element(arrays.begin(), arrays.end(),
                       [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
  if (best == arrays.end() || (best->components > 1 && !best->isColor()))
  {
    throw Error("The input holds no texture. Connect the output of a texture filter, such as Line "
                "Integral Convolution, or a grey or colour image.");
  }
  return {best->name, best->onCells, "Input"};
}

FieldChoice passedField(const FieldSource& source, const char* purpose)
{
  FieldChoice choice = source.choice();
  const bool ofParts =
      choice.type == FieldType::Components ||
      (choice.type == FieldType::Auto && choice.components[0] && choice.components[1]);
  if (!ofParts && !source.geometry().empty() &&
      (!choice.array || belongsToTexture(choice.array.name)))
  {
    const std::vector<ArrayInfo>& arrays = source.catalog().arrays();
    const ArrayInfo* best = nullptr;
    for (const ArrayInfo& array : arrays)
    {
      if (fieldLikelihood(array, arrays) >
          (best ? fieldLikelihood(*best, arrays) : Likelihood::ActiveScalar))
      {
        best = &array;
      }
    }
    if (!best)
    {
      throw Error(message(purpose,
                          " needs the field itself, but the texture holds no vectors. Turn "
                          "on PassArrays in the filter that made it. If the components are "
                          "separate arrays, also set FieldType to Components here."));
    }
    choice.array = {best->name, best->onCells};
  }
  source.reportChoice(choice);
  return choice;
}

Raster<float> derivativeOf(const Quantity& quantity, FieldSource& source, const FieldChoice& choice,
                           const Box& box, double blur, const Execution& execution)
{
  return (quantity.source == Source::Curl ? curl : divergence)(
      vectorsFor(quantity, source, choice),
      embeddingOf(source.frame(), source.basisOf(choice).onMap), box, blur, execution);
}

const Raster<float>& Quantities::values(const Quantity& quantity)
{
  const auto& arrays = source_.catalog().arrays();
  if (quantity.source == Source::Array && !arrays.empty() &&
      !source_.catalog().find(quantity.array) &&
      std::all_of(arrays.begin(), arrays.end(),
                  [](const ArrayInfo& array) { return belongsToTexture(array.name); }))
  {
    throw Error(message("The texture holds none of the data's arrays. Turn on PassArrays in the "
                        "filter that made it, and choose one as ",
                        quantity.array.property, "."));
  }
  if (!quantity.isDerivative())
  {
    return source_.scalars(quantity.source == Source::Array ? quantity.array
                           : quantity.source == Source::Texture && !source_.geometry().empty()
                               ? pictureArray(source_.catalog())
                               : ArrayChoice{magnitudeName, false, quantity.array.property});
  }
  if (derived_.count(quantity.source) == 0)
  {
    derived_.emplace(quantity.source, onDomain(source_.frame(), [&](const auto& domain) {
                       return derivative(domain, quantity);
                     }));
  }
  return derived_.at(quantity.source);
}

Raster<float> Quantities::derivative(const LatticeDomain&, const Quantity& quantity)
{
  return derivativeOf(quantity, source_, passedField(source_, quantity.title().c_str()), box_,
                      blur_, execution_);
}

Raster<float> Quantities::derivative(const SurfaceDomain& domain, const Quantity& quantity)
{
  return interpolateOn(domain.atlas(), cornerValues(domain.atlas(), quantity), execution_);
}

Raster<float> Quantities::cornerValues(const Atlas& atlas, const Quantity& quantity) const
{
  FieldSource corners = source_.at(cornerSites(atlas.sharedMesh()));
  return quantity.isDerivative()
             ? cornerDerivative(
                   atlas.mesh(),
                   vectorsFor(quantity, corners, passedField(corners, quantity.title().c_str())),
                   quantity.source == Source::Curl, execution_)
             : Quantities(corners, corners.box(), 0, execution_).values(quantity).clone();
}

Raster<float> Quantities::slopesOf(const LatticeDomain& domain, const Quantity& quantity,
                                   const Raster<float>& heights, const Box& part) const
{
  return slopes(heights, domain.lattice(), part, quantity.isSharp() ? 0 : blur_, execution_);
}

Raster<float> Quantities::slopesOf(const SurfaceDomain& domain, const Quantity& quantity,
                                   const Raster<float>& heights, const Box&) const
{
  const Atlas& atlas = domain.atlas();
  return quantity.isSharp() ? slopesOfTexels(atlas, heights, execution_)
                            : slopesOfCorners(atlas, cornerValues(atlas, quantity), execution_);
}

Distribution Quantities::distribution(const Quantity& quantity, bool onlyStreaks)
{
  const auto forParts = [this, &quantity, onlyStreaks](const Distribution::Visit& visit) {
    const int reach = quantity.isDerivative() ? derivativeReach(blur_) : 0;
    source_.forWhole(
        [&](const Box& part) { return source_.lattice().halo(part, reach); },
        [&](FieldSource& window, const Box& part) {
          Quantities other(window, part, blur_, execution_);
          const Raster<float>& all = (&window == &source_ ? *this : other).values(quantity);
          onlyStreaks ? visit(withinStreaks(all, part, window), part) : visit(all, part);
        });
  };
  return {forParts, source_.ranks(), execution_};
}

Range Quantities::range(const Quantity& quantity, bool widens, const std::string& name)
{
  const auto measure = [&] {
    const Range whole = distribution(quantity, false).range();
    const bool sparse = source_.lattice().dimension() == 3 && source_.catalog().find({streaksName});
    const Distribution shown = distribution(quantity, sparse);
    // Rounding errors in a constant are not detail to amplify.
    return whole.high - whole.low > roundingNoise * std::abs(whole.high) ? colorRange(shown, whole)
           : whole.empty()                                               ? whole
                           : Range{whole.high, whole.high};
  };
  Range& range = source_.remembered(name, [&] { return widens ? Range() : measure(); });
  range.include(widens ? measure() : Range());
  const bool isSigned = quantity.source == Source::Divergence ||
                        (quantity.source == Source::Curl && source_.lattice().dimension() == 2);
  const double peak = std::max(-range.low, range.high);
  return range.empty() ? Range{0, 0} : isSigned ? Range{-peak, peak} : range;
}

} // namespace ft::layers
