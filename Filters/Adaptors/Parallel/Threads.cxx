#include "Adaptors/Parallel/Threads.h"

#include <vtkSMPTools.h>
#include <vtksys/SystemInformation.hxx>

#include <cstdlib>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace ft
{
namespace
{

vtkSMPTools::Config borrowedConfig()
{
  // Only this constructor keeps a limit that the host set through vtkSMPTools::Initialize().
  vtkSMPTools::Config config(vtk::detail::smp::vtkSMPToolsAPI::GetInstance());
  if (config.Backend == "Sequential" && std::getenv("VTK_SMP_BACKEND_IN_USE") == nullptr)
  {
    config.Backend = "STDThread";
  }
  return config;
}

int allowedCores()
{
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
  {
    return CPU_COUNT(&cores);
  }
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

int ranksOnThisMachine(const Ranks& ranks)
{
  if (ranks.count() == 1)
  {
    return 1;
  }
  const auto machine = static_cast<double>(
      std::hash<std::string>()(vtksys::SystemInformation().GetHostname()) >> 12);
  const std::vector<double> machines = ranks.allGather(std::vector<double>{machine});
  return static_cast<int>(std::count(machines.begin(), machines.end(), machine));
}

} // namespace

Host threadedHost(const Ranks& ranks)
{
  int threads = 1;
  vtkSMPTools::LocalScope(borrowedConfig(),
                          [&] { threads = vtkSMPTools::GetEstimatedNumberOfThreads(); });
  const int share =
      static_cast<int>(std::thread::hardware_concurrency()) / ranksOnThisMachine(ranks);

  Host host;
  host.workers = std::max(1, std::min({threads, share, allowedCores()}));
  host.runWorkers = [](int count, const std::function<void(int)>& work) {
    vtkSMPTools::Config config = borrowedConfig();
    config.MaxNumberOfThreads = count;
    vtkSMPTools::LocalScope(config, [&] {
      vtkSMPTools::For(0, count, 1, [&](vtkIdType begin, vtkIdType end) {
        for (vtkIdType worker = begin; worker < end; ++worker)
        {
          work(static_cast<int>(worker));
        }
      });
    });
  };
  return host;
}

} // namespace ft
