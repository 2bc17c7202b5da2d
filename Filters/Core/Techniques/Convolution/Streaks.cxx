#include "Core/Techniques/Convolution/Streaks.h"

#include "Core/Data/Streaks.h"
#include "Core/Domain/Domain.h"
#include "Core/Domain/Tracer.h"

#include <numeric>

namespace ft
{
namespace
{

/// The voxels over which values fall from a streak's skin to zero. Its normals come from that
/// slope.
constexpr double streakFringe = 1.5;

struct StreakSegment
{
  Vec3 from;
  Vec3 to;
  double radius;
};

bool isWithin(const Range& window, double value)
{
  return value >= window.low && value <= window.high;
}

/// `along` runs from -1 upstream to 1 downstream.
double streakRadius(const StreakOptions& options, double along)
{
  // A thinner tube would fall apart between the voxels.
  return std::max(0.8, options.width * (0.375 + 0.125 * along));
}

/// The width of a seed's cell. Where every cell has a streak, they fill under a third of the space.
double seedPitch(const StreakOptions& options)
{
  const double radius = streakRadius(options, 0);
  return std::cbrt(pi * radius * radius * 2 * (options.length + radius) / 0.3);
}

/// In proportion to a flow's kinetic energy.
double seedChance(const StreakScale& scale, double magnitude)
{
  return std::min(1.0, scale.gain * std::pow(magnitude / scale.peak, 2));
}

/// The nearest place that is a voxel away from the lattice's faces. Streaks keep within those, so
/// that their skins are closed.
Vec3 offTheFaces(const Lattice& lattice, Vec3 place)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (!lattice.periodic[axis] && lattice.size[axis] > 2)
    {
      place[axis] = std::clamp(place[axis], 1.0, lattice.size[axis] - 2.0);
    }
  }
  return place;
}

std::vector<StreakSegment> traceStreak(const Field& field, const Vec3& seed, float lot,
                                       const StreakOptions& options, const StreakScale& scale)
{
  const LatticeDomain domain(field.lattice);
  const auto strengthAt = [&](const Vec3& place) {
    const auto [x, y, z] = domain.pixelAt(place);
    const double magnitude = LatticeDomain::hasData(field, place) ? field.magnitude(x, y, z) : 0;
    return isWithin(options.magnitudeWindow, magnitude) ? magnitude : 0;
  };
  const double strength = domain.step(seed, {}).blocked ? 0 : strengthAt(seed);
  if (!(lot < seedChance(scale, strength)))
  {
    return {};
  }
  const double full = options.fullLengthMagnitude;
  const double length = options.length * (full > 0 ? std::min(1.0, strength / full) : 1);
  const int steps = static_cast<int>(std::ceil(length));
  const auto between = [&](const Vec3& from, const Vec3& to, double along) {
    return StreakSegment{offTheFaces(field.lattice, from), offTheFaces(field.lattice, to),
                         streakRadius(options, along)};
  };
  std::vector segments{between(seed, seed, 0)};
  for (const double sign : {-1.0, 1.0})
  {
    std::vector<Vec3> line{seed};
    traceStreamline(domain, field, seed, sign * length / std::max(steps, 1), steps, line);
    // In measured data, a line that left the flow would wander through the noise around it.
    const double faint = 0.15 * std::min(strength, scale.peak);
    for (std::size_t i = 1; i < line.size() && strengthAt(line[i]) > faint; ++i)
    {
      const double along = field.undirected ? 0 : sign * static_cast<double>(i) / steps;
      segments.push_back(between(line[i - 1], line[i], along));
    }
  }
  return 2 * static_cast<int>(segments.size()) > steps ? segments : std::vector<StreakSegment>();
}

/// Calls `visit(unwrapped, wrapped)` for the coordinates in `box` that a segment reaches.
template <class Visit>
void forReached(const StreakSegment& segment, const Lattice& lattice, const Box& box, int axis,
                const Visit& visit)
{
  const double reach = segment.radius + streakFringe;
  const auto [low, high] = std::minmax({segment.from[axis], segment.to[axis]});
  for (auto at = static_cast<int>(std::ceil(low - reach)); at <= high + reach; ++at)
  {
    if (const int wrapped = lattice.wrap(axis, at);
        wrapped >= box.begin[axis] && wrapped < box.end[axis])
    {
      visit(at, wrapped);
    }
  }
}

} // namespace

