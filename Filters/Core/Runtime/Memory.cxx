#include "Core/Runtime/Memory.h"

#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <memory>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#elif defined(_WIN32)
#include <windows.h>
#elif defined(__APPLE__)
#include <sys/sysctl.h>
#endif

namespace ft
{
namespace
{

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double mebibyte = 1 << 20;

#ifdef __linux__
/// The number after the word `key` in a kernel file, or its first word when `key` is empty.
double kernelFigure(const std::string& path, const std::string& key, double absent)
{
  std::ifstream file(path);
  for (std::string word; !key.empty() && file >> word && word != key;)
  {
  }
  double entry = 0;
  return file >> entry ? entry : absent;
}

double roomUnderLimit(decltype(RLIMIT_AS) resource, const char* usageKey)
{
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
  {
    return unlimited;
  }
  return static_cast<double>(limit.rlim_cur) -
         1024 * kernelFigure("/proc/self/status", usageKey, 0);
}

/// Batch systems and containers cap memory through the control group or one of its ancestors.
double roomInControlGroup()
{
  std::ifstream groups("/proc/self/cgroup");
  std::string line;
  while (std::getline(groups, line) && line.rfind("0::", 0) != 0)
  {
  }
  double room = unlimited;
  std::string group = groups ? line.substr(3) + "/" : "";
  while (group.find('/') != std::string::npos)
  {
    group.erase(group.rfind('/'));
    const std::string folder = "/sys/fs/cgroup" + group;
    room = std::min(room, kernelFigure(folder + "/memory.max", "", unlimited) -
                              kernelFigure(folder + "/memory.stat", "anon", 0));
  }
  return room;
}

double availableMemory()
{
  return std::min({1024 * kernelFigure("/proc/meminfo", "MemAvailable:", unlimited),
                   roomUnderLimit(RLIMIT_AS, "VmSize:"), roomUnderLimit(RLIMIT_DATA, "VmData:"),
                   roomInControlGroup()});
}
#elif defined(_WIN32)
double availableMemory()
{
  MEMORYSTATUSEX status{sizeof(MEMORYSTATUSEX)};
  return GlobalMemoryStatusEx(&status) != 0 ? static_cast<double>(status.ullAvailPhys) : unlimited;
}
#elif defined(__APPLE__)
/// All of it, because macOS compresses what other programs hold.
double availableMemory()
{
  std::uint64_t bytes = 0;
  std::size_t size = sizeof bytes;
  return sysctlbyname("hw.memsize", &bytes, &size, nullptr, 0) == 0 ? static_cast<double>(bytes)
                                                                    : unlimited;
}
#else
double availableMemory() { return unlimited; }
#endif

} // namespace

void requireMemory(double bytes, const char* property)
{
  if (bytes < 32 * mebibyte)
  {
    return;
  }
  const double available = availableMemory();
  if (!(bytes <= available))
  {
    throw NotEnoughMemory(message("This needs about ", std::ceil(bytes / mebibyte),
                                  " MiB of memory, and ",
                                  std::floor(std::max(0.0, available) / mebibyte),
                                  " MiB are available. Reduce ", property, "."));
  }
}

void* allocateBytes(std::size_t bytes)
{
  void* memory = std::malloc(std::max<std::size_t>(bytes, 1));
  if (memory == nullptr)
  {
    throw std::bad_alloc();
  }
#ifdef __linux__
  // Faulting in small pages costs as much as a whole pass over an image. Blocks are not aligned to
  // huge pages, because the gaps between them would then be faulted in too.
  if (bytes >= std::size_t{2} << 20)
  {
    const std::size_t intoPage = reinterpret_cast<std::uintptr_t>(memory) % sysconf(_SC_PAGESIZE);
    madvise(static_cast<char*>(memory) - intoPage, bytes + intoPage, MADV_HUGEPAGE);
  }
#endif
  return memory;
}

void discardBytes([[maybe_unused]] void* begin, [[maybe_unused]] std::size_t bytes)
{
#ifdef __linux__
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (std::align(page, page, begin, bytes) != nullptr)
  {
    madvise(begin, bytes / page * page, MADV_DONTNEED);
  }
#endif
}

} // namespace ft
