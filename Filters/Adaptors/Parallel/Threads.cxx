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

int allowedThreads(const std::string& backend)
{
  if (backend != "Sequential" || std::getenv("VTK_SMP_BACKEND_IN_USE") != nullptr)
  {
    return vtkSMPTools::GetEstimatedNumberOfThreads();
  }
  // Only this constructor tells a limit that the host set through vtkSMPTools::Initialize().
  const int chosen =
      vtkSMPTools::Config(vtk::detail::smp::vtkSMPToolsAPI::GetInstance()).MaxNumberOfThreads;
  const char* text = std::getenv("VTK_SMP_MAX_THREADS");
  const auto limit =
      chosen > 0 || !text ? chosen : static_cast<int>(std::strtol(text, nullptr, 10));
  return limit > 0 ? limit : std::numeric_limits<int>::max();
}

int coresOfMachine()
{
  // Each call would read a file.
  static const auto count = static_cast<int>(std::thread::hardware_concurrency());
  return count;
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
  return coresOfMachine();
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

Host hostFor(const Ranks& ranks, const Team& team)
{
  const std::string backend = vtkSMPTools::GetBackend();
  const int share = coresOfMachine() / ranksOnThisMachine(ranks);
  Host host = team.host(std::max(1, std::min({allowedThreads(backend), share, allowedCores()})));
  if (backend != "Sequential" && backend != "STDThread")
  {
    // TBB and OpenMP have pools, which further threads would compete with.
    host.runWorkers = [](int count, const std::function<void(int)>& work) {
      vtkSMPTools::For(0, count, 1, [&](vtkIdType begin, vtkIdType end) {
        for (vtkIdType worker = begin; worker < end; ++worker)
        {
          work(static_cast<int>(worker));
        }
      });
    };
  }
  return host;
}

} // namespace ft
