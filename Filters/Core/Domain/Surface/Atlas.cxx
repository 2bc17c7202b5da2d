#include "Core/Domain/Surface/Atlas.h"

#include "Core/Domain/Frame.h"
#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

/// The weights of the point on a flat triangle's outline that is nearest to `place`.
Vec3 nearestOnOutline(const Axes& flat, const Vec3& place, double& squaredDistance)
{
  std::array<double, 3> shares{};
  std::array<double, 3> distances{};
  for (int i = 0; i < 3; ++i)
  {
    const Vec3 side = flat[i == 2 ? 0 : i + 1] - flat[i];
    const double x = place.x - flat[i].x;
    const double y = place.y - flat[i].y;
    shares[i] = std::min(1.0, std::max(0.0, (x * side.x + y * side.y) /
                                                (side.x * side.x + side.y * side.y + 1e-30)));
    distances[i] = (x - shares[i] * side.x) * (x - shares[i] * side.x) +
                   (y - shares[i] * side.y) * (y - shares[i] * side.y);
  }
  const auto i = std::min_element(distances.begin(), distances.end()) - distances.begin();
  squaredDistance = distances[i];
  return (1 - shares[i]) * worldAxes[i] + shares[i] * worldAxes[i == 2 ? 0 : i + 1];
}

} // namespace

Atlas::Atlas(std::shared_ptr<const SurfaceMesh> surface, Layout layout, const Execution& execution)
  : Sites(std::move(surface), layout.box), layout_(std::move(layout)), triangles_(box()),
    flags_(box())
{
  Phases phases(execution, 3);
  drawTriangles(phases.next("Drawing the charts"));
  findSeams(phases.next("Finding seams"));
  findCopies(phases.next("Padding the charts"));
}

void Atlas::drawTriangles(const Execution& execution)
{
  constexpr int height = 32;
  const int bands = (box().end[1] - 1) / height + 1;
  std::vector<Index> starts;
  std::vector<int> members;
  countingSort(bands, starts, members, [&](const auto& add) {
    for (int t = 0; t < mesh().size(); ++t)
    {
      const Axes flat = layout_.cornersOf(t);
      const auto [bottom, top] = std::minmax({flat[0].y, flat[1].y, flat[2].y});
      const int last = std::min(bands - 1, static_cast<int>(top + paddingWidth) / height);
      for (int band = std::max(0, static_cast<int>(bottom - paddingWidth) / height); band <= last;
           ++band)
      {
        add(band, t);
      }
    }
  });

  execution.forEachWith<std::vector<float>>(bands, [&](Index band, std::vector<float>& distances) {
    const int bottom = static_cast<int>(band) * height;
    const Box rows = box().intersection({{0, bottom, 0}, {box().end[0], bottom + height, 1}});
    int* owners = triangles_.at(0, bottom);
    std::uint8_t* kinds = flags_.at(0, bottom);
    std::fill_n(owners, rows.count(), -1);
    std::fill_n(kinds, rows.count(), Unused);
    distances.assign(rows.count(), INFINITY);
    for (Index i = starts[band]; i < starts[band + 1]; ++i)
    {
      forSpans(layout_.cornersOf(members[i]), 0, rows, [&](int y, int first, int last) {
        std::fill_n(owners + rows.offset(first, y), last - first + 1, members[i]);
        std::fill_n(kinds + rows.offset(first, y), last - first + 1, Inside);
      });
    }
    for (Index i = starts[band]; i < starts[band + 1]; ++i)
    {
      const Axes flat = layout_.cornersOf(members[i]);
      forSpans(flat, paddingWidth, rows, [&](int y, int first, int last) {
        for (Index x = first, at = rows.offset(first, y); x <= last; ++x, ++at)
        {
          double distance = INFINITY;
          if (kinds[at] != Inside)
          {
            nearestOnOutline(flat, {1.0 * x, 1.0 * y}, distance);
          }
          if (distance < distances[at])
          {
            distances[at] = static_cast<float>(distance);
            owners[at] = members[i];
            kinds[at] = Padding;
          }
        }
      });
    }
  });
}

SurfacePoint Atlas::nearestIn(int triangle, const Vec3& place) const
{
  double distance = 0;
  return {triangle, nearestOnOutline(layout_.cornersOf(triangle), place, distance)};
}

std::optional<Vec3> Atlas::toWorld(int triangle, const Vec3& step) const
{
  const Axes flat = layout_.cornersOf(triangle);
  const Axes p = mesh().cornersOf(triangle);
  const double twiceArea = cross(flat[1] - flat[0], flat[2] - flat[0]).z;
  const Vec3 offset = (1 / twiceArea) * (cross(step, flat[2] - flat[0]).z * (p[1] - p[0]) +
                                         cross(flat[1] - flat[0], step).z * (p[2] - p[0]));
  return dot(offset, offset) <= 9 * texel() * texel() * dot(step, step) && twiceArea > 0
             ? std::optional(offset)
             : std::nullopt;
}

std::array<Vec3, 2> Atlas::ratesIn(int triangle) const
{
  const Axes flat = layout_.cornersOf(triangle);
  const Axes slopes = mesh().slopes(triangle);
  const Vec3 a = flat[1] - flat[0];
  const Vec3 b = flat[2] - flat[0];
  return {a.x * slopes[1] + b.x * slopes[2], a.y * slopes[1] + b.y * slopes[2]};
}

std::shared_ptr<const Atlas> makeAtlas(const std::shared_ptr<const SurfaceMesh>& mesh,
                                       const AtlasOptions& wanted, const Execution& execution)
{
  FrameOptions options;
  options.resolution = wanted.resolution;
  const bool exact = wanted.resolution > 0 && !wanted.mayBeLowered;
  const int asked = makeFrame(options).lattice().size[0];
  const Vec3 size = mesh->high - mesh->low;
  // Graphics cards take no wider texture. The default stays far below that.
  constexpr double widest = 16384;
  const double most = exact ? widest * widest : widest * widest / 8;
  Phases phases(execution, 2);
  const Execution layingOut = phases.next("Laying out the atlas");
  for (double points = asked;;)
  {
    const double texel =
        (wanted.span > 0 ? wanted.span : std::max({size.x, size.y, size.z})) / (points - 1);
    double excess =
        std::max(std::sqrt(1.1 * mesh->area / most) / texel, wanted.span > 0 ? 0 : points / widest);
    if (excess <= 1)
    {
      Layout layout = layOut(*mesh, texel, layingOut);
      const auto texels = static_cast<double>(layout.box.count());
      excess = std::max(
          {layout.box.size(0) / widest, layout.box.size(1) / widest, std::sqrt(texels / most)});
      if (excess <= 1)
      {
        if (points < asked)
        {
          execution.warn(message("The surface is so large for its extent that Resolution was "
                                 "lowered to ",
                                 points, ". Set Resolution to choose another."));
        }
        requireMemory(56 * texels, "Resolution");
        return std::make_shared<Atlas>(mesh, std::move(layout), phases.next("Making the atlas"));
      }
    }
    points = std::floor(points / excess / 1.2);
    if (points < 2)
    {
      throw Error("The surface falls into too many pieces for one texture. Decimate it first.");
    }
    if (exact)
    {
      throw Error(message("At Resolution ", asked, " the surface's atlas is over ", widest,
                          " texels wide, which cannot be drawn. Set Resolution to about ", points,
                          " or less."));
    }
  }
}

} // namespace ft
