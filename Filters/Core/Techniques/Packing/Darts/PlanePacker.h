#pragma once

#include "Core/Techniques/Packing/Packer.h"

namespace ft::packing
{

/// The packer for a plane; see Packer.h. It throws darts (Darts.h), inserts ellipses up to a target
/// coverage (Densify.h), and finishes with Lloyd's relaxation (Relax.h).
class PlanePacker
{
public:
  using Result = Packing<Ellipses>;
  static constexpr int dimension = 2;

  PlanePacker(const MetricGrid& grid, const PackOptions& options, const RelaxOptions& relaxing = {})
    : grid_(grid), options_(options), relaxing_(relaxing)
  {
  }

  bool hasData() const { return grid_.area > 0; }
  double scaleFor(int count) const;
  Result pack(const Sizing& sizing, const Execution& execution) const;
  static void trim(Result& packing);
  void finish(Result& packing, const Execution& execution) const;

private:
  double plannedCoverage() const;

  const MetricGrid& grid_;
  PackOptions options_;
  RelaxOptions relaxing_;
};

} // namespace ft::packing
