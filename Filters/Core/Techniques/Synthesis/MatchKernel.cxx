#include "Core/Techniques/Synthesis/NodeKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Synthesis/MatchKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Techniques/Synthesis/Nodes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{
namespace
{

/// A descriptor for each lane, by component.
using Descriptors = std::array<Floats, descriptorSize>;

/// The sum of `term(k)` over the components, in an order that leaves the additions free to overlap.
template <class Term> HWY_INLINE Floats sumOf(const Term& term)
{
  const auto quarter = [&](int k) HWY_ATTR {
    return (term(k) + term(k + 4)) + (term(k + 8) + term(k + 12));
  };
  return (quarter(0) + quarter(2)) + (quarter(1) + quarter(3));
}

HWY_INLINE Floats dot(const Descriptors& x, const Descriptors& y)
{
  return sumOf([&](int k) HWY_ATTR { return x[k] * y[k]; });
}

/// Turns the neighbourhoods by half a turn where `sign` is -1.
HWY_INLINE void orient(Descriptors& descriptors, Floats sign)
{
  for (int k = firstOddComponent; k < descriptorSize; ++k)
  {
    descriptors[k] = descriptors[k] * sign;
  }
}

/// One number for each lane, in memory.
struct PerLane
{
  HWY_INLINE explicit PerLane(Floats lanes)
  {
    store(lanes, values.data());
    keepInMemory(values);
  }
  HWY_INLINE Floats get() const { return load(values.data()); }

