#include "Core/Techniques/Packing/Metric/SolidMetric.h"
#include "Core/Techniques/Packing/Metric/SurfaceMetric.h"
#include "Core/Techniques/Packing/Relaxation/Cells.h"
#include "Core/Techniques/Packing/Relaxation/Relax.h"

#include <boost/container/small_vector.hpp>

namespace ft::packing
{
namespace
{

constexpr int rayCount = 24;
template <class T> using PerRay = std::array<T, rayCount>;

inline Vec3 times(const Tensor3& t, const Vec3& v)
{
  return project({Vec3{t[0], t[3], t[5]}, Vec3{t[3], t[1], t[4]}, Vec3{t[5], t[4], t[2]}}, v);
}

/// A neighbour in the coordinates along some dual axes.
Neighbour along(const Axes& dual, const Neighbour& given)
{
  const Vec3 x = project(dual, times(given.shape, dual[0]));
  const Vec3 y = project(dual, times(given.shape, dual[1]));
  return {project(dual, given.offset),
          {x.x, y.y, quadraticForm(given.shape, dual[2]), x.y, y.z, x.z}};
}

/// The x, y and z of unit vectors that are spread evenly over a circle or a sphere.
std::array<PerRay<float>, 3> makeRays(int dimension) noexcept
{
  std::array<PerRay<float>, 3> rays{};
  for (int i = 0; i < rayCount; ++i)
  {
    // The corners of a truncated octahedron are all orders and signs of the numbers 0, 1 and 2.
    Vec3 corner;
    corner[(i / 8 + i / 4 % 2) % 3] = i % 2 == 0 ? 1 : -1;
    corner[(i / 8 + 1 - i / 4 % 2) % 3] = i % 4 < 2 ? 2 : -2;
    const double angle = 2 * pi * i / rayCount;
    const Vec3 ray = dimension == 3 ? normalized(corner) : Vec3{std::cos(angle), std::sin(angle)};
    for (int axis = 0; axis < 3; ++axis)
    {
      rays[axis][i] = static_cast<float>(ray[axis]);
    }
  }
  return rays;
}

/// One cell, in the coordinates in which its own sample is the unit ball.
template <int Dimension> class RayCell
{
public:
  explicit RayCell(double reach) { shortness_.fill(static_cast<float>(1 / reach)); }

  /// Shortens the rays that a neighbour at `centre` cuts off. With its metric g, it is as near as
  /// the own sample at the point t u of a ray where (t u - centre) g (t u - centre) is t squared.
  void cut(const Vec3& centre, const Tensor3& metric)
  {
    const auto rival = static_cast<int>(metrics_.size());
    metrics_.push_back(metric);
    const Vec3 pull = times(metric, centre);
    const std::array<double, 4> more{pull.x, pull.y, pull.z, dot(pull, centre)};
    std::array<float, 6> g{};
    std::array<float, 4> p{};
    std::copy(metric.begin(), metric.end(), g.begin());
    std::copy(more.begin(), more.end(), p.begin());
    // The compiler makes vectors of this loop.
    for (int i = 0; i < rayCount; ++i)
    {
      const float x = rays[0][i];
      const float y = rays[1][i];
      const float z = rays[2][i];
      const float squared =
          x * (g[0] * x + 2 * (g[3] * y + g[5] * z)) + y * (g[1] * y + 2 * g[4] * z) + g[2] * z * z;
      const float mixed = x * p[0] + y * p[1] + z * p[2];
      // This is NaN if the neighbour is never the nearer one.
      const float found = (mixed + std::sqrt(mixed * mixed - (squared - 1) * p[3])) * (1 / p[3]);
      const int shorter = found > shortness_[i] ? 1 : 0;
      rivals_[i] += (rival - rivals_[i]) & -shorter;
      shortness_[i] = std::max(shortness_[i], found);
    }
  }

  /// Each ray stands for a narrow cone, and also ends where `holds(point)` fails.
  template <class Holds> Vec3 centroid(bool byArea, const Holds& holds) const
  {
    // A cone's centroid lies at this share of its length, and so half as far towards the neighbour.
    constexpr double share = Dimension / (Dimension + 1.0);
    // The matrix and the vector of eq. 14.
    Tensor3 weights{};
    Vec3 moment;
    double total = 0;
    for (int i = 0; i < rayCount; ++i)
    {
      const Vec3 ray{rays[0][i], rays[1][i], rays[2][i]};
      double length = 1 / shortness_[i];
      if (!holds(length * ray))
      {
        double step = length /= 2;
        for (int halving = 0; halving < 7; ++halving)
        {
          step /= 2;
          length += holds(length * ray) ? step : -step;
        }
      }
      const double size = length * length * (Dimension == 3 ? length : 1);
      const Vec3 middle = share * length * ray;
      total += size;
      moment = moment + size * middle;
      if (!byArea)
      {
        // What the metric in the cone has beyond the sample's own.
        Tensor3 excess{};
        for (int k = 0; k < 6; ++k)
        {
          excess[k] = size * share / 2 * (metrics_[rivals_[i]][k] - metrics_[0][k]);
          weights[k] += excess[k];
        }
        moment = moment + times(excess, middle);
      }
    }
    std::for_each_n(weights.begin(), 3, [&](double& diagonal) { diagonal += total; });
    const Vec3 offset = times(inverse(weights), moment);
    return isFinite(offset) ? offset : Vec3{};
  }

private:
  static inline const std::array<PerRay<float>, 3> rays = makeRays(Dimension);

  /// 1 over each ray's length, and the metric beyond its end as an index into `metrics_`.
  PerRay<float> shortness_{};
  PerRay<int> rivals_{};
  /// The sample's own, and then each neighbour's.
  boost::container::small_vector<Tensor3, 32> metrics_{Tensor3{1, 1, 1, 0, 0, 0}};
};

/// The offset from sample i to the centroid of its cell.
template <class AnyMetric>
Vec3 centroidOf(Index i, const typename AnyMetric::Samples& samples, const Neighbours& neighbours,
                const AnyMetric& metric, double reach, bool byArea)
{
  const Vec3 period = periodOf(metric.grid().lattice);
  const auto& own = samples[i];
  const Axes axes = semiAxes(own);
  const Axes dual = dualAxes(axes);
  RayCell<AnyMetric::dimension> cell(reach);
  neighbours.forEach(i, [&](int j) {
    if (const auto other = seenFrom(own, samples[j], offsetBetween(own, samples[j], period)))
    {
      const auto [centre, shape] = along(dual, *other);
      // Samples with the same centre part in the order of their numbers.
      cell.cut(centre + Vec3{j < i ? -1e-6 : 1e-6}, inverse(shape));
    }
  });
  const auto holds = [&](const Vec3& point) { return metric.holdsStep(own, combine(axes, point)); };
  return combine(axes, cell.centroid(byArea, holds));
}

} // namespace

template <class AnyMetric>
RayCells<AnyMetric>::RayCells(const Samples& samples, const AnyMetric& metric)
  : samples_(samples), metric_(metric), period_(periodOf(metric.grid().lattice)),
    centroids_(samples.size())
{
  // The cells of sparse samples must still meet.
  const double sparseness = packedCoverage * metric.grid().area / totalArea(samples);
  reach_ = leastReach * AnyMetric::root(std::max(1.0, sparseness));
}

template <class AnyMetric>
void RayCells<AnyMetric>::update(int iteration, const Execution& execution)
{
  // The search takes longer than all the rest, so it serves for some iterations, unless the
  // samples drift fast.
  double drift = 0;
  for (Index i = 0; i < sizeOf(listed_); ++i)
  {
    drift +=
        norm(offsetBetween(listed_[i], samples_[i], period_)) / norm(boundsOf(listed_[i]).half);
  }
  if (iteration % 6 == 0 || drift > 0.16 * (reach_ - 1) * static_cast<double>(samples_.size()))
  {
    listed_ = samples_;
    for (neighbours_.reset(); !neighbours_;)
    {
      try
      {
        neighbours_.emplace(samples_, period_, reach_, execution);
      }
      catch (const Neighbours::TooDeep&)
      {
        // Samples that are sparse on the whole may still huddle in one place.
        if (reach_ == leastReach)
        {
          throw;
        }
        reach_ = std::max(leastReach, reach_ / 2);
      }
    }
  }
}

template <class AnyMetric>
SampleFlags RayCells<AnyMetric>::flagOverlaps(const Execution& execution) const
{
  SampleFlags flags(samples_.size());
  execution.forItems(sizeOf(samples_), 256, [&](Index i) {
    neighbours_->forEach(i, [&](int j) {
      const Vec3 offset = offsetBetween(samples_[i], samples_[j], period_);
      flags[i] = flags[i] != 0 || overlap(samples_[i], samples_[j], offset, 1) ? 1 : 0;
    });
  });
  return flags;
}

template <class AnyMetric>
void RayCells<AnyMetric>::findCentroids(bool byArea, const Execution& execution)
{
  execution.forItems(sizeOf(samples_), 128, [&](Index i) {
    centroids_[i] = centroidOf(i, samples_, *neighbours_, metric_, reach_, byArea);
  });
}

template <class AnyMetric>
Batches<Pair> RayCells<AnyMetric>::pairs(const Samples&, const SampleFlags& exempt,
                                         const Execution& execution) const
{
  const auto task = [&](Index begin, Index end, std::vector<Pair>& found) {
    for (auto i = static_cast<int>(begin); i < end; ++i)
    {
      neighbours_->forEach(i, [&](int j) {
        if (j < i && (exempt.empty() || exempt[i] == 0 || exempt[j] == 0))
        {
          found.push_back({i, j});
        }
      });
    }
  };
  return produce<Pair>(execution, sizeOf(samples_), 128, task);
}

// It must stay within the enlarged sample for which its neighbours were listed.
template <class AnyMetric> bool RayCells<AnyMetric>::covers(Index i, const Sample& to, bool) const
{
  const auto seen = seenFrom(listed_[i], to, offsetBetween(listed_[i], to, period_));
  if (!seen)
  {
    return false;
  }
  const auto [centre, t] = along(dualAxes(semiAxes(listed_[i])), *seen);
  // Gershgorin's bound on the square of its longest semi-axis.
  const double longest =
      std::max({t[0] + std::abs(t[3]) + std::abs(t[5]), t[1] + std::abs(t[3]) + std::abs(t[4]),
                t[2] + std::abs(t[4]) + std::abs(t[5])});
  return norm(centre) + std::sqrt(longest) < 0.98 * reach_;
}

template <class AnyMetric>
void RayCells<AnyMetric>::keepColliding(std::vector<Pair>& pairs, const Samples& to) const
{
  const auto isApart = [&](const Pair& pair) {
    const Sample& a = to[pair.first];
    const Sample& b = to[pair.second];
    return !overlap(a, b, offsetBetween(a, b, period_), clearanceInSpace);
  };
  pairs.erase(std::remove_if(pairs.begin(), pairs.end(), isApart), pairs.end());
}

template class RayCells<SurfaceMetric>;
template class RayCells<SolidMetric>;

} // namespace ft::packing
