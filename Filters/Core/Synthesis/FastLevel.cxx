#include "Core/Synthesis/FastLevel.h"

#include "Core/Field/Interpolation.h"

namespace ft::synthesis
{

FastLevel::FastLevel(const Job& job, const Appearance& appearance, NodeGrid& grid,
                     const NodeGrid* previous, const Raster<float>* known)
  : job_(job), field_(job.steering.field), appearance_(appearance), grid_(grid),
    previous_(previous), known_(known)
{
  const NeighborhoodOptions& neighborhood = job.options.neighborhood;
  // Neighbours across the field weigh more if the exemplar has features that run across it.
  // Otherwise the two halves of such a feature would not line up.
  if (neighborhood.weighting == Weighting::Elliptical)
  {
    acrossWeight_ = static_cast<float>(
        std::clamp(4 * job.exemplar.crossGrain(), std::pow(neighborhood.elongation, -4), 1.0));
  }
  diagonalWeight_ = neighborhood.weighting == Weighting::Square ? 1 : 0.5F;
  // The previous frame's weight goes with the area per node, so that it has the same effect at
  // every level.
  previousWeight_ = static_cast<float>(job.options.temporalWeight *
                                       std::min(0.5, grid.spacing() * grid.spacing() / 128.0));
}

// The mean of the two placements follows an arc, which bends the exemplar with the field.
inline Source FastLevel::continued(const Node& from, const Placement& to, float dx, float dy,
                                   float dz) const
{
  const float flip = field_.undirected && from.placement.agreement(to) < 0 ? -1 : 1;
  float du = from.placement.uOf(dx, dy, dz);
  float dv = from.placement.vOf(dx, dy, dz);
  if (job_.options.bend)
  {
    du = (du + flip * to.uOf(dx, dy, dz)) / 2;
    dv = (dv + flip * to.vOf(dx, dy, dz)) / 2;
  }
  const Source& source = from.source;
  return {source.u + source.sign * du, source.v + source.sign * dv, flip * source.sign};
}

// A neighbour weighs less the more its direction differs, as across a critical point or a shock.
inline float FastLevel::weightOf(const Node& from, const Placement& to, float dx, float dy) const
{
  const float agreement = from.placement.agreement(to);
  const float trust = 0.02F + (field_.undirected || agreement > 0 ? agreement * agreement : 0);
  const float square = dx * dx + dy * dy;
  const float weight = dx != 0 && dy != 0 ? trust * diagonalWeight_ : trust;
  if (square == 0 || acrossWeight_ == 1)
  {
    return weight;
  }
  const float along = dx * to.heading[0] + dy * to.heading[1];
  const float share = along * along / square;
  return weight * (acrossWeight_ + (1 - acrossWeight_) * share * share);
}

// A source does not record how the exemplar was turned, so the old neighbourhood counts as turned
// about this pixel to the new direction: the remedy of section 7.2.4.
void FastLevel::addPrevious(const Pixel& index, const Placement& placement,
                            Candidates& candidates) const
{
  const Node* old = previous_ ? previous_->nodes.at(index[0], index[1], index[2]) : nullptr;
  if (old && old->hasSource() && previousWeight_ > 1e-6F)
  {
    candidates.add(continued(*old, placement, 0, 0, 0),
                   previousWeight_ * weightOf(*old, placement, 0, 0));
  }
}

bool FastLevel::touchesUnknown(const Pixel& pixel) const
{
  const Box around = Box{pixel, {pixel[0] + 1, pixel[1] + 1, pixel[2] + 1}}
                         .grown(grid_.spacing(), field_.lattice.dimension())
                         .intersection(field_.box());
  const Raster<float>& known = *job_.context.known;
  for (int z = around.begin[2]; z < around.end[2]; ++z)
  {
    for (int y = around.begin[1]; y < around.end[1]; ++y)
    {
      const float* row = known.at(around.begin[0], y, z);
      if (std::any_of(row, row + Index{around.size(0)} * known.channels(),
                      [](float tone) { return std::isnan(tone); }))
      {
        return true;
      }
    }
  }
  return false;
}

Descriptor FastLevel::knownDescriptor(const Pixel& pixel, const Placement& placement) const
{
  const auto& u = placement.u;
  const auto& v = placement.v;
  const double area = std::max(1e-3F, u[0] * v[1] - u[1] * v[0]);
  std::vector<float> tones(appearance_.basis.size());
  float* tone = tones.data();
  for (const Appearance::Tap& tap : appearance_.taps)
  {
    const Vec3 position{pixel[0] + (v[1] * tap.u - u[1] * tap.v) / area,
                        pixel[1] + (u[0] * tap.v - v[0] * tap.u) / area, 1.0 * pixel[2]};
    interpolate(*known_, field_.lattice, position, tone);
    tone += appearance_.channels;
  }
  return appearance_.describe(tones);
}

Node FastLevel::inheritedNode(const Pixel& pixel, const Candidates& candidates, Node node) const
{
  if (known_ && !std::isnan((*job_.context.known)(pixel[0], pixel[1], pixel[2])))
  {
    return touchesUnknown(pixel)
               ? Node{node.placement,
                      findClosest(appearance_, candidates, knownDescriptor(pixel, node.placement)),
                      Node::Pinned}
               : Node{};
  }
  if (candidates.count > 0)
  {
    node.source = reconcile(appearance_, candidates);
    node.state = Node::Free;
  }
  return node;
}

void FastLevel::inherit(const NodeGrid* parents, const Execution& execution)
{
  const PlacementMatrix matrix(job_.steering, job_.exemplar.direction(), job_.options.angleSteps);
  const Box& box = grid_.box();
  const int spacing = grid_.spacing();
  execution.forEach(box.rows(), [&](Index row) {
    const int y = box.begin[1] + static_cast<int>(row % box.size(1));
    const int z = box.begin[2] + static_cast<int>(row / box.size(1));
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      const Pixel pixel{x * spacing, y * spacing, z * spacing};
      const std::optional<Placement> placement = matrix.at(pixel[0], pixel[1], pixel[2]);
      if (!placement)
      {
        grid_.nodes(x, y, z) = {};
        continue;
      }
      Candidates candidates;
      if (parents)
      {
        parents->forLinked(
            parents->around(0, pixel[0]), parents->around(1, pixel[1]),
            parents->around(2, pixel[2]),
            [&](const Node& parent, const NodeLink& i, const NodeLink& j, const NodeLink& k) {
              candidates.add(continued(parent, *placement, i.offset, j.offset, k.offset),
                             weightOf(parent, *placement, i.offset, j.offset));
            });
      }
      addPrevious({x, y, z}, *placement, candidates);
      grid_.nodes(x, y, z) = inheritedNode(pixel, candidates, {*placement, {}, Node::Unset});
    }
  });
}

