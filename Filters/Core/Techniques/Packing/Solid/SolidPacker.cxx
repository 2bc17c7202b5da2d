#include "Core/Techniques/Packing/Solid/SolidPacker.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Search/Batches.h"
#include "Core/Techniques/Packing/Solid/Neighbours.h"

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

/// Scatters ellipsoids as densely as the metric asks. It halves the lattice again and again, and so
/// visits the voxels in an order that keeps neighbours together. On the way it adds up their
/// capacity, and places one ellipsoid for each equal share of that.
class Scatterer
{
public:
  Scatterer(const SolidMetric& metric, double count, double scale, int seed)
    : metric_(metric), scale_(scale), rate_(count / metric.capacity), random_(seed)
  {
    requireCountInRange(count);
    requireMemory(600 * count, "NumberOfSamples");
    scatter(metric.lattice.box());
  }

  Ellipsoids ellipsoids;

private:
  void scatter(const Box& box)
  {
    const int axis = box.size(0) >= std::max(box.size(1), box.size(2)) ? 0
                     : box.size(1) >= box.size(2)                      ? 1
                                                                       : 2;
    if (box.size(axis) > 1)
    {
      std::array halves{box, box};
      halves[0].end[axis] = halves[1].begin[axis] = box.begin[axis] + box.size(axis) / 2;
      scatter(halves[0]);
      scatter(halves[1]);
      return;
    }
    for (reached_ += rate_ * metric_.capacityAt(box.begin);
         static_cast<double>(next_) + random_.uniform(4 * next_) < reached_; ++next_)
    {
      Vec3 place;
      for (int i = 0; i < 3; ++i)
      {
        const double low = std::max(box.begin[i] - 0.499, 0.0);
        place[i] = low + random_.uniform(4 * next_ + 1 + i) *
                             (std::min(box.begin[i] + 0.499, metric_.space.size()[i]) - low);
      }
      ellipsoids.push_back(metric_.at(place, scale_));
    }
  }

  const SolidMetric& metric_;
  double scale_;
  double rate_;
  Random random_;
  double reached_ = 0;
  Index next_ = 0;
};

/// Moves all ellipsoids at once, each by the sum of its neighbours' pushes, so their order does not
/// matter.
class Separator
{
public:
  Separator(Ellipsoids& ellipsoids, const SolidMetric& metric, double size,
            const SolidOptions& options)
    : scale(size), all_(ellipsoids), metric_(metric), options_(options), moves_(ellipsoids.size())
  {
  }

  /// Lists the neighbours, and flags some ellipsoids so that the rest are disjoint and inside.
  /// Returns the share that is flagged.
  double survey(const Execution& execution)
  {
    neighbours_.emplace(all_, metric_.space, listed, execution);
    std::vector<std::uint8_t> touches(all_.size());
    misfits_.assign(all_.size(), 0);
    execution.aside().forItems(sizeOf(all_), 512, [&](Index i) {
      misfits_[i] = all_[i].radius == 0 || !fits(all_[i]) ? 1 : 0;
      neighbours_->forEach(i, [&](int j) { touches[i] |= j < i && meet(i, j) ? 1 : 0; });
    });
    for (Index i = 0; i < static_cast<Index>(all_.size()); ++i)
    {
      if (touches[i] != 0)
      {
        neighbours_->forEach(
            i, [&](int j) { misfits_[i] |= j < i && misfits_[j] == 0 && meet(i, j) ? 1 : 0; });
      }
    }
    return 1.0 * std::count(misfits_.begin(), misfits_.end(), 1) / std::max<Index>(all_.size(), 1);
  }

  /// Moves the ellipsoids away from the neighbours that survey() has listed.
  void push(int moves, const Execution& execution)
  {
    for (int i = 0; i < moves; ++i, ++done_)
    {
      const Execution step = execution.step(i, moves);
      step.forItems(sizeOf(all_), 512, [&](Index j) {
        moves_[j] = moveOf(j, done_ < options_.relaxations ? evenAim : aim);
      });
      step.aside().forItems(sizeOf(all_), 512, [&](Index j) { move(j); });
    }
  }

