#include "Core/Engine/Motion/CarriedNoise.h"

#include "Core/Domain/Surface/SolidNoise.h"
#include "Core/Engine/Motion/NoiseKernel.h"

namespace ft
{
namespace
{

/// For each layer, the source of a pixel: where its particle was when that layer was born.
using Sources = Axes;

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

  template <int Count>
  std::array<Sources, Count> sourcesOf(std::array<Particle, Count> particles) const
  {
    std::array<Sources, Count> sources;
    for (int i = 0, leg = flow_.clock().ticks; i < carriedLayers; leg = layers_[i++].birth.leg)
    {
      flow_.carry<Count>(particles.data(), leg, layers_[i].birth.leg);
      for (int m = 0; m < Count; ++m)
      {
        sources[m][i] = particles[m].position;
      }
    }
    return sources;
  }
  Sources sourcesOf(const Particle& particle) const { return sourcesOf<1>({particle})[0]; }

  /// The weighted sum of the layers' noise, each read at the position `sourceOf(layer)`.
  template <class SourceOf> float valueAt(const SourceOf& sourceOf, const Vec3& normal) const
  {
    const double ground = options_.type == NoiseType::Spots ? 0 : 0.5;
    double sum = ground;
    for (int i = 0; i < carriedLayers; ++i)
    {
      sum += layers_[i].weight *
             (solidNoiseAt(randoms_[i], fineness_ * sourceOf(i), normal, options_) - ground);
    }
    return static_cast<float>(std::clamp(sum, 0.0, 1.0));
  }

  /// The pixels of a plane's row, from the sources at every `stride`th of them.
  void fillRow(const std::vector<Sources>& nodes, int stride, std::vector<float>& values) const
  {
    const auto sourceAt = [&](std::size_t x, int layer) {
      const Vec3& left = nodes[x / stride][layer];
      return left +
             static_cast<double>(x % stride) / stride * (nodes[x / stride + 1][layer] - left);
    };
    values.resize((nodes.size() - 1) * stride);
    if (options_.type != NoiseType::White)
    {
      for (std::size_t x = 0; x < values.size(); ++x)
      {
        values[x] = valueAt([&](int layer) { return sourceAt(x, layer); }, worldAxes[2]);
      }
      return;
    }
    std::vector<double> sums(values.size(), 0.5);
    for (int layer = 0; layer < carriedLayers; ++layer)
    {
      std::vector<Vec3> sources(nodes.size());
      std::transform(nodes.begin(), nodes.end(), sources.begin(),
                     [=](const Sources& all) { return all[layer]; });
      addFlatNoise(layers_[layer].seed, sources, stride, fineness_, layers_[layer].weight, sums);
    }
    std::transform(sums.begin(), sums.end(), values.begin(), [](double sum) {
      return static_cast<float>(std::min(std::max(sum, 0.0), 1.0));
    });
  }

private:
  const Flow& flow_;
  const NoiseOptions& options_;
  /// White noise is made a little coarser than the pixels. Otherwise its streaks would be new in
  /// each frame, because the field turns against them.
  double fineness_ = options_.type == NoiseType::White ? 0.75 / options_.magnification : 1;
  /// The youngest layer comes first, so that one path back in time passes all their births in turn.
  std::vector<CarriedLayer> layers_;
  std::vector<Random> randoms_;
};

/// Pathlines run nearly parallel, so only those of a coarser grid are traced.
void carryAmong(const PlaneNodes& nodes, const NoiseCarrier& carrier, Raster<float>& noise,
                const Execution& execution)
{
  const int stride = nodes.pitch() < 3 ? 4 : 8;
  const Box& box = noise.box();
  const auto node = [=](int pixel) { return floorDivide(pixel, stride); };
  Raster<Sources> sources({{node(box.begin[0]), node(box.begin[1]), 0},
                           {node(box.end[0] - 1) + 2, node(box.end[1] - 1) + 2, 1}});
  execution.step(0, 2).forEach(sources.box().rows(), [&](Index row) {
    const int y = sources.box().begin[1] + static_cast<int>(row);
    for (int x = sources.box().begin[0]; x < sources.box().end[0]; x += Flow::batch)
    {
      std::array<Particle, Flow::batch> particles;
      for (int i = 0; i < Flow::batch; ++i)
      {
        particles[i].position = {1.0 * stride * (x + i), 1.0 * stride * y};
      }
      std::copy_n(carrier.sourcesOf<Flow::batch>(particles).begin(),
                  std::min(Flow::batch, sources.box().end[0] - x), sources.at(x, y));
    }
  });
  execution.step(1, 2).forRows(box, [&](int y, int) {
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
    std::vector<float> values;
    carrier.fillRow(row, stride, values);
    std::copy_n(&values[wrapIndex(box.begin[0], stride)], box.size(0), noise.at(box.begin[0], y));
  });
}

/// The linear map from the places near one on a surface to their sources.
class SourcePatch
{
public:
  SourcePatch(const SurfaceNodes& nodes, const NoiseCarrier& carrier, const SurfacePoint& place)
    : centre_(nodes.particleAt(place).position), axes_(nodes.mesh()->flatAxes(place.triangle)),
      sources_(carrier.sourcesOf(nodes.particleAt(place)))
  {
    for (int axis = 0; axis < 2; ++axis)
    {
      const auto walk = [&](double sign) {
        return nodes.mesh()->walk(place, (sign * nodes.atlas().texel()) * axes_[axis]);
      };
      const double sign = walk(1).blocked ? -1 : 1;
      const Sources beside = carrier.sourcesOf(nodes.particleAt(walk(sign).end));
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

/// Tracing from every texel would be slow, so the texels of a small tile that are close on the
/// surface share one SourcePatch.
void carryAmong(const SurfaceNodes& nodes, const NoiseCarrier& carrier, Raster<float>& noise,
                const Execution& execution)
{
  constexpr int side = 8;
  const Atlas& atlas = nodes.atlas();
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
        const Vec3 position = nodes.particleAt(place).position;
        const auto near =
            std::find_if(patches.begin(), patches.end(), [&](const SourcePatch& patch) {
              return patch.distanceTo(position) < side;
            });
        const SourcePatch& patch =
            near != patches.end() ? *near : patches.emplace_back(nodes, carrier, place);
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
  const NoiseCarrier carrier(flow, options);
  Raster<float> noise(box);
  if (!box.empty())
  {
    std::visit([&](const auto& nodes) { carryAmong(nodes, carrier, noise, execution); },
               flow.nodes());
  }
  return noise;
}

} // namespace ft
