// A mesh is resampled by drawing its cells, as a graphics card would:
//
// 1. findVisibleCells() marks the cells that reach the box, and finds the values at their points.
// 2. The marks are sorted into bands of rows.
// 3. Each task draws the cells of one band on its own canvas, as triangles or tetrahedra.
#include "Core/Resample/Cells/CellOutline.h"
#include "Core/Resample/Cells/VisibleCells.h"
#include "Core/Runtime/Error.h"

#include <numeric>

namespace ft
{
namespace
{

/// Draws the parts of cells as triangles and tetrahedra.
class CellPainter
{
public:
  /// Returns how many of the mark's cells are malformed.
  Index paint(const VisibleCells& all, const BlockCells& part, const Footprint::Mark& mark,
              const Resampling& job)
  {
    if (part_ != &part)
    {
      part_ = &part;
      cells_ = part.block.mesh->cellReader();
      divisions_ = part.footprint.divisions();
      level_ = part.block.level;
      values_ = all.values.empty() ? nullptr : all.values.data();
      readsCells_ = job.channels.onCells() && (!values_ || all.hasEmptyCells);
      width_ = job.channels.count() + 1;
    }
    Index malformed = 0;
    for (Index cell = mark.cell, end = cell + mark.count; cell < end;)
    {
      const CellSeries series = cells_->series(cell, std::min<Index>(end - cell, 256));
      const CellParts& parts = cells_->parts(cell, divisions_);
      if (readsCells_)
      {
        tuples_.resize(series.count * (width_ - 1));
        part.reader.read(cell, 1, series.count, tuples_.data());
      }
      // Most cells are rings whose corners are points of the mesh. They go the shortest way.
      const bool direct =
          job.geometry.seamSpan == 0 && parts.terms.empty() && isRing(parts, series.dimension);
      withKnownCount(width_ - 1, [&](auto channels) {
        for (Index i = 0; i < series.count; ++i)
        {
          if (!part.reader.showsCell(cell + i) || (readsCells_ && !takeTuple(i)))
          {
            continue;
          }
          if (!direct)
          {
            malformed += draw(series[i], mark.side, parts, series.dimension + 1) ? 0 : 1;
            continue;
          }
          drawRing(parts, channels, [&, ids = series[i]](int k) {
            return Vertex{part.footprint.position(ids[k]), valuesAt(ids[k], channels)};
          });
        }
      });
      cell += series.count;
    }
    return malformed;
  }

  CellCanvas canvas;

private:
  /// Whether a cell is one flat triangle or quadrilateral.
  static bool isRing(const CellParts& parts, int dimension)
  {
    return dimension == 2 &&
           (parts.fans.empty() ? parts.simplices.size() == 3
                               : parts.fans.size() == 5 && parts.simplices.empty());
  }

  template <class Count, class VertexOf>
  void drawRing(const CellParts& parts, Count channels, const VertexOf& vertexOf)
  {
    const int* ring = parts.fans.empty() ? parts.simplices.data() : &parts.fans[1];
    const auto at = [&](int k) { return vertexOf(ring[k]); };
    parts.fans.empty() ? canvas.drawRing<3>(at, channels, level_)
                       : canvas.drawRing<4>(at, channels, level_);
  }

  /// Draws any cell. Returns false if it is malformed.
  bool draw(CellIds ids, int side, const CellParts& parts, int corners)
  {
    part_->footprint.place(ids, side, positions_);
    vertices_.resize(positions_.size());
    for (std::size_t i = 0; i < vertices_.size(); ++i)
    {
      vertices_[i] = {positions_[i], valuesAt(ids[i], width_ - 1)};
    }
    if (!parts.terms.empty())
    {
      blendVertices(parts);
    }
    if (isRing(parts, corners - 1))
    {
      drawRing(parts, width_ - 1, [&](int k) { return vertices_[k]; });
      return true;
    }
    clip_ = outline_.trace(vertices_, parts, corners == 4) ? &outline_ : nullptr;
    for (std::size_t i = 0; i + corners <= parts.simplices.size(); i += corners)
    {
      drawSimplex(&parts.simplices[i], corners);
    }
    Vertex apex;
    if (corners == 4 && !parts.fans.empty())
    {
      everyVertex_.resize(vertices_.size());
      std::iota(everyVertex_.begin(), everyVertex_.end(), 0);
      apex = centreOf(everyVertex_.data(), static_cast<int>(everyVertex_.size()), cellValues_);
    }
    for (std::size_t i = 0; i < parts.fans.size(); i += parts.fans[i] + 1)
    {
      drawFan(parts.fans.data() + i + 1, parts.fans[i], corners == 4 ? &apex : nullptr);
    }
    return !parts.simplices.empty() || !parts.fans.empty();
  }

  template <class Count> const double* valuesAt(Index id, Count channels) const
  {
    return values_ ? values_ + part_->slotOf(id) * (channels + 1) : constant_.data();
  }

  /// Whether a cell of the series has data. Its channels are kept, if they stay constant across it.
  bool takeTuple(Index i)
  {
    const double* tuple = &tuples_[i * (width_ - 1)];
    constant_.resize(width_, 1);
    std::copy_n(tuple, width_ - 1, constant_.begin());
    return !std::isnan(*tuple);
  }

