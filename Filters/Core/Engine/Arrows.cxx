#include "Core/Engine/Arrows.h"

#include "Core/Domain/Domain.h"
#include "Core/Domain/Tracer.h"
#include "Core/Geometry/PointGrid.h"
#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Shading.h"

namespace ft
{
namespace
{

/// An arrow is traced in this many steps, of which its head covers the last few.
constexpr int arrowSteps = 8;
constexpr int headSteps = 3;
/// As shares of its length.
constexpr double halfShaft = 0.048;
constexpr double halfHead = 0.19;
constexpr double rimWidth = 0.05;
/// Beyond the rim. Without it, an arrow is lost among black and white streaks.
constexpr double shadowWidth = 0.14;

template <class Domain> class ArrowPainter
{
public:
  using Place = typename Domain::Place;

  ArrowPainter(const Domain& domain, const Field& field, double length, Raster<std::uint8_t>& marks)
    : domain_(domain), field_(field), length_(length), marks_(marks)
  {
  }

  /// False if there is no room for an arrow around this place.
  bool paint(const Place& middle)
  {
    line_.clear();
    traceStreamline(domain_, field_, middle, -length_ / arrowSteps, arrowSteps / 2, line_);
    std::reverse(line_.begin(), line_.end());
    line_.push_back(middle);
    traceStreamline(domain_, field_, middle, length_ / arrowSteps, arrowSteps / 2, line_);
    // In a tight eddy it would curl up.
    if (line_.size() <= arrowSteps ||
        norm(domain_.offset(line_.front(), line_.back())) < 0.85 * length_)
    {
      return false;
    }
    constexpr int neck = arrowSteps - headSteps;
    for (int i = 0; i < neck; ++i)
    {
      paintPart(line_[i], line_[i + 1], halfShaft, [&](double x, double y, double end) {
        return std::hypot(x - std::clamp(x, 0.0, end), y) - halfShaft * length_;
      });
    }
    const double wing = halfHead * length_;
    paintPart(line_[neck], line_.back(), halfHead, [&](double x, double y, double end) {
      const double pastSide = (y * end + (x - end) * wing) / std::hypot(end, wing);
      return std::max({pastSide, -x, x - end, y - wing});
    });
    return true;
  }

private:
  /// `outside(x, y, end)` is the signed distance from the outline, where x runs from 0 at `from` to
  /// `end` at `to`, and y is the distance from that axis.
  template <class Outside>
  void paintPart(const Place& from, const Place& to, double halfWidth, const Outside& outside)
  {
    const Vec3 chord = domain_.offset(from, to);
    const Vec3 normal = domain_.normal(from);
    const Vec3 along = normalized(chord - dot(chord, normal) * normal);
    const double end = norm(chord);
    const double rim = rimWidth * length_;
    const double across = (halfWidth + shadowWidth) * length_ + rim + 1;
    domain_.forPixelsAround(
        from, {along, cross(normal, along), normal}, {end + across, across, 1}, scratch_,
        [&](Index offset, const Vec3& local) {
          const auto distance = static_cast<float>(outside(local.x, std::abs(local.y), end));
          const auto [x, y, z] = domain_.box().pixelAt(offset);
          if (marks_.box().contains(x, y))
          {
            const float shadow =
                0.8F * saturate(static_cast<float>(1 - (distance - rim) / (shadowWidth * length_)));
            const float dark =
                std::max(saturate(static_cast<float>(rim) + 0.5F - distance), shadow);
            const std::uint8_t mark = arrowMark(dark, saturate(0.5F - distance));
            marks_(x, y) = std::max(marks_(x, y), mark);
          }
        });
  }

  const Domain& domain_;
  const Field& field_;
  double length_;
  Raster<std::uint8_t>& marks_;
  std::vector<Place> line_;
  typename Domain::Scratch scratch_;
};

/// The grid belongs to the whole lattice, so that pieces agree. It has an even number of rows, so
/// that it tiles.
void spreadArrows(const LatticeDomain& domain, ArrowPainter<LatticeDomain>& painter, const Box& box,
                  const ArrowOptions& options, const Execution& execution)
{
  const double spacing = options.spacing * options.length;
  const Vec3& size = domain.size();
  const double columns = std::max(1.0, std::round(size.x / spacing));
  const double rows = std::max(1.0, 2 * std::round(size.y / (std::sqrt(3.0) * spacing)));
  const Vec3 pitch{size.x / columns, size.y / rows};
  const Box near = domain.lattice().halo(box, options.reach() / 2);
  const auto firstOn = [&](int axis) { return static_cast<int>(near.begin[axis] / pitch[axis]); };
  for (int row = firstOn(1); row < rows && row * pitch.y <= near.end[1]; ++row)
  {
    execution.checkpoint(row / rows);
    const double shift = rows == 1 ? 0.5 : 0.25 + 0.5 * (row % 2);
    for (int column = firstOn(0); column < columns && column * pitch.x <= near.end[0]; ++column)
    {
      painter.paint({(column + shift) * pitch.x - 0.5, (row + 0.5) * pitch.y - 0.5});
    }
  }
}

void spreadArrows(const SurfaceDomain& domain, ArrowPainter<SurfaceDomain>& painter, const Box&,
                  const ArrowOptions& options, const Execution& execution)
{
  // At this distance random places end up about as dense as the grid of a plane.
  const double radius = 0.75 * options.spacing * options.length;
  const double tries = 50 * domain.area() / (radius * radius) + 1;
  PointGrid<SurfacePoint> taken(domain.searchSpace(radius), radius);
  for (int i = 0; i < tries; ++i)
  {
    execution.checkpoint(i / tries);
    const SurfacePoint place = domain.randomPlace(Random(0).stream(i));
    const auto crowds = [&](const SurfacePoint& other) {
      return domain.areWithin(place, other, radius);
    };
    if (!taken.anyNear(domain.position(place), radius, crowds) && painter.paint(place))
    {
      taken.add(domain.position(place), place);
    }
  }
}

} // namespace

// Half of this lies between an arrow's middle and its farthest pixel, and the other half covers
// its streamline.
int ArrowOptions::reach() const { return 2 * static_cast<int>(std::ceil(0.72 * length) + 2); }

Raster<std::uint8_t> drawArrows(const Frame& frame, const Field& field, const Box& box,
                                const ArrowOptions& options, const Execution& execution)
{
  Raster<std::uint8_t> marks(box, 1, 0);
  const auto drawOn = [&](const auto& domain, const Field& shown) {
    ArrowPainter painter(domain, shown, options.length, marks);
    spreadArrows(domain, painter, box, options, execution);
  };
  if (frame.atlas() && frame.atlas()->screen())
  {
    drawOn(LatticeDomain(frame.lattice()), frame.atlas()->flattened(field, execution));
  }
  else
  {
    onDomain(frame, [&](const auto& domain) { drawOn(domain, field); });
  }
  return marks;
}

} // namespace ft
