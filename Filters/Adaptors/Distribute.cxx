#include "Adaptors/Distribute.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Cells.h"
#include "Adaptors/Footprint.h"
#include "Adaptors/Resample.h"

#include <vtkCellData.h>
#include <vtkExtractCells.h>
#include <vtkImageData.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

namespace ft
{
namespace
{

constexpr const char* levelName = "FieldTexturesLevel";

std::vector<Box> allBoxes(const Box& box, const Ranks& ranks)
{
  const Extent extent = extentOfBox(box);
  const std::vector<double> numbers =
      ranks.allGather(std::vector<double>(extent.begin(), extent.end()));
  const std::vector<int> extents(numbers.begin(), numbers.end());
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < extents.size(); i += 6)
  {
    boxes.push_back(boxOfExtent(&extents[i]));
  }
  return boxes;
}

Box pointsOf(vtkDataObject* image)
{
  return boxOfExtent(vtkImageData::SafeDownCast(image)->GetExtent());
}

/// Copies the tuples that two boxes share, adding zeroed arrays to `to` as needed.
void copyTuples(vtkDataSetAttributes* from, const Box& fromBox, vtkDataSetAttributes* to,
                const Box& toBox)
{
  const Box common = fromBox.intersection(toBox);
  for (int i = 0; i < from->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* source = from->GetArray(i);
    if (!source || !source->GetName() || source->GetNumberOfTuples() < fromBox.count())
    {
      continue;
    }
    if (!to->HasArray(source->GetName()))
    {
      const auto array = newArray(source->GetDataType(), source->GetName(),
                                  source->GetNumberOfComponents(), toBox.count());
      array->Fill(0);
      to->AddArray(array);
    }
    vtkDataArray* target = to->GetArray(source->GetName());
    Execution::serial().forRows(common, [&](int y, int z) {
      target->InsertTuples(toBox.offset(common.begin[0], y, z), common.size(0),
                           fromBox.offset(common.begin[0], y, z), source);
    });
  }
}

/// An image with the given points, filled from the pieces that overlap it.
vtkSmartPointer<vtkImageData> assemble(const DataObjects& pieces, const ImageGeometry& whole,
                                       const Box& points)
{
  const auto cellsOf = [&](Box box) {
    for (int axis = 0; axis < 3; ++axis)
    {
      box.end[axis] -= whole.points.size(axis) > 1 ? 1 : 0;
    }
    return box;
  };
  auto image = vtkSmartPointer<vtkImageData>::New();
  whole.applyTo(image, points);
  for (const auto& object : pieces)
  {
    auto* piece = vtkImageData::SafeDownCast(object);
    copyTuples(piece->GetPointData(), pointsOf(piece), image->GetPointData(), points);
    if (!cellsOf(pointsOf(piece)).empty() && !cellsOf(points).empty())
    {
      copyTuples(piece->GetCellData(), cellsOf(pointsOf(piece)), image->GetCellData(),
                 cellsOf(points));
    }
  }
  return image;
}

vtkSmartPointer<vtkDataObject> extractCells(const Block& block, const std::vector<vtkIdType>& cells)
{
  vtkNew<vtkExtractCells> extract;
  extract->SetInputData(block.data);
  extract->SetCellIds(cells.data(), static_cast<vtkIdType>(cells.size()));
  extract->Update();
  vtkSmartPointer<vtkUnstructuredGrid> part = extract->GetOutput();
  part->GetCellData()->RemoveArray("vtkOriginalCellIds");
  vtkNew<vtkFieldData> tags;
  tags->AddArray(newArray(VTK_INT, levelName, 1, 1));
  tags->GetArray(0)->Fill(block.level);
  part->SetFieldData(tags);
  return part;
}

/// Joins the points of datasets that have no ghost flag, with the arrays that they all have.
vtkSmartPointer<vtkPolyData> joinPoints(const Blocks& blocks)
{
  vtkDataSetAttributes::FieldList common;
  for (const Block& block : blocks)
  {
    common.IntersectFieldList(block.data->GetPointData());
  }
  auto joined = vtkSmartPointer<vtkPolyData>::New();
  joined->GetPointData()->CopyAllocate(common);
  std::vector<Vec3> positions;
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    vtkDataSet* data = blocks[b].data;
    const unsigned char* ghosts = ghostFlags(data, false);
    for (vtkIdType id = 0; id < data->GetNumberOfPoints(); ++id)
    {
      if (!ghosts || ghosts[id] == 0)
      {
        joined->GetPointData()->CopyData(common, data->GetPointData(), static_cast<int>(b), id,
                                         static_cast<vtkIdType>(positions.size()));
        positions.push_back(pointOf(data, id));
      }
    }
  }
  setVertices(positions, joined);
  return joined;
}

} // namespace

