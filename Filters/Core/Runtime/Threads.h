#pragma once

#include "Core/Runtime/Execution.h"

namespace ft
{

/// Threads for one update. They start with its first loop and end with this object, so updates
/// share no state and an idle filter holds no thread.
class Team
{
public:
  Team();

  /// Its loops may be started by one thread at a time. They are serial once the team has ended.
  Host host(int workers) const;

private:
  class Helpers;
  std::shared_ptr<Helpers> helpers_;
};

} // namespace ft
