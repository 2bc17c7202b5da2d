#include "Core/Domain/Tracer.h"
#include "Core/Techniques/SpotNoise/Crowding.h"
#include "Core/Techniques/SpotNoise/Kernels.h"
#include "Core/Techniques/SpotNoise/Methods.h"
#include "Core/Techniques/SpotNoise/PoissonPoints.h"

namespace ft::spot
{
namespace
{

/// Lays a stroke along the streamline through its centre, and straight on where that ends.
class Bender
{
public:
  Bender(const LatticeDomain& domain, const Field& field) : domain_(domain), field_(field) {}

  void lay(SpotShape shape, const PoissonPoints::Point& point, Stroke& stroke)
  {
    const auto [along, across] = boundsOf(shape, stroke.spot);
    const int steps = 1 + static_cast<int>(along / std::max(4.0F, across / 4));
    const Vec3 pixel{1.0 * point.x, 1.0 * point.y};
    const Vec3 centre = pixel + Vec3{point.offsetX, point.offsetY};
    const Vec3 flow = LatticeDomain::directionAt(field_, centre);
    const Vec3 heading = flow == Vec3{} ? Vec3{stroke.spot.cosine, stroke.spot.sine} : flow;
    line_.assign(1, centre);
    extend(heading, -along / steps, steps);
    std::reverse(line_.begin(), line_.end());
    extend(heading, along / steps, steps);

    stroke.joints.clear();
    for (int i = 0; i <= 2 * steps; ++i)
    {
      const Vec3 offset = line_[i] - pixel;
      const Vec3 tangent = normalized(tangentAt(i));
      stroke.joints.push_back({static_cast<float>(offset.x), static_cast<float>(offset.y),
                               static_cast<float>(tangent.x), static_cast<float>(tangent.y)});
    }
  }

private:
  void extend(const Vec3& heading, double step, int steps)
  {
    const std::size_t start = line_.size();
    const Vec3 centre = line_.back();
    traceStreamline(domain_, field_, centre, step, steps, line_);
    const Vec3 stride = line_.size() > start ? line_.back() - line_.end()[-2] : step * heading;
    while (line_.size() < start + steps)
    {
      line_.push_back(line_.back() + stride);
    }
  }

  /// The tangent at point `i` of the parabola through the three nearest points.
  Vec3 tangentAt(int i) const
  {
    const int middle = std::clamp(i, 1, static_cast<int>(line_.size()) - 2);
    const Vec3 before = line_[middle] - line_[middle - 1];
    const Vec3 after = line_[middle + 1] - line_[middle];
    return 0.5 * (before + after) + (i - middle) * (after - before);
  }

  const LatticeDomain& domain_;
  const Field& field_;
  std::vector<Vec3> line_;
};

class Splatter
{
public:
  Splatter(const LatticeDomain& domain, const Job& job, const Execution& execution)
    : domain_(domain), job_(job), options_(job.options), spots_(job.field, options_),
      crowding_(options_, job.profile), points_(job.field.lattice, options_, crowding_.peak())
  {
    if (options_.flow)
    {
      points_.drift(options_, job.box.grown(reachOf(options_, spots_.full()), 2), execution);
    }
  }

  /// Tiles are small enough for a short task, and large enough that few spots are laid twice.
  int tileSide() const
  {
    const double overlap = crowding_.usual() * boundsArea(options_.shape, spots_.full());
    return overlap > 512 ? 32 : overlap > 64 ? 64 : 128;
  }

  void draw(const Box& tile, Raster<float>& image) const
  {
    const Lattice& lattice = job_.field.lattice;
    Raster<float> canvas(padded(tile), 1, 0);
    Stroke stroke;
    Bender bender(domain_, job_.field);
    const int reach = reachOf(options_, spots_.full());
    points_.forPoints(tile.grown(reach, 2), [&](const PoissonPoints::Point& point) {
      // Beyond a border, a spot is like the nearest one inside.
      stroke.spot = spots_.at(lattice.wrapOrClamp(0, point.x), lattice.wrapOrClamp(1, point.y));
      const Box reached = Box{{point.x, point.y, 0}, {point.x + 1, point.y + 1, 1}}
                              .grown(reachOf(options_, stroke.spot), 2)
                              .intersection(tile);
      if (reached.empty() || !crowding_.keeps(stroke.spot, point.rank))
      {
        return;
      }
      stroke.x = point.x;
      stroke.y = point.y;
      stroke.weight = point.weight * crowding_.gainOf(stroke.spot);
      if (options_.method == SpotMethod::Bent)
      {
        bender.lay(options_.shape, point, stroke);
      }
      else
      {
        layStraight(options_.shape, point.offsetX, point.offsetY, stroke);
      }
      addStroke(stroke, job_.profile, reached, canvas);
    });
    Execution::serial().forPixels(tile, [&](int x, int y, int) {
      image(x, y) = spots_.at(x, y).gain > 0 ? canvas(x, y) : noValue;
    });
  }

private:
  const LatticeDomain& domain_;
  const Job& job_;
  const SpotNoiseOptions& options_;
  SpotField spots_;
  Crowding crowding_;
  PoissonPoints points_;
};

} // namespace

Raster<float> splat(const LatticeDomain& domain, const Job& job, const Execution& execution)
{
  const Splatter splatter(domain, job, execution.aside());
  const std::vector<Box> tiles = job.box.split(splatter.tileSide());
  Raster<float> image(job.box);
  execution.forEach(static_cast<Index>(tiles.size()),
                    [&](Index tile) { splatter.draw(tiles[tile], image); });
  return image;
}

} // namespace ft::spot