StreakScale streakScale(const Distribution& magnitudes, const Lattice& lattice,
                        const StreakOptions& options)
{
  const Histogram histogram = magnitudes.counted(Histogram::logarithmic());
  const auto voxels = static_cast<double>(
      std::accumulate(histogram.counts().begin(), histogram.counts().end(), Index{0}));
  constexpr int samples = 1000;
  std::vector<double> typical;
  for (int i = 0; i < samples && voxels > 0; ++i)
  {
    if (const double value = histogram.quantile((i + 0.5) / samples);
        isWithin(options.magnitudeWindow, value))
    {
      typical.push_back(value);
    }
  }
  // So few voxels are left that all of them matter.
  if (typical.empty())
  {
    return {options.magnitudeWindow.low > 0 ? options.magnitudeWindow.low : 1e-30, 1};
  }
  // A singularity should not set the scale, but a thin jet must, which stands out more steeply.
  const double high = typical[typical.size() * 990 / 1000];
  const double higher = typical[typical.size() * 998 / 1000];
  StreakScale scale{higher > 10 * high ? higher : high, 20 * options.density};
  const double radius = streakRadius(options, 0);
  // The mean area of the lattice's faces, shrunk to the part that has data.
  const auto whole = static_cast<double>(lattice.box().count());
  const double area =
      (whole / lattice.size[0] + whole / lattice.size[1] + whole / lattice.size[2]) / 3 *
      std::pow(voxels / whole, 2.0 / 3);
  const double wanted = options.density * area / (4 * radius * (options.length + radius));
  const auto expected = [&] {
    double sum = 0;
    for (const double value : typical)
    {
      sum += seedChance(scale, value);
    }
    return sum / samples * voxels / std::pow(seedPitch(options), 3);
  };
  // The first gain is the most that leaves the weak parts clear, however little else there is.
  while (expected() > wanted)
  {
    scale.gain *= 0.95;
  }
  return scale;
}

int streakReach(const StreakOptions& options)
{
  // Half a length more tells whether the farthest seed gives only a stub.
  return static_cast<int>(1.5 * options.length + streakRadius(options, 1) + streakFringe) + 6;
}

StreakImage drawStreaks(const Field& field, const Box& box, const StreakOptions& options,
                        const StreakScale& scale, const Execution& execution)
{
  const Lattice& lattice = field.lattice;
  const double pitch = seedPitch(options);
  Box cells;
  for (int axis = 0; axis < 3; ++axis)
  {
    cells.begin[axis] = static_cast<int>(field.box().begin[axis] / pitch);
    cells.end[axis] = static_cast<int>(field.box().end[axis] / pitch) + 1;
  }
  std::vector<std::vector<StreakSegment>> rows(Index{cells.size(1)} * cells.size(2));
  execution.step(0, 2).forRows(cells, [&](int y, int z) {
    std::vector<StreakSegment>& row = rows[cells.offset(cells.begin[0], y, z) / cells.size(0)];
    for (int x = cells.begin[0]; x < cells.end[0]; ++x)
    {
      const Random random = Random(options.seed).stream(x).stream(y).stream(z);
      const Vec3 seed = pitch * (Vec3{1.0 * x, 1.0 * y, 1.0 * z} +
                                 Vec3{random.uniform(0), random.uniform(1), random.uniform(2)});
      if (field.box().contains(static_cast<int>(seed.x), static_cast<int>(seed.y),
                               static_cast<int>(seed.z)))
      {
        const auto streak = traceStreak(field, seed, random.uniform(3), options, scale);
        row.insert(row.end(), streak.begin(), streak.end());
      }
    }
  });

  std::vector<std::vector<std::pair<const StreakSegment*, int>>> layers(box.size(2));
  for (const std::vector<StreakSegment>& row : rows)
  {
    for (const StreakSegment& segment : row)
    {
      forReached(segment, lattice, box, 2,
                 [&](int w, int z) { layers[z - box.begin[2]].emplace_back(&segment, w); });
    }
  }
  StreakImage image{Raster<float>(box, 1, 0), field.valid.crop(box)};
  execution.step(1, 2).forItems(box.size(2), 1, [&](Index layer) {
    const int z = box.begin[2] + static_cast<int>(layer);
    for (const auto& entry : layers[layer])
    {
      const StreakSegment& segment = *entry.first;
      forReached(segment, lattice, box, 1, [&](int v, int y) {
        forReached(segment, lattice, box, 0, [&](int u, int x) {
          const Vec3 at{1.0 * u, 1.0 * v, 1.0 * entry.second};
          const Vec3 nearest =
              segment.from + shareAlong(segment.from, segment.to, at) * (segment.to - segment.from);
          const double value =
              streakLevel * (1 + (segment.radius - norm(at - nearest)) / streakFringe);
          float& voxel = image.values(x, y, z);
          const double most = offTheFaces(lattice, at) == at ? 1 : 0.9 * streakLevel;
          voxel = std::max(voxel, static_cast<float>(std::min(value, most)));
        });
      });
    }
    for (int y = box.begin[1]; y < box.end[1]; ++y)
    {
      for (int x = box.begin[0]; x < box.end[0]; ++x)
      {
        image.valid(x, y, z) &= isWithin(options.magnitudeWindow, field.magnitude(x, y, z)) ? 1 : 0;
        image.values(x, y, z) *= image.valid(x, y, z);
      }
    }
  });
  return image;
}

} // namespace ft
