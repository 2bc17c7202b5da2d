#include "Adaptors/FieldSource.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Diagnostics.h"
#include "Adaptors/Distribute.h"
#include "Adaptors/FieldDecoding.h"
#include "Core/Field/Error.h"
#include "Core/Field/Interpolation.h"

#include <vtkPointData.h>

#include <iomanip>

namespace ft
{
namespace
{

std::string keyOf(const ArrayChoice& array)
{
  return message(array.preferCells, std::quoted(array.name));
}

std::string keyOf(const FieldChoice& choice)
{
  return message(std::hexfloat, keyOf(choice.array), keyOf(choice.components[0]),
                 keyOf(choice.components[1]), keyOf(choice.components[2]),
                 static_cast<int>(choice.type), choice.degrees, static_cast<int>(choice.order),
                 choice.blur, choice.zeroTensorIsMissing);
}

template <class T> double bytesOf(const Raster<T>& raster)
{
  return static_cast<double>(raster.size()) * sizeof(T);
}

double bytesOf(const Field& field)
{
  return bytesOf(field.direction) + bytesOf(field.magnitude) + bytesOf(field.valid);
}

/// Writes interpolated tuples to an array of the input's type, as a probe does.
class PassedArray
{
public:
  PassedArray(const ArrayInfo& info, Index tuples)
    : array(newArray(info.dataType == VTK_BIT ? VTK_UNSIGNED_CHAR : info.dataType,
                     info.name.c_str(), info.components, tuples)),
      whole_(info.dataType != VTK_FLOAT && info.dataType != VTK_DOUBLE),
      // The largest 64-bit integers round up, out of range, as doubles.
      range_{array->GetDataTypeMin(), std::min(array->GetDataTypeMax(), 9.2e18)}
  {
  }

  template <class T> void set(Index tuple, const T* values) const
  {
    for (int c = 0; c < array->GetNumberOfComponents(); ++c)
    {
      // Interpolating the largest floats can round up to infinity.
      constexpr T largest = std::numeric_limits<T>::max();
      const double value = std::isnan(values[0]) || std::isnan(values[c])
                               ? 0
                               : std::clamp(values[c], -largest, largest);
      array->SetComponent(tuple, c,
                          whole_ ? std::clamp(std::round(value), range_.low, range_.high) : value);
    }
  }

