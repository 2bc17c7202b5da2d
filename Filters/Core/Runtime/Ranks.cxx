#include "Core/Runtime/Ranks.h"

namespace ft
{

Range Ranks::combine(const Range& range) const
{
  if (!link_)
  {
    return range;
  }
  std::vector<double> failedAndEnds{0, -range.low, range.high};
  link_->max(failedAndEnds);
  if (failedAndEnds[0] > 0)
  {
    const std::string texts = link_->allGather("");
    throw RemoteFailure(texts.substr(0, texts.find('\0')));
  }
  return {-failedAndEnds[1], failedAndEnds[2]};
}

void Ranks::announceFailure(const std::string& text) const
{
  if (link_)
  {
    std::vector<double> failedAndEnds{1, 0, 0};
    link_->max(failedAndEnds);
    link_->allGather(text + '\0');
  }
}

void Ranks::sum(std::vector<Index>& values) const
{
  agree();
  if (link_)
  {
    link_->sum(values);
  }
}

void Ranks::max(std::vector<double>& values) const
{
  agree();
  if (link_)
  {
    link_->max(values);
  }
}

std::string Ranks::allGather(const std::string& text) const
{
  const auto length = static_cast<double>(text.size());
  const Range lengths = combine({length, length});
  return !link_ || lengths.high == 0   ? text
         : lengths.low == lengths.high ? link_->allGatherEven(text)
                                       : link_->allGather(text);
}

std::vector<std::string> Ranks::exchange(std::vector<std::string> outgoing) const
{
  agree();
  return link_ ? link_->exchange(std::move(outgoing)) : std::move(outgoing);
}

} // namespace ft
