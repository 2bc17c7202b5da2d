#include "Core/Techniques/Convolution/Kernel.h"

#include "Core/Grid/Vec3.h"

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

int Kernel::stepsNeeded() const
{
  return isBox() ? 1
         : options_.shape == KernelShape::Ripple
             ? 12 * static_cast<int>(std::ceil(options_.cycles) + 1)
             : 24;
}

} // namespace ft
