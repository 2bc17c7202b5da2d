#pragma once

#include "Core/Runtime/Ranks.h"

#include <functional>
#include <optional>
#include <string>

namespace ft
{

/// Why a pass of the pipeline did not reach its end.
struct Failure
{
  /// Empty for an abort.
  std::string text;
  bool ofMemory = false;
};

/// Runs `work` on every rank, and lets no exception out. If any rank fails, all return its failure.
std::optional<Failure> guarded(const Ranks& ranks, const std::function<void()>& work);

} // namespace ft
