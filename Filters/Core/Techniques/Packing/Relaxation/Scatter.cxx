#include "Core/Techniques/Packing/Relaxation/Scatter.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Search/Neighbours.h"

namespace ft::packing
{
namespace
{

/// Ellipsoids are pushed apart as if they were this many times as large, so that they come clear of
/// each other in a finite number of moves.
constexpr double aim = 1.035;
/// In the first moves they count as larger still, which evens out the gaps.
constexpr double evenAim = 1.15;
/// Two ellipsoids are listed as neighbours if they would overlap when enlarged by this factor. That
/// is enough for one round of moves.
constexpr double listed = 1.4;
/// The share of its last move that an ellipsoid keeps.
constexpr double momentum = 0.55;
/// About this share still overlaps at the end and is dropped, so as many more are scattered.
constexpr double spare = 0.012;

/// Calls `visit(voxel)` in an order that keeps neighbours together, by halving a box again and
/// again.
template <class Visit> void forVoxelsByHalves(const Box& box, const Visit& visit)
{
  const int axis = box.size(0) >= std::max(box.size(1), box.size(2)) ? 0
                   : box.size(1) >= box.size(2)                      ? 1
                                                                     : 2;
  if (box.size(axis) == 1)
  {
    visit(box.begin);
    return;
  }
  std::array halves{box, box};
  halves[0].end[axis] = halves[1].begin[axis] = box.begin[axis] + box.size(axis) / 2;
  forVoxelsByHalves(halves[0], visit);
  forVoxelsByHalves(halves[1], visit);
}

/// Scatters ellipsoids as densely as the metric asks. It adds up the capacity of the voxels, and
/// places one ellipsoid for each equal share of that.
Ellipsoids scatter(const SolidMetric& metric, double count, const Random& random)
{
  requireCountInRange(count);
  requireMemory(600 * count, "NumberOfSamples");
  const MetricGrid& grid = metric.grid();
  Ellipsoids ellipsoids;
  double reached = 0;
  Index next = 0;
  forVoxelsByHalves(grid.lattice.box(), [&](const Pixel& voxel) {
    const auto [x, y, z] = voxel;
    const double capacity = grid.weight(0, x) * grid.weight(1, y) * grid.weight(2, z) *
                            grid.capacityAt(grid.values.box().offset(x, y, z));
    reached += capacity > 0 ? count / grid.capacity * capacity : 0;
    for (; static_cast<double>(next) + random.uniform(4 * next) < reached; ++next)
    {
      Vec3 place;
      for (int i = 0; i < 3; ++i)
      {
        const double low = std::max(voxel[i] - 0.499, 0.0);
        const double high = std::min(voxel[i] + 0.499, metric.volume().size()[i]);
        place[i] = low + random.uniform(4 * next + 1 + i) * (high - low);
      }
      if (const std::optional<Ellipsoid> ellipsoid = metric.at(place))
      {
        ellipsoids.push_back(*ellipsoid);
      }
    }
  });
  return ellipsoids;
}

/// Moves all ellipsoids at once, each by the sum of its neighbours' pushes, so their order does not
/// matter.
class Separator
{
public:
  /// In the first `evenMoves` the ellipsoids count as much larger than they are.
  Separator(Ellipsoids& ellipsoids, const SolidMetric& metric, int evenMoves)
    : all_(ellipsoids), metric_(metric), period_(periodOf(metric.grid().lattice)),
      evenMoves_(evenMoves), moves_(ellipsoids.size())
  {
  }

  /// Makes the even moves, and goes on until the share of misfits is `tolerated` or the ellipsoids
  /// jam. With `mayShrink` a jam makes them smaller. Returns their scale.
  double run(double tolerated, bool mayShrink, const Execution& execution)
  {
    double before = 1;
    Attempts rounds(execution);
    for (int round = 0;; ++round)
    {
      Phases phases(rounds.next(), 2);
      const double share = survey(phases.next("Finding neighbours"));
      const bool jammed = round > 3 && done_ > evenMoves_ && share > 0.8 * before;
      if ((share <= tolerated && done_ >= evenMoves_) || round > 60 ||
          (jammed && !mayShrink && round > 8))
      {
        return metric_.scale();
      }
      const double shrink = jammed && mayShrink ? 0.988 - 0.1 * share : 1;
      metric_ = SolidMetric(metric_.grid(), shrink * metric_.scale(), metric_.keepsInside());
      before = share;
      push(std::min(4 + 5 * round, 24), phases.next("Pushing ellipsoids apart"));
    }
  }

