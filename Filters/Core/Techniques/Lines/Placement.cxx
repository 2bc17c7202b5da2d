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
  Open,
  Cut,
  Closed
};

class Placer
{
public:
  Placer(const Field& field, const PlacementOptions& options, const Execution& execution)
    : field_(field), countStep_(execution, 1.2 * static_cast<double>(field.box().count())),
      spacing_(options.spacing), gap_(options.spacing * options.closestApproach),
      step_(stepFor(options)), turn_{std::cos(options.turn), std::sin(options.turn)},
      longest_(options.steady ? 5 * spacing_ : 2 * static_cast<double>(field.box().count()) / gap_),
      marks_(field.lattice, spacing_)
  {
  }

  /// Starts a line at `seed` if there is room, and then the lines beside it, and so on.
  void grow(const Vec3& seed)
  {
    tryLine(seed);
    for (; seeded_ < lines_.size(); ++seeded_)
    {
      for (std::size_t i = 0; i < lines_[seeded_].points.size(); ++i)
      {
        const LinePoint point = lines_[seeded_].points[i];
        const Vec3 aside = spacing_ * Vec3{-point.tangent.y, point.tangent.x};
        tryLine(point.position + aside);
        tryLine(point.position - aside);
      }
    }
  }

  void tryNamed(const Vec3& seed, Index name)
  {
    const std::size_t before = lines_.size();
    tryLine(seed);
    if (lines_.size() > before)
    {
      lines_.back().name = name;
    }
  }

  std::vector<Line> take() { return std::move(lines_); }

private:
  struct Mark
  {
    Vec3 position;
    /// The distance along the line from its seed; negative upstream.
    double arc;
    std::size_t line;
  };

  bool within(const Vec3& a, const Vec3& b, double distance) const
  {
    const Vec3 offset = shortest(field_.lattice, a - b);
    return dot(offset, offset) < distance * distance;
  }

  /// flowAt() in the turned field.
  Vec3 flow(const Vec3& position, const Vec3& heading) const
  {
    const Vec3& h = heading;
    const Vec3 d =
        flowAt(field_, position, {turn_.x * h.x + turn_.y * h.y, turn_.x * h.y - turn_.y * h.x});
    return {turn_.x * d.x - turn_.y * d.y, turn_.x * d.y + turn_.y * d.x};
  }

  /// Whether a point is too close to a line. Its own line does not count just behind the point, nor
  /// around the seed, to which a loop must return.
  bool isCrowded(const LinePoint& point) const
  {
    const double near = 1.2 * gap_ + step_;
    return marks_.anyNear(point.position, gap_, [&](const Mark& mark) {
      const bool exempt =
          mark.line == lines_.size() &&
          (std::abs(mark.arc - point.arc) < 2 * near || (point.arc > 0 && mark.arc < near));
      return !exempt && within(mark.position, point.position, gap_);
    });
  }

  /// Closes a loop by moving its last point onto the first, and spreads that move along the line.
  void close(std::vector<LinePoint>& points) const
  {
    const Vec3 miss = shortest(field_.lattice, points[0].position - points.back().position);
    for (LinePoint& point : points)
    {
      point.position = point.position + (point.arc / points.back().arc) * miss;
    }
    points.back().tangent = points[0].tangent;
  }

  /// Traces from the seed, which `points` holds, and appends to it until the line ends.
  Ending trace(std::vector<LinePoint>& points, double sign)
  {
    const LinePoint seed = points[0];
    const auto fromSeed = [&](const LinePoint& point) {
      return shortest(field_.lattice, point.position - seed.position);
    };
    for (;;)
    {
      countStep_(covered_);
      const LinePoint last = points.back();
      const std::optional<LinePoint> next = rungeKuttaStep(
          [&](const Vec3& p, const Vec3& heading) { return flow(p, heading); }, last, sign * step_);
      if (!next)
      {
        return hasData(field_, last.position + (sign * step_) * last.tangent) ? Ending::Open
                                                                              : Ending::Cut;
      }
      const double before = dot(fromSeed(last), seed.tangent);
      const double after = dot(fromSeed(*next), seed.tangent);
      if (sign > 0 && before < 0 && after >= 0 && norm(fromSeed(*next)) < gap_ + step_)
      {
        const double share = before / (before - after);
        points.push_back({last.position + share * (next->position - last.position), next->tangent,
                          last.arc + share * (next->arc - last.arc)});
        return norm(fromSeed(points.back())) < 0.15 * spacing_ ? Ending::Closed : Ending::Open;
      }
      if (isCrowded(*next) || std::abs(next->arc) > longest_)
      {
        return Ending::Open;
      }
      points.push_back(*next);
      marks_.add(next->position, {next->position, next->arc, lines_.size()});
    }
  }

