#pragma once

namespace ft
{

enum class KernelShape
{
  Box,
  Triangle,
  Hanning,
  Ramp,
  Ripple
};

struct KernelOptions
{
  KernelShape shape = KernelShape::Box;
  /// For Ripple: beta in eq. 7, in radians, and the number of waves in the window.
  double phase = 0;
  double cycles = 3;
};

/// The weights along a streamline, for t from -1 (upstream) to 1 (downstream). They add up to one.
class Kernel
{
public:
  /// A line field has no downstream, so it takes the kernel's even part.
  Kernel(const KernelOptions& options, bool undirected);

  bool isBox() const { return options_.shape == KernelShape::Box; }

  /// The integral of the weights from 0 to t (Cabral and Leedom, eqs. 4 and 8).
  double integral(double t) const;

  /// How many steps a staircase needs to stand in for the kernel.
  int stepsNeeded() const;

private:
  double rawIntegral(double t) const;

  KernelOptions options_;
  bool undirected_;
  double area_;
};

} // namespace ft
