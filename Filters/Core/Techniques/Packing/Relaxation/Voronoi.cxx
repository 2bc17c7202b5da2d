#include "Core/Techniques/Packing/Relaxation/Voronoi.h"

namespace ft::packing
{
namespace
{

constexpr Index tilesPerTask = 64;
constexpr int mostSites = 512;

using Centre = std::array<float, 2>;

/// A tile and the centres in it.
struct TileWithCentres
{
  Rect tile;
  Centre* begin;
  Centre* end;
  int depth;
};

/// Halves a branch across its longer side until `isLeaf` holds.
template <class IsLeaf, class Visit>
void split(const TileWithCentres& branch, const IsLeaf& isLeaf, const Visit& visit)
{
  if (isLeaf(branch))
  {
    visit(branch);
    return;
  }
  const bool wide = branch.tile.halfWidth >= branch.tile.halfHeight;
  const double middle = wide ? branch.tile.x : branch.tile.y;
  Centre* border = std::partition(branch.begin, branch.end, [&](const Centre& centre) {
    return centre[wide ? 0 : 1] < middle;
  });
  for (const int side : {-1, 1})
  {
    Rect half = branch.tile;
    double& extent = wide ? half.halfWidth : half.halfHeight;
    extent /= 2;
    (wide ? half.x : half.y) += side * extent;
    split(
        {half, side < 0 ? branch.begin : border, side < 0 ? border : branch.end, branch.depth + 1},
        isLeaf, visit);
  }
}

/// A rank-1 lattice in the square from -1 to 1. No two points share a row or a column, so slim
/// cells that lie along an axis are measured as well as round ones.
const Probes probePattern = []() noexcept {
  Probes pattern;
  for (int i = 0; i < Probes::count; ++i)
  {
    pattern.x[i] = static_cast<float>(2 * i + 1) / Probes::count - 1;
    pattern.y[i] = static_cast<float>(2 * ((49 * i + 24) % Probes::count) + 1) / Probes::count - 1;
  }
  return pattern;
}();

/// The sums over a cell from which its centroid follows: the matrix M and the vector t of eq. 14.
/// For Measure::Gap, xx holds the farthest point's squared distance, and x and y its offset.
struct CellMoments
{
  void add(const CellMoments& part, Measure measure)
  {
    *this = measure != Measure::Gap
                ? CellMoments{xx + part.xx, yy + part.yy, xy + part.xy, x + part.x, y + part.y}
            : part.xx > xx ? part
                           : *this;
  }

  CellMeasure result(Measure measure) const
  {
    const double determinant = xx * yy - xy * xy;
    const Vec3 point = measure == Measure::Gap ? Vec3{x, y, xx}
                       : determinant > 0
                           ? (1 / determinant) * Vec3{yy * x - xy * y, xx * y - xy * x}
                           : Vec3{};
    return {static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(point.z)};
  }

  double xx;
  double yy;
  double xy;
  double x;
  double y;
};

/// What one tile holds of an ellipse's cell.
struct CellPart
{
  int index;
  CellMoments sums;
};

class TileMeter
{
public:
  TileMeter(const Ellipses& ellipses, const BoxTree& tree, const PlaneMetric& metric,
            Measure measure)
    : finder_(ellipses, tree), metric_(metric), measure_(measure)
  {
  }

  /// Returns the area that is covered, and the area that has a metric.
  std::array<double, 2> measure(const Rect& tile, std::vector<CellPart>& parts)
  {
    const int count = placeProbes(tile);
    if (count == 0)
    {
      return {};
    }
    finder_.locate(tile, probes_);
    const double weight = 4 * tile.halfWidth * tile.halfHeight / Probes::count;
    if (measure_ == Measure::AreaCentroid)
    {
      addAreas(count, weight, parts);
    }
    else
    {
      addProbes(tile, count, weight, parts);
    }
    int covered = 0;
    for (int i = 0; i < count; ++i)
    {
      covered += probes_.squaredDistance[i] <= 1 ? 1 : 0;
    }
    return {covered * weight, count * weight};
  }

private:
  /// Puts the probes that have a metric first, repeats one of them after those, and counts them.
  int placeProbes(const Rect& tile)
  {
    spreadProbes(tile, probes_);
    if (!metric_.grid().hasHoles)
    {
      return Probes::count;
    }
    int count = 0;
    for (int i = 0; i < Probes::count; ++i)
    {
      probes_.x[count] = probes_.x[i];
      probes_.y[count] = probes_.y[i];
      count += std::isnan(*metric_.nearest(tile.x + probes_.x[i], tile.y + probes_.y[i])) ? 0 : 1;
    }
    std::fill(probes_.x.begin() + count, probes_.x.end(), probes_.x[0]);
    std::fill(probes_.y.begin() + count, probes_.y.end(), probes_.y[0]);
    return count;
  }

