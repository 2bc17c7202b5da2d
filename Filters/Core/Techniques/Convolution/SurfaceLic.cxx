#include "Core/Techniques/Convolution/SurfaceLic.h"

#include "Core/Grid/Interpolation.h"

namespace ft
{
namespace
{

/// Convolves one tile of an atlas. Each texel that has no value yet starts a streamline, which
/// gives one to all the tile's texels that it passes (Stalling and Hege, 1995), and reads the
/// texture wherever on the surface it leads.
class AtlasTile
{
public:
  AtlasTile(const Atlas& atlas, const SurfaceTracer& tracer, const lic::Pass& pass, const Box& tile)
    : atlas_(atlas), tracer_(tracer), pass_(pass), tile_(tile), totals_(tile.count())
  {
  }

  void convolve(Raster<float>& result)
  {
    Execution::serial().forPixels(tile_, [&](int x, int y, int) {
      const Index texel = atlas_.box().offset(x, y);
      if (totals_[tile_.offset(x, y)].hits == 0 && pass_.computes(texel) && !atlas_.isCopy(texel))
      {
        addLine(x, y);
      }
    });
    Execution::serial().forPixels(tile_, [&](int x, int y, int) {
      const Total& total = totals_[tile_.offset(x, y)];
      result(x, y) = total.hits > 0 ? total.sum / total.hits : noValue;
    });
  }

private:
  /// A line leaves values in texels for at most this many steps each way from its seed.
  static constexpr int longestShare = 160;

  /// The values that lines have left in a texel: their sum, and their number.
  struct Total
  {
    float sum = 0;
    float hits = 0;
  };

  struct Sample
  {
    float value;
    /// The offset in the tile of the texel to give a value to, or -1.
    int texel;
  };

  /// Appends the samples of one half of a line.
  void trace(SurfaceTracer::Walker walker)
  {
    const int reach = static_cast<int>(std::ceil(pass_.options.length));
    const bool straight = pass_.options.method == LicMethod::Dda;
    const std::size_t first = samples_.size();
    int shared = 0;
    // Sharing stops once the line has left the tile, or has run on for long over finished texels.
    int patience = pass_.options.method == LicMethod::Fast ? reach / 2 + 2 : 0;
    const int fullPatience = patience;
    for (int step = 1; step <= shared + reach &&
                       (straight ? tracer_.advance(walker, walker.rate) : tracer_.step(walker));
         ++step)
    {
      const int x = static_cast<int>(std::lrint(walker.at.x));
      const int y = static_cast<int>(std::lrint(walker.at.y));
      if (std::isnan(walker.tone) || (straight && !pass_.field.hasDirection(x, y, 0)))
      {
        break;
      }
      const bool own = patience > 0 && step <= longestShare && tile_.contains(x, y);
      const int texel = own ? static_cast<int>(tile_.offset(x, y)) : -1;
      samples_.push_back({walker.tone, texel});
      const bool fresh = own && totals_[texel].hits == 0;
      patience = fresh ? fullPatience : patience - 1;
      shared = fresh ? step : shared;
    }
    for (std::size_t i = first + shared; i < samples_.size(); ++i)
    {
      samples_[i].texel = -1;
    }
  }

  void addLine(int x, int y)
  {
    samples_.clear();
    trace(tracer_.start(x, y, -1));
    std::reverse(samples_.begin(), samples_.end());
    const SurfaceTracer::Walker walker = tracer_.start(x, y, 1);
    samples_.push_back({std::isnan(walker.tone) ? pass_.texture(x, y) : walker.tone,
                        static_cast<int>(tile_.offset(x, y))});
    trace(walker);

    // Sample i covers the line from i to i + 1.
    const auto count = static_cast<int>(samples_.size());
    sums_.resize(count + 2);
    for (int i = 0; i < count; ++i)
    {
      sums_[i + 1] = sums_[i] + samples_[i].value;
    }
    sums_[count + 1] = sums_[count];
    for (int i = 0; i < count; ++i)
    {
      if (const int texel = samples_[i].texel; texel >= 0)
      {
        Total& total = totals_[texel];
        total.sum += meanAround(static_cast<float>(i) + 0.5F, std::max(0.5F, lengthAt(texel)));
        total.hits += 1;
      }
    }
  }

  float lengthAt(int texel) const
  {
    const Pixel at = pass_.options.fullLengthMagnitude > 0 ? tile_.pixelAt(texel) : tile_.begin;
    return pass_.lengthAt(atlas_.box().offset(at[0], at[1]));
  }

  float meanAround(float centre, float length) const
  {
    float sum = 0;
    float weight = 0;
    for (const Kernel::Edge& edge : edges_)
    {
      const float at =
          std::clamp(centre + edge.t * length, 0.0F, static_cast<float>(samples_.size()));
      const int i = static_cast<int>(at);
      // Counting from the centre keeps the terms small, and so their sum precise.
      sum += edge.drop * (mix(sums_[i], sums_[i + 1], at - static_cast<float>(i)) -
                          sums_[static_cast<int>(centre)]);
      weight += edge.drop * (at - centre);
    }
    return sum / (pass_.options.fixedNormalization ? length : std::max(weight, 1e-20F));
  }

  const Atlas& atlas_;
  const SurfaceTracer& tracer_;
  const lic::Pass& pass_;
  Box tile_;
  std::vector<Kernel::Edge> edges_ = pass_.kernel.staircase();
  std::vector<Total> totals_;
  std::vector<Sample> samples_;
  /// For each sample, the sum of the values of all before it.
  std::vector<float> sums_;
};

} // namespace

void lic::convolveAtlas(const Atlas& atlas, const SurfaceTracer& tracer, const Pass& pass,
                        Raster<float>& result, const Execution& execution)
{
  // Large tiles share more of each line, but a task must stay short.
  const std::vector<Box> tiles = atlas.box().split(
      pass.options.method == LicMethod::Fast && pass.options.length <= 100 ? 384 : 32);
  execution.forEach(static_cast<Index>(tiles.size()), [&](Index tile) {
    AtlasTile(atlas, tracer, pass, tiles[tile]).convolve(result);
  });
}

} // namespace ft
