#pragma once

#include <vector>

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

  /// A staircase drops by `drop` at `t`.
  struct Edge
  {
    float t = 0;
    float drop = 0;
  };

  /// A staircase that stands in for the kernel, exactly so for a box. Its integral against samples
  /// is the sum, over its edges, of the drop times the samples' running sum there. Given a number
  /// of samples each way, the inner edges lie on borders between them.
  std::vector<Edge> staircase(double samples = 0) const;

private:
  double rawIntegral(double t) const;

  KernelOptions options_;
  bool undirected_;
  double area_;
};

} // namespace ft
