#pragma once

#include <algorithm>
#include <vector>

namespace ft
{

/// Up to nine of a series's steps, from which to judge the whole, the middle one first. They are
/// spread by the golden ratio, so that they fall on all phases of a tide or another cycle.
inline std::vector<int> surveySteps(int count)
{
  constexpr std::size_t most = 9;
  // A simulation that starts from rest may be lively only at its end.
  std::vector<int> steps{count / 2, count - 1};
  steps.resize(count > 2 ? 2 : 1);
  for (double share = 0.118034; steps.size() < std::min<std::size_t>(most, count);
       share += share < 0.381966 ? 0.618034 : -0.381966)
  {
    const int step = static_cast<int>(share * count);
    if (std::find(steps.begin(), steps.end(), step) == steps.end())
    {
      steps.push_back(step);
    }
  }
  return steps;
}

} // namespace ft
