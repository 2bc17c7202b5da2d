#pragma once

#include "Core/Field/Statistics.h"

#include <vtkSmartPointer.h>

#include <stdexcept>
#include <string>
#include <vector>

class vtkDataObject;
class vtkMultiProcessController;

namespace ft
{

/// Thrown on the ranks that did nothing wrong when another rank fails.
/// It carries that rank's message, which is empty for an abort.
struct RemoteFailure : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

using DataObjects = std::vector<vtkSmartPointer<vtkDataObject>>;

/// The processes that share one update. All of them make the same calls in the same order.
///
/// Each call starts by asking whether any rank has failed, and a rank that fails answers through
/// announceFailure(). So an exception on one rank ends the update on all, wherever they are.
class Ranks
{
public:
  /// Without a controller there is one rank, and every call is local.
  explicit Ranks(vtkMultiProcessController* controller = nullptr);

  int count() const { return count_; }
  int index() const { return index_; }
  bool isRoot() const { return index_ == 0; }

  /// Throws RemoteFailure if another rank has failed.
  void agree() const;
  void announceFailure(const std::string& text) const;

  bool any(bool flag) const;
  void sum(std::vector<Index>& values) const;
  void max(std::vector<double>& values) const;
  Range combine(const Range& range) const;

  /// Every rank's values, in rank order.
  std::vector<double> allGather(const std::vector<double>& values) const;
  std::string allGather(const std::string& text) const;

  /// Sends `outgoing[r]` to rank r. Returns what arrived, own objects included, in rank order.
  DataObjects exchange(const std::vector<DataObjects>& outgoing) const;

private:
  vtkMultiProcessController* controller_;
  int count_;
  int index_;
};

} // namespace ft
