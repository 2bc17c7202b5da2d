#include "Core/Techniques/Synthesis/FastLevel.h"

#include "Core/Grid/Interpolation.h"

namespace ft::synthesis
{

FastLevel::FastLevel(const Job& job, const Appearance& appearance, NodeGrid& grid,
                     const NodeGrid* previous, const Raster<float>* known)
  : job_(job), field_(job.steering.field), appearance_(appearance), grid_(grid),
    previous_(previous), known_(known),
    matrix_(job.steering, job.exemplar.direction(), job.options.angleSteps)
{
  proposing_.undirected = field_.undirected;
  proposing_.bend = job.options.bend;
  const NeighborhoodOptions& neighborhood = job.options.neighborhood;
  // Neighbours across the field weigh more if the exemplar has features that run across it.
  // Otherwise the two halves of such a feature would not line up.
  if (neighborhood.weighting == Weighting::Elliptical)
  {
    proposing_.acrossWeight = static_cast<float>(
        std::clamp(4 * job.exemplar.crossGrain(), std::pow(neighborhood.elongation, -4), 1.0));
  }
  proposing_.diagonalWeight = neighborhood.weighting == Weighting::Square ? 1 : 0.5F;
  // The previous frame's weight goes with the area per node, so that it has the same effect at
  // every level.
  previousWeight_ = static_cast<float>(job.options.temporalWeight *
                                       std::min(0.5, grid.spacing() * grid.spacing() / 128.0));
  for (int parity = 0; parity < 2; ++parity)
  {
    const int first = firstOf(parity);
    for (int side = 0; side < 3; ++side)
    {
      beside_[parity][side] =
          grid.series(first + side - 1, 2, (grid.box().end[0] - first + 1) / 2,
                      [&](int i) { return grid.beside(0, first + 2 * i)[side]; });
    }
  }
}

// A source does not record how the exemplar was turned, so the old neighbourhood counts as turned
// about this pixel to the new direction: the remedy of section 7.2.4.
void FastLevel::addPrevious(const LinkSeries& own, int y, int z, LinkedRows& rows) const
{
  if (previous_ && previousWeight_ > 1e-6F)
  {
    previous_->addRows({&own}, {{y}}, {{z}}, rows);
    rows.back().importance = previousWeight_;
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

Descriptor FastLevel::knownDescriptor(const Pixel& pixel, const ExemplarMap& map) const
{
  const auto& u = map.u;
  const auto& v = map.v;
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

/// For inpainting. A node at the edge of the known picture is fixed to the position that looks most
/// like the picture there. Nodes further inside are removed.
void FastLevel::pin(const NodeRun& run, int y, int z)
{
  for (int i = run.begin; i < run.end; ++i)
  {
    const Node node = run.row[run.own.index[i]];
    const int spacing = grid_.spacing();
    const Pixel pixel{(grid_.box().begin[0] + run.own.index[i]) * spacing, y * spacing,
                      z * spacing};
    if (node.state == Node::Absent ||
        std::isnan((*job_.context.known)(pixel[0], pixel[1], pixel[2])))
    {
      continue;
    }
    if (!touchesUnknown(pixel))
    {
      run.row.set(run.own.index[i], {});
      continue;
    }
    const Source source =
        findClosest(appearance_, proposing_, {run.row, run.own, i, i + 1, run.others},
                    knownDescriptor(pixel, node.map));
    run.row.setSource(run.own.index[i], source, Node::Pinned);
  }
}

void FastLevel::inherit(const NodeGrid* parents, const Execution& execution)
{
  const Box& box = grid_.box();
  const int spacing = grid_.spacing();
  std::array<std::array<LinkSeries, 2>, 2> toParents;
  for (int parity = 0; parity < 2 && parents; ++parity)
  {
    toParents[parity] = parents->aroundEach(firstOf(parity) * spacing, box.end[0] * spacing);
  }
  execution.forEach(box.rows(), [&](Index row) {
    const int y = box.begin[1] + static_cast<int>(row % box.size(1));
    const int z = box.begin[2] + static_cast<int>(row / box.size(1));
    grid_.clear(y, z);
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      if (const std::optional<ExemplarMap> map = matrix_.at(x * spacing, y * spacing, z * spacing))
      {
        grid_.row(y, z).set(x - box.begin[0], {*map, {}, Node::Unset});
      }
    }
    // Even nodes have fewer parents than odd ones. They are done apart, so that no lanes of a
    // vector idle.
    for (int parity = 0; parity < 2; ++parity)
    {
      LinkedRows rows;
      const LinkSeries& own = beside_[parity][1];
      if (parents)
      {
        parents->addRowsAround(toParents[parity], y * spacing, z * spacing, rows);
      }
      addPrevious(own, y, z, rows);
      const NodeRun run{grid_.row(y, z), own, 0, own.count, rows};
      if (known_)
      {
        pin(run, y, z);
      }
      reconcile(appearance_, proposing_, run);
    }
  });
}

void FastLevel::scatter(int every, const Execution& execution)
{
  const Random random = Random(job_.options.seed).stream(grid_.spacing());
  const Box& box = grid_.box();
  execution.forRows(box, [&](int y, int z) {
    const NodeRow<float> row = grid_.row(y, z);
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      if (row.stateOf(x - box.begin[0]) == Node::Unset && x % every == 0 && y % every == 0 &&
          z % every == 0)
      {
        const Index key = 2 * field_.lattice.box().offset(x, y, z);
        const auto& leaves = appearance_.leaves;
        const auto& position = leaves[random.below(key, static_cast<int>(leaves.size()))]
                                   .positions[random.below(key + 1, leafSize)];
        row.setSource(x - box.begin[0], {position[0], position[1], 1}, Node::Free);
      }
    }
  });
}

bool FastLevel::wrapsWithOddCount(int axis) const
{
  return field_.lattice.periodic[axis] && axis < field_.lattice.dimension() &&
         grid_.box().size(axis) % 2 == 1;
}

void FastLevel::correctRow(int y, int z, int parity, const NodeGrid& otherRows)
{
  const auto& [before, own, after] = beside_[parity];
  const std::array<NodeLink, 3> ys = grid_.beside(1, y);
  const std::array<NodeLink, 3> zs = grid_.beside(2, z);
  LinkedRows rows;
  grid_.addRows({&before, &after}, {ys[1]}, {zs[1]}, rows);
  otherRows.addRows({&before, &own, &after}, {ys[0], ys[2]}, {zs[1]}, rows);
  if (field_.lattice.dimension() == 3)
  {
    otherRows.addRows({&own}, {ys[1]}, {zs[0], zs[2]}, rows);
  }
  addPrevious(own, y, z, rows);
  // In a periodic row with an odd number of nodes, the last and the first are neighbours of the
  // same parity, so the last is done afterwards.
  const int together = std::max(0, own.count - (wrapsWithOddCount(0) ? 1 : 0));
  const NodeRow<float> row = grid_.row(y, z);
  // The next row to be corrected reads two rows that are not yet in the cache. The even nodes of
  // this row prefetch one of them, and the odd nodes the other.
  const int ahead = std::min(y + 2 + parity, grid_.box().end[1] - 1);
  reconcile(appearance_, proposing_, {row, own, 0, together, rows, otherRows.row(ahead, z)});
  reconcile(appearance_, proposing_, {row, own, together, own.count, rows});
}

// Even and odd rows take turns, and so do the even and odd nodes of a row. Rows of one turn are
// neighbours only across a periodic border, and then they read each other from a copy.
void FastLevel::correct(const Execution& execution)
{
  const Box& box = grid_.box();
  for (int turn = 0; turn < 2; ++turn)
  {
    const std::optional<NodeGrid> copy =
        wrapsWithOddCount(1) || wrapsWithOddCount(2) ? std::optional(grid_.clone()) : std::nullopt;
    execution.step(turn, 2).forEach(box.rows(), [&](Index row) {
      const int y = box.begin[1] + static_cast<int>(row % box.size(1));
      const int z = box.begin[2] + static_cast<int>(row / box.size(1));
      for (int half = 0; half < 2 && (y + z) % 2 == turn; ++half)
      {
        correctRow(y, z, (turn + half) % 2, copy ? *copy : grid_);
      }
    });
  }
}

} // namespace ft::synthesis
