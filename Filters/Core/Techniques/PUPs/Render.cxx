#include "Core/Techniques/PUPs/Render.h"

#include "Core/Techniques/PUPs/Tiles.h"

namespace ft::pups
{
namespace
{

/// Draws one layer, a tile at a time. Each thread has its own.
class alignas(64) TilePainter
{
public:
  TilePainter(const Layer& layer, const Tiles& tiles, const RenderOptions& options)
    : layer_(layer), tiles_(tiles), options_(options), channels_(layer.values.channels()),
      planes_((channels_ + 1) * tilePixels)
  {
  }

  /// Adds `amplitude` times the layer to the image, or replaces the image if it is the `first`.
  void paint(Index tile, float amplitude, bool first, Image& image)
  {
    tile_ = tile;
    pixels_ = Tiles::pixelsOf(tiles_.grid.pixelAt(tile));
    part_ = pixels_.grown(-1, 2).intersection(image.values.box());
    options_.mode == Mode::Cellular ? drawCells() : interpolate();
    writeValues(image.values, amplitude, !first);
    if (first && !image.labels.empty())
    {
      writeLabels(image.labels);
    }
  }

private:
  void interpolate()
  {
    std::fill(planes_.begin(), planes_.end(), 0.0F);
    forWeights([&](const Weight& weight, int point) {
      accumulate(weight, layer_.values.at(point, 0), channels_, planes_.data());
    });
    for (int c = 0; c < channels_; ++c)
    {
      std::transform(plane(c), plane(c) + tilePixels, planes_.data(), plane(c), std::divides<>());
    }
  }

  void drawCells()
  {
    centres_.restart(tilePixels);
    forWeights([&](const Weight& weight, int point) { compete(weight, point, centres_); });
    for (int c = 0; c < channels_; ++c)
    {
      std::transform(centres_.winners.begin(), centres_.winners.end(), plane(c),
                     [&](int point) { return valueOf(point, c); });
    }
    if (options_.antialias)
    {
      smoothBorders(listBorders());
    }
  }

  void writeLabels(Raster<int>& labels) const
  {
    for (int y = part_.begin[1]; y < part_.end[1]; ++y)
    {
      const int* winners = centres_.winners.data() + pixels_.offset(part_.begin[0], y);
      std::transform(winners, winners + part_.size(0), labels.at(part_.begin[0], y),
                     [&](int point) { return layer_.labels[point]; });
    }
  }

  void writeValues(Raster<float>& values, float amplitude, bool add)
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

  float* plane(int channel) { return planes_.data() + (channel + 1) * tilePixels; }
  float valueOf(int point, int channel) const
  {
    return layer_.values.begin()[Index{point} * channels_ + channel];
  }

  template <class Use> void forWeights(const Use& use)
  {
    Weight& weight = weight_;
    weight.undirected = layer_.undirected;
    for (Index i = tiles_.firstEntry[tile_]; i < tiles_.firstEntry[tile_ + 1]; ++i)
    {
      const auto& [identity, span] = tiles_.entries[i];
      const int point = identity.to;
      const Vec3 centre = layer_.net.position(identity);
      weight.span = span;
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
  PixelList listBorders()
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
    PixelList list;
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
    return list;
  }

  void smoothBorders(const PixelList& list)
  {
    samples_.restart(runLength * list.before[tilePixels]);
    // Long weights along a field lie dozens deep. Nearly all that win a sample have also won the
    // centre of a pixel beside it, so the others are not tried.
    const bool deep = layer_.undirected && options_.axisLength >= 2;
    const std::int32_t* winners = deep ? centres_.winners.data() : nullptr;
    forWeights([&](const Weight& weight, int point) {
      competeWithin(weight, point, list, winners, samples_);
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
            sum += valueOf(samples_.winners[sample], c);
          }
          plane(c)[y * tileSide + list.columns[i]] = static_cast<float>(sum / runLength);
        }
      }
    }
  }

  const Layer& layer_;
  const Tiles& tiles_;
  const RenderOptions& options_;
  int channels_;
  /// The sum of the weights, and then a plane for each channel.
  std::vector<float> planes_;
  Weight weight_;
  HighestWeights centres_;
  HighestWeights samples_;

  /// The tile in hand, its pixels, and those of them to deliver.
  Index tile_ = 0;
  Box pixels_;
  Box part_;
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
  for (int octave = 0; octave < octaves; ++octave)
  {
    Phases phases(execution.step(octave, octaves), 2);
    const Tiles tiles(layers[octave].net, box, options, phases.next("Sorting points into tiles"));
    std::vector<TilePainter> painters(execution.workers(), {layers[octave], tiles, options});
    const auto paint = [&](Index tile, TilePainter& painter) {
      painter.paint(tile, std::ldexp(scale, -octave), octave == 0, image);
    };
    phases.next("Drawing").forEachWith(painters, tiles.grid.count(), paint);
  }
  return image;
}

} // namespace ft::pups
