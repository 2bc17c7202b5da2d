#include "Core/Resample/FieldDecoding.h"

#include "Core/Domain/MappedPlane.h"
#include "Core/Grid/Blur.h"
#include "Core/Resample/FieldTuples.h"
#include "Core/Resample/LocalBasis.h"
#include "Core/Resample/Smoothing.h"
#include "Core/Resample/VectorKernel.h"

#include <atomic>
#include <numeric>

namespace ft
{
namespace
{

/// Fills a field, row by row, from vectors or tensors along the frame's orthonormal axes.
class FieldWriter
{
public:
  FieldWriter(Field& field, const Frame& frame)
    : field_(field), mapped_(frame.mapped()), dimension_(field.lattice.dimension()),
      first_(field.box().begin[0]), length_(field.box().size(0))
  {
    for (int i = 0; i < dimension_; ++i)
    {
      toLattice_[i] = frame.pixelSize() * frame.vectorToLattice(frame.orthonormalAxes()[i]);
      square_ &= norm(toLattice_[i] - worldAxes[i]) < 1e-9;
    }
  }

  /// Takes vectors of `count` components, in whose terms the frame's axes are `axes`.
  void writeVectors(int y, int z, const double* values, int count, const Axes& axes)
  {
    if (splitVectors({values, count, length_, field_.direction.at(first_, y, z), dimension_,
                      field_.magnitude.at(first_, y, z), field_.valid.at(first_, y, z)},
                     axes))
    {
      projected = true;
    }
    fitToPixels(y, z);
  }

  void writeTensors(int y, int z, const double* t, FieldType type) const
  {
    float* direction = field_.direction.at(first_, y, z);
    float* magnitude = field_.magnitude.at(first_, y, z);
    float* principal =
        field_.principalValue.empty() ? nullptr : field_.principalValue.at(first_, y, z);
    std::uint8_t* valid = field_.valid.at(first_, y, z);
    const bool solid = dimension_ == 3;
    for (int x = 0, length = length_; x < length; ++x, t += solid ? 6 : 3)
    {
      const auto [unit, size] =
          std::isnan(t[0]) ? std::pair<Vec3, double>({}, NAN)
          : solid          ? lineOf(eigensystem({t[0], t[1], t[2], t[3], t[4], t[5]}), type)
                           : lineOf(eigensystem(t[0], t[1], t[2]), type);
      const bool known = std::isfinite(size + unit.x);
      direction = store(known ? unit : Vec3{}, direction);
      magnitude[x] = known ? toFloat(std::abs(size)) : 0;
      if (principal)
      {
        principal[x] = known ? toFloat(size) : 0;
      }
      valid[x] = known ? 1 : 0;
    }
    fitToPixels(y, z);
  }

  /// See Field.
  std::atomic<bool> projected{false};

private:
  /// The direction that a line field shows of a tensor, and its signed eigenvalue. For an
  /// undirected vector, that is its length.
  static std::pair<Vec3, double> lineOf(const Eigensystem& eigen, FieldType type)
  {
    if (type == FieldType::TensorBoth)
    {
      // In pure shear, rounding must not choose between two values of one size.
      return {eigen.majorAxis, 1.0001 * eigen.major >= -eigen.minor ? eigen.major : eigen.minor};
    }
    const bool ofVector = type == FieldType::Undirected || type == FieldType::UndirectedAngle;
    return type == FieldType::TensorMinor
               ? std::pair{eigen.minorAxis, eigen.minor}
               : std::pair{eigen.majorAxis,
                           ofVector ? std::sqrt(std::abs(eigen.major)) : eigen.major};
  }

  /// Returns the place of the next pixel's direction.
  float* store(const Vec3& unit, float* direction) const
  {
    direction[0] = static_cast<float>(unit.x);
    direction[1] = static_cast<float>(unit.y);
    if (dimension_ == 3)
    {
      direction[2] = static_cast<float>(unit.z);
    }
    return direction + dimension_;
  }

  /// Where pixels are not square, a direction on the lattice differs from that in the world.
  void fitToPixels(int y, int z) const
  {
    for (int x = first_; (mapped_ || !square_) && x < first_ + length_; ++x)
    {
      const Vec3 given = field_.directionAt(x, y, z);
      if (given == Vec3{})
      {
        continue;
      }
      Vec3 turned = mapped_ ? mapped_->mapping().toPixels(x, y, given) : combine(toLattice_, given);
      turned.z = dimension_ == 3 ? turned.z : 0;
      store(normalized(turned), field_.direction.at(x, y, z));
    }
  }

