// The arrays and images that tell what a SampleMetric has read.
#include "Core/Engine/Titles.h"
#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Metric/SampleMetric.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{
namespace
{

template <class ValueAt>
void setScalars(const char* name, const std::vector<Vec3>& positions, Output& output,
                const ValueAt& valueAt)
{
  Raster<float> values(Box::ofSize(static_cast<int>(positions.size()), 1));
  std::transform(positions.begin(), positions.end(), values.begin(),
                 [&](const Vec3& position) { return toFloat(valueAt(position)); });
  output.add(Array::of(name, std::move(values)), Role::Scalars);
}

/// The greatest and the least eigenvalue at a lattice position; NaN where there is no tensor.
std::pair<double, double> extremesAt(const Raster<float>& tensors, const Frame& frame,
                                     const Vec3& position)
{
  const Lattice& lattice = frame.lattice();
  Vec3 sums;
  const auto add = [&](const float* t, double weight) {
    if (!std::isnan(t[0]))
    {
      const Eigensystem eigen =
          tensors.channels() == 6 ? eigensystem(toTensor(t)) : eigensystem(t[0], t[1], t[2]);
      sums = sums + weight * Vec3{eigen.major, eigen.minor, 1};
    }
  };
  if (frame.atlas() != nullptr)
  {
    // Each texel has axes of its own, so their components cannot be mixed.
    forCorners(lattice, lattice.box(), position,
               [&](int x, int y, int z, double weight) { add(tensors.at(x, y, z), weight); });
  }
  else
  {
    std::array<float, 6> t{};
    interpolate(tensors, lattice, position, t.data());
    add(t.data(), 1);
  }
  const double total = sums.z > 0 ? sums.z : noValue;
  return {sums.x / total, sums.y / total};
}

} // namespace

void SampleMetric::addSolidArrays(const std::vector<Vec3>& positions, Output& output) const
{
  if (type_ == MetricType::Metric)
  {
    return;
  }
  std::vector<Vec3> values;
  for (const Vec3& position : positions)
  {
    std::array<float, 6> t{};
    interpolate(*tensors_, source_.lattice(), position, t.data());
    const auto [eigenvalues, axes] = principalAxes(toTensor(t.data()));
    const Vec3 value = isStress() ? eigenvalues
                                  : fractionalAnisotropy(toTensor(t.data())) *
                                        normalized(source_.frame().vectorToWorld(axes[0]));
    values.push_back(isFinite(value) ? value : Vec3{});
  }
  output.add(Array::of(isStress() ? principalStressesName : principalDirectionName, values));
}

void SampleMetric::makeWhole(Output& samples, double maxAnisotropy) const
{
  const std::vector<Tensor3> whole = wholeTensors(samples);
  std::vector<packing::Glyph> glyphs = glyphsOf({uniformMesh(samples.points), samples.arrays});
  if (!glyphs.empty() &&
      (!tensors_ || whole.empty() || source_.basisOf(field_).kind > Basis::Cartesian))
  {
    throw Error("WholeTensor needs one array of 6, 7 or 9 Cartesian components. Choose such a "
                "Field, or turn it off.");
  }
  std::vector<Vec3> stresses;
  for (std::size_t i = 0; i < glyphs.size(); ++i)
  {
    packing::Glyph& glyph = glyphs[i];
    const PrincipalAxes eigen = principalAxes(whole[i]);
    const auto [given, axes] = shapeOf(eigen, 3);
    // One that is indefinite only across the plane keeps its ellipse, and no thickness.
    if (given.x > 0)
    {
      const Vec3 lengths = (1 / given.x) * packing::withAnisotropy(given, maxAnisotropy,
                                                                   type_ == MetricType::Metric);
      const Tensor3 shape =
          tensorOf({lengths.x * lengths.x, lengths.y * lengths.y, lengths.z * lengths.z}, axes);
      const Vec3 u = (1 / dot(glyph.major, glyph.major)) * glyph.major;
      const Vec3 v = (1 / dot(glyph.minor, glyph.minor)) * glyph.minor;
      const double size =
          1 / std::sqrt(eigensystem(quadraticForm(shape, u), quadraticForm(shape, v),
                                    bilinearForm(shape, u, v))
                            .major);
      glyph = {glyph.centre, size * lengths.x * axes[0], size * lengths.z * axes[2], true,
               size * lengths.y * axes[1]};
    }
    else
    {
      glyph = {glyph.centre, glyph.major, 0.01 * cross(normalized(glyph.major), glyph.minor), true,
               glyph.minor};
    }
    stresses.push_back(eigen.values);
  }
  setSamples(glyphs, samples, true);
  if (isStress())
  {
    samples.add(Array::of(principalStressesName, stresses));
  }
}

