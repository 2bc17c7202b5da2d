#include "Adaptors/Ranks.h"

#include <vtkDataObject.h>
#include <vtkMultiProcessController.h>

#include <numeric>

namespace ft
{
namespace
{

constexpr int exchangeTag = 47115;

template <class Items> Items gatherAll(vtkMultiProcessController* controller, const Items& items)
{
  const auto length = static_cast<vtkIdType>(items.size());
  std::vector<vtkIdType> lengths(controller->GetNumberOfProcesses());
  controller->AllGather(&length, lengths.data(), 1);
  std::vector<vtkIdType> offsets(lengths.size());
  std::exclusive_scan(lengths.begin(), lengths.end(), offsets.begin(), vtkIdType{0});
  Items all(offsets.back() + lengths.back(), {});
  controller->AllGatherV(items.data(), all.data(), length, lengths.data(), offsets.data());
  return all;
}

template <class T>
void reduce(vtkMultiProcessController* controller, std::vector<T>& values, int operation)
{
  const std::vector<T> own = values;
  controller->AllReduce(own.data(), values.data(), static_cast<vtkIdType>(own.size()), operation);
}

bool anyFailed(vtkMultiProcessController* controller, bool failed)
{
  std::vector<int> flag{failed ? 1 : 0};
  reduce(controller, flag, vtkCommunicator::MAX_OP);
  return flag[0] != 0;
}

} // namespace

Ranks::Ranks(vtkMultiProcessController* controller)
  : controller_(controller), count_(controller ? controller->GetNumberOfProcesses() : 1),
    index_(controller ? controller->GetLocalProcessId() : 0)
{
}

void Ranks::agree() const
{
  if (count_ > 1 && anyFailed(controller_, false))
  {
    const std::string texts = gatherAll(controller_, std::string());
    throw RemoteFailure(texts.substr(0, texts.find('\0')));
  }
}

void Ranks::announceFailure(const std::string& text) const
{
  if (count_ > 1)
  {
    anyFailed(controller_, true);
    gatherAll(controller_, text + '\0');
  }
}

bool Ranks::any(bool flag) const
{
  std::vector<Index> total{flag ? 1 : 0};
  sum(total);
  return total[0] > 0;
}

void Ranks::sum(std::vector<Index>& values) const
{
  agree();
  if (count_ > 1)
  {
    reduce(controller_, values, vtkCommunicator::SUM_OP);
  }
}

void Ranks::max(std::vector<double>& values) const
{
  agree();
  if (count_ > 1)
  {
    reduce(controller_, values, vtkCommunicator::MAX_OP);
  }
}

Range Ranks::combine(const Range& range) const
{
  std::vector<double> ends{-range.low, range.high};
  max(ends);
  return {-ends[0], ends[1]};
}

std::vector<double> Ranks::allGather(const std::vector<double>& values) const
{
  agree();
  return count_ > 1 ? gatherAll(controller_, values) : values;
}

std::string Ranks::allGather(const std::string& text) const
{
  agree();
  return count_ > 1 ? gatherAll(controller_, text) : text;
}

DataObjects Ranks::exchange(const std::vector<DataObjects>& outgoing) const
{
  agree();
  std::vector<DataObjects> incoming(count_);
  incoming[index_] = outgoing[index_];
  const auto send = [&](int partner) {
    const auto objects = static_cast<int>(outgoing[partner].size());
    controller_->Send(&objects, 1, partner, exchangeTag);
    for (const auto& object : outgoing[partner])
    {
      controller_->Send(object.Get(), partner, exchangeTag);
    }
  };
  const auto receive = [&](int partner) {
    int objects = 0;
    controller_->Receive(&objects, 1, partner, exchangeTag);
    for (int i = 0; i < objects; ++i)
    {
      incoming[partner].push_back(
          vtk::TakeSmartPointer(controller_->ReceiveDataObject(partner, exchangeTag)));
    }
  };
  // Each round pairs the ranks off, so blocking calls cannot form a cycle.
  for (int round = 1; round < 2 * count_; ++round)
  {
    const int partner = index_ ^ round;
    if (partner < index_)
    {
      receive(partner);
      send(partner);
    }
    else if (partner < count_)
    {
      send(partner);
      receive(partner);
    }
  }
  DataObjects all;
  for (const DataObjects& objects : incoming)
  {
    all.insert(all.end(), objects.begin(), objects.end());
  }
  return all;
}

} // namespace ft