  /// The ellipsoids that survey() has not flagged.
  SolidPacker::Result dropMisfits()
  {
    SolidPacker::Result packing;
    for (std::size_t i = 0; i < all_.size(); ++i)
    {
      if (misfits_[i] == 0)
      {
        packing.samples.push_back(all_[i]);
        packing.coverage += all_[i].volume() / metric_.volume;
      }
    }
    return packing;
  }

  double scale;

private:
  Vec3 offset(Index from, Index to) const
  {
    return metric_.space.offset(all_[from].centre, all_[to].centre);
  }
  bool meet(Index i, Index j) const { return leastContact(all_[i], all_[j], offset(i, j)) < 1.002; }

  /// Tests 14 spokes from the centre to the surface, each longer by `growth`. Returns the sum and
  /// the number of those that end in a hole.
  std::pair<Vec3, int> spokesInHoles(const Ellipsoid& one, double growth) const
  {
    std::pair<Vec3, int> found{};
    const Axes axes = metric_.hasHoles && options_.keepInside ? choleskyColumns(one.shape) : Axes{};
    for (int i = 0; i < 14 && !(axes[0] == Vec3{}); ++i)
    {
      const Vec3 spoke =
          growth * (i < 8 ? combine(axes, (1 / std::sqrt(3.0)) * corner({-1, -1, -1}, {1, 1, 1}, i))
                          : (i % 2 == 0 ? 1 : -1) * axes[i / 2 - 4]);
      if (!metric_.holds(one.centre + spoke))
      {
        found = {found.first + spoke, found.second + 1};
      }
    }
    return found;
  }

  /// How far a centre must keep from the walls across an axis.
  double margin(const Ellipsoid& one, int axis) const
  {
    return options_.keepInside && !metric_.lattice.periodic[axis] ? std::sqrt(one.shape[axis]) : 0;
  }

  bool fits(const Ellipsoid& one) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const double size = metric_.space.size()[axis];
      // Across a shorter period, it could meet a neighbour on both sides.
      if (metric_.lattice.periodic[axis]
              ? 4 * one.half()[axis] > size
              : std::min(one.centre[axis], size - one.centre[axis]) < margin(one, axis))
      {
        return false;
      }
    }
    return spokesInHoles(one, 1).second == 0;
  }

  Vec3 moveOf(Index i, double goal) const
  {
    const Ellipsoid& own = all_[i];
    if (own.radius == 0)
    {
      return {};
    }
    Vec3 sum = momentum * moves_[i] - 0.08 * spokesInHoles(own, 1.1).first;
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
    for (int axis = 0; axis < 3 && own.radius > 0; ++axis)
    {
      const double size = metric_.space.size()[axis];
      const double least = std::min(1.01 * margin(own, axis), size / 2);
      place[axis] = metric_.lattice.periodic[axis] ? place[axis]
                                                   : std::clamp(place[axis], least, size - least);
    }
    const Ellipsoid moved = own.radius > 0 ? metric_.at(place, scale) : own;
    moves_[i] = moved.radius > 0 ? place - own.centre : Vec3{};
    own = moved.radius > 0 || own.radius == 0 ? moved : metric_.at(own.centre, scale);
  }

  Ellipsoids& all_;
  const SolidMetric& metric_;
  const SolidOptions& options_;
  std::vector<Vec3> moves_;
  std::optional<Neighbours> neighbours_;
  /// 1 for the ellipsoids that survey() has flagged.
  std::vector<std::uint8_t> misfits_;
  int done_ = 0;
};

