#include "Core/Synthesis/Kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Synthesis/MatchKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Field/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{
namespace
{

using namespace ft::HWY_NAMESPACE;

/// The components of a descriptor from the `i`-th on.
HWY_INLINE Floats part(const Descriptor& descriptor, int i) { return load(&descriptor.values[i]); }

/// Sets `result` to a x + b y.
HWY_INLINE void combine(float a, const Descriptor& x, float b, const Descriptor& y,
                        Descriptor& result)
{
  for (int i = 0; i < descriptorSize; i += laneCount())
  {
    store(all(a) * part(x, i) + all(b) * part(y, i), &result.values[i]);
  }
}

/// The dot product, added up in an order that does not depend on the width of a vector.
HWY_INLINE float dot(const Descriptor& x, const Descriptor& y)
{
  const hn::CappedTag<float, 4> quarter;
  std::array<float, 4> sums;
  for (std::size_t i = 0; i < 4; i += hn::Lanes(quarter))
  {
    const float* a = &x.values[i];
    const float* b = &y.values[i];
    const auto low = hn::LoadU(quarter, a) * hn::LoadU(quarter, b) +
                     hn::LoadU(quarter, a + 4) * hn::LoadU(quarter, b + 4);
    const auto high = hn::LoadU(quarter, a + 8) * hn::LoadU(quarter, b + 8) +
                      hn::LoadU(quarter, a + 12) * hn::LoadU(quarter, b + 12);
    hn::StoreU(low + high, quarter, &sums[i]);
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

HWY_INLINE float distance(const Descriptor& x, const Descriptor& y)
{
  Descriptor difference;
  combine(1, x, -1, y, difference);
  return dot(difference, difference);
}

HWY_INLINE void reverse(Descriptor& descriptor)
{
  for (int k = firstOddComponent; k < descriptorSize; ++k)
  {
    descriptor.values[k] = -descriptor.values[k];
  }
}

/// The grid cell around a folded position.
struct Cell
{
  HWY_INLINE Cell(const Appearance& appearance, const Source& at)
  {
    const Index width = appearance.axes[0].cells + 1;
    below = &appearance.descriptors[appearance.axes[1].cellOf(at.v, t) * width +
                                    appearance.axes[0].cellOf(at.u, s)];
    above = below + width;
  }

  HWY_INLINE void interpolate(Descriptor& descriptor) const
  {
    for (int i = 0; i < descriptorSize; i += laneCount())
    {
      const Floats low = mix(part(below[0], i), part(below[1], i), all(s));
      const Floats high = mix(part(above[0], i), part(above[1], i), all(s));
      store(mix(low, high, all(t)), &descriptor.values[i]);
    }
  }

  HWY_INLINE void slopes(Descriptor& alongU, Descriptor& alongV) const
  {
    for (int i = 0; i < descriptorSize; i += laneCount())
    {
      const Floats low = part(below[1], i) - part(below[0], i);
      const Floats twist = part(above[1], i) - part(above[0], i) - low;
      store(low + all(t) * twist, &alongU.values[i]);
      store(part(above[0], i) - part(below[0], i) + all(s) * twist, &alongV.values[i]);
    }
  }

  float s = 0;
  float t = 0;
  const Descriptor* below;
  const Descriptor* above;
};

/// How far a position has strayed into the margin: 0 outside it, 1 on the edge of the exemplar.
HWY_INLINE float depthInMargin(const Appearance& appearance, const Source& at)
{
  float worst = 0;
  for (int axis = 0; axis < 2; ++axis)
  {
    if (appearance.margin[axis] > 0)
    {
      const float position = axis == 0 ? at.u : at.v;
      const float clearance = std::min(position, appearance.axes[axis].length - position);
      worst = std::max(worst, 1 - clearance / appearance.margin[axis]);
    }
  }
  return worst;
}

HWY_INLINE Source folded(const Appearance& appearance, const Source& at)
{
  return {appearance.axes[0].fold(at.u), appearance.axes[1].fold(at.v), at.sign};
}

/// A search for the position that looks most like a target.
class Search
{
public:
  HWY_INLINE Search(const Appearance& appearance, const Candidates& candidates)
    : appearance_(appearance), count_(candidates.count)
  {
    for (int i = 0; i < count_; ++i)
    {
      sources_[i] = folded(appearance, candidates.sources[i]);
      depthsInMargin_[i] = depthInMargin(appearance, candidates.sources[i]);
      Cell(appearance, sources_[i]).interpolate(descriptors_[i]);
      if (sources_[i].sign < 0)
      {
        reverse(descriptors_[i]);
      }
    }
  }

  /// Makes the candidates' weighted mean the target. Those of low contrast weigh less, or features
  /// would fade from pass to pass. Those past the exemplar's edge weigh almost nothing.
  HWY_INLINE void aimAtMean(const Candidates& candidates)
  {
    Descriptor sum{};
    for (int i = 0; i < count_; ++i)
    {
      const float contrast = 1.3F - descriptors_[i].values[0] * descriptors_[i].values[0];
      combine(1, sum, candidates.weights[i] * contrast * (depthsInMargin_[i] > 1 ? 0.05F : 1),
              descriptors_[i], sum);
    }
    combine(1 / std::sqrt(dot(sum, sum) + 1e-30F), sum, 0, sum, target_);
  }

  HWY_INLINE void aimAt(const Descriptor& descriptor) { target_ = descriptor; }

  /// Picks the candidate closest to the target, and returns its cost. If that candidate lies
  /// against the heading, the target is turned by half a turn to match.
  HWY_INLINE float tryCandidates()
  {
    int chosen = 0;
    for (int i = 0; i < count_; ++i)
    {
      const float cost =
          distance(descriptors_[i], target_) + 2 * depthsInMargin_[i] * depthsInMargin_[i];
      chosen = cost < cost_ ? i : chosen;
      cost_ = std::min(cost, cost_);
    }
    best_ = count_ > 0 ? sources_[chosen] : best_;
    if (best_.sign < 0)
    {
      reverse(target_);
    }
    return cost_;
  }

  HWY_INLINE const Appearance::Leaf& likeliestLeaf() const
  {
    const auto& splits = appearance_.splits;
    std::size_t node = 0;
    while (node < splits.size())
    {
      node = 2 * node + (target_.values[splits[node].component] < splits[node].threshold ? 1 : 2);
    }
    return appearance_.leaves[node - splits.size()];
  }

  /// A position from the leaf must be better by the factor `handicap`.
  HWY_INLINE void tryLeaf(const Appearance::Leaf& leaf, float handicap)
  {
    std::array<float, leafSize> products;
    Floats most = all(-2);
    for (int i = 0; i < leafSize; i += laneCount())
    {
      Floats sum = all(0);
      for (int k = 0; k < descriptorSize; ++k)
      {
        sum = sum + all(target_.values[k]) * load(&leaf.descriptors[k][i]);
      }
      store(sum, &products[i]);
      most = hn::Max(most, sum);
    }
    const float product = largest(most);
    const float cost = handicap * (2 - 2 * product);
    if (cost < cost_)
    {
      const auto& position =
          leaf.positions[std::find(products.begin(), products.end() - 1, product) -
                         products.begin()];
      best_ = {position[0], position[1], best_.sign};
      cost_ = cost;
    }
  }

  /// One damped Gauss-Newton step towards the target, of at most a grid cell.
  HWY_INLINE void refine()
  {
    const Cell cell(appearance_, best_);
    Descriptor descriptor;
    Descriptor alongU;
    Descriptor alongV;
    cell.interpolate(descriptor);
    cell.slopes(alongU, alongV);
    // Between grid points a descriptor is a little shorter than the target.
    Descriptor residual;
    combine(std::sqrt(dot(descriptor, descriptor)), target_, -1, descriptor, residual);

    constexpr float damping = 0.01F;
    const float uu = dot(alongU, alongU) + damping;
    const float vv = dot(alongV, alongV) + damping;
    const float uv = dot(alongU, alongV);
    const float ru = dot(alongU, residual);
    const float rv = dot(alongV, residual);
    const float inverse = 1 / (uu * vv - uv * uv);
    best_.u += std::clamp((vv * ru - uv * rv) * inverse, -1.0F, 1.0F) / appearance_.axes[0].density;
    best_.v += std::clamp((uu * rv - uv * ru) * inverse, -1.0F, 1.0F) / appearance_.axes[1].density;
    best_ = folded(appearance_, best_);
  }

  const Source& best() const { return best_; }

private:
  const Appearance& appearance_;
  int count_;
  std::array<Source, Candidates::capacity> sources_;
  std::array<float, Candidates::capacity> depthsInMargin_;
  std::array<Descriptor, Candidates::capacity> descriptors_;
  Descriptor target_;
  Source best_{0, 0, 1};
  float cost_ = std::numeric_limits<float>::max();
};

} // namespace

Source reconcile(const Appearance& appearance, const Candidates& candidates)
{
  constexpr float closeEnough = 0.05F;
  constexpr float handicap = 1.5F;
  Search search(appearance, candidates);
  search.aimAtMean(candidates);
  if (search.tryCandidates() > closeEnough)
  {
    search.tryLeaf(search.likeliestLeaf(), handicap);
  }
  search.refine();
  return search.best();
}

Source findClosest(const Appearance& appearance, const Candidates& candidates,
                   const Descriptor& descriptor)
{
  Search search(appearance, candidates);
  search.aimAt(descriptor);
  search.tryCandidates();
  for (const Appearance::Leaf& leaf : appearance.leaves)
  {
    search.tryLeaf(leaf, 1.1F);
  }
  search.refine();
  search.refine();
  return search.best();
}

void project(const std::vector<float>& tones, const std::vector<Descriptor>& basis,
             Descriptor& descriptor)
{
  for (int k = 0; k < descriptorSize; k += laneCount())
  {
    // Neighbourhoods have an odd number of tones.
    Floats even = all(tones[0]) * part(basis[0], k);
    Floats odd = all(0);
    for (std::size_t i = 1; i < tones.size(); i += 2)
    {
      odd = odd + all(tones[i]) * part(basis[i], k);
      even = even + all(tones[i + 1]) * part(basis[i + 1], k);
    }
    store(even + odd, &descriptor.values[k]);
  }
}

HWY_INLINE Floats plusTerm(Floats sum, const DistanceTerm& term, Index at)
{
  const Floats difference = load(term.tones + at) - all(term.tone);
  return sum + all(term.weight) * difference * difference;
}

float rowDistances(const std::vector<DistanceTerm>& terms, Index offset, int count,
                   float* distances)
{
  const int n = laneCount();
  for (int i = 0; i < count; i += 4 * n)
  {
    Floats a = all(0);
    Floats b = a;
    Floats c = a;
    Floats d = a;
    for (const DistanceTerm& term : terms)
    {
      a = plusTerm(a, term, offset + i);
      b = plusTerm(b, term, offset + i + n);
      c = plusTerm(c, term, offset + i + n + n);
      d = plusTerm(d, term, offset + i + n + n + n);
    }
    store(a, distances + i);
    store(b, distances + i + n);
    store(c, distances + i + n + n);
    store(d, distances + i + n + n + n);
  }
  const Floats far = all(std::numeric_limits<float>::max());
  Floats least = far;
  for (int i = 0; i < count; i += n)
  {
    least = hn::Min(least, hn::IfThenElse(hn::FirstN(floats, count - i), load(distances + i), far));
  }
  return smallest(least);
}

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::synthesis
{

HWY_EXPORT(reconcile);
HWY_EXPORT(findClosest);
HWY_EXPORT(project);
HWY_EXPORT(rowDistances);

Source reconcile(const Appearance& appearance, const Candidates& candidates)
{
  return HWY_DYNAMIC_DISPATCH(reconcile)(appearance, candidates);
}

Source findClosest(const Appearance& appearance, const Candidates& candidates,
                   const Descriptor& descriptor)
{
  return HWY_DYNAMIC_DISPATCH(findClosest)(appearance, candidates, descriptor);
}

Descriptor project(const std::vector<float>& tones, const std::vector<Descriptor>& basis)
{
  Descriptor descriptor{};
  HWY_DYNAMIC_DISPATCH(project)(tones, basis, descriptor);
  return descriptor;
}

float rowDistances(const std::vector<DistanceTerm>& terms, Index offset, int count,
                   float* distances)
{
  return HWY_DYNAMIC_DISPATCH(rowDistances)(terms, offset, count, distances);
}

} // namespace ft::synthesis
#endif
