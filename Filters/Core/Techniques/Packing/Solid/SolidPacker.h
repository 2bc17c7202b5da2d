#pragma once

#include "Core/Techniques/Packing/Packer.h"
#include "Core/Techniques/Packing/Solid/SolidMetric.h"

namespace ft::packing
{

struct SolidOptions
{
  /// The share of the volume to fill. Darts would stop at 38%, and only after very many throws.
  double coverage = 0.4;
  bool keepInside = true;
  /// The number of first moves, in which the ellipsoids count as larger than they are. That evens
  /// out the gaps.
  int relaxations = 6;
  int seed = 0;
};

/// About the highest coverage at which pushing apart still succeeds. Random close packing has 0.64.
constexpr double solidCoverageLimit = 0.6;

/// The packer for a volume; see Packer.h. It scatters as many ellipsoids as fill the coverage, as
/// densely as the metric asks, and pushes them apart, which also evens them out. If they jam and
/// the scale is a guess, all shrink. The few that still overlap are dropped.
class SolidPacker
{
public:
  using Result = Packing<Ellipsoids>;
  static constexpr int dimension = 3;

  /// `admits` is optional; see ShapeField.
  SolidPacker(const SolidMetric& metric, const PackOptions& options,
              const RelaxOptions& relaxing = {}, std::function<bool(const Vec3&)> admits = {});

  bool hasData() const { return metric_.capacity > 0; }
  double scaleFor(int count) const;
  Result pack(const Sizing& sizing, const Execution& execution) const;
  static void trim(Result& packing);
  void finish(Result& packing, const Execution& execution) const;

private:
  const SolidMetric& metric_;
  SolidOptions options_;
  double targetCoverage_;
  std::function<bool(const Vec3&)> admits_;
};

/// Pushes given ellipsoids apart, and drops none. If they were disjoint, they stay so.
void relaxSolid(Ellipsoids& ellipsoids, const SolidMetric& metric, double scale,
                const SolidOptions& options, const Execution& execution);

} // namespace ft::packing
