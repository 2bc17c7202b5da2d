#pragma once

#include "Core/Field/Execution.h"

namespace ft::pups
{

/// Progress and abort for a serial loop whose steps are too short to read the clock at each.
class Pulse
{
public:
  Pulse(Execution execution, double expectedSteps)
    : execution_(std::move(execution)), expected_(std::max(1.0, expectedSteps))
  {
  }

  void operator()()
  {
    if (++steps_ % 256 == 0)
    {
      execution_.checkpoint(static_cast<double>(steps_) / expected_);
    }
  }

private:
  Execution execution_;
  double expected_;
  Index steps_ = 0;
};

} // namespace ft::pups
