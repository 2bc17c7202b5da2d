#include "Core/Domain/Mapping.h"

#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

constexpr int widestSquare = 32;
constexpr int widestPicture = 1 << 16;

} // namespace

Mapping::Mapping(int width, int height, Locate locate, double period)
  : box_(Box::ofSize(width, height)), locate_(std::move(locate)), period_(period)
{
  if (std::min(width, height) < 2 || std::max(width, height) > widestPicture)
  {
    throw Error(message("The picture is ", width, " by ", height, " pixels. Give it between 2 and ",
                        widestPicture, " each way."));
  }
  const auto padded = [](int size) { return ((size - 1) / widestSquare + 1) * widestSquare + 1; };
  const Box all = Box::ofSize(padded(width), padded(height));
  requireMemory(25.0 * static_cast<double>(all.count()), "the picture's size");
  places_ = Raster<double>(all, 2);
  Raster<std::uint8_t> known(all, 1, 0);

  std::vector<Pixel> squares;
  for (int y = 0; y < height; y += widestSquare)
  {
    for (int x = 0; x < width; x += widestSquare)
    {
      squares.push_back({x, y});
    }
  }
  // Every pixel of a square of two is among its nine.
  for (int side = widestSquare; side >= 2 && !squares.empty(); side /= 2)
  {
    locateNines(squares, side, known);
    std::vector<Pixel> quarters;
    for (std::size_t i = 0; i < squares.size() && side > 2; ++i)
    {
      const Pixel& square = squares[i];
      if (const Nine nine = nineOf(square, side); isSmooth(nine))
      {
        fill(square, side, nine, known);
        continue;
      }
      for (int k = 0; k < 4; ++k)
      {
        quarters.push_back({square[0] + k % 2 * side / 2, square[1] + k / 2 * side / 2});
      }
    }
    squares.swap(quarters);
  }
}

void Mapping::locateNines(const std::vector<Pixel>& squares, int side, Raster<std::uint8_t>& known)
{
  std::vector<Vec3> points;
  std::vector<double*> targets;
  for (const Pixel& square : squares)
  {
    for (int k = 0; k < 9; ++k)
    {
      const int x = square[0] + k % 3 * side / 2;
      const int y = square[1] + k / 3 * side / 2;
      if (std::exchange(known(x, y), 1) == 0)
      {
        points.push_back({1.0 * x, 1.0 * y});
        targets.push_back(places_.at(x, y));
      }
    }
  }
  locate_(points);
  for (std::size_t i = 0; i < targets.size(); ++i)
  {
    const Vec3 place = isFinite(points.at(i)) ? points[i] : Vec3{NAN, NAN};
    targets[i][0] = place.x;
    targets[i][1] = place.y;
  }
}

Mapping::Nine Mapping::nineOf(const Pixel& square, int side) const
{
  const Vec3 centre = placeAt(square[0] + side / 2, square[1] + side / 2);
  Nine nine;
  for (int k = 0; k < 9; ++k)
  {
    const Vec3 place = placeAt(square[0] + k % 3 * side / 2, square[1] + k / 3 * side / 2);
    nine[k / 3][k % 3] = std::isnan(centre.x) ? place : centre + between(centre, place);
  }
  return nine;
}

bool Mapping::isSmooth(const Nine& nine)
{
  const std::array steps{nine[1][2] - nine[1][0], nine[2][1] - nine[0][1]};
  bool smooth = true;
  bool blank = true;
  for (int i = 0; i < 3; ++i)
  {
    for (const Vec3& bend :
         {nine[i][0] + nine[i][2] - 2 * nine[i][1], nine[0][i] + nine[2][i] - 2 * nine[1][i]})
    {
      // Within each half, the slope is then off by at most this many radians.
      const Vec3 turn = inSteps(steps, bend);
      smooth &= dot(turn, turn) < 0.012 * 0.012;
    }
    blank &= std::isnan(nine[i][0].x) && std::isnan(nine[i][1].x) && std::isnan(nine[i][2].x);
  }
  return smooth || blank;
}

void Mapping::fill(const Pixel& square, int side, const Nine& nine,
                   const Raster<std::uint8_t>& known)
{
  const int half = side / 2;
  for (int j = 0; j < side; ++j)
  {
    const auto onRow = [&, row = j / half, share = 1.0 * (j % half) / half](int column) {
      return nine[row][column] + share * (nine[row + 1][column] - nine[row][column]);
    };
    for (int column = 0; column < 2; ++column)
    {
      const Vec3 first = onRow(column);
      const Vec3 step = 1.0 / half * (onRow(column + 1) - first);
      double* place = places_.at(square[0] + column * half, square[1] + j);
      const std::uint8_t* exact = known.at(square[0] + column * half, square[1] + j);
      for (int i = 0; i < half; ++i, place += 2)
      {
        if (exact[i] == 0)
        {
          place[0] = first.x + i * step.x;
          place[1] = first.y + i * step.y;
        }
      }
    }
  }
}

Vec3 Mapping::between(const Vec3& from, const Vec3& to) const
{
  Vec3 way = to - from;
  way.x = period_ > 0 && std::abs(way.x) > period_ / 2 ? std::remainder(way.x, period_) : way.x;
  return way;
}

Vec3 Mapping::inSteps(const std::array<Vec3, 2>& steps, const Vec3& offset)
{
  return 1 / cross(steps[0], steps[1]).z *
         Vec3{cross(offset, steps[1]).z, cross(steps[0], offset).z};
}

std::array<Vec3, 2> Mapping::stepsAt(int x, int y) const
{
  const Vec3 here = placeAt(x, y);
  const auto along = [&](int dx, int dy) {
    const Vec3 none{NAN, NAN};
    const Vec3 before = x < dx || y < dy ? none : between(placeAt(x - dx, y - dy), here);
    const Vec3 after = x + dx == box_.end[0] || y + dy == box_.end[1]
                           ? none
                           : between(here, placeAt(x + dx, y + dy));
    return std::isnan(before.x) ? after : std::isnan(after.x) ? before : 0.5 * (before + after);
  };
  return {along(1, 0), along(0, 1)};
}

Mapping Mapping::resampled(const Lattice& lattice, const Vec3& first, const Vec3& pitch) const
{
  const auto locate = [=, own = locate_](std::vector<Vec3>& points) {
    for (Vec3& point : points)
    {
      point = {first.x + pitch.x * point.x, first.y + pitch.y * point.y};
    }
    own(points);
  };
  return {lattice.size[0], lattice.size[1], locate, period_};
}

} // namespace ft
