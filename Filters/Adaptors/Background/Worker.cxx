#include "Adaptors/Background/Worker.h"

#include "Adaptors/Parallel/Controller.h"
#include "Core/Runtime/Error.h"

#include <chrono>
#include <utility>

namespace ft
{

class Job::Link : public Communicator
{
public:
  explicit Link(Job& job) : job_(job), real_(*job.link_) {}

  int count() const override { return real_.count(); }
  int index() const override { return real_.index(); }
  void sum(std::vector<Index>& values) const override
  {
    job_.hand([&] { real_.sum(values); });
  }
  void max(std::vector<double>& values) const override
  {
    job_.hand([&] { real_.max(values); });
  }
  std::string allGather(const std::string& bytes) const override
  {
    std::string all;
    job_.hand([&] { all = real_.allGather(bytes); });
    return all;
  }
  std::vector<std::string> exchange(std::vector<std::string> parcels) const override
  {
    job_.hand([&] { parcels = real_.exchange(std::move(parcels)); });
    return parcels;
  }

private:
  Job& job_;
  const Communicator& real_;
};

Ranks Job::ranks() { return Ranks(link_ ? std::make_shared<Link>(*this) : nullptr); }

void Job::onMainThread(const std::function<void()>& errand)
{
  // Otherwise a rank that has failed would answer this errand with another.
  ranks().agree();
  hand(errand);
}

void Job::hand(const std::function<void()>& errand)
{
  std::unique_lock lock(mutex_);
  errand_ = &errand;
  changed_.notify_all();
  changed_.wait(lock, [this] { return !errand_ || cancelled_; });
  if (std::exchange(errand_, nullptr))
  {
    throw Aborted();
  }
  if (failure_)
  {
    std::rethrow_exception(std::exchange(failure_, nullptr));
  }
}

bool Job::cancelled()
{
  const std::lock_guard lock(mutex_);
  return cancelled_;
}

Worker::~Worker()
{
  cancel();
  if (thread_.joinable())
  {
    thread_.join();
  }
}

void Worker::start(std::function<void(Job&)> work)
{
  cancel();
  job_ = std::make_shared<Job>();
  job_->link_ = linkOf(vtkMultiProcessController::GetGlobalController());
  thread_ = std::thread([last = std::move(thread_), job = job_, work = std::move(work)]() mutable {
    if (last.joinable())
    {
      last.join();
    }
    work(*job);
    const std::lock_guard lock(job->mutex_);
    job->done_ = true;
    job->changed_.notify_all();
  });
}

void Worker::cancel()
{
  if (const std::shared_ptr<Job> job = std::move(job_))
  {
    const std::lock_guard lock(job->mutex_);
    job->cancelled_ = true;
    job->changed_.notify_all();
  }
}

bool Worker::serve(double seconds)
{
  using Clock = std::chrono::steady_clock;
  const auto end = Clock::now() + std::chrono::duration<double>(seconds);
  for (bool late = false; job_ && !late;)
  {
    Job& job = *job_;
    std::unique_lock lock(job.mutex_);
    const bool waits = job.changed_.wait_until(lock, end, [&] { return job.errand_ || job.done_; });
    std::vector<double> any{waits ? 0.0 : 1.0, job.done_ ? 1.0 : 0.0,
                            Clock::now() < end ? 0.0 : 1.0};
    lock.unlock();
    if (job.link_)
    {
      job.link_->max(any);
    }
    late = any[2] > 0;
    if (any[0] == 0 && any[1] > 0)
    {
      cancel();
    }
    else if (any[0] == 0)
    {
      try
      {
        (*job.errand_)();
      }
      catch (...)
      {
        job.failure_ = std::current_exception();
      }
      lock.lock();
      job.errand_ = nullptr;
      job.changed_.notify_all();
    }
  }
  return !job_;
}

} // namespace ft
