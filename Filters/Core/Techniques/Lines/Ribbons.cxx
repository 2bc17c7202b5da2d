#include "Core/Techniques/Lines/Ribbons.h"

#include "Core/Geometry/Periodic.h"
#include "Core/Geometry/TileLists.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Lines/Weave.h"

namespace ft::streamlines
{
namespace
{

constexpr int tileSide = 64;

/// A cross-section of a ribbon.
struct Rib
{
  Vec3 position;
  Vec3 tangent;
  /// The distance downstream in pixels of the swatch.
  double along = 0;
  /// Pixels of the swatch per output pixel, lengthwise.
  double density = 1;
  /// For the extra cross-section that rounds off an end: how many pixels it lies past that end.
  double beyond = 0;
  /// In a weave: from -1 under the other strand to 1 over it.
  double height = 1;
};

struct Ribbon
{
  std::vector<Rib> ribs;
  /// Where it starts in the swatch.
  Vec3 offset;
};

/// The length after which a swatch repeats downstream, in its own pixels.
double periodOf(const Material& material)
{
  return material.swatch.size(std::abs(std::cos(material.direction)) > 0.7 ? 0 : 1);
}

/// Ties a line's texture to its seed, and slides it downstream from there.
void slide(std::vector<Rib>& ribs, std::size_t seed, const Material& material,
           const RibbonOptions& options)
{
  const double period = periodOf(material) * material.scale;
  const double speedUp =
      options.loop > 0 ? std::max(1.0, std::round(options.loop / period)) * period / options.loop
                       : 1;
  const double start = ribs[seed].along + speedUp * options.slide / material.scale;
  for (Rib& rib : ribs)
  {
    rib.along -= start;
  }
}

/// Stretches the texture of a loop a little, so that its ends meet.
void fitWholePeriods(std::vector<Rib>& ribs, const Material& material)
{
  const double periods = ribs.back().along / periodOf(material);
  const double stretch = periods > 0.6 ? std::round(periods) / periods : 1;
  for (Rib& rib : ribs)
  {
    rib.along *= stretch;
  }
}

/// An extra rib past the end of a line. It rounds the end off or, at the border of the data,
/// carries the ribbon across that border.
Rib ribPast(Rib end, double sign, bool cut, double width)
{
  const double distance = cut ? width + 2 : width / 2 + 1;
  end.position = end.position + (sign * distance) * end.tangent;
  end.along += sign * distance * end.density;
  end.beyond = cut ? 0 : distance;
  return end;
}

Ribbon ribbonOf(const Line& line, const std::vector<float>* heights, const Material& material,
                const RibbonOptions& options, const Random& random)
{
  Ribbon ribbon;
  std::vector<Rib>& ribs = ribbon.ribs;
  ribs.reserve(line.points.size() + 2);
  for (std::size_t i = 0; i < line.points.size(); ++i)
  {
    const LinePoint& point = line.points[i];
    const double density =
        1 / (material.scale * (options.scaleAt ? options.scaleAt(point.place) : 1));
    const double along = i == 0 ? 0
                                : ribs.back().along + (point.arc - line.points[i - 1].arc) *
                                                          (ribs.back().density + density) / 2;
    ribs.push_back({point.place, point.tangent, along, density, 0, heights ? (*heights)[i] : 1});
  }
  if (line.closed)
  {
    fitWholePeriods(ribs, material);
  }
  else
  {
    ribs.insert(ribs.begin(), ribPast(ribs.front(), -1, line.cut[0], options.width));
    ribs.push_back(ribPast(ribs.back(), 1, line.cut[1], options.width));
  }

  if (line.name >= 0)
  {
    slide(ribs, line.seed + (line.closed ? 0 : 1), material, options);
  }
  ribbon.offset = options.randomOffsets ? Vec3{1.0 * random.uniform(0) * material.swatch.size(0),
                                               1.0 * random.uniform(1) * material.swatch.size(1)}
                                        : Vec3{0, material.swatch.size(1) / 2.0};
  if (material.rowHeight > 0)
  {
    const double row = std::floor(ribbon.offset.y / material.rowHeight);
    ribbon.offset.y = material.rowHeight * (row + (material.betweenRows ? 0 : 0.5));
  }
  return ribbon;
}

/// The stretch of a ribbon between a rib and the next, moved by whole periods.
struct Quad
{
  const Ribbon* ribbon;
  const Rib* from;
  Vec3 shift;
};

/// The lowest and the highest corner of the rectangle around a quad.
std::array<Vec3, 2> boundsOf(const Rib* ribs, double width)
{
  constexpr double far = std::numeric_limits<double>::infinity();
  std::array<Vec3, 2> bounds{Vec3{far, far}, Vec3{-far, -far}};
  for (const Rib* rib : {ribs, ribs + 1})
  {
    for (int axis = 0; axis < 2; ++axis)
    {
      const double reach = (width / 2 + 0.5) * (std::abs(rib->tangent[1 - axis]) + 0.02);
      bounds[0][axis] = std::min(bounds[0][axis], rib->position[axis] - reach);
      bounds[1][axis] = std::max(bounds[1][axis], rib->position[axis] + reach);
    }
  }
  return bounds;
}

Box pixelsIn(const std::array<Vec3, 2>& bounds, const Vec3& shift)
{
  Box box = Box::ofSize(0, 0);
  for (int axis = 0; axis < 2; ++axis)
  {
    box.begin[axis] = static_cast<int>(std::ceil(bounds[0][axis]) + shift[axis]);
    box.end[axis] = static_cast<int>(std::floor(bounds[1][axis]) + shift[axis]) + 1;
  }
  return box;
}

TileLists<Quad> sortIntoTiles(const std::vector<Ribbon>& ribbons, const Lattice& lattice,
                              const Box& box, double width, const Execution& execution)
{
  TileLists<Quad> lists(box, tileSide);
  for (const Ribbon& ribbon : ribbons)
  {
    execution.checkpoint(0);
    for (const Rib* rib = ribbon.ribs.data(); rib != &ribbon.ribs.back(); ++rib)
    {
      const std::array<Vec3, 2> bounds = boundsOf(rib, width);
      forPeriods(lattice, bounds[0], bounds[1], [&](const Vec3& shift) {
        lists.add(pixelsIn(bounds, shift), {&ribbon, rib, shift});
      });
    }
  }
  return lists;
}

/// What one strand has put on a pixel. Colour and height are multiplied by the cover.
struct Paint
{
  Rgb color{};
  float height = 0;
  float cover = 0;
};

class Painter
{
public:
  Painter(const Material& material, const RibbonOptions& options)
    : material_(material),
      options_(options), downstream_{std::cos(material.direction), std::sin(material.direction)}
  {
  }

