#include "Adaptors/CellCanvas.h"
#include "Adaptors/Cells.h"
#include "Adaptors/Patch.h"

#include <vtkPoints.h>

#include <numeric>

namespace ft
{
namespace
{

/// Splits cells into simplices and draws them. Quadrilaterals and solids are split around their
/// centres: that favours no diagonal, and neighbours agree on their common face.
class CellPainter
{
public:
  void paint(const Patches& all, const Patch& patch, const Footprint::Mark& mark,
             const Channels& channels)
  {
    if (!patch.reader.showsCell(mark.cell) || !loadVertices(all, patch, mark, channels))
    {
      return;
    }
    level_ = patch.block.level;
    const int type = patch.block.data->GetCellType(mark.cell);
    ring_.resize(vertices_.size());
    std::iota(ring_.begin(), ring_.end(), 0);
    if (type == VTK_TRIANGLE || type == VTK_TETRA)
    {
      drawSimplex(ring_.data(), static_cast<int>(ring_.size()));
    }
    else if (type == VTK_QUAD || type == VTK_PIXEL)
    {
      drawFan(type, nullptr);
    }
    else
    {
      patch.block.data->GetCell(mark.cell, cell_);
      if (cell_->GetCellDimension() == 3 && cell_->IsLinear())
      {
        drawByFaces();
      }
      else
      {
        drawTriangulated();
      }
    }
  }

  CellCanvas canvas;

private:
  bool loadVertices(const Patches& all, const Patch& patch, const Footprint::Mark& mark,
                    const Channels& channels)
  {
    width_ = channels.count() + 1;
    if (channels.onCells())
    {
      constant_.assign(width_, 1);
      patch.reader.read(mark.cell, 1, 1, constant_.data());
      if (std::isnan(constant_[0]))
      {
        return false;
      }
    }
    patch.block.data->GetCellPoints(mark.cell, ids_);
    patch.footprint.place(ids_->begin(), ids_->GetNumberOfIds(), mark.side, positions_);
    vertices_.resize(positions_.size());
    for (std::size_t i = 0; i < vertices_.size(); ++i)
    {
      vertices_[i] = {positions_[i], patch.slots.empty()
                                         ? constant_.data()
                                         : &all.values[patch.slots[ids_->begin()[i]]]};
    }
    return true;
  }

  void drawSimplex(const int* indices, int count)
  {
    std::array<Vertex, 4> corners;
    for (int i = 0; i < std::min(count, 4); ++i)
    {
      corners[i] = vertices_[indices[i]];
    }
    if (count == 3 || count == 4)
    {
      canvas.draw(corners.data(), count, level_);
    }
  }

  Vertex centreOfRing(std::vector<double>& values) const
  {
    values.assign(width_, 0);
    Vertex centre{{}, values.data()};
    const double share = 1 / static_cast<double>(ring_.size());
    for (const int index : ring_)
    {
      centre.position = centre.position + share * vertices_[index].position;
      for (int c = 0; c < width_; ++c)
      {
        values[c] += share * vertices_[index].values[c];
      }
    }
    return centre;
  }

  /// The polygon in ring_, or the pyramid from it to `apex`.
  void drawFan(int type, const Vertex* apex)
  {
    if (type == VTK_PIXEL && ring_.size() == 4)
    {
      std::swap(ring_[2], ring_[3]);
    }
    const Vertex centre = centreOfRing(faceValues_);
    for (std::size_t i = 0; i < ring_.size(); ++i)
    {
      const std::array<Vertex, 4> corners{centre, vertices_[ring_[i]],
                                          vertices_[ring_[(i + 1) % ring_.size()]],
                                          apex ? *apex : centre};
      canvas.draw(corners.data(), apex ? 4 : 3, level_);
    }
  }

  /// Fills ring_ with the vertices that have the given point ids.
  void findVertices(vtkIdList* ids)
  {
    ring_.clear();
    for (const vtkIdType id : *ids)
    {
      ring_.push_back(static_cast<int>(std::max<vtkIdType>(0, ids_->IsId(id))));
    }
  }

  void drawByFaces()
  {
    const Vertex centre = centreOfRing(cellValues_);
    for (int i = 0; i < cell_->GetNumberOfFaces(); ++i)
    {
      vtkCell* face = cell_->GetFace(i);
      findVertices(face->GetPointIds());
      drawFan(face->GetCellType(), &centre);
    }
  }

  /// Polygons, which may be concave, strips and cells of higher order.
  void drawTriangulated()
  {
    const int corners = cell_->GetCellDimension() + 1;
    cell_->Triangulate(0, simplexIds_, simplexPoints_);
    findVertices(simplexIds_);
    for (std::size_t i = 0; i + corners <= ring_.size(); i += corners)
    {
      drawSimplex(&ring_[i], corners);
    }
  }

  vtkNew<vtkGenericCell> cell_;
  vtkNew<vtkIdList> ids_;
  vtkNew<vtkIdList> simplexIds_;
  vtkNew<vtkPoints> simplexPoints_;
  std::vector<Vec3> positions_;
  std::vector<Vertex> vertices_;
  std::vector<int> ring_;
  std::vector<double> constant_;
  std::vector<double> faceValues_;
  std::vector<double> cellValues_;
  int width_ = 0;
  int level_ = 0;
};

} // namespace

void resampleMesh(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  const Patches all = makePatches(job, execution.stage(0, 0.4));

  // Each task draws a band of whole rows.
  const Box& box = job.box;
  const int height = box.size(2) > 1 ? 4 : 16;
  const auto band = [&](int axis, int coordinate) {
    return (coordinate - box.begin[axis]) / height;
  };
  const Index bandsInY = band(1, box.end[1] - 1) + 1;
  std::vector<std::vector<std::pair<const Patch*, const Footprint::Mark*>>> bands(
      bandsInY * (band(2, box.end[2] - 1) + 1));
  for (const Patch& patch : all.patches)
  {
    for (const Footprint::Mark& mark : patch.marks)
    {
      for (int k = band(2, mark.pixels.begin[2]); k <= band(2, mark.pixels.end[2] - 1); ++k)
      {
        for (int j = band(1, mark.pixels.begin[1]); j <= band(1, mark.pixels.end[1] - 1); ++j)
        {
          bands[k * bandsInY + j].emplace_back(&patch, &mark);
        }
      }
    }
  }

  execution.stage(0.4, 1).forEachWith<CellPainter>(
      static_cast<Index>(bands.size()), [&](Index index, CellPainter& painter) {
        const int y = box.begin[1] + height * static_cast<int>(index % bandsInY);
        const int z = box.begin[2] + height * static_cast<int>(index / bandsInY);
        painter.canvas.reset(
            box.intersection({{box.begin[0], y, z}, {box.end[0], y + height, z + height}}),
            job.channels.count());
        for (const auto& [patch, mark] : bands[index])
        {
          painter.paint(all, *patch, *mark, job.channels);
        }
        painter.canvas.flush(sink);
      });
}

} // namespace ft
