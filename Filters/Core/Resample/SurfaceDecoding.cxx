// Resampling and decoding on a surface. Both find values at the corners of the triangles, and then
// interpolate those at the frame's sites.
#include "Core/Domain/Surface/Atlas.h"
#include "Core/Domain/Surface/CornerValues.h"
#include "Core/Resample/FieldDecoding.h"
#include "Core/Resample/FieldTuples.h"
#include "Core/Resample/LocalBasis.h"

namespace ft
{
namespace
{

/// The tuple of each corner's point or cell.
Raster<float> readCorners(const SurfaceMesh& mesh, const Blocks& blocks, const Channels& channels,
                          const Execution& execution)
{
  const int count = channels.count();
  std::vector<float> tuples;
  std::vector<bool> shown;
  for (const Block& block : blocks)
  {
    const ChannelReader reader(block, channels, execution.aside());
    const std::size_t first = tuples.size();
    tuples.resize(first + block.size(channels.onCells()) * count, noValue);
    reader.forRuns(execution.aside(), [&](Index begin, Index end, const double* run) {
      std::transform(run, run + (end - begin) * count, &tuples[first + begin * count], toFloat);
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

/// Takes a corner's vector, or its tensor of six entries, from a local basis to the world's.
void turnToWorld(const LocalBasis::AtPixel& basis, int count, float* v)
{
  Tensor3 world{};
  if (count == 6)
  {
    writeEntries(toTensor(v), within(basis.axes, worldAxes), true, world.data());
  }
  else
  {
    const Vec3 given = combine(basis.axes, {v[0], v[1], v[2]});
    writeVector(norm(given) * normalized({basis.stretch * given.x, given.y, given.z}),
                world.data());
  }
  std::transform(world.begin(), world.begin() + count, v, toFloat);
}

/// The field's vectors or tensors in the world. They leave their local basis before any blending,
/// because near a pole neighbours mean different things by east.
Raster<float> worldCorners(const SurfaceMesh& mesh, const Resampling& job,
                           const FieldChoice& choice, const Execution& execution)
{
  const FieldTuples tuples(job, choice);
  const bool onCells = job.channels.onCells();
  Raster<float> values =
      readCorners(mesh, job.blocks, tuples.along(worldAxes, true), execution.step(0, 2));
  Raster<float> lines;
  if (choice.basis.kind == Basis::Grid)
  {
    lines = readCorners(mesh, job.blocks, {{*job.gridAxes}}, execution.aside());
  }
  if (!lines.empty() && !onCells)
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
      turnToWorld(LocalBasis::at(choice.basis, onCells || onAxis ? centre : mesh.corner(corner),
                                 lines.empty() ? nullptr : atCorner(lines, corner)),
                  values.channels(), atCorner(values, corner));
    }
  };
  if (!isCartesian(choice))
  {
    forTriangles(mesh, execution.step(1, 2), turnCorners);
  }
  if (onCells)
  {
    blendAcrossTriangles(mesh, values, execution.aside());
  }
  return values;
}

Raster<float> gradientCorners(const Sites& sites, const Resampling& job, const Execution& execution)
{
  const Frame corners(cornerSites(sites.sharedMesh()), job.geometry);
  const Raster<float> scalars = decodeScalars(
      {job.blocks, job.geometry, job.channels, corners, corners.lattice().box()}, execution);
  return cornerGradients(sites.mesh(), scalars, execution.aside());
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
  const SurfaceMesh& mesh = job.frame.sites()->mesh();
  Raster<float> values = readCorners(mesh, job.blocks, job.channels, execution.step(0, 3));
  if (job.channels.onCells() && job.channels.smoothCells)
  {
    blendAcrossTriangles(mesh, values, execution.step(1, 3));
  }
  const int width = values.channels();
  forSiteRows(job, values, width, sink, execution.step(2, 3),
              [=](const SurfacePoint&, const double* tuple, double* numbers) {
                std::copy_n(tuple, width, numbers);
              });
}

void decodeOnSurface(const Resampling& job, const FieldChoice& choice, const RowSink& sink,
                     const Execution& execution)
{
  const Sites& sites = *job.frame.sites();
  const SurfaceMesh& mesh = sites.mesh();
  Raster<float> corners = isOfScalar(choice)
                              ? gradientCorners(sites, job, execution.step(0, 3))
                              : worldCorners(mesh, job, choice, execution.step(0, 3));
  smoothAcrossTriangles(mesh, choice.smoothing, corners, execution.step(1, 3));
  const bool undirected = choice.isUndirected();
  if (!undirected)
  {
    warnIfNormal(mesh, corners, execution);
  }
  const auto alongTangents = [&](const SurfacePoint& point, const double* v, double* numbers) {
    const Axes axes = mesh.tangentAxes(point);
    if (undirected)
    {
      writeEntries({v[0], v[1], v[2], v[3], v[4], v[5]}, axes, false, numbers);
      return;
    }
    const auto [x, y, z] = project(axes, toVec3(v));
    writeVector(choice.type == FieldType::Contour ? Vec3{-y, x, z} : Vec3{x, y, z}, numbers);
  };
  forSiteRows(job, corners, 3, sink, execution.step(2, 3), alongTangents);
}

} // namespace ft
