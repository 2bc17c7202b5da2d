#pragma once

#include "Core/Runtime/Box.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace ft
{

/// What the calling program lends to an algorithm. The default is one silent thread.
struct Host
{
  int workers = 1;
  /// Calls `work(0)` to `work(count - 1)`, concurrently if it can, and waits for them. Once one has
  /// returned, it need not begin the others. It is fastest if each keeps to one thread.
  std::function<void(int count, const std::function<void(int)>& work)> runWorkers;
  /// Takes the share done and returns false to abort. Only the calling thread uses it.
  std::function<bool(double)> reportProgress;
  /// Optional: takes the name of the phase that the next report belongs to.
  std::function<void(const char*)> reportPhase;
  std::function<void(const std::string&)> warn;
};

/// Parallel loops with progress, abort and exceptions handled once.
///
/// Each loop advances progress from the start to the end of its Execution, so give successive loops
/// one of its Phases each. Abort is noticed between tasks: keep a task under about 50 ms. Tasks
/// start no loops and report nothing. Results may not depend on workers(), nor on the order of the
/// tasks.
class Execution
{
public:
  explicit Execution(Host host = {});

  /// For nested work inside a task: one thread, tasks in order, no progress.
  static const Execution& serial();

  int workers() const;

  /// Step `index` of `count` equal steps.
  Execution step(Index index, Index count) const;
  /// For work that is brief beside the rest. It notices an abort, and does not advance the
  /// progress.
  Execution aside() const;

  /// For serial loops: reports the share done, and throws Aborted if asked to. Costs a clock read.
  void checkpoint(double share) const;

  void warn(const std::string& text) const;

  void forEach(Index count, const std::function<void(Index)>& task) const;

  /// Calls `task(begin, end)` on consecutive ranges of at most `grain` items.
  void forRanges(Index count, Index grain, const std::function<void(Index, Index)>& task) const;

  /// Calls `visit(i)` for each of `count` items, of which a task takes `grain`.
  template <class Visit> void forItems(Index count, Index grain, const Visit& visit) const
  {
    forRanges(count, grain, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
      {
        visit(i);
      }
    });
  }

  /// Calls `task(y, z)` for every row of `box`.
  void forRows(const Box& box, const std::function<void(int, int)>& task) const;

  /// Calls `visit(x, y, z)` for every pixel of `box`.
  template <class Visit> void forPixels(const Box& box, const Visit& visit) const
  {
    forRows(box, [&](int y, int z) {
      for (int x = box.begin[0], end = box.end[0]; x < end; ++x)
      {
        visit(x, y, z);
      }
    });
  }

  /// Calls `task(index, scratch)`, where each worker keeps its own Scratch between tasks.
  template <class Scratch, class Task> void forEachWith(Index count, const Task& task) const
  {
    std::vector<Apart<Scratch>> scratch(workers());
    run(count, [&](Index index, int worker) { task(index, scratch[worker].value); });
  }

  /// Like the above, with the caller's scratch, which has workers() entries.
  template <class Scratch, class Task>
  void forEachWith(std::vector<Scratch>& scratch, Index count, const Task& task) const
  {
    run(count, [&](Index index, int worker) { task(index, scratch[worker]); });
  }

  /// Calls `task(y, z, scratch)` for every row of `box`, with a Scratch for each worker.
  template <class Scratch, class Task> void forRowsWith(const Box& box, const Task& task) const
  {
    std::vector<Apart<Scratch>> scratch(workers());
    runRows(box, [&](int y, int z, int worker) { task(y, z, scratch[worker].value); });
  }

private:
  /// Threads that write to one cache line slow each other.
  template <class T> struct alignas(64) Apart
  {
    T value;
  };

  void runRows(const Box& box, const std::function<void(int, int, int)>& task) const;
  void run(Index count, const std::function<void(Index, int)>& task) const;

  friend class Phases;
  struct State;
  std::shared_ptr<State> state_;
  double from_ = 0;
  double to_ = 1;
  const char* phase_ = "";
};

/// Divides some work into named phases, which take equal shares of its progress in turn:
///
///     Phases phases(execution, 2);
///     const Lines lines = trace(field, phases.next("Tracing"));
///     draw(lines, phases.next("Drawing"));
class Phases
{
public:
  Phases(Execution whole, int count) : whole_(std::move(whole)), count_(count) {}

  /// Hosts may show the name, which must be a literal.
  Execution next(const char* name)
  {
    Execution phase = whole_.step(std::min(begun_++, count_ - 1), count_);
    phase.phase_ = name;
    return phase;
  }

private:
  Execution whole_;
  int count_;
  int begun_ = 0;
};

} // namespace ft
