#pragma once

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Search/Batches.h"
#include "Core/Techniques/Packing/Shapes/Cuboid.h"

#include <algorithm>

namespace ft::packing
{

/// For each sample in space (see Cuboid.h), the others that may overlap it when all are enlarged by
/// `growth`. Throws TooDeep if they lie hundreds deep.
class Neighbours
{
public:
  struct TooDeep : Error
  {
    using Error::Error;
  };

  template <class Samples>
  Neighbours(const Samples& samples, const Vec3& period, double growth, const Execution& execution)
  {
    std::vector<Cuboid> boxes(samples.size());
    std::transform(samples.begin(), samples.end(), boxes.begin(),
                   [&](const auto& sample) { return boundsOf(sample).grown(growth); });
    const auto isNear = [&](Index i, int j, const Vec3& offset) {
      return mayOverlap(samples[i], samples[j], offset, growth);
    };
    list(boxes, period, isNear, execution);
  }

  /// Calls `visit(j)` for each neighbour of sample i.
  template <class Visit> void forEach(Index i, const Visit& visit) const
  {
    const Run& run = runs_[i / runLength];
    std::for_each(run.others.begin() + run.starts[i % runLength],
                  run.others.begin() + run.starts[i % runLength + 1], visit);
  }

private:
  static constexpr int runLength = 256;

  /// The neighbours of some consecutive samples, and where those of each begin.
  struct Run
  {
    std::array<int, runLength + 1> starts{};
    std::vector<int> others;
  };

  void list(const std::vector<Cuboid>& boxes, const Vec3& period,
            const std::function<bool(Index, int, const Vec3&)>& isNear, const Execution& execution);

  std::vector<Run> runs_;
};

} // namespace ft::packing
