#pragma once

#include "Core/Techniques/Packing/Solid/Ellipsoid.h"

namespace ft::packing
{

/// For each ellipsoid, the others that may overlap it when all are enlarged by `growth`.
class Neighbours
{
public:
  Neighbours(const Ellipsoids& ellipsoids, const LatticeDomain& space, double growth,
             const Execution& execution);

  template <class Visit> void forEach(Index i, const Visit& visit) const
  {
    const Run& run = runs_[i / runLength];
    std::for_each(run.others.begin() + run.starts[i % runLength],
                  run.others.begin() + run.starts[i % runLength + 1], visit);
  }

private:
  static constexpr int runLength = 256;

  struct Run
  {
    std::array<int, runLength + 1> starts{};
    std::vector<int> others;
  };

  std::vector<Run> runs_;
};

} // namespace ft::packing
