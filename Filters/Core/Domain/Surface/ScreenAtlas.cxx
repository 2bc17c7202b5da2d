// The parts of Atlas for the screen.
#include "Core/Domain/Surface/Atlas.h"

#include "Core/Domain/Bounds.h"

namespace ft
{

Atlas::Atlas(std::shared_ptr<const SurfaceMesh> surface, const View& view,
             const Execution& execution)
  : Sites(std::move(surface), Box::ofSize(view.width, view.height)), flags_(box()),
    copies_(view.height)
{
  Phases phases(execution, 3);
  screen_.emplace(mesh(), view, phases.next("Finding what is in view"));
  const Raster<int> seen = screen_->draw(phases.next("Finding what is in front"));

  // A host's pixels may reach a little farther.
  triangles_ = Raster<int>(box());
  execution.aside().forPixels(box(), [&](int x, int y, int) {
    int owner = seen(x, y);
    for (const auto& [dx, dy] : {std::pair{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
    {
      owner = owner < 0 && box().contains(x + dx, y + dy) ? seen(x + dx, y + dy) : owner;
    }
    triangles_(x, y) = owner;
    flags_(x, y) = seen(x, y) >= 0 ? Inside : owner >= 0 ? Padding : Unused;
  });
  phases.next("Finding silhouettes").forPixels(box(), [&](int x, int y, int) {
    const int own = triangles_(x, y);
    const auto parts = [&](int u, int v) {
      return own >= 0 && box().contains(u, v) && triangles_(u, v) >= 0 && triangles_(u, v) != own &&
             !screen_->joins(at(x, y), at(u, v));
    };
    flags_(x, y) |= (parts(x + 1, y) ? partedRightBit : 0) | (parts(x, y + 1) ? partedUpBit : 0);
  });

  std::vector<double> widths;
  for (Index i = 0; i < box().count(); i += 97)
  {
    const auto [x, y, z] = box().pixelAt(i);
    if (const SurfacePoint point = at(x, y))
    {
      widths.push_back(view.pixelWidth(mesh().position(point)));
    }
  }
  const auto median = widths.begin() + static_cast<Index>(widths.size() / 2);
  std::nth_element(widths.begin(), median, widths.end());
  layout_.box = box();
  layout_.texel = steadyPixel(
      !widths.empty() && *median > 0 ? *median : norm(mesh().high - mesh().low) / view.height);
  layout_.corners.resize(mesh().corners.size());
  execution.aside().forItems(3 * mesh().size(), 1 << 15,
                             [&](int i) { layout_.corners[i] = onScreen(mesh().corner(i)); });
}

Uv Atlas::onScreen(const Vec3& position) const
{
  const Vec3 pixel = screen_->view().pixelOf(position);
  const auto within = [&](int axis) {
    return static_cast<float>(pixel[axis] > 0 ? std::min(pixel[axis], box().end[axis] - 1.0) : 0);
  };
  return {within(0), within(1)};
}

bool Atlas::shows(const SurfacePoint& point) const
{
  if (!screen_)
  {
    return true;
  }
  const auto [x, y, z] = texelAt(point);
  const SurfacePoint shown = at(x, y);
  return shown && norm(mesh().position(shown) - mesh().position(point)) < 8 * texelWidth(point);
}

std::array<Vec3, 2> Atlas::ratesAt(const SurfacePoint& point) const
{
  if (!screen_)
  {
    return ratesIn(point.triangle);
  }
  const Vec3 normal = normalized(mesh().areaVector(point.triangle));
  const auto [perX, perY] = screen_->ratesAt(mesh().position(point));
  return {perX - dot(perX, normal) * normal, perY - dot(perY, normal) * normal};
}

Field Atlas::flattened(const Field& field, const Execution& execution) const
{
  Field flat;
  flat.lattice = field.lattice;
  flat.undirected = field.undirected;
  flat.magnitude = field.magnitude.clone();
  flat.valid = field.valid.clone();
  flat.direction = Raster<float>(box(), 2);
  execution.forPixels(box(), [&](int x, int y, int) {
    Vec3 seen;
    if (field.hasDirection(x, y, 0) && !isAtSilhouette(x, y))
    {
      const SurfacePoint point = at(x, y);
      const Vec3 direction = combine(mesh().tangentAxes(point), field.directionAt(x, y));
      const auto [perX, perY] = screen_->ratesAt(mesh().position(point));
      seen = normalized({dot(perX, direction), dot(perY, direction)});
    }
    flat.direction.at(x, y)[0] = static_cast<float>(seen.x);
    flat.direction.at(x, y)[1] = static_cast<float>(seen.y);
  });
  return flat;
}

void Atlas::fillSilhouettes(const Field& flat, Raster<float>& values,
                            const Execution& execution) const
{
  execution.forPixels(box(), [&](int x, int y, int) {
    if (flat.hasDirection(x, y, 0))
    {
      return;
    }
    values(x, y) = noValue;
    for (const auto& [dx, dy] : {std::pair{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
    {
      if (box().contains(x + dx, y + dy) && flat.hasDirection(x + dx, y + dy, 0))
      {
        values(x, y) = values(x + dx, y + dy);
      }
    }
  });
}

} // namespace ft
