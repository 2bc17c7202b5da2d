#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Resample/Cells/Bands.h"
#include "Core/Resample/Cells/CellIndex.h"
#include "Core/Runtime/LargeVector.h"

namespace ft
{

/// Positions this close, in pixels, to a cell count as inside it.
constexpr double pixelSlack = 1e-3;

/// Narrows `box` along one axis to the pixels within `margin` of a range.
inline void narrow(Box& box, int axis, const Range& range, double margin)
{
  const double begin = box.begin[axis];
  const double end = box.end[axis];
  const double low = std::min(std::max(range.low - margin - pixelSlack, begin), end);
  const double high = std::min(std::max(range.high + margin + pixelSlack, begin - 1), end - 1);
  // Rounded through integers, because std::ceil() and std::floor() are slow without SSE4.
  const int first = static_cast<int>(low);
  const int last = static_cast<int>(high);
  box.begin[axis] = first + (first < low ? 1 : 0);
  box.end[axis] = last + (last > high ? 0 : 1);
}

/// The pixels of `box` that lie within `margin` of the bounds.
inline Box pixelsWithin(const Spans& bounds, double margin, Box box)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    narrow(box, axis, bounds[axis], margin);
  }
  return box;
}

/// Where a block's cells fall on the lattice.
class Footprint
{
public:
  Footprint(const Block& block, const InputGeometry& geometry, const Frame& frame)
    : block_(block), geometry_(geometry), frame_(frame)
  {
  }

  /// If every cell of a flat mesh will be drawn in `box`, this places each point once and for all.
  void keepPlacesFor(const Box& box, const Execution& execution);
  bool keepsPlaces() const { return !kept_.empty(); }

  /// A cell's points in lattice coordinates. A cell across a seam has two sides, 0 and 1, each
  /// moved to one edge of the map; any other cell has side 0 only. Returns false if there is no
  /// such side.
  bool place(CellIds ids, int side, std::vector<Vec3>& positions) const;

  /// One point in lattice coordinates, without regard to a seam.
  Vec3 position(Index id) const
  {
    return keepsPlaces() ? Vec3{kept_[2 * id], kept_[2 * id + 1]} : locate(id);
  }

  /// One side of `count` consecutive cells, and a box round the first one's pixels.
  struct Mark
  {
    Index cell;
    int count;
    int side;
    Box pixels;
  };

  /// The marks of one run of cells. It fills a cache line, because threads write side by side.
  struct alignas(64) Run : std::vector<Mark>
  {
  };
  using Marks = std::vector<Run>;

  /// The cells that come within `margin` pixels of a pixel in `box`, with a mark each.
  Marks cellsNear(const Box& box, double margin, const Execution& execution) const;
  /// At least those that have a pixel within their bounds. Cells that reach the same bands may
  /// share a mark.
  Marks cellsIn(const Bands& bands, const Execution& execution) const;

  /// Picks at least the cells that reach into a part of the lattice.
  CellIndex::Choice cellsReaching(const Spans& part, const Execution& execution) const;

  /// How finely to cut up cells of higher order. It is the same for all, so that they fit together.
  int divisions() const;

  /// The greatest extent of a cell along a lattice axis.
  double widestCell(const Execution& execution) const;

private:
  /// Moves the points of a cell across the seam to one side. Returns false if there is none such.
  bool unwrap(int side, std::vector<Vec3>& positions) const;
  Vec3 toLattice(const Vec3& world) const;
  Vec3 locate(Index id) const;
  /// The bounds on the lattice of a box along some axes.
  Spans onLattice(const Axes& axes, const Vec3& low, const Vec3& high) const;
  /// The lattice's axes along which a cell can miss a part of it.
  int boundingAxes() const;
  /// Whether a part of the lattice holds the whole input, to within a pixel or two.
  bool liesIn(const Spans& part) const;
  template <class Visit>
  void forBounds(const CellIndex::Choice& wanted, const Execution& execution,
                 const Visit& visit) const;

  const Block& block_;
  const InputGeometry& geometry_;
  const Frame& frame_;
  /// Empty, or x and y of each point. Then all are finite, and z is zero.
  UnsetVector<double> kept_;
};

} // namespace ft
