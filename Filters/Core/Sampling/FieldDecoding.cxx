#include "Core/Sampling/FieldDecoding.h"

#include "Core/Field/Blur.h"
#include "Core/Field/Error.h"

#include <numeric>

namespace ft
{
namespace
{

Raster<float> resampleAs(const Resampling& job, const Channels& channels,
                         const Execution& execution)
{
  return resampleToRaster({job.blocks, job.geometry, channels, job.frame, job.box}, execution);
}

/// Reads a tuple of two or three numbers as a world vector.
class VectorLayout
{
public:
  VectorLayout(const Resampling& job, const FieldChoice& choice)
    : count_(choice.type == FieldType::Angle ? 2 : job.channels.components())
  {
    if (count_ == 2)
    {
      axes_ = {job.frame.planarAxes()[0], job.frame.planarAxes()[1], Vec3{}};
    }
    const auto& parts = choice.components;
    if (choice.type == FieldType::Components && count_ == 2 && parts[2])
    {
      axes_ = {worldAxes[parts[0] ? 0 : 1], worldAxes[2], Vec3{}};
    }
  }

  Vec3 operator()(const double* tuple) const
  {
    return count_ == 2 ? tuple[0] * axes_[0] + tuple[1] * axes_[1] : toVec3(tuple);
  }

private:
  int count_;
  Axes axes_ = worldAxes;
};

/// Stores vectors, given along orthonormalAxes(), in a field.
class FieldWriter
{
public:
  FieldWriter(Field& field, const Frame& frame)
    : field_(field), axes(frame.orthonormalAxes()), solid_(field.lattice.dimension() == 3)
  {
    for (int i = 0; i < 3; ++i)
    {
      toLattice_[i] = frame.pixelSize() * frame.vectorToLattice(axes[i]);
      square_ &= norm(toLattice_[i] - worldAxes[i]) < 1e-9 || (i == 2 && !solid_);
    }
  }

  /// Writes the row from `decode(values)`, which gives a direction and a magnitude.
  template <class Decode>
  void writeRow(int y, int z, const double* values, int count, const Decode& decode) const
  {
    const int first = field_.box().begin[0];
    float* direction = field_.direction.at(first, y, z);
    float* magnitude = field_.magnitude.at(first, y, z);
    std::uint8_t* valid = field_.valid.at(first, y, z);
    const int length = field_.box().size(0);
    const bool solid = solid_;
    const bool square = square_;
    for (int x = 0; x < length; ++x, values += count)
    {
      const bool known = !std::isnan(values[0]);
      auto [unit, size] = known ? decode(values) : std::pair<Vec3, double>{};
      if (!square)
      {
        unit = combine(toLattice_, unit);
        unit = normalized({unit.x, unit.y, solid ? unit.z : 0});
      }
      const bool finite = std::isfinite(size + unit.x);
      *direction++ = finite ? static_cast<float>(unit.x) : 0;
      *direction++ = finite ? static_cast<float>(unit.y) : 0;
      if (solid)
      {
        *direction++ = finite ? static_cast<float>(unit.z) : 0;
      }
      magnitude[x] = finite ? toFloat(size) : 0;
      valid[x] = known && finite ? 1 : 0;
    }
  }

  /// The direction and length of the part of a world vector that lies in the domain.
  std::pair<Vec3, double> split(const Vec3& world) const
  {
    Vec3 v = project(axes, world);
    double scale = 1;
    if (const double squared = dot(v, v); !(squared > 1e-280 && squared < 1e280))
    {
      scale = std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)});
      if (!(scale > 0))
      {
        return {};
      }
      v = {v.x / scale, v.y / scale, v.z / scale};
    }
    const double across = solid_ ? 0 : std::exchange(v.z, 0);
    const double length = norm(v);
    // What is left of a vector normal to the plane is rounding error.
    return length > 1e-6 * std::abs(across) ? std::pair{(1 / length) * v, scale * length}
                                            : std::pair<Vec3, double>{};
  }

private:
  Field& field_;

public:
  const Axes axes;

private:
  bool solid_;
  bool square_ = true;
  Axes toLattice_;
};

/// Channels for a tensor along `axes`: xx, yy and xy in a plane, all six in space.
Channels tensorChannels(const Resampling& job, const FieldChoice& choice, Axes axes)
{
  Channels channels = job.channels;
  const int components = channels.components();
  const bool solid = job.frame.lattice().dimension() == 3;
  const bool outerProduct = choice.type == FieldType::Undirected;
  for (Vec3& axis : axes)
  {
    if (!outerProduct && components <= 4)
    {
      axis = {dot(axis, job.frame.planarAxes()[0]), dot(axis, job.frame.planarAxes()[1]), 0};
    }
  }
  channels.converted = solid ? 6 : 3;
  channels.convert = [=, vector = VectorLayout(job, choice), order = choice.order,
                      floor = choice.tensorFloor](const double* tuple, double* values) {
    // The outer product forgets a vector's sign, so that opposite neighbours do not cancel.
    const Vec3 v = outerProduct ? vector(tuple) : Vec3{};
    const Tensor3 tensor =
        outerProduct ? Tensor3{v.x * v.x, v.y * v.y, v.z * v.z, v.x * v.y, v.y * v.z, v.x * v.z}
                     : unpackTensor(tuple, components, order);
    const auto entry = [&](int i, int j) { return bilinearForm(tensor, axes[i], axes[j]); };
    const Tensor3 turned = solid ? Tensor3{entry(0, 0), entry(1, 1), entry(2, 2),
                                           entry(0, 1), entry(1, 2), entry(0, 2)}
                                 : Tensor3{entry(0, 0), entry(1, 1), entry(0, 1)};
    std::copy_n(turned.begin(), solid ? 6 : 3, values);
    const auto isSmall = [&](double value) { return std::abs(value) <= floor; };
    values[0] = std::all_of(tensor.begin(), tensor.end(), isSmall) ? noValue : values[0];
  };
  return channels;
}

