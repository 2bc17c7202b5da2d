#pragma once

#include "Core/Data/Mesh.h"
#include "Core/Runtime/Error.h"

#include <atomic>
#include <optional>

namespace ft
{

/// Arrays of flags, with the names and meanings that VTK gives them.
constexpr const char* validMaskName = "vtkValidPointMask";
constexpr const char* ghostName = "vtkGhostType";
constexpr std::uint8_t duplicateFlag = 1;
constexpr std::uint8_t hiddenPointFlag = 2;
constexpr std::uint8_t hiddenCellFlag = 32;

class CellIndex;

/// One grid or mesh, with the arrays on its points and cells.
struct Block
{
  static Block ofImage(const ImageGeometry& image, Arrays arrays)
  {
    return {imageMesh(image), std::move(arrays), image, {}, true};
  }

  static Block ofTable(Arrays columns, Index rows)
  {
    Array nowhere{{"", ValueType::Float64, 3}, rows};
    return {uniformMesh(nowhere), std::move(columns), {}, {}, false, 0, true};
  }

  Index size(bool ofCells) const { return ofCells ? mesh->cellCount() : mesh->pointCount(); }
  /// Null if the block lacks it, or holds other components or too few values.
  const Array* find(const ArrayInfo& wanted) const
  {
    const Array* array = findArray(arrays, wanted.name, wanted.onCells);
    return array && array->components == wanted.components &&
                   array->tuples >= size(wanted.onCells) && array->type != ValueType::Text
               ? array
               : nullptr;
  }
  /// Null if there are none.
  const std::uint8_t* ghostFlags(bool ofCells) const
  {
    const Array* flags = find({ghostName, ValueType::UInt8, 1, ofCells});
    return flags && flags->isBytes() && flags->isPacked() ? flags->values<std::uint8_t>() : nullptr;
  }

  std::shared_ptr<const Mesh> mesh;
  Arrays arrays;
  /// Set if it is an image.
  std::optional<ImageGeometry> image;
  /// The indices of a curvilinear grid's points.
  std::optional<Box> curvilinear;
  /// Its points lie on straight grid lines, as an image's and a rectilinear grid's do.
  bool hasStraightGrid = false;
  /// Where blocks overlap, the higher level wins.
  int level = 0;
  /// The points are a table's rows, which have no places yet; see placeRows().
  bool isTable = false;
  /// Optional: a place for the index of its cells, which whoever first needs it fills.
  std::shared_ptr<CellIndex> index;
};

using Blocks = std::vector<Block>;

/// This rank's part of one input. Core reads it only during the call that it is given to.
struct Dataset
{
  /// What the whole input is, which a rank without points cannot tell from its blocks.
  enum class Kind
  {
    Image,
    Curvilinear,
    Mesh,
    Composite
  };

  static Dataset of(Block block)
  {
    const Kind kind = block.image         ? Kind::Image
                      : block.curvilinear ? Kind::Curvilinear
                                          : Kind::Mesh;
    return {kind, block.size(false) > 0 ? Blocks{std::move(block)} : Blocks{}};
  }

  Kind kind = Kind::Mesh;
  /// Blocks without points are left out.
  Blocks blocks;
  /// Arrays that describe the whole, which VTK calls field data.
  Arrays fieldData;
  /// The whole image's points, if the host has handed over only those that were asked for.
  std::optional<Box> wholeImage;
  /// Changes whenever the contents do, so that results can be kept. Empty keeps nothing.
  std::string version;
  /// For messages: the columns that gave a table's rows their places.
  std::string placedBy;
};

inline std::string undrawnCellsWarning(Index count)
{
  return message(count, count == 1 ? " cell is" : " cells are",
                 " malformed or of a kind that cannot be drawn, which leaves holes. Clean or "
                 "tetrahedralize the mesh.");
}

/// Cells are visited in runs of this many, one task each.
constexpr Index cellsPerRun = 8192;

inline Index cellRuns(const Block& block)
{
  return (block.size(true) + cellsPerRun - 1) / cellsPerRun;
}

/// Calls `visit(run, cell, dimension, pointIds)` in parallel for the cells that have area or
/// volume, leaving out copies of another piece's cells. Returns how many are of an unknown kind.
/// Only those for which `wanted(cell)` holds are read.
template <class Visit, class Wanted>
Index forSolidCells(const Block& block, const Execution& execution, const Visit& visit,
                    const Wanted& wanted)
{
  const std::uint8_t* ghosts = block.ghostFlags(true);
  std::atomic<Index> unknown{0};
  execution.forRanges(block.size(true), cellsPerRun, [&](Index begin, Index end) {
    const std::unique_ptr<CellReader> cells = block.mesh->cellReader();
    const auto counts = [&](Index cell) {
      return wanted(cell) && !(ghosts && (ghosts[cell] & duplicateFlag) != 0);
    };
    for (Index cell = begin; cell < end;)
    {
      if (!counts(cell))
      {
        ++cell;
        continue;
      }
      const CellSeries series = cells->series(cell, std::min<Index>(end - cell, 64));
      for (Index i = 0; i < series.count; ++i, ++cell)
      {
        if (series.dimension >= 2 && counts(cell))
        {
          visit(begin / cellsPerRun, cell, series.dimension, series[i]);
        }
        else if (series.dimension == unknownDimension && counts(cell))
        {
          ++unknown;
        }
      }
    }
  });
  return unknown;
}

template <class Visit>
Index forSolidCells(const Block& block, const Execution& execution, const Visit& visit)
{
  return forSolidCells(block, execution, visit, [](Index) { return true; });
}

} // namespace ft
