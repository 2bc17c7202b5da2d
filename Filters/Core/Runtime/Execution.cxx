#include "Core/Runtime/Execution.h"

#include "Core/Runtime/Error.h"

#include <atomic>
#include <chrono>
#include <mutex>

namespace ft
{
namespace
{
using Clock = std::chrono::steady_clock;
/// Workers hand control back this often, because only the calling thread may talk to the host.
constexpr auto roundLength = std::chrono::milliseconds(80);
constexpr auto reportInterval = std::chrono::milliseconds(5);

/// A loop's tasks, in one run for each worker. A worker then meets the same part of the data in
/// every loop, and finds it in its own cache.
class Shares
{
public:
  Shares(Index count, int workers) : shares_(std::clamp<Index>(count, 1, workers))
  {
    const auto parts = static_cast<Index>(shares_.size());
    for (Index i = 0; i < parts; ++i)
    {
      shares_[i].next = count * i / parts;
      shares_[i].end = count * (i + 1) / parts;
    }
  }

  /// Calls `visit(index)` for the worker's own tasks and then for those that others have left,
  /// until it returns false.
  template <class Visit> void take(int worker, const Visit& visit)
  {
    for (std::size_t turn = 0; turn < shares_.size(); ++turn)
    {
      for (Share& share = shares_[(worker + turn) % shares_.size()]; share.next < share.end;)
      {
        if (const Index index = share.next++; index < share.end && !visit(index))
        {
          return;
        }
      }
    }
  }

  Index left() const
  {
    Index count = 0;
    for (const Share& share : shares_)
    {
      count += std::max<Index>(0, share.end - share.next);
    }
    return count;
  }

  void cancel()
  {
    for (Share& share : shares_)
    {
      share.next = share.end;
    }
  }

private:
  /// Each has a cache line of its own.
  struct alignas(64) Share
  {
    std::atomic<Index> next{0};
    Index end = 0;
  };

  std::vector<Share> shares_;
};

} // namespace

struct Execution::State
{
  Host host;
  double reported = 0;
  Clock::time_point nextReport;
};

Execution::Execution(Host host) : state_(std::make_shared<State>())
{
  state_->host = std::move(host);
}

const Execution& Execution::serial()
{
  static const Execution execution;
  return execution;
}

int Execution::workers() const
{
  return state_->host.runWorkers ? std::max(1, state_->host.workers) : 1;
}

Execution Execution::step(Index index, Index count) const
{
  const double share = (to_ - from_) / static_cast<double>(count);
  Execution part = *this;
  part.from_ = from_ + share * static_cast<double>(index);
  part.to_ = from_ + share * static_cast<double>(index + 1);
  return part;
}

Execution Execution::aside() const
{
  Execution part = *this;
  part.to_ = from_;
  return part;
}

void Execution::checkpoint(double share) const
{
  if (!state_->host.reportProgress || Clock::now() < state_->nextReport)
  {
    return;
  }
  state_->reported = std::max(state_->reported, from_ + std::min(share, 1.0) * (to_ - from_));
  if (state_->host.reportPhase)
  {
    state_->host.reportPhase(phase_);
  }
  if (!state_->host.reportProgress(state_->reported))
  {
    throw Aborted();
  }
  state_->nextReport = Clock::now() + reportInterval;
}

void Execution::warn(const std::string& text) const
{
  if (state_->host.warn)
  {
    state_->host.warn(text);
  }
}

void Execution::run(Index count, const std::function<void(Index, int)>& task) const
{
  Shares shares(count, workers());
  std::mutex failureMutex;
  std::exception_ptr failure;
  for (Index left = count; left > 0;)
  {
    const Clock::time_point deadline = Clock::now() + roundLength;
    const auto work = [&](int worker) {
      try
      {
        shares.take(worker, [&](Index index) {
          task(index, worker);
          return Clock::now() < deadline;
        });
      }
      catch (...)
      {
        const std::lock_guard<std::mutex> lock(failureMutex);
        failure = std::current_exception();
        shares.cancel();
      }
    };
    const int helpers = static_cast<int>(std::min<Index>(workers(), left));
    if (helpers > 1)
    {
      state_->host.runWorkers(helpers, work);
    }
    else
    {
      work(0);
    }
    if (failure)
    {
      std::rethrow_exception(failure);
    }
    left = shares.left();
    checkpoint(static_cast<double>(count - left) / static_cast<double>(count));
  }
}

void Execution::forEach(Index count, const std::function<void(Index)>& task) const
{
  run(count, [&](Index index, int) { task(index); });
}

void Execution::forRanges(Index count, Index grain,
                          const std::function<void(Index, Index)>& task) const
{
  run((count + grain - 1) / grain,
      [&](Index index, int) { task(index * grain, std::min(count, (index + 1) * grain)); });
}

void Execution::forRows(const Box& box, const std::function<void(int, int)>& task) const
{
  runRows(box, [&](int y, int z, int) { task(y, z); });
}

void Execution::runRows(const Box& box, const std::function<void(int, int, int)>& task) const
{
  if (box.empty())
  {
    return;
  }
  // A small box is shared too, as an update may hold many.
  const Index pixelsPerTask = std::clamp<Index>(box.count() / 16, 512, 8192);
  const Index grain = std::max<Index>(1, pixelsPerTask / box.size(0));
  run((box.rows() + grain - 1) / grain, [&](Index index, int worker) {
    for (Index row = index * grain; row < std::min(box.rows(), (index + 1) * grain); ++row)
    {
      task(box.begin[1] + static_cast<int>(row % box.size(1)),
           box.begin[2] + static_cast<int>(row / box.size(1)), worker);
    }
  });
}

} // namespace ft
