#include "Core/Techniques/PUPs/Render.h"

#include "Core/Techniques/PUPs/Tiles.h"

namespace ft::pups
{
namespace
{

/// What a worker keeps from tile to tile.
struct Scratch
{
  Weight weight;
  /// The sum of the weights, and then a plane for each channel.
  std::vector<float> planes;
  HighestWeights pixels;
  PixelList borders;
  HighestWeights samples;
};

/// Draws the part of one layer that lies in one tile.
class TilePainter
{
public:
  TilePainter(const Layer& layer, const Tiles& tiles, Index tile, const Box& box,
              const RenderOptions& options, Scratch& scratch)
    : layer_(layer), options_(options), scratch_(scratch), first_(tiles.begin(tile)),
      last_(tiles.end(tile)), pixels_(tiles.pixels(tile)),
      part_(pixels_.grown(-1, 2).intersection(box)), channels_(layer.values.channels())
  {
    scratch.planes.resize((channels_ + 1) * tilePixels);
  }

  void interpolate()
  {
    std::fill(scratch_.planes.begin(), scratch_.planes.end(), 0.0F);
    forWeights([&](const Weight& weight, int point) {
      accumulate(weight, layer_.values.at(point, 0), channels_, scratch_.planes.data());
    });
    for (int c = 0; c < channels_; ++c)
    {
      std::transform(plane(c), plane(c) + tilePixels, scratch_.planes.data(), plane(c),
                     std::divides<>());
    }
  }

  void drawCells()
  {
    scratch_.pixels.restart(tilePixels);
    forWeights([&](const Weight& weight, int point) { compete(weight, point, scratch_.pixels); });
    for (int c = 0; c < channels_; ++c)
    {
      std::transform(scratch_.pixels.winners.begin(), scratch_.pixels.winners.end(), plane(c),
                     [&](int point) { return valueOf(point, c); });
    }
    if (options_.antialias)
    {
      listBorders();
      smoothBorders();
    }
  }

  void writeLabels(Raster<int>& labels) const
  {
    for (int y = part_.begin[1]; y < part_.end[1]; ++y)
    {
      const int* winners = scratch_.pixels.winners.data() + pixels_.offset(part_.begin[0], y);
      std::transform(winners, winners + part_.size(0), labels.at(part_.begin[0], y),
                     [&](int point) { return layer_.labels[point]; });
    }
  }

  void writeValues(Raster<float>& values, float amplitude, bool add) const
  {
    for (int c = 0; c < channels_; ++c)
    {
      if (options_.fold)
      {
        std::transform(plane(c), plane(c) + tilePixels, plane(c),
                       [](float value) { return 2 * std::abs(value - 0.5F); });
      }
      for (int y = part_.begin[1]; y < part_.end[1]; ++y)
      {
        const float* from = plane(c) + pixels_.offset(part_.begin[0], y);
        float* to = values.at(part_.begin[0], y) + c;
        for (Index x = 0; x < part_.size(0); ++x)
        {
          to[x * channels_] = add ? to[x * channels_] + amplitude * from[x] : amplitude * from[x];
        }
      }
    }
  }

private:
  float* plane(int channel) const { return scratch_.planes.data() + (channel + 1) * tilePixels; }
  float valueOf(int point, int channel) const
  {
    return layer_.values.begin()[Index{point} * channels_ + channel];
  }

  template <class Use> void forWeights(const Use& use) const
  {
    Weight& weight = scratch_.weight;
    weight.undirected = layer_.undirected;
    for (const TileEntry* entry = first_; entry != last_; ++entry)
    {
      const int point = entry->identity.to;
      const Vec3 centre = layer_.net.position(entry->identity);
      weight.span = entry->span;
      weight.offsetX = static_cast<float>(pixels_.begin[0] - centre.x / options_.pitch);
      weight.offsetY = static_cast<float>(pixels_.begin[1] - centre.y / options_.pitch);
      weight.axes.clear();
      for (const Edge& edge : layer_.net.edgesOf(point))
      {
        const Vec3 axis = layer_.net.axis(point, edge);
        const Vec3 dual = options_.pitch / (options_.axisLength * dot(axis, axis)) * axis;
        weight.axes.push_back({static_cast<float>(dual.x), static_cast<float>(dual.y)});
      }
      const Vec3 orientation = layer_.orientations.empty() ? Vec3{} : layer_.orientations[point];
      weight.orientationX = static_cast<float>(orientation.x);
      weight.orientationY = static_cast<float>(orientation.y);
      weight.strength =
          orientation == Vec3{} ? 0 : static_cast<float>(options_.orientationStrength);
      use(weight, point);
    }
  }