template <class Decode>
void writeField(const Resampling& job, const Channels& channels, const FieldWriter& writer,
                const Execution& execution, const Decode& decode)
{
  resample(
      {job.blocks, job.geometry, channels, job.frame, job.box},
      [&, count = channels.count()](int y, int z, const double* values) {
        writer.writeRow(y, z, values, count, decode);
      },
      execution);
}

void decodeVectors(const Resampling& job, const FieldChoice& choice, const FieldWriter& writer,
                   const Execution& execution)
{
  Channels channels = job.channels;
  if (choice.type == FieldType::Angle)
  {
    channels.converted = 2;
    channels.convert = [unit = choice.angleUnits == AngleUnits::Degrees ? pi / 180 : 1](
                           const double* angle, double* values) {
      values[0] = std::cos(unit * *angle);
      values[1] = std::sin(unit * *angle);
    };
  }
  writeField(job, channels, writer, execution,
             [&, vector = VectorLayout(job, choice)](const double* values) {
               return writer.split(vector(values));
             });
}

void decodeLines(const Resampling& job, const FieldChoice& choice, const FieldWriter& writer,
                 const Execution& execution)
{
  const bool solid = job.frame.lattice().dimension() == 3;
  writeField(job, tensorChannels(job, choice, writer.axes), writer, execution,
             [&](const double* t) {
               const Eigensystem eigen = solid ? eigensystem({t[0], t[1], t[2], t[3], t[4], t[5]})
                                               : eigensystem(t[0], t[1], t[2]);
               if (choice.type == FieldType::TensorMinor)
               {
                 return std::pair{eigen.minorAxis, std::abs(eigen.minor)};
               }
               return std::pair{eigen.majorAxis, choice.type == FieldType::Undirected
                                                     ? std::sqrt(std::abs(eigen.major))
                                                     : std::abs(eigen.major)};
             });
}

/// Linear interpolation has a gradient that jumps from cell to cell, so the blur spans at least a
/// cell.
double gradientSigma(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame)
{
  const double cell = geometry.cellSize / frame.pixelSize();
  return std::hypot(choice.blur, cell > 1.5 ? std::min(0.6 * cell, 64.0) : 0);
}

void decodeGradient(const Resampling& job, const FieldChoice& choice, const FieldWriter& writer,
                    const Execution& execution)
{
  const Lattice& lattice = job.frame.lattice();
  const double sigma = gradientSigma(choice, job.geometry, job.frame);
  const Box wide = lattice.halo(job.box, blurRadius(sigma));
  requireMemory(48.0 * static_cast<double>(wide.count()), "Resolution");
  // The gradient comes before the blur, which would otherwise bend contours at borders and holes.
  Raster<float> slopes = gradient(
      decodeScalars({job.blocks, job.geometry, job.channels, job.frame, lattice.halo(wide, 1)},
                    execution.stage(0, 0.3)),
      0, lattice, wide, execution.stage(0.3, 0.4));
  slopes = gaussianBlur(slopes, lattice, job.box, sigma, execution.stage(0.4, 0.9));

  const Axes dual = dualAxes(job.frame.steps());
  const Vec3 normal = cross(job.frame.planarAxes()[0], job.frame.planarAxes()[1]);
  const int count = slopes.channels();
  execution.stage(0.9, 1).forRows(job.box, [&](int y, int z) {
    const float* row = slopes.at(job.box.begin[0], y, z);
    const std::vector<double> values(row, row + Index{job.box.size(0)} * count);
    writer.writeRow(y, z, values.data(), count, [&](const double* slope) {
      const Vec3 world = combine(dual, {slope[0], slope[1], count == 3 ? slope[2] : 0});
      return writer.split(choice.type == FieldType::Contour ? cross(normal, world) : world);
    });
  });
}

FieldType likeliestType(const ArrayInfo& array, int dimension)
{
  if (array.components == 1 || array.isColor())
  {
    return dimension == 3 ? FieldType::Gradient : FieldType::Contour;
  }
  return array.components <= 3 ? FieldType::Vector : FieldType::TensorMajor;
}

