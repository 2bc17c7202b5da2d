#include "Core/Field/Error.h"
#include "Core/Sampling/CellOutline.h"
#include "Core/Sampling/VisibleCells.h"

#include <numeric>

namespace ft
{
namespace
{

/// Draws the parts of cells as triangles and tetrahedra.
class CellPainter
{
public:
  /// Returns false if the cell is malformed.
  bool paint(const VisibleCells& all, const BlockCells& part, const Footprint::Mark& mark,
             const Channels& channels)
  {
    if (mesh_ != part.block.mesh.get())
    {
      mesh_ = part.block.mesh.get();
      cells_ = mesh_->cellReader();
      divisions_ = part.footprint.divisions();
    }
    if (!part.reader.showsCell(mark.cell) || !loadVertices(all, part, mark, channels))
    {
      return true;
    }
    level_ = part.block.level;
    const int corners = cells_->dimension(mark.cell) + 1;
    const CellParts& parts = cells_->parts(mark.cell, divisions_);
    if (!parts.terms.empty())
    {
      blendVertices(parts);
    }
    clip_ = outline_.trace(vertices_, parts, corners == 4) ? &outline_ : nullptr;

    if (corners == 3 && !clip_ && drawSmall(parts, mark.pixels))
    {
      return true;
    }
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

  CellCanvas canvas;

private:
  bool loadVertices(const VisibleCells& all, const BlockCells& part, const Footprint::Mark& mark,
                    const Channels& channels)
  {
    width_ = channels.count() + 1;
    if (channels.onCells())
    {
      const double* tuple = tupleOf(part, mark.cell, width_ - 1);
      if (std::isnan(*tuple))
      {
        return false;
      }
      if (part.slots.empty())
      {
        constant_.assign(tuple, tuple + width_ - 1);
        constant_.push_back(1);
      }
    }
    const PointIds& ids = cells_->points(mark.cell);
    part.footprint.place(ids, static_cast<int>(mark.side), positions_);
    vertices_.resize(positions_.size());
    for (std::size_t i = 0; i < vertices_.size(); ++i)
    {
      vertices_[i] = {positions_[i],
                      part.slots.empty() ? constant_.data() : &all.values[part.slots[ids[i]]]};
    }
    return true;
  }

  /// A cell's own channels. Cells that come in order are read many at a time.
  const double* tupleOf(const BlockCells& part, Index cell, int channels)
  {
    if (read_.part != &part || cell < read_.begin || cell >= read_.end)
    {
      read_ = {&part, cell, std::min(part.block.size(true), cell + (cell == read_.end ? 64 : 1))};
      tuples_.resize((read_.end - cell) * channels);
      part.reader.read(cell, 1, read_.end - cell, tuples_.data());
    }
    return &tuples_[(cell - read_.begin) * channels];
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

  /// Draws a flat cell if it is a triangle or a quadrilateral of few pixels.
  bool drawSmall(const CellParts& parts, const Box& pixels)
  {
    const bool triangle = parts.simplices.size() == 3 && parts.fans.empty();
    const bool quadrilateral = parts.fans.size() == 5 && parts.simplices.empty();
    if (!(triangle || quadrilateral) || Index{pixels.size(0)} * pixels.size(1) > 100)
    {
      return false;
    }
    canvas.drawSmall(vertices_.data(), triangle ? parts.simplices.data() : &parts.fans[1],
                     triangle ? 3 : 4, pixels, level_);
    return true;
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

  const Mesh* mesh_ = nullptr;
  std::unique_ptr<CellReader> cells_;
  int divisions_ = 1;
  CellOutline outline_;
  CellOutline* clip_ = nullptr;
  std::vector<Vec3> positions_;
  std::vector<Vertex> vertices_;
  std::vector<Vertex> points_;
  std::vector<double> blended_;
  std::vector<int> everyVertex_;
  /// The cells whose channels are in tuples_.
  struct
  {
    const BlockCells* part = nullptr;
    Index begin = 0;
    Index end = 0;
  } read_;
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
  const VisibleCells all = findVisibleCells(job, execution.stage(0, 0.4));

  // Each task draws a band of whole rows.
  const Box& box = job.box;
  const int halvings = box.size(2) > 1 ? 2 : 4;
  const int height = 1 << halvings;
  const auto band = [&](int axis, int coordinate) {
    return (coordinate - box.begin[axis]) >> halvings;
  };
  const Index bandsInY = band(1, box.end[1] - 1) + 1;
  // Consecutive marks mostly share their bands, so those list stretches of marks.
  struct Stretch
  {
    const BlockCells* part;
    const Footprint::Mark* begin;
    const Footprint::Mark* end;
  };
  std::vector<std::vector<Stretch>> bands(bandsInY * (band(2, box.end[2] - 1) + 1));
  for (const BlockCells& part : all.blocks)
  {
    for (const auto& run : part.marks)
    {
      for (const Footprint::Mark& mark : run)
      {
        for (int k = band(2, mark.pixels.begin[2]); k <= band(2, mark.pixels.end[2] - 1); ++k)
        {
          for (int j = band(1, mark.pixels.begin[1]); j <= band(1, mark.pixels.end[1] - 1); ++j)
          {
            std::vector<Stretch>& list = bands[k * bandsInY + j];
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
  execution.stage(0.4, 1).forEachWith<CellPainter>(
      static_cast<Index>(bands.size()), [&](Index index, CellPainter& painter) {
        const int y = box.begin[1] + height * static_cast<int>(index % bandsInY);
        const int z = box.begin[2] + height * static_cast<int>(index / bandsInY);
        painter.canvas.reset(
            box.intersection({{box.begin[0], y, z}, {box.end[0], y + height, z + height}}),
            job.channels.count());
        for (const auto& [part, begin, end] : bands[index])
        {
          for (const Footprint::Mark* mark = begin; mark != end; ++mark)
          {
            // A cell is counted in the first of its bands.
            if (!painter.paint(all, *part, *mark, job.channels) && mark->pixels.begin[1] >= y &&
                mark->pixels.begin[2] >= z)
            {
              ++malformed;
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
