#include "Core/Measure/JoinPoints.h"

#include "Core/Data/Distribute.h"
#include "Core/Measure/Measure.h"
#include "Core/Measure/OpenGaps.h"
#include "Core/Measure/PointLattice.h"
#include "Core/Measure/Triangulate.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

/// Whether two tuples differ by more than the rounding in a text file would explain.
bool tuplesDiffer(const Array& array, Index first, Index second)
{
  double size = 0;
  double gap = 0;
  for (int c = 0; c < array.components; ++c)
  {
    const double a = array.at(first, c);
    const double b = array.at(second, c);
    if (std::isnan(a) != std::isnan(b))
    {
      return true;
    }
    size = std::fmax(size, std::abs(a));
    gap = std::fmax(gap, std::abs(a - b));
  }
  return gap > 1e-4 * size;
}

/// Makes one piece of a region that the longitudes' numbering cuts in two, such as 170 to 180 and
/// -180 to -160. Returns whether there was one.
bool joinAcrossSeam(std::vector<Vec3>& positions)
{
  std::vector<double> longitudes(positions.size());
  std::transform(positions.begin(), positions.end(), longitudes.begin(),
                 [](const Vec3& position) { return position.x; });
  std::sort(longitudes.begin(), longitudes.end());
  Range gap{0, 0};
  for (std::size_t i = 1; i < longitudes.size(); ++i)
  {
    gap = longitudes[i] - longitudes[i - 1] > gap.high - gap.low
              ? Range{longitudes[i - 1], longitudes[i]}
              : gap;
  }
  // A map that is nearly global keeps the edges that it was given.
  const double behind = longitudes.empty() ? 0 : 360 - (longitudes.back() - longitudes[0]);
  if (behind < 0 || gap.high - gap.low < behind + 90)
  {
    return false;
  }
  const double shift = gap.high > 180 ? -360 : 0;
  for (Vec3& position : positions)
  {
    position.x += shift + (position.x < gap.high ? 360 : 0);
  }
  return true;
}

class Joiner
{
public:
  Joiner(const Block& points, const Execution& execution) : execution_(execution)
  {
    const Index count = points.size(false);
    requireRange("The number of points", static_cast<double>(count), 0, 2e8);
    requireMemory(64.0 * static_cast<double>(count), "the number of points");
    for (Index id = 0; id < count; ++id)
    {
      if (const Vec3 position = points.mesh->point(id); isFinite(position))
      {
        positions_.push_back(position);
        rows_.push_back(id);
      }
    }
    if (const Index lost = count - static_cast<Index>(rows_.size()); lost > 0)
    {
      result_.warnings.push_back(
          message(lost, " of ", count, " points have no finite position, and are left out."));
    }
    std::copy_if(points.arrays.begin(), points.arrays.end(), std::back_inserter(arrays_),
                 [](const Array& array) { return array.type != ValueType::Text; });
  }