  /// A pixel belongs to the quad whose two ribs it lies between, so quads neither gap nor overlap.
  void draw(const Quad& quad, const Box& tile, Paint* paints) const
  {
    const Rib& a = quad.from[0];
    const Rib& b = quad.from[1];
    const Box part = pixelsIn(boundsOf(quad.from, options_.width), quad.shift).intersection(tile);
    for (int y = part.begin[1]; y < part.end[1]; ++y)
    {
      for (int x = part.begin[0]; x < part.end[0]; ++x)
      {
        const Vec3 p{x - quad.shift.x, y - quad.shift.y};
        const double past = (p.x - a.position.x) * a.tangent.x + (p.y - a.position.y) * a.tangent.y;
        const double left = (b.position.x - p.x) * b.tangent.x + (b.position.y - p.y) * b.tangent.y;
        if (past >= 0 && left > 0 && paints[tile.offset(x, y)].cover < 1)
        {
          paint(quad, p, past / (past + left), paints[tile.offset(x, y)]);
        }
      }
    }
  }

private:
  void paint(const Quad& quad, const Vec3& p, double share, Paint& paint) const
  {
    const auto between = [&](auto member) {
      return quad.from[0].*member + share * (quad.from[1].*member - quad.from[0].*member);
    };
    const double across = cross(between(&Rib::tangent), p - between(&Rib::position)).z;
    const double beyond = between(&Rib::beyond);
    const double radius = options_.width / 2;
    const double distance = std::sqrt(across * across + beyond * beyond);
    const auto cover = static_cast<float>(std::min(radius + 0.5 - distance, 1.0));
    if (!(cover > 0))
    {
      return;
    }
    const double density = between(&Rib::density);
    const double crossDensity = material_.rowHeight > 0 ? 1 / material_.scale : density;
    const Rgb color =
        material_.swatch.at(quad.ribbon->offset + between(&Rib::along) * downstream_ +
                                (across * crossDensity) * Vec3{-downstream_.y, downstream_.x},
                            std::max(density, crossDensity));

    const double slant = distance / (radius + 0.5);
    const double height = between(&Rib::height);
    const double light = std::sqrt(1 - slant * slant) * (0.75 + 0.25 * height);
    const float weight = cover * (1 - paint.cover);
    const float shade = weight * static_cast<float>(1 - options_.outline * (1 - light));
    for (int c = 0; c < 3; ++c)
    {
      paint.color[c] += shade * color[c] * material_.tint[c];
    }
    paint.height += weight * static_cast<float>(height);
    paint.cover = cover < 1 ? paint.cover + weight : 1;
  }

