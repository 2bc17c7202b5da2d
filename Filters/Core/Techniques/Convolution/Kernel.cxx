#include "Core/Techniques/Convolution/Kernel.h"

#include "Core/Grid/Vec3.h"

#include <utility>

namespace ft
{
namespace
{

/// The integral of cos(rate w + phase) from 0 to t, in a form that holds as the rate goes to zero.
double cosineIntegral(double rate, double phase, double t)
{
  const double half = rate * t / 2;
  return t * std::cos(half + phase) * (half == 0 ? 1 : std::sin(half) / half);
}

} // namespace

Kernel::Kernel(const KernelOptions& options, bool undirected)
  : options_(options), undirected_(undirected), area_(rawIntegral(1) - rawIntegral(-1))
{
}

double Kernel::rawIntegral(double t) const
{
  const double c = pi;
  const double d = pi * options_.cycles;
  const double beta = options_.phase;
  switch (options_.shape)
  {
    case KernelShape::Triangle:
      return t - t * std::abs(t) / 2;
    case KernelShape::Hanning:
      return t + cosineIntegral(c, 0, t);
    // Heaviest upstream, so that a spot's trail is brightest at its downstream end.
    case KernelShape::Ramp:
      return t - t * t / 2;
    case KernelShape::Ripple:
      return t + cosineIntegral(c, 0, t) + cosineIntegral(d, beta, t) +
             (cosineIntegral(c - d, -beta, t) + cosineIntegral(c + d, beta, t)) / 2;
    default:
      return t;
  }
}

double Kernel::integral(double t) const
{
  return (undirected_ ? (rawIntegral(t) - rawIntegral(-t)) / 2 : rawIntegral(t)) / area_;
}

std::vector<Kernel::Edge> Kernel::staircase(double samples) const
{
  const int steps = isBox() ? 1
                    : options_.shape == KernelShape::Ripple
                        ? 12 * static_cast<int>(std::ceil(options_.cycles) + 1)
                        : 24;
  std::vector<Edge> edges;
  double from = -1;
  double height = 0;
  for (int i = 1; i <= steps; ++i)
  {
    const double even = 2.0 * i / steps - 1;
    const double to =
        samples == 0 || i == steps
            ? even
            : std::copysign(std::floor(std::abs(even) * samples) + 0.5, even) / samples;
    if (i == steps || samples == 0 || (2 * i != steps && to > from + 1e-6 && to < 1 - 1e-6))
    {
      const double next = (integral(to) - integral(from)) / (to - from);
      edges.push_back({static_cast<float>(std::exchange(from, to)),
                       static_cast<float>(std::exchange(height, next) - next)});
    }
  }
  edges.push_back({1, static_cast<float>(height)});
  return edges;
}

} // namespace ft
