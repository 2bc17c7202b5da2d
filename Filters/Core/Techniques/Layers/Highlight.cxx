#include "Core/Techniques/Layers/Highlight.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Rasterizer.h"

namespace ft::layers
{
namespace
{

/// How far a highlight fades out past its border, as a share of its radius.
constexpr double fringe = 0.25;

/// The strength of a highlight at a distance from its centre, in radii.
float weightAt(double distance)
{
  return distance < 1 + fringe ? static_cast<float>(1 - smoothStep((distance - 1) / fringe)) : 0;
}

/// The region if none is given, in positions of the domain.
Bounds middleOf(const LatticeDomain& domain)
{
  const Vec3 last = lastPoint(domain.box());
  return {last.x / 4, 3 * last.x / 4, last.y / 4, 3 * last.y / 4, last.z / 4, 3 * last.z / 4};
}

/// Only one axis is limited, because the middle of a closed surface is empty.
Bounds middleOf(const SurfaceDomain& domain)
{
  const auto [low, size] = domain.extent();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  Bounds bounds{};
  bounds.at(2 * axis) = low[axis] + size[axis] / 4;
  bounds.at(2 * axis + 1) = low[axis] + 3 * size[axis] / 4;
  return bounds;
}

/// How far a position lies from the middle of a region, which ends at 1.
double distanceIn(const Bounds& bounds, Region shape, const Vec3& position)
{
  Vec3 p;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = bounds.at(2 * axis);
    const double high = bounds.at(2 * axis + 1);
    p[axis] = low < high ? std::abs(2 * (position[axis] - low) / (high - low) - 1) : 0;
  }
  return shape == Region::Ellipse ? norm(p) : std::max({p.x, p.y, p.z});
}

/// A plane's discs are drawn by rows, so that any piece gets the same bits as the whole.
void addDiscs(const LatticeDomain&, std::vector<Vec3> spots, double radius, Raster<float>& weights,
              const Execution& execution)
{
  std::sort(spots.begin(), spots.end(), [](const Vec3& a, const Vec3& b) { return a.y < b.y; });
  const double reach = radius * (1 + fringe);
  execution.forRows(weights.box(), [&](int y, int z) {
    auto spot = std::partition_point(spots.begin(), spots.end(),
                                     [&](const Vec3& p) { return p.y < y - reach; });
    for (; spot != spots.end() && spot->y <= y + reach; ++spot)
    {
      forDiscInRow(*spot, reach, weights.box(), y, 0, [&](int x, double distance) {
        float& weight = weights(x, y, z);
        weight = weight < 1 ? std::max(weight, weightAt(distance / radius)) : weight;
      });
    }
  });
}

void addDiscs(const SurfaceDomain& domain, const std::vector<SurfacePoint>& spots, double radius,
              Raster<float>& weights, const Execution& execution)
{
  SurfaceDomain::Scratch scratch;
  const double reach = spotReach(radius);
  for (const SurfacePoint& spot : spots)
  {
    execution.checkpoint(0);
    domain.forPixelsAround(spot, {}, {reach, reach}, scratch, [&](Index pixel, const Vec3& local) {
      float& weight = weights.begin()[pixel];
      weight = std::max(weight, weightAt(norm(local) / radius));
    });
  }
  domain.atlas().pad(weights, execution);
}

} // namespace

int spotReach(double radius) { return static_cast<int>(std::ceil(radius * (1 + fringe))) + 1; }

template <class Domain>
Raster<float> highlightWeights(const Domain& domain, const Frame& frame, const Box& box,
                               const HighlightOptions& options,
                               const std::vector<typename Domain::Place>& spots,
                               const Execution& execution)
{
  const bool inWorld = setsLimits(options.bounds);
  const Bounds bounds = inWorld ? options.bounds : middleOf(domain);
  Raster<float> weights(box, 1, 0);
  execution.forPixels(options.region == Region::None ? Box() : box, [&](int x, int y, int z) {
    if (const auto place = domain.placeAt({x, y, z}))
    {
      const Vec3 position = domain.position(*place);
      weights(x, y, z) = weightAt(
          distanceIn(bounds, options.region, inWorld ? frame.toWorld(position) : position));
    }
  });
  addDiscs(domain, spots, options.radius, weights, execution);
  return weights;
}

template Raster<float> highlightWeights(const LatticeDomain&, const Frame&, const Box&,
                                        const HighlightOptions&, const std::vector<Vec3>&,
                                        const Execution&);
template Raster<float> highlightWeights(const SurfaceDomain&, const Frame&, const Box&,
                                        const HighlightOptions&, const std::vector<SurfacePoint>&,
                                        const Execution&);

} // namespace ft::layers
