#include "Core/Techniques/Synthesis/ScaledExemplar.h"

#include "Core/Grid/Blur.h"

namespace ft
{
namespace
{

/// Whether the step from the last line to the first, across `axis`, is as smooth as those inside.
bool edgesFit(const Raster<float>& picture, int axis)
{
  const int count = picture.box().size(axis);
  const auto step = [&](int from, int to) {
    double sum = 0;
    for (int i = 0; i < picture.box().size(1 - axis); ++i)
    {
      const float* a = axis == 0 ? picture.at(from, i) : picture.at(i, from);
      const float* b = axis == 0 ? picture.at(to, i) : picture.at(i, to);
      for (int c = 0; c < picture.channels(); ++c)
      {
        sum += (a[c] - b[c]) * (a[c] - b[c]);
      }
    }
    return sum;
  };
  return step(count - 1, 0) <= 1.25 * std::max(step(0, 1), step(count - 2, count - 1));
}

/// Resamples one axis to `count` points, from position `first` on, `step` apart. The cubic is kept
/// between its two middle values, so that no new extremes appear.
Raster<float> resampled(const Raster<float>& picture, const Lattice& lattice, int axis, int count,
                        double first, double step, const Execution& execution)
{
  Box box = picture.box();
  box.end[axis] = count;
  Raster<float> result(box, picture.channels());
  execution.forPixels(box, [&](int x, int y, int) {
    const double position = first + step * (axis == 0 ? x : y);
    const int below = static_cast<int>(position + 4) - 4;
    const auto t = static_cast<float>(position - below);
    std::array<const float*, 4> p{};
    for (int i = 0; i < 4; ++i)
    {
      const int at = lattice.wrapOrClamp(axis, below + i - 1);
      p[i] = axis == 0 ? picture.at(at, y) : picture.at(x, at);
    }
    for (int c = 0; c < picture.channels(); ++c)
    {
      const float rise = p[2][c] - p[1][c];
      const float bulge = (1 - t) * (p[1][c] - p[0][c] - rise) - t * (p[3][c] - p[2][c] - rise);
      result.at(x, y)[c] = std::clamp(p[1][c] + t * rise + 0.625F * t * (1 - t) * bulge,
                                      std::min(p[1][c], p[2][c]), std::max(p[1][c], p[2][c]));
    }
  });
  return result;
}

/// Scales the picture, and keeps at most `limit` pixels each way. Updates `lattice`.
Raster<float> scaled(const Raster<float>& picture, Lattice& lattice, double scale, int limit,
                     const Execution& execution)
{
  Raster<float> result = scale < 1
                             ? gaussianBlur(picture, lattice, picture.box(),
                                            0.4 * std::sqrt(1 / (scale * scale) - 1), execution)
                             : picture.clone();
  for (int axis = 0; axis < 2; ++axis)
  {
    const int full = std::max(4, static_cast<int>(std::lround(lattice.size[axis] * scale)));
    const int count = std::min(full, limit);
    const int skipped = (full - count) / 2;
    const double step = 1.0 * lattice.size[axis] / full;
    if (count != lattice.size[axis] || count != full)
    {
      result =
          resampled(result, lattice, axis, count, (skipped + 0.5) * step - 0.5, step, execution);
    }
    lattice.size[axis] = count;
    lattice.periodic[axis] = lattice.periodic[axis] && count == full;
  }
  return result;
}

/// The picture and its three mirror images, which tile together.
Raster<float> mirrored(const Raster<float>& picture)
{
  const int width = picture.box().size(0);
  const int height = picture.box().size(1);
  Raster<float> result(Box::ofSize(2 * width, 2 * height), picture.channels());
  Execution::serial().forPixels(result.box(), [&](int x, int y, int) {
    std::copy_n(picture.at(std::min(x, 2 * width - 1 - x), std::min(y, 2 * height - 1 - y)),
                picture.channels(), result.at(x, y));
  });
  return result;
}

double crossGrainOf(const Raster<float>& picture, const Vec3& direction)
{
  const int channels = picture.channels();
  double along = 0;
  double total = 1e-30;
  for (int y = 1; y < picture.box().size(1); ++y)
  {
    const float* below = picture.at(0, y - 1);
    const float* above = picture.at(0, y);
    for (int i = channels; i < picture.box().size(0) * channels; ++i)
    {
      const double rising = above[i] - below[i - channels];
      const double falling = below[i] - above[i - channels];
      const double slope = direction.x * (rising + falling) + direction.y * (rising - falling);
      along += slope * slope;
      total += 2 * (rising * rising + falling * falling);
    }
  }
  return along / total;
}

} // namespace

ExemplarAxis::ExemplarAxis(int pixels, bool wrapsAround, double stride)
  : wraps(wrapsAround), length(static_cast<float>(wraps ? pixels : pixels - 1)),
    cells(static_cast<int>(std::ceil(length / stride))), density(static_cast<float>(cells) / length)
{
}

ScaledExemplar::ScaledExemplar(const Raster<float>& picture, const ExemplarOptions& options,
                               const Execution& execution)
  : lattice_{picture.box().end}, direction_{std::cos(options.direction * pi / 180),
                                            std::sin(options.direction * pi / 180)}
{
  for (int axis = 0; axis < 2; ++axis)
  {
    lattice_.periodic[axis] = options.border == ExemplarBorder::Toroidal ||
                              (options.border == ExemplarBorder::Auto && edgesFit(picture, axis));
  }
  const bool mirror = options.border == ExemplarBorder::Mirrored;
  picture_ = scaled(picture, lattice_, options.scale, largestScaledExemplar / (mirror ? 2 : 1),
                    execution.aside());
  if (mirror)
  {
    picture_ = mirrored(picture_);
    lattice_ = {picture_.box().end, {true, true, false}};
  }
  prepare(execution);
}

ScaledExemplar ScaledExemplar::blurred(double sigma, const Execution& execution) const
{
  ScaledExemplar result;
  result.picture_ = gaussianBlur(picture_, lattice_, picture_.box(), sigma, execution);
  result.lattice_ = lattice_;
  result.direction_ = direction_;
  result.prepare(execution.aside());
  return result;
}

void ScaledExemplar::prepare(const Execution& execution)
{
  const auto count = static_cast<double>(picture_.box().count());
  for (int c = 0; c < channels(); ++c)
  {
    double sum = 0;
    double squares = 0;
    for (Index i = c; i < picture_.size(); i += channels())
    {
      const double value = picture_.begin()[i];
      sum += value;
      squares += value * value;
    }
    mean_[c] = static_cast<float>(sum / count);
    variance_ += std::max(0.0, squares / count - (sum / count) * (sum / count));
  }
  crossGrain_ = crossGrainOf(picture_, direction_);
  axes_ = {ExemplarAxis(size(0), wraps(0), 0.5), ExemplarAxis(size(1), wraps(1), 0.5)};
  fine_ = resampled(picture_, lattice_, 0, axes_[0].cells + 1, 0, 0.5, execution.step(0, 2));
  fine_ = resampled(fine_, lattice_, 1, axes_[1].cells + 1, 0, 0.5, execution.step(1, 2));
}

std::vector<ScaledExemplar> gaussianPyramid(const ScaledExemplar& exemplar, int widest,
                                            double leastShare, const Execution& execution)
{
  std::vector<ScaledExemplar> pyramid;
  for (int spacing = 2; spacing <= widest; spacing *= 2)
  {
    ScaledExemplar level = exemplar.blurred(
        blurFor(spacing), execution.step(std::ilogb(spacing) - 1, std::ilogb(widest)));
    if (level.variance() < leastShare * exemplar.variance())
    {
      break;
    }
    pyramid.push_back(std::move(level));
  }
  return pyramid;
}

} // namespace ft
