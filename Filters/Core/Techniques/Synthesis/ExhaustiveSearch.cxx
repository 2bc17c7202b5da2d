// The thesis's method (Tables 3.1 to 3.4 and A.1). Pixels are made one after another, each from the
// exemplar's pixel whose neighbourhood is closest to what is already there. In scan-line order that
// is the causal, L-shaped neighbourhood; later passes see the full one.
#include "Core/Grid/Blur.h"
#include "Core/Grid/Holes.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Synthesis/ExemplarScan.h"

namespace ft
{
namespace
{

/// A finished frame.
struct Picture
{
  Raster<float> tones;
  Raster<float> direction;
};

bool holdsTone(const Raster<float>& tones, int x, int y, int z)
{
  return !std::isnan(tones(x, y, z));
}

/// The pixels of a slice that are to be made, in scan-line order. For inpainting, those nearest to
/// the known ones come first.
std::vector<Pixel> orderOf(const Raster<float>& tones, int z)
{
  Raster<float> slice = tones.crop({{0, 0, z}, {tones.box().end[0], tones.box().end[1], z + 1}});
  const bool blank =
      std::all_of(slice.begin(), slice.end(), [](float tone) { return std::isnan(tone); });
  std::vector<Pixel> order;
  fillHoles(slice, Execution::serial(), [&](const Pixel& pixel) { order.push_back(pixel); });
  for (Index i = 0; blank && i < slice.box().count(); ++i)
  {
    order.push_back(slice.box().pixelAt(i));
  }
  return order;
}

/// One level of the pyramid. Its pixels are `spacing` output pixels apart.
class Level
{
public:
  /// `coarser` and `parent` are the next level's exemplar and result, or null.
  Level(const SynthesisJob& job, int spacing, const ScaledExemplar& exemplar,
        const ScaledExemplar* coarser, const Raster<float>* parent, const Execution& execution)
    : job_(job), field_(job.steering.field), options_(job.options), spacing_(spacing),
      radius_(options_.neighborhood.size / 2), lattice_(field_.lattice),
      scan_(exemplar, coarser, spacing, radius_, stretch(job), execution), parent_(parent)
  {
    for (int axis = 0; axis < 2; ++axis)
    {
      lattice_.size[axis] = (lattice_.size[axis] + spacing - 1) / spacing;
    }
    tones_ = Raster<float>(lattice_.box(), exemplar.channels(), noValue);
    if (job.known)
    {
      const Raster<float> known = gaussianBlur(*job.known, field_.lattice, field_.box(),
                                               blurFor(spacing), execution.aside());
      Execution::serial().forPixels(tones_.box(), [&](int x, int y, int z) {
        std::copy_n(known.at(x * spacing, y * spacing, z), known.channels(), tones_.at(x, y, z));
      });
    }
    if (const auto* kept = std::any_cast<std::shared_ptr<const Picture>>(job.memory))
    {
      previous_ = kept->get();
      previousTones_ = gaussianBlur(previous_->tones, field_.lattice, field_.box(),
                                    blurFor(spacing), execution.aside());
    }
  }

  Raster<float> synthesize(const Execution& execution)
  {
    const int passes = options_.extent == NeighborhoodExtent::Causal ? 1 : options_.passes;
    const int slices = lattice_.size[2];
    for (int z = 0; z < slices; ++z)
    {
      const std::vector<Pixel> order = orderOf(tones_, z);
      for (int pass = 0; pass < passes; ++pass)
      {
        const Execution step = execution.step(Index{z} * passes + pass, Index{slices} * passes);
        const Random random = Random(options_.seed).stream(spacing_).stream(pass);
        for (std::size_t i = 0; i < order.size(); ++i)
        {
          step.checkpoint(static_cast<double>(i) / static_cast<double>(order.size()));
          makePixel(order[i], pass == 0, random);
        }
      }
    }
    return std::move(tones_);
  }

private:
  /// A bound on how much a map lengthens an offset.
  static double stretch(const SynthesisJob& job)
  {
    return (job.steering.scale ? 1 / smallestScale : 1) *
           (job.steering.shear ? 1 + largestShear : 1);
  }

  void makePixel(const Pixel& pixel, bool firstPass, const Random& random)
  {
    const auto [x, y, z] = pixel;
    const std::optional<ExemplarMap> map = job_.mapAt(x * spacing_, y * spacing_, z);
    if (!map)
    {
      return;
    }
    map_ = *map;
    const Vec3 turn = options_.bend ? curvatureAt(field_, x * spacing_, y * spacing_, z) : Vec3{};
    curvature_ = std::clamp(spacing_ * (turn.y * map_.heading[0] - turn.x * map_.heading[1]),
                            -0.5 / radius_, 0.5 / radius_);
    centre_ = likelyTone(pixel);

    addSlice(pixel, z, 1);
    if (z > 0)
    {
      addSlice(pixel, z - 1, layerWeight());
    }
    if (parent_ && firstPass)
    {
      addParent(pixel);
    }
    if (previous_)
    {
      addPrevious(pixel);
    }
    scan_.copyBest(options_, random.uniform(lattice_.box().offset(x, y, z)), tones_.at(x, y, z));
  }

  /// For the bilateral term: the pixel's own tone, or else the mean of those beside it.
  float likelyTone(const Pixel& pixel) const
  {
    const auto [x, y, z] = pixel;
    if (holdsTone(tones_, x, y, z))
    {
      return luminance(tones_.at(x, y, z), tones_.channels());
    }
    float sum = 0;
    float count = 0;
    for (const auto& [dx, dy] : {std::pair{1, 0}, {0, 1}, {-1, 0}, {0, -1}})
    {
      if (const float* tone = toneAt(x + dx, y + dy, z))
      {
        sum += luminance(tone, tones_.channels());
        ++count;
      }
    }
    return count > 0 ? sum / count : noValue;
  }