  void addAreas(int count, double weight, std::vector<CellPart>& parts)
  {
    const std::vector<Site>& sites = finder_.sites();
    moments_.assign(sites.size(), {});
    for (int i = 0; i < count; ++i)
    {
      std::array<float, 4>& moment = moments_[probes_.owner[i]];
      moment = {moment[0] + probes_.x[i], moment[1] + probes_.y[i], moment[2] + 1, moment[3] + 1};
    }
    // Each site is written, and kept only if it owns a probe, which spares a mispredicted branch.
    std::size_t kept = parts.size();
    parts.resize(kept + sites.size());
    for (int owner = 0; owner < sizeOf(sites); ++owner)
    {
      const std::array<float, 4>& moment = moments_[owner];
      const double area = weight * moment[2];
      parts[kept] = {finder_.indexOf(owner),
                     {area, area, 0, weight * moment[0] - area * sites[owner].x,
                      weight * moment[1] - area * sites[owner].y}};
      kept += area > 0 ? 1 : 0;
    }
    parts.resize(kept);
  }

  void addProbes(const Rect& tile, int count, double weight, std::vector<CellPart>& parts)
  {
    const std::vector<Site>& sites = finder_.sites();
    sums_.assign(sites.size(), {});
    for (int i = 0; i < count; ++i)
    {
      const int owner = probes_.owner[i];
      const double x = probes_.x[i] - sites[owner].x;
      const double y = probes_.y[i] - sites[owner].y;
      if (measure_ == Measure::Gap)
      {
        sums_[owner].add({probes_.squaredDistance[i], 0, 0, x, y}, measure_);
        continue;
      }
      const float* g = metric_.nearest(tile.x + probes_.x[i], tile.y + probes_.y[i]);
      sums_[owner].add({weight * g[0], weight * g[1], weight * g[2], weight * (g[0] * x + g[2] * y),
                        weight * (g[2] * x + g[1] * y)},
                       measure_);
    }
    for (int owner = 0; owner < sizeOf(sites); ++owner)
    {
      if (sums_[owner].xx > 0)
      {
        parts.push_back({finder_.indexOf(owner), sums_[owner]});
      }
    }
  }

