#include "Core/Resample/SurfaceDecoding.h"

#include "Core/Domain/Surface/Atlas.h"
#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Resample/FieldDecoding.h"
#include "Core/Resample/LocalBasis.h"
#include "Core/Resample/Tuples.h"

namespace ft
{
namespace
{

/// The tuple of each corner's point or cell.
Raster<float> readCorners(const Resampling& job, const Channels& channels,
                          const Execution& execution)
{
  const SurfaceMesh& mesh = job.frame.sites()->mesh();
  const int count = channels.count();
  std::vector<float> tuples;
  std::vector<bool> shown;
  for (const Block& block : job.blocks)
  {
    const ChannelReader reader(block, channels, execution.aside());
    const std::size_t first = tuples.size();
    tuples.resize(first + block.size(channels.onCells()) * count, noValue);
    execution.aside().forRanges(
        reader.complete() ? block.size(channels.onCells()) : 0, 8192, [&](Index begin, Index end) {
          std::vector<double> run((end - begin) * count);
          reader.read(begin, 1, end - begin, run.data());
          std::transform(run.begin(), run.end(), &tuples[first + begin * count], toFloat);
        });
    for (Index cell = 0; cell < block.size(true); ++cell)
    {
      shown.push_back(reader.showsCell(cell));
    }
  }
  Raster<float> values = cornerRaster(mesh, count);
  forTriangles(mesh, execution, [&](int triangle) {
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      const Index row = channels.onCells() ? mesh.cells[triangle] : mesh.nodes[corner];
      float* own = atCorner(values, corner);
      std::copy_n(&tuples[row * count], count, own);
      own[0] = shown[mesh.cells[triangle]] ? own[0] : noValue;
    }
  });
  return values;
}

/// Reads tuples, and has `turn(basis, tuple)` take each from its local basis to the world's. That
/// comes before any blending, because near a pole neighbours mean different things by east.
template <class Turn>
Raster<float> worldCorners(const Resampling& job, const Channels& channels,
                           const FieldChoice& choice, const Execution& execution, const Turn& turn)
{
  const SurfaceMesh& mesh = job.frame.sites()->mesh();
  Raster<float> values = readCorners(job, channels, execution.step(0, 3));
  Raster<float> lines;
  if (choice.basis.kind == Basis::Grid)
  {
    lines = readCorners(job, {{*job.gridAxes}}, execution.aside());
  }
  if (!lines.empty() && !channels.onCells())
  {
    blendAcrossTriangles(mesh, lines, execution.aside());
  }
  const auto turnCorners = [&](int triangle) {
    const Vec3 centre = mesh.position({triangle, equalWeights});
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      // On the axis itself there is no east.
      const Vec3 offset = mesh.corner(corner) - choice.basis.origin;
      const bool onAxis = norm(cross(choice.basis.axis, offset)) < 1e-6 * norm(offset);
      turn(LocalBasis::at(choice.basis, channels.onCells() || onAxis ? centre : mesh.corner(corner),
                          lines.empty() ? nullptr : atCorner(lines, corner)),
           atCorner(values, corner));
    }
  };
  if (!isCartesian(choice))
  {
    forTriangles(mesh, execution.step(1, 3), turnCorners);
  }
  if (channels.onCells())
  {
    blendAcrossTriangles(mesh, values, execution.aside());
  }
  smoothAcrossTriangles(mesh, choice.smoothing, values, execution.step(2, 3));
  return values;
}

Raster<float> vectorCorners(const Resampling& job, const FieldChoice& choice,
                            const Execution& execution)
{
  Channels angles;
  if (choice.type == FieldType::Angle)
  {
    convertAngles(choice, angles);
  }
  Channels channels = job.channels;
  channels.converted = 3;
  channels.convert = [&, layout = VectorLayout(job, choice)](const double* tuple, double* values) {
    if (angles.convert)
    {
      angles.convert(tuple, values);
    }
    const Vec3 vector = layout(angles.convert ? values : tuple);
    std::copy_n(std::array{vector.x, vector.y, vector.z}.begin(), 3, values);
  };
  return worldCorners(
      job, channels, choice, execution, [](const LocalBasis::AtPixel& basis, float* v) {
        const Vec3 given = combine(basis.axes, {v[0], v[1], v[2]});
        const Vec3 world = norm(given) * normalized({basis.stretch * given.x, given.y, given.z});
        std::copy_n(std::array{toFloat(world.x), toFloat(world.y), toFloat(world.z)}.begin(), 3, v);
      });
}

Raster<float> gradientCorners(const Resampling& job, double smoothing, const Execution& execution)
{
  const SurfaceMesh& mesh = job.frame.sites()->mesh();
  const Frame corners(cornerSites(job.frame.sites()->sharedMesh()), job.geometry);
  Raster<float> gradients = cornerGradients(
      mesh,
      decodeScalars({job.blocks, job.geometry, job.channels, corners, corners.lattice().box()},
                    execution.step(0, 2)),
      execution.aside());
  smoothAcrossTriangles(mesh, smoothing, gradients, execution.step(1, 2));
  return gradients;
}

/// What is left of such a field after projection depends on the mesh more than on the data.
void warnIfNormal(const SurfaceMesh& mesh, const Raster<float>& vectors, const Execution& execution)
{
  double counted = 0;
  double normal = 0;
  for (int corner = 0; corner < 3 * mesh.size(); corner += 3 * (mesh.size() / 4096) + 1)
  {
    const float* v = atCorner(vectors, corner);
    const Vec3 unit = std::isnan(v[0]) ? Vec3{} : normalized({v[0], v[1], v[2]});
    const double area = unit == Vec3{} ? 0 : norm(mesh.areaVector(corner / 3));
    counted += area;
    normal += std::abs(dot(unit, mesh.normals[mesh.wedges[corner]])) > 0.99 ? area : 0;
  }
  if (normal > 0.75 * counted)
  {
    execution.warn("The field is nearly normal to the surface, so little of it is left to show. "
                   "Choose a Field that runs along the surface, or check Basis.");
  }
}

