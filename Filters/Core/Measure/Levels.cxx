#include "Core/Measure/Levels.h"

#include <set>

namespace ft
{

std::optional<double> middleLevel(const Blocks& blocks, const Ranks& ranks)
{
  constexpr std::size_t most = 256;
  std::set<double> levels;
  for (const Block& block : blocks)
  {
    double last = NAN;
    for (Index id = 0; id < block.size(false) && levels.size() <= most; ++id)
    {
      if (const double z = block.mesh->point(id).z; z != last && std::isfinite(z))
      {
        levels.insert(last = z);
      }
    }
  }
  const std::vector<double> all = ranks.allGather(std::vector(levels.begin(), levels.end()));
  levels.insert(all.begin(), all.end());
  if (levels.size() < 2 || levels.size() > most)
  {
    return std::nullopt;
  }
  return *std::next(levels.begin(), static_cast<Index>(levels.size() - 1) / 2);
}

} // namespace ft