  Field& field_;
  const MappedPlane* mapped_;
  int dimension_;
  int first_;
  int length_;
  bool square_ = true;
  Axes toLattice_;
};

/// Turns a planar tensor, keeping its eigenvalues, so that one eigenvector runs as `shown` makes
/// it.
template <class Shown> void turnTensor(double* t, bool byMinor, const Shown& shown)
{
  const Eigensystem eigen = eigensystem(t[0], t[1], t[2]);
  const Vec3 along = normalized(shown(byMinor ? eigen.minorAxis : eigen.majorAxis));
  if (!(along == Vec3{}))
  {
    const double own = byMinor ? eigen.minor : eigen.major;
    const double other = byMinor ? eigen.major : eigen.minor;
    t[0] = other + (own - other) * along.x * along.x;
    t[1] = other + (own - other) * along.y * along.y;
    t[2] = (own - other) * along.x * along.y;
  }
}

/// A world vector along `axes`, in the direction that it has on a map. Unless `asRate` is set, its
/// part in the domain keeps its true length.
Vec3 vectorOnMap(const Vec3& world, const Axes& axes, double stretch, bool solid, bool asRate)
{
  const Vec3 given = project(axes, world);
  const Vec3 shown = project(axes, {stretch * world.x, world.y, world.z});
  if (stretch == 1 || asRate)
  {
    return shown;
  }
  const auto squared = [=](const Vec3& v) {
    return v.x * v.x + v.y * v.y + (solid ? v.z * v.z : 0);
  };
  const double ratio = std::sqrt(squared(given) / squared(shown));
  return std::isfinite(ratio)
             ? Vec3{ratio * shown.x, ratio * shown.y, solid ? ratio * shown.z : given.z}
             : shown;
}

/// The job with other channels, under the blur of FieldSmoothing.
void resampleField(const Resampling& job, const Channels& channels, const FieldChoice& choice,
                   const RowSink& sink, const Execution& execution)
{
  resampleSmoothed({job.blocks, job.geometry, channels, job.frame, job.box},
                   smoothingSigma(choice, job.geometry, job.frame), sink, execution);
}

/// Gives rows of vectors or tensors along the frame's orthonormal axes.
void decodeOnLattice(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
                     const Execution& execution)
{
  const bool solid = job.frame.lattice().dimension() == 3;
  const bool undirected = choice.isUndirected();
  const Axes axes = job.frame.orthonormalAxes();
  const FieldTuples tuples(job, choice);
  if (isCartesian(choice))
  {
    resampleField(job, tuples.along(axes, solid), choice, sink, execution);
    return;
  }
  // Other bases turn after the interpolation, which is then exact for a field that turns with them.
  const Channels channels = undirected ? tuples.along(worldAxes, true) : tuples.components();
  const LocalBasis basis(job, choice.basis, execution.aside());
  const auto turnRow = [&, count = channels.count()](int y, int z, const double* v) {
    const int width = undirected && solid ? 6 : 3;
    std::vector<double> row(Index{job.box.size(0)} * width, NAN);
    double* turned = row.data();
    for (int x = job.box.begin[0]; x < job.box.end[0]; ++x, v += count, turned += width)
    {
      if (std::isnan(v[0]))
      {
        continue;
      }
      const auto [local, stretch] = basis.at(x, y, z);
      if (!undirected)
      {
        const Vec3 own = count == 3 ? toVec3(v) : v[0] * tuples.axes()[0] + v[1] * tuples.axes()[1];
        writeVector(vectorOnMap(combine(local, own), axes, stretch, solid, choice.mapRates),
                    turned);
        continue;
      }
      writeEntries({v[0], v[1], v[2], v[3], v[4], v[5]}, within(local, axes), solid, turned);
      if (stretch != 1 && !solid && !std::isnan(turned[0]))
      {
        turnTensor(turned, choice.type == FieldType::TensorMinor,
                   [&, wider = stretch](const Vec3& axis) {
                     const Vec3 world = combine(axes, axis);
                     return project(axes, {wider * world.x, world.y, world.z});
                   });
      }
    }
    sink(y, z, row.data());
  };
  resampleField(job, channels, choice, turnRow, execution);
}

/// Linear interpolation has a gradient that jumps from cell to cell, so the blur spans at least a
/// cell.
double gradientSigma(const FieldChoice& choice, const InputGeometry& geometry, const Frame& frame)
{
  const double cell = geometry.typicalCell / frame.pixelSize();
  return std::hypot(choice.blur, cell > 1.5 ? std::min(0.6 * cell, 64.0) : 0,
                    std::min(smoothingSigma(choice, geometry, frame), 256.0));
}

/// Gives rows of a scalar's gradient, or of its contours' direction, as decodeOnLattice() does.
void decodeGradient(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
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

  const Axes even = dualAxes(job.frame.steps());
  const Vec3 normal = cross(job.frame.planarAxes()[0], job.frame.planarAxes()[1]);
  const Axes axes = job.frame.orthonormalAxes();
  execution.aside().forRows(job.box, [&](int y, int z) {
    std::vector<double> row(Index{job.box.size(0)} * 3);
    const float* slope = slopes.at(job.box.begin[0], y, z);
    for (std::size_t i = 0; i < row.size(); i += 3, slope += slopes.channels())
    {
      const Axes dual =
          job.frame.mapped()
              ? dualAxes(job.frame.stepsAt(job.box.begin[0] + static_cast<int>(i / 3), y))
              : even;
      const Vec3 world = combine(dual, {slope[0], slope[1], slopes.channels() == 3 ? slope[2] : 0});
      writeVector(project(axes, choice.type == FieldType::Contour ? cross(normal, world) : world),
                  &row[i]);
    }
    sink(y, z, row.data());
  });
}

using Decoder = decltype(&decodeOnLattice);

Decoder decoderFor(const Frame& frame, const FieldChoice& choice)
{
  return frame.sites() ? decodeOnSurface : isOfScalar(choice) ? decodeGradient : decodeOnLattice;
}

} // namespace

Field decodeField(const Resampling& job, const FieldChoice& choice, const Execution& execution)
{
  Field field(job.frame.lattice(), job.box);
  field.undirected = choice.isUndirected();
  field.principalValue = Raster<float>(choice.isTensor() ? job.box : Box());
  FieldWriter writer(field, job.frame);
  const Decoder decode = decoderFor(job.frame, choice);
  if (decode == decodeOnLattice && isCartesian(choice) && !field.undirected &&
      !job.channels.arrays.empty())
  {
    // The commonest field goes to the writer as it is stored, which turns it at no cost.
    const FieldTuples tuples(job, choice);
    const Channels channels = tuples.components();
    const Axes axes = within(tuples.axes(), job.frame.orthonormalAxes());
    const auto write = [&](int y, int z, const double* row) {
      writer.writeVectors(y, z, row, channels.count(), axes);
    };
    resampleField(job, channels, choice, write, execution);
  }
  else
  {
    const auto write = [&](int y, int z, const double* row) {
      field.undirected ? writer.writeTensors(y, z, row, choice.type)
                       : writer.writeVectors(y, z, row, 3, worldAxes);
    };
    decode(job, choice, write, execution);
  }
  field.projected = writer.projected;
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
  const RowSink store = storingIn(tensors);
  const auto storeTurned = [&](int y, int z, const double* values) {
    std::vector<double> row(values, values + Index{3} * job.box.size(0));
    for (int x = job.box.begin[0]; x < job.box.end[0]; ++x)
    {
      if (double* t = &row[Index{3} * (x - job.box.begin[0])]; !std::isnan(t[0]))
      {
        turnTensor(t, false, [&](const Vec3& axis) {
          return job.frame.mapped()->mapping().toPixels(x, y, axis);
        });
      }
    }
    store(y, z, row.data());
  };
  decoderFor(job.frame, choice)(job, choice, job.frame.mapped() ? storeTurned : store, execution);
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
  const bool mayBlur = choice.type == FieldType::Auto || isOfScalar(choice);
  return std::max(mayBlur ? blurRadius(gradientSigma(choice, geometry, frame)) + 1 : 0,
                  smoothingReach(smoothingSigma(choice, geometry, frame)));
}

} // namespace ft
