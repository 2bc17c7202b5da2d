#include "Core/Techniques/PUPs/PlacePoints.h"

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/ProgressCounter.h"

namespace ft::pups
{
namespace
{

constexpr const char* remedy = "Resolution, Octaves, Iterations or SizeRatio, or raise Radius";

/// A grid whose cells are too small to hold two points. Unlike a PointGrid, it lets threads add
/// points at the same time.
class DartBoard
{
public:
  DartBoard(const Lattice& lattice, const Spacing& spacing) : lattice_(lattice), spacing_(spacing)
  {
    for (int axis = 0; axis < 2; ++axis)
    {
      origin_[axis] = lattice.periodic[axis] ? 0 : -spacing.margin;
      const double length = lattice.size[axis] - 2 * origin_[axis];
      grid_.size[axis] = static_cast<int>(std::ceil(length * std::sqrt(2.0) / spacing.smallest));
      grid_.periodic[axis] = lattice.periodic[axis];
      width_[axis] = static_cast<float>(length / grid_.size[axis]);
    }
  }

  /// Estimates the number of points from the spacing at a few thousand places.
  double expectedPoints() const
  {
    constexpr int probes = 64;
    double sum = 0;
    for (int i = 0; i < probes * probes; ++i)
    {
      const int row = i / probes;
      sum += std::pow(radiusAt((i % probes + 0.5) / probes * grid_.size[0],
                               (row + 0.5) / probes * grid_.size[1]),
                      -2);
    }
    return 0.65 * sum / (probes * probes) * static_cast<double>(grid_.box().count()) * width_[0] *
           width_[1];
  }

  double bytes() const { return sizeof(Cell) * static_cast<double>(grid_.box().count()); }

  void clear(const Execution& execution)
  {
    cells_ = Raster<Cell>(grid_.box());
    execution.forPixels(grid_.box(), [&](int x, int y, int) {
      cells_(x, y) = {vacant, vacant, static_cast<float>(radiusAt(x + 0.5, y + 0.5))};
    });
  }

  /// Throws a dart at `share` of the cells, and at fewer where the spacing is larger.
  void throwRound(float share, const Random& random, const Execution& execution)
  {
    // Even and odd bands of rows take turns. A band is higher than the largest spacing, so the
    // darts of two threads never conflict.
    const int height = std::max(reach(1, static_cast<float>(spacing_.largest)) + 1, //
                                8192 / grid_.size[0]);
    const int pairs = grid_.size[1] / (2 * height);
    const int bands = std::max(1, 2 * pairs);
    for (int turn = 0; turn < std::min(2, bands); ++turn)
    {
      execution.step(turn, 2).forEach(std::max(1, pairs), [&](Index pair) {
        const Index band = 2 * pair + turn;
        for (Index y = band * grid_.size[1] / bands; y < (band + 1) * grid_.size[1] / bands; ++y)
        {
          throwAtRow(static_cast<int>(y), share, random.stream(y));
        }
      });
    }
  }

  std::vector<Vec3> points(const Execution& execution) const
  {
    std::vector<Vec3> found;
    found.reserve(static_cast<std::size_t>(1.1 * expectedPoints()));
    for (int y = 0; y < grid_.size[1]; ++y)
    {
      execution.checkpoint(1.0 * y / grid_.size[1]);
      for (int x = 0; x < grid_.size[0]; ++x)
      {
        if (const Cell& cell = cells_(x, y); cell.x != vacant)
        {
          found.push_back(snapped(position(x + double{cell.x}, y + double{cell.y}), lattice_));
        }
      }
    }
    // On a narrow periodic strip, every dart may have been rejected.
    found.resize(std::max<std::size_t>(found.size(), 1));
    return found;
  }

private:
  struct Cell
  {
    /// The point's place in the cell, from 0 to 1.
    float x;
    float y;
    float radius;
  };

  /// The coordinate of an empty cell, which is so large that it is never close to a dart.
  static constexpr float vacant = 1e9;

  Vec3 position(double x, double y) const { return origin_ + Vec3{x * width_[0], y * width_[1]}; }

  double radiusAt(double x, double y) const
  {
    return spacing_.smallest == spacing_.largest
               ? spacing_.largest
               : spacing_.largest * std::pow(spacing_.smallest / spacing_.largest,
                                             spacing_.density(position(x, y)));
  }

  int reach(int axis, float radius) const
  {
    return std::min(static_cast<int>(radius / width_[axis]) + 1, grid_.size[axis]);
  }

