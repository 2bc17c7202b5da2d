#include "Adaptors/LayerQuantities.h"

#include "Core/Field/CriticalPoints.h"
#include "Core/Field/Error.h"
#include "Core/Layers/Derivatives.h"

#include <vtkDataSetAttributes.h>

namespace ft::layers
{
namespace
{

bool belongsToTexture(const std::string& name)
{
  return name == "Texture" || name == "Color" || name == "Magnitude";
}

Embedding embeddingOf(const Frame& frame)
{
  return {frame.steps(), dualAxes(frame.steps()),
          cross(frame.planarAxes()[0], frame.planarAxes()[1])};
}

/// The extent of the middle 98% of the values, and a quarter more at each end, within `whole`.
/// `count(range)` gives the histogram of all values.
template <class Count> Range withoutOutliers(const Range& whole, const Count& count)
{
  Range inner = whole;
  // A spike squeezes all else into a few bins, so those are looked at again.
  for (int zoom = 0; zoom < 4; ++zoom)
  {
    const double width = inner.high - inner.low;
    const Histogram histogram = count(inner);
    const Range middle{histogram.quantile(0.01), histogram.quantile(0.99)};
    const double margin = (middle.high - middle.low) / 4;
    const bool resolved = margin > width / 400;
    const double reach = resolved ? margin : width / 1000;
    inner = {std::max(whole.low, middle.low - reach), std::min(whole.high, middle.high + reach)};
    if (resolved)
    {
      return inner;
    }
  }
  // Nearly all values are alike, so the few others are what there is to see.
  return whole;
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
    return array.name == "Color" && array.isColor()           ? 3
           : array.name == "Texture"                          ? 2
           : array.attribute == vtkDataSetAttributes::SCALARS ? 1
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

const Field& passedField(FieldSource& source, const char* purpose)
{
  FieldChoice choice = source.choice();
  const bool ofParts =
      choice.type == FieldType::Components ||
      (choice.type == FieldType::Auto && choice.components[0] && choice.components[1]);
  if (!ofParts && !source.shape().empty() && (!choice.array || belongsToTexture(choice.array.name)))
  {
    const ArrayInfo* best = nullptr;
    for (const ArrayInfo& array : source.catalog().arrays())
    {
      if (array.components > 1 && !array.isColor() &&
          (!best || array.fieldLikelihood() > best->fieldLikelihood()))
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
  return source.field(choice);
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
                           : quantity.source == Source::Texture && !source_.shape().empty()
                               ? pictureArray(source_.catalog())
                               : ArrayChoice{"Magnitude", false, quantity.array.property});
  }
  if (derived_.count(quantity.source) == 0)
  {
    const Field& field = passedField(source_, quantity.title().c_str());
    if (field.undirected)
    {
      throw Error(message(quantity.title(),
                          " needs vectors, but Field is a tensor or has no sign. "
                          "Choose another Field, or another source for the layer."));
    }
    derived_[quantity.source] = (quantity.source == Source::Curl ? curl : divergence)(
        field, embeddingOf(source_.frame()), box_, blur_, execution_);
  }
  return derived_[quantity.source];
}

void Quantities::forWhole(const Quantity& quantity,
                          const std::function<void(const Raster<float>&, const Box&)>& visit)
{
  const int reach = quantity.isDerivative() ? derivativeReach(blur_) : 0;
  source_.forWhole([&](const Box& part) { return source_.lattice().halo(part, reach); },
                   [&](FieldSource& window, const Box& part) {
                     Quantities other(window, part, blur_, execution_);
                     visit((&window == &source_ ? *this : other).values(quantity), part);
                   });
}

Range Quantities::range(const Quantity& quantity)
{
  return source_.remembered(
      message("layer ", quantity.array.preferCells, quantity.title(), ' ',
              static_cast<int>(quantity.source)),
      [&] {
        const Ranks& ranks = source_.ranks();
        Range whole;
        forWhole(quantity, [&](const Raster<float>& values, const Box& part) {
          whole.include(rangeOf(values, part, execution_));
        });
        whole = ranks.combine(whole);
        // Rounding errors in a constant are not detail to amplify.
        Range range = whole.high - whole.low > 1e-5 * std::abs(whole.high)
                          ? withoutOutliers(whole,
                                            [&](const Range& within) {
                                              Histogram histogram(within);
                                              forWhole(quantity, [&](const Raster<float>& values,
                                                                     const Box& part) {
                                                histogram.add(values, part, execution_);
                                              });
                                              ranks.sum(histogram.counts());
                                              return histogram;
                                            })
                      : whole.empty() ? Range{0, 0}
                                      : Range{whole.high, whole.high};
        if (quantity.source == Source::Divergence ||
            (quantity.source == Source::Curl && source_.lattice().dimension() == 2))
        {
          const double peak = std::max(-range.low, range.high);
          range = {-peak, peak};
        }
        return range;
      });
}

RegionOfInterest regionOf(const Frame& frame, const double* bounds, bool round)
{
  RegionOfInterest region{round};
  const Vec3 last = lastPoint(frame.lattice().box());
  const bool given = bounds[0] < bounds[1] || bounds[2] < bounds[3] || bounds[4] < bounds[5];
  for (int axis = 0; axis < 3; ++axis, bounds += 2)
  {
    if (!given && last[axis] > 0)
    {
      region.origin[axis] = -2;
      region.steps[axis][axis] = 4 / last[axis];
    }
    else if (bounds[0] < bounds[1])
    {
      const double half = (bounds[1] - bounds[0]) / 2;
      region.origin[axis] = (frame.toWorld({})[axis] - bounds[0]) / half - 1;
      for (int along = 0; along < 3; ++along)
      {
        region.steps[along][axis] = frame.steps()[along][axis] / half;
      }
    }
  }
  return region;
}

std::vector<Vec3> singularitiesIn(FieldSource& source, const Box& box, double cell,
                                  const Execution& execution)
{
  const char* purpose = "HighlightSingularities";
  const Field& field = passedField(source, purpose);
  CriticalPointOptions options;
  options.cell = cell;
  options.toPlane = pixelToPlane(source.frame().steps());
  const double peak = source.typicalPeak("field", [&](FieldSource& part) -> const Raster<float>& {
    return passedField(part, purpose).magnitude;
  });
  options.noiseFloor = field.undirected ? 0 : 1e-7 * peak;
  std::vector<Vec3> positions;
  for (const CriticalPoint& point : findCriticalPoints(field, box, options, execution))
  {
    positions.push_back(point.position);
  }
  return positions;
}

} // namespace ft::layers
