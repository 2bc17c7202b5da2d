#pragma once

#include "Core/Runtime/Box.h"
#include "Core/Runtime/Range.h"

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace ft
{

/// Thrown on the ranks that did nothing wrong when another rank fails.
/// It carries that rank's message, which is empty for an abort.
struct RemoteFailure : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// How a host lets several processes, called ranks, talk. Every rank makes every call.
class Communicator
{
public:
  virtual ~Communicator() = default;
  virtual int count() const = 0;
  virtual int index() const = 0;

  /// These combine the ranks' lists entry by entry.
  virtual void sum(std::vector<Index>& values) const = 0;
  virtual void max(std::vector<double>& values) const = 0;
  /// All ranks' bytes, joined in rank order.
  virtual std::string allGather(const std::string& bytes) const = 0;
  /// The same, where all ranks are known to give equally many.
  virtual std::string allGatherEven(const std::string& bytes) const { return allGather(bytes); }
  /// Sends `outgoing[r]` to rank r. Entry r of the result is what rank r sent here.
  virtual std::vector<std::string> exchange(std::vector<std::string> outgoing) const = 0;
};

/// The processes that share one update. All of them make the same calls in the same order; a
/// function that does so is called collective.
///
/// Each call starts by asking whether any rank has failed, and a rank that fails answers through
/// announceFailure(). So an exception on one rank ends the update on all, wherever they are.
class Ranks
{
public:
  /// Without a communicator there is one rank, and every call is local.
  Ranks() = default;
  explicit Ranks(std::shared_ptr<const Communicator> link)
    : link_(link && link->count() > 1 ? std::move(link) : nullptr)
  {
  }

  int count() const { return link_ ? link_->count() : 1; }
  int index() const { return link_ ? link_->index() : 0; }
  bool isRoot() const { return index() == 0; }

  /// Throws RemoteFailure if another rank has failed.
  void agree() const { combine({}); }
  void announceFailure(const std::string& text) const;

  /// These two are answered along with that question, and cost no more.
  Range combine(const Range& range) const;
  bool any(bool flag) const { return !combine(flag ? Range{0, 0} : Range()).empty(); }

  void sum(std::vector<Index>& values) const;
  void max(std::vector<double>& values) const;

  /// Every rank's values, in rank order.
  std::string allGather(const std::string& text) const;
  template <class T> std::vector<T> allGather(const std::vector<T>& values) const
  {
    static_assert(std::is_trivially_copyable_v<T>);
    const auto* own = reinterpret_cast<const char*>(values.data());
    const std::string bytes = allGather(std::string(own, own + values.size() * sizeof(T)));
    std::vector<T> all(bytes.size() / sizeof(T));
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(all.data()));
    return all;
  }

  /// See Communicator.
  std::vector<std::string> exchange(std::vector<std::string> outgoing) const;

private:
  std::shared_ptr<const Communicator> link_;
};

} // namespace ft