void checkComponents(const FieldChoice& choice, const Catalog& catalog)
{
  if (std::count_if(choice.components.begin(), choice.components.end(),
                    [](const ArrayChoice& part) { return bool(part); }) < 2)
  {
    catalog.require({"", false, choice.components[0] ? "ComponentY" : "ComponentX"});
  }
  const std::vector<ArrayInfo> parts = arraysOf(choice, catalog);
  for (const ArrayInfo& part : parts)
  {
    if (part.components != 1 || part.onCells != parts[0].onCells)
    {
      throw Error(message("\"", part.name,
                          "\" does not suit FieldType Components. Choose scalar arrays, all on "
                          "points or all on cells."));
    }
  }
}

} // namespace

FieldChoice resolve(FieldChoice choice, const Catalog& catalog, int dimension)
{
  choice.array = catalog.orLikeliestField(choice.array);
  const ArrayInfo* named = catalog.find(choice.array);
  const bool partsGiven = choice.components[0] && choice.components[1];
  if (choice.type == FieldType::Components ||
      (choice.type == FieldType::Auto && partsGiven && (!named || named->components == 1)))
  {
    choice.type = FieldType::Components;
    checkComponents(choice, catalog);
    return choice;
  }

  const ArrayInfo& array = catalog.require(choice.array);
  if (const auto parts = componentsStartingAt(array, catalog.arrays());
      parts[0] && (choice.type == FieldType::Auto || choice.type == FieldType::Vector))
  {
    choice.type = FieldType::Components;
    for (int axis = 0; axis < 3; ++axis)
    {
      choice.components[axis] = {parts[axis] ? parts[axis]->name : "", array.onCells};
    }
    return choice;
  }
  choice.type = choice.type == FieldType::Auto ? likeliestType(array, dimension) : choice.type;
  const auto need = [&](bool suits, const char* what) {
    if (!suits)
    {
      throw Error(message("\"", array.name, "\" has ", array.components,
                          array.components == 1 ? " component" : " components", ", but ", what,
                          ". Choose another ", choice.array.property, " or FieldType."));
    }
  };
  switch (choice.type)
  {
    case FieldType::Angle:
      need(array.components == 1, "an angle has 1");
      break;
    case FieldType::TensorMajor:
    case FieldType::TensorMinor:
      need(isTensorSize(array.components), "a tensor has 3, 4, 6, 7 or 9");
      break;
    case FieldType::Gradient:
    case FieldType::Contour:
      need(array.components <= 4, "a grey or colour image has at most 4");
      break;
    default:
      need(array.components == 2 || array.components == 3, "a vector has 2 or 3");
  }
  if (choice.type == FieldType::Contour && dimension == 3)
  {
    throw Error("Contours in a volume are surfaces and have no single direction. Set FieldType to "
                "Gradient, or Domain to Slice.");
  }
  return choice;
}

std::vector<ArrayInfo> arraysOf(const FieldChoice& choice, const Catalog& catalog)
{
  if (choice.type != FieldType::Components)
  {
    return {catalog.require(choice.array)};
  }
  std::vector<ArrayInfo> parts;
  for (const ArrayChoice& part : choice.components)
  {
    if (part)
    {
      parts.push_back(catalog.require(part));
    }
  }
  return parts;
}

std::vector<ArrayInfo> likelyArraysOf(const FieldChoice& choice, const Catalog& catalog)
{
  try
  {
    return arraysOf(resolve(choice, catalog, 2), catalog);
  }
  catch (const Error&)
  {
    // A filter that needs the field reports this when it asks for it.
    return {};
  }
}

Field decodeField(const Resampling& job, const FieldChoice& choice, const Execution& execution)
{
  Field field(job.frame.lattice(), job.box);
  field.undirected = choice.isUndirected();
  const bool ofImage = choice.type == FieldType::Gradient || choice.type == FieldType::Contour;
  (field.undirected ? decodeLines
   : ofImage        ? decodeGradient
                    : decodeVectors)(job, choice, FieldWriter(field, job.frame), execution);
  return field;
}

Raster<float> decodeTensors(const Resampling& job, const FieldChoice& choice,
                            const Execution& execution)
{
  return resampleAs(job, tensorChannels(job, choice, job.frame.orthonormalAxes()), execution);
}

Raster<float> decodeScalars(const Resampling& job, const Execution& execution)
{
  Channels channels = job.channels;
  const ArrayInfo& array = channels.arrays[0];
  channels.converted = 1;
  if (array.isBytes() && array.components > 1)
  {
    channels.convert = [count = array.components](const double* tuple, double* value) {
      *value = luminance(tuple, count) / 255;
    };
  }
  else if (array.components > 1)
  {
    channels.convert = [count = array.components](const double* tuple, double* value) {
      *value = std::sqrt(std::inner_product(tuple, tuple + count, tuple, 0.0));
    };
  }
  return resampleAs(job, channels, execution);
}

int decodingMargin(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame)
{
  const bool mayBlur = choice.type == FieldType::Auto || choice.type == FieldType::Gradient ||
                       choice.type == FieldType::Contour;
  return mayBlur ? blurRadius(gradientSigma(choice, geometry, frame)) + 1 : 0;
}

} // namespace ft
