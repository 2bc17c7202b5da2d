#include "Adaptors/Parallel/Controller.h"

#include <numeric>
#include <set>

namespace ft
{
namespace
{

class ControllerLink : public Communicator
{
public:
  explicit ControllerLink(vtkMultiProcessController* controller) : controller_(controller) {}

  int count() const override { return controller_->GetNumberOfProcesses(); }
  int index() const override { return controller_->GetLocalProcessId(); }
  void sum(std::vector<Index>& values) const override { reduce(values, vtkCommunicator::SUM_OP); }
  void max(std::vector<double>& values) const override { reduce(values, vtkCommunicator::MAX_OP); }

  std::string allGather(const std::string& bytes) const override
  {
    const auto length = static_cast<vtkIdType>(bytes.size());
    std::vector<vtkIdType> lengths(count());
    controller_->AllGather(&length, lengths.data(), 1);
    std::vector<vtkIdType> offsets(lengths.size());
    std::exclusive_scan(lengths.begin(), lengths.end(), offsets.begin(), vtkIdType{0});
    std::string all(offsets.back() + lengths.back(), 0);
    controller_->AllGatherV(bytes.data(), all.data(), length, lengths.data(), offsets.data());
    return all;
  }

  std::string allGatherEven(const std::string& bytes) const override
  {
    std::string all(bytes.size() * count(), 0);
    controller_->AllGather(bytes.data(), all.data(), static_cast<vtkIdType>(bytes.size()));
    return all;
  }

  std::vector<std::string> exchange(std::vector<std::string> parcels) const override
  {
    // Each round pairs the ranks off, so blocking calls cannot form a cycle.
    for (const int round : roundsWithMail(parcels))
    {
      if (const int partner = index() ^ round; partner < index())
      {
        std::string incoming = receive(partner);
        send(parcels[partner], partner);
        parcels[partner] = std::move(incoming);
      }
      else
      {
        send(parcels[partner], partner);
        parcels[partner] = receive(partner);
      }
    }
    return parcels;
  }

private:
  static constexpr int tag = 47115;

  /// A rank meets the one whose index differs by the round's bits. Most pairs have nothing to say,
  /// and would only wait for each other.
  std::set<int> roundsWithMail(const std::vector<std::string>& parcels) const
  {
    using Route = std::array<int, 2>;
    std::string own;
    for (int to = 0; to < count(); ++to)
    {
      const Route route{index(), to};
      own.append(reinterpret_cast<const char*>(&route),
                 to == index() || parcels[to].empty() ? 0 : sizeof route);
    }
    const std::string all = allGather(own);
    std::set<int> rounds;
    for (std::size_t at = 0; at < all.size(); at += sizeof(Route))
    {
      Route route{};
      all.copy(reinterpret_cast<char*>(&route), sizeof route, at);
      if (route[0] == index() || route[1] == index())
      {
        rounds.insert(route[0] ^ route[1]);
      }
    }
    return rounds;
  }

  template <class T> void reduce(std::vector<T>& values, int operation) const
  {
    const std::vector<T> own = values;
    controller_->AllReduce(own.data(), values.data(), static_cast<vtkIdType>(own.size()),
                           operation);
  }

  void send(const std::string& bytes, int partner) const
  {
    const auto length = static_cast<vtkIdType>(bytes.size());
    controller_->Send(&length, 1, partner, tag);
    controller_->Send(bytes.data(), length, partner, tag);
  }

  std::string receive(int partner) const
  {
    vtkIdType length = 0;
    controller_->Receive(&length, 1, partner, tag);
    std::string bytes(length, 0);
    controller_->Receive(bytes.data(), length, partner, tag);
    return bytes;
  }

  vtkMultiProcessController* controller_;
};

} // namespace

std::shared_ptr<const Communicator> linkOf(vtkMultiProcessController* controller)
{
  return controller && controller->GetNumberOfProcesses() > 1
             ? std::make_shared<ControllerLink>(controller)
             : nullptr;
}

Ranks ranksOf(vtkMultiProcessController* controller) { return Ranks(linkOf(controller)); }

} // namespace ft
