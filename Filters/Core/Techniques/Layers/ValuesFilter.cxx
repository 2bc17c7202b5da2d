#include "Core/Techniques/Layers/ValuesFilter.h"

#include "Core/Domain/MappedPlane.h"
#include "Core/Engine/Titles.h"
#include "Core/Techniques/Layers/Quantities.h"

namespace ft
{
namespace
{

Raster<float> anisotropyOf(FieldSource& source, const Execution& execution)
{
  const FieldChoice field = resolve(source.choice(), source.catalog(), 2);
  if (!field.isTensor())
  {
    throw Error("Only a tensor has an anisotropy. Choose one as Field, or other colours.");
  }
  const std::vector<ArrayInfo> arrays = arraysOf(field, source.catalog());
  const TensorTuples tensors = tensorTuples(field, arrays);
  std::vector<const Raster<float>*> parts(arrays.size());
  std::transform(arrays.begin(), arrays.end(), parts.begin(), [&](const ArrayInfo& one) {
    return &source.values({one.name, one.onCells});
  });
  // A blend with a zero tensor is as anisotropic as the other one, which would widen a brain.
  FieldChoice nonzero = source.choice();
  nonzero.tensorFloor = 0;
  const Raster<float>& inside = source.tensors(nonzero);
  Raster<float> shares(source.box());
  execution.forItems(shares.size(), 1 << 14, [&](Index i) {
    std::array<double, 9> tuple{};
    double* next = tuple.data();
    for (const Raster<float>* part : parts)
    {
      next = std::copy_n(part->begin() + i * part->channels(), part->channels(), next);
    }
    shares.begin()[i] = std::isnan(inside.begin()[3 * i])
                            ? 0
                            : toFloat(fractionalAnisotropy(tensors(tuple.data())));
  });
  return shares;
}

} // namespace

ValuesFilter::ValuesFilter()
{
  outputPorts_ = {PortKind::Image};
  // So that a host can plan any input, and learn that it is no plane.
  domains_ = {Form::Plane, Form::Surface, Form::Volume};
  properties_.add("Source", shown, Source::Anisotropy);
  properties_.addArray("Values", array);
}

Plan ValuesFilter::makePlan(const Request& request)
{
  Needs needs;
  needs.passesArrays = false;
  const FieldPlan& plan = planField(request, needs);
  if (plan.domain != Form::Plane)
  {
    return {};
  }
  const auto [axes, level, bounds, margin] = PlanePart(
      plan.geometry, input.region, plan.frame.toWorld({}), plan.frame.orthonormalAxes()[2]);
  valuesInUse["Axes"] = {axes[0].x, axes[0].y, axes[0].z, axes[1].x, axes[1].y, axes[1].z};
  valuesInUse["Bounds"] = {bounds[0].low, bounds[0].high, bounds[1].low, bounds[1].high};
  valuesInUse["OnImage"] = {plan.geometry.image ? 1.0 : 0.0};
  return {{0, {plan.frame.image()}}};
}

Outputs ValuesFilter::run(const Request& request)
{
  const std::optional<PreparedField> prepared = prepare(request);
  if (!prepared || prepared->domain != Form::Plane)
  {
    return {};
  }
  FieldSource& source = prepared->source;
  const Execution execution = request.execution.aside();
  Output output{source.frame().image()};
  if (shown == Source::Array || source.geometry().empty())
  {
    // NaN tells of the holes, which saves drawing the cells once more.
    output.addValidMask(Raster<std::uint8_t>(source.box(), 1, source.geometry().empty() ? 0 : 1));
    if (!source.geometry().empty())
    {
      const Arrays chosen{Array{{source.catalog().require(array).name}}};
      source.passArrays(source.box(), output.arrays, execution, &chosen);
    }
    return {output};
  }

  if (shown == Source::Curl || shown == Source::Divergence)
  {
    const layers::Quantity quantity{shown == Source::Curl ? layers::Source::Curl
                                                          : layers::Source::Divergence};
    const double cell = source.geometry().typicalCell / source.frame().pixelSize();
    const double blur = source.geometry().image ? 0 : layers::blurOverCells(cell);
    output.add(Array::of(quantity.title(), layers::derivativeOf(quantity, source, input.field,
                                                                source.box(), blur, execution)));
  }
  else if (shown == Source::Anisotropy)
  {
    output.add(Array::of("Anisotropy", anisotropyOf(source, execution)));
  }
  const Field& field = source.field();
  output.addValidMask(field.valid.clone());
  output.add(Array::of(magnitudeName, field.magnitude.clone()));
  if (!field.principalValue.empty())
  {
    output.add(Array::of(principalValueName, field.principalValue.clone()));
  }
  addTitles(source, output);
  valuesInUse["OnMap"] = {source.basisOf(input.field).onMap ? 1.0 : 0.0};
  return {output};
}

} // namespace ft
