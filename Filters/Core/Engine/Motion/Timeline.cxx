#include "Core/Engine/Motion/Timeline.h"

namespace ft
{

double meanStep(const Request& request)
{
  return (request.times.back() - request.times[0]) / (request.timeSteps - 1);
}

bool isSeries(const Request& request) { return request.timeSteps > 1 && meanStep(request) > 0; }

Timeline::Span Timeline::spanOf(const Request& request, int life) const
{
  const int step = request.timeStep;
  if (!isSeries(request))
  {
    return {step, step, step};
  }
  const auto withData = [&](int from, int stride) {
    while (gaps.count(from) > 0)
    {
      from += stride;
    }
    return from;
  };
  const std::vector<double>& times = request.times;
  Span span{step, withData(step, -1), withData(step + 1, 1)};
  if (span.before < 0 || span.after >= request.timeSteps ||
      span.after - span.before > longestGap + 1 ||
      !(request.time.value_or(times[step]) > times[span.before] || span.before < step))
  {
    span.before = span.after = step;
  }
  // Steps need not be evenly spaced, so the first one that is needed is searched for.
  span.first = span.before;
  while (span.first > std::max(0, span.before - 2 * life) &&
         times[span.before] - times[span.first] < (life - 1e-6) * meanStep(request))
  {
    --span.first;
  }
  return span;
}

} // namespace ft