  /// After run(): 0 for some ellipsoids, the misfits, without which the rest are disjoint and
  /// inside.
  std::vector<std::uint8_t> fits;

private:
  /// Lists the neighbours and finds the misfits. Returns their share.
  double survey(const Execution& execution)
  {
    neighbours_.emplace(all_, period_, listed, execution);
    const auto meet = [&](Index i, int j) {
      return j < i && leastContact(all_[i], all_[j], offset(i, j)) < 1.002;
    };
    std::vector<std::uint8_t> touches(all_.size());
    fits.resize(all_.size());
    execution.aside().forItems(sizeOf(all_), 512, [&](Index i) {
      fits[i] = metric_.admits(all_[i]) ? 1 : 0;
      neighbours_->forEach(i, [&](int j) { touches[i] |= meet(i, j) ? 1 : 0; });
    });
    for (Index i = 0; i < sizeOf(all_); ++i)
    {
      if (touches[i] != 0)
      {
        neighbours_->forEach(i, [&](int j) { fits[i] &= fits[j] != 0 && meet(i, j) ? 0 : 1; });
      }
    }
    return 1.0 * std::count(fits.begin(), fits.end(), 0) / std::max<Index>(all_.size(), 1);
  }

  void push(int moves, const Execution& execution)
  {
    for (int i = 0; i < moves; ++i, ++done_)
    {
      const Execution step = execution.step(i, moves);
      step.forItems(sizeOf(all_), 512,
                    [&](Index j) { moves_[j] = moveOf(j, done_ < evenMoves_ ? evenAim : aim); });
      step.aside().forItems(sizeOf(all_), 512, [&](Index j) { move(j); });
    }
  }

  Vec3 offset(Index from, Index to) const
  {
    return metric_.volume().offset(all_[from].centre, all_[to].centre);
  }

  Vec3 moveOf(Index i, double goal) const
  {
    const Ellipsoid& own = all_[i];
    Vec3 sum = momentum * moves_[i] - 0.08 * metric_.spokesInHoles(own, 1.1).first;
    neighbours_->forEach(i, [&](int j) {
      const Vec3 apart = offset(i, j);
      if (const double contact = leastContact(own, all_[j], apart); contact < goal * goal)
      {
        const double share = all_[j].radius / (own.radius + all_[j].radius);
        const Random random(i);
        sum = contact > 1e-12
                  ? sum - (0.8 * share * (goal / std::sqrt(contact) - 1)) * apart
                  : sum + own.radius * Vec3{random.uniform(0) - 0.5, random.uniform(1) - 0.5,
                                            random.uniform(2) - 0.5};
      }
    });
    const double radii = std::sqrt(quadraticForm(inverse(own.shape), sum));
    return radii > 0.6 ? (0.6 / radii) * sum : sum;
  }

  void move(Index i)
  {
    Ellipsoid& own = all_[i];
    Vec3 place = own.centre + moves_[i];
    for (int axis = 0; axis < 3; ++axis)
    {
      const double size = metric_.volume().size()[axis];
      const double least = std::min(1.01 * metric_.margin(own, axis), size / 2);
      place[axis] = period_[axis] > 0 ? place[axis] : std::clamp(place[axis], least, size - least);
    }
    const std::optional<Ellipsoid> moved = metric_.at(place);
    moves_[i] = moved ? place - own.centre : Vec3{};
    // One that cannot move may still have to shrink.
    own = moved ? *moved : metric_.at(own.centre).value_or(own);
  }

  Ellipsoids& all_;
  SolidMetric metric_;
  Vec3 period_;
  int evenMoves_;
  std::vector<Vec3> moves_;
  std::optional<Neighbours> neighbours_;
  int done_ = 0;
};

} // namespace

Packing<Ellipsoids> placeSamples(const SolidMetric& metric, const Sizing& sizing,
                                 const PackOptions& options, const Execution& execution)
{
  const MetricGrid& grid = metric.grid();
  const double wanted = sizing.coverage > 0 ? sizing.coverage : plannedCoverage(metric, options);
  const double count = std::round((1 + spare) * wanted * metric.capacity());
  Ellipsoids all = scatter(metric, count, Random(options.darts.seed));
  Separator separator(all, metric, options.relax.iterations);
  const double scale = separator.run(2 * spare, sizing.isGuess, execution);
  keepFlagged(all, separator.fits);
  const double coverage = totalArea(all) / grid.area;

  // The pushing knows only voxels, and thin tracts jam if it must keep within them exactly. So what
  // lies outside is dropped afterwards.
  const auto isOutside = [&](const Ellipsoid& one) {
    return grid.admitsCentre && !grid.admitsCentre(one.centre);
  };
  all.erase(std::remove_if(all.begin(), all.end(), isOutside), all.end());
  return {std::move(all), {scale, sizing.keptShare, coverage}, coverage};
}

void pushApart(Ellipsoids& ellipsoids, const SolidMetric& metric, int evenMoves,
               const Execution& execution)
{
  Separator(ellipsoids, metric, evenMoves).run(0, false, execution);
}

} // namespace ft::packing
