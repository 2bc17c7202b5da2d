#include "Core/Techniques/Synthesis/FastLevel.h"

#include "Core/Runtime/Random.h"
#include "Core/Techniques/Synthesis/NodeKernels.h"

namespace ft::synthesis
{
namespace
{

Proposing proposingFor(const SynthesisJob& job)
{
  Proposing proposing{job.steering.field.undirected, job.options.bend};
  const NeighborhoodOptions& neighborhood = job.options.neighborhood;
  // Neighbours across the field weigh more if the exemplar has features that run across it.
  // Otherwise the two halves of such a feature would not line up.
  if (neighborhood.weighting == Weighting::Elliptical)
  {
    proposing.acrossWeight = static_cast<float>(
        std::clamp(4 * job.exemplar.crossGrain(), std::pow(neighborhood.elongation, -4), 1.0));
  }
  proposing.diagonalWeight = neighborhood.weighting == Weighting::Square ? 1 : 0.5F;
  return proposing;
}

bool hasHoleIn(const Raster<float>& picture, const Box& box)
{
  for (Index i = 0; i < box.count(); i += box.size(0))
  {
    const auto [x, y, z] = box.pixelAt(i);
    if (std::any_of(picture.at(x, y, z), picture.at(x + box.size(0), y, z),
                    [](float tone) { return std::isnan(tone); }))
    {
      return true;
    }
  }
  return false;
}

/// The even and the odd nodes of a row are worked on apart, so that no two in a vector are
/// neighbours.
class LevelSolver
{
public:
  LevelSolver(const SynthesisJob& job, const Appearance& appearance, const Precedents& from,
              NodeGrid& grid)
    : job_(job), lattice_(job.steering.field.lattice), appearance_(appearance), from_(from),
      grid_(grid), box_(grid.box()), spacing_(grid.spacing()), proposing_(proposingFor(job))
  {
    for (int x = box_.begin[0]; x < box_.end[0]; ++x)
    {
      for (int side = 0; side < 3; ++side)
      {
        beside_[x % 2][side].add(grid.beside(0, x)[side], box_);
      }
      for (int side = 0; side < 2 && from.parents; ++side)
      {
        toParents_[x % 2][side].add(from.parents->around(0, x * spacing_)[side],
                                    from.parents->box());
      }
    }
  }

  /// Sets every node. It takes its source from the precedents, or else a random one. The coarsest
  /// level gets only a few random seeds to grow from, and none if it can grow inward from a known
  /// picture.
  void inherit(const Execution& execution)
  {
    execution.forEach(box_.rows(), [&](Index row) {
      const auto [first, y, z] = box_.pixelAt(row * box_.size(0));
      for (int x = first; x < box_.end[0]; ++x)
      {
        const auto map = job_.mapAt(x * spacing_, y * spacing_, z * spacing_);
        grid_.nodes(x, y, z) = map ? Node{{}, Node::Unset, *map} : Node{};
      }
      for (int parity = 0; parity < 2; ++parity)
      {
        LinkedRows rows;
        const LinkSeries& own = beside_[parity][1];
        if (from_.parents)
        {
          const auto& [left, right] = toParents_[parity];
          const auto [below, above] = from_.parents->around(1, y * spacing_);
          const auto [back, front] = from_.parents->around(2, z * spacing_);
          addRows(from_.parents->nodes, {&left, &right}, {below, above}, {back, front}, rows);
        }
        addPrevious(own, y, z, rows);
        Node* nodes = grid_.nodes.at(first, y, z);
        for (int i = 0; i < own.count && from_.known; ++i)
        {
          pin({nodes, own, i, i + 1, rows},
              {(first + own.index[i]) * spacing_, y * spacing_, z * spacing_});
        }
        reconcile(appearance_, proposing_, {nodes, own, 0, own.count, rows});
      }
      if (from_.parents || !from_.known)
      {
        scatter(from_.parents ? 1 : 4, y, z);
      }
    });
  }

  /// Gives a random source to a row's unset nodes whose indices are multiples of `every`.
  void scatter(int every, int y, int z)
  {
    const Random random = Random(job_.options.seed).stream(spacing_);
    for (int x = box_.begin[0]; x < box_.end[0]; ++x)
    {
      Node& node = grid_.nodes(x, y, z);
      if (node.state == Node::Unset && x % every == 0 && y % every == 0 && z % every == 0)
      {
        const Index key = 2 * lattice_.box().offset(x, y, z);
        const auto& leaves = appearance_.leaves;
        const auto& position = leaves[random.below(key, static_cast<int>(leaves.size()))]
                                   .positions[random.below(key + 1, leafSize)];
        node = {{position[0], position[1], 1}, Node::Free, node.map};
      }
    }
  }

  /// Reconciles each node with its neighbours. Even and odd rows take turns. Rows of one turn are
  /// neighbours only across a periodic border, and then they read each other from a copy.
  void correct(bool diagonals, const Execution& execution)
  {
    for (int turn = 0; turn < 2; ++turn)
    {
      const Raster<Node> copy =
          wrapsWithOddCount(1) || wrapsWithOddCount(2) ? grid_.nodes.clone() : Raster<Node>();
      execution.step(turn, 2).forEach(box_.rows(), [&](Index row) {
        const Pixel first = box_.pixelAt(row * box_.size(0));
        for (int half = 0; half < 2 && (first[1] + first[2]) % 2 == turn; ++half)
        {
          correctRow(first[1], first[2], (turn + half) % 2, diagonals,
                     copy.empty() ? grid_.nodes : copy);
        }
      });
    }
  }

private:
  bool wrapsWithOddCount(int axis) const
  {
    return lattice_.periodic[axis] && axis < lattice_.dimension() && box_.size(axis) % 2 == 1;
  }

