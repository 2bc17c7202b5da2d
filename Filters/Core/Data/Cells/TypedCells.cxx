#include "Core/Data/Cells/TypedCells.h"

#include "Core/Data/Cells/Element.h"
#include "Core/Geometry/Polygons.h"

#include <algorithm>
#include <utility>

namespace ft
{

const CellParts& TypedCells::parts(Index cell, int divisions)
{
  const std::uint8_t number = typeOf(cell);
  const CellType& type = types_[number];
  const Index size = sizeOf(cell);
  if (size < type.points || type.dimension < 2)
  {
    return types_[0].parts;
  }
  if (type.hasFixedParts())
  {
    return type.parts;
  }
  if (type.family != CellType::Family::Linear)
  {
    const CellParts& curved = curvedCut(cell, divisions).parts;
    if (type.family != CellType::Family::Bezier || curved.terms.empty() ||
        curved_.weights.tuples < mesh_.pointCount())
    {
      return curved;
    }
    cut_ = cell;
    parts_ = curved;
    makeRational(cell);
    return parts_;
  }
  // A large polygon takes long to cut, and is asked for once in each band of a picture.
  if (std::exchange(cut_, cell) == cell)
  {
    return parts_;
  }
  parts_.simplices.clear();
  parts_.fans.clear();
  parts_.terms.clear();
  parts_.mayBeConcave = number == polyhedronCell;
  listPoints(cell, own_);
  switch (number)
  {
    case stripCell:
      cutStrip(static_cast<int>(size));
      break;
    case convexPointSetCell:
      mesh_.points({own_.data(), own_.size()}, positions_);
      parts_.fans = hullFaces(positions_);
      break;
    case polyhedronCell:
      cutPolyhedron(cell);
      break;
    default:
      cutPolygon(number == quadraticPolygonCell);
  }
  return parts_;
}

const std::vector<int>& TypedCells::faces(Index cell)
{
  return isOfHigherOrder(typeOf(cell)) ? curvedCut(cell, 0).faces : CellReader::faces(cell);
}

void TypedCells::cutStrip(int size)
{
  for (int i = 0; i + 2 < size; ++i)
  {
    // Every other triangle is turned over, so that all face one way.
    parts_.simplices.insert(parts_.simplices.end(), {i + i % 2, i + 1 - i % 2, i + 2});
  }
}

void TypedCells::cutPolygon(bool quadratic)
{
  const auto size = static_cast<int>(own_.size());
  // A quadratic polygon lists its corners, and then the middles of its edges.
  const auto inRing = [&](int i) { return quadratic ? i / 2 + i % 2 * ((size + 1) / 2) : i; };
  positions_.resize(size);
  for (int i = 0; i < size; ++i)
  {
    positions_[i] = mesh_.point(own_[inRing(i)]);
  }
  parts_.simplices = size == 3 ? std::vector{0, 1, 2} : polygonTriangles(positions_);
  std::transform(parts_.simplices.begin(), parts_.simplices.end(), parts_.simplices.begin(),
                 inRing);
  if (parts_.simplices.empty())
  {
    parts_.fans.push_back(size);
    for (int i = 0; i < size; ++i)
    {
      parts_.fans.push_back(inRing(i));
    }
  }
}

void TypedCells::cutPolyhedron(Index cell)
{
  faceIds_.clear();
  listFaces(cell, faceIds_);
  for (auto face = faceIds_.begin(); face != faceIds_.end(); face += *face + 1)
  {
    if (*face < 3)
    {
      continue;
    }
    parts_.fans.push_back(static_cast<int>(*face));
    for (auto id = face + 1; id <= face + *face; ++id)
    {
      const auto found = std::find(own_.begin(), own_.end(), *id);
      if (found == own_.end())
      {
        parts_.fans.clear();
        return;
      }
      parts_.fans.push_back(static_cast<int>(found - own_.begin()));
    }
  }
}

const CurvedCells::Cut& TypedCells::curvedCut(Index cell, int divisions)
{
  std::optional<Pixel> stated;
  if (cell < curved_.degrees.tuples && curved_.degrees.components == 3)
  {
    const Vec3 degrees = curved_.degrees.vectorAt(cell);
    const auto whole = [](double value) {
      return value > 0 && value < 1e6 ? static_cast<int>(value) : 0;
    };
    stated = Pixel{whole(degrees.x), whole(degrees.y), whole(degrees.z)};
  }
  const CurvedCells::Key key{typeOf(cell), sizeOf(cell), stated, divisions};
  if (!lastKind_ || lastKind_->first != key)
  {
    const std::lock_guard<std::mutex> lock(curved_.mutex);
    if (curved_.known.count(key) == 0)
    {
      const CellType& type = types_[typeOf(cell)];
      const std::optional<Element> element = Element::of(type, sizeOf(cell), stated);
      curved_.known[key] = {element && divisions > 0 ? element->subdivided(divisions) : CellParts(),
                            element && type.dimension == 3 ? element->faces() : std::vector<int>()};
    }
    lastKind_ = &*curved_.known.find(key);
  }
  return lastKind_->second;
}

void TypedCells::makeRational(Index cell)
{
  listPoints(cell, own_);
  std::vector<double> weights(own_.size());
  std::transform(own_.begin(), own_.end(), weights.begin(),
                 [&](Index id) { return curved_.weights.at(id); });
  std::vector<double> sums(parts_.terms.back().vertex + 1);
  for (auto& [vertex, point, weight] : parts_.terms)
  {
    weight *= weights[point];
    sums[vertex] += weight;
  }
  for (CellParts::Term& term : parts_.terms)
  {
    term.weight /= sums[term.vertex];
  }
}

} // namespace ft
