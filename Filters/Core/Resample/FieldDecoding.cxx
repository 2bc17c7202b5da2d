#include "Core/Resample/FieldDecoding.h"

#include "Core/Grid/Blur.h"
#include "Core/Resample/LocalBasis.h"
#include "Core/Resample/Smoothing.h"
#include "Core/Resample/SurfaceDecoding.h"
#include "Core/Resample/Tuples.h"
#include "Core/Resample/VectorKernel.h"

#include <numeric>

namespace ft
{
namespace
{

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

  /// Writes the row from `decode(values, x)`, which gives a direction and a signed size.
  template <class Decode>
  void writeRow(int y, int z, const double* values, int count, const Decode& decode) const
  {
    const int first = field_.box().begin[0];
    float* direction = field_.direction.at(first, y, z);
    float* magnitude = field_.magnitude.at(first, y, z);
    float* principal =
        field_.principalValue.empty() ? nullptr : field_.principalValue.at(first, y, z);
    std::uint8_t* valid = field_.valid.at(first, y, z);
    const int length = field_.box().size(0);
    const bool solid = solid_;
    const bool square = square_;
    for (int x = 0; x < length; ++x, values += count)
    {
      const bool known = !std::isnan(values[0]);
      auto [unit, size] = known ? decode(values, first + x) : std::pair<Vec3, double>{};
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
      magnitude[x] = finite ? toFloat(std::abs(size)) : 0;
      if (principal)
      {
        principal[x] = finite ? toFloat(size) : 0;
      }
      valid[x] = known && finite ? 1 : 0;
    }
  }

  /// Writes the row as split() would, but many times faster. Returns false if it cannot.
  bool writeVectors(int y, int z, const double* values, int count, const VectorLayout& layout) const
  {
    if (!square_ || count < 2 || count > 3)
    {
      return false;
    }
    const int x = field_.box().begin[0];
    const SplitRow found =
        splitVectors({values, count, field_.box().size(0), field_.direction.at(x, y, z),
                      solid_ ? 3 : 2, field_.magnitude.at(x, y, z), field_.valid.at(x, y, z)},
                     layout.axes(), axes);
    if (found.projected && !found.extreme)
    {
      projected = true;
    }
    return !found.extreme;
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
    if (std::abs(across) > droppedShare * length && !projected.load(std::memory_order_relaxed))
    {
      projected = true;
    }
    // What is left of a vector normal to the plane is rounding error.
    return length > roundingShare * std::abs(across) ? std::pair{(1 / length) * v, scale * length}
                                                     : std::pair<Vec3, double>{};
  }

private:
  Field& field_;

public:
  const Axes axes;
  /// See Field.
  mutable std::atomic<bool> projected{false};

private:
  bool solid_;
  bool square_ = true;
  Axes toLattice_;
};

/// Turns a planar tensor, keeping its eigenvalues, so that one eigenvector runs as it does on a
/// map.
void turnOnMap(double* t, const Axes& axes, double stretch, bool byMinor)
{
  const Eigensystem eigen = eigensystem(t[0], t[1], t[2]);
  Vec3 along = combine(axes, byMinor ? eigen.minorAxis : eigen.majorAxis);
  along.x *= stretch;
  along = normalized(project(axes, along));
  if (!(along == Vec3{}))
  {
    const double own = byMinor ? eigen.minor : eigen.major;
    const double other = byMinor ? eigen.major : eigen.minor;
    t[0] = other + (own - other) * along.x * along.x;
    t[1] = other + (own - other) * along.y * along.y;
    t[2] = (own - other) * along.x * along.y;
  }
}

/// Gives rows of tensors along the frame's orthonormal axes, as writeEntries() lays them out.
void resampleTensors(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
                     const Execution& execution)
{
  const bool solid = job.frame.lattice().dimension() == 3;
  const bool cartesian = isCartesian(choice);
  const TensorLayout layout(job, choice);
  Axes axes = job.frame.orthonormalAxes();
  for (Vec3& axis : axes)
  {
    if (cartesian && layout.isPlanar())
    {
      axis = {dot(axis, job.frame.planarAxes()[0]), dot(axis, job.frame.planarAxes()[1]), 0};
    }
  }
  // Other bases turn after the interpolation, which is then exact for a field that turns with them.
  Channels channels = job.channels;
  channels.converted = solid || !cartesian ? 6 : 3;
  channels.convert = [&](const double* tuple, double* values) {
    const Tensor3 tensor = layout(tuple);
    writeEntries(tensor, cartesian ? axes : worldAxes, solid || !cartesian, values);
    const auto isSmall = [&](double value) { return std::abs(value) <= choice.tensorFloor; };
    values[0] = std::all_of(tensor.begin(), tensor.end(), isSmall) ? noValue : values[0];
  };
  const Resampling converting{job.blocks, job.geometry, channels, job.frame, job.box};
  const double sigma = smoothingSigma(choice, job.geometry, job.frame);
  if (cartesian)
  {
    resampleSmoothed(converting, sigma, sink, execution);
    return;
  }
  const LocalBasis basis(job, choice.basis, execution.aside());
  const auto turnRow = [&](int y, int z, const double* values) {
    const int width = solid ? 6 : 3;
    std::vector<double> row(Index{job.box.size(0)} * width);
    double* entries = row.data();
    for (int x = job.box.begin[0]; x < job.box.end[0]; ++x, values += 6, entries += width)
    {
      const auto [local, stretch] = basis.at(x, y, z);
      Tensor3 tensor{};
      std::copy_n(values, 6, tensor.begin());
      writeEntries(tensor,
                   {project(local, axes[0]), project(local, axes[1]), project(local, axes[2])},
                   solid, entries);
      if (stretch != 1 && !solid && !std::isnan(entries[0]))
      {
        turnOnMap(entries, axes, stretch, choice.type == FieldType::TensorMinor);
      }
    }
    sink(y, z, row.data());
  };
  resampleSmoothed(converting, sigma, turnRow, execution);
}

void decodeVectors(const Resampling& job, const FieldChoice& choice, const FieldWriter& writer,
                   const Execution& execution)
{
  Channels channels = job.channels;
  if (choice.type == FieldType::Angle)
  {
    convertAngles(choice, channels);
  }
  const VectorLayout vector(job, choice);
  const LocalBasis basis(job, choice.basis, execution.aside());
  const auto writeRow = [&](int y, int z, const double* row) {
    if (isCartesian(choice))
    {
      if (!writer.writeVectors(y, z, row, channels.count(), vector))
      {
        writer.writeRow(y, z, row, channels.count(),
                        [&](const double* values, int) { return writer.split(vector(values)); });
      }
      return;
    }
    writer.writeRow(y, z, row, channels.count(), [&](const double* values, int x) {
      const auto [axes, stretch] = basis.at(x, y, z);
      const Vec3 world = combine(axes, vector(values));
      auto [direction, length] = writer.split({stretch * world.x, world.y, world.z});
      length = stretch == 1 || choice.mapRates ? length : writer.split(world).second;
      return std::pair{direction, isFinite(world) ? length : NAN};
    });
  };
  resampleSmoothed({job.blocks, job.geometry, channels, job.frame, job.box},
                   smoothingSigma(choice, job.geometry, job.frame), writeRow, execution);
}

void decodeLines(const Resampling& job, const FieldChoice& choice, const FieldWriter& writer,
                 const Execution& execution)
{
  const bool solid = job.frame.lattice().dimension() == 3;
  const auto decode = [&](const double* t, int) {
    return lineOf(solid ? eigensystem({t[0], t[1], t[2], t[3], t[4], t[5]})
                        : eigensystem(t[0], t[1], t[2]),
                  choice.type);
  };
  resampleTensors(
      job, choice,
      [&](int y, int z, const double* row) { writer.writeRow(y, z, row, solid ? 6 : 3, decode); },
      execution);
}

/// Linear interpolation has a gradient that jumps from cell to cell, so the blur spans at least a
/// cell.
double gradientSigma(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame)
{
  const double cell = geometry.typicalCell / frame.pixelSize();
  return std::hypot(choice.blur, cell > 1.5 ? std::min(0.6 * cell, 64.0) : 0,
                    std::min(smoothingSigma(choice, geometry, frame), 256.0));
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
                    execution.step(0, 2)),
      0, lattice, wide, execution.aside());
  slopes = gaussianBlur(slopes, lattice, job.box, sigma, execution.step(1, 2));

  const Axes dual = dualAxes(job.frame.steps());
  const Vec3 normal = cross(job.frame.planarAxes()[0], job.frame.planarAxes()[1]);
  const int count = slopes.channels();
  execution.aside().forRows(job.box, [&](int y, int z) {
    const float* row = slopes.at(job.box.begin[0], y, z);
    const std::vector<double> values(row, row + Index{job.box.size(0)} * count);
    writer.writeRow(y, z, values.data(), count, [&](const double* slope, int) {
      const Vec3 world = combine(dual, {slope[0], slope[1], count == 3 ? slope[2] : 0});
      return writer.split(choice.type == FieldType::Contour ? cross(normal, world) : world);
    });
  });
}