  CellFinder finder_;
  const PlaneMetric& metric_;
  Measure measure_;
  Probes probes_;
  /// For each site: the sums of its probes' x and y, and their number. The number is there twice,
  /// so that the four fill one vector register.
  std::vector<std::array<float, 4>> moments_;
  std::vector<CellMoments> sums_;
};

/// Lists a hundred or so of the centres that are nearest to a tile's middle, by searching for the
/// size of the square that holds them.
void findNearest(const BoxTree& tree, const Rect& tile, BoxTree::Hits& hits)
{
  constexpr std::size_t fewest = 64;
  double low = 0;
  double high = 0;
  for (int i = 0; i <= 100; ++i)
  {
    // Centres that coincide cannot be told apart, so the last square takes too many.
    const double half = high == 0 ? std::ldexp(tile.halfWidth, i)
                        : i < 100 ? (low + high) / 2
                                  : high;
    tree.find({tile.x, tile.y, half, half}, 0, hits, 3 * fewest);
    if (hits.size() >= fewest && hits.size() < 3 * fewest)
    {
      return;
    }
    (hits.size() < fewest ? low : high) = half;
  }
}

/// The lattice points, `step` apart, that lie in a tile. The last tiles take those on the border.
Box pointsIn(const Rect& tile, const Domain& domain, const Box& box, double step)
{
  const auto edge = [&](int axis, double value) {
    return value >= domain.size[axis]
               ? box.end[axis]
               : std::min(box.end[axis], static_cast<int>(std::ceil(value / step)));
  };
  return {{edge(0, tile.x - tile.halfWidth), edge(1, tile.y - tile.halfHeight), 0},
          {edge(0, tile.x + tile.halfWidth), edge(1, tile.y + tile.halfHeight), 1}};
}

} // namespace

std::vector<Rect> makeTiles(const Ellipses& ellipses, const Domain& domain, int fewest,
                            const Execution& execution)
{
  std::vector<Centre> centres;
  centres.reserve(ellipses.size());
  for (const Ellipse& e : ellipses)
  {
    centres.push_back(
        {static_cast<float>(domain.wrap(0, e.x)), static_cast<float>(domain.wrap(1, e.y))});
  }
  const int shallowest = std::ilogb(std::max<Index>(2 * fewest - 1, sizeOf(ellipses) / 3));
  const auto isLeaf = [&](const TileWithCentres& branch) {
    return branch.depth >= shallowest && (branch.end - branch.begin <= 7 || branch.depth >= 40);
  };
  std::vector<TileWithCentres> branches;
  split(
      {Rect::between(0, 0, domain.size[0], domain.size[1]), centres.data(),
       centres.data() + centres.size(), 0},
      [&](const TileWithCentres& branch) {
        execution.checkpoint(0);
        return isLeaf(branch) ||
               (branch.end - branch.begin <= 4096 && branch.depth + 12 > shallowest);
      },
      [&](const TileWithCentres& branch) { branches.push_back(branch); });
  std::vector<Rect> tiles;
  const auto task = [&](Index i, Index, std::vector<Rect>& batch) {
    split(branches[i], isLeaf, [&](const TileWithCentres& leaf) { batch.push_back(leaf.tile); });
  };
  for (const std::vector<Rect>& batch : produce<Rect>(execution, sizeOf(branches), 1, task))
  {
    tiles.insert(tiles.end(), batch.begin(), batch.end());
  }
  return tiles;
}

void spreadProbes(const Rect& tile, Probes& probes)
{
  for (int i = 0; i < Probes::count; ++i)
  {
    probes.x[i] = probePattern.x[i] * static_cast<float>(tile.halfWidth);
    probes.y[i] = probePattern.y[i] * static_cast<float>(tile.halfHeight);
  }
}

bool CellFinder::gather(const Rect& tile, double reach, const Rect& exposed)
{
  constexpr std::size_t crowd = std::size_t{4} * mostSites;
  tree_.find(exposed, reach, hits_, crowd);
  // All of a tight cluster is in reach of a tile, though only its near side can own anything there.
  const bool crowded = hits_.size() >= crowd;
  if (crowded)
  {
    findNearest(tree_, tile, hits_);
  }
  else if (!tile.holds(exposed))
  {
    const auto idle = [&](const BoxTree::Hit& hit) {
      return !exposed.holds({hit.x, hit.y}) &&
             !tile.grown(reach * hit.halfWidth, reach * hit.halfHeight).holds({hit.x, hit.y});
    };
    hits_.erase(std::remove_if(hits_.begin(), hits_.end(), idle), hits_.end());
  }
  if (hits_.size() > mostSites)
  {
    const auto distance = [&](const BoxTree::Hit& hit) {
      return std::pair{ellipses_[hit.index].g.squaredLength(hit.x - tile.x, hit.y - tile.y),
                       hit.index};
    };
    std::partial_sort(hits_.begin(), hits_.begin() + mostSites, hits_.end(),
                      [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
    hits_.resize(mostSites);
  }
  sites_.resize(hits_.size());
  std::transform(hits_.begin(), hits_.end(), sites_.begin(), [&](const BoxTree::Hit& hit) {
    return Site{static_cast<float>(hit.x - tile.x), static_cast<float>(hit.y - tile.y),
                ellipses_[hit.index].g};
  });
  return !crowded;
}

void CellFinder::locate(const Rect& tile, Probes& probes)
{
  // In a saturated packing no point is more than two radii from a centre.
  double reach = 2;
  Rect exposed = tile;
  bool complete = gather(tile, reach, tile);
  while (sites_.empty() && reach < 1e30)
  {
    reach *= 2;
    complete = gather(tile, reach, tile);
  }
  findOwners(sites_, probes);
  for (int round = 0; round < 4 && complete; ++round)
  {
    // A site that is not listed is taken to be no smaller than the smallest that is.
    float halfWidth = hits_[0].halfWidth;
    float halfHeight = hits_[0].halfHeight;
    for (const BoxTree::Hit& hit : hits_)
    {
      halfWidth = std::min(halfWidth, hit.halfWidth);
      halfHeight = std::min(halfHeight, hit.halfHeight);
    }
    const auto [left, bottom, right, top] = probes.exposed;
    exposed =
        exposed.joined(Rect::between(tile.x + left, tile.y + bottom, tile.x + right, tile.y + top));
    if (probes.farthest <= reach * reach &&
        tile.grown(reach * halfWidth, reach * halfHeight).holds(exposed))
    {
      return;
    }
    const std::size_t known = sites_.size();
    reach = std::max(reach, std::sqrt(probes.farthest) * clearance);
    complete =
        gather(tile, reach, exposed.grown(1e-9 * exposed.halfWidth, 1e-9 * exposed.halfHeight));
    if (complete && sites_.size() == known && known < mostSites)
    {
      return;
    }
    findOwners(sites_, probes);
  }
}

CellMeasures measureCells(const Ellipses& ellipses, const BoxTree& tree,
                          const std::vector<Rect>& tiles, const PlaneMetric& metric,
                          Measure measure, const Execution& execution)
{
  UnsetVector<CellMoments> totals(ellipses.size());
  execution.aside().forItems(sizeOf(totals), 4096, [&](Index i) { totals[i] = {}; });
  UnsetVector<std::array<double, 2>> tileAreas(tiles.size());
  // The parts are added in the order of their tiles, some tiles at a time to bound the memory.
  const Index together = 64 * tilesPerTask * execution.workers();
  for (Index first = 0; first < sizeOf(tiles); first += together)
  {
    const auto task = [&](Index begin, Index end, std::vector<CellPart>& parts) {
      TileMeter meter(ellipses, tree, metric, measure);
      parts.reserve(12 * tilesPerTask);
      for (Index i = first + begin; i < first + end; ++i)
      {
        tileAreas[i] = meter.measure(tiles[i], parts);
      }
    };
    const Execution step = execution.step(first / together, (sizeOf(tiles) - 1) / together + 1);
    for (const std::vector<CellPart>& parts :
         produce<CellPart>(step, std::min(together, sizeOf(tiles) - first), tilesPerTask, task))
    {
      for (const CellPart& part : parts)
      {
        totals[part.index].add(part.sums, measure);
      }
    }
  }
  std::array<double, 2> areas{};
  for (const auto& [covered, valid] : tileAreas)
  {
    areas = {areas[0] + covered, areas[1] + valid};
  }

  CellMeasures measures{UnsetVector<CellMeasure>(totals.size()),
                        areas[1] > 0 ? areas[0] / areas[1] : 0};
  execution.aside().forItems(sizeOf(totals), 4096,
                             [&](Index i) { measures.cells[i] = totals[i].result(measure); });
  return measures;
}

Raster<int> labelCells(const Ellipses& ellipses, const PlaneMetric& metric, const Box& box,
                       double step, const Execution& execution)
{
  requireMemory(6.0 * static_cast<double>(box.count()), "Resolution");
  Raster<int> labels(box, 1, -1);
  if (ellipses.empty())
  {
    return labels;
  }
  const Domain& domain = metric.domain();
  const BoxTree tree(ellipses, domain, execution.aside());
  const std::vector<Rect> tiles =
      makeTiles(ellipses, domain, static_cast<int>(box.count() / 2048) + 1, execution.aside());
  execution.forRanges(sizeOf(tiles), tilesPerTask, [&](Index begin, Index end) {
    CellFinder finder(ellipses, tree);
    Probes probes;
    std::vector<std::array<int, 2>> points;
    for (const Rect* tile = tiles.data() + begin; tile != tiles.data() + end; ++tile)
    {
      const Box part = pointsIn(*tile, domain, box, step);
      points.clear();
      for (Index i = 0; i < part.count(); ++i)
      {
        const int x = part.begin[0] + static_cast<int>(i) % part.size(0);
        const int y = part.begin[1] + static_cast<int>(i) / part.size(0);
        if (!std::isnan(*metric.nearest(std::min(x * step, domain.size[0]),
                                        std::min(y * step, domain.size[1]))))
        {
          points.push_back({x, y});
        }
      }
      for (Index first = 0; first < sizeOf(points); first += Probes::count)
      {
        const auto point = [&](int i) { return points[std::min(first + i, sizeOf(points) - 1)]; };
        for (int i = 0; i < Probes::count; ++i)
        {
          probes.x[i] = static_cast<float>(point(i)[0] * step - tile->x);
          probes.y[i] = static_cast<float>(point(i)[1] * step - tile->y);
        }
        finder.locate(*tile, probes);
        for (int i = 0; i < Probes::count; ++i)
        {
          labels(point(i)[0], point(i)[1]) = finder.indexOf(probes.owner[i]);
        }
      }
    }
  });
  return labels;
}

} // namespace ft::packing
