#include "Core/Domain/Outline.h"
#include "Core/Domain/Sight.h"
#include "Core/Engine/FieldFilter.h"

namespace ft
{
namespace
{

/// The polygon in which a plane cuts the input's bounds.
std::vector<Vec3> sliceOutline(const InputGeometry& geometry, const Plane& plane)
{
  const double reach = norm(geometry.high - geometry.low);
  const Axes axes = planeAxes(normalized(plane.normal), worldAxes);
  const Vec3 centre = defaultPlane(geometry).origin;
  const Vec3 middle = centre - dot(centre - plane.origin, axes[2]) * axes[2];
  std::vector<Vec3> outline;
  for (const Vec3& towards : {axes[0], axes[1], -1 * axes[0], -1 * axes[1]})
  {
    outline.push_back(middle + reach * towards);
  }
  // With slack, because a plane often lies right on a face of the bounds.
  Bounds wider = worldBounds(geometry);
  for (std::size_t i = 0; i < 6; ++i)
  {
    wider[i] += (i % 2 == 0 ? -1e-6 : 1e-6) * reach;
  }
  cutOutline(outline, wider, [](const Vec3& p) { return p; });
  return outline;
}

void lookAt(const Block& triangles, Sight& sight)
{
  const std::unique_ptr<CellReader> reader = triangles.mesh->cellReader();
  std::vector<Vec3> outline;
  for (Index cell = 0; cell < triangles.size(true); ++cell)
  {
    outline.clear();
    for (const auto id : reader->points(cell))
    {
      outline.push_back(triangles.mesh->point(id));
    }
    sight.add(outline);
  }
}

} // namespace

std::optional<FieldFilter::ViewSettings> FieldFilter::settingsFor(const View& view) const
{
  const bool onSurface = planned_.domain == Form::Surface;
  const InputGeometry& geometry = onSurface ? measured_.geometry() : planned_.geometry;
  FrameOptions options = frameOptions();
  const bool solid = geometry.flatAxis < 0;
  if (geometry.empty() || (solid && options.volume && !onSurface))
  {
    return std::nullopt;
  }
  Sight sight(view);
  if (onSurface)
  {
    for (const Block& block : measured_.triangles())
    {
      lookAt(block, sight);
    }
  }
  else
  {
    std::vector<Vec3> outline =
        sliceOutline(geometry, solid && input.plane ? *input.plane : defaultPlane(geometry));
    sight.add(outline);
  }
  if (sight.empty())
  {
    return std::nullopt;
  }

  // The length that the resolution spans follows from a trial frame.
  constexpr int steps = 1000;
  options.region = sight.bounds();
  options.resolution = steps + 1;
  options.asWindow = options.steady = false;
  const double span = onSurface ? longestSide(worldBounds(cropped(geometry, options.region)))
                                : steps * makeFrame(geometry, options).pixelSize();
  // A surface's bounds may be far deeper than they are wide, at no cost.
  const double most = onSurface ? 1e5 : 8 * std::max(view.width, view.height);
  return ViewSettings{options.region,
                      static_cast<int>(std::max(16.0, std::min(span / sight.pixel() + 1.5, most)))};
}

} // namespace ft