  /// Replaces the cell's points by the vertices of its subdivision.
  void blendVertices(const CellParts& parts)
  {
    points_.swap(vertices_);
    vertices_.assign(parts.terms.back().vertex + 1, {});
    blended_.assign(vertices_.size() * width_, 0);
    for (std::size_t i = 0; i < vertices_.size(); ++i)
    {
      vertices_[i].values = &blended_[i * width_];
    }
    for (const auto& [vertex, point, weight] : parts.terms)
    {
      vertices_[vertex].position = vertices_[vertex].position + weight * points_[point].position;
      for (int c = 0; c < width_; ++c)
      {
        blended_[Index{vertex} * width_ + c] += weight * points_[point].values[c];
      }
    }
  }

  void drawSimplex(const int* indices, int count)
  {
    std::array<Vertex, 4> corners;
    for (int i = 0; i < count; ++i)
    {
      corners[i] = vertices_[indices[i]];
    }
    canvas.draw(corners.data(), count, level_);
  }

  /// The mean of some vertices, whose values go to `values`.
  Vertex centreOf(const int* indices, int count, std::vector<double>& values) const
  {
    values.resize(width_);
    Vertex centre{{}, values.data()};
    const double share = 1.0 / count;
    for (int i = 0; i < count; ++i)
    {
      centre.position = centre.position + share * vertices_[indices[i]].position;
    }
    for (int c = 0; c < width_; ++c)
    {
      double sum = 0;
      for (int i = 0; i < count; ++i)
      {
        sum += share * vertices_[indices[i]].values[c];
      }
      values[c] = sum;
    }
    return centre;
  }

  /// A polygon, or the pyramid from it to `apex`.
  void drawFan(const int* ring, int count, const Vertex* apex)
  {
    const Vertex centre = centreOf(ring, count, faceValues_);
    for (int i = 0; i < count; ++i)
    {
      const std::array<Vertex, 4> corners{centre, vertices_[ring[i]],
                                          vertices_[ring[(i + 1) % count]], apex ? *apex : centre};
      canvas.draw(corners.data(), apex ? 4 : 3, level_, clip_);
    }
  }

  const BlockCells* part_ = nullptr;
  /// The values at the points; null where cell data stays constant across each cell.
  const double* values_ = nullptr;
  bool readsCells_ = false;
  std::unique_ptr<CellReader> cells_;
  int divisions_ = 1;
  CellOutline outline_;
  CellOutline* clip_ = nullptr;
  std::vector<Vec3> positions_;
  std::vector<Vertex> vertices_;
  std::vector<Vertex> points_;
  std::vector<double> blended_;
  std::vector<int> everyVertex_;
  /// The channels of the series of cells that is being drawn.
  std::vector<double> tuples_;
  std::vector<double> constant_;
  std::vector<double> faceValues_;
  std::vector<double> cellValues_;
  int width_ = 0;
  int level_ = 0;
};

} // namespace

void resampleMesh(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  const VisibleCells all = findVisibleCells(job, execution.step(0, 2));

  // Each task draws a band of whole rows.
  const Bands bands(job.box);
  const Box grid = bands.holding(job.box);
  // Consecutive marks mostly share their bands, so those list stretches of marks.
  struct Stretch
  {
    const BlockCells* part;
    const Footprint::Mark* begin;
    const Footprint::Mark* end;
  };
  std::vector<std::vector<Stretch>> lists(grid.count());
  for (const BlockCells& part : all.blocks)
  {
    for (const auto& run : part.marks)
    {
      for (const Footprint::Mark& mark : run)
      {
        const Box reached = bands.holding(mark.pixels);
        for (int k = reached.begin[2]; k < reached.end[2]; ++k)
        {
          for (int j = reached.begin[1]; j < reached.end[1]; ++j)
          {
            std::vector<Stretch>& list = lists[grid.offset(0, j, k)];
            if (list.empty() || list.back().end != &mark || &mark == run.data())
            {
              list.push_back({&part, &mark, &mark});
            }
            ++list.back().end;
          }
        }
      }
    }
  }

  std::atomic<Index> malformed{0};
  execution.step(1, 2).forEachWith<CellPainter>(
      grid.count(), [&](Index index, CellPainter& painter) {
        const Box band = bands.pixelsOf(grid.pixelAt(index));
        painter.canvas.reset(band, job.channels.count());
        for (const auto& [part, begin, end] : lists[index])
        {
          for (const Footprint::Mark* mark = begin; mark != end; ++mark)
          {
            // A cell is counted in the first of its bands.
            const Pixel& first = mark->pixels.begin;
            if (const Index count = painter.paint(all, *part, *mark, job);
                count > 0 && band.contains(first[0], first[1], first[2]))
            {
              malformed += count;
            }
          }
        }
        painter.canvas.flush(sink);
      });
  if (malformed > 0)
  {
    execution.warn(undrawnCellsWarning(malformed));
  }
}

} // namespace ft
