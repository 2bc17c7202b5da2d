#include "Core/Motion/CarriedNoise.h"

#include "Core/Surface/SolidNoise.h"

namespace ft
{
namespace
{

/// By layer: where a mote was at its birth.
using Sources = Axes;

/// White noise in a plane, about 0. A table is three times as fast as solidNoiseAt(). It is turned,
/// so that the blur of interpolating forms no bands.
float flatNoiseAt(int seed, const Vec3& position)
{
  constexpr int side = 1024;
  static const std::vector<std::uint8_t> table = [] {
    std::vector<std::uint8_t> values(Index{side} * side);
    const Random random(0);
    std::generate(values.begin(), values.end(),
                  [&, i = 0]() mutable { return random.below(i++, 256); });
    return values;
  }();
  // In 256ths of an entry, from far enough out to be positive.
  const auto fixed = [](double value) { return static_cast<Index>(256 * value + 0x1p44); };
  const Index x = fixed(0.8 * position.x + 0.6 * position.y + seed % side);
  const Index y = fixed(0.8 * position.y - 0.6 * position.x + (seed >> 10) % side);
  const auto row = [&](Index j) {
    const std::uint8_t* values = &table[(j & (side - 1)) * side];
    return values[(x >> 8) & (side - 1)] * (256 - (x & 255)) +
           values[((x >> 8) + 1) & (side - 1)] * (x & 255);
  };
  const Index sum = row(y >> 8) * (256 - (y & 255)) + row((y >> 8) + 1) * (y & 255);
  return 1.1F * (static_cast<float>(sum) / (255 << 16) - 0.5F);
}

class NoiseCarrier
{
public:
  NoiseCarrier(const Flow& flow, const NoiseOptions& options) : flow_(flow), options_(options)
  {
    for (int i = 0; i < carriedLayers; ++i)
    {
      layers_.push_back(carriedLayer(flow, i, options.seed));
    }
    std::sort(layers_.begin(), layers_.end(),
              [](const auto& a, const auto& b) { return a.birth.leg > b.birth.leg; });
    for (const CarriedLayer& layer : layers_)
    {
      randoms_.emplace_back(layer.seed);
    }
  }

  Sources sourcesOf(Mote mote) const
  {
    Sources sources;
    for (int i = 0, leg = flow_.clock().ticks; i < carriedLayers; leg = layers_[i++].birth.leg)
    {
      flow_.carry(mote, leg, layers_[i].birth.leg);
      sources[i] = mote.position;
    }
    return sources;
  }

  /// `sourceOf(layer)` gives a position.
  template <class SourceOf> float valueAt(const SourceOf& sourceOf, const Vec3& normal) const
  {
    const double ground = options_.type == NoiseType::Spots ? 0 : 0.5;
    double sum = ground;
    for (int i = 0; i < carriedLayers; ++i)
    {
      const Vec3 source = fineness_ * sourceOf(i);
      sum += layers_[i].weight *
             (flat_ ? flatNoiseAt(layers_[i].seed, source)
                    : solidNoiseAt(randoms_[i], source, normal, options_) - ground);
    }
    return static_cast<float>(std::clamp(sum, 0.0, 1.0));
  }

private:
  const Flow& flow_;
  const NoiseOptions& options_;
  /// Streaks one pixel wide would be new in each frame, because the field turns against them.
  double fineness_ = options_.type == NoiseType::White ? 0.75 : 1;
  bool flat_ = options_.type == NoiseType::White && !flow_.atlas();
  /// The youngest first.
  std::vector<CarriedLayer> layers_;
  std::vector<Random> randoms_;
};

/// Pathlines run nearly parallel, so only those of a coarser grid are traced.
template <int stride>
void carryInPlane(const NoiseCarrier& carrier, Raster<float>& noise, const Execution& execution)
{
  const Box& box = noise.box();
  const auto node = [](int pixel) { return floorDivide(pixel, stride); };
  Raster<Sources> sources({{node(box.begin[0]), node(box.begin[1]), 0},
                           {node(box.end[0] - 1) + 2, node(box.end[1] - 1) + 2, 1}});
  execution.stage(0, 0.4).forRows(sources.box(), [&](int y, int) {
    for (int x = sources.box().begin[0]; x < sources.box().end[0]; ++x)
    {
      sources(x, y) = carrier.sourcesOf({{1.0 * stride * x, 1.0 * stride * y}});
    }
  });
  execution.stage(0.4, 1).forRows(box, [&](int y, int) {
    const double up = 1.0 * wrapIndex(y, stride) / stride;
    std::vector<Sources> row(sources.box().size(0));
    for (std::size_t i = 0; i < carriedLayers * row.size(); ++i)
    {
      const auto at = [&](int above) {
        return sources.at(sources.box().begin[0],
                          node(y) + above)[i / carriedLayers][i % carriedLayers];
      };
      row[i / carriedLayers][i % carriedLayers] = at(0) + up * (at(1) - at(0));
    }
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      const Sources* left = &row[node(x) - sources.box().begin[0]];
      const double right = 1.0 * wrapIndex(x, stride) / stride;
      noise(x, y) = carrier.valueAt(
          [&](int i) { return left[0][i] + right * (left[1][i] - left[0][i]); }, worldAxes[2]);
    }
  });
}

/// The linear map from the places near one on a surface to their sources.
class SourcePatch
{
public:
  SourcePatch(const Flow& flow, const NoiseCarrier& carrier, const SurfacePoint& place)
    : centre_(flow.moteAt(place).position), axes_(flow.atlas()->mesh().flatAxes(place.triangle)),
      sources_(carrier.sourcesOf(flow.moteAt(place)))
  {
    for (int axis = 0; axis < 2; ++axis)
    {
      const auto walk = [&](double sign) {
        return flow.atlas()->mesh().walk(place, (sign * flow.atlas()->texel()) * axes_[axis]);
      };
      const double sign = walk(1).blocked ? -1 : 1;
      const Sources beside = carrier.sourcesOf(flow.moteAt(walk(sign).end));
      for (int i = 0; i < carriedLayers; ++i)
      {
        slopes_[i][axis] = sign * (beside[i] - sources_[i]);
      }
    }
    for (Axes& slopes : slopes_)
    {
      slopes[2] = normalized(cross(slopes[0], slopes[1]));
    }
  }