  JoinedPoints join(double gapWidth, bool onMap, double stretch)
  {
    std::string remark = onMap && joinAcrossSeam(positions_)
                             ? ", with some longitudes moved by 360 to keep them together"
                             : "";
    const auto count = static_cast<Index>(positions_.size());
    InputGeometry geometry = geometryOfPoints(
        {{uniformMesh(Array::borrow("Points", reinterpret_cast<const double*>(positions_.data()),
                                    count, 3))}},
        Ranks(), execution_.aside());
    if (geometry.empty())
    {
      return result_;
    }
    const auto latticeAcross = [&](int flat) {
      return geometry.axes == worldAxes
                 ? findLattice(positions_, flat,
                               flat < 0 ? 0 : (geometry.low[flat] + geometry.high[flat]) / 2,
                               gapWidth, execution_.aside())
                 : std::nullopt;
    };
    std::optional<PointLattice> lattice = latticeAcross(geometry.flatAxis);
    if (!lattice && geometry.flatAxis < 0)
    {
      // A z that has one value above each node of a grid is a height, and no third dimension.
      lattice = latticeAcross(2);
      lattice = lattice && lattice->repeats.empty() ? lattice : std::nullopt;
      const int thin = lattice ? 2 : geometry.thinnestAxis();
      const Vec3 size = geometry.high - geometry.low;
      // Points also count as flat if their layer is thinner than twice their spacing.
      if (lattice || size[thin] < 2 * std::sqrt(size.x * size.y * size.z / size[thin] /
                                                static_cast<double>(count)))
      {
        geometry.flatAxis = thin;
        remark += message(", ignoring their ", "xyz"[thin]);
      }
    }
    if (lattice)
    {
      asGrid(*lattice);
    }
    else
    {
      asSimplices(geometry, gapWidth, stretch);
    }
    result_.note = message(count, " points ", result_.note, remark,
                           lattice ? "." : ". For wider or narrower holes, set GapWidth.");
    return result_;
  }

private:
  void asGrid(const PointLattice& lattice)
  {
    const auto nodes = static_cast<Index>(lattice.pointAt.size());
    Arrays arrays =
        arraysAt(nodes, [&](Index node) { return std::max<Index>(lattice.pointAt[node], 0); });
    const Index gaps = std::count(lattice.pointAt.begin(), lattice.pointAt.end(), -1);
    if (gaps > 0)
    {
      hideGaps(lattice, arrays);
    }
    ImageGeometry image;
    std::string sizes;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::vector<double>& lines = lattice.lines[axis];
      const int size = image.points.end[axis] = static_cast<int>(lines.size());
      image.origin[axis] = lines.front();
      image.spacing[axis] = size > 1 ? (lines.back() - lines.front()) / (size - 1) : 1;
      sizes += size > 1 ? message(sizes.empty() ? "" : " by ", size) : "";
    }
    result_.data =
        Dataset::of(lattice.even ? Block::ofImage(image, arrays)
                                 : Block{rectilinearMesh(lattice.lines), arrays, {}, {}, true});
    result_.note = message("form a grid of ", sizes, gaps > 0 ? message(" that lacks ", gaps) : "");
    warnOfRepeats(lattice.repeats);
  }

  static void hideGaps(const PointLattice& lattice, Arrays& arrays)
  {
    const Array* given = findArray(arrays, validMaskName);
    std::vector<std::uint8_t> valid(lattice.pointAt.size());
    for (Index node = 0; node < static_cast<Index>(valid.size()); ++node)
    {
      valid[node] = lattice.pointAt[node] >= 0 && (!given || given->at(node) >= 0.5);
    }
    (given ? arrays[given - arrays.data()] : arrays.emplace_back()) =
        Array::of(validMaskName, valid);
  }

  void asSimplices(const InputGeometry& geometry, double gapWidth, double stretch)
  {
    const int flat = geometry.flatAxis;
    const int dimension = flat < 0 ? 3 : 2;
    requireMemory((flat < 0 ? 900.0 : 250.0) * static_cast<double>(positions_.size()),
                  "the number of points");
    const Axes axes =
        flat < 0 ? geometry.axes
                 : Axes{geometry.axes[flat == 0 ? 1 : 0], geometry.axes[flat == 2 ? 1 : 2], Vec3{}};
    const Vec3 plane =
        flat < 0 ? Vec3{} : (geometry.low[flat] + geometry.high[flat]) / 2 * geometry.axes[flat];
    for (Vec3& position : positions_)
    {
      position = project(axes, position);
      position.y *= stretch;
    }
    Phases phases(execution_, 2);
    Triangulation mesh = triangulate(positions_, dimension, phases.next("Triangulating"));
    std::vector<Vec3> places(mesh.points.size());
    std::transform(mesh.points.begin(), mesh.points.end(), places.begin(),
                   [&](Index id) { return positions_[id]; });
    positions_ = std::vector<Vec3>(); // Frees the memory.

    if (openGaps(places, dimension, gapWidth, mesh.corners, phases.next("Opening gaps")) > 6)
    {
      result_.warnings.push_back(message("The points seem to lie on ",
                                         flat < 0 ? "surfaces" : "curves",
                                         ", so most of what is drawn between them is far from any "
                                         "data. Check that they fill the region."));
    }
    for (Vec3& place : places)
    {
      place = plane + combine(axes, {place.x, place.y / stretch, place.z});
    }
    const Arrays arrays =
        arraysAt(static_cast<Index>(places.size()), [&](Index i) { return mesh.points[i]; });
    result_.data =
        Dataset::of({uniformMesh(Array::of("Points", places),
                                 Array::of("Cells", mesh.corners, dimension + 1), dimension),
                     arrays});
    result_.note = flat < 0 ? "are joined by tetrahedra" : "are joined by triangles";
    warnOfRepeats(mesh.repeats);
  }

  Arrays arraysAt(Index count, const std::function<Index(Index)>& pointOf) const
  {
    Arrays taken;
    for (const Array& array : arrays_)
    {
      taken.push_back(array.take(
          count, [&](Index i) { return rows_[pointOf(i)]; }, execution_.aside()));
    }
    return taken;
  }

  /// Points that merely repeat each other, as where two zones meet, do no harm.
  void warnOfRepeats(const std::vector<std::array<Index, 2>>& repeats)
  {
    const auto differ = [&](const std::array<Index, 2>& pair) {
      return std::any_of(arrays_.begin(), arrays_.end(), [&](const Array& array) {
        return tuplesDiffer(array, rows_[pair[0]], rows_[pair[1]]);
      });
    };
    if (const auto count = std::count_if(repeats.begin(), repeats.end(), differ); count > 0)
    {
      result_.warnings.push_back(message(
          count, " points repeat an earlier point's position with other values, and are left out. "
                 "If they are further times or levels, keep only one, or set ZColumn."));
    }
  }

  const Execution& execution_;
  Arrays arrays_;
  /// The finite positions, and the input point that each belongs to.
  std::vector<Vec3> positions_;
  std::vector<Index> rows_;
  JoinedPoints result_;
};

} // namespace

bool isPointCloud(const Blocks& blocks, const Ranks& ranks)
{
  const auto hasCells = [](const Block& block) {
    const std::unique_ptr<CellReader> cells = block.mesh->cellReader();
    Index cell = 0;
    while (cell < block.size(true) && cells->dimension(cell) == 0)
    {
      ++cell;
    }
    return cell < block.size(true);
  };
  return !ranks.any(std::any_of(blocks.begin(), blocks.end(), hasCells)) &&
         ranks.any(!blocks.empty());
}

JoinedPoints joinPoints(const Blocks& blocks, double gapWidth, bool onMap, const Ranks& ranks,
                        const Execution& execution, double stretch)
{
  const Block all = gatherPoints(blocks, ranks);
  JoinedPoints joined =
      ranks.isRoot() ? Joiner(all, execution).join(gapWidth, onMap, stretch) : JoinedPoints();
  joined.data.kind = ranks.any(joined.data.kind == Dataset::Kind::Image) ? Dataset::Kind::Image
                                                                         : Dataset::Kind::Mesh;
  return joined;
}

} // namespace ft