  void correctRow(int y, int z, int parity, bool diagonals, const Raster<Node>& otherRows)
  {
    const auto& [before, own, after] = beside_[parity];
    const std::array<NodeLink, 3> ys = grid_.beside(1, y);
    const std::array<NodeLink, 3> zs = grid_.beside(2, z);
    LinkedRows rows;
    addRows(grid_.nodes, {&before, &after}, {ys[1]}, {zs[1]}, rows);
    diagonals ? addRows(otherRows, {&before, &own, &after}, {ys[0], ys[2]}, {zs[1]}, rows)
              : addRows(otherRows, {&own}, {ys[0], ys[2]}, {zs[1]}, rows);
    if (lattice_.dimension() == 3)
    {
      addRows(otherRows, {&own}, {ys[1]}, {zs[0], zs[2]}, rows);
    }
    addPrevious(own, y, z, rows);
    // In a periodic row with an odd number of nodes, the last and the first are neighbours of the
    // same parity, so the last is done afterwards.
    const int together = std::max(0, own.count - (wrapsWithOddCount(0) ? 1 : 0));
    Node* row = grid_.nodes.at(box_.begin[0], y, z);
    // The next row to be corrected reads two rows that are not yet in the cache. The even nodes of
    // this row prefetch one of them, and the odd nodes the other.
    const Node* ahead = otherRows.at(box_.begin[0], std::min(y + 2 + parity, box_.end[1] - 1), z);
    reconcile(appearance_, proposing_, {row, own, 0, together, rows, ahead});
    reconcile(appearance_, proposing_, {row, own, together, own.count, rows});
  }

  /// A source does not record how the exemplar was turned, so the old neighbourhood counts as
  /// turned about this pixel to the new direction: the remedy of section 7.2.4.
  void addPrevious(const LinkSeries& own, int y, int z, LinkedRows& rows) const
  {
    // The weight goes with the area per node, so that it has the same effect at every level.
    const double weight = job_.options.temporalWeight * std::min(0.5, spacing_ * spacing_ / 128.0);
    if (from_.previous && weight > 1e-6)
    {
      rows.push_back({from_.previous->nodes.at(box_.begin[0], y, z),
                      &own,
                      {},
                      {},
                      static_cast<float>(weight)});
    }
  }

  /// For inpainting, on a run of one node. At the edge of the known picture it is fixed to the
  /// position that looks most like the picture there, and further inside it is removed.
  void pin(const NodeRun& run, const Pixel& pixel)
  {
    Node& node = run.row[run.own.index[run.begin]];
    if (node.state == Node::Absent || std::isnan((*job_.known)(pixel[0], pixel[1], pixel[2])))
    {
      return;
    }
    const Box own{pixel, {pixel[0] + 1, pixel[1] + 1, pixel[2] + 1}};
    if (!hasHoleIn(*job_.known, own.grown(spacing_, 3).intersection(lattice_.box())))
    {
      node = {};
      return;
    }
    // The taps are offsets in the exemplar, which the map's inverse takes to the picture.
    const auto& u = node.map.u;
    const auto& v = node.map.v;
    const double area = std::max(1e-3F, u[0] * v[1] - u[1] * v[0]);
    std::vector<float> tones(appearance_.basis.size());
    float* tone = tones.data();
    for (const Appearance::Tap& tap : appearance_.taps)
    {
      const Vec3 position{pixel[0] + (v[1] * tap.u - u[1] * tap.v) / area,
                          pixel[1] + (u[0] * tap.v - v[0] * tap.u) / area, 1.0 * pixel[2]};
      interpolate(*from_.known, lattice_, position, tone);
      tone += appearance_.channels;
    }
    node.source = findClosest(appearance_, proposing_, run, appearance_.describe(tones));
    node.state = Node::Pinned;
  }

  const SynthesisJob& job_;
  const Lattice& lattice_;
  const Appearance& appearance_;
  const Precedents& from_;
  NodeGrid& grid_;
  Box box_;
  int spacing_;
  Proposing proposing_;
  /// From the even and from the odd nodes of a row: the links to the nodes before, at and after
  /// them, and to the parents on either side.
  std::array<std::array<LinkSeries, 3>, 2> beside_;
  std::array<std::array<LinkSeries, 2>, 2> toParents_;
};

} // namespace

void solveLevel(const SynthesisJob& job, const Appearance& appearance, const Precedents& from,
                int passes, NodeGrid& grid, const Execution& execution)
{
  LevelSolver solver(job, appearance, from, grid);
  solver.inherit(execution.step(0, passes + 1));
  for (int pass = 0; pass < passes; ++pass)
  {
    const Execution step = execution.step(pass + 1, passes + 1);
    // Halfway through the coarsest level, the nodes that nothing has reached get sources too.
    if (!from.parents && pass == passes / 2)
    {
      step.aside().forRows(grid.box(), [&](int y, int z) { solver.scatter(1, y, z); });
    }
    // On the finest grid, diagonal neighbours mend little for their cost, so only the last pass and
    // every other one before it ask them.
    solver.correct(grid.spacing() > 2 || (passes - pass) % 2 == 1, step);
  }
}

} // namespace ft::synthesis