  double distanceTo(const Vec3& position) const { return norm(position - centre_); }
  Vec3 sourceOf(int layer, const Vec3& position) const
  {
    return sources_[layer] + combine(slopes_[layer], project(axes_, position - centre_));
  }

private:
  Vec3 centre_;
  Axes axes_;
  Sources sources_;
  std::array<Axes, carriedLayers> slopes_;
};

/// A tile of the atlas shares one patch for each chart that it holds.
void carryOnSurface(const Flow& flow, const NoiseCarrier& carrier, Raster<float>& noise,
                    const Execution& execution)
{
  constexpr int side = 8;
  const Atlas& atlas = *flow.atlas();
  execution.forEach((atlas.box().end[1] + side - 1) / side, [&](Index row) {
    const auto bottom = static_cast<int>(row * side);
    for (const Box& tile :
         atlas.box()
             .intersection({{0, bottom, 0}, {atlas.box().end[0], bottom + side, 1}})
             .split(side))
    {
      std::vector<SourcePatch> patches;
      for (Index i = 0; i < tile.count(); ++i)
      {
        // From the middle on, so that the first patch lies there.
        const auto [x, y, z] = tile.pixelAt((i + (tile.count() + side) / 2) % tile.count());
        const SurfacePoint place = atlas.at(x, y);
        noise(x, y) = 0.5F;
        if (!place)
        {
          continue;
        }
        const Vec3 position = flow.moteAt(place).position;
        const auto near =
            std::find_if(patches.begin(), patches.end(), [&](const SourcePatch& patch) {
              return patch.distanceTo(position) < side;
            });
        const SourcePatch& patch =
            near != patches.end() ? *near : patches.emplace_back(flow, carrier, place);
        noise(x, y) = carrier.valueAt([&](int layer) { return patch.sourceOf(layer, position); },
                                      atlas.mesh().areaVector(place.triangle));
      }
    }
  });
}

} // namespace

CarriedLayer carriedLayer(const Flow& flow, int layer, int seed)
{
  const Flow::Birth birth = flow.birthAt(layer * flow.clock().ticks / carriedLayers);
  return {birth, std::sqrt(2.0 / carriedLayers) * std::sin(pi * birth.age),
          Random(seed).below(carriedLayers * birth.generation + layer, 1 << 30)};
}

Raster<float> carriedNoise(const Flow& flow, const Box& box, const NoiseOptions& options,
                           const Execution& execution)
{
  validate(options);
  const NoiseCarrier carrier(flow, options);
  Raster<float> noise(box);
  if (flow.atlas())
  {
    carryOnSurface(flow, carrier, noise, execution);
  }
  else if (!box.empty())
  {
    (flow.pitch() < 3 ? carryInPlane<4> : carryInPlane<8>)(carrier, noise, execution);
  }
  return noise;
}

} // namespace ft
