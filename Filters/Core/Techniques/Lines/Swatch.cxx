#include "Core/Techniques/Lines/Swatch.h"

#include "Core/Grid/Interpolation.h"

namespace ft::streamlines
{
namespace
{

Raster<float> fadedAlong(const Raster<float>& picture, int axis, const Execution& execution)
{
  const int overlap = picture.box().size(axis) / 8;
  Box box = picture.box();
  box.end[axis] -= overlap;
  Raster<float> faded = picture.crop(box);
  Box strip = box;
  strip.end[axis] = overlap;
  execution.forPixels(strip, [&](int x, int y, int) {
    const float share =
        (static_cast<float>(axis == 0 ? x : y) + 0.5F) / static_cast<float>(overlap);
    const float* beyond = axis == 0 ? picture.at(x + box.end[0], y) : picture.at(x, y + box.end[1]);
    for (int c = 0; c < picture.channels(); ++c)
    {
      faded.at(x, y)[c] = mix(beyond[c], picture.at(x, y)[c], share);
    }
  });
  return faded;
}

Raster<float> halved(const Raster<float>& picture, const Execution& execution)
{
  const Pixel& size = picture.box().end;
  const Box box = Box::ofSize((size[0] + 1) / 2, (size[1] + 1) / 2);
  Raster<float> half(box, picture.channels(), 0);
  execution.forPixels(box, [&](int x, int y, int) {
    for (int i = 0; i < 4; ++i)
    {
      const float* pixel = picture.at((2 * x + i % 2) % size[0], (2 * y + i / 2) % size[1]);
      for (int c = 0; c < picture.channels(); ++c)
      {
        half.at(x, y)[c] += pixel[c] / 4;
      }
    }
  });
  return half;
}

/// The two pixels around a share of a period, and the second one's weight.
struct Tap
{
  Tap(double share, int size)
  {
    // One period is added, so that truncation rounds down.
    const double position = (share + 1) * size - 0.5;
    const int below = static_cast<int>(position);
    weight = static_cast<float>(position - below);
    first = below < size ? below : below - size;
    second = first + 1 < size ? first + 1 : 0;
  }

  int first;
  int second;
  float weight;
};

} // namespace

Swatch::Swatch(const Raster<float>& picture, bool tiles, const Execution& execution)
{
  levels_.push_back(tiles ? picture.clone()
                          : fadedAlong(fadedAlong(picture, 0, execution), 1, execution));
  while (levels_.back().box().count() > 1)
  {
    levels_.push_back(halved(levels_.back(), execution));
  }
}

Rgb Swatch::onLevel(std::size_t level, const Vec3& share) const
{
  const Raster<float>& picture = levels_[level];
  const Tap x(share.x, picture.box().end[0]);
  const Tap y(share.y, picture.box().end[1]);
  const auto channel = [&](int c) {
    return bilinear(picture.at(x.first, y.first) + c, picture.at(x.first, y.second) + c,
                    Index{x.second - x.first} * picture.channels(), x.weight, y.weight);
  };
  const float first = channel(0);
  return picture.channels() == 3 ? Rgb{first, channel(1), channel(2)} : Rgb{first, first, first};
}

Rgb Swatch::at(const Vec3& position, double footprint) const
{
  Vec3 share{position.x / size(0), position.y / size(1)};
  share = {share.x - std::floor(share.x), share.y - std::floor(share.y)};
  std::size_t level = 0;
  for (; footprint >= 2 && level + 1 < levels_.size(); footprint /= 2)
  {
    ++level;
  }
  Rgb color = onLevel(level, share);
  if (footprint > 1 && level + 1 < levels_.size())
  {
    const Rgb coarse = onLevel(level + 1, share);
    for (int c = 0; c < 3; ++c)
    {
      color[c] = mix(color[c], coarse[c], static_cast<float>(footprint - 1));
    }
  }
  return color;
}

} // namespace ft::streamlines
