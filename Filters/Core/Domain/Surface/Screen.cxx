#include "Core/Domain/Surface/Screen.h"

#include "Core/Domain/Outline.h"
#include "Core/Domain/Surface/Layout.h"
#include "Core/Runtime/CountingSort.h"

namespace ft
{
namespace
{

constexpr int bandHeight = 16;

/// Of two sheets that lie on one another within this depth, the first is seen.
constexpr double depthSlack = 1e-7;
/// The two sides of a thin wall cut through each other. So a face that looks away counts as this
/// share of the way nearer to the far plane, as it does in the display of the whole surface.
constexpr double backFaceRetreat = 0.008;

} // namespace

Screen::Screen(const SurfaceMesh& mesh, const View& view, const Execution& execution)
  : mesh_(mesh), view_(view), projected_(mesh.points.size())
{
  execution.aside().forItems(static_cast<Index>(projected_.size()), 1 << 15,
                             [&](Index i) { projected_[i] = view.project(mesh.points[i]); });
  const int count = (view.height - 1) / bandHeight + 1;
  std::vector<std::array<int, 2>> spans(mesh.size(), {0, -1});
  execution.forRanges(mesh.size(), 1 << 14, [&](Index begin, Index end) {
    std::vector<Vec3> outline;
    for (Index t = begin; t < end; ++t)
    {
      outlineOf(static_cast<int>(t), outline);
      Range rows;
      for (const Vec3& corner : outline)
      {
        rows.include({corner.y, corner.y});
      }
      const auto bandAt = [&](double y) {
        return static_cast<int>(std::clamp((y + 0.5) / bandHeight, 0.0, count - 1.0));
      };
      spans[t] = rows.empty() ? spans[t] : std::array{bandAt(rows.low), bandAt(rows.high)};
    }
  });
  countingSort(count, starts_, members_, [&](const auto& add) {
    for (int t = 0; t < mesh.size(); ++t)
    {
      for (int band = spans[t][0]; band <= spans[t][1]; ++band)
      {
        add(band, t);
      }
    }
  });
}

Box Screen::rowsOf(int band) const
{
  return {{0, band * bandHeight, 0},
          {view_.width, std::min((band + 1) * bandHeight, view_.height), 1}};
}

void Screen::outlineOf(int triangle, std::vector<Vec3>& outline) const
{
  const Axes corners = mesh_.cornersOf(triangle);
  outline.assign(corners.begin(), corners.end());
  cutOutline(outline, view_, [](const Vec3& point) { return point; });
  for (Vec3& point : outline)
  {
    const double depth = view_.clip(2, point) / view_.clip(3, point);
    point = view_.pixelOf(point);
    point.z = depth;
  }
  if (!std::all_of(outline.begin(), outline.end(), [](const Vec3& at) { return isFinite(at); }))
  {
    outline.clear();
  }
}

Raster<int> Screen::draw(const Execution& execution) const
{
  Raster<int> owners(Box::ofSize(view_.width, view_.height));
  execution.forEachWith<std::vector<double>>(bands(), [&](Index band, std::vector<double>& depths) {
    const Box rows = rowsOf(static_cast<int>(band));
    std::fill_n(owners.at(0, rows.begin[1]), rows.count(), -1);
    depths.assign(rows.count(), INFINITY);
    std::vector<Vec3> outline;
    for (Index i = starts_[band]; i < starts_[band + 1]; ++i)
    {
      outlineOf(members_[i], outline);
      for (std::size_t k = 2; k < outline.size(); ++k)
      {
        const Axes flat{outline[0], outline[k - 1], outline[k]};
        const Vec3 normal = cross(flat[1] - flat[0], flat[2] - flat[0]);
        const double retreat = normal.z > 0 ? 0 : backFaceRetreat;
        const Vec3 slope = ((retreat - 1) / normal.z) * normal;
        const double base = flat[0].z + retreat * (1 - flat[0].z);
        // The margin leaves no crack between neighbours.
        forSpans(flat, 1e-6, std::abs(normal.z) > 1e-9 ? rows : Box(), [&](int y, int x, int last) {
          for (; x <= last; ++x)
          {
            const double depth = base + (x - flat[0].x) * slope.x + (y - flat[0].y) * slope.y;
            if (double& least = depths[rows.offset(x, y)]; depth < least - depthSlack)
            {
              least = depth;
              owners(x, y) = members_[i];
            }
          }
        });
      }
    }
  });
  return owners;
}

std::array<Vec3, 2> Screen::ratesAt(const Vec3& position) const
{
  const double inverse = 1 / view_.clip(3, position);
  const auto rate = [&](std::size_t row, int pixels) {
    return (0.5 * pixels * inverse) *
           (toVec3(&view_.camera[4 * row]) -
            (view_.clip(row, position) * inverse) * toVec3(&view_.camera[12]));
  };
  return {rate(0, view_.width), rate(1, view_.height)};
}

bool Screen::joins(const SurfacePoint& a, const SurfacePoint& b) const
{
  const auto touchesB = [&](int triangle) {
    const int* own = &mesh_.corners[Index{3} * triangle];
    const int* other = &mesh_.corners[Index{3} * b.triangle];
    return std::find_first_of(own, own + 3, other, other + 3) != own + 3;
  };
  if (a.triangle == b.triangle)
  {
    return true;
  }
  const Vec3 start = mesh_.position(a);
  const Vec3 chord = mesh_.position(b) - start;
  const double length = norm(chord);
  // Farther apart than this, the sheet is seen edge on or has gone out of sight between them.
  if (length > 16 * view_.pixelWidth(start))
  {
    return false;
  }
  if (touchesB(a.triangle))
  {
    return true;
  }
  const Vec3 normal = normalized(mesh_.areaVector(a.triangle));
  const SurfacePoint end =
      mesh_.walk(a, length * normalized(chord - dot(chord, normal) * normal)).end;
  return touchesB(end.triangle) || (mesh_.longestEdge(end.triangle) < 2 * length &&
                                    norm(mesh_.position(end) - start - chord) < 0.5 * length);
}

/// A triangle is halved again and again, and each part has one place of its own. That counts once
/// the part is large enough to expect two, and by chance before, so the numbers add up.
struct Screen::Scattering
{
  void add(const Axes& part, double area, const Random& random, int depth) const
  {
    const Axes whole = screen.mesh_.cornersOf(triangle);
    const View& view = screen.view_;
    std::array<bool, 4> reached{};
    double nearest = INFINITY;
    Axes world;
    for (int i = 0; i < 3; ++i)
    {
      world[i] = combine(whole, part[i]);
      const Vec3 at = view.project(world[i]);
      for (int axis = 0; axis < 2; ++axis)
      {
        reached[2 * axis] |= at[axis] >= (rows.begin[axis] - 0.5) * at.z;
        reached[2 * axis + 1] |= at[axis] <= (rows.end[axis] - 0.5) * at.z;
      }
      nearest = std::min(nearest, view.pixelWidth(world[i]));
    }
    if (reached != std::array{true, true, true, true})
    {
      return;
    }
    const Vec3 weights =
        combine(part, pointOfTriangle(0, random.uniform(0), random.uniform(1)).weights);
    const Vec3 position = combine(whole, weights);
    const Vec3 at = view.pixelOf(position) + Vec3{0.5, 0.5};
    const double width = view.pixelWidth(position);
    if (random.uniform(2) < density * area / (width * width) - (depth > 0 ? 1 : 0) && width > 0 &&
        at.x >= 0 && at.x < rows.end[0] && at.y >= rows.begin[1] && at.y < rows.end[1])
    {
      visit({triangle, weights}, random.bits(3));
    }
    const bool inFront = std::any_of(
        world.begin(), world.end(), [&](const Vec3& corner) { return view.inside(4, corner) > 0; });
    if (depth < 64 && inFront && (nearest <= 0 || density * area > 2 * nearest * nearest))
    {
      const Vec3 sides{norm(world[1] - world[2]), norm(world[2] - world[0]),
                       norm(world[0] - world[1])};
      const int tip = sides.x >= std::max(sides.y, sides.z) ? 0 : sides.y >= sides.z ? 1 : 2;
      const Vec3 middle = 0.5 * (part[(tip + 1) % 3] + part[(tip + 2) % 3]);
      for (const int half : {1, 2})
      {
        add({part[tip], part[(tip + half) % 3], middle}, area / 2, random.stream(3 + half),
            depth + 1);
      }
    }
  }

  const Screen& screen;
  int triangle;
  Box rows;
  double density;
  const Visit& visit;
};

void Screen::forRandomPlaces(int band, double density, int seed, const Visit& visit) const
{
  for (Index i = starts_[band]; i < starts_[band + 1]; ++i)
  {
    const int triangle = members_[i];
    Scattering{*this, triangle, rowsOf(band), density, visit}.add(
        worldAxes, norm(mesh_.areaVector(triangle)), Random(seed).stream(triangle), 0);
  }
}

} // namespace ft