  std::array<float, 16> values;
};

/// Interpolates the appearance at folded positions: the descriptors and, with a `Count` of 3, their
/// slopes along u and v. Call locate(), blend() and get() in turn. Each reads from memory what the
/// one before has just written, so it is faster to take one step for several interpolations before
/// the next.
template <std::size_t Count> class Interpolation
{
public:
  HWY_INLINE void locate(const Appearance& appearance, const Sources& at)
  {
    cells_.locate(appearance.axes, at.u, at.v, descriptorSize);
  }

  /// It works lane by lane, as a descriptor's components lie together.
  HWY_INLINE void blend(const Appearance& appearance)
  {
    const float* below = appearance.descriptors[0].values.data();
    const float* above = appearance.descriptors[appearance.axes[0].cells + 1].values.data();
    for (int lane = 0; lane < laneCount(); ++lane)
    {
      const Floats s = all(cells_.s[lane]);
      const Floats t = all(cells_.t[lane]);
      for (int k = 0; k < descriptorSize; k += laneCount())
      {
        const Index corner = cells_.corners[lane] + k;
        const Floats low = load(below + corner);
        const Floats high = load(above + corner);
        const Floats lowRise = load(below + corner + descriptorSize) - low;
        const Floats highRise = load(above + corner + descriptorSize) - high;
        store(mix(low + s * lowRise, high + s * highRise, t), &rows_[0][lane].values[k]);
        if constexpr (Count == 3)
        {
          store(lowRise + t * (highRise - lowRise), &rows_[1][lane].values[k]);
          store(high - low + s * (highRise - lowRise), &rows_[2][lane].values[k]);
        }
      }
    }
    keepInMemory(rows_);
  }

  HWY_INLINE void get(std::size_t which, Descriptors& result) const
  {
    constexpr std::array<std::int32_t, 16> starts{0,   16,  32,  48,  64,  80,  96,  112,
                                                  128, 144, 160, 176, 192, 208, 224, 240};
    for (int k = 0; k < descriptorSize; k += 4)
    {
      const Four four = gatherFour(&rows_[which][0].values[k], starts.data());
      result[k] = four.a;
      result[k + 1] = four.b;
      result[k + 2] = four.c;
      result[k + 3] = four.d;
    }
  }

private:
  std::array<std::array<Descriptor, hn::MaxLanes(floats)>, Count> rows_;
  GridCells cells_;
};

// A neighbour weighs less the more its direction differs, as across a critical point or a shock.
HWY_INLINE Floats weightOf(const Proposing& proposing, const Nodes& to, const Steps& steps,
                           Floats agreement)
{
  const Flags agrees = proposing.undirected ? everyLane() : agreement > all(0);
  const Floats trust = all(0.02F) + hn::IfThenElseZero(agrees, agreement * agreement);
  const Floats weight = hn::IfThenElse(hn::Or(steps.x == all(0), steps.y == all(0)), trust,
                                       trust * all(proposing.diagonalWeight));
  const Floats square = steps.x * steps.x + steps.y * steps.y;
  const Floats along = steps.x * to.heading[0] + steps.y * to.heading[1];
  const Floats share = along * along / square;
  const float across = proposing.acrossWeight;
  return hn::IfThenElse(square == all(0), weight,
                        weight * (all(across) + all(1 - across) * share * share));
}

/// The positions in the exemplar at which the patches of `from` arrive at `to`. Taking the mean of
/// the two maps follows an arc, which bends the exemplar with the field.
HWY_INLINE Sources continued(const Proposing& proposing, const Nodes& from, const Nodes& to,
                             const Steps& steps, Floats agreement)
{
  const Floats flip =
      hn::IfThenElse(agreement < all(0), all(proposing.undirected ? -1 : 1), all(1));
  Floats du = steps.along(from.u);
  Floats dv = steps.along(from.v);
  if (proposing.bend)
  {
    du = (du + flip * steps.along(to.u)) * all(0.5F);
    dv = (dv + flip * steps.along(to.v)) * all(0.5F);
  }
  const Sources& source = from.source;
  return {source.u + source.sign * du, source.v + source.sign * dv, flip * source.sign};
}

/// How far positions have strayed into the margin: 0 outside it, 1 on the edge of the exemplar.
HWY_INLINE Floats depthInMargin(const Appearance& appearance, const Sources& at)
{
  Floats worst = all(0);
  for (int axis = 0; axis < 2; ++axis)
  {
    if (appearance.margin[axis] > 0)
    {
      const Floats position = axis == 0 ? at.u : at.v;
      const Floats clearance = hn::Min(position, all(appearance.axes[axis].length) - position);
      worst = hn::Max(worst, all(1) - clearance / all(appearance.margin[axis]));
    }
  }
  return worst;
}

HWY_INLINE Sources folded(const Appearance& appearance, const Sources& at)
{
  return {fold(appearance.axes[0], at.u), fold(appearance.axes[1], at.v), at.sign};
}

/// A search, for the nodes of a run from `first` on, for the positions that look most like targets.
class Search
{
public:
  HWY_INLINE Search(const Appearance& appearance, const Proposing& proposing, const NodeRun& run,
                    int first)
    : appearance_(appearance)
  {
    const Nodes to(run.row, run.own, first);
    const Flags open = hn::And(hn::Or(to.are(Node::Unset), to.are(Node::Free)),
                               hn::FirstN(floats, run.end - first));
    if (hn::AllFalse(floats, open))
    {
      return;
    }
    for (const LinkedRow& row : run.others)
    {
      const Nodes from(row.nodes, *row.x, first);
      Proposal& proposal = proposals_[count_];
      proposal.made = hn::And(open, from.haveSources());
      if (hn::AllFalse(floats, proposal.made))
      {
        continue;
      }
      const Steps steps(row, first);
      const Floats agreement = from.heading[0] * to.heading[0] + from.heading[1] * to.heading[1];
      proposal.source = continued(proposing, from, to, steps, agreement);
      proposal.weight = hn::IfThenElseZero(
          proposal.made, all(row.importance) * weightOf(proposing, to, steps, agreement));
      proposed_ = hn::Or(proposed_, proposal.made);
      ++count_;
    }
    for (int i = 0; i < count_; ++i)
    {
      Proposal& proposal = proposals_[i];
      proposal.depthInMargin = depthInMargin(appearance, proposal.source);
      proposal.source = folded(appearance, proposal.source);
      proposal.interpolation.locate(appearance, proposal.source);
    }
    for (int i = 0; i < count_; ++i)
    {
      proposals_[i].interpolation.blend(appearance);
    }
    for (int i = 0; i < count_; ++i)
    {
      proposals_[i].interpolation.get(0, proposals_[i].descriptors);
      orient(proposals_[i].descriptors, proposals_[i].source.sign);
    }
  }

  /// The lanes that have a proposal.
  HWY_INLINE Flags proposed() const { return proposed_; }

