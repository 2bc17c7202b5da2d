#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Metric/SampleMetric.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{

PrincipalAxes SampleMetric::axesOf(const Tensor3& tensor) const
{
  PrincipalAxes shape =
      isStress()
          ? packing::stressAxes(tensor, typicalStress_, choice_.elongation)
          : packing::tensorAxes(tensor, type_ == MetricType::Tensor ? choice_.exponent : -0.5);
  if (Vec3& lengths = shape.values; resizes() && lengths.x > 0)
  {
    const double power = ratioPower();
    lengths = {1, std::pow(lengths.y / lengths.x, power),
               std::max(std::pow(lengths.z / lengths.x, power), 1e-6)};
    lengths.y = std::max(lengths.y, lengths.z);
    const double radius =
        meanRadius(isStress() ? eigensystem(tensor) : Eigensystem(), lengths.z, 3);
    lengths = (radius / std::cbrt(lengths.y * lengths.z)) * lengths;
  }
  return shape;
}

void SampleMetric::readSolids()
{
  const Lattice& lattice = source_.lattice();
  if (type_ == MetricType::Vector)
  {
    vectors_ = &source_.field();
    solids_ = packing::vectorSolids(*vectors_, source_.typicalPeakMagnitude(), choice_.elongation);
  }
  else if (type_ == MetricType::Scalar || type_ == MetricType::Image)
  {
    if (choice_.type == MetricType::Image)
    {
      throw Error("MetricType Image has no 3D form. Choose Scalar, or set Domain to Slice.");
    }
    type_ = MetricType::Scalar;
    solids_ = packing::densitySolids(source_.scalars(field_.array), lattice,
                                     std::min(0.0, source_.range(field_.array).low));
  }
  else
  {
    solids_ = packing::tensorSolids(
        tensors(type_ == MetricType::Tensor), lattice,
        [this](const Tensor3& tensor) { return axesOf(tensor); },
        type_ == MetricType::Metric || (type_ == MetricType::Tensor && choice_.exponent < 0));
  }
}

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
    const auto [given, axes] = axesOf(whole[i]);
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
    stresses.push_back(principalAxes(whole[i]).values);
  }
  setSamples(glyphs, samples, true);
  if (isStress())
  {
    samples.add(Array::of(principalStressesName, stresses));
  }
}

Output metricImage(const packing::SolidMetric& metric, double scale, const Frame& frame,
                   const Execution& execution)
{
  const Box box = metric.lattice.box();
  Axes toLattice;
  for (int axis = 0; axis < 3; ++axis)
  {
    toLattice[axis] = (scale > 0 ? 1 / scale : 0) * frame.vectorToLattice(worldAxes[axis]);
  }
  Raster<float> values(box, 6, noValue);
  Raster<std::uint8_t> valid(box);
  execution.forRows(box, [&](int y, int z) {
    for (int x = 0; x < box.end[0]; ++x)
    {
      valid(x, y, z) = scale > 0 && !std::isnan(metric.values(x, y, z)) ? 1 : 0;
      for (int i = 0; i < 6 && valid(x, y, z) != 0; ++i)
      {
        values.at(x, y, z)[i] = toFloat(bilinearForm(toTensor(metric.values.at(x, y, z)),
                                                     toLattice[i % 3], toLattice[(i + i / 3) % 3]));
      }
    }
  });
  Output image{frame.image()};
  image.add(Array::of(metricName, std::move(values)), Role::Scalars);
  image.addValidMask(std::move(valid));
  return image;
}

} // namespace ft