void FastLevel::scatter(int every, const Execution& execution)
{
  const Random random = Random(job_.options.seed).stream(grid_.spacing());
  const Box& box = grid_.box();
  execution.forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      Node& node = grid_.nodes(x, y, z);
      if (node.state == Node::Unset && x % every == 0 && y % every == 0 && z % every == 0)
      {
        const Index key = 2 * field_.lattice.box().offset(x, y, z);
        const auto& leaves = appearance_.leaves;
        const auto& position = leaves[random.below(key, static_cast<int>(leaves.size()))]
                                   .positions[random.below(key + 1, leafSize)];
        node = {node.placement, {position[0], position[1], 1}, Node::Free};
      }
    }
  });
}

void FastLevel::correctRow(int y, int z, int first, const NodeGrid& otherRows)
{
  using Links = std::array<NodeLink, 3>;
  const Links ys = grid_.beside(1, y);
  const Links zs = grid_.beside(2, z);
  for (int x = first; x < grid_.box().end[0]; x += 2)
  {
    Node& node = grid_.nodes(x, y, z);
    if (node.state == Node::Absent || node.state == Node::Pinned)
    {
      continue;
    }
    Candidates candidates;
    const auto propose = [&](const Node& other, const NodeLink& i, const NodeLink& j,
                             const NodeLink& k) {
      candidates.add(continued(other, node.placement, i.offset, j.offset, k.offset),
                     weightOf(other, node.placement, i.offset, j.offset));
    };
    const Links xs = grid_.beside(0, x);
    grid_.forLinked(std::array{xs[0], xs[2]}, std::array{ys[1]}, std::array{zs[1]}, propose);
    otherRows.forLinked(xs, std::array{ys[0], ys[2]}, std::array{zs[1]}, propose);
    if (field_.lattice.dimension() == 3)
    {
      otherRows.forLinked(std::array{xs[1]}, std::array{ys[1]}, std::array{zs[0], zs[2]}, propose);
    }
    addPrevious({x, y, z}, node.placement, candidates);
    if (candidates.count > 0)
    {
      node.source = reconcile(appearance_, candidates);
      node.state = Node::Free;
    }
  }
}

// Even and odd rows take turns, and so do the even and odd nodes of a row. Rows of one turn are
// neighbours only across a periodic border, and then they read each other from a copy.
void FastLevel::correct(const Execution& execution)
{
  const Box& box = grid_.box();
  const auto oddRing = [&](int axis) {
    return field_.lattice.periodic[axis] && axis < field_.lattice.dimension() &&
           box.size(axis) % 2 == 1;
  };
  for (int turn = 0; turn < 2; ++turn)
  {
    const std::optional<NodeGrid> copy =
        oddRing(1) || oddRing(2) ? std::optional(grid_.clone()) : std::nullopt;
    execution.step(turn, 2).forRanges(
        box.rows(), 1 + 4096 / (box.size(0) + 1), [&](Index begin, Index end) {
          for (Index row = begin; row < end; ++row)
          {
            const int y = box.begin[1] + static_cast<int>(row % box.size(1));
            const int z = box.begin[2] + static_cast<int>(row / box.size(1));
            for (int half = 0; half < 2 && (y + z) % 2 == turn; ++half)
            {
              correctRow(y, z, box.begin[0] + (box.begin[0] + turn + half) % 2,
                         copy ? *copy : grid_);
            }
          }
        });
  }
}

} // namespace ft::synthesis
