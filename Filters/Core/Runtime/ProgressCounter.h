#pragma once

#include "Core/Runtime/Execution.h"

namespace ft
{

/// Progress and abort for a serial loop whose steps are too short to read the clock at each.
class ProgressCounter
{
public:
  ProgressCounter(Execution execution, double expectedWork)
    : execution_(std::move(execution)), expected_(std::max(1.0, expectedWork))
  {
  }

  /// Counts one step as done.
  void operator()() { (*this)(static_cast<double>(steps_)); }

  /// For a loop that counts its work in another unit, of which `done` is behind it.
  void operator()(double done)
  {
    if (++steps_ % 256 == 0)
    {
      execution_.checkpoint(done / expected_);
    }
  }

private:
  Execution execution_;
  double expected_;
  Index steps_ = 0;
};

} // namespace ft