std::vector<Tensor3> SampleMetric::wholeTensors(const Output& samples) const
{
  const Array* array = findArray(samples.arrays, field_.array.name);
  std::vector<Tensor3> whole(
      array && array->components >= 6 && array->components <= 9 ? array->tuples : 0);
  const TensorTuples tuples = TensorTuples::of(array ? *array : Array(), field_.order);
  std::array<double, 9> tuple{};
  for (Index i = 0; i < static_cast<Index>(whole.size()); ++i)
  {
    array->read(i, 1, 1, tuple.data(), array->components);
    whole[i] = tuples(tuple.data());
  }
  return whole;
}

void SampleMetric::addPrincipalDirections(Output& output) const
{
  const Array* array = findArray(output.arrays, field_.array.name);
  if (!array || array->components < 6 || array->components > 9)
  {
    return;
  }
  std::vector<Vec3> directions;
  for (const Tensor3& tensor : wholeTensors(output))
  {
    const Vec3 direction = fractionalAnisotropy(tensor) * eigensystem(tensor).majorAxis;
    directions.push_back(isFinite(direction) ? direction : Vec3{});
  }
  output.add(Array::of(principalDirectionName, directions));
}

void SampleMetric::addArrays(const std::vector<Vec3>& positions, Output& output,
                             const Execution& execution) const
{
  const Lattice& lattice = source_.lattice();
  if (type_ == MetricType::Vector)
  {
    addTitles(source_, output);
    setScalars(magnitudeName, positions, output, [&](const Vec3& position) {
      Vec3 sums;
      forCorners(lattice, lattice.box(), position, [&](int x, int y, int z, double weight) {
        sums = sums + weight * Vec3{vectors_->magnitude(x, y, z), 1.0 * vectors_->valid(x, y, z)};
      });
      return sums.y > 0 ? sums.x / sums.y : noValue;
    });
    if (!vectors_->undirected)
    {
      output.add(Array::of(directedName, std::vector<std::int8_t>(positions.size(), 1)));
    }
  }
  else if (isStress())
  {
    setScalars(principalStressName, positions, output, [&](const Vec3& position) {
      const auto [major, minor] = extremesAt(*tensors_, source_.frame(), position);
      return major >= -minor ? major : minor;
    });
  }
  source_.passArrays(positions, output.arrays, execution);
  if (inVolume() && tensors_)
  {
    addSolidArrays(positions, output);
  }
  else if (type_ == MetricType::Tensor)
  {
    addPrincipalDirections(output);
  }
  else if (const Array* array = findArray(output.arrays, field_.array.name);
           array && array->components <= 4 &&
           (type_ == MetricType::Scalar || type_ == MetricType::Image))
  {
    output.add(*array, Role::Scalars);
  }
}

Output metricImage(const packing::MetricGrid& grid, double scale, const Frame& frame,
                   const Execution& execution)
{
  const Box box = frame.lattice().box();
  const bool solid = frame.lattice().dimension() == 3;
  const auto planar = Frame(frame.image(), {}).planarAxes();
  Axes axes = solid ? worldAxes : Axes{planar[0], planar[1]};
  for (Vec3& axis : axes)
  {
    axis = 1 / scale * frame.vectorToLattice(axis);
  }
  const bool blank = !(scale > 0 && std::isfinite(scale));
  const int channels = grid.values.channels();
  Raster<float> values =
      blank ? Raster<float>(box, channels, noValue) : Raster<float>(box, channels);
  Raster<std::uint8_t> valid = blank ? Raster<std::uint8_t>(box, 1, 0) : Raster<std::uint8_t>(box);
  execution.forRows(blank || solid ? Box() : box, [&](int y, int) {
    packing::changeAxes(grid.values.at(0, y), box.size(0), axes[0], axes[1], values.at(0, y),
                        valid.at(0, y));
  });
  execution.aside().forPixels(blank || !solid ? Box() : box, [&](int x, int y, int z) {
    const Tensor3 g = toTensor(grid.values.at(x, y, z));
    valid(x, y, z) = std::isnan(g[0]) ? 0 : 1;
    for (int i = 0; i < 6; ++i)
    {
      values.at(x, y, z)[i] = toFloat(bilinearForm(g, axes[i % 3], axes[(i + i / 3) % 3]));
    }
  });
  Output image{frame.image()};
  image.add(Array::of(metricName, std::move(values)), Role::Scalars);
  image.addValidMask(std::move(valid));
  return image;
}

} // namespace ft
