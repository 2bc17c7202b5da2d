#pragma once

#include <string>
#include <vector>

namespace ft
{

/// The instruction sets that are compiled in and that this machine runs: best first, scalar last.
std::vector<std::string> vectorTargets();

/// Makes every kernel use one of vectorTargets(), or the best when `name` is empty.
/// For tests and benchmarks; call it while nothing runs.
void useVectorTarget(const std::string& name);

} // namespace ft
