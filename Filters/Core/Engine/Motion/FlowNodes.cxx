#include "Core/Engine/Motion/FlowNodes.h"

#include "Core/Domain/Surface/SolidNoise.h"

namespace ft
{

PlaneNodes::PlaneNodes(const Frame& frame) : frame_(frame), grid_(frame.lattice())
{
  const Box box = grid_.halo(frame.window(), 128);
  const double pitch = std::clamp(std::max(box.size(0), box.size(1)) / 256.0, 1.0, 1e4);
  first_ = firstPoint(box);
  for (int axis = 0; axis < 2; ++axis)
  {
    const int open = grid_.periodic[axis] ? 0 : 1;
    grid_.size[axis] = std::max(2, static_cast<int>(box.size(axis) / pitch));
    pitch_[axis] = 1.0 * (box.size(axis) - open) / (grid_.size[axis] - open);
  }
  coarse_ = frame.resampled(grid_, first_, pitch_);
}

Vec3 PlaneNodes::perPixel(int, int, const Vec3& direction) const
{
  const Vec3 offset = frame_.vectorToLattice(normalized(coarse_.vectorToWorld(direction)));
  return {offset.x, offset.y};
}

void PlaneNodes::fillGaps(Raster<float>& velocities)
{
  const Box& box = velocities.box();
  for (Index i = 0; i < box.count(); ++i)
  {
    const auto [x, y, z] = box.pixelAt(i);
    float* node = velocities.at(x, y);
    for (int k = node[3] == 0 ? 0 : 9; k < 9; ++k)
    {
      const float* other = box.contains(x + k % 3 - 1, y + k / 3 - 1)
                               ? velocities.at(x + k % 3 - 1, y + k / 3 - 1)
                               : node;
      for (int c = 0; c < 4 && other[3] == 1; ++c)
      {
        node[c] += 1e-3F * other[c];
      }
    }
  }
}

Stencil PlaneNodes::around(const Particle& particle) const
{
  std::array<std::array<int, 2>, 2> at{};
  std::array<float, 2> far{};
  for (int axis = 0; axis < 2; ++axis)
  {
    const int size = grid_.size[axis];
    const double place = (particle.position[axis] - first_[axis]) / pitch_[axis];
    const double inside = grid_.periodic[axis] ? place - size * std::floor(place / size)
                                               : std::clamp(place, 0.0, size - 1.0);
    const int below = std::min(static_cast<int>(inside), size - 1);
    at[axis] = {below, below + 1 < size ? below + 1 : 0};
    far[axis] = static_cast<float>(inside - below);
  }
  Stencil stencil;
  for (int i = 0; i < 4; ++i)
  {
    stencil.nodes[i] = Index{at[1][i >> 1]} * grid_.size[0] + at[0][i & 1];
    stencil.shares[i] = (i & 1 ? far[0] : 1 - far[0]) * (i >> 1 ? far[1] : 1 - far[1]);
  }
  return stencil;
}

SurfaceNodes::SurfaceNodes(const Atlas& atlas)
  : atlas_(&atlas), corners_(cornerSites(atlas.sharedMesh())), origin_(noiseOrigin(atlas))
{
}

Vec3 SurfaceNodes::perPixel(int x, int y, const Vec3& direction) const
{
  const SurfacePoint corner = corners_->at(x, y);
  return corner ? (1 / atlas_->texel()) * combine(mesh()->tangentAxes(corner), direction) : Vec3{};
}

Stencil SurfaceNodes::around(const Particle& particle)
{
  Stencil stencil;
  for (int i = 0; i < 3 && particle.place; ++i)
  {
    stencil.nodes[i] = Index{3} * particle.place.triangle + i;
    stencil.shares[i] = static_cast<float>(particle.place.weights[i]);
  }
  return stencil;
}

void SurfaceNodes::shift(Particle& particle, const Vec3& offset) const
{
  if (!particle.place)
  {
    particle.position = particle.position + offset;
    return;
  }
  const Vec3 area = mesh()->areaVector(particle.place.triangle);
  const Vec3 along = offset - (dot(offset, area) / dot(area, area)) * area;
  const auto [end, heading, blocked] = mesh()->walk(particle.place, atlas_->texel() * along);
  particle.position = blocked ? particle.position + along : particleAt(end).position;
  particle.place = blocked ? SurfacePoint() : end;
}

Particle SurfaceNodes::particleAt(const SurfacePoint& place) const
{
  return {(1 / atlas_->texel()) * (mesh()->position(place) - origin_), place};
}

Vec3 SurfaceNodes::components(const Particle& particle, const Vec3& vector) const
{
  return particle.place ? atlas_->texel() * project(mesh()->tangentAxes(particle.place), vector)
                        : Vec3{};
}

} // namespace ft
