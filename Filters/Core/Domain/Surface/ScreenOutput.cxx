#include "Core/Domain/Surface/ScreenOutput.h"

#include "Core/Domain/Outline.h"
#include "Core/Domain/Surface/Clip.h"
#include "Core/Domain/Surface/SurfaceOutput.h"

namespace ft
{
namespace
{

/// Halves the edges of one of the pieces until their middles are where they belong on the screen.
/// That depends on the edge alone, so neighbours agree and leave no crack.
void divideForView(const View& view, const Axes& world, std::size_t piece, TrianglePieces& pieces)
{
  constexpr double tolerance = 0.2;
  // Enough for any floor that runs to the horizon.
  constexpr std::size_t mostPieces = 1 << 18;
  while (pieces.triangles.size() < mostPieces)
  {
    const std::array<int, 3> corners = pieces.triangles[piece];
    std::pair<double, int> worst{tolerance, -1};
    for (int i = 0; i < 3; ++i)
    {
      const Vec3 a = combine(world, pieces.points[corners[(i + 1) % 3]]);
      const Vec3 b = combine(world, pieces.points[corners[(i + 2) % 3]]);
      const Vec3 error = view.pixelOf(0.5 * (a + b)) - 0.5 * (view.pixelOf(a) + view.pixelOf(b));
      worst = std::max(worst, {norm(error), i});
    }
    const int tip = worst.second;
    if (tip < 0)
    {
      return;
    }
    const auto middle = static_cast<int>(pieces.points.size());
    pieces.points.push_back(
        0.5 * (pieces.points[corners[(tip + 1) % 3]] + pieces.points[corners[(tip + 2) % 3]]));
    pieces.triangles[piece][(tip + 1) % 3] = middle;
    pieces.triangles.emplace_back(corners)[(tip + 2) % 3] = middle;
  }
}

} // namespace

Output fitToView(Output output, const View& view, const Execution& execution)
{
  if (output.image || output.cells.ids.tuples == 0)
  {
    return output;
  }
  const auto cut = [&](const Axes& world, TrianglePieces& pieces) {
    cutOutline(pieces.points, view, [&](const Vec3& weights) { return combine(world, weights); });
    pieces.fillOutline();
    for (std::size_t piece = 0; piece < pieces.triangles.size(); ++piece)
    {
      divideForView(view, world, piece, pieces);
    }
  };
  Output fitted = cutTriangles(output.asDataset().blocks[0], cut, NAN, execution);
  Raster<float> coordinates(Box::ofSize(static_cast<int>(fitted.points.tuples), 1), 2);
  for (int i = 0; i < fitted.points.tuples; ++i)
  {
    const Vec3 pixel = view.pixelOf(toVec3(fitted.points.values<double>() + Index{3} * i));
    coordinates.at(i, 0)[0] = static_cast<float>((pixel.x + 0.5) / view.width);
    coordinates.at(i, 0)[1] = static_cast<float>((pixel.y + 0.5) / view.height);
  }
  fitted.add(Array::of(coordinatesName, std::move(coordinates)), Role::TextureCoordinates);
  fitted.fieldData = std::move(output.fieldData);
  return fitted;
}

} // namespace ft
