#include "Adaptors/Pipeline/Failure.h"

#include "Core/Runtime/Error.h"

namespace ft
{

std::optional<Failure> guarded(const Ranks& ranks, const std::function<void()>& work)
{
  Failure failure;
  try
  {
    work();
    ranks.agree();
    return std::nullopt;
  }
  catch (const RemoteFailure& remote)
  {
    return Failure{remote.what()};
  }
  catch (const Aborted&)
  {
    failure = {};
  }
  catch (const std::bad_alloc&)
  {
    failure = {"Memory ran out. Reduce Resolution, or the number of samples or points.", true};
  }
  catch (const std::exception& error)
  {
    failure = {error.what(), dynamic_cast<const NotEnoughMemory*>(&error) != nullptr};
  }
  catch (...)
  {
    failure = {"An unknown error ended the update."};
  }
  ranks.announceFailure(failure.text);
  return failure;
}

} // namespace ft