/// Makes at least `least` moves, and goes on until the share of misfits is `tolerated` or the
/// ellipsoids jam. Returns that share.
double separate(Separator& separator, double tolerated, bool mayShrink, int least,
                const Execution& execution)
{
  double before = 1;
  Attempts rounds(execution);
  for (int round = 0, moves = 0;; ++round)
  {
    Phases phases(rounds.next(), 2);
    const double misfits = separator.survey(phases.next("Finding neighbours"));
    const bool jammed = round > 3 && moves > least && misfits > 0.8 * before;
    if ((misfits <= tolerated && moves >= least) || round > 60 ||
        (jammed && !mayShrink && round > 8))
    {
      return misfits;
    }
    separator.scale *= jammed && mayShrink ? 0.988 - 0.1 * misfits : 1;
    before = misfits;
    const int more = std::min(4 + 5 * round, 24);
    separator.push(more, phases.next("Pushing ellipsoids apart"));
    moves += more;
  }
}

} // namespace

SolidPacker::SolidPacker(const SolidMetric& metric, const PackOptions& options,
                         const RelaxOptions& relaxing, std::function<bool(const Vec3&)> admits)
  : metric_(metric), targetCoverage_(options.targetCoverage), admits_(std::move(admits))
{
  options_.coverage = targetCoverage_ > 0 ? std::min(1.02 * targetCoverage_, solidCoverageLimit)
                                          : options_.coverage;
  options_.keepInside = options.keepInside;
  options_.relaxations = relaxing.iterations;
  options_.seed = options.darts.seed;
}

double SolidPacker::scaleFor(int count) const
{
  return std::cbrt(options_.coverage * metric_.capacity / count);
}

SolidPacker::Result SolidPacker::pack(const Sizing& sizing, const Execution& execution) const
{
  if (!hasData())
  {
    return {{}, sizing};
  }
  const double scale = sizing.scale;
  const double coverage = sizing.coverage > 0 ? sizing.coverage : options_.coverage;
  const double count = coverage * metric_.capacity / (scale * scale * scale);
  Ellipsoids ellipsoids =
      Scatterer(metric_, std::round((1 + spare) * count), scale, options_.seed).ellipsoids;
  Separator separator(ellipsoids, metric_, scale, options_);
  separate(separator, 2 * spare, sizing.isGuess, options_.relaxations, execution);
  Result packing = separator.dropMisfits();
  packing.sizing = {separator.scale, sizing.keptShare, packing.coverage};

  // The pushing knows only voxels, and thin tracts jam if it must keep within them exactly. So what
  // lies outside is dropped afterwards.
  const auto isOutside = [&](const Ellipsoid& one) { return admits_ && !admits_(one.centre); };
  Ellipsoids& all = packing.samples;
  all.erase(std::remove_if(all.begin(), all.end(), isOutside), all.end());
  return packing;
}

void SolidPacker::trim(Result& packing)
{
  // They are in order of place, so the last ones would leave a hole.
  trimPacking(packing, &Ellipsoid::volume, [](int i) { return Random(0).uniform(i); });
}

void SolidPacker::finish(Result& packing, const Execution& execution) const
{
  if (packing.coverage < targetCoverage_ - 0.01)
  {
    execution.warn(message("The ellipsoids fill only ", std::lround(100 * packing.coverage),
                           "% of the volume. Use more and smaller ones, turn KeepInside off, or "
                           "lower TargetCoverage."));
  }
}

void relaxSolid(Ellipsoids& ellipsoids, const SolidMetric& metric, double scale,
                const SolidOptions& options, const Execution& execution)
{
  const Ellipsoids given = ellipsoids;
  const auto absent = 1.0 *
                      std::count_if(given.begin(), given.end(),
                                    [](const Ellipsoid& one) { return one.radius == 0; }) /
                      std::max<Index>(given.size(), 1);
  Separator separator(ellipsoids, metric, scale, options);
  const bool disjoint = separator.survey(execution.aside()) <= absent;
  if (separate(separator, absent, false, options.relaxations, execution) > absent && disjoint)
  {
    execution.warn(
        "The points are too tightly packed to move without overlap, and stay where they were.");
    ellipsoids = given;
  }
}

} // namespace ft::packing
