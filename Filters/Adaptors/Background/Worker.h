#pragma once

#include "Core/Runtime/Ranks.h"
#include "FieldTexturesFiltersModule.h"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace ft
{

/// A piece of work as its own thread sees it. VTK's pipeline and MPI belong to the main thread, so
/// the work hands whatever touches them back to that one, as an errand.
class Job
{
public:
  /// The work's own ranks. Their calls are errands.
  Ranks ranks();
  /// Collective: waits until the main thread has run `errand`. Throws what that throws, or Aborted.
  void onMainThread(const std::function<void()>& errand);
  bool cancelled();

private:
  friend class Worker;
  class Link;

  void hand(const std::function<void()>& errand);

  std::shared_ptr<const Communicator> link_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* errand_ = nullptr;
  std::exception_ptr failure_;
  bool cancelled_ = false;
  bool done_ = false;
};

/// Runs one job at a time beside the main thread. Its members are collective.
class FIELDTEXTURESFILTERS_EXPORT Worker
{
public:
  Worker() = default;
  /// The only member that waits for a cancelled job to notice.
  ~Worker();
  Worker(const Worker&) = delete;
  void operator=(const Worker&) = delete;

  /// Cancels the last job. The new one begins when that has ended, and must not throw.
  void start(std::function<void(Job&)> work);
  void cancel();
  /// Runs errands for about so long. Returns whether the job has ended on all ranks, or there is
  /// none.
  bool serve(double seconds);

private:
  std::shared_ptr<Job> job_;
  std::thread thread_;
};

} // namespace ft