  void tryLine(const Vec3& seed)
  {
    countStep_(covered_);
    const double room = 0.98 * spacing_;
    const auto blocks = [&](const Mark& mark) { return within(mark.position, seed, room); };
    if (!hasData(field_, seed) || marks_.anyNear(seed, room, blocks) || flow(seed, {}) == Vec3{})
    {
      return;
    }
    const Index marked = marks_.size();
    marks_.add(seed, {seed, 0, lines_.size()});
    std::vector<LinePoint> ahead{{seed, flow(seed, {}), 0}};
    Line line{ahead};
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
    for (LinePoint& point : line.points)
    {
      point.arc -= start;
    }

    // A stub or a tight loop shows no direction, unless it is part of a longer line.
    if (line.length() < (line.closed ? 2.4 : line.cut[0] && line.cut[1] ? 0.25 : 1.5) * spacing_)
    {
      marks_.truncate(marked);
      return;
    }
    covered_ += line.length() * spacing_;
    lines_.push_back(std::move(line));
  }

  const Field& field_;
  ProgressCounter countStep_;
  double spacing_;
  double gap_;
  double step_;
  /// The cosine and the sine of the angle by which the field is turned.
  Vec3 turn_;
  /// How far a line may run from its seed. Unless lines are steady, a longer one would have to come
  /// too close to itself.
  double longest_;
  PointGrid<Mark> marks_;
  std::vector<Line> lines_;
  /// How many lines have seeded their neighbours.
  std::size_t seeded_ = 0;
  /// The area that the lines so far account for.
  double covered_ = 0;
};

} // namespace

void validate(const PlacementOptions& options, const Lattice& lattice)
{
  requireRange("Spacing", options.spacing, 2, 1024);
  requireRange("ClosestApproach", options.closestApproach, 0.1, 0.95);
  for (int axis = 0; axis < 2; ++axis)
  {
    if (lattice.periodic[axis] && lattice.size[axis] < 3 * options.spacing)
    {
      throw Error(message("Spacing is over a third of a periodic axis of ", lattice.size[axis],
                          " pixels. Lower it, raise Resolution, or turn Periodic off."));
    }
  }
}

std::vector<Line> placeStreamlines(const Field& field, const PlacementOptions& options,
                                   const Execution& execution)
{
  validate(options, field.lattice);
  constexpr double bytesPerPoint = 300;
  requireMemory(bytesPerPoint * static_cast<double>(field.box().count()) /
                    (options.spacing * stepFor(options)),
                "Resolution, or raise Spacing");

  Placer placer(field, options, execution);
  const Vec3 size{field.lattice.size[0] - 1.0, field.lattice.size[1] - 1.0};
  const Random random(options.seed);
  if (options.steady)
  {
    const auto count =
        static_cast<Index>(24 * size.x * size.y / (options.spacing * options.spacing));
    for (Index i = 0; i <= count; ++i)
    {
      placer.tryNamed({size.x * random.uniform(2 * i), size.y * random.uniform(2 * i + 1)}, i);
    }
    return placer.take();
  }
  placer.grow({size.x * (0.4 + 0.2 * random.uniform(0)), size.y * (0.4 + 0.2 * random.uniform(1))});
  const int stride = static_cast<int>(options.spacing / 2);
  for (int y = std::min(stride, field.lattice.size[1]) / 2; y <= size.y; y += stride)
  {
    for (int x = std::min(stride, field.lattice.size[0]) / 2; x <= size.x; x += stride)
    {
      placer.grow({1.0 * x, 1.0 * y});
    }
  }
  return placer.take();
}

} // namespace ft::streamlines
