#include "Core/Runtime/Threads.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace ft
{

class Team::Helpers
{
public:
  Helpers() = default;
  Helpers(const Helpers&) = delete;
  Helpers& operator=(const Helpers&) = delete;

  ~Helpers()
  {
    change([&] { ended_ = true; });
    for (std::thread& thread : threads_)
    {
      thread.join();
    }
  }

  void run(int count, const std::function<void(int)>& work)
  {
    change([&] {
      work_ = &work;
      wanted_ = count;
      ++loop_;
    });
    try
    {
      while (static_cast<int>(threads_.size()) < count - 1)
      {
        const int worker = static_cast<int>(threads_.size()) + 1;
        threads_.emplace_back([this, worker] { help(worker); });
      }
    }
    catch (const std::exception&)
    {
      // The workers take on what others have left, so fewer of them still finish.
    }
    work(0);
    // Whoever has not begun by now would find nothing to do.
    change([&] { wanted_ = 0; });
    await([&] { return busy_ == 0; });
  }

private:
  /// A thread is the same worker in every loop, so that what it has written is still in its cache.
  void help(int worker)
  {
    for (Index last = 0;;)
    {
      std::unique_lock<std::mutex> lock =
          await([&] { return (worker < wanted_ && loop_ != last) || ended_; });
      if (ended_)
      {
        return;
      }
      last = loop_;
      ++busy_;
      lock.unlock();
      (*work_)(worker);
      change([&] { --busy_; });
    }
  }

  template <class Action> void change(const Action& action)
  {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      action();
    }
    changed_.notify_all();
  }

  /// Most waits are shorter than it takes to wake a thread, so this polls before it sleeps.
  template <class Condition> std::unique_lock<std::mutex> await(const Condition& holds)
  {
    using Clock = std::chrono::steady_clock;
    for (const auto end = Clock::now() + std::chrono::microseconds(500);
         !holds() && Clock::now() < end;)
    {
      std::this_thread::yield();
    }
    std::unique_lock<std::mutex> lock(mutex_);
    changed_.wait(lock, holds);
    return lock;
  }

  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void(int)>* work_ = nullptr;
  /// The present loop's number, how many workers may join it, and how many helpers are in it.
  std::atomic<Index> loop_{0};
  std::atomic<int> wanted_{0};
  std::atomic<int> busy_{0};
  std::atomic<bool> ended_{false};
};

Team::Team() : helpers_(std::make_shared<Helpers>()) {}

Host Team::host(int workers) const
{
  Host host;
  host.workers = workers;
  host.runWorkers = [team = std::weak_ptr(helpers_)](int count,
                                                     const std::function<void(int)>& work) {
    const std::shared_ptr<Helpers> helpers = team.lock();
    helpers ? helpers->run(count, work) : work(0);
  };
  return host;
}

} // namespace ft
