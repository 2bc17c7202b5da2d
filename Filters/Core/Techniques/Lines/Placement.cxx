#include "Core/Techniques/Lines/Placement.h"

#include "Core/Geometry/PointGrid.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Runtime/Random.h"

namespace ft::streamlines
{
namespace
{

double stepFor(const PlacementOptions& options)
{
  return std::min(3.0, options.spacing * std::min(0.25, options.closestApproach));
}

enum class Ending
{
  Open,  ///< near another line, or at a critical point
  Cut,   ///< where the data ends
  Closed ///< back at its seed
};

template <class Domain> class Placer
{
public:
  using Place = typename Domain::Place;
  using Point = TracedPoint<Place>;

  Placer(const Domain& domain, const Field& field, const PlacementOptions& options,
         const Execution& execution)
    : domain_(domain), field_(field), countStep_(execution, domain.area()),
      spacing_(options.spacing), gap_(options.spacing * options.closestApproach),
      step_(stepFor(options)), turnCosine_(std::cos(options.turn)),
      turnSine_(std::sin(options.turn)),
      longest_(options.steady ? 5 * spacing_ : 2 * domain.area() / gap_),
      marks_(domain.searchSpace(spacing_), spacing_)
  {
  }

  /// Starts a line at `seed` if there is room, and then the lines beside it, and so on.
  void grow(const std::optional<Place>& seed)
  {
    if (seed)
    {
      tryLine(*seed);
    }
    for (; seeded_ < lines_.size(); ++seeded_)
    {
      for (std::size_t i = 0; i < lines_[seeded_].points.size(); ++i)
      {
        const Point point = lines_[seeded_].points[i];
        const Vec3 left = cross(domain_.normal(point.place), point.tangent);
        for (const double distance : {spacing_, -spacing_})
        {
          if (const auto aside = domain_.step(point.place, distance * left); !aside.blocked)
          {
            tryLine(aside.place);
          }
        }
      }
    }
  }

  /// Starts one line at `seed` if there is room, and gives it a name.
  void tryNamed(const std::optional<Place>& seed, Index name)
  {
    if (seed && tryLine(*seed))
    {
      lines_.back().name = name;
    }
  }

  std::vector<Streamline<Place>> take() { return std::move(lines_); }

private:
  /// A point of a line that has been traced, from which later points keep their distance.
  struct Mark
  {
    Place place;
    /// The distance along the line from its seed; negative upstream.
    double arc;
    std::size_t line;
  };

  void mark(const Point& point)
  {
    marks_.add(domain_.position(point.place), {point.place, point.arc, lines_.size()});
  }

  /// The field's direction, turned about the normal.
  Vec3 flow(const Place& place, const Vec3& heading) const
  {
    const Vec3 normal = domain_.normal(place);
    const Vec3 unturned = turnCosine_ * heading - turnSine_ * cross(normal, heading);
    const Vec3 direction = domain_.directionAt(field_, place, unturned);
    return turnCosine_ * direction + turnSine_ * cross(normal, direction);
  }

  /// Whether a point is too close to a line. Its own line does not count just behind the point, nor
  /// around the seed, to which a loop must return.
  bool isCrowded(const Point& point) const
  {
    const double near = 1.2 * gap_ + step_;
    return marks_.anyNear(domain_.position(point.place), gap_, [&](const Mark& mark) {
      const bool exempt =
          mark.line == lines_.size() &&
          (std::abs(mark.arc - point.arc) < 2 * near || (point.arc > 0 && mark.arc < near));
      return !exempt && domain_.areWithin(mark.place, point.place, gap_);
    });
  }

  /// Closes a loop by moving its last point onto the first, and spreads that move along the line.
  void close(std::vector<Point>& points) const
  {
    const Vec3 miss = domain_.offset(points.back().place, points[0].place);
    for (Point& point : points)
    {
      const Vec3 normal = domain_.normal(point.place);
      const auto moved = domain_.step(point.place, (point.arc / points.back().arc) *
                                                       (miss - dot(miss, normal) * normal));
      point = {moved.place, moved.carry(point.tangent), point.arc};
    }
    points.back().tangent = points[0].tangent;
  }

  /// Traces from the seed, which `points` holds, and appends to it until the line ends.
  Ending trace(std::vector<Point>& points, double sign)
  {
    const Point seed = points[0];
    const auto pastSeed = [&](const Point& point) {
      return dot(domain_.offset(seed.place, point.place), seed.tangent);
    };
    const auto turned = [&](const Place& place, const Vec3& heading) {
      return flow(place, heading);
    };
    for (;;)
    {
      countStep_(covered_);
      const Point last = points.back();
      const std::optional<Point> next = rungeKuttaStep(domain_, turned, last, sign * step_);
      if (!next)
      {
        const auto ahead = domain_.step(last.place, (sign * step_) * last.tangent);
        return ahead.blocked || !domain_.hasData(field_, ahead.place) ? Ending::Cut : Ending::Open;
      }
      const double before = pastSeed(last);
      const double after = pastSeed(*next);
      if (sign > 0 && before < 0 && after >= 0 &&
          domain_.areWithin(seed.place, next->place, gap_ + step_))
      {
        // The line has come round, and ends level with its seed.
        const double share = before / (before - after);
        const Place end =
            domain_.step(last.place, share * domain_.offset(last.place, next->place)).place;
        points.push_back({end, next->tangent, last.arc + share * (next->arc - last.arc)});
        return norm(domain_.offset(seed.place, end)) < 0.15 * spacing_ ? Ending::Closed
                                                                       : Ending::Open;
      }
      if (isCrowded(*next) || std::abs(next->arc) > longest_)
      {
        return Ending::Open;
      }
      points.push_back(*next);
      mark(*next);
    }
  }

  /// Returns whether it has added a line through `seed`.
  bool tryLine(const Place& seed)
  {
    countStep_(covered_);
    const double room = 0.98 * spacing_;
    const auto blocks = [&](const Mark& mark) { return domain_.areWithin(mark.place, seed, room); };
    if (!domain_.hasData(field_, seed) || marks_.anyNear(domain_.position(seed), room, blocks) ||
        flow(seed, {}) == Vec3{})
    {
      return false;
    }
    const Index marked = marks_.size();
    std::vector<Point> ahead{{seed, flow(seed, {}), 0}};
    mark(ahead[0]);
    Streamline<Place> line{ahead};
    const Ending end = trace(ahead, 1);
    line.closed = end == Ending::Closed;
    if (line.closed)
    {
      close(ahead);
    }
    line.cut = {!line.closed && trace(line.points, -1) == Ending::Cut, end == Ending::Cut};
    std::reverse(line.points.begin(), line.points.end());
    line.seed = line.points.size() - 1;
    line.points.insert(line.points.end(), ahead.begin() + 1, ahead.end());
    const double start = line.points[0].arc;
    for (Point& point : line.points)
    {
      point.arc -= start;
    }

    // A stub or a tight loop shows no direction, unless it is part of a longer line.
    if (line.length() < (line.closed ? 2.4 : line.cut[0] && line.cut[1] ? 0.25 : 1.5) * spacing_)
    {
      marks_.truncate(marked);
      return false;
    }
    covered_ += line.length() * spacing_;
    lines_.push_back(std::move(line));
    return true;
  }

  const Domain& domain_;
  const Field& field_;
  ProgressCounter countStep_;
  double spacing_;
  /// A line ends when it comes this close to another.
  double gap_;
  double step_;
  double turnCosine_;
  double turnSine_;
  /// How far a line may run from its seed. Unless lines are steady, a longer one would have to come
  /// too close to itself.
  double longest_;
  PointGrid<Mark> marks_;
  std::vector<Streamline<Place>> lines_;
  /// How many lines have seeded their neighbours.
  std::size_t seeded_ = 0;
  /// The area that the lines so far account for.
  double covered_ = 0;
};

void requireRoomToWrap(const PlacementOptions& options, const Lattice& lattice)
{
  for (int axis = 0; axis < 2; ++axis)
  {
    if (lattice.periodic[axis] && lattice.size[axis] < 3 * options.spacing)
    {
      throw Error(message("Spacing is over a third of a periodic axis of ", lattice.size[axis],
                          " pixels. Lower it, raise Resolution, or turn Periodic off."));
    }
  }
}

} // namespace

template <class Domain>
std::vector<Streamline<typename Domain::Place>>
placeStreamlines(const Domain& domain, const Field& field, const PlacementOptions& options,
                 const Execution& execution)
{
  requireRoomToWrap(options, field.lattice);
  constexpr double bytesPerPoint = 300;
  requireMemory(bytesPerPoint * domain.area() / (options.spacing * stepFor(options)),
                "Resolution, or raise Spacing");

  // Seeds are chosen on the lattice, which on a surface is the atlas.
  Placer<Domain> placer(domain, field, options, execution);
  const Vec3 size{field.lattice.size[0] - 1.0, field.lattice.size[1] - 1.0};
  const Random random(options.seed);
  if (options.steady)
  {
    const auto count =
        static_cast<Index>(24 * size.x * size.y / (options.spacing * options.spacing));
    for (Index i = 0; i <= count; ++i)
    {
      placer.tryNamed(
          domain.placeNear({size.x * random.uniform(2 * i), size.y * random.uniform(2 * i + 1)}),
          i);
    }
    return placer.take();
  }
  placer.grow(domain.placeNear(
      {size.x * (0.4 + 0.2 * random.uniform(0)), size.y * (0.4 + 0.2 * random.uniform(1))}));
  const int stride = static_cast<int>(options.spacing / 2);
  for (int y = std::min(stride, field.lattice.size[1]) / 2; y <= size.y; y += stride)
  {
    for (int x = std::min(stride, field.lattice.size[0]) / 2; x <= size.x; x += stride)
    {
      placer.grow(domain.placeAt({x, y, 0}));
    }
  }
  return placer.take();
}

template std::vector<Streamline<Vec3>> placeStreamlines(const LatticeDomain&, const Field&,
                                                        const PlacementOptions&, const Execution&);
template std::vector<Streamline<SurfacePoint>>
placeStreamlines(const SurfaceDomain&, const Field&, const PlacementOptions&, const Execution&);

} // namespace ft::streamlines