  /// Makes the proposals' weighted mean the target. Those of low contrast weigh less, or features
  /// would fade from pass to pass. Those past the exemplar's edge weigh almost nothing.
  HWY_INLINE void aimAtMean()
  {
    Descriptors sum;
    sum.fill(all(0));
    for (int i = 0; i < count_; ++i)
    {
      const Proposal& proposal = proposals_[i];
      const Floats contrast = all(1.3F) - proposal.descriptors[0] * proposal.descriptors[0];
      const Floats weight = proposal.weight * contrast *
                            hn::IfThenElse(proposal.depthInMargin > all(1), all(0.05F), all(1));
      for (int k = 0; k < descriptorSize; ++k)
      {
        sum[k] = sum[k] + weight * proposal.descriptors[k];
      }
    }
    const Floats scale = all(1) / hn::Sqrt(dot(sum, sum) + all(1e-30F));
    for (int k = 0; k < descriptorSize; ++k)
    {
      target_[k] = scale * sum[k];
    }
  }

  HWY_INLINE void aimAt(const Descriptor& descriptor)
  {
    for (int k = 0; k < descriptorSize; ++k)
    {
      target_[k] = all(descriptor.values[k]);
    }
  }

  /// Picks the proposal closest to the target, and returns its cost. If that one lies against the
  /// heading, the target is turned by half a turn to match.
  HWY_INLINE Floats tryProposals()
  {
    for (int i = 0; i < count_; ++i)
    {
      const Proposal& proposal = proposals_[i];
      const Floats distance = sumOf([&](int k) HWY_ATTR {
        const Floats difference = proposal.descriptors[k] - target_[k];
        return difference * difference;
      });
      const Floats cost = distance + all(2) * proposal.depthInMargin * proposal.depthInMargin;
      const Flags better = hn::And(proposal.made, cost < cost_);
      best_ = proposal.source.where(better, best_);
      cost_ = hn::IfThenElse(better, cost, cost_);
    }
    orient(target_, best_.sign);
    return cost_;
  }

  /// Descends the k-d tree to the leaf that holds a lane's target.
  HWY_INLINE int likeliestLeaf(int lane) const
  {
    const auto splits = static_cast<int>(appearance_.splits.size());
    int node = 0;
    while (node < splits)
    {
      const auto [component, threshold] = appearance_.splits[node];
      node = 2 * node + (numbersOfTargets()[component * laneCount() + lane] < threshold ? 1 : 2);
    }
    return node - splits;
  }

  /// Searches the leaf `leafOf(lane)` in each wanted lane. Its best position is taken only if its
  /// cost, times `handicap`, is the lowest so far.
  template <class LeafOf>
  HWY_INLINE void tryLeaves(Flags wanted, const LeafOf& leafOf, float handicap)
  {
    PerLane products(all(0));
    PerLane us(all(0));
    PerLane vs(all(0));
    forLanes(wanted, [&](int lane) HWY_ATTR {
      const Appearance::Leaf& leaf = appearance_.leaves[leafOf(lane)];
      const auto [product, place] = closestIn(leaf, numbersOfTargets() + lane);
      products.values[lane] = product;
      us.values[lane] = leaf.positions[place][0];
      vs.values[lane] = leaf.positions[place][1];
    });
    const Floats cost = all(handicap) * (all(2) - all(2) * products.get());
    const Flags better = hn::And(wanted, cost < cost_);
    best_ = Sources{us.get(), vs.get(), best_.sign}.where(better, best_);
    cost_ = hn::IfThenElse(better, cost, cost_);
  }

  /// One damped Gauss-Newton step towards the target, of at most a grid cell.
  HWY_INLINE void refine()
  {
    Descriptors residual;
    Descriptors alongU;
    Descriptors alongV;
    Interpolation<3> interpolation;
    interpolation.locate(appearance_, best_);
    interpolation.blend(appearance_);
    interpolation.get(0, residual);
    interpolation.get(1, alongU);
    interpolation.get(2, alongV);
    // Between grid points a descriptor is a little shorter than the target.
    const Floats length = hn::Sqrt(dot(residual, residual));
    for (int k = 0; k < descriptorSize; ++k)
    {
      residual[k] = length * target_[k] - residual[k];
    }
    const Floats damping = all(0.01F);
    const Floats uu = dot(alongU, alongU) + damping;
    const Floats vv = dot(alongV, alongV) + damping;
    const Floats uv = dot(alongU, alongV);
    const Floats ru = dot(alongU, residual);
    const Floats rv = dot(alongV, residual);
    const Floats inverse = all(1) / (uu * vv - uv * uv);
    const auto step = [&](int axis, Floats cells) HWY_ATTR {
      return clamp(cells * inverse, all(-1), all(1)) / all(appearance_.axes[axis].density);
    };
    best_ = folded(appearance_, {best_.u + step(0, vv * ru - uv * rv),
                                 best_.v + step(1, uu * rv - uv * ru), best_.sign});
  }