  /// Lists the wanted pixels whose value differs from that of one of their eight neighbours.
  void listBorders() const
  {
    std::array<std::uint8_t, tilePixels> differs{};
    for (int c = 0; c < channels_; ++c)
    {
      const float* v = plane(c);
      constexpr int up = tileSide;
      for (int i = up + 1; i < tilePixels - up - 1; ++i)
      {
        const auto unlike = [&](int offset) { return static_cast<int>(v[i + offset] != v[i]); };
        differs[i] |= unlike(-1) | unlike(1) | unlike(-up - 1) | unlike(-up) | unlike(-up + 1) |
                      unlike(up - 1) | unlike(up) | unlike(up + 1);
      }
    }
    PixelList& list = scratch_.borders;
    list.columns.clear();
    for (int i = 0; i < tilePixels; ++i)
    {
      list.before[i] = static_cast<std::uint16_t>(list.columns.size());
      if (differs[i] != 0 &&
          part_.contains(pixels_.begin[0] + i % tileSide, pixels_.begin[1] + i / tileSide))
      {
        list.columns.push_back(i % tileSide);
      }
    }
    list.before[tilePixels] = static_cast<std::uint16_t>(list.columns.size());
  }

  void smoothBorders() const
  {
    const PixelList& list = scratch_.borders;
    HighestWeights& samples = scratch_.samples;
    samples.restart(runLength * list.before[tilePixels]);
    // Long weights along a field lie dozens deep. Nearly all that win a sample have also won the
    // centre of a pixel beside it, so the others are not tried.
    const bool deep = layer_.undirected && options_.axisLength >= 2;
    const std::int32_t* winners = deep ? scratch_.pixels.winners.data() : nullptr;
    forWeights([&](const Weight& weight, int point) {
      competeWithin(weight, point, list, winners, samples);
    });
    for (int y = 0; y < tileSide; ++y)
    {
      for (int i = list.before[y * tileSide]; i < list.before[(y + 1) * tileSide]; ++i)
      {
        for (int c = 0; c < channels_; ++c)
        {
          // In double precision, so that equal samples give exactly their value.
          double sum = 0;
          for (int sample = i * runLength; sample < (i + 1) * runLength; ++sample)
          {
            sum += valueOf(samples.winners[sample], c);
          }
          plane(c)[y * tileSide + list.columns[i]] = static_cast<float>(sum / runLength);
        }
      }
    }
  }

  const Layer& layer_;
  const RenderOptions& options_;
  Scratch& scratch_;
  const TileEntry* first_;
  const TileEntry* last_;
  Box pixels_;
  /// The pixels to deliver.
  Box part_;
  int channels_;
};

} // namespace

Image render(const std::vector<Layer>& layers, const Box& box, const RenderOptions& options,
             const Execution& execution)
{
  const bool cellular = options.mode == Mode::Cellular;
  const int octaves = static_cast<int>(layers.size());
  const int channels = layers[0].values.channels();
  Image image{Raster<float>(box, channels), cellular ? Raster<int>(box) : Raster<int>()};
  const float scale = channels == 1 ? 1 : 1 / (2 - std::ldexp(2.0F, -octaves));
  std::vector<Scratch> scratches(execution.workers());
  for (int octave = 0; octave < octaves; ++octave)
  {
    const Layer& layer = layers[octave];
    Phases phases(execution.step(octave, octaves), 2);
    const Tiles tiles(layer.net, box, options.axisLength, options.pitch,
                      phases.next("Sorting points into tiles"));
    phases.next("Drawing").forEachWith(scratches, tiles.count(), [&](Index tile, Scratch& scratch) {
      TilePainter painter(layer, tiles, tile, box, options, scratch);
      cellular ? painter.drawCells() : painter.interpolate();
      painter.writeValues(image.values, std::ldexp(scale, -octave), octave > 0);
      if (cellular && octave == 0)
      {
        painter.writeLabels(image.labels);
      }
    });
  }
  return image;
}

} // namespace ft::pups