  void throwAtRow(int y, float share, const Random& random)
  {
    const auto threshold = static_cast<float>(share * spacing_.smallest * spacing_.smallest);
    for (int x = 0; x < grid_.size[0]; ++x)
    {
      Cell& cell = cells_(x, y);
      if (cell.x == vacant && random.uniform(3 * x) * cell.radius * cell.radius < threshold)
      {
        const Cell dart{random.uniform(3 * x + 1), random.uniform(3 * x + 2), cell.radius};
        if (isClear(x, y, dart))
        {
          cell = dart;
        }
      }
    }
  }

  bool isClear(int x, int y, const Cell& dart) const
  {
    const int across = reach(0, dart.radius);
    // The nearest rows come first, as they are the likeliest to hold a point that is too close.
    for (int step = 0; step <= 2 * reach(1, dart.radius); ++step)
    {
      const int j = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
      const int row = grid_.wrap(1, y + j);
      float nearest = vacant * vacant;
      for (int i = -across; i <= across && row >= 0; ++i)
      {
        if (const int column = grid_.wrap(0, x + i); column >= 0)
        {
          const Cell& other = cells_(column, row);
          const float dx = (static_cast<float>(i) + other.x - dart.x) * width_[0];
          const float dy = (static_cast<float>(j) + other.y - dart.y) * width_[1];
          nearest = std::min(nearest, dx * dx + dy * dy);
        }
      }
      if (nearest < dart.radius * dart.radius)
      {
        return false;
      }
    }
    return true;
  }

  Lattice lattice_;
  const Spacing& spacing_;
  Lattice grid_;
  Vec3 origin_;
  std::array<float, 2> width_{};
  Raster<Cell> cells_;
};

} // namespace

void requireRoom(const Lattice& lattice, const Spacing& spacing, int offspring)
{
  const DartBoard board(lattice, spacing);
  const double expected = offspring * board.expectedPoints();
  if (expected > mostPoints)
  {
    throw Error(message("This needs about ", std::round(expected),
                        " control points, and the limit is ", mostPoints, ". Reduce ", remedy,
                        "."));
  }
  requireMemory(std::max(board.bytes(), bytesPerPoint * expected), remedy);
}

std::vector<Vec3> poissonDisk(const Lattice& lattice, const Spacing& spacing, const Random& random,
                              const Execution& execution)
{
  DartBoard board(lattice, spacing);
  board.clear(execution.aside());

  // The first rounds are sparse, so that the order of the cells leaves no trace.
  constexpr int rounds = 12;
  for (int round = 0; round < rounds; ++round)
  {
    board.throwRound(std::min(1.0F, 0.125F * static_cast<float>(1 << round)), random.stream(round),
                     execution.step(round, rounds));
  }
  return board.points(execution.aside());
}

Spots spaceGiraffe(const ControlNet& centres, const Random& random, const Execution& execution)
{
  std::vector<Vec3> points;
  std::vector<int> labels;
  const auto add = [&](const Vec3& position, int label) {
    points.push_back(snapped(position, centres.lattice));
    labels.push_back(label);
  };
  Phases phases(execution, 2);
  ProgressCounter countStep(phases.next("Making spots"), centres.size());
  for (int centre = 0; centre < centres.size(); ++centre)
  {
    countStep();
    double radius = 0.5 * std::max(centres.lattice.size[0], centres.lattice.size[1]);
    for (const Edge& edge : centres.edgesOf(centre))
    {
      radius = std::min(radius, 0.5 * norm(centres.axis(centre, edge)));
    }
    const Random own = random.stream(centre);
    const int rays = 10 + own.below(-1, 11);
    add(centres.points[centre], 0);
    for (int ray = 0; ray < rays; ++ray)
    {
      const double angle = 2 * pi * (ray + double{own.uniform(-2)}) / rays;
      const Vec3 reach = radius * Vec3{std::cos(angle), std::sin(angle)};
      // Independent radii would shatter the spot, so each is averaged with its neighbours.
      const auto draw = [&](int i) { return own.uniform((ray + i) % rays); };
      const double mean = (draw(0) + 2 * draw(1) + draw(2)) / 4;
      const double border = std::clamp(0.15 + 1.1 * mean, 0.3, 0.92);
      add(centres.points[centre] + 0.75 * border * reach, 0);
      add(centres.points[centre] + 1.08 * border * reach, 1);
    }
  }

  labels = mergeDuplicates(points, phases.next("Merging points")).firstOf(labels);
  return {std::move(points), std::move(labels)};
}

} // namespace ft::pups