std::optional<ImageGeometry> wholeGeometry(const Blocks& pieces, const Ranks& ranks)
{
  std::vector<double> own;
  if (!pieces.empty())
  {
    const ImageGeometry piece = ImageGeometry::of(vtkImageData::SafeDownCast(pieces[0].data));
    for (const Vec3& v : {firstPoint(piece.points), lastPoint(piece.points), piece.origin,
                          piece.spacing, piece.axes[0], piece.axes[1], piece.axes[2]})
    {
      own.insert(own.end(), {v.x, v.y, v.z});
    }
  }
  const std::vector<double> all = ranks.allGather(own);
  if (all.empty())
  {
    return std::nullopt;
  }
  ImageGeometry whole{
      {}, toVec3(&all[6]), toVec3(&all[9]), {toVec3(&all[12]), toVec3(&all[15]), toVec3(&all[18])}};
  for (int axis = 0; axis < 3; ++axis)
  {
    Range range;
    for (std::size_t i = axis; i < all.size(); i += 21)
    {
      range.include({all[i], all[i + 3]});
    }
    whole.points.begin[axis] = static_cast<int>(range.low);
    whole.points.end[axis] = static_cast<int>(range.high) + 1;
  }
  return whole;
}

Blocks fetchImage(const Blocks& pieces, const ImageGeometry& whole, const Box& wanted,
                  const Ranks& ranks)
{
  const Box held = pieces.empty() ? Box{} : pointsOf(pieces[0].data);
  const bool lacking = !held.contains(wanted);
  const std::vector<Box> requests = allBoxes(lacking ? wanted : Box{}, ranks);
  if (std::all_of(requests.begin(), requests.end(), [](const Box& box) { return box.empty(); }))
  {
    return wanted.empty() ? Blocks{} : pieces;
  }
  std::vector<DataObjects> outgoing(ranks.count());
  for (int rank = 0; rank < ranks.count(); ++rank)
  {
    const Box part = held.intersection(requests[rank]);
    if (!part.empty())
    {
      outgoing[rank].emplace_back(assemble({pieces[0].data}, whole, part));
    }
  }
  const DataObjects incoming = ranks.exchange(outgoing);
  return lacking ? Blocks{{assemble(incoming, whole, wanted)}} : wanted.empty() ? Blocks{} : pieces;
}

Blocks fetchCells(const Blocks& blocks, const Shape& shape, const Frame& frame, const Box& box,
                  bool neighbours, const Ranks& ranks, const Execution& execution)
{
  if (ranks.count() == 1)
  {
    return blocks;
  }
  std::vector<double> margin{0};
  for (std::size_t b = 0; b < blocks.size() && neighbours; ++b)
  {
    margin[0] = std::max(margin[0], Footprint(blocks[b].data, shape, frame).widestCell(execution));
  }
  ranks.max(margin);

  const std::vector<Box> requests = allBoxes(box, ranks);
  std::vector<DataObjects> outgoing(ranks.count());
  for (const Block& block : blocks)
  {
    const auto marks =
        Footprint(block.data, shape, frame).cellsNear(frame.lattice().box(), margin[0], execution);
    for (int rank = 0; rank < ranks.count(); ++rank)
    {
      std::vector<vtkIdType> cells;
      for (const Footprint::Mark& mark : marks)
      {
        if (rank != ranks.index() && !mark.pixels.intersection(requests[rank]).empty())
        {
          cells.push_back(mark.cell);
        }
      }
      if (!cells.empty())
      {
        outgoing[rank].push_back(extractCells(block, cells));
      }
    }
  }
  Blocks all = blocks;
  for (const auto& part : ranks.exchange(outgoing))
  {
    all.push_back(
        {vtkDataSet::SafeDownCast(part),
         static_cast<int>(part->GetFieldData()->GetArray(levelName)->GetComponent(0, 0))});
  }
  return all;
}

vtkSmartPointer<vtkImageData> gatherImage(vtkDataObject* piece, const Ranks& ranks)
{
  const Blocks pieces = vtkImageData::SafeDownCast(piece) ? blocksOf(piece) : Blocks{};
  const std::optional<ImageGeometry> whole = wholeGeometry(pieces, ranks);
  if (!whole)
  {
    return nullptr;
  }
  const Catalog catalog(pieces, ranks);
  vtkSmartPointer<vtkImageData> image =
      vtkImageData::SafeDownCast(fetchImage(pieces, *whole, whole->points, ranks)[0].data);
  for (const ArrayInfo& array : catalog.arrays())
  {
    if (image != piece && array.attribute >= 0)
    {
      array.attributesOf(image)->SetActiveAttribute(array.name.c_str(), array.attribute);
    }
  }
  return image;
}

vtkSmartPointer<vtkPolyData> gatherPoints(vtkDataObject* piece, const Ranks& ranks, bool toAll)
{
  vtkSmartPointer<vtkPolyData> own = joinPoints(blocksOf(piece));
  if (ranks.count() == 1)
  {
    return own;
  }
  std::vector<DataObjects> outgoing(ranks.count());
  for (int rank = 0; rank < (toAll ? ranks.count() : 1) && own->GetNumberOfPoints() > 0; ++rank)
  {
    outgoing[rank] = {own};
  }
  Blocks parts;
  for (const auto& part : ranks.exchange(outgoing))
  {
    parts.push_back({vtkDataSet::SafeDownCast(part)});
  }
  return joinPoints(parts);
}

} // namespace ft
