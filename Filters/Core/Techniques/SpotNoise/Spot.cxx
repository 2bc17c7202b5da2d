#include "Core/Techniques/SpotNoise/Spot.h"

#include "Core/Runtime/Error.h"

#include <numeric>

namespace ft::spot
{
namespace
{

/// The pixels of a line of `count` that one of `parts` equal parts covers, with their shares of it.
template <class Visit> void forCovered(int part, int parts, int count, const Visit& visit)
{
  const double width = 1.0 * count / parts;
  const double from = part * width;
  for (int i = static_cast<int>(from); i < count && i < from + width; ++i)
  {
    visit(i, (std::min(from + width, i + 1.0) - std::max(from, 1.0 * i)) / width);
  }
}

/// The picture averaged down to the spot's size, so that fine detail does not alias.
Raster<float> shrunk(const Raster<float>& picture, int width, int height,
                     const Execution& execution)
{
  const Box& box = picture.box();
  Raster<float> small(Box::ofSize(width + 1, height + 1));
  execution.forEach(small.size(), [&](Index pixel) {
    const int x = std::min(static_cast<int>(pixel % (width + 1)), width - 1);
    const int y = std::min(static_cast<int>(pixel / (width + 1)), height - 1);
    double sum = 0;
    forCovered(y, height, box.size(1), [&](int j, double rowShare) {
      forCovered(x, width, box.size(0), [&](int i, double share) {
        const float grey = luminance(picture.at(box.begin[0] + i, box.begin[1] + j, box.begin[2]),
                                     picture.channels());
        sum += std::isfinite(grey) ? rowShare * share * std::clamp(grey, -1e9F, 1e9F) : 0;
      });
    });
    small.begin()[pixel] = static_cast<float>(sum);
  });
  return small;
}

} // namespace

Profile makeProfile(const SpotNoiseOptions& options, const Execution& execution)
{
  Profile profile{options.shape};
  if (options.shape != SpotShape::Image)
  {
    return profile;
  }
  if (!options.picture || options.picture->empty() || options.picture->box().size(2) > 1)
  {
    throw Error("Shape Image needs a flat SpotImage. Connect one, or choose another Shape.");
  }
  const auto side = [&](int axis) {
    return std::clamp(static_cast<int>(std::ceil(options.size[axis])), 1,
                      options.picture->box().size(axis));
  };
  profile.picture = shrunk(*options.picture, side(0), side(1), execution);
  const Raster<float> picture = profile.picture.crop(Box::ofSize(side(0), side(1)));
  profile.pictureMeanSquare =
      std::inner_product(picture.begin(), picture.end(), picture.begin(), 0.0) /
      static_cast<double>(picture.size());
  return profile;
}

double boundsArea(SpotShape shape, const Spot& spot)
{
  const auto [along, across] = boundsOf(shape, spot);
  return 4.0 * along * across;
}

int reachOf(const SpotNoiseOptions& options, const Spot& spot)
{
  const auto [along, across] = boundsOf(options.shape, spot);
  const float distance = options.method == SpotMethod::Bent
                             ? along + across
                             : std::sqrt(along * along + across * across);
  return static_cast<int>(distance) + 4;
}

// Smoothing an edge over one pixel costs a sixth of a pixel of energy.
double energyOf(const Profile& profile, const Spot& spot)
{
  const double width = 2 * spot.along - 1.0 / 3;
  const double height = 2 * spot.across - 1.0 / 3;
  switch (profile.shape)
  {
    case SpotShape::Ellipse:
      return pi / 4 * width * height;
    case SpotShape::Cross:
      return 2.0 / 3 * (width + height - 2.0 / 3);
    case SpotShape::Gaussian:
      return 0.98 * pi / 4 * spot.along * spot.across;
    case SpotShape::Image:
      return profile.pictureMeanSquare * width * height;
    default:
      return width * height;
  }
}

} // namespace ft::spot
