#include "Core/Runtime/VectorTargets.h"

#include "Core/Runtime/Error.h"

#include <hwy/targets.h>

#include <cstdint>

namespace ft
{
namespace
{
const std::vector<std::int64_t>& usableTargets()
{
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}
} // namespace

std::vector<std::string> vectorTargets()
{
  std::vector<std::string> names;
  for (const std::int64_t target : usableTargets())
  {
    names.emplace_back(hwy::TargetName(target));
  }
  return names;
}

void useVectorTarget(const std::string& name)
{
  std::int64_t chosen = 0;
  for (const std::int64_t target : usableTargets())
  {
    chosen = name == hwy::TargetName(target) ? target : chosen;
  }
  if (chosen == 0 && !name.empty())
  {
    throw Error(message("This machine has no vector target named ", name, "."));
  }
  hwy::SetSupportedTargetsForTest(chosen);
}

} // namespace ft