  const Sources& best() const { return best_; }

private:
  struct Proposal
  {
    Interpolation<1> interpolation;
    Descriptors descriptors;
    Sources source;
    Floats weight;
    Floats depthInMargin;
    Flags made;
  };

  HWY_INLINE const float* numbersOfTargets() const
  {
    return reinterpret_cast<const float*>(target_.data());
  }

  /// The greatest product of a target with the descriptors of a leaf, and the first that has it.
  static HWY_INLINE std::pair<float, int> closestIn(const Appearance::Leaf& leaf,
                                                    const float* target)
  {
    Floats most = all(-2);
    Floats place = all(0);
    for (int i = 0; i < leafSize; i += laneCount())
    {
      Floats sum = all(target[0]) * load(&leaf.descriptors[0][i]);
      for (int k = 1; k < descriptorSize; ++k)
      {
        sum = sum + all(target[Index{k} * laneCount()]) * load(&leaf.descriptors[k][i]);
      }
      place = hn::IfThenElse(sum > most, all(static_cast<float>(i)), place);
      most = hn::Max(most, sum);
    }
    const float product = largest(most);
    return {product, static_cast<int>(smallest(hn::IfThenElse(
                         most == all(product), place + hn::Iota(floats, 0), all(leafSize - 1))))};
  }

  const Appearance& appearance_;
  std::array<Proposal, LinkedRows::static_capacity> proposals_;
  int count_ = 0;
  Flags proposed_ = hn::FirstN(floats, 0);
  Descriptors target_;
  Sources best_{all(0), all(0), all(1)};
  Floats cost_ = all(std::numeric_limits<float>::max());
};

} // namespace

void reconcile(const Appearance& appearance, const Proposing& proposing, const NodeRun& run)
{
  constexpr float closeEnough = 0.05F;
  constexpr float handicap = 1.5F;
  for (int first = run.begin; first < run.end; first += laneCount())
  {
    if (run.ahead)
    {
      // A run takes every other node.
      prefetch(run.ahead + Index{2} * first, Index{2} * std::min(laneCount(), run.end - first));
    }
    Search search(appearance, proposing, run, first);
    if (hn::AllFalse(floats, search.proposed()))
    {
      continue;
    }
    search.aimAtMean();
    const Flags far = hn::And(search.proposed(), search.tryProposals() > all(closeEnough));
    search.tryLeaves(
        far, [&](int lane) HWY_ATTR { return search.likeliestLeaf(lane); }, handicap);
    search.refine();
    const PerLane us(search.best().u);
    const PerLane vs(search.best().v);
    const PerLane signs(search.best().sign);
    forLanes(search.proposed(), [&](int lane) {
      Node& node = run.row[run.own.index[first + lane]];
      node.source = {us.values[lane], vs.values[lane], signs.values[lane]};
      node.state = Node::Free;
    });
  }
}

Source findClosest(const Appearance& appearance, const Proposing& proposing, const NodeRun& run,
                   const Descriptor& descriptor)
{
  Search search(appearance, proposing, run, run.begin);
  search.aimAt(descriptor);
  search.tryProposals();
  for (int leaf = 0; leaf < static_cast<int>(appearance.leaves.size()); ++leaf)
  {
    search.tryLeaves(
        hn::FirstN(floats, 1), [=](int) { return leaf; }, 1.1F);
  }
  for (int step = 0; step < 2; ++step)
  {
    search.refine();
  }
  const Sources& best = search.best();
  return {hn::GetLane(best.u), hn::GetLane(best.v), hn::GetLane(best.sign)};
}

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::synthesis
{

HWY_EXPORT(reconcile);
HWY_EXPORT(findClosest);

void reconcile(const Appearance& appearance, const Proposing& proposing, const NodeRun& run)
{
  HWY_DYNAMIC_DISPATCH(reconcile)(appearance, proposing, run);
}

Source findClosest(const Appearance& appearance, const Proposing& proposing, const NodeRun& run,
                   const Descriptor& descriptor)
{
  return HWY_DYNAMIC_DISPATCH(findClosest)(appearance, proposing, run, descriptor);
}

} // namespace ft::synthesis
#endif