Field decodeLatticeField(const Resampling& job, const FieldChoice& choice,
                         const Execution& execution)
{
  Field field = fieldFor(job, choice);
  const bool ofImage = choice.type == FieldType::Gradient || choice.type == FieldType::Contour;
  const FieldWriter writer(field, job.frame);
  (field.undirected ? decodeLines
   : ofImage        ? decodeGradient
                    : decodeVectors)(job, choice, writer, execution);
  field.projected = writer.projected;
  return field;
}

} // namespace

Field decodeField(const Resampling& job, const FieldChoice& choice, const Execution& execution)
{
  Field field =
      (job.frame.sites() ? decodeSurfaceField : decodeLatticeField)(job, choice, execution);
  if (choice.reverse == Reverse::On && !field.undirected)
  {
    float* parts = field.direction.begin();
    execution.aside().forItems(field.direction.size(), 1 << 18,
                               [=](Index i) { parts[i] = 0 - parts[i]; });
  }
  return field;
}

Raster<float> decodeTensors(const Resampling& job, const FieldChoice& choice,
                            const Execution& execution)
{
  Raster<float> tensors(job.box, job.frame.lattice().dimension() == 3 ? 6 : 3);
  (job.frame.sites() ? resampleSurfaceTensors : resampleTensors)(job, choice, storingIn(tensors),
                                                                 execution);
  return tensors;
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
  return resampleToRaster({job.blocks, job.geometry, channels, job.frame, job.box}, execution);
}

int decodingMargin(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame)
{
  const bool mayBlur = choice.type == FieldType::Auto || choice.type == FieldType::Gradient ||
                       choice.type == FieldType::Contour;
  return std::max(mayBlur ? blurRadius(gradientSigma(choice, geometry, frame)) + 1 : 0,
                  smoothingReach(smoothingSigma(choice, geometry, frame)));
}

} // namespace ft