  const Material& material_;
  const RibbonOptions& options_;
  Vec3 downstream_;
};

/// Lays the higher of two strands over the other, and both over the background.
void finishTile(const std::array<std::vector<Paint>, 2>& paints, const Box& tile, float background,
                RibbonImage& image)
{
  Execution::serial().forPixels(tile, [&](int x, int y, int) {
    const Paint& a = paints[0][tile.offset(x, y)];
    const Paint& b = paints[1][tile.offset(x, y)];
    const bool firstOnTop = a.height * b.cover >= b.height * a.cover;
    const Paint& top = firstOnTop ? a : b;
    const Paint& under = firstOnTop ? b : a;
    const float bare = (1 - a.cover) * (1 - b.cover);
    for (int c = 0; c < image.values.channels(); ++c)
    {
      image.values.at(x, y)[c] =
          std::min(1.0F, top.color[c] + (1 - top.cover) * under.color[c] + bare * background);
    }
    image.covered(x, y) = bare <= 0.5F ? 1 : 0;
  });
}

bool hasColor(const Strand& strand)
{
  const Rgb& tint = strand.material.tint;
  return strand.material.swatch.colored() || tint[0] != tint[1] || tint[1] != tint[2];
}

} // namespace

Material materialOf(Pattern pattern, double width, const Execution& execution)
{
  // How many rows each pattern has, and how many of them a ribbon shows.
  constexpr std::array<std::array<int, 2>, patternNames.size()> rows{
      {{8, 3}, {8, 1}, {8, 1}, {6, 1}, {12, 3}, {6, 2}}};
  const auto [held, shown] = rows[static_cast<int>(pattern)];
  const int rowHeight = std::clamp(static_cast<int>(std::lround(width / shown)), 2, 64);
  Material material{Swatch(makePattern(pattern, held * rowHeight), true, execution)};
  material.scale = width / (shown * rowHeight);
  material.rowHeight = rowHeight;
  material.betweenRows = shown % 2 == 0;
  return material;
}

RibbonImage drawRibbons(const std::vector<Strand>& strands, const Lattice& lattice, const Box& box,
                        const RibbonOptions& options, const Execution& execution)
{
  const int count = static_cast<int>(std::min<std::size_t>(strands.size(), 2));
  Phases phases(execution, count == 2 ? 2 : 1);
  const std::array<Heights, 2> heights =
      count == 2 ? interlace(strands[0].lines, strands[1].lines, lattice, phases.next("Weaving"))
                 : std::array<Heights, 2>();
  std::array<std::vector<Ribbon>, 2> ribbons;
  std::array<std::vector<std::vector<Quad>>, 2> quads;
  for (int s = 0; s < count; ++s)
  {
    const Execution preparing = execution.aside();
    ribbons[s].resize(strands[s].lines.size());
    preparing.forEach(static_cast<Index>(ribbons[s].size()), [&](Index i) {
      ribbons[s][i] = ribbonOf(
          strands[s].lines[i], count == 2 ? &heights[s][i] : nullptr, strands[s].material, options,
          Random(options.seed)
              .stream(2 * (strands[s].lines[i].name < 0 ? i : strands[s].lines[i].name) + s));
    });
    quads[s] = sortIntoTiles(ribbons[s], lattice, box, options.width, preparing).items;
  }

  const bool colored = std::any_of(strands.begin(), strands.end(), hasColor);
  RibbonImage image{Raster<float>(box, colored ? 3 : 1), Raster<std::uint8_t>(box)};
  const std::vector<Box> tiles = box.split(tileSide);
  phases.next("Drawing ribbons")
      .forEachWith<std::array<std::vector<Paint>, 2>>(
          static_cast<Index>(tiles.size()),
          [&](Index i, std::array<std::vector<Paint>, 2>& paints) {
            paints[0].assign(tiles[i].count(), {});
            paints[1].assign(tiles[i].count(), {});
            for (int s = 0; s < count; ++s)
            {
              const Painter painter(strands[s].material, options);
              for (const Quad& quad : quads[s][i])
              {
                painter.draw(quad, tiles[i], paints[s].data());
              }
            }
            finishTile(paints, tiles[i], options.background, image);
          });
  return image;
}

} // namespace ft::streamlines