  const float* toneAt(int x, int y, int z) const
  {
    const int i = lattice_.wrap(0, x);
    const int j = lattice_.wrap(1, y);
    return i >= 0 && j >= 0 && holdsTone(tones_, i, j, z) ? tones_.at(i, j, z) : nullptr;
  }

  /// One step back in time or depth weighs like one across the field, which makes the circle a
  /// sphere and the ellipse an ellipsoid.
  double layerWeight() const { return neighborWeight(options_.neighborhood, 0, 1); }

  void addTap(int dx, int dy, const float* tone, double weight, bool coarse = false)
  {
    const auto& heading = map_.heading;
    const double along = 1.0 * dx * heading[0] + 1.0 * dy * heading[1];
    const double across = 1.0 * dy * heading[0] - 1.0 * dx * heading[1];
    weight *= neighborWeight(options_.neighborhood, along, across);
    if (!std::isnan(centre_))
    {
      weight *=
          similarityWeight(options_.neighborhood, luminance(tone, tones_.channels()) - centre_);
    }
    // Taking the streamline's sag out of the offset is the same as bending the exemplar.
    const double sag = curvature_ * along * along / 2;
    const auto x = static_cast<float>(dx + sag * heading[1]);
    const auto y = static_cast<float>(dy - sag * heading[0]);
    scan_.add(map_.u[0] * x + map_.u[1] * y, map_.v[0] * x + map_.v[1] * y, tone,
              static_cast<float>(weight), coarse);
  }

  template <class Visit> void forWindow(const Visit& visit) const
  {
    for (int dy = -radius_; dy <= radius_; ++dy)
    {
      for (int dx = -radius_; dx <= radius_; ++dx)
      {
        visit(dx, dy);
      }
    }
  }

  void addSlice(const Pixel& pixel, int z, double weight)
  {
    forWindow([&](int dx, int dy) {
      const float* tone = toneAt(pixel[0] + dx, pixel[1] + dy, z);
      if (tone && (dx != 0 || dy != 0 || z != pixel[2]))
      {
        addTap(dx, dy, tone, weight);
      }
    });
  }

  void addParent(const Pixel& pixel)
  {
    forWindow([&](int dx, int dy) {
      const int x = lattice_.wrap(0, pixel[0] + dx);
      const int y = lattice_.wrap(1, pixel[1] + dy);
      if (x % 2 == 0 && y % 2 == 0 && holdsTone(*parent_, x / 2, y / 2, pixel[2]))
      {
        addTap(dx, dy, parent_->at(x / 2, y / 2, pixel[2]), 1, true);
      }
    });
  }

  /// The last frame's neighbourhood, turned about this pixel as the field has turned since.
  void addPrevious(const Pixel& pixel)
  {
    const Pixel at{pixel[0] * spacing_, pixel[1] * spacing_, pixel[2]};
    const float* before = previous_->direction.at(at[0], at[1], at[2]);
    const auto& now = map_.heading;
    Vec3 turn = normalized(
        {now[0] * before[0] + now[1] * before[1], now[0] * before[1] - now[1] * before[0]});
    if (turn == Vec3{})
    {
      return;
    }
    turn = (field_.undirected && turn.x < 0 ? -spacing_ : spacing_) * turn;
    const double weight = 0.02 * options_.temporalWeight * layerWeight();
    forWindow([&](int dx, int dy) {
      std::array<float, 3> tone{};
      const Vec3 position{at[0] + turn.x * dx - turn.y * dy, at[1] + turn.y * dx + turn.x * dy,
                          1.0 * at[2]};
      if (interpolate(previousTones_, field_.lattice, position, tone.data()))
      {
        addTap(dx, dy, tone.data(), weight);
      }
    });
  }

  const SynthesisJob& job_;
  const Field& field_;
  const SynthesisOptions& options_;
  int spacing_;
  int radius_;
  Lattice lattice_;
  synthesis::ExemplarScan scan_;
  const Raster<float>* parent_;
  const Picture* previous_ = nullptr;
  Raster<float> previousTones_;
  Raster<float> tones_;

  /// The state of the pixel that is being made.
  ExemplarMap map_{};
  double curvature_ = 0;
  float centre_ = 0;
};

} // namespace

Raster<float> searchExhaustively(const SynthesisJob& job, const Execution& execution)
{
  const int side = std::min(job.exemplar.size(0), job.exemplar.size(1));
  const bool automatic = job.options.levels == 0;
  const int widest = std::min(side / 4, automatic ? side / 16 : 1 << (job.options.levels - 1));
  const std::vector<ScaledExemplar> pyramid =
      gaussianPyramid(job.exemplar, widest, automatic ? 0.25 : 0, execution.aside());

  Raster<float> tones;
  const auto top = static_cast<int>(pyramid.size());
  for (int level = top; level >= 0; --level)
  {
    const Execution step = execution.step(top - level, top + 1);
    Level maker(job, 1 << level, level > 0 ? pyramid[level - 1] : job.exemplar,
                level < top ? &pyramid[level] : nullptr, level < top ? &tones : nullptr,
                step.aside());
    tones = maker.synthesize(step);
  }

  if (job.memory)
  {
    *job.memory = std::make_shared<const Picture>(
        Picture{tones.clone(), job.steering.field.direction.clone()});
  }
  return tones.crop(job.box);
}

} // namespace ft
