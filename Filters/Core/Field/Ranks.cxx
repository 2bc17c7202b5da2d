#include "Core/Field/Ranks.h"

namespace ft
{

bool Ranks::anyFailed(bool failed) const
{
  std::vector<Index> failures{failed ? 1 : 0};
  link_->sum(failures);
  return failures[0] > 0;
}

void Ranks::agree() const
{
  if (link_ && anyFailed(false))
  {
    const std::string texts = link_->allGather("");
    throw RemoteFailure(texts.substr(0, texts.find('\0')));
  }
}

void Ranks::announceFailure(const std::string& text) const
{
  if (link_)
  {
    anyFailed(true);
    link_->allGather(text + '\0');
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

Range Ranks::combine(const Range& range) const
{
  std::vector<double> ends{-range.low, range.high};
  max(ends);
  return {-ends[0], ends[1]};
}

std::string Ranks::allGather(const std::string& text) const
{
  agree();
  return link_ ? link_->allGather(text) : text;
}

std::vector<std::string> Ranks::exchange(std::vector<std::string> outgoing) const
{
  agree();
  return link_ ? link_->exchange(std::move(outgoing)) : std::move(outgoing);
}

} // namespace ft
