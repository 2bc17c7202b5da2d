#include "Support/Measures.h"

#include "Core/Runtime/Execution.h"

#include <numeric>

namespace ft::test
{
namespace
{

/// Convolves along one axis with a Gaussian or its derivative, repeating the border.
Raster<float> smoothed(const Raster<float>& image, int axis, double sigma, bool derivative)
{
  const Box& box = image.box();
  const int radius = static_cast<int>(4 * sigma);
  Raster<float> result(box, 1, 0);
  for (int i = -radius; i <= radius; ++i)
  {
    const auto weight =
        static_cast<float>(std::exp(-0.5 * i * i / (sigma * sigma)) * (derivative ? i : 1));
    Execution::serial().forRows(box, [&](int y, int) {
      for (int x = box.begin[0]; x < box.end[0]; ++x)
      {
        Pixel from{x, y, 0};
        from[axis] = std::clamp(from[axis] + i, box.begin[axis], box.end[axis] - 1);
        result(x, y) += weight * image(from[0], from[1]);
      }
    });
  }
  return result;
}

Raster<float> windowedProduct(const Raster<float>& a, const Raster<float>& b)
{
  Raster<float> product(a.box());
  std::transform(a.begin(), a.end(), b.begin(), product.begin(), std::multiplies<>());
  return smoothed(smoothed(product, 0, 4, false), 1, 4, false);
}

} // namespace

double orientationError(const Raster<float>& image, const Field& field)
{
  const Raster<float> dx = smoothed(smoothed(image, 0, 1, true), 1, 1, false);
  const Raster<float> dy = smoothed(smoothed(image, 1, 1, true), 0, 1, false);
  const Raster<float> xx = windowedProduct(dx, dx);
  const Raster<float> yy = windowedProduct(dy, dy);
  const Raster<float> xy = windowedProduct(dx, dy);
  const Box inner = image.box().grown(-24, 2);
  std::vector<double> angles;
  Execution::serial().forRows(inner, [&](int y, int) {
    for (int x = inner.begin[0]; x < inner.end[0]; ++x)
    {
      const double across = std::atan2(2.0 * xy(x, y), 1.0 * xx(x, y) - yy(x, y)) / 2;
      const double sine = dot(field.directionAt(x, y), {std::cos(across), std::sin(across)});
      angles.push_back(std::asin(std::min(1.0, std::abs(sine))) * 180 / pi);
    }
  });
  const auto median = angles.begin() + static_cast<Index>(angles.size() / 2);
  std::nth_element(angles.begin(), median, angles.end());
  return *median;
}

double meanOf(const Raster<float>& image, const Box& box)
{
  const Raster<float> part = image.crop(box);
  return std::accumulate(part.begin(), part.end(), 0.0) / static_cast<double>(part.size());
}

double deviationOf(const Raster<float>& image, const Box& box)
{
  const Raster<float> part = image.crop(box);
  const double mean = meanOf(image, box);
  const auto addSquare = [&](double sum, float value) {
    return sum + (value - mean) * (value - mean);
  };
  return std::sqrt(std::accumulate(part.begin(), part.end(), 0.0, addSquare) /
                   static_cast<double>(part.size()));
}

double largestDifference(const Raster<float>& part, const Raster<float>& whole)
{
  const Raster<float> expected = whole.crop(part.box());
  double largest = 0;
  for (Index i = 0; i < part.size(); ++i)
  {
    const double a = part.begin()[i];
    const double b = expected.begin()[i];
    largest = std::isnan(a) != std::isnan(b) ? std::numeric_limits<double>::infinity()
                                             : std::fmax(largest, std::abs(a - b));
  }
  return largest;
}

} // namespace ft::test