  const vtkSmartPointer<vtkDataArray> array;

private:
  bool whole_;
  Range range_;
};

} // namespace

void FieldSource::open(const Survey& survey, const View& view)
{
  if (!figures_ || view.epoch != view_.epoch)
  {
    figures_ = std::make_shared<std::map<std::string, std::any>>();
  }
  const Shape& region = survey.shape();
  const Box reach =
      view.frame.lattice().halo(view.box, decodingMargin(view.field, region, view.frame));
  std::string signature = message(std::hexfloat, survey.version(), ' ', keyOf(view.mask),
                                  view.maskThreshold, ' ', view.fillValue);
  for (const Box& box : {view.box, reach})
  {
    for (const int end : extentOfBox(box))
    {
      signature += message(' ', end);
    }
  }
  const bool same = &survey == survey_ && signature == signature_ && view.frame == view_.frame;
  survey_ = &survey;
  view_ = view;

  // Only what the last update used is worth its memory.
  for (auto entry = kept_.begin(); entry != kept_.end();)
  {
    entry =
        same && std::exchange(entry->second.used, false) ? std::next(entry) : kept_.erase(entry);
  }
  signature_.clear();
  if (view.ranks.any(!same))
  {
    const auto& arrays = catalog().arrays();
    const bool hasCellData = std::any_of(arrays.begin(), arrays.end(),
                                         [](const ArrayInfo& array) { return array.onCells; });
    if (region.empty() || !survey.hasDomain())
    {
      blocks_.clear();
    }
    else if (view.ranks.count() == 1)
    {
      blocks_ = survey.blocks();
    }
    else if (region.image)
    {
      blocks_ = fetchImage(survey.blocks(), *region.image,
                           pointsUnder(*region.image, frame(), reach), view.ranks);
    }
    else
    {
      blocks_ = fetchCells(survey.blocks(), region, frame(), reach, hasCellData, view.ranks,
                           view.execution.stage(0, 0));
    }
  }
  signature_ = signature;
}

template <class Make> const auto& FieldSource::kept(const std::string& name, const Make& make)
{
  using Value = decltype(make());
  if (kept_.count(name) == 0)
  {
    requireMemory(17.0 * static_cast<double>(box().count()), "Resolution");
    const auto value = std::make_shared<const Value>(make());
    kept_.emplace(name, Kept{value, bytesOf(*value)});
  }
  Kept& entry = kept_.at(name);
  entry.used = true;
  return *static_cast<const Value*>(entry.value.get());
}

double FieldSource::keptBytes() const
{
  double bytes = 0;
  for (const auto& entry : kept_)
  {
    bytes += entry.second.bytes;
  }
  return bytes;
}

Channels FieldSource::channelsOf(std::vector<ArrayInfo> arrays) const
{
  Channels channels;
  channels.arrays = std::move(arrays);
  channels.noData = {std::nullopt, view_.maskThreshold, view_.fillValue};
  if (view_.mask && !shape().empty())
  {
    channels.noData.mask = catalog().require(view_.mask);
  }
  return channels;
}

const Field& FieldSource::field(const FieldChoice& choice)
{
  return kept("field " + keyOf(choice), [&] {
    // An empty time step has no arrays to find, and gives a field without data.
    if (shape().empty())
    {
      return decodeField(job(Channels(), box()), FieldChoice(), view_.execution);
    }
    const FieldChoice resolved = resolve(choice, catalog(), lattice().dimension());
    const Channels channels = channelsOf(arraysOf(resolved, catalog()));
    diagnose(job(channels, box()), resolved, view_.execution);
    return decodeField(job(channels, box()), resolved, view_.execution);
  });
}

const Raster<float>& FieldSource::tensors(FieldChoice choice)
{
  choice.type = FieldType::TensorMajor;
  return kept("tensors " + keyOf(choice), [&] {
    if (shape().empty())
    {
      return Raster<float>(box(), lattice().dimension() == 3 ? 6 : 3, noValue);
    }
    const FieldChoice resolved = resolve(choice, catalog(), lattice().dimension());
    const Channels channels = channelsOf(arraysOf(resolved, catalog()));
    diagnose(job(channels, box()), resolved, view_.execution);
    return decodeTensors(job(channels, box()), resolved, view_.execution);
  });
}

const Raster<float>& FieldSource::values(const ArrayChoice& array)
{
  return kept("values " + keyOf(array), [&] {
    return shape().empty() ? Raster<float>(box(), 1, noValue)
                           : resampleToRaster(job(channelsOf({catalog().require(array)}), box()),
                                              view_.execution);
  });
}

const Raster<float>& FieldSource::scalars(const ArrayChoice& array)
{
  return kept("scalars " + keyOf(array), [&] {
    return shape().empty()
               ? Raster<float>(box(), 1, noValue)
               : decodeScalars(job(channelsOf({catalog().require(array)}), box()), view_.execution);
  });
}

const Raster<std::uint8_t>& FieldSource::coverage()
{
  return kept("coverage", [&] {
    Raster<std::uint8_t> covered(box(), 1, 1);
    if (survey_->hasDomain())
    {
      resample(
          job(channelsOf({}), box()),
          [&](int y, int z, const double* values) {
            std::transform(values, values + box().size(0), covered.at(box().begin[0], y, z),
                           [](double value) { return !std::isnan(value); });
          },
          view_.execution);
    }
    return covered;
  });
}

void FieldSource::forWhole(const std::function<Box(const Box&)>& reach,
                           const std::function<void(FieldSource&, const Box&)>& visit)
{
  if (!view_.streaming)
  {
    visit(*this, view_.owned);
    return;
  }
  for (const Box& part : lattice().box().split(lattice().dimension() == 3 ? 192 : 3072))
  {
    FieldSource window = *this;
    window.kept_.clear();
    window.view_.box = reach(part);
    visit(window, part);
  }
}

Range FieldSource::range(const ArrayChoice& array)
{
  return remembered("range " + keyOf(array), [&] {
    Range whole;
    forWhole([](const Box& part) { return part; },
             [&](FieldSource& source, const Box& part) {
               whole.include(rangeOf(source.scalars(array), part, view_.execution));
             });
    return view_.ranks.combine(whole);
  });
}

double FieldSource::typicalPeakMagnitude()
{
  return typicalPeak("magnitude", [](FieldSource& source) -> const Raster<float>& {
    return source.field().magnitude;
  });
}

double FieldSource::typicalPeak(const std::string& name,
                                const std::function<const Raster<float>&(FieldSource&)>& valuesOf)
{
  return remembered(name, [&] {
    Histogram histogram = Histogram::logarithmic();
    Range whole;
    forWhole([](const Box& part) { return part; },
             [&](FieldSource& source, const Box& part) {
               const Raster<float>& values = valuesOf(source);
               histogram.add(values, part, view_.execution);
               whole.include(rangeOf(values, part, view_.execution));
             });
    view_.ranks.sum(histogram.counts());
    const double peak = std::min(histogram.quantile(0.99), view_.ranks.combine(whole).high);
    return peak > 0 ? peak : 1.0;
  });
}

void FieldSource::passArrays(const Box& part, vtkPointData* output,
                             const Execution& execution) const
{
  const auto& arrays = catalog().arrays();
  for (std::size_t i = 0; i < arrays.size() && survey_->hasDomain(); ++i)
  {
    if (output->HasArray(arrays[i].name.c_str()))
    {
      continue;
    }
    requireMemory(8.0 * arrays[i].components * static_cast<double>(part.count()),
                  "Resolution, or turn PassArrays off");
    Channels channels = channelsOf({arrays[i]});
    channels.smoothCells = false;
    const PassedArray passed(arrays[i], part.count());
    resample(
        job(channels, part),
        [&](int y, int z, const double* values) {
          for (int x = part.begin[0]; x < part.end[0]; ++x, values += arrays[i].components)
          {
            passed.set(part.offset(x, y, z), values);
          }
        },
        execution.step(static_cast<Index>(i), static_cast<Index>(arrays.size())));
    output->AddArray(passed.array);
  }
}

void FieldSource::passArrays(const std::vector<Vec3>& positions, vtkPointData* output,
                             const Execution& execution) const
{
  const auto& arrays = catalog().arrays();
  for (std::size_t i = 0; i < arrays.size() && survey_->hasDomain(); ++i)
  {
    if (output->HasArray(arrays[i].name.c_str()))
    {
      continue;
    }
    requireMemory(4.0 * arrays[i].components * static_cast<double>(box().count()), "Resolution");
    Channels channels = channelsOf({arrays[i]});
    channels.smoothCells = false;
    const Execution step = execution.step(static_cast<Index>(i), static_cast<Index>(arrays.size()));
    const Raster<float> raster = resampleToRaster(job(channels, box()), step.stage(0, 0.8));
    const PassedArray passed(arrays[i], static_cast<Index>(positions.size()));
    step.stage(0.8, 1).forRanges(static_cast<Index>(positions.size()), 4096,
                                 [&](Index begin, Index end) {
                                   std::vector<float> tuple(raster.channels());
                                   for (Index point = begin; point < end; ++point)
                                   {
                                     interpolate(raster, lattice(), positions[point], tuple.data());
                                     passed.set(point, tuple.data());
                                   }
                                 });
    output->AddArray(passed.array);
  }
}

} // namespace ft