/// Gives `sink` rows of the `width` numbers that `write(point, tuple, numbers)` makes of each site
/// that has data.
template <class Write>
void forSiteRows(const Resampling& job, const Raster<float>& corners, int width,
                 const RowSink& sink, const Execution& execution, const Write& write)
{
  // Its texels are found faster without a virtual call.
  const Atlas* atlas = job.frame.atlas();
  execution.forRows(job.box, [&](int y, int) {
    std::vector<double> row(Index{job.box.size(0)} * width, NAN);
    std::vector<double> tuple(corners.channels());
    for (int x = job.box.begin[0]; x < job.box.end[0]; ++x)
    {
      if (const SurfacePoint point = atlas ? atlas->at(x, y) : job.frame.sites()->at(x, y))
      {
        interpolateAt(corners, point, tuple.data());
        if (!std::isnan(tuple[0]))
        {
          write(point, tuple.data(), &row[Index{x - job.box.begin[0]} * width]);
        }
      }
    }
    sink(y, 0, row.data());
  });
}

} // namespace

void resampleSurface(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  Raster<float> values = readCorners(job, job.channels, execution.step(0, 3));
  if (job.channels.onCells() && job.channels.smoothCells)
  {
    blendAcrossTriangles(job.frame.sites()->mesh(), values, execution.step(1, 3));
  }
  const int width = values.channels();
  forSiteRows(job, values, width, sink, execution.step(2, 3),
              [=](const SurfacePoint&, const double* tuple, double* numbers) {
                std::copy_n(tuple, width, numbers);
              });
}

void resampleSurfaceTensors(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
                            const Execution& execution)
{
  const TensorLayout layout(job, choice);
  const auto& [u, v] = job.frame.planarAxes();
  const Axes planar{Vec3{u.x, v.x}, Vec3{u.y, v.y}, Vec3{u.z, v.z}};
  Channels channels = job.channels;
  channels.converted = 6;
  channels.convert = [&](const double* tuple, double* values) {
    writeEntries(layout(tuple), isCartesian(choice) && layout.isPlanar() ? planar : worldAxes, true,
                 values);
    const auto isSmall = [&](double value) { return std::abs(value) <= choice.tensorFloor; };
    values[0] = std::all_of(values, values + 6, isSmall) ? noValue : values[0];
  };
  const Raster<float> tensors = worldCorners(
      job, channels, choice, execution.step(0, 2), [](const LocalBasis::AtPixel& basis, float* t) {
        Tensor3 world{};
        writeEntries({t[0], t[1], t[2], t[3], t[4], t[5]},
                     {project(basis.axes, worldAxes[0]), project(basis.axes, worldAxes[1]),
                      project(basis.axes, worldAxes[2])},
                     true, world.data());
        std::transform(world.begin(), world.end(), t, toFloat);
      });
  const SurfaceMesh& mesh = job.frame.sites()->mesh();
  forSiteRows(
      job, tensors, 3, sink, execution.step(1, 2),
      [&](const SurfacePoint& point, const double* t, double* entries) {
        writeEntries({t[0], t[1], t[2], t[3], t[4], t[5]}, mesh.tangentAxes(point), false, entries);
      });
}

Field decodeSurfaceField(const Resampling& job, const FieldChoice& choice,
                         const Execution& execution)
{
  Field field = fieldFor(job, choice);
  // Rows hold a tensor, or else a vector along the two tangents and the normal.
  const auto store = [&](int y, int, const double* t) {
    for (int x = job.box.begin[0]; x < job.box.end[0]; ++x, t += 3)
    {
      std::pair<Vec3, double> line;
      if (const double length = norm({t[0], t[1]}); field.undirected && !std::isnan(t[0]))
      {
        line = lineOf(eigensystem(t[0], t[1], t[2]), choice.type);
      }
      else if (length > 1e-6 * std::abs(t[2]))
      {
        line = {(1 / length) *
                    (choice.type == FieldType::Contour ? Vec3{-t[1], t[0]} : Vec3{t[0], t[1]}),
                length};
      }
      field.direction.at(x, y)[0] = static_cast<float>(line.first.x);
      field.direction.at(x, y)[1] = static_cast<float>(line.first.y);
      field.magnitude(x, y) = toFloat(std::abs(line.second));
      if (choice.isTensor())
      {
        field.principalValue(x, y) = toFloat(line.second);
      }
      field.valid(x, y) = std::isnan(t[0]) ? 0 : 1;
    }
  };
  if (field.undirected)
  {
    resampleSurfaceTensors(job, choice, store, execution);
    return field;
  }
  const SurfaceMesh& mesh = job.frame.sites()->mesh();
  const Raster<float> vectors =
      choice.type == FieldType::Gradient || choice.type == FieldType::Contour
          ? gradientCorners(job, choice.smoothing, execution.step(0, 2))
          : vectorCorners(job, choice, execution.step(0, 2));
  warnIfNormal(mesh, vectors, execution);
  forSiteRows(job, vectors, 3, store, execution.step(1, 2),
              [&](const SurfacePoint& point, const double* world, double* parts) {
                const Vec3 along = project(mesh.tangentAxes(point), toVec3(world));
                std::copy_n(std::array{along.x, along.y, along.z}.begin(), 3, parts);
              });
  return field;
}

} // namespace ft
