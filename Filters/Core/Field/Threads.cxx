#include "Core/Field/Threads.h"

#include <system_error>
#include <thread>

namespace ft
{

Host threadedHost(int workers)
{
  Host host;
  host.workers = workers;
  host.runWorkers = [](int count, const std::function<void(int)>& work) {
    std::vector<std::thread> threads;
    threads.reserve(count);
    try
    {
      for (int worker = 1; worker < count; ++worker)
      {
        threads.emplace_back(work, worker);
      }
    }
    catch (const std::system_error&)
    {
      // The workers share one queue, so fewer of them still finish it.
    }
    work(0);
    for (std::thread& thread : threads)
    {
      thread.join();
    }
  };
  return host;
}

} // namespace ft
